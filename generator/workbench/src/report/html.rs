//! Writes HTML. Only [`Html::markup`] takes its argument as it is; all else takes text.

use super::changes;
use crate::common::{Block, Diagnostic, Result, Session};
use crate::draw::label::visible;
use crate::draw::svg::{Drawing, escape};

const MOST_DIAGNOSTICS: usize = 30;

#[derive(Default)]
pub struct Html(String);

/// A line of text.
pub fn text(text: &str) -> String {
    escape(&visible(text))
}

/// A sentence, in which what stands between backticks is code.
fn prose(sentence: &str) -> String {
    let (mut markup, mut rest) = (String::new(), sentence);
    while let Some((before, after)) = rest.split_once('`') {
        // The code may be a backtick itself.
        let first = after.ceil_char_boundary(1);
        let code = after[first..]
            .find('`')
            .map(|length| &after[..first + length])
            .filter(|code| code.trim() == *code);
        markup += &text(before);
        markup += &code.map_or("`".into(), |code| format!("<code>{}</code>", text(code)));
        rest = &after[code.map_or(0, |code| code.len() + 1)..];
    }
    markup + &text(rest)
}

/// A line of symbols. A browser would break `"{"` in two.
pub fn symbols(line: &str) -> String {
    let whole =
        |word: &str| match word.contains(['"', '\'']) && word.contains(['{', '[', '(', '-', '?', '!', '|']) {
            true => format!("<span class=\"whole\">{}</span>", text(word)),
            false => text(word),
        };
    line.split(' ').map(whole).collect::<Vec<_>>().join(" ")
}

/// A row of a table, whose cells are markup.
pub fn row(attributes: &str, cells: impl IntoIterator<Item = String>) -> String {
    format!("<tr{attributes}><td>{}</td></tr>\n", Vec::from_iter(cells).join("</td><td>"))
}

impl Html {
    pub fn finish(self) -> String {
        self.0
    }

    pub fn markup(&mut self, markup: &str) {
        self.0.extend([markup, "\n"]);
    }

    pub fn heading(&mut self, heading: &str) {
        self.markup(&format!("<h3>{}</h3>", prose(heading)));
    }

    pub fn paragraph(&mut self, sentences: &str) {
        self.markup(&format!("<p>{}</p>", prose(sentences)));
    }

    pub fn listing(&mut self, lines: &str) {
        let lines: Vec<String> = lines.lines().map(|line| text(&line.replace('\t', "    "))).collect();
        self.markup(&format!("<pre tabindex=\"0\">{}</pre>", lines.join("\n")));
    }

    pub fn list(&mut self, items: &[String]) {
        let items: String = items.iter().map(|item| format!("<li>{}</li>", text(item))).collect();
        self.markup(&format!("<ul>{items}</ul>"));
    }

    /// `rows` are made by [`row`].
    pub fn table<S: AsRef<str>>(&mut self, header: &[S], rows: impl Iterator<Item = String>) {
        let header: String = header.iter().map(|cell| format!("<th>{}</th>", text(cell.as_ref()))).collect();
        let head = if header.is_empty() { header } else { format!("<thead><tr>{header}</tr></thead>") };
        let rows: String = rows.collect();
        self.markup(&format!("<div class=\"wide\"><table>{head}<tbody>\n{rows}</tbody></table></div>"));
    }

    /// It can take the focus, so that the keyboard scrolls it.
    pub fn picture(&mut self, drawing: &Drawing) {
        let element =
            drawing.element(&format!("role=\"group\" style=\"--width: {:.0}px\"", drawing.width), "");
        self.markup(&format!("<div class=\"wide\" tabindex=\"0\">{element}</div>"));
    }

    /// An element, given by its opening tag without the brackets.
    pub fn within<T>(&mut self, tag: &str, write: impl FnOnce(&mut Self) -> T) -> T {
        self.markup(&format!("<{tag}>"));
        let outcome = write(self);
        self.markup(&format!("</{}>", tag.split(' ').next().unwrap_or(tag)));
        outcome
    }

    pub fn folded<T>(&mut self, summary: &str, write: impl FnOnce(&mut Self) -> T) -> T {
        self.within("details", |html| {
            html.markup(&format!("<summary>{}</summary>", text(summary)));
            write(html)
        })
    }

    /// Shows a failure in place of what was to come.
    pub fn attempt(
        &mut self,
        session: &mut Session,
        write: impl FnOnce(&mut Self, &mut Session) -> Result<()>,
    ) {
        if let Err(failure) = write(self, session) {
            self.diagnostics(&failure.into_diagnostics(), session);
        }
    }

    pub fn diagnostics(&mut self, diagnostics: &[Diagnostic], session: &Session) {
        for diagnostic in diagnostics.iter().take(MOST_DIAGNOSTICS) {
            self.listing(&diagnostic.render(&session.sources, false));
        }
        if diagnostics.len() > MOST_DIAGNOSTICS {
            self.paragraph(&format!("And {} more.", diagnostics.len() - MOST_DIAGNOSTICS));
        }
    }

    /// The buttons of a stepper, after any other field. The script shows them.
    pub fn controls(&mut self, field: &str) {
        let button = |name: &str| format!("<button value=\"{}\">{name}</button>", name.to_lowercase());
        let buttons = ["First", "Back", "Next", "Last"].map(button).concat();
        self.markup(&format!(
            "<div class=\"controls\" hidden><div>{field}{buttons}</div><output aria-live=\"polite\"></output></div>"
        ));
    }

    pub fn blocks(&mut self, blocks: &[Block]) {
        let mut last_stage = None;
        for block in blocks {
            match block {
                Block::Heading(heading) => self.heading(heading),
                Block::Text(sentences) => sentences.lines().for_each(|line| self.paragraph(line)),
                Block::Listing(lines) => self.listing(lines),
                Block::Stage(stage) => self.markup(&changes::marked(last_stage.replace(&**stage), stage)),
                Block::List(items) => self.list(items),
                Block::Table { header, rows } => {
                    // A table with no header lists facts, in words.
                    let cell = |cell: &String| {
                        if header.is_empty() && cell.contains('`') { prose(cell) } else { symbols(cell) }
                    };
                    self.table(header, rows.iter().map(|cells| row("", cells.iter().map(cell))));
                }
            }
        }
    }
}
