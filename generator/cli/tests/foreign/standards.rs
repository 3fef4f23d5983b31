//! ABNF, and the EBNF of the W3C and of ISO.

use std::collections::BTreeSet;

use crate::common::Sandbox;
use crate::{assert_language, convert, texts, verdicts};

/// As in RFC 8259, blanks belong to the punctuation, so the rules themselves are ambiguous.
pub const JSON: &str = r#"text   = gap datum gap
gap    = *(SP / HTAB / CR / LF)
comma  = gap "," gap
datum  = %s"true" / %s"false" / %s"null" / number / string / list / table
list   = gap "[" gap [datum *(comma datum)] gap "]" gap
table  = gap "{" gap [pair *(comma pair)] gap "}" gap
pair   = string gap ":" gap datum
number = ["-"] ("0" / %x31-39 *DIGIT) ["." 1*DIGIT] ["e" ["+" / "-"] 1*DIGIT]
string = DQUOTE *(plain / "\" escape) DQUOTE
plain  = %x20-21 / %x23-5B / %x5D-10FFFF  ; all but controls, " and \
escape = DQUOTE / "\" / "/" / %s"b" / %s"f" / %s"n" / %s"r" / %s"t" / %s"u" 4HEXDIG
"#;

pub const W3C: &str = r#"/* Tags. */
[1] element ::= '<' Name '>' (Text | element | Note)* '</>'   [ wfc: Closed ]
[2] Name    ::= ([a-z#xC0-#xD6]+) - 'xml'
[3] Text    ::= '"' [^"<]* '"'
[4] Note    ::= '<!' ([#x20-#x7E]* - ([#x20-#x7E]* '!>' [#x20-#x7E]*)) '!>'
"#;

pub const ISO: &str = r#"(* Sums (* of codes *). *)
sum = code, {"+", code} | "(", sum, ")";
code = 2 * letter, [zero digit], {digit - zero digit}-;
zero digit = "0";
digit = zero digit | "1" | "2";
letter = "A" | 'B'.
"#;

#[test]
fn blanks_in_every_gap_become_a_skip() {
    assert!(convert("g.abnf", JSON).exits(0).contains("skip Gap"));
    assert_language(
        "g.abnf",
        JSON,
        &[" [ 1 , {\"a\" : -2.5E3} ] ", "\"\\u00e9\""],
        &["[1 2]", "- 1", "01", "TRUE", ""],
    );
}

#[test]
#[ignore = "needs JSONTestSuite"]
fn json_passes_its_suite() {
    let folder = std::env::var("SYNTAGME_JSON_SUITE").expect("SYNTAGME_JSON_SUITE names the suite's folder");
    let sandbox = Sandbox::with(&[("g.abnf", JSON)]);
    for (prefix, is_valid) in [("y_", true), ("n_", false)] {
        let reports =
            sandbox.shell(&format!("syntagme parse g.abnf --json --quiet '{folder}'/{prefix}*")).stdout;
        let reports = Vec::from_iter(
            reports.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()),
        );
        assert!(reports.len() > 90);
        reports.iter().for_each(|report| assert_eq!(report["accepted"] == true, is_valid, "{report}"));
    }
}

#[test]
fn exceptions_and_classes_keep_their_texts() {
    let accepted = ["<a></>", "<Àxml>\"b\"<! - ! ><!><c></></>"];
    assert_language("g.ebnf", W3C, &accepted, &["<xml></>", "<a>\"<\"</>", "<a><!!>!></>", "< a></>"]);
    assert_language("g.ebnf", ISO, &["AB1", "(AA012+BB2)"], &["A1", "AB0", "AB10", "AB1 + AB1"]);
}

#[test]
fn what_a_course_would_misread_is_read_as_the_standard() {
    for extension in ["ebnf", "bnf", "cfg"] {
        let name = &format!("g.{extension}");
        assert_language(name, "Name ::= \"x\" | [#xC0-#xD6]", &["x", "Ç"], &["", "×"]);
        assert_language(name, "Text ::= [^<>]*", &["", "a b"], &["<"]);
        assert_language(name, "byte = 1*3digit", &["1", "255"], &["", "1000"]);
        assert_language(name, "greeting = \"hi\" / \"hello\"", &["hi", "Hello"], &["hi/hello"]);
        assert_language(name, "three = 3 * \"A\";", &["AAA"], &["AA", "3*A"]);
        assert_language(name, "zero digit = \"0\" ;", &["0"], &[""]);
    }
}

#[test]
fn a_courses_grammar_stays_one() {
    for text in [
        "e = e / t | t",
        "e = e * t",
        "s ::= \"if\" e [ \"else\" s ]",
        "s ::= a [s]\na ::= \"x\"",
        "n ::= [a-z]+",
    ] {
        let report = Sandbox::with(&[("g.ebnf", text)]).run(&["check", "g.ebnf", "--json"]).stdout;
        assert!(report.contains("context-free grammar"), "{text}: {report}");
    }
}

#[test]
fn a_paste_from_an_rfc_reads() {
    let text = "   pair = key \"=\"\n\n\nAuthor              Standards Track            [Page 7]\n\x0C\nRFC 9999            Pairs            May 2020\n\n\n          value\n   key = 1*ALPHA\n   value = key\n   value =/ 0<key> / %d48.49\n";
    assert_eq!(convert("g.abnf", text).stderr, "");
    assert_language("g.abnf", text, &["a=b", "a=", "a=01"], &["a", "a=0"]);
}

#[test]
fn curly_quotes_read_as_straight_ones() {
    for (name, text) in
        [("g.abnf", "a = %s“x” / “1”"), ("g.w3c", "a ::= “x” | ‘1’"), ("g.ebnf", "an a = “x” | ’1’;")]
    {
        assert_language(name, text, &["x", "1"], &["X", "“x”"]);
    }
    assert_language("g.w3c", "a ::= '“' \"’\"", &["“’"], &[""]);
}

#[test]
fn what_cannot_be_kept_is_warned_of() {
    for (name, text, message, place) in [
        ("g.abnf", "a = \"x\" <any text>", "description in words", "g.abnf:1:9"),
        ("g.abnf", "a = \"x\" other", "`other` has no rule", "g.abnf:1:9"),
        ("g.abnf", "a = \"x\"\nb \"y\"", "part of no rule", "g.abnf:2:1"),
        ("g.w3c", "a ::= ('(' a ')')? - '()'", "exception is left out", "g.w3c:1:20"),
        ("g.w3c", "a ::= [ \\t]", "backslash", "g.w3c:1:7"),
    ] {
        convert(name, text).complains(0, &[message, place]);
    }
    convert("g.abnf", "a = \"x\"\nA = \"y\"").complains(2, &["defined twice", "g.abnf:2:1"]);
    convert("g.abnf", "a = 3*2\"x\"").complains(2, &["least count", "g.abnf:1:5"]);
    convert("g.abnf", "a = 4000000000\"x\" / \"(\" a").complains(2, &["limit reached"]);
}

enum Term {
    Text(&'static str),
    Either,
    Rule(usize),
    Both(Box<[Term; 2]>),
    Choice(Box<[Term; 2]>),
    Repeat(Box<Term>, usize, usize),
}

const LONGEST: usize = 5;

impl Term {
    /// It names only later rules.
    fn random(random: &mut fastrand::Rng, rule: usize, depth: usize) -> Self {
        let choice = random.usize(..if depth == 0 { 4 } else { 10 });
        let mut part = || Self::random(random, rule, depth.saturating_sub(1));
        match choice {
            4..=6 => Self::Both(Box::new([part(), part()])),
            7 | 8 => Self::Choice(Box::new([part(), part()])),
            9 => Self::Repeat(
                Box::new(Self::Both(Box::new([Self::Text("a"), part()]))),
                random.usize(..2),
                [2, LONGEST][random.usize(..2)],
            ),
            0 | 1 if rule < 3 => Self::Rule(random.usize(rule + 1..4)),
            2 => Self::Either,
            _ => Self::Text(["a", "b", "ab", "ba"][random.usize(..4)]),
        }
    }

    fn written(&self) -> String {
        match self {
            Self::Text(text) => format!("%s\"{text}\""),
            Self::Either => "%x61-62".to_owned(),
            Self::Rule(rule) => format!("r{rule}"),
            Self::Both(parts) => format!("({} {})", parts[0].written(), parts[1].written()),
            Self::Choice(parts) => format!("({} / {})", parts[0].written(), parts[1].written()),
            Self::Repeat(item, min, LONGEST) => format!("({min}*{})", item.written()),
            Self::Repeat(item, min, max) => format!("({min}*{max}{})", item.written()),
        }
    }

    fn texts(&self, rules: &[BTreeSet<String>]) -> BTreeSet<String> {
        let joined = |left: &BTreeSet<String>, right: &BTreeSet<String>| {
            let all = left.iter().flat_map(|left| right.iter().map(move |right| format!("{left}{right}")));
            all.filter(|text| text.len() <= LONGEST).collect()
        };
        match self {
            Self::Text(text) => [text.to_string()].into(),
            Self::Either => ["a", "b"].map(String::from).into(),
            Self::Rule(rule) => rules[*rule].clone(),
            Self::Both(parts) => joined(&parts[0].texts(rules), &parts[1].texts(rules)),
            Self::Choice(parts) => &parts[0].texts(rules) | &parts[1].texts(rules),
            Self::Repeat(item, min, max) => {
                let item = item.texts(rules);
                let powers =
                    std::iter::successors(Some([String::new()].into()), |power| Some(joined(power, &item)));
                powers.take(max + 1).skip(*min).flatten().collect()
            }
        }
    }
}

#[test]
fn the_choice_of_tokens_keeps_the_language() {
    let (mut random, texts) = (fastrand::Rng::with_seed(5234), texts("abc", LONGEST - 1));
    for _ in 0..std::env::var("GRAMMARS").map_or(20, |count| count.parse().unwrap()) {
        let mut rules = Vec::from_iter((0..4).map(|rule| Term::random(&mut random, rule, 2)));
        if random.u8(..4) > 0 {
            let opener = Term::Text(["a", "c"][random.usize(..2)]);
            let nested = Term::Both(Box::new([
                opener,
                Term::Both(Box::new([Term::Rule(0), Term::Rule(random.usize(1..4))])),
            ]));
            rules[0] = Term::Choice(Box::new([nested, Term::random(&mut random, 0, 2)]));
        }
        let mut derived = vec![BTreeSet::new(); 4];
        for _ in 0..4 + LONGEST {
            derived = rules.iter().map(|rule| rule.texts(&derived)).collect();
        }
        let grammar: String =
            rules.iter().enumerate().map(|(at, rule)| format!("r{at} = {}\n", rule.written())).collect();
        let verdicts =
            verdicts(&Sandbox::with(&[("g.abnf", &grammar)]), &["g.abnf", "--start", "r0"], &texts);
        assert_eq!(verdicts, Vec::from_iter(texts.iter().map(|text| derived[0].contains(text))), "{grammar}");
    }
}
