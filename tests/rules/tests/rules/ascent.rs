//! Rules that only text after them tells apart, at any depth. Descent reads those bottom-up.

on_both_engines! {
    nested {
        skip Space = " ";
        token Number -> u32 = r"[0-9]+";

        pub rule either -> String { sum:round => format!("sum {sum}"), spans:square => format!("spans {spans:?}") }
        rule round -> u32 { "(" n:Number inner:round ")" => n + inner, "a" => 0 }
        rule square -> Vec<std::ops::Range<usize>> {
            #[span(all)] "(" _@number:Number inner:square "]" => { inner.extend([number, all]); inner }
            "b" => Vec::new(),
        }
    }

    #[test]
    fn values_and_spans_reach_the_rule_that_wins() {
        assert_eq!(parse_either("(1 (20 (300 (4000 a))))").unwrap(), "sum 4321");
        assert_eq!(parse_either("(1 (20 (3 b] ] ]").unwrap(), "spans [8..9, 7..12, 4..6, 3..14, 1..2, 0..16]");
    }

    #[test]
    fn the_innermost_rule_decides_what_is_expected() {
        assert_eq!(crate::failure(parse_either("(1 (2 (3 a))]")), (12..13, "\")\"".into()));
    }

    #[test]
    fn nesting_is_limited() {
        let nested = |depth| "(1".repeat(depth) + "a" + &")".repeat(depth);
        assert_eq!(parse_either(&nested(200)).unwrap(), "sum 200");
        assert!(parse_either(&nested(100_000)).unwrap_err().message().contains("256"));
    }
}

on_both_engines! {
    chained {
        pub rule count -> i32 { up, down }
        rule up -> i32 { "x" rest:up => rest + 1, "+" => 0 }
        rule down -> i32 { "x" rest:down => rest - 1, "-" => 0 }
    }

    #[test]
    fn a_chain_of_any_length_takes_no_stack() {
        let chain = "x".repeat(200_000);
        assert_eq!((parse_count(&format!("{chain}+")), parse_count(&format!("{chain}-"))), (Ok(200_000), Ok(-200_000)));
    }
}
