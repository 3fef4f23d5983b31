//! Limits that are stated, and none that is hidden.

use syntagme::{ErrorKind, Position};

fn on_a_stack_of<T: Send + 'static>(bytes: usize, work: fn() -> T) -> T {
    std::thread::Builder::new().stack_size(bytes).spawn(work).unwrap().join().unwrap()
}

macro_rules! tests {
    ($parser:ident) => {
        #[test]
        fn large_values_overflow_no_stack_of_a_mebibyte() {
            let error = on_a_stack_of(1 << 20, || $parser::parse_n(&"(".repeat(1000)).unwrap_err());
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert!($parser::parse_n("(((x)))").is_ok());
        }

        #[test]
        fn many_options_make_no_conflict() {
            let verdicts =
                ["ax", "ay", "pay13", "ay1234", "pax"].map(|it| $parser::parse_options(it).is_ok());
            assert_eq!(verdicts, [true, true, true, true, false]);
        }

        #[test]
        fn the_end_of_a_text_has_one_place() {
            let error = $parser::parse_pair("a\n").unwrap_err();
            assert_eq!(error.position(), Some(Position { line: 2, column: 1 }));
            assert!(error.to_string().ends_with("at line 2, column 1"));
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/stack.rs"));

#[test]
fn a_grammar_can_ask_for_less_stack() {
    syntagme::grammar! {
        limit stack 100000;
        pub rule n -> [u8; 1024] { "(" x:n ")" => x, "x" => [0; 1024] }
    }
    let error = on_a_stack_of(160_000, || parse_n(&"(".repeat(1000)).unwrap_err());
    assert!(error.message().contains("100000 bytes of stack"), "{error}");
}
