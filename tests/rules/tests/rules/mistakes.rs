//! The messages for faulty grammars.

use std::path::Path;

use syntagme_compiler::Builder;

/// The report on a grammar, with `test.gram` for its path.
fn report(name: &str, text: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.gram"));
    std::fs::write(&path, text).unwrap();
    let report = Builder::new().generate(&path).err().map(|error| error.to_string()).unwrap_or_default();
    report.replace(path.to_str().unwrap(), "test.gram")
}

/// Each error's line and message.
fn errors(name: &str, text: &str) -> Vec<String> {
    let report = report(name, text);
    let lines: Vec<&str> = report.lines().collect();
    let error = |pair: &[&str]| {
        let message = pair[0].strip_prefix("error: ")?;
        Some(format!("{}: {message}", pair[1].split(':').nth(1).unwrap_or("-")))
    };
    lines.windows(2).filter_map(error).collect()
}

#[test]
fn a_mistake_has_its_file_line_and_snippet() {
    let expected = "\
error: there is no rule or token `Nmae`
 --> test.gram:2:22
  |
2 | pub rule start = \"é\" Nmae;
  |                      ^^^^
  |
  = help: did you mean `Name`?";
    assert_eq!(report("snippet", "token Name = r\"[a-z]+\";\npub rule start = \"é\" Nmae;"), expected);
}

#[test]
fn all_mistakes_are_reported_at_once() {
    let text = r#"token Digits = r"[0-9]*";
token Word = r"[a-z";
#[priorty(2)] token Other = "o";
skip Space = " ";
rule first = Digits Space
pub rule second -> u8 {
    a:first a:missing => 1,
    "x" "y",
    "z" => 2
    "w" => 3,
    #[prec(Nowhere)] list<first> => 4,
}
rule second = "v" => 5;
"#;
    let found = errors("all", text);
    let lines: Vec<&str> = found.iter().map(|error| error.split(':').next().unwrap()).collect();
    assert_eq!(lines, ["1", "2", "3", "5", "6", "7", "7", "8", "10", "11", "11", "13", "13"], "{found:#?}");
}

#[test]
fn each_mistake_names_its_cause() {
    for (text, expected) in [
        ("pub rule l = i | i l; rule i = \"a\"?;", "`l` can be rewritten to just itself"),
        ("pub rule l = (\"a\"?)*;", "this repeats something that can be empty"),
        ("pub rule a = b; rule b = \"(\" b \")\";", "`b` matches no input"),
        ("pub rule a = f<\"x\">; rule f<X> = X | f<(X X)>;", "the arguments of `f` grow too long"),
        ("pub rule a { \"x\" => 1 }", "`a` has no type, so it cannot have actions"),
        (
            "pub rule a -> u8 { x:(\"x\" | \"y\" \"z\") => 1 }",
            "the choices of `(\"x\" | \"y\" \"z\")` have values of different types",
        ),
        ("rule a = \"x\";", "the grammar has no entry point"),
        ("pub rule a = \"\\d\";", "this string has an escape that Rust does not know"),
        ("pub rule a = (\"x\";", "this `(` is never closed"),
        ("pub rule a = [\"x\"];", "expected a symbol, found `[`"),
        ("import \"absent.gram\";", "cannot read"),
        ("pub rule a = b<>; rule b = \"x\";", "expected a symbol, found `>`"),
        ("token N -> u8 r\"[0-9]\"; pub rule a = N;", "expected `=`, found `r\"[0-9]\"`"),
        ("token N = r“(é\"; pub rule a = N;", "invalid regular expression: unclosed group"),
        ("subpattern d = \"1\"; subpattern d = \"2\"; pub rule a = r\"(?&d)\";", "`d` is declared twice"),
        ("limit depth 1; limit depth 2; pub rule a = \"x\";", "a grammar has only one `limit depth`"),
        ("extern T { A = T::A; } token B; pub rule a = A B;", "`token` and `skip` cannot go with `extern`"),
        ("extern T { #[pop] A = T::A; } pub rule a = A;", "an `extern` token has no attribute `pop`"),
        ("pub rule a = \"x\"; rule _b = _b | \"x\";", "`_b` can be rewritten to just itself"),
        (
            "#[push(m)] token A = \"'\"; #[mode(m)] #[pop] token B = \"'\"; pub rule a = A \"'\";",
            "`\"'\"` could be `A` or `B`",
        ),
        ("pub rule s = a | b; rule a = \"n\"; rule b = \"n\";", "`s` is ambiguous"),
    ] {
        let found = errors("cause", text);
        assert!(found.len() == 1 && found[0].starts_with(&format!("1: {expected}")), "{text}: {found:?}");
    }
}

#[test]
fn habits_from_other_notations_get_help() {
    for (text, help) in [
        ("a = \"x\";", "write `rule name = a | b;`"),
        ("pub rule a -> \"x\" | \"y\";", "write `rule name = a | b;`"),
        ("pub rule a -> u8 { <x:\"a\"> => 1 }", "a value is bound with `name:symbol`"),
        ("pub rule a -> u8 { \"a\" { 1 } }", "an action follows `=>`"),
        ("pub rule a = \"-\" a #[greedy];", "an attribute goes before its alternative"),
        ("pub rule a = list(\"x\", \",\");", "arguments go in angle brackets"),
        ("pub rule a { \"x\", /// why\n}", "`///` documents what follows it"),
        ("pub rule a = \"x\" EOF;", "an entry point reads the whole text"),
        ("#[tree] pub rule a = (mut *:\"x\")?;", "expected a symbol, `|` or `)`, found `:`"),
        ("pub rule a = \"x\" => 1;", "found `=>`"),
        ("pub rule a = \"x\" ~ \"y\";", "need nothing between them"),
        ("pub rule a = \"x\"{2,3};", "write `x x x?`"),
        ("pub rule a = \"\";", "the empty sequence is written `()`"),
        ("pub rule a { | \"x\" }", "commas separate alternatives"),
        ("pub #[tree] rule a = \"x\";", "an attribute goes before `pub`"),
        ("pub enum Tree { Leaf }", "Rust items go in a Rust file"),
        ("left \"+\";", "inside `precedence"),
        ("pub rule a -> u8 { type:\"x\" => 1 }", "`type` is a keyword of Rust"),
        ("pub rule a -> u8 { b => f($1) }", "without `$1` or `<>`"),
        ("pub rule a -> u8 { b => f(1, <>) }", "without `$1` or `<>`"),
        ("token A = [0-9]+;", "is a raw string"),
        ("token A = r\"{digit}+\";", "write `(?&name)` for `{name}`"),
        ("token A = r\"+\";", "write it as a literal: \"+\""),
        (r#"skip S = " +"; pub rule a = "x" | "x";"#, "looks like a regular expression"),
        (r#"skip S = r"\s+"; pub rule a = "\n" b;"#, r#""\n" is skipped wherever more blanks touch it"#),
        ("token A = Digit+;", "declare `subpattern Digit"),
        ("token A = r\"a\"+;", "go inside one regular expression"),
        (r#"token S = r"\"[^\"]*\"";"#, "holds a quote is written r#"),
        (r#"token S = r""[^"]*"";"#, "holds a quote is written r#"),
        (r#"rule op = "+" | "*"; pub rule a = a op a | "x";"#, "precedence does not reach into `op`"),
    ] {
        let report = report("habit", text);
        assert!(report.contains(help), "{text}: {report}");
    }
}

#[test]
fn only_the_first_hundred_errors_are_shown() {
    let rules: String = (0..3000).map(|rule| format!("pub rule rule{rule} = missing{rule};\n")).collect();
    let report = report("many", rules);
    assert_eq!(report.matches("there is no rule").count(), 100);
    assert!(report.ends_with("errors not shown: 2900"), "{report}");
}

#[test]
fn a_long_line_is_cut_and_keeps_its_columns() {
    let rules: String =
        (0..100).map(|rule| format!("/*{}*/ pub rule r{rule} = m{rule};", "é".repeat(3000))).collect();
    let report = report("long", &rules);
    assert!(report.len() < 100_000, "{}", report.len());
    for rule in [0, 57, 99] {
        let column = rules[..rules.find(&format!("m{rule};")).unwrap()].chars().count() + 1;
        assert!(report.contains(&format!("`m{rule}`\n --> test.gram:1:{column}\n")), "{report}");
    }
}

#[test]
fn far_places_on_one_line_each_keep_their_column() {
    for (first, second) in [(1000, 30_100), (301, 20_000)] {
        let (head, gap) = ("pub rule a", second - first - " = \"x\";".len());
        let text = format!("{head:>first$} = \"x\";{head:>gap$} = \"y\";");
        let report = report("far", text);
        let columns: Vec<usize> =
            report.lines().filter_map(|line| line.split_once("test.gram:1:")?.1.parse().ok()).collect();
        assert_eq!(columns, [second, first], "{report}");
    }
}

#[test]
fn deep_nesting_is_refused() {
    for (open, close) in [("(", ")"), ("f<", ">"), ("(", ")???")] {
        let text = format!("pub rule a = {}\"x\"{};", open.repeat(50_000), close.repeat(50_000));
        assert_eq!(errors("deep", &text), ["1: this nests more than 100 deep"], "{open}");
    }
    let piled = format!("pub rule a = \"x\"{};", "?".repeat(50_000));
    assert_eq!(errors("deep", &piled), ["1: too many of `?`, `*` and `+` pile up here"]);
}

#[test]
fn files_saved_in_ordinary_ways_read_alike() {
    let clean = "// é\npub rule a -> u8 {\n    \"é\" => 1,\n}\n";
    let generate = |bytes: &[u8]| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("saved.gram");
        std::fs::write(&path, bytes).unwrap();
        Builder::new().generate(path).unwrap()
    };
    let utf16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(clean.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let pasted = clean.replace("\"é\"", "“é”").replace("->", "→").replace("=>", "⇒").replace(' ', "\u{a0}");
    let windows: Vec<u8> = clean.replace('\n', "\r\n").chars().map(|it| it as u8).collect();
    for variant in [&utf16, pasted.as_bytes(), &windows, format!("\u{feff}{}", clean.trim_end()).as_bytes()] {
        assert!(generate(variant) == generate(clean.as_bytes()));
    }
}

#[test]
fn a_token_cannot_be_both_sides_of_brackets() {
    let text = r#"token Line = "\n"; token In; token Out;
indentation { newline Line; indent In; dedent Out; brackets "|" "|"; }
pub rule start = "|" "|" Line In Out;"#;
    assert_eq!(errors("same_brackets", text), ["2: `\"|\"` cannot both open and close brackets"]);
}

#[test]
fn modes_have_a_limit() {
    let is_refused = |count: usize| {
        let modes: String = (1..count).map(|mode| format!(", m{mode}")).collect();
        report("modes", format!("#[mode(main{modes})] token A = \"a\"; pub rule start = A;"))
            .contains("at most 1000 modes")
    };
    assert_eq!([1000, 1001, 70_000].map(is_refused), [false, true, true]);
}

/// No signature could fill it in, so rustc is to ask for it on a line that leads to the grammar.
#[test]
fn a_lifetime_that_an_entry_hides_beside_a_context_is_left_to_rustc() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hidden.gram");
    std::fs::write(&path, "context cx: u8;\npub rule a -> Hider { \"a\" => todo!() }").unwrap();
    let code = Builder::new().generate(&path).unwrap();
    let lines = Vec::from_iter(code.lines().filter(|line| line.contains("Hider")));
    assert!(lines.len() >= 3 && lines.iter().all(|line| line.ends_with("hidden.gram:2")), "{lines:#?}");
    assert!(!code.contains("Borrowing"));
}

#[test]
fn descent_says_why_it_cannot_be_forced() {
    let text = format!("engine descent; limit parser_states 45; pub rule s = {};", "\"a\" ".repeat(36));
    let reason =
        "-: the descent engine cannot parse this grammar: its normal form needs more than 45 parser states";
    assert_eq!(errors("forced", &text), [reason]);
}
