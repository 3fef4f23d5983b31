//! `#[derive(Lexer)]`.

use syntagme::{Fault, Filter, FilterResult, Lex, Lexer, Skip, Span, SpannedIter};

fn all<'src, T: Lex<'src, Source = str, Extras: Default>>(text: &'src str) -> Vec<Result<T, T::Error>> {
    Lexer::<T>::new(text).collect()
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", subpattern digit = r"[0-9]", state_limit = 50000)]
enum Token<'src> {
    #[token("let")]
    #[token("var", ignore(case))]
    Let,
    #[token("match")]
    #[lexer(soft = Name)]
    Match,
    #[regex("[a-z]+")]
    Name(&'src str),
    #[regex("[a-z]+", followed_by = r"\(", priority = 9)]
    Call,
    #[regex("(?&digit)+" - "0(?&digit)+", |lex| lex.slice().parse().ok())]
    Integer(u8),
    #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")]
    Float,
    #[regex("'[a-z]*'" & !(".*x.*"))]
    Quoted,
    #[token("..")]
    #[token("(")]
    Sign,
    #[regex(r"\[(=*)\[", until = "]$1]")]
    Long,
}

#[test]
fn patterns_match() {
    use Token::*;
    let tokens = [Let, Let, Name("lets"), Call, Sign, Integer(3), Sign, Integer(5), Float, Quoted, Long];
    assert_eq!(all("\u{feff}let VAR lets f( 3..5 3. 'a' [=[ ]] ]=]"), tokens.map(Ok));
    assert_eq!(all("256 ? a"), [Err(()), Err(()), Ok(Name("a"))]);
}

#[test]
fn a_lexer_tells_where_it_is() {
    let start: for<'src> fn(&'src str) -> Lexer<'src, Token<'src>> = |text| Token::lexer(text);
    let mut lexer = start("match ab!! ?");
    assert_eq!(lexer.next(), Some(Ok(Token::Match)));
    assert_eq!(lexer.demote(Token::Match), Some(Ok(Token::Name("match"))));
    assert_eq!(lexer.clone().next(), lexer.next());
    lexer.bump(2);
    let span: Span = lexer.span();
    assert_eq!(
        (span, lexer.slice(), lexer.remainder(), lexer.source()),
        (6..10, "ab!!", " ?", "match ab!! ?")
    );
    let spanned: SpannedIter<'_, Token<'_>> = lexer.spanned();
    assert_eq!(spanned.collect::<Vec<_>>(), [(Err(()), 11..12)]);

    let mut partial = Lexer::<Token>::new_partial("let ab");
    assert_eq!((partial.next(), partial.next()), (Some(Ok(Token::Let)), None));
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    Unknown,
    At(usize),
    Refused,
}

fn length(lexer: &mut Lexer<Called>) -> usize {
    lexer.slice().len()
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize, error(Mistake, |lex| Mistake::At(lex.span().start)))]
#[lexer(skip(r"\n", |lex| lex.extras += 1), skip " ")]
enum Called {
    #[regex("a+", length)]
    #[regex("b+", callback = length)]
    #[regex("c+", |lex| if length(lex) == 1 { Ok(1) } else { Err(Mistake::Refused) })]
    #[regex("d+", |lex| if length(lex) == 1 { Filter::Emit(1) } else { Filter::Skip })]
    #[regex("e+", |lex| match length(lex) {
        1 => FilterResult::Emit(1),
        2 => FilterResult::Skip,
        _ => FilterResult::Error(Mistake::Refused),
    })]
    Length(usize),
    #[regex("f+", |lex| length(lex) == 1)]
    #[token("g", |_| Skip)]
    #[token("h", syntagme::skip)]
    #[token("i", |_| Called::Length(9))]
    Plain,
}

#[test]
fn callbacks_give_tokens_skips_and_errors() {
    use Called::*;
    assert_eq!(all("aa bbb c d dd e ee g h i"), [2, 3, 1, 1, 1, 9].map(|length| Ok(Length(length))));
    assert_eq!(
        all("cc eee f ?"),
        [Err(Mistake::Refused), Err(Mistake::Refused), Ok(Plain), Err(Mistake::At(9))]
    );
    assert!(all::<Called>("ff")[0].is_err());
    let mut lexer = Called::lexer_with_extras("\n\nf", 1);
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Plain)), 3));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Fault, skip " +")]
#[lexer(skip(r"/\*", mode(main, comment), push(comment)))]
#[lexer(skip(r"\*/", mode = comment, pop))]
#[lexer(skip(r"[^*/]+|[*/]", mode = comment))]
#[lexer(indentation(newline = End, indent = In, dedent = Out, brackets(Open, Close), comments(Note), blank = Blank))]
enum Layout {
    #[regex("[a-z]+")]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("#[a-z]*")]
    Note,
    #[regex(r"\r?\n")]
    End,
    In,
    Out,
    Blank,
}

#[test]
fn modes_and_indentation_work() {
    use Layout::*;
    let tokens = [Word, End, Note, Blank, In, Open, Blank, Close, End, Out, Word, End];
    assert_eq!(all("a /* b /* c */ */\n #n\n  (\n)\nd"), tokens.map(Ok));
    for (text, fault) in
        [("?", Fault::Unrecognised), ("/*", Fault::Unclosed), ("a\n  b\n c", Fault::BadDedent)]
    {
        assert!(all::<Layout>(text).contains(&Err(fault)), "{text}");
    }
}

mod renamed {
    pub use syntagme as runtime;
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, crate = renamed::runtime)]
enum Bytes<'src> {
    #[token(b"\xFF\xFE")]
    Mark,
    #[regex(b"[\x00-\x7F]+")]
    Ascii(&'src [u8]),
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(lifetime = 'a, type T = &'a str)]
enum Generic<'a, 'b, T> {
    #[regex("[a-z]+")]
    Word(T),
    #[regex("[0-9]+")]
    Digits(&'a str),
    #[token("!", |_| "bang")]
    Named(&'b str),
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(lifetime = none)]
enum Detached<'a> {
    #[token("!", |_| "bang")]
    Named(&'a str),
}

#[test]
fn the_input_and_the_enum_can_have_other_types() {
    let bytes: Vec<_> = Bytes::lexer(b"\xFF\xFEab\x80").collect();
    assert_eq!(bytes, [Ok(Bytes::Mark), Ok(Bytes::Ascii(b"ab")), Err(())]);
    let tokens = [Generic::Word("a"), Generic::Digits("1"), Generic::Named("bang")];
    assert_eq!(Generic::lexer("a1!").collect::<Vec<_>>(), tokens.map(Ok));
    let outlives: Option<Result<Detached<'static>, ()>> = Detached::lexer(&String::from("!")).next();
    assert_eq!(outlives, Some(Ok(Detached::Named("bang"))));
}

#[derive(Lexer, Debug, PartialEq)]
#[logos(skip r"[ \n]+", export_dir = "ignored")]
enum FromLogos {
    #[regex("#.*", logos::skip, allow_greedy = true)]
    Comment,
    #[token(">")]
    Prompt,
}

#[test]
fn the_attributes_of_logos_work_and_a_lexer_morphs() {
    let mut lexer = FromLogos::lexer("# note\n> let");
    assert_eq!(lexer.next(), Some(Ok(FromLogos::Prompt)));
    let mut lexer = lexer.morph::<Token>();
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Let)), 9..12));
}
