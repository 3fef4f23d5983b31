//! Each way from a grammar to a parser.

use std::ops::Range;

use syntagme::{Error, ErrorKind};
use syntagme_compiler::Builder;

pub mod calc {
    syntagme::include_grammar!("calc");
}

mod calc_lr {
    syntagme::include_grammar!("calc_lr");
}

mod calc_descent {
    syntagme::include_grammar!("calc_descent");
}

mod by_hand {
    include!(concat!(env!("OUT_DIR"), "/by_hand.rs"));
}

mod inline {
    syntagme::grammar! {
        import "grammars/calc.gram";
        engine lr tables;
        limit depth 8;
        limit states 20000;
        limit parser_states 1000;

        pub rule whole -> i64 { expr }
    }
}

#[derive(syntagme::Parser)]
#[grammar = "grammars/calc.gram"]
struct Calc;

type Parse = for<'src> fn(&'src str) -> Result<i64, Error>;

const DEEP: [Parse; 3] = [calc::parse_expr, by_hand::parse_expr, Calc::parse_expr];
const SHALLOW: [Parse; 3] = [calc_lr::parse_expr, calc_descent::parse_expr, inline::parse_whole];

#[test]
fn every_route_and_engine_gives_the_same_values() {
    for parse in DEEP.into_iter().chain(SHALLOW) {
        assert_eq!(parse("1 - 2 - 3 * (4 + 5) # a comment"), Ok(-28));
        assert_eq!(parse("-2 ^ 3 ^ 2"), Ok(-512));
        assert_eq!(parse("\u{feff}max(1, 8 / 2, 3) < 5"), Ok(1));
    }
}

#[test]
fn every_route_and_engine_gives_the_same_errors() {
    for parse in DEEP.into_iter().chain(SHALLOW) {
        for (text, kind, span) in [
            ("1 < 2 < 3", ErrorKind::Syntax, 6..7),
            ("1 +", ErrorKind::Syntax, 3..3),
            ("1 + é", ErrorKind::Lexical, 4..6),
            ("1 + 4 / 0", ErrorKind::Action, 4..9),
            ("1 + 99999999999999999999", ErrorKind::Action, 4..24),
        ] {
            let error = parse(text).unwrap_err();
            assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
        }
    }
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    for (parsers, within, beyond) in [(DEEP, 200, 300), (SHALLOW, 3, 20)] {
        for parse in parsers {
            assert_eq!(parse(&nested(within)), Ok(1));
            assert_eq!(parse(&nested(beyond)).unwrap_err().kind(), ErrorKind::Limit);
            assert_eq!(parse(&format!("{}0", "1+".repeat(5000))), Ok(5000));
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct Declared<'src> {
    name: &'src str,
    place: Range<usize>,
}

#[derive(Debug, PartialEq)]
struct Twice(String);

impl std::fmt::Display for Twice {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} again", self.0)
    }
}

impl std::error::Error for Twice {}

#[derive(syntagme::Parser)]
#[grammar = "grammars/names.gram"]
struct Names;

#[test]
fn a_derived_parser_sees_the_names_around_it() {
    let parse: for<'src> fn(&'src str, &mut Vec<String>) -> Result<Vec<Declared<'src>>, Error> =
        Names::parse_all;
    let mut seen = Vec::new();
    assert_eq!(parse("let a", &mut seen), Ok(vec![Declared { name: "a", place: 4..5 }]));
    let error = parse("let b let a", &mut seen).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.message()), (ErrorKind::Action, 6..11, "a again"));
    assert_eq!(error.action_error().unwrap().downcast_ref(), Some(&Twice("a".to_owned())));
    assert_eq!(seen, ["a", "b"]);
}

#[test]
fn a_builder_returns_mistakes() {
    assert!(Builder::new().generate("files/sum.gram").is_ok());
    assert!(Builder::new().depth_limit(0).generate("files/sum.gram").is_err());
    for path in ["files/conflict.gram", "files/tie.gram", "files/absent.gram"] {
        let error: syntagme_compiler::Error = Builder::new().generate(path).unwrap_err();
        assert!(error.to_string().contains(&path["files/".len()..]), "{error}");
    }
}
