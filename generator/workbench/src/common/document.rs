//! Explanations as data, to be shown as text, JSON or a page.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

/// One part of a [`Document`]. All strings are plain text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Heading(String),
    /// A sentence or a few.
    Text(String),
    /// Lines whose layout matters: a tree, a derivation.
    Listing(String),
    /// The description as it stands after a step; a page marks what changed since the last one.
    Stage(String),
    List(Vec<String>),
    /// `header` may be empty.
    Table {
        header: Vec<String>,
        rows: Vec<Vec<String>>,
    },
}

/// What a course would write on the board.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    blocks: Vec<Block>,
}

impl Document {
    /// A longer table or list is cut, and says so: nobody reads the steps of a million states.
    pub const MOST_ROWS: usize = 2000;

    pub fn heading(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Heading(text.into()))
    }

    pub fn text(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Text(text.into()))
    }

    pub fn listing(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Listing(text.into()))
    }

    pub fn stage(&mut self, printed: impl Into<String>) -> &mut Self {
        self.push(Block::Stage(printed.into()))
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = String>) -> &mut Self {
        let mut items = items.into_iter();
        self.push(Block::List(items.by_ref().take(Self::MOST_ROWS).collect())).cut_if(items.next().is_some())
    }

    pub fn table<H: Into<String>>(
        &mut self,
        header: impl IntoIterator<Item = H>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> &mut Self {
        let (header, mut rows) = (header.into_iter().map(Into::into).collect(), rows.into_iter());
        self.push(Block::Table { header, rows: rows.by_ref().take(Self::MOST_ROWS).collect() })
            .cut_if(rows.next().is_some())
    }

    /// A table of names and values, with no header.
    pub fn facts<'a>(&mut self, facts: impl IntoIterator<Item = (&'a str, String)>) -> &mut Self {
        self.table([""; 0], facts.into_iter().map(|(name, value)| vec![name.into(), value]))
    }

    /// The parts of a word or a term, then the samples with 0, 1, 2… copies of those that are pumped.
    pub fn pumping(&mut self, parts: &[(&str, String)], pumped: &str, samples: &[String]) {
        self.list(parts.iter().map(|(name, part)| format!("{name} = {part}")));
        self.text(format!("So every {pumped} is in the language:"));
        self.list(samples.iter().enumerate().map(|(copies, sample)| format!("i = {copies}: {sample}")));
    }

    fn cut_if(&mut self, is_cut: bool) -> &mut Self {
        if is_cut { self.text(format!("Only the first {} rows are shown.", Self::MOST_ROWS)) } else { self }
    }

    pub fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub fn append(&mut self, other: Self) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Only a heading is set off by a blank line. Under one, whatever is not a sentence is indented.
    pub fn to_text(&self) -> String {
        let (mut text, mut indent) = (String::new(), "");
        for block in &self.blocks {
            match block {
                Block::Heading(heading) => {
                    let gap = if text.is_empty() { "" } else { "\n" };
                    text += &format!("{gap}{heading}\n{}\n", "-".repeat(heading.width()));
                    indent = "  ";
                }
                Block::Text(sentences) => add_lines(&mut text, "", sentences.lines()),
                Block::Listing(lines) | Block::Stage(lines) => add_lines(&mut text, indent, lines.lines()),
                Block::List(items) => add_lines(&mut text, "  ", items.iter().flat_map(|item| item.lines())),
                Block::Table { header, rows } => add_lines(&mut text, indent, aligned(header, rows).lines()),
            }
        }
        text
    }

    pub fn to_json(&self) -> Value {
        let block = |block: &Block| match block {
            Block::Heading(text) => json!({"type": "heading", "text": text}),
            Block::Text(text) => json!({"type": "text", "text": text}),
            Block::Listing(text) => json!({"type": "listing", "text": text}),
            Block::Stage(text) => json!({"type": "stage", "text": text}),
            Block::List(items) => json!({"type": "list", "items": items}),
            Block::Table { header, rows } => json!({"type": "table", "header": header, "rows": rows}),
        };
        self.blocks.iter().map(block).collect()
    }
}

fn add_lines<'a>(text: &mut String, indent: &str, lines: impl Iterator<Item = &'a str>) {
    for line in lines {
        text.extend([if line.is_empty() { "" } else { indent }, line, "\n"]);
    }
}

fn aligned(header: &[String], rows: &[Vec<String>]) -> String {
    /// One long cell does not push its whole column wider than this.
    const WIDEST: usize = 60;
    let rows = || (!header.is_empty()).then_some(header).into_iter().chain(rows.iter().map(Vec::as_slice));
    let mut widths = vec![0; rows().map(<[String]>::len).max().unwrap_or(0)];
    for (column, cell) in rows().flat_map(|row| row.iter().enumerate()) {
        widths[column] = cell.width().min(WIDEST).max(widths[column]);
    }
    let mut text = String::new();
    for row in rows() {
        let padded = |(cell, width): (&String, &usize)| {
            cell.replace(char::is_control, "\u{FFFD}") + &" ".repeat(width.saturating_sub(cell.width()) + 2)
        };
        text.extend([row.iter().zip(&widths).map(padded).collect::<String>().trim_end(), "\n"]);
    }
    text
}
