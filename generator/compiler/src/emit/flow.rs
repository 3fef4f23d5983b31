//! Turns a control-flow graph into nested loops and labelled blocks, as Rust has no `goto`.
//!
//! Loops with several entries are first given one each, by copying nodes. In the graph that results,
//! every edge either returns to a loop header that dominates its source, which is a `continue`, or
//! goes forward. A node with several forward edges into it is placed after a block inside its
//! immediate dominator, which those edges `break` out of; any other node stands where its one edge is.

use syntagme_theory::graph::{self, Components};

/// A graph whose loops each have one entry, and its code. Nodes are numbered afresh.
#[derive(Debug)]
pub struct Structure {
    /// For each node, the node of the given graph that it is a copy of.
    pub origin: Vec<usize>,
    pub root: Shape,
}

/// Code that never falls off its end.
#[derive(Debug)]
pub enum Shape {
    /// `'header: loop { body }`
    Loop { header: usize, body: Box<Shape> },
    /// `'join: { body } then`, where `then` starts with node `join`.
    Block { join: usize, body: Box<Shape>, then: Box<Shape> },
    /// A node's own code, with what to do for each of its successors, in their order.
    Node { node: usize, edges: Vec<Edge> },
}

#[derive(Debug)]
pub enum Edge {
    Inline(Shape),
    /// Leaves the block of this join.
    Break(usize),
    /// Repeats the loop of this header.
    Continue(usize),
}

/// How deep shapes may nest, so that neither we nor rustc run out of stack on them.
const DEEPEST: usize = 400;

/// Structures the part of a graph that `entry` reaches.
///
/// Gives up if that takes more than `copy_limit` copied nodes, or nests too deeply.
pub fn structure(successors: &[Vec<usize>], entry: usize, copy_limit: usize) -> Option<Structure> {
    let live = graph::reachable(successors, [entry]);
    let mut successors: Vec<Vec<usize>> = successors
        .iter()
        .zip(&live)
        .map(|(edges, &live)| if live { edges.clone() } else { Vec::new() })
        .collect();
    let mut origin: Vec<usize> = (0..successors.len()).collect();
    split_loops(&mut successors, &mut origin, entry, copy_limit)?;
    let root = Layout::new(&successors, entry).subtree(entry, 0)?;
    Some(Structure { origin, root })
}

fn split_loops(
    successors: &mut Vec<Vec<usize>>,
    origin: &mut Vec<usize>,
    entry: usize,
    limit: usize,
) -> Option<()> {
    let most_nodes = successors.len() + limit;
    let mut regions = vec![(0..successors.len()).collect::<Vec<_>>()];
    while let Some(region) = regions.pop() {
        for cycle in cycles_within(successors, &region) {
            let inside = |node: &usize| cycle.binary_search(node).is_ok();
            let outside: Vec<usize> = (0..successors.len()).filter(|node| !inside(node)).collect();
            let mut entries: Vec<usize> = outside
                .iter()
                .flat_map(|&node| &successors[node])
                .copied()
                .chain([entry])
                .filter(inside)
                .collect();
            entries.sort();
            entries.dedup();
            let choices =
                entries.iter().map(|&header| (header, before_header(successors, &cycle, &entries, header)));
            let (header, copied) = choices.min_by_key(|(_, copied)| copied.len())?;
            let first_copy = successors.len();
            if first_copy + copied.len() > most_nodes {
                return None;
            }
            for &node in &copied {
                successors.push(successors[node].clone());
                origin.push(origin[node]);
            }
            let copies = first_copy..successors.len();
            for node in outside.into_iter().chain(copies.clone()) {
                for next in &mut successors[node] {
                    *next = copied.binary_search(next).map_or(*next, |at| first_copy + at);
                }
            }
            regions.push(copies.collect());
            regions.push(cycle.iter().copied().filter(|&node| node != header).collect());
        }
    }
    Some(())
}

/// The edges that stay within a sorted set of nodes, renumbered by position in the set.
fn subgraph(successors: &[Vec<usize>], nodes: &[usize]) -> Vec<Vec<usize>> {
    let within =
        |&node: &usize| successors[node].iter().filter_map(|next| nodes.binary_search(next).ok()).collect();
    nodes.iter().map(within).collect()
}

/// The components of two nodes or more within a sorted region, each sorted.
fn cycles_within(successors: &[Vec<usize>], region: &[usize]) -> Vec<Vec<usize>> {
    let components = Components::new(&subgraph(successors, region));
    let sorted = |members: &Vec<usize>| {
        let mut nodes: Vec<usize> = members.iter().map(|&at| region[at]).collect();
        nodes.sort_unstable();
        nodes
    };
    components.members().iter().filter(|members| members.len() > 1).map(sorted).collect()
}

/// The nodes of a cycle that its other entries reach without passing `header`, sorted.
fn before_header(successors: &[Vec<usize>], cycle: &[usize], entries: &[usize], header: usize) -> Vec<usize> {
    let rest: Vec<usize> = cycle.iter().copied().filter(|&node| node != header).collect();
    let roots = entries.iter().filter_map(|entry| rest.binary_search(entry).ok());
    let reached = graph::reachable(&subgraph(successors, &rest), roots);
    rest.into_iter().zip(reached).filter_map(|(node, reached)| reached.then_some(node)).collect()
}

struct Layout<'a> {
    successors: &'a [Vec<usize>],
    /// Position in reverse post-order: forward edges lead to a higher one.
    rank: Vec<usize>,
    is_header: Vec<bool>,
    is_join: Vec<bool>,
    /// The joins that each node immediately dominates, by rank.
    joins: Vec<Vec<usize>>,
}

impl<'a> Layout<'a> {
    fn new(successors: &'a [Vec<usize>], entry: usize) -> Self {
        let size = successors.len();
        let order = reverse_post_order(successors, entry);
        let mut rank = vec![0; size];
        for (at, &node) in order.iter().enumerate() {
            rank[node] = at;
        }
        let (mut is_header, mut is_join, mut joins) =
            (vec![false; size], vec![false; size], vec![Vec::new(); size]);
        // Back edges cannot change dominators here, so one pass in order finds them.
        let mut dominator: Vec<Option<usize>> = vec![None; size];
        for &node in &order {
            if let (true, Some(parent)) = (is_join[node], dominator[node]) {
                joins[parent].push(node);
            }
            for &next in &successors[node] {
                if rank[next] <= rank[node] {
                    is_header[next] = true;
                    continue;
                }
                is_join[next] = dominator[next].is_some();
                let (mut ours, mut theirs) = (node, dominator[next].unwrap_or(node));
                while ours != theirs {
                    let later = if rank[ours] > rank[theirs] { &mut ours } else { &mut theirs };
                    *later = dominator[*later].unwrap_or(entry);
                }
                dominator[next] = Some(ours);
            }
        }
        Self { successors, rank, is_header, is_join, joins }
    }

    fn subtree(&self, node: usize, depth: usize) -> Option<Shape> {
        let depth = depth + 1 + self.joins[node].len();
        if depth > DEEPEST {
            return None;
        }
        let mut edges = Vec::new();
        for &next in &self.successors[node] {
            edges.push(if self.rank[next] <= self.rank[node] {
                Edge::Continue(next)
            } else if self.is_join[next] {
                Edge::Break(next)
            } else {
                Edge::Inline(self.subtree(next, depth)?)
            });
        }
        let mut shape = Shape::Node { node, edges };
        for &join in &self.joins[node] {
            shape = Shape::Block { join, body: Box::new(shape), then: Box::new(self.subtree(join, depth)?) };
        }
        Some(if self.is_header[node] { Shape::Loop { header: node, body: Box::new(shape) } } else { shape })
    }
}

fn reverse_post_order(successors: &[Vec<usize>], entry: usize) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    seen[entry] = true;
    let mut order = Vec::new();
    let mut path = vec![(entry, successors[entry].iter())];
    while let Some((node, edges)) = path.last_mut() {
        match edges.next() {
            Some(&next) if !std::mem::replace(&mut seen[next], true) => {
                path.push((next, successors[next].iter()))
            }
            Some(_) => {}
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_node(shape: &Shape) -> usize {
        match shape {
            Shape::Loop { body, .. } | Shape::Block { body, .. } => first_node(body),
            Shape::Node { node, .. } => *node,
        }
    }

    /// Checks that each jump has its label in scope, and lands on a copy of the right node.
    fn check(shape: &Shape, loops: &[usize], blocks: &[usize], graph: &[Vec<usize>], origin: &[usize]) {
        match shape {
            Shape::Loop { header, body } => {
                assert_eq!(first_node(body), *header);
                check(body, &[loops, &[*header]].concat(), blocks, graph, origin);
            }
            Shape::Block { join, body, then } => {
                assert_eq!(first_node(then), *join);
                check(body, loops, &[blocks, &[*join]].concat(), graph, origin);
                check(then, loops, blocks, graph, origin);
            }
            Shape::Node { node, edges } => {
                let target = |edge: &Edge| match edge {
                    Edge::Inline(shape) => {
                        check(shape, loops, blocks, graph, origin);
                        first_node(shape)
                    }
                    Edge::Break(join) => *blocks.iter().find(|&open| open == join).expect("an open block"),
                    Edge::Continue(header) => {
                        *loops.iter().find(|&open| open == header).expect("an open loop")
                    }
                };
                let targets: Vec<usize> = edges.iter().map(|edge| origin[target(edge)]).collect();
                assert_eq!(targets, graph[origin[*node]]);
            }
        }
    }

    #[test]
    fn random_graphs_keep_their_edges() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..1000 {
            let size = random.usize(1..9);
            let graph: Vec<Vec<usize>> =
                (0..size).map(|_| (0..random.usize(..4)).map(|_| random.usize(..size)).collect()).collect();
            let structure = structure(&graph, 0, 1000).expect("a small graph");
            assert_eq!(first_node(&structure.root), 0);
            check(&structure.root, &[], &[], &graph, &structure.origin);
        }
    }
}
