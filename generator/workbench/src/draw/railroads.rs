//! Draws railroad diagrams.

use railroad::svg::HDir;
use railroad::{
    Choice, Comment, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart, Stack,
    Terminal,
};

use super::label;
use super::svg::{Drawing, escape};
use super::tracks::{Diagram, Track};

/// A longer sequence goes on in a new row.
const WIDEST_ROW: i64 = 720;
const MARGIN: i64 = 10;

/// Where a box of a token or of a rule leads, if anywhere.
pub type Links<'a> = &'a dyn Fn(&Track) -> Option<String>;

/// The `id` of a rule's diagram.
pub fn anchor(number: usize) -> String {
    format!("rule-{number}")
}

pub fn drawing(diagram: &Diagram, links: Links) -> Drawing {
    let parts: Vec<Box<dyn Node>> =
        vec![Box::new(SimpleStart), node(&diagram.track, links), Box::new(SimpleEnd)];
    let whole = Sequence::new(parts);
    let geometry = whole.compute_geometry();
    Drawing {
        title: format!("Railroad diagram of {}", diagram.name),
        width: (geometry.width + 2 * MARGIN) as f64,
        height: (geometry.height + 2 * MARGIN) as f64,
        body: whole.draw_with_geometry(MARGIN, MARGIN, HDir::LTR, &geometry).to_string(),
    }
}

/// All the diagrams, one under the other.
pub fn sheet(diagrams: &[Diagram]) -> Drawing {
    let drawn: std::collections::HashSet<usize> = diagrams.iter().map(|diagram| diagram.number).collect();
    let links = |track: &Track| match track {
        Track::Rule(number, _) if drawn.contains(number) => Some(anchor(*number)),
        _ => None,
    };
    let mut sheet =
        Drawing { title: "Railroad diagrams".into(), width: 0.0, height: 0.0, body: String::new() };
    for diagram in diagrams {
        let (Drawing { width, height, body, .. }, name) =
            (drawing(diagram, &links), label::visible(&diagram.name));
        sheet.body += &format!(
            "<g id=\"{}\" transform=\"translate(0 {})\">\n\
             <text class=\"heading\" x=\"{MARGIN}\" y=\"-2\">{}</text>\n{body}</g>\n",
            anchor(diagram.number),
            sheet.height + 26.0,
            escape(&name)
        );
        sheet.width = sheet.width.max(width).max(label::width(&[name]) + 2.0 * MARGIN as f64);
        sheet.height += 26.0 + height;
    }
    sheet
}

fn node(track: &Track, links: Links) -> Box<dyn Node> {
    let plain: Box<dyn Node> = match track {
        Track::Token(text) => Box::new(Terminal::new(label::visible(text))),
        Track::Rule(_, name) => Box::new(NonTerminal::new(label::visible(name))),
        Track::Remark(text) => Box::new(Comment::new(label::visible(text))),
        Track::Sequence(parts) | Track::Choice(parts) if parts.len() == 1 => return node(&parts[0], links),
        Track::Sequence(parts) if parts.is_empty() => Box::new(Empty),
        Track::Sequence(parts) => rows(parts.iter().map(|part| node(part, links))),
        Track::Choice(choices) if choices.is_empty() => Box::new(NonTerminal::new("∅".into())),
        Track::Choice(choices) => {
            Box::new(Choice::new(choices.iter().map(|each| node(each, links)).collect()))
        }
        Track::Repeat { item, between } => Box::new(Repeat::new(node(item, links), node(between, links))),
    };
    match links(track) {
        Some(anchor) => Box::new(Link::new(plain, format!("#{anchor}"))),
        None => plain,
    }
}

fn rows(parts: impl Iterator<Item = Box<dyn Node>>) -> Box<dyn Node> {
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for part in parts {
        let width = part.compute_geometry().width + 10;
        if used > 0 && used + width > WIDEST_ROW {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            used = 0;
        }
        used += width;
        row.push(part);
    }
    if rows.is_empty() {
        return Box::new(Sequence::new(row));
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
}
