//! Writes a figure as SVG.

use super::figure::{Figure, Link, Placed, Point, point};
use super::graph::Shape;
use super::label;

/// Serves every drawing, in a file of its own or in a page.
pub const STYLE: &str = include_str!("picture.css");

/// The contents of an `<svg>` element.
pub struct Drawing {
    pub title: String,
    pub width: f64,
    pub height: f64,
    pub body: String,
}

impl Drawing {
    /// The element, with more attributes, and with more content before its own.
    pub fn element(&self, attributes: &str, prelude: &str) -> String {
        let Self { title, width, height, body } = self;
        let (title, width, height) = (escape(&label::visible(title)), width.ceil(), height.ceil());
        format!(
            "<svg {attributes} class=\"picture\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n<title>{title}</title>\n{prelude}{body}</svg>\n"
        )
    }
}

/// Text, for the content or a quoted attribute of an element of XML or HTML.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn file(drawing: &Drawing) -> String {
    drawing.element(
        r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#,
        &format!("<style>\n{STYLE}</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n"),
    )
}

pub fn drawing(figure: &Figure) -> Drawing {
    let mut body: String = figure.links.iter().map(link).chain(figure.nodes.iter().map(node)).collect();
    let notes = figure.notes.iter().flat_map(|note| note.lines());
    body.extend(notes.map(|(line, at)| text(line, at, " class=\"minor\"") + "\n"));
    Drawing { title: figure.title.clone(), width: figure.size.x, height: figure.size.y, body }
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}

fn text(line: &str, middle: Point, attributes: &str) -> String {
    const BASELINE: f64 = 4.5;
    format!(
        "<text x=\"{:.1}\" y=\"{:.1}\"{attributes}>{}</text>",
        middle.x,
        middle.y + BASELINE,
        escape(line)
    )
}

fn link(Link { from, to, curve, tip, label }: &Link) -> String {
    let from = from.map(|from| format!(" data-from=\"{from}\"")).unwrap_or_default();
    let rest: Vec<String> = curve[1..].iter().copied().map(pair).collect();
    let path = format!("<path d=\"M{} C{}\"/>", pair(curve[0]), rest.join(" "));
    let head = tip.map(|tip| {
        let base = curve[curve.len() - 1];
        let wing = point(base.y - tip.y, tip.x - base.x) * 0.42;
        format!("<polygon points=\"{}\"/>", [tip, base + wing, base - wing].map(pair).join(" "))
    });
    let lines: String = label.lines().map(|(line, at)| text(line, at, "")).collect();
    format!("<g class=\"edge\"{from} data-to=\"{to}\">{path}{}{lines}</g>\n", head.unwrap_or_default())
}

fn node(placed: &Placed) -> String {
    let Placed { node, centre, size, radius } = placed;
    let ring = |inset: f64| {
        let size = *size - point(inset, inset) * 2.0;
        let (Point { x, y }, radius) = (*centre - size * 0.5, radius - inset);
        format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{}\" height=\"{}\" rx=\"{radius}\"/>",
            size.x, size.y
        )
    };
    let shape = match node.shape {
        Shape::State => "state",
        Shape::Items => "items",
        Shape::Variable => "nonterminal",
        Shape::Token => "terminal",
    };
    let (marked, cut) = (if node.is_marked { " marked" } else { "" }, if node.is_cut { " cut" } else { "" });
    let mut group = format!("<g class=\"node {shape}{marked}{cut}\" data-node=\"{}\">{}", node.id, ring(0.0));
    group.extend(node.is_accepting.then(|| ring(Placed::RING)));
    for (number, (line, at)) in placed.lines().enumerate() {
        group += &text(line, at, if number < node.main_lines { "" } else { " class=\"minor\"" });
    }
    group + "</g>\n"
}
