//! `#[lexer(indentation(…))]`: the variants that turn layout into structure.

use std::collections::HashSet;

use proc_macro2::{Ident, Span};

use super::cursor::{Cursor, Read, set_once, unknown};
use super::error;
use crate::diagnostic::Diagnostic;

const PARTS: &[&str] = &["newline", "indent", "dedent", "brackets", "comments", "blank"];

pub struct Layout {
    pub span: Span,
    pub newline: Ident,
    pub indent: Ident,
    pub dedent: Ident,
    pub brackets: Vec<(Ident, Ident)>,
    /// Tokens that are handed out, although a line that has nothing else counts as blank.
    pub comments: Vec<Ident>,
    /// The token for a line break that ends no logical line. Without it, those are skipped.
    pub blank: Option<Ident>,
}

impl Layout {
    /// Gives nothing if a part is faulty.
    pub fn read(mut input: Cursor, name: &Ident, diagnostics: &mut Vec<Diagnostic>) -> Read<Option<Self>> {
        let [mut newline, mut indent, mut dedent, mut blank] = [const { None }; 4];
        let (mut brackets, mut comments) = (Vec::new(), Vec::new());
        let reported = diagnostics.len();
        input.list(diagnostics, &mut |input, _| {
            let part = input.name("a part, such as `newline`")?;
            let setting = match part.to_string().as_str() {
                "newline" => &mut newline,
                "indent" => &mut indent,
                "dedent" => &mut dedent,
                "blank" => &mut blank,
                "comments" => return input.names("a variant").map(|names| comments.extend(names)),
                "brackets" => {
                    let Ok([open, close]) = <[Ident; 2]>::try_from(input.names("a variant")?) else {
                        return Err(error(part.span(), "`brackets` names an opening and a closing variant")
                            .help("write `brackets(Open, Close)` once for each pair"));
                    };
                    brackets.push((open, close));
                    return Ok(());
                }
                _ => return Err(unknown("part", &part, PARTS)),
            };
            set_once(setting, input.one_name("a variant")?, &part)
        });
        let openers: HashSet<&Ident> = brackets.iter().map(|(open, _)| open).collect();
        for (_, close) in brackets.iter().filter(|(_, close)| openers.contains(close)) {
            diagnostics.push(error(close.span(), format!("`{close}` cannot both open and close brackets")));
        }
        if diagnostics.len() > reported {
            return Ok(None);
        }
        let (Some(newline), Some(indent), Some(dedent)) = (newline, indent, dedent) else {
            return Err(error(name.span(), "`indentation` needs `newline`, `indent` and `dedent`")
                .help("write `indentation(newline = Newline, indent = Indent, dedent = Dedent)`"));
        };
        Ok(Some(Self { span: name.span(), newline, indent, dedent, brackets, comments, blank }))
    }
}
