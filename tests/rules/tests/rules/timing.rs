//! When an action runs, relative to the token after its alternative.

on_both_engines! {
    in_a_text {
        context log: Vec<char>;
        pub rule all -> () { "(" statement ")" => () }
        rule statement -> () { "a" ";" => log.push('a'), "b" ";" => Err("no b")? }
    }

    #[test]
    fn a_wrong_next_token_need_not_stop_the_action() {
        for text in ["(a;a", "(a;%", "(a;"] {
            let mut log = Vec::new();
            assert_eq!(parse_all(text, &mut log).unwrap_err().span().start, 3);
            assert_eq!(log, ['a']);
        }
    }

    #[test]
    fn its_error_comes_before_the_actions_but_a_later_one_does_not() {
        use syntagme::ErrorKind::{Action, Lexical, Syntax};
        let kinds = ["(b;a", "(b;%", "(b;)", "(b;)%"].map(|text| parse_all(text, &mut Vec::new()).unwrap_err().kind());
        assert_eq!(kinds, [Syntax, Lexical, Action, Action]);
    }
}

on_both_engines! {
    with_tokens_from_outside {
        context log: (&std::cell::Cell<usize>, Vec<usize>);
        extern char { "a" = 'a'; ";" = ';'; }
        pub rule all = statement*;
        rule statement -> () { "a" ";" => log.1.push(log.0.get()) }
    }

    #[test]
    fn the_next_token_has_already_been_taken() {
        let taken = std::cell::Cell::new(0);
        let tokens = "a;a;a;".chars().inspect(|_| taken.set(taken.get() + 1));
        let mut log = (&taken, Vec::new());
        parse_all(tokens.map(|token| (token, 0..0)), &mut log).unwrap();
        assert_eq!(log.1, [3, 5, 6]);
    }
}
