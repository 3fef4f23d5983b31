//! The methods of a lexer.

use syntagme::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = u8)]
enum Outer<'src> {
    #[regex("[a-zé]+", |lexer| { lexer.extras += 1; lexer.slice() })]
    Word(&'src str),
    #[token("<", inner)]
    Inner(usize),
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Inner {
    #[regex("[^>]")]
    Character,
    #[token(">")]
    Close,
}

fn inner<'src>(lexer: &mut Lexer<'src, Outer<'src>>) -> usize {
    let mut inner = lexer.clone().morph::<Inner>();
    let count = inner.by_ref().take_while(|item| *item != Ok(Inner::Close)).count();
    *lexer = inner.morph_map_extras(|extras| u8::try_from(extras).unwrap() + 10);
    count
}

#[test]
fn a_callback_can_morph_and_come_back() {
    let mut lexer = Outer::lexer("a <b c> d");
    assert_eq!(
        lexer.by_ref().collect::<Vec<_>>(),
        [Outer::Word("a"), Outer::Inner(3), Outer::Word("d")].map(Ok)
    );
    assert_eq!(lexer.extras, 12);
}

#[test]
fn morphing_keeps_the_span() {
    let mut lexer = Outer::lexer_with_extras("ab c", 5);
    lexer.next();
    assert_eq!(lexer.clone().morph::<Inner>().extras, 6);
    assert_eq!(lexer.clone().morph_default_extras::<Inner>().extras, 0);
    let inner = lexer.morph_with_extras::<Inner>(9);
    assert_eq!((inner.slice(), inner.remainder(), inner.source(), inner.extras), ("ab", " c", "ab c", 9));
}

#[test]
fn spanned_still_is_the_lexer() {
    let mut spanned = Outer::lexer("a bc d").spanned();
    assert_eq!(spanned.next(), Some((Ok(Outer::Word("a")), 0..1)));
    spanned.bump(2);
    assert_eq!((spanned.slice(), spanned.extras), ("a b", 1));
    assert_eq!(spanned.clone().next(), Some((Ok(Outer::Word("c")), 3..4)));
    assert_eq!(spanned.count(), 2);
}

#[test]
fn the_end_stays_the_end() {
    let mut lexer = Outer::lexer("a ");
    assert_eq!((lexer.nth(1), lexer.next(), lexer.span()), (None, None, 2..2));
}

#[test]
fn a_bump_must_end_at_a_boundary() {
    for bytes in [1, 3, usize::MAX] {
        assert!(std::panic::catch_unwind(|| Outer::lexer("é").bump(bytes)).is_err(), "{bytes}");
    }
}

#[test]
fn extras_need_no_default() {
    struct Counter<'a>(&'a mut usize);
    #[derive(Lexer)]
    #[lexer(extras = Counter<'s>)]
    enum Token {
        #[token("a", |lexer| *lexer.extras.0 += 1)]
        A,
    }
    let mut count = 0;
    assert_eq!(Token::lexer_with_extras("aa", Counter(&mut count)).count(), 2);
    assert_eq!(count, 2);
}

#[test]
fn reading_in_pieces_gives_the_tokens_of_the_whole() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " +", skip r"/\*(?s:.)*?\*/")]
    enum Token {
        #[regex("[aé]+")]
        Word,
        #[regex("1+", not_followed_by = " *a")]
        Number,
        #[regex("(?m)1$", priority = 9)]
        Last,
        #[regex(" +!|[/*]")]
        Mark,
        #[regex("<(=*)", until = "$1>")]
        Long,
    }
    let pieces = ["a", "é", "1", " ", "!", "/", "*", "/*", "*/", "<", "=", ">", "\n"];
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..3000 {
        let text: String = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let (bytes, mut done, mut found) = (text.as_bytes(), 0, Vec::new());
        for known in 0..=bytes.len() {
            let rest = &bytes[done..known];
            let mut lexer = if known < bytes.len() { Lexer::new_partial(rest) } else { Token::lexer(rest) };
            while let Some(item) = lexer.next() {
                found.push((item, done + lexer.span().start..done + lexer.span().end));
            }
            done = known - lexer.remainder().len();
        }
        assert_eq!(found, Token::lexer(bytes).spanned().collect::<Vec<_>>(), "{text:?}");
    }
}

#[test]
fn a_piece_that_ends_inside_a_skipped_mode_is_read_again_from_before_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(r"\(", push(comment)), skip(r"\)", mode = comment, pop), skip("[a-z]", mode = comment))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
    }
    let mut lexer = Lexer::<Token>::new_partial("a(bc");
    assert_eq!((lexer.by_ref().count(), lexer.remainder()), (1, "(bc"));
}
