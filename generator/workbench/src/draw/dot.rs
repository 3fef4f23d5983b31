//! Writes pictures in the language of Graphviz, which then does the layout.

use super::graph::{Graph, Kind, Node, Shape};
use super::label;
use super::tracks::{Diagram, Track};

const FONTS: &str =
    "  graph [fontname=monospace];\n  node [fontname=monospace];\n  edge [fontname=monospace];\n";

/// Graphviz reads entities even in a plain string.
fn escape(line: &str) -> String {
    label::visible(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn quoted(lines: &[String]) -> String {
    format!("\"{}\"", lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("\\n"))
}

pub fn graphs(graphs: &[Graph]) -> String {
    let is_tree = graphs.iter().all(|graph| graph.kind == Kind::Tree);
    let manner = if is_tree { "ordering=out;\n  edge [dir=none]" } else { "rankdir=LR" };
    let mut text = format!("digraph {{\n{FONTS}  {manner};\n");
    let mut first = 0;
    for (number, graph) in graphs.iter().enumerate() {
        let notes = quoted(&graph.notes);
        text += &format!("  subgraph cluster_{number} {{\n    peripheries=0; labelloc=b; label={notes};\n");
        for (at, node) in graph.nodes.iter().enumerate() {
            text += &format!("    n{} [{}];\n", first + at, attributes(node));
        }
        for start in graph.starts.iter().filter(|_| !is_tree).map(|start| first + start) {
            text += &format!("    start{start} [shape=point, style=invis];\n    start{start} -> n{start};\n");
        }
        for edge in &graph.edges {
            let label = if is_tree { String::new() } else { format!(" [label={}]", quoted(&edge.lines)) };
            text += &format!("    n{} -> n{}{label};\n", first + edge.from, first + edge.to);
        }
        text += "  }\n";
        first += graph.nodes.len();
    }
    text + "}\n"
}

fn attributes(node: &Node) -> String {
    let flush_left = || node.lines.iter().map(|line| escape(line) + "\\l").collect::<String>();
    let (shape, label) = match node.shape {
        Shape::State if label::width(&node.lines) < 30.0 => ("circle", quoted(&node.lines)),
        Shape::State | Shape::Token => ("ellipse", quoted(&node.lines)),
        Shape::Variable => ("box", quoted(&node.lines)),
        Shape::Items => ("box", format!("\"{}\"", flush_left())),
    };
    let extras = [
        (node.is_accepting, ", peripheries=2"),
        (node.is_marked, ", color=orangered3, penwidth=2"),
        (node.is_cut, ", style=dashed"),
    ];
    let extras: String = extras.iter().filter(|(applies, _)| *applies).map(|(_, extra)| *extra).collect();
    format!("label={label}, shape={shape}{extras}")
}

pub fn diagrams(diagrams: &[Diagram]) -> String {
    let text = format!("digraph {{\n{FONTS}  rankdir=LR;\n  edge [arrowsize=0.6];\n");
    let mut rails = Rails { text, nodes: 0 };
    // Graphviz stacks them from the bottom up.
    for diagram in diagrams.iter().rev() {
        let name = rails.node(&format!("label=\"{}\", shape=plaintext", escape(&diagram.name)));
        let last = rails.lay(&diagram.track, name);
        let end = rails.node("shape=point, peripheries=2");
        rails.join(last, end);
    }
    rails.text + "}\n"
}

struct Rails {
    text: String,
    nodes: usize,
}

impl Rails {
    fn node(&mut self, attributes: &str) -> usize {
        self.nodes += 1;
        self.text += &format!("  n{} [{attributes}];\n", self.nodes);
        self.nodes
    }

    fn join(&mut self, from: usize, to: usize) {
        self.text += &format!("  n{from} -> n{to};\n");
    }

    fn after(&mut self, from: usize, attributes: &str) -> usize {
        let node = self.node(attributes);
        self.join(from, node);
        node
    }

    /// Lays a track from a node on, and gives the node where it ends.
    fn lay(&mut self, track: &Track, from: usize) -> usize {
        match track {
            Track::Token(text) => self.after(from, &format!("label=\"{}\", shape=ellipse", escape(text))),
            Track::Rule(_, name) => self.after(from, &format!("label=\"{}\", shape=box", escape(name))),
            Track::Remark(text) => self.after(from, &format!("label=\"{}\", shape=plaintext", escape(text))),
            Track::Sequence(parts) => parts.iter().fold(from, |from, part| self.lay(part, from)),
            Track::Choice(choices) => {
                let end = self.node("shape=point");
                for choice in choices {
                    let last = self.lay(choice, from);
                    self.join(last, end);
                }
                end
            }
            Track::Repeat { item, between } => {
                let start = self.after(from, "shape=point");
                let last = self.lay(item, start);
                let back = self.lay(between, last);
                self.join(back, start);
                last
            }
        }
    }
}
