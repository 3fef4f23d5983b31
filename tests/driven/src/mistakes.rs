//! The messages for a misuse of these devices.

use syntagme_compiler::analysis;

use crate::analysed::check;

/// Rendered, and with the text that the first error underlines.
fn report(grammar: &str) -> (String, &str) {
    let (mut findings, checked) = check(grammar);
    analysis::finish(checked, &mut findings);
    let errors: Vec<_> = findings.diagnostics.iter().filter(|it| it.is_error()).collect();
    let underlined = match errors.first().and_then(|error| error.labels.first()).map(|label| label.place) {
        Some(syntagme_compiler::diagnostic::source::Place::File { start, end, .. }) => &grammar[start..end],
        _ => "",
    };
    (errors.iter().map(|error| error.render(&findings.sources, false)).collect(), underlined)
}

#[test]
fn a_tie_is_an_error_only_where_both_tokens_take_part() {
    let tokens =
        r#"tokens contextual; skip Space = " "; token Decimal = r"[0-9]+"; token Hex = r"[0-9A-F]+";"#;
    for engine in ["descent", "lr"] {
        let apart = format!(r#"engine {engine}; {tokens} pub rule s = "d" Decimal | "h" Hex"#);
        assert_eq!(report(&format!("{apart};")).0, "");
        let (message, _) = report(&format!(r#"{apart} | "any" "(" Decimal "," (Decimal | Hex) ")";"#));
        assert!(message.starts_with(r#"error: `Decimal` and `Hex` both match "0""#), "{message}");
        assert!(message.contains("both can take part after `any ( 0 ,`"), "{message}");
        let (message, _) = report(&format!("{apart} | Decimal | Hex;"));
        assert!(message.contains("both can take part at the start of a text"), "{message}");
    }
}

/// A grammar, what is underlined in it, and a part of the message.
const MISTAKES: &str = r##"
pub rule s = !(t) N; rule t = N;               ¦ t          ¦ `t` is a rule, and `!(…)` lists tokens
pub rule s = !N N;                             ¦ !          ¦ a look-ahead has brackets
pub rule s = !(N "x") N;                       ¦ "x"        ¦ `!(…)` lists single tokens
pub rule s = !(Space) N;                       ¦ Space      ¦ `Space` is skipped
pub rule s = !(N) N;                           ¦ s          ¦ `s` matches no input
pub rule s[A] { #[when(A)] N }                 ¦ s          ¦ `s` matches no input
pub rule s = &(N?) N | N N;                    ¦            ¦ this look-ahead can be empty
pub rule s = same_line* N;                     ¦            ¦ this repeats something that can be empty
pub rule s -> u8 { x:same_line N => 1 }        ¦ x          ¦ there is nothing to bind
pub rule s = t<t<N>>; rule t<X> = !(X) "1";    ¦            ¦ `X` stands for more than a token
pub rule s = t[+A]; rule t = N;                ¦ A          ¦ `t` has no flag `A`
pub rule s = t[A]; rule t[A] = N;              ¦            ¦ a flag has a sign
pub rule s = t[+A, ~A]; rule t[A] = N;         ¦ A          ¦ `A` is given twice
pub rule s = t[?A]; rule t[A] = N;             ¦ A          ¦ `s` has no flag `A`
pub rule s = N[+A];                            ¦            ¦ `N` is not a rule, so it has no flags
pub rule s[A, A] = N;                          ¦ A          ¦ `A` is declared twice
#[implied] token I = ";"; pub rule s = I;      ¦            ¦ `I` is implied, so it has no text
#[implied(newline)] token I; pub rule s = I;   ¦ newline    ¦ expected `line_break`
#[implied(always)] token I; pub rule s = I;    ¦            ¦ `always` needs `after(…)`
#[implied(after(Space))] token I; pub rule s = I; ¦ Space   ¦ `Space` is skipped
#[contextual] skip C = "#"; pub rule s = N;    ¦            ¦ the parser never expects it
#[when] token C = "#"; pub rule s = C;         ¦            ¦ expected a closure or a function
#[switch(m)] token C = "#"; pub rule s = C;    ¦ m          ¦ no token is in a mode `m`
may_end_in m; pub rule s = N;                  ¦ m          ¦ no token is in a mode `m`
limit look_ahead 0; pub rule s = N;            ¦ 0          ¦ expected a number from 1
pub rule s = t; #[recover] rule t = N;         ¦            ¦ `#[recover]` is for entry points
#[recover] pub rule s = error;                 ¦ s          ¦ only recovery uses an alternative with `error`
#[recover] pub rule s = N | error error;       ¦ error      ¦ at most one `error`
#[recover] pub rule s = N (error)?;            ¦ error      ¦ `error` must stand directly in an alternative
"##;

#[test]
fn each_mistake_is_named_and_has_its_place() {
    for line in MISTAKES.trim().lines() {
        let [grammar, place, part] = Vec::from_iter(line.split('¦').map(str::trim))[..] else {
            panic!("{line}")
        };
        let grammar = format!("skip Space = \" \"; token N = r\"[a-z]+\";\n{grammar}");
        let (message, underlined) = report(&grammar);
        assert!(message.contains(part) && message.contains("test.gram:2:"), "{line}\n{message}");
        assert!(place.is_empty() || place == underlined, "{line}\n{message}");
    }
}
