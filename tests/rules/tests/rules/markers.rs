//! `same_line` and look-aheads, where they meet a prefix or recovery.

on_both_engines! {
    restricted {
        skip Space = " ";

        #[prefix]
        pub rule total -> usize { all:(same_line it:item)* => all.len() }
        rule item -> u8 { !("a") letter => 1 }
        rule letter = "a" | "b" | "c";
    }

    #[test]
    fn a_prefix_ends_before_a_token_that_a_restriction_rules_out() {
        assert_eq!(parse_total_prefix("b c a"), Ok((2, "a")));
    }
}

on_both_engines! {
    failed_look_ahead {
        skip Space = " ";

        #[recover]
        pub rule all = item*;
        rule item = name "e" | &(name "c") name "c" "c";
        rule name = "a" | "b" name "d";
    }

    #[test]
    fn recovery_keeps_the_first_error_of_a_parse() {
        let text = "a$ c";
        assert_eq!(crate::failure(parse_all(text)), (1..2, "\"e\"".into()));
        assert_eq!(crate::failure::<()>(Err(recover_all(text).1.remove(0))), (1..2, "\"e\"".into()));
    }
}

on_both_engines! {
trailing {
    skip Space = r"\s+";
    token Name = r"[a-z]+";

    #[prefix]
    pub rule operand -> &str { name:Name !("(") => name, "-" name:Name same_line => name, "(" name:Name ")" => name }
}

#[test]
fn a_prefix_obeys_the_restriction_at_its_end() {
    assert_eq!(parse_operand_prefix("f )"), Ok(("f", ")")));
    assert_eq!(parse_operand_prefix("f $"), Ok(("f", "$")));
    assert_eq!(parse_operand_prefix("-f ("), Ok(("f", "(")));
    assert_eq!(parse_operand_prefix("(f)\n("), Ok(("f", "(")));
    assert_eq!(parse_operand_prefix("f (").unwrap_err().span(), 2..3);
    assert_eq!(parse_operand_prefix("-f\n(").unwrap_err().span(), 3..4);
    assert_eq!(parse_operand("-f\n"), Ok("f"));
}

}

on_both_engines! {
    behind_look_ahead {
        skip Space = " ";

        #[prefix]
        pub rule total -> usize { all:(same_line it:item)* => all.len() }
        rule item -> u8 { &("a" "b") "a" "b" => 1, "c" => 2 }
    }

    #[test]
    fn a_prefix_ends_where_a_look_ahead_after_same_line_fails() {
        assert_eq!(parse_total_prefix("c a b a c"), Ok((2, "a c")));
    }
}
