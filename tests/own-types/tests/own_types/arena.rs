//! Generics of every kind, a context that outlives the text, a typed error, and lists in an arena.

use std::num::ParseIntError;

use bumpalo::Bump;
use syntagme::{ErrorKind, ParseError, ReadError, Reader};

pub trait Builder<'arena> {
    type Node;
    fn node(&mut self, label: &'arena str, parts: &'arena [Self::Node]) -> Self::Node;
    fn number(&mut self, number: u8) -> Self::Node;
}

pub struct Cx<'arena, B> {
    pub arena: &'arena Bump,
    pub builder: B,
}

/// It is no `std::error::Error`, and borrows.
#[derive(Debug, PartialEq)]
pub enum Fault<'src> {
    Shouted(&'src str),
    TooWide,
    Number(ParseIntError),
}

impl From<ParseIntError> for Fault<'_> {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

struct Printer<'arena>(&'arena Bump);

impl<'arena> Builder<'arena> for Printer<'arena> {
    type Node = &'arena str;

    fn node(&mut self, label: &'arena str, parts: &[&str]) -> &'arena str {
        if parts.is_empty() { label } else { self.0.alloc_str(&format!("({label} {})", parts.join(" "))) }
    }

    fn number(&mut self, number: u8) -> &'arena str {
        self.0.alloc_str(&number.to_string())
    }
}

struct Counter;

impl Builder<'_> for Counter {
    type Node = usize;

    fn node(&mut self, _: &str, parts: &[usize]) -> usize {
        1 + parts.iter().sum::<usize>()
    }

    fn number(&mut self, _: u8) -> usize {
        1
    }
}

fn printer(arena: &Bump) -> Cx<'_, Printer<'_>> {
    Cx { arena, builder: Printer(arena) }
}

macro_rules! tests {
    ($parser:ident) => {
        #[test]
        fn values_outlive_their_texts() {
            let arena = Bump::new();
            let cx = &mut printer(&arena);
            let values = ["f(1, x,) + 2;", "a ^ b ^ c + d;"]
                .map(|text| $parser::parse_statement::<_, 2>(&String::from(text), cx).ok());
            assert_eq!(values, [Some("(+ (f 1 x) 2)"), Some("(+ (^ a (^ b c)) d)")]);
        }

        #[test]
        fn long_chains_are_generic_too() {
            let cx = &mut Cx { arena: &Bump::new(), builder: Counter };
            assert_eq!($parser::parse_statement::<_, 0>(&("1^".repeat(999) + "1;"), cx), Ok(1999));
        }

        #[test]
        fn errors_come_back_as_their_own_type() {
            let arena = Bump::new();
            let error = |text| $parser::parse_statement::<_, 2>(text, &mut printer(&arena)).unwrap_err();
            assert_eq!(error("1 + HEY;"), ParseError::User { error: Fault::Shouted("HEY"), span: 4..7 });
            assert_eq!(error("f(1,2,3);"), ParseError::User { error: Fault::TooWide, span: 1..8 });
            assert!(matches!(error("1+256;"), ParseError::User { error: Fault::Number(_), span } if span == (2..5)));
            assert!(matches!(error("1 + ;"), ParseError::Parser(it) if it.kind() == ErrorKind::Syntax));
            assert_eq!(["1 +", "1 + ;", "HEY;"].map(|text| error(text).is_incomplete()), [true, false, false]);
        }

        #[test]
        fn lists_are_the_users_own() {
            let arena = Bump::new();
            let rows = $parser::parse_rows::<_, 0>("a 1 2 b 3", &mut printer(&arena)).unwrap();
            assert_eq!(format!("{rows:?}"), r#"[("a", [1, 2]), ("b", [3])]"#);
            assert!(std::ptr::eq(rows[1].1.bump(), &arena));
        }

        /// An LR parser has stacks on the heap, which lists do not make deeper.
        #[test]
        fn lists_allocate_nothing_outside_the_arena() {
            let allocations = |items: usize| {
                let text = format!("f({});", "g(1, x), ".repeat(items));
                let cx = &mut Cx { arena: &Bump::with_capacity(1 << 20), builder: Counter };
                let parse = || assert_eq!($parser::parse_statement::<_, 1000>(&text, cx), Ok(1 + 3 * items));
                allocation_counter::measure(parse).count_total
            };
            let expected = if module_path!().contains("descent") { 0 } else { allocations(2) };
            assert_eq!(allocations(1000), expected);
        }

        #[test]
        fn every_kind_of_entry_has_the_same_types() {
            let arena = Bump::new();
            let cx = &mut printer(&arena);
            assert_eq!($parser::parse_statement_prefix::<_, 2>("f(1); ?", cx), Ok(("(f 1)", "?")));
            assert_eq!($parser::tree_statement("f(1;").1.len(), 1);

            let (value, errors) = $parser::recover_statement::<_, 2>("f(HEY, 2;", cx);
            assert_eq!((value, errors.len()), (Some("(f 2)"), 2));
            assert_eq!(errors[0], ParseError::User { error: Fault::Shouted("HEY"), span: 2..5 });

            let reader = &mut Reader::new("a;\n1 + HEY; b;".as_bytes());
            let first = $parser::read_statement::<_, 2>(reader, cx).unwrap();
            let Err(ReadError::Parse(error)) = $parser::read_statement::<_, 2>(reader, cx) else { panic!() };
            assert_eq!(error, ParseError::User { error: Fault::Shouted("HEY"), span: 7..10 });
            let last = $parser::read_statement::<_, 2>(reader, cx).unwrap();
            assert_eq!([first, last], [Some("a"), Some("b")]);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/arena.rs"));
