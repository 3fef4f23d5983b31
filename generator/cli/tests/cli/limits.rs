//! Large and odd files get an answer or a clear refusal.

use crate::common::Sandbox;

#[test]
fn a_very_long_rule_goes_to_the_lr_engine() {
    for (length, engine) in [(100, "descent"), (2000, "lr")] {
        let sandbox = Sandbox::with(&[("g.gram", &format!("pub rule s {{ {} }}", "\"a\" ".repeat(length)))]);
        assert_eq!(sandbox.run(&["check", "g.gram", "--json"]).json(0)["engine"], engine);
    }
}

#[test]
fn check_names_the_rules_that_are_read_bottom_up() {
    let rules = r#"pub rule s = a | b; rule a = "(" a ")" | "a"; rule b = "(" b "]" | "b";"#;
    let sandbox =
        Sandbox::with(&[("g.gram", rules), ("deep.gram", &format!("limit depth 100_000; {rules}"))]);
    let report = sandbox.run(&["check", "g.gram", "--json"]).json(0);
    assert_eq!((&report["engine"], &report["bottom_up"]), (&"descent".into(), &["b"].as_slice().into()));
    let reason = "`b`, where alternatives that start alike differ only after any depth";
    assert!(sandbox.run(&["check", "g.gram"]).exits(0).contains(reason));
    // So deep, descent would need a larger stack than a thread has.
    assert_eq!(sandbox.run(&["check", "deep.gram", "--json"]).json(0)["engine"], "lr");
}

#[test]
fn a_files_limit_is_its_own() {
    let rules = "pub rule s = \"a\" \"b\" \"c\" \"d\" \"e\" \"f\";";
    let sandbox = Sandbox::with(&[
        ("small.gram", "limit parser_states 6; pub rule s = \"a\";"),
        ("plain.gram", rules),
        ("roomy.gram", &format!("limit parser_states 100; {rules}")),
        ("tight.gram", &format!("limit parser_states 6; {rules}")),
    ]);
    sandbox.run(&["equiv", "small.gram", "plain.gram"]).exits(1);
    sandbox.run(&["equiv", "small.gram", "roomy.gram"]).exits(1);
    sandbox.run(&["equiv", "roomy.gram", "tight.gram"]).complains(2, &["`limit parser_states 24;`"]);
    sandbox.run(&["check", "tight.gram", "--limit", "parser-states=100"]).exits(0);
    sandbox
        .run(&["check", "roomy.gram", "--limit", "parser-states=6"])
        .complains(2, &["--limit parser-states=24"]);
}

#[test]
fn likely_slips_are_warned_of() {
    for (text, warning) in [
        ("token A = \"[a-z]+\"; pub rule s = A;", "looks like a regular expression"),
        (
            "token N = \"\\n\"; token I; token D; indentation { newline N; indent I; dedent D; }
             pub rule s = (e N I s D)*; pub rule e = \"1\";",
            "`e` takes no `N`",
        ),
        ("#[mode(m)] token A = \"a\"; pub rule s = A;", "never enters the mode `m`"),
        ("pub rule s -> u8 { (\"a\" b:\"b\")? => b }", "the action cannot see `b`"),
    ] {
        Sandbox::with(&[("g.gram", text)]).run(&["check", "g.gram"]).complains(0, &[warning]);
    }
}

#[test]
fn many_warnings_hide_no_error() {
    let text = numbered(150, "token T@ = \"t@\";\n") + "pub rule s = r\"[a-\";";
    Sandbox::with(&[("g.gram", &text)])
        .run(&["check", "g.gram"])
        .complains(2, &["invalid regular expression"]);
}

/// Copies of a text, each with its number in place of `@`.
fn numbered(count: usize, text: &str) -> String {
    (0..count).map(|at| text.replace('@', &at.to_string())).collect()
}

#[test]
fn each_refusal_names_its_limit() {
    let half = format!("// {}\n", "x".repeat(1 << 20));
    let sandbox = Sandbox::with(&[("half.gram", &half)]);
    for at in 0..=100 {
        sandbox.write(&format!("{at}.gram"), format!("import \"{}.gram\";", at + 1));
    }
    for (text, message) in [
        (half.repeat(2), "at most 2 MiB"),
        (format!("{half}import \"half.gram\";"), "at most 2 MiB"),
        ("import \"0.gram\";".to_owned(), "imports nest more than 100 deep"),
        (format!("pub rule s {{ {}s{} }}", "(".repeat(101), ")".repeat(101)), "nests more than 100 deep"),
        ("pub rule s { p<\"a\"> } rule p<x> { x, p<(x x)> }".to_owned(), "grow too long"),
        (format!("pub rule s {{ {} }} rule p<x> {{ x }}", numbered(5001, "p<\"@\">,")), "too many copies"),
        (
            format!("pub rule s {{ p<({})> }} rule p<x> {{ {} }}", "s ".repeat(400), "x ".repeat(1300)),
            "500000 symbols",
        ),
        (
            format!(
                "precedence {{ left \"+\"; }} pub rule s {{ {}{} }}",
                "\"+\"? ".repeat(10),
                "s ".repeat(500)
            ),
            "500000 symbols",
        ),
        (
            format!("precedence {{ left \"+\"; }} pub rule s {{ {} }}", "\"+\"? ".repeat(11)),
            "more than 1024 ways",
        ),
        (
            format!("pub rule s {{ \"a\" }} rule p<{}> {{ s }}", numbered(101, "x@,")),
            "at most 100 parameters",
        ),
        (format!("token T = \"a\"{};", " - \"b\"".repeat(100)), "at most 100 operands"),
        (format!("token T = r\"{}\";", "a".repeat(100_001)), "over 100000 bytes"),
        (format!("token T = r\"(=)\" until \"{}\";", "$1".repeat(9)), "8 groups and stretches"),
        (format!("#[tree] pub rule s {{ {} }}", numbered(255, "b@:\"a\" ")), "at most 254 names"),
        (format!("token T = r\"{}\";", r"\w".repeat(20_000)), "take over 2000000 bytes"),
        (numbered(1001, r#"token T@ = r"@\w";"#).replace("r\"", "r\"(?i)"), "take over 2000000 bytes"),
        (
            format!("#[tree] pub rule s {{ s0 }} {}", numbered(20_000, "rule s@ = \"a\";")),
            "at most 20000 kinds",
        ),
        ("pub rule s { s????????? }".to_owned(), "at most 8 go in a row"),
        ("§\n".repeat(1000), "and 1 more"),
    ] {
        sandbox.write("g.gram", text);
        sandbox.run(&["check", "g.gram"]).complains(2, &[message]);
    }
}

#[test]
fn a_course_file_is_weighed_before_it_is_spelled_out() {
    let (letters, states) = (numbered(400, "a@,") + "a", numbered(400, "@,") + "0");
    for (name, text) in [
        ("m.fa", format!("start 0\naccept 1\n0 {letters} {states}")),
        ("m.pda", format!("start 0\naccept 0\n0 {letters} ε -> 0{}", " A".repeat(400))),
        ("m.pda", format!("start 0\naccept 0\n0 a ε -> 0{}", " A".repeat(4000))),
        ("m.tre", "a|".repeat(1000) + "a"),
        ("m.cfg", format!("S ->{}", " a".repeat(20_000))),
        ("m.re", format!("a{}", "\n".repeat(100_000))),
    ] {
        let sandbox = Sandbox::with(&[(name, &text)]);
        let words = ["words", name, "--max-length", "0", "--limit", "steps=100000"];
        sandbox.run(&words).complains(2, &["--limit steps="]);
    }
    Sandbox::with(&[("m.cfg", "S -> [a-z] | [A-Z]")])
        .run(&["words", "m.cfg", "--limit", "rules=50"])
        .complains(2, &["--limit rules="]);
    Sandbox::with(&[("m.cfg", &format!("{}S -> a", "title\n".repeat(20_000)))])
        .run(&["words", "m.cfg"])
        .complains(0, &["and at least 9900 more"]);
}

#[test]
fn the_tokens_of_a_parsed_text_count_as_steps() {
    let sandbox = Sandbox::with(&[("g.gram", "pub rule s = \"a\"*;"), ("text", &"a".repeat(1000))]);
    sandbox.run(&["parse", "g.gram", "text", "--limit", "steps=10000"]).exits(0);
    sandbox.run(&["parse", "g.gram", "text", "--limit", "steps=9999"]).complains(2, &["--limit steps="]);
}
