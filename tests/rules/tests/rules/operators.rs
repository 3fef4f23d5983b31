//! Precedence and greed.

on_both_engines! {
    table {
        skip Space = " ";
        token Name = r"[a-z]";
        precedence {
            nonassoc "<";
            left "+" "-";
            left "*";
            right Negate;
            right "^";
            left "!";
        }
        pub rule expr -> String {
            a:expr operator:("<" | "+" | "-" | "*" | "^") b:expr => format!("({a}{operator}{b})"),
            #[prec(Negate)] "-" a:expr => format!("(-{a})"),
            a:expr "!" => format!("({a}!)"),
            "[" a:expr "]" => format!("[{a}]"),
            #[greedy] "\\" name:Name body:expr => format!("(\\{name}{body})"),
            name:Name => name.to_owned(),
        }
    }

    #[test]
    fn operators_group_by_level_and_side() {
        for (text, grouped) in [
            ("a-b-c", "((a-b)-c)"),
            ("a^b^c", "(a^(b^c))"),
            ("a+b*c+d", "((a+(b*c))+d)"),
            ("-a^b*c", "((-(a^b))*c)"),
            ("a^-b!+c", "((a^(-(b!)))+c)"),
            ("a+b<c*d", "((a+b)<(c*d))"),
            ("[n+n]*n", "([(n+n)]*n)"),
            ("a*\\x x+b", "(a*(\\x(x+b)))"),
        ] {
            assert_eq!(parse_expr(text).unwrap(), grouped);
        }
    }

    #[test]
    fn an_operator_that_does_not_associate_is_not_expected_twice() {
        assert_eq!(crate::failure(parse_expr("a<b<c")), (3..4, r#""+" "-" "*" "^" "!" end of input"#.to_owned()));
    }
}

on_both_engines! {
    through_parameters {
        precedence { left "+"; left "*"; }
        pub rule expr -> String { binary<expr, "+">, binary<expr, "*">, "n" => "n".to_owned() }
        rule binary<Operand, Operator> -> Operand { a:Operand operator:Operator b:Operand => format!("({a}{operator}{b})") }
    }

    #[test]
    fn the_product_groups_first() {
        assert_eq!(parse_expr("n+n*n+n").unwrap(), "((n+(n*n))+n)");
    }
}

on_both_engines! {
    dangling_else {
        skip Space = " ";
        pub rule statement -> String {
            #[greedy] "if" then:statement other:("else" it:statement)? => format!("if({then}, {})", other.unwrap_or_default()),
            "go" => "go".to_owned(),
        }
    }

    #[test]
    fn else_joins_the_inner_if() {
        assert_eq!(parse_statement("if if go else go").unwrap(), "if(if(go, go), )");
        assert_eq!(parse_statement("if if go else go else go").unwrap(), "if(if(go, go), go)");
    }
}

on_both_engines! {
    flagged {
        skip Space = " ";
        token Within = "in";
        token Name = r"[a-e]";

        precedence { left "in"; left "+"; left "*"; }

        pub rule both -> String { a:expr[+In] ";" b:expr[~In] "in" => format!("{a} {b}") }
        rule expr[In] -> String {
            #[when(In)] a:expr "in" b:expr => format!("({a} in {b})"),
            a:expr "+" b:expr => format!("({a}+{b})"),
            a:expr "*" b:expr => format!("({a}*{b})"),
            name:Name => name.into(),
        }
    }

    #[test]
    fn precedence_holds_though_a_flag_takes_the_first_operator_away() {
        assert_eq!(parse_both("a*b+c in d; a*b+c in").unwrap(), "(((a*b)+c) in d) ((a*b)+c)");
    }
}
