//! `#[lexer(indentation(…))]`: the variants that turn layout into structure.

use std::collections::HashSet;

use super::arguments::{set_once, unknown};
use super::error;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::read::input::{Input, Name, Parsed};

const PARTS: &[&str] = &["newline", "indent", "dedent", "brackets", "comments", "blank", "strict_tabs"];

pub struct Layout {
    pub place: Place,
    pub newline: Name,
    pub indent: Name,
    pub dedent: Name,
    pub brackets: Vec<(Name, Name)>,
    /// Tokens that are handed out, although a line that has nothing else counts as blank.
    pub comments: Vec<Name>,
    /// The token for a line break that ends no logical line. Without it, those are skipped.
    pub blank: Option<Name>,
    pub has_strict_tabs: bool,
}

impl Layout {
    /// Gives nothing if a part is faulty.
    pub fn read(
        mut input: Input<'_>,
        name: &Name,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed<Option<Self>> {
        let [mut newline, mut indent, mut dedent, mut blank] = [const { None }; 4];
        let (mut brackets, mut comments, mut has_strict_tabs) = (Vec::new(), Vec::new(), false);
        let reported = diagnostics.len();
        input.list(diagnostics, &mut |input, _| {
            let part = input.name("a part, such as `newline`")?;
            let setting = match part.text.as_str() {
                "newline" => &mut newline,
                "indent" => &mut indent,
                "dedent" => &mut dedent,
                "blank" => &mut blank,
                "strict_tabs" => {
                    has_strict_tabs = true;
                    return Ok(());
                }
                "comments" => {
                    return input.names_in_brackets("a variant").map(|names| comments.extend(names));
                }
                "brackets" => {
                    let Ok([open, close]) = <[Name; 2]>::try_from(input.names_in_brackets("a variant")?)
                    else {
                        return Err(error(part.place, "`brackets` names an opening and a closing variant")
                            .help("write `brackets(Open, Close)` once for each pair")
                            .into());
                    };
                    brackets.push((open, close));
                    return Ok(());
                }
                _ => return Err(unknown("part", &part, PARTS).into()),
            };
            set_once(setting, input.one_name("a variant")?, &part)
        });
        let openers: HashSet<&String> = brackets.iter().map(|(open, _)| &open.text).collect();
        for (_, close) in brackets.iter().filter(|(_, close)| openers.contains(&close.text)) {
            diagnostics.push(error(close.place, format!("`{close}` cannot both open and close brackets")));
        }
        if diagnostics.len() > reported {
            return Ok(None);
        }
        let (Some(newline), Some(indent), Some(dedent)) = (newline, indent, dedent) else {
            return Err(error(name.place, "`indentation` needs `newline`, `indent` and `dedent`")
                .help("write `indentation(newline = Newline, indent = Indent, dedent = Dedent)`")
                .into());
        };
        Ok(Some(Self {
            place: name.place,
            newline,
            indent,
            dedent,
            brackets,
            comments,
            blank,
            has_strict_tabs,
        }))
    }
}
