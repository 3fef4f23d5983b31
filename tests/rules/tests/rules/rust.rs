//! Rust in a grammar means what it means anywhere else, by every route.
#![allow(unused_parens, clippy::never_loop)]

use syntagme_compiler::cargo::{lexer_macro, parser_macros};

macro_rules! tests_of {
    ($($parser:ident)::+) => {
        #[test]
        fn use_items_may_have_braces_and_attributes() {
            assert_eq!($($parser)::+::parse_imports("1").unwrap().to_string(), "5");
        }

        #[test]
        fn function_types_and_lengths_borrow_nothing_from_the_text() {
            let text = String::from("a");
            let pointer: fn(&str) -> &str = $($parser)::+::parse_pointer(&text).unwrap();
            let boxed = $($parser)::+::parse_boxed(&text).unwrap();
            drop(text);
            assert_eq!([pointer(&String::from(" x ")), boxed(&String::from(" y "))], ["x", "y"]);
            assert_eq!($($parser)::+::parse_array("a"), Ok([1, 2]));
        }

        #[test]
        fn a_comma_in_a_type_ends_no_action() {
            let values = ["a", "ba", "bb"].map(|text| $($parser)::+::parse_cast(text).unwrap());
            assert_eq!(values, [Ok(1), Ok(2), Err(3)]);
        }

        #[test]
        fn an_action_ends_as_a_match_arm_does() {
            let texts = ["a0", "a1", "b0", "b1", "c9", "d0", "e", "f", "1,2"];
            assert_eq!(texts.map(|text| $($parser)::+::parse_arms(text).unwrap()), [1, 2, 3, 4, 18, 25, 7, 8, 6]);
        }

        #[test]
        fn a_parameter_replaces_nothing_but_itself() {
            assert_eq!($($parser)::+::parse_range("1"), Ok(1.0..2.0));
            assert_eq!($($parser)::+::parse_items("4"), Ok((8, "text", 2)));
        }

        #[test]
        fn names_and_characters_are_unicode() {
            assert_eq!($($parser)::+::parse_नमस्ते("xyz"), Ok((3, '😀')));
        }
    };
}

mod script {
    syntagme::include_grammar!("rust");
    tests_of!(self);
}

mod inline {
    include!(concat!(env!("OUT_DIR"), "/rust_inline.rs"));
    tests_of!(self);
}

mod derive {
    #[derive(syntagme::Parser)]
    #[grammar = "grammars/rust.gram"]
    struct Rust;
    tests_of!(Rust);
}

macro_rules! with_fragments {
    ($e:expr, $negative:expr, $t:ty, $p:pat, $s:stmt, $b:block, $l:lifetime, $text:literal) => {
        syntagme::grammar! {
            token Number -> i32 = r"[0-9]" => |text| text.parse::<i32>()? * $e;
            pub rule product -> Vec<i32> { $text n:Number => vec![2 * $e, $e * 2, -$e, $negative.abs(), n] }
            pub rule others -> (&$l $t, bool) { n:Number => { if n > 0 $b $s; (&1, matches!(n, _all @ $p)) } }
        }

        #[derive(syntagme::Lexer, Debug, PartialEq)]
        enum Token {
            #[token($text, |_| 2 * $e)]
            Product(i32),
        }
    };
}

mod fragments {
    with_fragments!(3 + 1, -2_i32, dyn std::fmt::Debug + Sync, 4 | 8, let _unread = 1, {}, 'static, "a");

    #[test]
    fn stay_whole() {
        assert_eq!(parse_product("a3"), Ok(vec![8, 8, -4, 2, 12]));
        assert_eq!(format!("{:?}", parse_others("2").unwrap()), "(1, true)");
        assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Product(8))));
    }
}

#[test]
fn a_long_chain_of_conditions_needs_no_comma() {
    let chain = "if a == 1 && b? != 2 || c {} else ".repeat(40);
    let grammar = format!("pub rule a -> () {{ \"a\" => {chain} {{}} \"b\" => () }}");
    let output = parser_macros::inline(grammar.parse().unwrap()).to_string();
    assert!(!output.contains("compile_error"), "{output}");
}

/// A test's thread has 2 MiB of stack.
#[test]
fn very_deep_rust_overflows_no_stack() {
    let nested = |open: &str, inside: &str, close: &str| {
        [&open.repeat(10_000), inside, &close.repeat(10_000)].concat()
    };
    let action = |code: String| format!("pub rule a -> u8 {{ w<\"a\"> }} rule w<T> -> u8 {{ T => {code}, }}");
    let typed = |code: String| format!("pub rule a -> {code} {{ \"a\" => 1 }}");
    let errors = |grammar: &str| {
        let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("deep.gram");
        std::fs::write(&path, grammar).unwrap();
        let by_file = syntagme_compiler::Builder::new().generate(path).err().map(|error| error.to_string());
        let inline = parser_macros::inline(grammar.parse().unwrap()).to_string();
        [by_file, inline.contains("compile_error").then_some(inline)]
    };

    let brackets = [nested("(", "1", ")"), nested("{", "1", "}"), nested("f([", "1", "])")];
    let wrappers = ["&", "&'a ", "&mut &&", "*const ", "fn() -> ", "dyn Fn() -> ", "<", "A<B = "];
    let types =
        wrappers.map(|prefix| nested(prefix, "u8", "")).into_iter().chain([nested("Box<", "u8", ">")]);
    let import = format!("use {};", nested("a::", "b", ""));
    for grammar in brackets.clone().map(action).into_iter().chain(types.map(typed)).chain([import]) {
        for error in errors(&grammar) {
            assert!(
                error.as_ref().is_some_and(|it| it.contains("this nests")),
                "{}: {error:.200?}",
                &grammar[..80]
            );
        }
    }

    // Without brackets there is nothing to recurse on, and rustc is the judge.
    let prefixes = [
        "!",
        "&",
        "|| ",
        "return ",
        "a = ",
        "1 + ",
        "if a {} else ",
        "..",
        "a.b().",
        "|a @ ",
        "a as &&",
        "a == ",
        "match ",
        "|| -> &",
        "<T as ",
    ];
    let chains = prefixes.map(|prefix| nested(prefix, "c", ""));
    for grammar in chains.clone().map(action) {
        assert_eq!(errors(&grammar), [None, None], "{}", &grammar[..80]);
    }

    // The deepest that are read.
    let (vectors, path) = (["Vec<".repeat(32), ">".repeat(32)].join("u8"), "a::".repeat(339));
    assert_eq!(errors(&format!("use {path}b; {}", typed(vectors))), [None, None]);

    let pattern = nested("a @ ", "_", "");
    assert!(errors(&format!("token A -> u8 = \"a\" => |{pattern}| 1;")).iter().all(Option::is_some));

    let is_refused = |code: &String| {
        let item = format!("enum T {{ #[token(\"a\", |_| {code})] A(u8) }}");
        lexer_macro::expand(item.parse().unwrap()).to_string().contains("this nests")
    };
    assert!(brackets.iter().all(is_refused) && !chains.iter().any(is_refused));
}
