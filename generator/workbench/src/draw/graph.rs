//! Automata and trees as nodes and edges, and parts of them.

use std::collections::VecDeque;

use super::label;
use crate::common::{Diagnostic, Result, count, with_suggestion};

/// What a node or an edge costs, in steps: it holds its text.
pub const STEPS_AN_ELEMENT: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Automaton,
    /// Each node comes before its children, which are in order.
    Tree,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    State,
    /// A box whose lines are flush left.
    Items,
    Variable,
    Token,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// Its number in the whole graph, by which a page's script knows it.
    pub id: usize,
    /// What `--part` calls it.
    pub name: String,
    pub lines: Vec<String>,
    /// The lines after so many are of lesser importance.
    pub main_lines: usize,
    pub shape: Shape,
    pub is_accepting: bool,
    /// It is a conflict, an error, or where two trees differ.
    pub is_marked: bool,
    /// Its edges are left out.
    pub is_cut: bool,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub kind: Kind,
    /// For those who cannot see it.
    pub title: String,
    pub nodes: Vec<Node>,
    /// No two have the same ends.
    pub edges: Vec<Edge>,
    pub starts: Vec<usize>,
    /// Sentences to set under it.
    pub notes: Vec<String>,
}

impl Graph {
    pub fn new(kind: Kind, title: impl Into<String>) -> Self {
        let (nodes, edges, starts, notes) = Default::default();
        Self { kind, title: title.into(), nodes, edges, starts, notes }
    }

    pub fn add_node(&mut self, name: &str, shape: Shape) -> &mut Node {
        let (id, lines) = (self.nodes.len(), label::wrapped(name, 20));
        let (name, main_lines) = (name.to_owned(), lines.len());
        let (is_accepting, is_marked, is_cut) = (false, false, false);
        self.nodes.push(Node { id, name, lines, main_lines, shape, is_accepting, is_marked, is_cut });
        &mut self.nodes[id]
    }

    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len()
    }

    pub fn successors(&self) -> Vec<Vec<usize>> {
        let mut successors = vec![Vec::new(); self.nodes.len()];
        self.edges.iter().for_each(|edge| successors[edge.from].push(edge.to));
        successors
    }

    /// The first node of that name, or else the starts.
    pub fn roots(&self, name: Option<&str>) -> Result<Vec<usize>> {
        let Some(name) = name else { return Ok(self.starts.clone()) };
        if let Some(found) = self.nodes.iter().position(|node| node.name == name) {
            return Ok(vec![found]);
        }
        let what = if self.kind == Kind::Tree { "node" } else { "state" };
        Err(unknown_part(what, name, self.nodes.iter().map(|node| &*node.name)).into())
    }

    fn distances(&self, roots: &[usize]) -> Vec<Option<usize>> {
        let (successors, mut distances) = (self.successors(), vec![None; self.nodes.len()]);
        let mut queue: VecDeque<(usize, usize)> = roots.iter().map(|&root| (root, 0)).collect();
        while let Some((node, distance)) = queue.pop_front() {
            if distances[node].is_none() {
                distances[node] = Some(distance);
                queue.extend(successors[node].iter().map(|&next| (next, distance + 1)));
            }
        }
        distances
    }

    /// The greatest depth at which a [`part`](Self::part) has at most this size.
    pub fn depth_within(&self, roots: &[usize], most: usize) -> usize {
        let (distances, mut added) = (self.distances(roots), vec![0; self.nodes.len() + 1]);
        distances.iter().flatten().for_each(|&distance| added[distance] += 1);
        self.edges.iter().filter_map(|edge| distances[edge.from]).for_each(|from| added[from + 1] += 1);
        let mut size = 0;
        let fitting = added.iter().take_while(|&&more| {
            size += more;
            more > 0 && size <= most
        });
        fitting.count().saturating_sub(1)
    }

    /// What so many edges lead to from the roots.
    pub fn part(&self, roots: &[usize], depth: usize) -> Self {
        let distances = self.distances(roots);
        let is_kept: Vec<bool> = distances.iter().map(|far| far.is_some_and(|far| far <= depth)).collect();
        let mut part = self.restricted(&is_kept, |edge| distances[edge.from] != Some(depth));
        let mut has_edges = vec![false; self.nodes.len()];
        self.edges.iter().for_each(|edge| has_edges[edge.from] = true);
        for (node, at) in part.nodes.iter_mut().zip((0..is_kept.len()).filter(|&at| is_kept[at])) {
            node.is_cut = has_edges[at] && distances[at] == Some(depth);
        }
        if self.kind == Kind::Tree {
            part.starts = vec![0];
        }
        if part.size() < self.size() {
            let what = if self.kind == Kind::Tree { "node" } else { "state" };
            let is_cut = part.nodes.iter().any(|node| node.is_cut);
            let dashes = if is_cut { " It goes on from the dashed ones." } else { "" };
            part.notes.push(format!(
                "A part: {} of {}.{dashes}",
                part.nodes.len(),
                count(is_kept.len(), what)
            ));
        }
        part
    }

    /// These nodes, and the wanted edges between them.
    pub fn restricted(&self, is_kept: &[bool], is_wanted: impl Fn(&Edge) -> bool) -> Self {
        let mut kept = Self { notes: self.notes.clone(), ..Self::new(self.kind, &self.title) };
        let mut numbers = vec![None; self.nodes.len()];
        for at in (0..self.nodes.len()).filter(|&at| is_kept[at]) {
            numbers[at] = Some(kept.nodes.len());
            kept.nodes.push(self.nodes[at].clone());
        }
        let renumbered = |edge: &Edge| {
            Some(Edge { from: numbers[edge.from]?, to: numbers[edge.to]?, lines: edge.lines.clone() })
        };
        kept.edges = self.edges.iter().filter(|edge| is_wanted(edge)).filter_map(renumbered).collect();
        kept.starts = self.starts.iter().filter_map(|&start| numbers[start]).collect();
        kept
    }
}

/// There may be too many names to list.
pub fn unknown_part<'a>(what: &str, typed: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    with_suggestion(Diagnostic::error(format!("there is no {what} `{typed}`")), typed, known.take(10_000))
}
