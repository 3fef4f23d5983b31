//! Values, spans, the context and the order of actions.
#![allow(clippy::useless_conversion)]

on_both_engines! {
    values {
        skip Space = " ";
        token Name = r"[a-z]+";
        token Number -> u8 = r"[0-9]+";
        token Size -> usize = r"#+" => str::len;
        pub rule forms -> (Option<u8>, Vec<&str>, Vec<(&str, u8)>, Vec<usize>) {
            a:Number? b:Name* ";" c:(Name Number)+ ";" d:list1_trailing<Size, ","> => (a, b, c, d),
        }
        pub rule entries -> Vec<(&str, Vec<u8>)> { list<pair<Name, bracketed<Number*>>, ";"> }
        pub rule sum -> u8 { (a, b):pair<Number, Number> mut c:Number => { c += a + b; c } }
        rule pair<A, B> -> (A, B) { a:A "=" b:B => <(A, B)>::from((a, b)) }
        rule bracketed<X> -> X { "[" inside:X "]" }
    }

    #[test]
    fn operators_give_options_vectors_and_tuples() {
        assert_eq!(parse_forms("7 a b; c 1 d 2; ##, #,").unwrap(), (Some(7), vec!["a", "b"], vec![("c", 1), ("d", 2)], vec![2, 1]));
        assert_eq!(parse_forms("; c 1; #").unwrap(), (None, vec![], vec![("c", 1)], vec![1]));
    }

    #[test]
    fn parameters_stand_for_symbols_and_for_types() {
        assert_eq!(parse_entries("a = [1 2]; b = []").unwrap(), [("a", vec![1, 2]), ("b", vec![])]);
        assert_eq!(parse_sum("1 = 2 4").unwrap(), 7);
    }

    #[test]
    fn a_conversion_fails_at_its_token() {
        let error = parse_entries("a = [1 256]").unwrap_err();
        assert_eq!((error.kind(), error.span()), (syntagme::ErrorKind::Action, 7..10));
        assert!(error.action_error().unwrap().is::<std::num::ParseIntError>());
    }
}

mod parameters_in_actions {
    syntagme::grammar! {
        token Name = r"[a-z]";
        token Number -> u8 = r"[0-9]";
        pub rule all -> (u8, &str, u8) { a:or_default<Number> "," b:or_default<Name> c:doubled<Number> => (a, b, c) }
        rule or_default<A> -> A { it:A? => { let none: A = A::default(); it.unwrap_or(none) } }
        rule doubled<item> -> item { "*" item:item => [item, item].iter().sum() }
        pub rule nothing -> () { "," ",", "*" => () }
    }

    #[test]
    fn a_capitalised_one_is_a_type_and_any_other_a_variable() {
        assert_eq!([parse_all(",x*2").unwrap(), parse_all("7,*3").unwrap()], [(0, "x", 4), (7, "", 6)]);
    }

    #[test]
    fn the_unit_type_needs_no_action() {
        assert_eq!(parse_nothing(",,"), Ok(()));
    }
}

on_both_engines! {
    spans {
        use std::ops::Range;
        skip Space = " ";
        token Name = r"[a-z]";
        pub rule statement -> [Range<usize>; 3] { it:declaration ";" }
        rule declaration -> [Range<usize>; 3] { #[span(all)] "let" _@name:Name _@kind:kind => [all, name, kind] }
        rule kind = (":" Name)?;
    }

    #[test]
    fn a_span_has_no_skipped_text_and_is_not_stretched_by_an_empty_rule() {
        assert_eq!(parse_statement("let v   ;").unwrap(), [0..5, 4..5, 5..5]);
        assert_eq!(parse_statement(" let v : t ;").unwrap(), [1..10, 5..6, 7..10]);
    }
}

on_both_engines! {
    failing {
        context seen: Vec<i32>;
        skip Space = " ";
        token Number -> i32 = r"[0-9]+";
        precedence { left "-"; left "/"; }
        pub rule expr -> i32 {
            a:expr "-" b:expr => { seen.push(a - b); a - b }
            a:expr "/" b:expr => a.checked_div(b).ok_or("division by zero")?,
            Number,
        }
    }

    #[test]
    fn actions_run_once_from_the_left() {
        let mut seen = Vec::new();
        assert_eq!(parse_expr("1-2-3", &mut seen).unwrap(), -4);
        assert!(parse_expr("9-1-1-", &mut seen).is_err());
        assert_eq!(seen, [-1, -4, 8, 7]);
    }

    #[test]
    fn an_action_fails_with_its_alternative() {
        let error = parse_expr("1 - 8 / 2 / 0 - 1", &mut Vec::new()).unwrap_err();
        assert_eq!((error.span(), error.message()), (4..13, "division by zero"));
    }

    #[test]
    fn the_token_after_an_alternative_is_checked_before_its_action() {
        assert_eq!(parse_expr("1 / 0 7", &mut Vec::new()).unwrap_err().span(), 6..7);
    }
}

on_both_engines! {
    one_list_with_and_without_its_value {
        pub rule count -> usize { items:"a"+ "!" => items.len(), "a"+ "?" => 0 }
    }

    #[test]
    fn the_two_do_not_conflict() {
        assert_eq!((parse_count("aaa!").unwrap(), parse_count("aaa?").unwrap()), (3, 0));
    }
}

mod beyond_lr {
    syntagme::grammar! {
        pub rule start -> String {
            it:first x:"x" "y" => it + x,
            it:second x:"x" "z" => it + x,
        }
        rule first -> String { #[span(at)] "a" => format!("first {at:?} ") }
        rule second -> String { #[span(at)] "a" => format!("second {at:?} ") }
    }

    #[test]
    fn actions_wait_for_the_token_that_decides() {
        assert_eq!(
            [parse_start("axy").unwrap(), parse_start("axz").unwrap()],
            ["first 0..1 x", "second 0..1 x"]
        );
        assert_eq!(crate::failure(parse_start("axx")), (2..3, r#""y" "z""#.to_owned()));
    }
}
