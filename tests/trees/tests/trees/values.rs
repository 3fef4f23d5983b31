//! `#[recover]`: the user's own values, with all the errors.

use std::cell::Cell;

use syntagme::{Error, ErrorKind, ParseError};
use syntagme_test_trees::{Journal, values, values_lr};

#[derive(syntagme::Parser)]
#[grammar = "grammars/values.gram"]
struct Derived;

mod tables {
    syntagme::grammar! {
        engine lr tables;
        import "grammars/values.gram";
        context journal: Journal;

        #[recover(reset = journal.clear())]
        pub rule all -> Vec<String> { file }
    }
}

type Recover = fn(&str, &mut Journal) -> (Option<Vec<String>>, Vec<Error>);

/// The statements, the text of each error and the journal, which are the same by every route and engine.
fn recover(text: &str) -> (String, Vec<&str>, String) {
    let routes: [Recover; 6] = [
        |text, journal| values::recover_file(text, journal),
        |text, journal| values::recover_once(text, journal),
        |text, journal| values_lr::recover_file(text, journal),
        |text, journal| values_lr::recover_once(text, journal),
        |text, journal| Derived::recover_file(text, journal),
        |text, journal| tables::recover_all(text, journal),
    ];
    let [first, others @ ..] = routes.map(|recover| {
        let mut journal = Journal::default();
        (recover(text, &mut journal), journal)
    });
    others.iter().for_each(|other| assert_eq!(other, &first, "{text:?}"));
    let ((statements, errors), journal) = first;
    match values::parse_file(text, &mut Journal::default()) {
        Ok(parsed) => assert_eq!((Some(&parsed), &errors[..]), (statements.as_ref(), &[][..])),
        Err(first) => assert!(errors.iter().any(|error| error.span() == first.span()), "{text:?}"),
    }
    assert!(errors.is_sorted_by_key(|error| error.span().start));
    (
        statements.unwrap().join(" "),
        errors.iter().map(|error| &text[error.span()]).collect(),
        journal.0.join(" "),
    )
}

#[track_caller]
fn check(text: &str, statements: &str, errors: &[&str]) {
    let (found, found_errors, _) = recover(text);
    assert_eq!((found.as_str(), &found_errors[..]), (statements, errors));
}

#[test]
fn actions_run_on_the_repaired_text() {
    check("let a = [1, -2]; { let b = 3; }", "a=[1 -2] {b=3}", &[]);
    check(
        "let a = 1 let b = [2, 3; let c = $ 4; { let d = 5;",
        "a=1 b=[2 3] c=4 {d=5}",
        &["let", ";", "$", ""],
    );
}

#[test]
fn the_innermost_error_alternative_stands_in_for_a_missing_value() {
    check("let a = [1, - $, 3];", "a=[1 ?12..15 3]", &["$"]);
    check("let a = $; let b = 2;", "a?6..9 b=2", &["$"]);
    check("{ let = 1; let b = 2; }", "{?6..10 b=2}", &["="]);
}

mod wrapped {
    syntagme::grammar! {
        token Name = r"[a-z]+";

        #[recover]
        pub rule call -> String { "(" argument:argument ")" => argument }
        rule argument -> String { name:name => format!("<{name}>") }
        rule name -> &'src str { name:Name => name, _:error => "?" }
    }
}

#[test]
fn the_rules_around_a_stand_in_get_its_value() {
    assert_eq!(wrapped::recover_call("()").0.as_deref(), Some("<?>"));
}

#[test]
fn failing_that_a_list_or_an_option_leaves_the_item_out() {
    check("use a, $, b;", r#"use ["a", "b"] None"#, &["$"]);
    check("use a * 256; use b * 2;", r#"use ["a"] None use ["b"] Some(2)"#, &["256"]);
}

#[test]
fn failing_that_there_is_no_value() {
    let recover = |text| values::recover_pair(text, &mut Journal::default());
    assert_eq!(recover("(1 2").0, Some((1, 2)));
    for text in ["(1, )", "(1, 256)", ""] {
        assert!(matches!(recover(text), (None, errors) if errors.len() == 1), "{text:?}");
    }
}

#[test]
fn a_failed_action_or_conversion_is_one_more_error() {
    let text = "let a = [256, 1]; let a = 2; let b = 3";
    check(text, "a=[?9..12 1] ?22..28 b=3", &["256", "let a = 2;", ""]);
    let errors = values::recover_file(text, &mut Journal::default()).1;
    let kinds: Vec<_> = errors.iter().map(Error::kind).collect();
    assert_eq!(kinds, [ErrorKind::Action, ErrorKind::Action, ErrorKind::Syntax]);
    assert_eq!(errors[1].message(), "`a` is declared twice");
}

#[test]
fn so_is_one_on_repaired_text() {
    check("let a = 1; let a = [2; let b = 3;", "a=1 ?15..22 b=3", &["let a = [2;", ";"]);
    check("let a = 1; let a = $ 2; let b = 3;", "a=1 ?15..23 b=3", &["let a = $ 2;", "$"]);
    check("let a = 1; $ let a = 2; $ let b = 3;", "a=1 ?17..23 b=3", &["$", "let a = 2;", "$"]);
    check("let a = 1; let a = 2 let b = 3;", "a=1 ?15..20 b=3", &["let a = 2", "let"]);
    check("let a = [256, 1, 2; let b = 3;", "a=[?9..12 1 2] b=3", &["256", ";"]);
}

#[test]
fn the_context_sees_each_action_once() {
    assert_eq!(recover("let a = 1; #x\n{ let b = 2 #y\nlet c = 3; #z").2, "#x a b #y #z c");
}

#[test]
fn any_text_gives_the_same_by_every_route() {
    let mut random = fastrand::Rng::with_seed(7);
    let valid: Vec<&str> =
        "let a = [ 1 , - 2 , [ ] ] ; #c\n { use a , b * 3 ; let b = 4 ; }".split(' ').collect();
    for _ in 0..100 {
        let mut words = valid.clone();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..words.len());
            words
                .splice(at..at + random.usize(..2), random.choice(&valid).copied().filter(|_| random.bool()));
        }
        let text = words.join(" ");
        assert_eq!(recover(&text).2.matches("#c").count(), text.matches("#c").count(), "{text:?}");
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Number(Box<u8>),
    Plus,
    End,
}

macro_rules! sums {
    ($name:ident, $engine:ident) => {
        mod $name {
            syntagme::grammar! {
                use super::Token;

                engine $engine;
                error char;
                extern Token {
                    "+" = Token::Plus;
                    ";" = Token::End;
                    Number -> Box<u8> = Token::Number(number) => number;
                }

                #[recover]
                pub rule sums -> Vec<Result<u8, std::ops::Range<usize>>> { sum* }

                rule sum -> Result<u8, std::ops::Range<usize>> {
                    left:Number "+" right:Number ";" => Ok(if *left + *right > 9 { Err('>')? } else { *left + *right }),
                    place:error => Err(place),
                }
            }
        }
    };
}

sums!(descent_sums, descent);
sums!(lr_sums, lr);

#[test]
fn tokens_from_outside_recover() {
    let tokens = |text: &'static str| {
        text.char_indices().map(|(at, letter)| {
            let token = match letter {
                '+' => Ok(Token::Plus),
                ';' => Ok(Token::End),
                _ => letter.to_digit(10).map(|digit| Token::Number(Box::new(digit as u8))).ok_or(letter),
            };
            (token, 10 * at..10 * at + 5)
        })
    };
    let text = "1+22+3;1+1;4+;1+1;5+?1;1+1;9+9;";
    let (sums, errors) = descent_sums::recover_sums(tokens(text));
    assert_eq!((sums.clone(), errors.clone()), lr_sums::recover_sums(tokens(text)));
    assert_eq!(sums.unwrap(), [Ok(3), Ok(5), Ok(2), Err(110..135), Ok(2), Ok(6), Ok(2), Err(270..305)]);
    let cause = |error: &ParseError<char>| match error {
        ParseError::User { error, .. } => Some(*error),
        ParseError::Parser(_) => None,
    };
    let facts: Vec<_> = errors.iter().map(|error| (error.span().start, cause(error))).collect();
    assert_eq!(facts, [(30, None), (130, None), (200, Some('?')), (270, Some('>'))]);

    let failures = |text| {
        let errors = descent_sums::recover_sums(tokens(text)).1;
        Vec::from_iter(errors.iter().map(cause))
    };
    assert_eq!(failures("9++9;1+1;"), [Some('>'), None]);
    assert_eq!(failures("1+1;+9+9;1+1;"), [None, Some('>')]);
    assert_eq!(failures("9+91+1;"), [Some('>'), None]);
}

/// It counts its copies.
struct Counted<'a>(char, &'a Cell<usize>);

impl Clone for Counted<'_> {
    fn clone(&self) -> Self {
        self.1.set(self.1.get() + 1);
        Self(self.0, self.1)
    }
}

struct Unique<'a>(char, #[expect(dead_code, reason = "it is made like `Counted`")] &'a Cell<usize>);

macro_rules! letters {
    ($name:ident, $token:ident) => {
        mod $name {
            syntagme::grammar! {
                use super::$token;

                context seen: String;
                extern $token<'src> {
                    ";" = $token(';', _);
                    Letter -> char = $token(letter @ 'a'..='z', _) => letter;
                }

                #[recover(reset = seen.clear())]
                pub rule twice -> Vec<char> { item* }
                #[recover]
                pub rule once -> Vec<char> { item* }

                rule item -> char { letter:Letter ";" => { seen.push(letter); letter } }
            }
        }
    };
}

letters!(counted, Counted);
letters!(unique, Unique);

#[test]
fn outside_tokens_are_copied_only_if_they_can_be_and_the_actions_can_be_undone() {
    // The fast parser stops at the first error, one token ahead.
    for (text, errors, expected_copies) in [("a;b;c;", 0, 6), ("a;;b;c;", 1, 3), ("a;b;c", 1, 5)] {
        let copies = Cell::new(0);
        let letters = || {
            // It would go on, if it were asked again after its end.
            let mut all = text.char_indices().map(Some).chain([None, Some((9, 'z'))]);
            std::iter::from_fn(move || all.next()?)
        };
        let counted = || letters().map(|(at, letter)| (Counted(letter, &copies), at..at + 1));
        let unique = letters().map(|(at, letter)| (Unique(letter, &copies), at..at + 1));
        let mut seen = <[String; 3]>::default();
        let results = [
            counted::recover_twice(counted(), &mut seen[0]),
            counted::recover_once(counted(), &mut seen[1]),
            unique::recover_twice(unique, &mut seen[2]),
        ];
        for ((value, found), seen) in results.into_iter().zip(seen) {
            assert_eq!((value, found.len(), &*seen), (Some(vec!['a', 'b', 'c']), errors, "abc"), "{text}");
        }
        assert_eq!(copies.get(), expected_copies, "{text}");
    }
}
