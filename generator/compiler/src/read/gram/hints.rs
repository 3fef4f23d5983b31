//! Help for what people bring from other notations.

use proc_macro2::Delimiter;

use crate::diagnostic::Diagnostic;
use crate::read::input::Input;
use crate::read::token::{Kind, Token};

pub const RULE: &str = "write `rule name = a | b;`, or `rule name -> Type { a => value, … }`";
pub const TOKEN: &str =
    "write `token Name = r\"…\";`, `token Name -> Type = r\"…\";` or `skip Name = r\"…\";`";
pub const COMMAS: &str =
    "in braces, commas separate alternatives; a choice among symbols goes in brackets: `(a | b)`";
pub const EMPTY: &str = "the empty sequence is written `()`";

/// The error where a run of symbols stops at something other than `what`. `otherwise` is the help of last resort.
pub fn after_symbols(input: &Input<'_>, what: &str, otherwise: Option<&str>) -> Box<Diagnostic> {
    let help = match input.peek().map(|token| &token.kind) {
        Some(Kind::Punct('=')) if input.at("=>") => otherwise,
        Some(Kind::Punct('!'))
            if !input
                .skipping(1)
                .peek()
                .is_some_and(|next| matches!(next.kind, Kind::Word(_) | Kind::Literal(_))) =>
        {
            Some("what recovery passes over is written `error`, under an entry point with `#[recover]`")
        }
        Some(Kind::Group(group)) if group.delimiter == Delimiter::Brace && input.skipping(1).at("?") => {
            Some("a predicate is `#[when(|text| …)]` on a token, a look-ahead `&(…)`, or a flag of the rule")
        }
        Some(Kind::Punct('<' | '=')) => Some("a value is bound with `name:symbol`"),
        Some(Kind::Punct('#')) => Some("an attribute goes before its alternative"),
        Some(Kind::Punct('\'')) => Some("text goes in \"double quotes\""),
        Some(Kind::Punct('~')) => Some("symbols in a row need nothing between them"),
        Some(Kind::Punct('/')) => Some("a choice is written with `|`, and has no order"),
        Some(Kind::Punct('.')) => Some("characters are matched by a token, such as r\"[a-z]\""),
        Some(Kind::Punct('!' | '&')) => Some(
            "a look-ahead has brackets: `!(\"a\" | \"b\")` rules tokens out, and `&(a b)` checks the text ahead; recovery's mark is `error`",
        ),
        Some(Kind::Punct('-')) if input.at("->") => Some("an action follows `=>`"),
        Some(Kind::Doc(_)) => Some("`///` documents what follows it; a remark starts with `//`"),
        Some(Kind::Group(group)) if group.delimiter == Delimiter::Bracket => {
            Some("an optional part is written `(…)?`, and a flag has a sign: `rule[+On, ~Off]`")
        }
        Some(Kind::Group(group)) if is_count(&group.tokens) => {
            Some("only a token's regular expression can count; write `x x x?` for `x{2,3}`")
        }
        Some(Kind::Group(_)) => Some("an action follows `=>`, and a repeated part is written `(…)*`"),
        _ => otherwise,
    };
    let mut error = input.expected(what);
    error.help = help.map(str::to_owned);
    error
}

/// Whether this is the inside of `{2,3}`.
fn is_count(tokens: &[Token]) -> bool {
    matches!(tokens, [Token { kind: Kind::Literal(_), .. }, comma, ..] if comma.is_punct(','))
}

/// The help for a word that starts no declaration.
pub fn misplaced(word: &str) -> Option<&'static str> {
    match word {
        "left" | "right" | "nonassoc" | "level" => Some("a level goes inside `precedence { … }`"),
        "fn" | "enum" | "struct" | "impl" | "type" | "const" | "static" | "mod" | "trait" => {
            Some("Rust items go in a Rust file; bring them in with `use crate::…;`")
        }
        _ => None,
    }
}

/// The help for what cannot stand in a token's pattern.
pub fn in_pattern(input: &Input<'_>) -> Option<&'static str> {
    match &input.peek()?.kind {
        Kind::Punct('|' | '+' | '*' | '?' | '.') | Kind::Literal(_) => {
            Some("choices, sequences and repetitions go inside one regular expression: r\"(a|b)c+\"")
        }
        _ => None,
    }
}
