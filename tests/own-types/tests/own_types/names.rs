//! The user's names do not clash with ours.

use std::borrow::Cow;

pub use syntagme as reexported;

#[derive(Debug, PartialEq)]
pub struct Node<'a>(pub Cow<'a, str>, pub u8);

/// A constant captures any pattern of its name, whatever the hygiene.
#[allow(non_upper_case_globals, dead_code)]
pub mod constants {
    macro_rules! constants {
        ($($name:ident)*) => { $(pub const $name: u8 = 1;)* };
    }
    constants!(value text lexer p parser context input tokens reader state start end at span error errors);
    constants!(list item result cursor bytes node stack top row lexeme depth level left right next index rest);
    pub static token: u8 = 1;
}

macro_rules! tests {
    ($parser:ident) => {
        #[test]
        fn the_parser_works() {
            let mut written = Vec::new();
            let nodes = $parser::parse_all("a 7,b", &mut written).unwrap();
            assert_eq!(nodes, [Node("a".into(), 7), Node("b".into(), 4)]);
            assert_eq!(written, b" ab");
        }

        #[test]
        fn a_dyn_context_may_borrow() {
            let mut room = [0; 1];
            let failure = $parser::parse_all("a,b", &mut &mut room[..]).unwrap_err();
            assert!(failure.action_error().unwrap().is::<std::io::Error>());
            assert_eq!((failure.span(), room), (2..3, *b"a"));
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/names.rs"));
