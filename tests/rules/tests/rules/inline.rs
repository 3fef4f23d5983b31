//! Rules that are written out in place, and a grammar that comes from LALRPOP.

on_both_engines! {
    paths {
        context seen: Vec<&str>;
        skip Space = " ";
        token Name = r"[a-z]+";

        // Only what follows any number of brackets tells `left` from `right`.
        pub rule pair -> String {
            a:left b:nest "!" => format!("{a}{b}"),
            a:right b:nest "?" => format!("{a}{b}"),
        }
        #[inline]
        rule left -> String { name@place:Name => { seen.push(name); format!("{name}{place:?}") } }
        #[inline]
        rule right -> u8 { name:Name => u8::from_str_radix(name, 16)? }
        rule nest -> usize { "(" depth:nest ")" => depth + 1, "." => 0 }
    }

    #[test]
    fn an_inline_rule_settles_a_conflict() {
        let mut seen = Vec::new();
        assert_eq!(parse_pair(" ab ((.)) !", &mut seen).unwrap(), "ab1..32");
        assert_eq!(parse_pair("ab (.) ?", &mut seen).unwrap(), "1711");
        assert!(parse_pair("xy . ?", &mut seen).is_err());
        assert_eq!(seen, ["ab"]);
    }
}

mod converted {
    syntagme::include_grammar!("converted");
}

#[test]
fn a_grammar_from_lalrpop_runs_its_actions() {
    let parse = |text| converted::parse_all(text, &mut (&mut Vec::new(), 7));
    let expected = [(4, "!a.b".to_owned(), 502), (30, "c".to_owned(), 4), (48, "d.e".to_owned(), 7)];
    assert_eq!(parse("let !a.b = 2^3^2 - 6 - 4, let c = [ x yy ], # c\nd.e.* $,").unwrap(), expected);
    assert!(parse("d.* (1)").is_err());
    let too_large = parse("d.* 99999999999999999999");
    assert!(
        matches!(too_large, Err(syntagme::ParseError::User { error, .. }) if error.ends_with("too large"))
    );

    let mut log = Vec::new();
    let (all, errors) = converted::recover_all("let a = 1, let = 3, let b = 2", &mut (&mut log, 0));
    assert_eq!((all.unwrap().len(), errors.len(), log.len()), (3, 1, 1));
}
