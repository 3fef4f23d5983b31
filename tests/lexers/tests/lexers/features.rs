//! What each feature of a token definition means.

use crate::brute_force::BruteForce;
use crate::subject::Subject;

/// What a lexer with one pattern matches at the start of the input.
fn first(regex: &str, input: &str) -> String {
    let subject = Subject::interpreted(&format!(r##"token T = r#"{regex}"#;"##));
    let lexeme = subject.lex(input.as_bytes())[0];
    input[..if lexeme.kind == 0 { lexeme.end } else { 0 }].into()
}

#[test]
fn laziness_shortens_only_its_own_repetition() {
    for (regex, input, token) in [
        ("<<.*?>>", "<<a>>>", "<<a>>"),
        ("a+?", "aaa", "a"),
        ("a{2,4}?b?", "aaab", "aa"),
        ("ab??c?", "abc", "a"),
        ("(?U)<.*>", "<a><b>", "<a>"),
        ("(?U)<.*?>", "<a><b>", "<a><b>"),
        ("'.*?'(i|im)", "'a'im'b'im", "'a'im"),
        ("'.*?'[a-z]*", "'a'bc'd'", "'a'bc"),
        (r"/|/\*.*?\*/", "/* a */ */", "/* a */"),
        ("a(.*?b)?", "axbxb", "axb"),
        ("a.*?b|a.*c", "abcbc", "abcbc"),
        ("(<.*?>)+", "<a><b>c>", "<a><b>"),
        ("<.*?:.*?>", "<a>:b:>c>", "<a>:b:>"),
        ("(?m)#(?s:.*?)$", "#a\nb", "#a"),
    ] {
        assert_eq!(first(regex, input), token, "{regex}");
    }
}

#[test]
fn every_flag_works() {
    for (regex, input, token) in [
        ("(?i)é+k", "éÉ\u{212A}", "éÉ\u{212A}"),
        ("a(?i:b)c", "aBC", ""),
        ("(?s).+", "a\nb", "a\nb"),
        (".+", "a\r\nb", "a\r"),
        ("(?R).+", "a\r\nb", "a"),
        ("(?x) a b # comment", "ab", "ab"),
        (r"(?-u)\w+", "aé", "a"),
        (r"(?m)a$\n^b", "a\nb", "a\nb"),
        (r"a$\nb", "a\nb", ""),
        (r"[\w&&[^b]--c]+", "adc", "ad"),
    ] {
        assert_eq!(first(regex, input), token, "{regex}");
    }
}

#[test]
fn every_anchor_works_before_within_and_after_a_token() {
    let words = [r"\b", r"\B", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}"];
    let words = words.iter().flat_map(|look| [format!("(?u:{look})"), format!("(?-u:{look})")]);
    let letters = ["a", "é", "€", "\n", "\r"];
    for look in words.chain([r"\A", r"\z", "(?m:^)", "(?m:$)", "(?Rm:^)", "(?Rm:$)"].map(String::from)) {
        for regex in [format!("{look}."), format!(".{look}."), format!(".{look}")] {
            let source = format!(r#"token T = r"(?s){regex}"; #[priority(-1)] token Any = r"(?s).";"#);
            let subject = Subject::interpreted(&source);
            let brute_force = BruteForce::new(&subject.spec);
            for (a, b) in letters.iter().flat_map(|a| letters.map(|b| (a, b))) {
                crate::random::check(&subject, &brute_force, format!("{a}{b}{a}").as_bytes());
            }
        }
    }
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    assert_eq!(Subject::named("json").show("\u{FEFF}[\u{FEFF}"), "Open([) Unrecognised(\u{FEFF})");
    assert_eq!(
        Subject::named("word_boundaries").show("\u{FEFF}#a\n\u{FEFF}"),
        "Directive(#a) Any(\n) Any(\u{FEFF})"
    );
    assert_eq!(Subject::named("indentation").show("\u{FEFF} a"), "Indent() Name(a) Newline() Dedent()");
    assert_eq!(Subject::named("names_in_bytes").lex("\u{FEFF}".as_bytes())[0].kind, 4);
}

#[test]
fn an_error_covers_what_could_still_have_been_a_token() {
    assert_eq!(
        Subject::named("json").show("tru[\"a\\x"),
        "Unrecognised(tru) Open([) Unrecognised(\"a\\) Unrecognised(x)"
    );
}

#[test]
fn keywords_are_told_from_the_names_around_them() {
    let names = Subject::named("names");
    assert_eq!(
        names.show("if iff i été étés u8 u8'a' L"),
        "If(if) Name(iff) Name(i) Summer(été) Name(étés) U8(u8) Prefixed(u8'a') Name(L)"
    );
    assert_eq!(names.show("SeLect ſelect IF"), "Select(SeLect) Name(ſelect) Name(IF)");
    let longest = "functionalities__";
    for length in 1..=longest.len() {
        let name = [(8, "Eight"), (9, "Nine"), (15, "Fifteen"), (16, "Sixteen")]
            .iter()
            .find(|known| known.0 == length);
        let word = &longest[..length];
        for padding in [0, 20, 100] {
            assert_eq!(
                names.show(word.to_owned() + &" ".repeat(padding)),
                format!("{}({word})", name.map_or("Name", |known| known.1))
            );
        }
    }
}

#[test]
fn thousands_of_keywords_take_no_states() {
    let words: Vec<String> = (0..2000u32)
        .map(|number| format!("k{:x}", number.wrapping_mul(2_654_435_761)).repeat(1 + number as usize % 6))
        .collect();
    let source: String =
        words.iter().map(|word| format!("#[ignore_case] token K{word} = {word:?};\n")).collect();
    let subject = Subject::interpreted(&(source + r#"token Name = r"[a-zA-Z0-9]+"; skip Space = " ";"#));
    assert_eq!(subject.lexer.state_count(), 3);
    let kinds = subject
        .lex(words.join(" ").to_uppercase().as_bytes())
        .into_iter()
        .step_by(2)
        .map(|lexeme| lexeme.kind);
    assert!(kinds.eq(0..2000));
}

#[test]
fn a_closer_repeats_part_of_its_opener() {
    let closers = Subject::named("closers");
    assert_eq!(
        closers.show("[==[ ]] ]=] ]==]x [=x"),
        "Long([==[ ]] ]=] ]==]) Name(x) Bracket([) Unrecognised(=) Name(x)"
    );
    assert_eq!(closers.show("--[[ a\n]] b --[= c\nd"), "Name(b) Name(d)");
    assert_eq!(closers.show("--[[ a ]] b\nc"), "Name(c)", "the line comment is longer");
    assert_eq!(closers.show(r###"br##"a"#"## r"" r"###), r###"Raw(br##"a"#"##) Raw(r"") Name(r)"###);
    assert_eq!(closers.show("<<-ÉOF\nEOF ÉOF a"), "Here(<<-ÉOF\nEOF ÉOF) Name(a)");
    assert_eq!(closers.show("$a$ $$ $a$$$$$"), "Dollars($a$ $$ $a$) Dollars($$$$)");
    assert_eq!(closers.show("a --[=[ b ]]\nc"), "Name(a) Unclosed(--[=[ b ]]\nc)");
}

#[test]
fn half_a_character_does_not_settle_trailing_context() {
    let subject = Subject::interpreted("// Reads bytes.\n#[not_followed_by(\"é\")] token A = \"a\";");
    let automaton = syntagme::__private::scan::Automaton::new(subject.lexer.tables());
    assert!(automaton.is_open(b"a\xC3", 0, 0));
    assert!(!automaton.is_open(b"a\xC3\xA9", 0, 0));
}

#[test]
fn modes_nest() {
    let subject = Subject::named("interpolation");
    assert_eq!(
        subject.show(r#""a {"b{c}"} d" (* e (* f *) *) g"#),
        r#"Quote(") Text(a ) Open({) Quote(") Text(b) Open({) Name(c) Close(}) Unquote(") Close(}) Text( d) Unquote(") Name(g)"#
    );
    assert_eq!(subject.show("} a (* (* *)"), "Close(}) Name(a) Unclosed()");
}

#[test]
fn layout_ignores_brackets_blank_lines_and_comments() {
    let show = |input| Subject::named("indentation").show(input).replace(['\r', '\n'], "").replace("()", "");
    assert_eq!(
        show("\n # x\na (\n b\n)\r\n\r\n\tc\n   # y\n        d\n"),
        "Name(a) Open( Name(b) Close) Newline Indent Name(c) Newline Name(d) Newline Dedent"
    );
    assert_eq!(
        show("a\n    b\n  c\nd"),
        "Name(a) Newline Indent Name(b) Newline BadDedent Name(c) Newline Dedent Name(d) Newline"
    );
    assert_eq!(show(" # only a comment"), "");
}

#[test]
fn subpatterns_nest_and_leave_group_numbers_alone() {
    let subject = Subject::interpreted(
        r#"subpattern digit = r"[0-9]"; subpattern pair = r"((?<it>(?&digit))|x){2}"; token T = r"(?&pair)(=*)[(?&]" until "$1.";"#,
    );
    assert_eq!(subject.show("1x==&=.==."), "T(1x==&=.==.)");
}

#[test]
fn free_spacing_neither_enters_nor_leaves_a_subpattern() {
    let subject = Subject::interpreted(
        r#"subpattern gap = " #"; subpattern word = r"(?x) a b # two letters"; token T = r"(?x) (?&word) (?&gap) (?&word)";"#,
    );
    assert_eq!(subject.show("ab #ab"), "T(ab #ab)");
}

#[test]
fn free_spacing_comments_hide_brackets_and_subpatterns() {
    for (regex, text) in [
        ("(?x) # [\n (?&d)", "1"),
        ("(?x) (?&d) # (?&missing), (?& and \\\n (?&d)", "12"),
        ("(?x) [a # ] (?&missing)\n (?&] (?&d)", "&1"),
        ("(?x) [ ^ ] (?&missing) ] (?&d)", "a1"),
        ("(?ix: a # )\n (?i) )#(?&d)", "A#1"),
        ("((?x) a )#(?&d)", "a#1"),
        ("(?x) (?-x:#(?&d)) # [\n (?i-x)#(?&d)", "#1#2"),
        ("(?x) \\# (?&d) (?&commented)", "#1a2"),
    ] {
        let commented = "(?x) ( ?: a ) # [ (\n (?&d) # (?&commented)";
        let subject = Subject::interpreted(&format!(
            r#"subpattern d = r"[0-9]"; subpattern commented = r"{commented}"; token T = r"{regex}";"#
        ));
        assert_eq!(subject.show(text), format!("T({text})"), "{regex}");
    }
}
