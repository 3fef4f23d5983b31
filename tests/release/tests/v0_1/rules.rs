//! The rules of the `.gram` notation.

use std::ops::Range;

use syntagme::{Error, ErrorKind};

mod symbols {
    syntagme::grammar! {
        use std::collections::{BTreeMap as Map, BTreeSet};

        skip Space = " ";
        token Name = r"[a-z]+";
        token Number -> u8 = r"[0-9]+";
        token _Unused = "%";

        pub rule shape = "(" shape* ")" | Number | "<" () ">";
        pub rule repeats -> (Option<u8>, Vec<&str>, Vec<&'src str>) { a:Number? b:Name* c:r"[!?]"+ => (a, b, c) }
        pub rule lists -> [Vec<u8>; 4] {
            a:list<Number, ","> ";" b:list1<Number, ","> ";"
            c:list_trailing<Number, ","> ";" d:list1_trailing<Number, ","> => [a, b, c, d],
        }
        pub rule groups -> ((&str, u8), Option<u8>, &str) {
            all:(Name Number) bound:("=" n:Number)? sign:("+" | "-") => (all, bound, sign),
        }
        pub rule table -> Map<&str, u8> { all:list<pair<Name, Number>, ","> => all.into_iter().collect() }
        pub rule swapped -> (&str, u8) { (number, name):pair<Number, Name> => (name, number) }
        pub rule set -> BTreeSet<u8> {
            all:Number* => { all.push(0); all.into_iter().collect::<BTreeSet<_>>() }
        }
        pub rule spans -> [std::ops::Range<usize>; 4] {
            #[span(whole)] _@open:"[" _name@name:Name _@gap:Number? "]" => [whole, open, name, gap],
        }
        rule pair<A, B> -> (A, B) { a:A "=" b:B => (a, b) }
    }
}

#[test]
fn symbols_have_their_values() {
    let shape: fn(&str) -> Result<(), Error> = symbols::parse_shape;
    assert_eq!(shape("(1 (999) <>)"), Ok(()));
    let repeats: fn(&str) -> Result<(Option<u8>, Vec<&str>, Vec<&str>), Error> = symbols::parse_repeats;
    assert_eq!(repeats("1 a b !?"), Ok((Some(1), vec!["a", "b"], vec!["!", "?"])));
    assert_eq!(repeats("!"), Ok((None, vec![], vec!["!"])));
    assert!(repeats("1 a").is_err());
    assert_eq!(symbols::parse_lists("; 1,2; 3,; 4,5,"), Ok([vec![], vec![1, 2], vec![3], vec![4, 5]]));
    for text in ["1,;1;;1", ";;;1", ";1;;", ";1;,;1"] {
        assert!(symbols::parse_lists(text).is_err(), "{text}");
    }
    assert_eq!(symbols::parse_groups("a 1 = 2 -"), Ok((("a", 1), Some(2), "-")));
    assert_eq!(symbols::parse_table("b=2, a=1"), Ok([("a", 1), ("b", 2)].into()));
    assert_eq!(symbols::parse_swapped("1=a"), Ok(("a", 1)));
    assert_eq!(symbols::parse_set("2 1 2"), Ok([0, 1, 2].into()));
    assert_eq!(symbols::parse_spans(" [ ab ] "), Ok([1..7, 1..2, 3..5, 5..5]));
}

mod order {
    syntagme::grammar! {
        engine descent;
        context log: Vec<&str>;
        token Letter -> char = r"[a-z]" => |text| { log.push(text); text.chars().next().unwrap() };

        pub rule outer -> char { inner Letter last:Letter => { log.push("outer"); last } }
        rule inner -> () { _first:Letter => log.push("inner") }
    }
}

#[test]
fn actions_and_conversions_run_in_order() {
    let parse: for<'src> fn(&'src str, &mut Vec<&'src str>) -> Result<char, Error> = order::parse_outer;
    let mut log = Vec::new();
    assert_eq!(parse("abc", &mut log), Ok('c'));
    assert_eq!(log, ["a", "inner", "c", "outer"]);
}

mod operators {
    syntagme::grammar! {
        engine lr;
        precedence { nonassoc "<"; left "+" "-"; level Negate; right "^"; }

        pub rule expr -> String {
            a:expr operator:("<" | "+" | "-" | "^") b:expr => format!("({a}{operator}{b})"),
            #[prec(Negate)] "-" a:expr => format!("(-{a})"),
            #[greedy] "?" a:expr => format!("(?{a})"),
            name:r"[a-z]" => name.to_owned(),
        }

        pub rule branch -> String {
            #[greedy] "I" a:branch => format!("[{a}]"),
            "I" a:branch "E" b:branch => format!("[{a}|{b}]"),
            "X" => 'x'.to_string(),
        }
    }
}

#[test]
fn precedence_and_greed_choose() {
    assert_eq!(operators::parse_expr("-a^b-c-?d+e").unwrap(), "(((-(a^b))-c)-(?(d+e)))");
    assert_eq!(operators::parse_expr("a<b^c^d").unwrap(), "(a<(b^(c^d)))");
    assert_eq!(operators::parse_expr("a<b<c").unwrap_err().span(), 3..4);
    assert_eq!(operators::parse_branch("IIXEX").unwrap(), "[[x|x]]");
}

mod commands {
    syntagme::grammar! {
        skip Space = " ";
        token Name = r"[a-z]+";
        soft Name = "print" "drop";

        pub rule command -> &str { "print" what:Name, "drop" what:Name, target:Name "=" Name }
    }
}

#[test]
fn soft_keywords_stand_for_names() {
    assert_eq!(commands::parse_command("print x"), Ok("x"));
    assert_eq!(commands::parse_command("print drop"), Ok("drop"));
    assert_eq!(commands::parse_command("print = x"), Ok("print"));
}

mod beyond_lr {
    syntagme::grammar! {
        pub rule item -> u8 { n:kind "." "." "=", n:call "." "." ";" }
        rule kind -> u8 { "n" => 1 }
        rule call -> u8 { "n" => 2 }
    }
}

#[test]
fn an_action_can_wait_for_more_tokens() {
    assert_eq!((beyond_lr::parse_item("n..="), beyond_lr::parse_item("n..;")), (Ok(1), Ok(2)));
}

#[derive(syntagme::Lexer, Clone)]
pub enum Token {
    #[token("+")]
    Plus,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u32),
}

mod sums {
    syntagme::grammar! {
        use super::Token;

        extern Token {
            "+" = Token::Plus;
            Number -> u32 = Token::Number(number) => number;
        }

        pub rule sum -> u32 { terms:list1<Number, "+"> => terms.iter().sum() }
    }
}

#[test]
fn tokens_come_from_outside_in_four_forms() {
    let parse: fn(Vec<(Token, Range<usize>)>) -> Result<u32, Error> = sums::parse_sum;
    let triples = [(0, Token::Number(1), 1), (1, Token::Plus, 2), (2, Token::Number(2), 3)];
    assert_eq!(parse(triples.clone().map(|(start, token, end)| (token, start..end)).to_vec()), Ok(3));
    assert_eq!(sums::parse_sum(triples.clone().map(Ok::<_, String>)), Ok(3));
    assert_eq!(sums::parse_sum(triples), Ok(3));

    fn generic(tokens: impl Iterator<Item = impl syntagme::SpannedToken<Token>>) -> Result<u32, Error> {
        sums::parse_sum(tokens)
    }
    assert_eq!(generic(Token::lexer("1+2").spanned()), Ok(3));
    for (text, kind) in [("1++", ErrorKind::Syntax), ("1+?", ErrorKind::Lexical)] {
        let error = generic(Token::lexer(text).spanned()).unwrap_err();
        assert_eq!((error.kind(), error.span(), error.position()), (kind, 2..3, None));
    }
}
