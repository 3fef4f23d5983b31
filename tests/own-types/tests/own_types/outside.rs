//! The errors of a lexer from outside come back to the caller.

use syntagme::ParseError;

pub enum Token<'src, N> {
    Plus,
    Number(N),
    Name(&'src str),
}

pub struct BadEscape;

#[derive(Debug, PartialEq)]
pub enum Fault<'src> {
    Escape,
    Unknown(&'src str),
}

impl From<BadEscape> for Fault<'_> {
    fn from(_: BadEscape) -> Self {
        Self::Escape
    }
}

/// Each character is a token.
fn lex(text: &str) -> impl Iterator<Item = (Result<Token<'_, u32>, BadEscape>, std::ops::Range<usize>)> {
    text.char_indices().map(|(at, character)| {
        let token = match (character, character.to_digit(10)) {
            ('+', _) => Ok(Token::Plus),
            ('\\', _) => Err(BadEscape),
            (_, digit) => Ok(digit.map_or(Token::Name(&text[at..=at]), Token::Number)),
        };
        (token, at..at + 1)
    })
}

const NAMES: &[(&str, u32)] = &[("x", 10)];

macro_rules! tests {
    ($parser:ident) => {
        #[test]
        fn the_first_error_is_given() {
            let parse = |text| $parser::parse_sum(lex(text), &mut { NAMES });
            assert_eq!(parse("1+x"), Ok(11));
            assert_eq!(parse(r"1+\+\"), Err(ParseError::User { error: Fault::Escape, span: 2..3 }));
            assert_eq!(parse(r"1\"), Err(ParseError::User { error: Fault::Escape, span: 1..2 }));
            assert_eq!(parse(r"y+\"), Err(ParseError::User { error: Fault::Unknown("y"), span: 0..1 }));
            assert!(matches!(parse(r"1++\"), Err(ParseError::Parser(it)) if it.span() == (2..3)));
            assert_eq!(["1+", "+", r"1+\"].map(|it| parse(it).unwrap_err().is_incomplete()), [true, false, false]);
        }

        #[test]
        fn an_error_without_a_place_stands_after_the_token_before() {
            let triples = lex(r"1+\").map(|(token, span)| token.map(|token| (span.start, token, span.end)));
            let error = $parser::parse_sum(triples, &mut { NAMES });
            assert_eq!(error, Err(ParseError::User { error: Fault::Escape, span: 2..2 }));
        }

        #[test]
        fn recovery_gives_them_all() {
            let (sum, errors) = $parser::recover_sum(lex(r"1+y+2+3+\4+x"), &mut { NAMES });
            let expected = [(Fault::Unknown("y"), 2..3), (Fault::Escape, 8..9)];
            assert_eq!(errors, expected.map(|(error, span)| ParseError::User { error, span }));
            assert_eq!(sum, Some(20));
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/outside.rs"));
