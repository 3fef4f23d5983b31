//! Where nodes and edges go.
//!
//! An automaton is drawn in layers, by Sugiyama's method: `ranks` gives each state a column, `columns`
//! reserves room in every column that an edge crosses, and for its label, `crossings` orders each column,
//! `heights` straightens the edges, and `routes` draws them. As edges bend only between columns, none runs
//! through a state or a label.

mod columns;
mod crossings;
mod heights;
mod ranks;
mod routes;
mod tidy_tree;

use syntagme_theory::{Budget, OverBudget};

use super::figure::Figure;
use super::graph::{Graph, Kind};
use crate::common::Result;

pub fn lay_out(graph: &Graph, budget: &mut Budget) -> Result<Figure, OverBudget> {
    let mut figure = match graph.kind {
        Kind::Tree => tidy_tree::lay_out(graph, budget)?,
        Kind::Automaton => {
            let mut columns = columns::Columns::new(graph, &ranks::ranks(graph), budget)?;
            crossings::reduce(&mut columns);
            heights::settle(&mut columns);
            routes::draw(graph, &columns)
        }
    };
    figure.title.clone_from(&graph.title);
    graph.notes.iter().for_each(|note| figure.add_note(note));
    Ok(figure)
}
