//! Nesting is limited, and lists take no stack. Test threads have 2 MiB of it.

on_both_engines! {
    shapes {
        precedence { right "^"; right "-"; }
        pub rule nested -> [u64; 16] { "(" inside:nested ")" => inside.map(|it| it + 1), "x" => [0; 16] }
        pub rule flat = "x"*;
        pub rule right = "x" right | ();
        pub rule counted -> usize { "x" rest:more => rest + 1 }
        rule more -> usize { "," rest:counted => rest, () => 0 }
        pub rule powers -> usize { a:powers "^" b:powers => a + b, "-" a:powers => a + 1, "x" => 1 }
    }

    fn brackets(depth: usize) -> String {
        "(".repeat(depth) + "x" + &")".repeat(depth)
    }

    #[test]
    fn nesting_past_the_limit_is_an_error() {
        assert_eq!(parse_nested(&brackets(256)).unwrap()[0], 256);
        for depth in [257, 100_000] {
            let error = parse_nested(&brackets(depth)).unwrap_err();
            assert_eq!((error.kind(), error.span()), (syntagme::ErrorKind::Limit, 257..258));
        }
    }

    #[test]
    fn ten_million_items_take_no_stack() {
        assert_eq!(parse_flat(&"x".repeat(10_000_000)), Ok(()));
    }

    #[test]
    fn right_recursive_lists_take_no_stack() {
        assert_eq!(parse_right(&"x".repeat(300_000)), Ok(()));
        assert_eq!(parse_counted(&("x,".repeat(100_000) + "x")), Ok(100_001));
        assert_eq!(parse_powers(&("-x^".repeat(100_000) + "x")), Ok(200_001));
        assert_eq!(parse_counted(&"x,".repeat(100_000)).unwrap_err().span(), 200_000..200_000);
    }
}

on_both_engines! {
    own_limit {
        limit depth 3;
        pub rule nested = "(" nested ")" | "x";
        pub rule chain = "?" chain ":" chain | "?" ":" chain | "i" "(" chain ")" chain "e" chain | "x";
    }

    #[test]
    fn a_level_ends_with_its_part_though_the_rule_goes_on() {
        for link in ["?x:", "?:", "i(x)xe", "i(??x:x:x)?x:xe?x:"] {
            assert_eq!(parse_chain(&(link.repeat(1_000) + "x")), Ok(()), "{link}");
            assert_eq!(parse_chain(&link.repeat(1_000)).unwrap_err().kind(), syntagme::ErrorKind::Syntax);
        }
        for link in ["?", "?x:?", "i(", "i(x)", "i(x)xei(x)"] {
            assert_eq!(parse_chain(&link.repeat(9)).unwrap_err().kind(), syntagme::ErrorKind::Limit, "{link}");
        }
    }

    #[test]
    fn the_grammar_sets_it() {
        assert!(parse_nested("(((x)))").is_ok());
        assert_eq!(parse_nested("((((x))))").unwrap_err().kind(), syntagme::ErrorKind::Limit);
    }
}

mod large_values {
    syntagme::grammar! {
        pub rule nested -> [u8; 8192] { "(" inside:nested ")" => inside, "x" => [0; 8192] }
    }

    #[test]
    fn run_out_of_allowance_before_they_run_out_of_stack() {
        assert_eq!(parse_nested(&"(".repeat(100_000)).unwrap_err().kind(), syntagme::ErrorKind::Limit);
    }
}
