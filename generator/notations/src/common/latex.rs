//! Rules, moves and expressions as they are pasted from LaTeX.

use std::borrow::Cow;

use super::scan::{quoted_field, run_end};

/// What a command stands for.
fn meaning(command: &str) -> Option<&'static str> {
    Some(match command {
        "to" | "rightarrow" | "longrightarrow" | "Rightarrow" | "mapsto" => "→",
        "Coloneqq" => "::=",
        "mid" | "vert" | "textbar" => "|",
        "epsilon" | "varepsilon" => "ε",
        "lambda" => "λ",
        "delta" => "δ",
        "Sigma" => "Σ",
        "emptyset" | "varnothing" => "∅",
        "cup" => "∪",
        "cdot" => "·",
        "times" => "×",
        "ast" | "star" => "*",
        "prime" => "'",
        "dots" | "ldots" | "cdots" => "…",
        "langle" => "<",
        "rangle" => ">",
        "quad" | "qquad" => " ",
        "left" | "right" | "big" | "item" | "nonumber" | "notag" | "begin" | "end" => "",
        _ if FONTS.contains(&command) => "",
        _ => return None,
    })
}

const FONTS: [&str; 10] =
    ["text", "texttt", "textbf", "textit", "textrm", "mathtt", "mathbf", "mathit", "mathrm", "mathsf"];

/// A text in pieces: what stands between quotes, a backslash with its word or sign, or one character.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let (mut rest, mut follows_name, mut may_quote) = (text, false, true);
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let length = match first {
            '\\' => run_end(rest, 1, |letter| letter.is_ascii_alphabetic()).max(rest.ceil_char_boundary(2)),
            '"' | '\'' if may_quote && !(first == '\'' && follows_name) => {
                // Seeking the end of a quote again and again would take quadratic time.
                let field = quoted_field(rest);
                may_quote = field.is_some();
                field.map_or(1, |field| field.written.len())
            }
            _ => first.len_utf8(),
        };
        may_quote |= first == '\n';
        follows_name = first.is_alphanumeric() || first == '\'' && follows_name;
        rest.split_at_checked(length).map(|(piece, after)| (piece, rest = after).0)
    })
}

/// The empty word alone does not tell: people type `\epsilon` in plain files too, where `$` is a terminal.
pub fn is_latex(text: &str) -> bool {
    let is_formula = |line: &str| line.starts_with('$') && line.ends_with('$') && line.contains(['\\', '^']);
    let is_command = |piece: &str| piece.strip_prefix('\\').and_then(meaning).is_some_and(|sign| sign != "ε");
    text.lines()
        .map(str::trim)
        .filter(|line| !line.starts_with('#'))
        .any(|line| is_formula(line) || line.contains('\\') && pieces(line).any(is_command))
}

/// The text without its LaTeX, if it has any. Lines keep their numbers, unless `\\` parts one.
pub fn plain(text: &str) -> Cow<'_, str> {
    if !is_latex(text) {
        return text.into();
    }
    let is_comment = |line: &str| line.trim_start().starts_with('#') || line.trim_start().starts_with("% ");
    text.lines()
        .map(|line| if is_comment(line) { "\n".to_owned() } else { plain_line(line) + "\n" })
        .collect()
}

fn plain_line(line: &str) -> String {
    let pieces: Vec<&str> = pieces(line).collect();
    // A lone `$` is the end marker of a course, and `\$` is one inside a formula.
    let has_formulas = pieces.iter().filter(|&&piece| piece == "$").count() % 2 == 0;
    let (mut text, mut hidden_braces, mut rest) = (String::new(), 0_usize, &pieces[..]);
    while let [piece, after @ ..] = rest {
        rest = after;
        match (*piece, after) {
            ("\\begin" | "\\end", _) => {
                while let (Some(&"{"), Some(end)) = (rest.first(), rest.iter().position(|&it| it == "}")) {
                    rest = &rest[end + 1..];
                }
            }
            ("^", ["+", more @ ..] | ["{", "+", "}", more @ ..]) => (text, rest) = (text + "⁺", more),
            ("^", ["*" | "\\ast" | "\\star" | "\\prime", ..]) => {}
            ("^", ["{", "*" | "\\ast" | "\\star" | "\\prime", ..]) => {
                (hidden_braces, rest) = (hidden_braces + 1, &after[1..])
            }
            ("_", ["{", more @ ..]) => (text, hidden_braces, rest) = (text + "_", hidden_braces + 1, more),
            (font, ["{", more @ ..]) if font.strip_prefix('\\').is_some_and(|name| FONTS.contains(&name)) => {
                (hidden_braces, rest) = (hidden_braces + 1, more);
            }
            ("}", _) if hidden_braces > 0 => hidden_braces -= 1,
            ("$", _) if has_formulas => {}
            ("\\[" | "\\]" | "\\(" | "\\)" | "\\!", _) => {}
            ("&" | "~" | "\\," | "\\;" | "\\:" | "\\ ", _) => text.push(' '),
            ("\\\\", _) => text.extend(after.iter().any(|it| !it.trim().is_empty()).then_some('\n')),
            ("\\{" | "\\}" | "\\#" | "\\$" | "\\&" | "\\_" | "\\%" | "\\|", _) => text += &piece[1..],
            ("\\langle", [" ", more @ ..]) => (text, rest) = (text + "<", more),
            (" ", ["\\rangle", ..]) => {}
            _ => text += piece.strip_prefix('\\').and_then(meaning).unwrap_or(piece),
        }
    }
    text.lines().map(str::trim).collect::<Vec<_>>().join("\n")
}
