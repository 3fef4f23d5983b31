//! No verb silently loses a flag, a look-ahead or a token that depends on the parser.

use crate::common::Sandbox;

const NOT: &str = r#"pub rule s = !("a") x | "a" "c"; rule x = ("a" | "b") "d";"#;
const FLAG: &str =
    r#"pub rule s = "i" e[+In] | "o" e; rule e[In] { "a", #[when(In)] "b" e, #[when(!In)] "c" }"#;
const LINE: &str = r#"skip Space = r"\s+"; #[implied(line_break, end)] token Auto;
    pub rule s = ("r" (same_line "a")? Auto | "a" "b")*;"#;
const AHEAD: &str =
    r#"pub rule s = &(x "c") x "c" | y "d"; rule x = "a" | "(" x ")"; rule y = "a" | "(" y ")";"#;

fn sandbox() -> Sandbox {
    Sandbox::with(&[("not.gram", NOT), ("flag.gram", FLAG), ("line.gram", LINE), ("ahead.gram", AHEAD)])
}

#[test]
fn the_interpreter_gives_the_verdicts_of_the_parser() {
    let sandbox = sandbox();
    for (file, accepted, rejected) in [
        ("not.gram", "bd", "ad"),
        ("flag.gram", "iba", "oba"),
        ("line.gram", "r a\nr\na b", "r\na"),
        ("ahead.gram", "((a))c", "((a)c"),
    ] {
        for options in [&[][..], &["--all"], &["--method", "cyk"]] {
            let run = |text| sandbox.run(&[&["parse", file, "--text", text], options].concat());
            let shown = run(accepted).exits(0);
            assert!(options.contains(&"cyk") || !shown.contains("e_2"), "{shown}");
            run(rejected).exits(1);
        }
    }
}

#[test]
fn flags_and_restrictions_are_kept_in_words_conversions_and_comparisons() {
    let sandbox = sandbox();
    for (name, expression) in [("not", "ac|bd"), ("flag", "ib*a|oa|oc")] {
        sandbox.write("same.re", expression);
        let words = |file: &str| sandbox.run(&["words", file, "--max-length", "4"]).exits(0).replace(' ', "");
        let file = format!("{name}.gram");
        sandbox.run(&["equiv", &file, "same.re"]).exits(0);
        for (form, made) in [("gram", "made.gram"), ("grammar", "made.cfg"), ("cnf", "made.cfg")] {
            sandbox.write(made, sandbox.run(&["convert", &file, "--to", form]).exits(0));
            assert_eq!(words(made), words("same.re"), "{name} as {form}");
        }
    }
}

#[test]
fn what_only_a_text_can_settle_is_kept_with_a_warning_or_refused() {
    let sandbox = sandbox();
    for (file, marker) in [("line.gram", "same_line"), ("ahead.gram", "&(…)")] {
        let outcome = sandbox.run(&["convert", file, "--to", "cnf"]);
        assert!(outcome.stdout.contains(marker), "{}", outcome.stdout);
        outcome.complains(0, &["depend on the text"]);
        sandbox.run(&["equiv", file, file]).complains(2, &["cannot be compared"]);
    }
}

#[test]
fn pictures_and_reports_show_the_devices() {
    let sandbox = sandbox();
    for (file, shown) in [
        ("not.gram", &["!("][..]),
        ("flag.gram", &["e[+In]", "when In", "when !In"]),
        ("line.gram", &["same_line"]),
        ("ahead.gram", &["&amp;(x"]),
    ] {
        sandbox.run(&["report", file, "-o", "page.html"]).exits(0);
        let (page, picture) = (sandbox.read("page.html"), sandbox.run(&["draw", file]).exits(0));
        let diagrams = page.split_once("id=\"rule-0\"").unwrap().1;
        assert!(shown.iter().all(|it| picture.contains(it) && diagrams.contains(it)), "{file}: {picture}");
    }
}

#[test]
fn a_tie_that_the_parser_meets_stops_every_verb() {
    let tie = r#"tokens contextual; token A = r"[ab]"; token B = r"[bc]"; pub rule s = "x" (A | B);"#;
    let sandbox = Sandbox::with(&[("tie.gram", tie)]);
    for verb in [&["check"][..], &["lex", "--text", "xb"], &["parse", "--text", "xb"]] {
        sandbox.run(&[verb, &["tie.gram"]].concat()).complains(2, &["both can take part after `x`"]);
    }
}

#[test]
fn tokens_that_are_only_a_guess_get_a_warning() {
    let sandbox = Sandbox::with(&[
        ("rust.gram", r#"token A = r"[ab]"; #[when(|_| true)] token B = r"[ab]"; pub rule s = A | B;"#),
        ("open.gram", r#"#[contextual] token Two = "aa"; pub rule s = s s | "a" | "b" Two;"#),
    ]);
    for verb in ["lex", "parse"] {
        sandbox.run(&[verb, "rust.gram", "--text", "a"]).complains(0, &["each counts as false"]);
        sandbox.run(&[verb, "open.gram", "--text", "aa"]).complains(0, &["the tokens depend on the parser"]);
    }
}
