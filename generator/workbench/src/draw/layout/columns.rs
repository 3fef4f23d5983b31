//! Cuts an automaton into columns of slots: states in the odd columns, and labels in the even ones.

use syntagme_theory::{Budget, OverBudget};

use crate::common::Result;
use crate::draw::figure::Placed;
use crate::draw::graph::Graph;
use crate::draw::label;

/// How far a loop rises above its state.
pub const LOOP_HEIGHT: f64 = 27.0;
/// Each slot takes part in about so many sweeps.
const STEPS_A_SLOT: usize = 150;

/// The room for a state, or for an edge on its way through a column.
#[derive(Default)]
pub struct Slot {
    pub column: usize,
    pub width: f64,
    /// The room that it needs on either side of `y`.
    pub above: f64,
    pub below: f64,
    pub y: f64,
    /// The slots that it is joined to, in the columns on its left and on its right.
    pub neighbours: [Vec<usize>; 2],
}

/// The slots of an edge, from left to right.
pub struct Route {
    /// `None` for a start's arrow.
    pub edge: Option<usize>,
    pub slots: Vec<usize>,
    pub label_slot: usize,
}

pub struct Columns {
    /// The states come first, under their own numbers.
    pub slots: Vec<Slot>,
    pub state_count: usize,
    /// Each from the top down.
    pub columns: Vec<Vec<usize>>,
    pub routes: Vec<Route>,
}

impl Columns {
    pub fn new(graph: &Graph, ranks: &[usize], budget: &mut Budget) -> Result<Self, OverBudget> {
        let columns = vec![Vec::new(); ranks.iter().max().map_or(0, |last| 2 * last + 2)];
        let mut all = Self { slots: Vec::new(), state_count: ranks.len(), columns, routes: Vec::new() };
        for (node, rank) in graph.nodes.iter().zip(ranks) {
            let size = Placed::new(node).size;
            let state = all.add(2 * rank + 1, size.y / 2.0 + 6.0);
            all.slots[state].width = size.x;
        }
        for &start in &graph.starts {
            let tail = all.add(2 * ranks[start], 5.0);
            all.join(Route { edge: None, slots: vec![tail, start], label_slot: tail });
        }
        for (at, edge) in graph.edges.iter().enumerate() {
            let (width, height) = (label::width(&edge.lines), label::height(&edge.lines));
            if edge.from == edge.to {
                let state = &mut all.slots[edge.from];
                (state.width, state.above) = (state.width.max(width), state.above + LOOP_HEIGHT + height);
                continue;
            }
            let mut ends = [edge.from, edge.to];
            ends.sort_by_key(|&end| ranks[end]);
            let between = 2 * ranks[ends[0]] + 2..2 * ranks[ends[1]] + 1;
            budget.spend(STEPS_A_SLOT * between.len())?;
            let mut slots = vec![ends[0]];
            slots.extend(between.map(|column| all.add(column, 5.0)));
            // A label stands by the state that its edge leaves, where a reader chooses the edge.
            let label_slot = slots[if ends[0] == edge.from { 1 } else { slots.len() - 1 }];
            (all.slots[label_slot].width, all.slots[label_slot].above) = (width, height + 8.0);
            slots.push(ends[1]);
            all.join(Route { edge: Some(at), slots, label_slot });
        }
        Ok(all)
    }

    fn add(&mut self, column: usize, room: f64) -> usize {
        self.columns[column].push(self.slots.len());
        self.slots.push(Slot { column, above: room, below: room, ..Slot::default() });
        self.slots.len() - 1
    }

    fn join(&mut self, route: Route) {
        for pair in route.slots.windows(2) {
            self.slots[pair[0]].neighbours[1].push(pair[1]);
            self.slots[pair[1]].neighbours[0].push(pair[0]);
        }
        self.routes.push(route);
    }
}
