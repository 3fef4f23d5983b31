//! Pictures.
//!
//! `automata`, `lexer`, `items` and `trees` make a [`Graph`], which says what is drawn. `dot` writes it as
//! it is; `layout` turns it into a `Figure`, which says where, and `svg` and `tikz` write that. Railroad
//! diagrams go their own way, from `tracks` to `railroads`.

pub mod automata;
mod dot;
mod figure;
pub mod graph;
pub mod items;
pub mod label;
mod layout;
pub mod lexer;
pub mod railroads;
mod ranges;
pub mod request;
pub mod svg;
mod tikz;
pub mod tracks;
pub mod trees;

use crate::common::limits::{self, PICTURE, STEPS};
use crate::common::{Diagnostic, Failure, Result, Session};
use figure::Figure;
use graph::Graph;
use tracks::Diagram;

/// The language that a picture is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For browsers.
    Svg,
    /// For Graphviz.
    Dot,
    /// For LaTeX.
    Tikz,
}

pub enum Picture {
    /// Side by side.
    Graphs(Vec<Graph>),
    Railroads(Vec<Diagram>),
}

impl Picture {
    /// What `--part` and `--depth` leave of it.
    pub fn part(self, name: Option<&str>, depth: Option<usize>, session: &Session) -> Result<Self> {
        Ok(match self {
            whole if name.is_none() && depth.is_none() => whole,
            Self::Railroads(diagrams) => Self::Railroads(tracks::part(diagrams, name, depth.unwrap_or(0))?),
            Self::Graphs(graphs) => {
                let most = session.limit(&PICTURE) / graphs.len();
                let part = |graph: &Graph| {
                    let roots = graph.roots(name)?;
                    Ok(graph.part(&roots, depth.unwrap_or_else(|| graph.depth_within(&roots, most))))
                };
                Self::Graphs(graphs.iter().map(part).collect::<Result<_>>()?)
            }
        })
    }

    pub fn write(&self, format: Format, session: &Session) -> Result<String> {
        self.check_size(session)?;
        Ok(match (self, format) {
            (Self::Graphs(graphs), Format::Svg) => svg::file(&svg::drawing(&figure(graphs, session)?)),
            (Self::Graphs(graphs), Format::Dot) => dot::graphs(graphs),
            (Self::Graphs(graphs), Format::Tikz) => tikz::picture(&figure(graphs, session)?),
            (Self::Railroads(diagrams), Format::Svg) => svg::file(&railroads::sheet(diagrams)),
            (Self::Railroads(diagrams), Format::Dot) => dot::diagrams(diagrams),
            (Self::Railroads(_), Format::Tikz) => {
                let error = Diagnostic::error("railroad diagrams are written as SVG or DOT, not as TikZ");
                return Err(error.help("`--text` draws a tree, and `--show lr` an automaton").into());
            }
        })
    }

    /// Refuses a picture that nobody could read, and offers the options that draw a part of it.
    fn check_size(&self, session: &Session) -> Result<()> {
        let size = match self {
            Self::Graphs(graphs) => graphs.iter().map(Graph::size).sum(),
            Self::Railroads(diagrams) => diagrams.iter().map(|diagram| diagram.track.size()).sum(),
        };
        let Err(over) = session.budget(&PICTURE).spend(size) else { return Ok(()) };
        let offer = match self {
            Self::Graphs(graphs) => {
                let fitting = |graph: &Graph| graph.depth_within(&graph.starts, over.limit() / graphs.len());
                let depth = graphs.iter().map(fitting).min().unwrap_or(0);
                format!("`--depth {depth}` draws a part that fits, and `--part NAME` starts elsewhere")
            }
            Self::Railroads(diagrams) => {
                format!("`--part {}` draws one rule, and `--depth 1` adds those it uses", diagrams[0].name)
            }
        };
        let raise = format!("`--limit {}={size}` draws it whole", PICTURE.name);
        Err(Failure::from(limits::refusal(over).note(offer).help(raise)))
    }
}

fn figure(graphs: &[Graph], session: &Session) -> Result<Figure> {
    let mut budget = session.budget(&STEPS);
    let figures = graphs.iter().map(|graph| layout::lay_out(graph, &mut budget));
    Ok(Figure::side_by_side(figures.collect::<Result<_, _>>()?))
}

/// A graph for a page: whole if it fits the limit, and otherwise as much as does.
pub fn fitted(graph: &Graph, session: &Session) -> Result<svg::Drawing> {
    let most = session.limit(&PICTURE);
    let part =
        (graph.size() > most).then(|| graph.part(&graph.starts, graph.depth_within(&graph.starts, most)));
    let shown = part.as_ref().unwrap_or(graph);
    session.budget(&PICTURE).spend(shown.size())?;
    Ok(svg::drawing(&figure(std::slice::from_ref(shown), session)?))
}
