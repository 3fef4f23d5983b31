//! Lays out a tree as Reingold and Tilford do: each subtree as close to its elder siblings as their
//! outlines allow, and each node midway between its first and last child.

use syntagme_theory::{Budget, OverBudget};

use crate::common::Result;
use crate::draw::figure::{Figure, Link, Placed, Text, point};
use crate::draw::graph::{Edge, Graph};

const SIBLING_GAP: f64 = 10.0;

/// How far a subtree reaches to the left and to the right of its root, on each level.
type Outline = Vec<(f64, f64)>;

pub fn lay_out(graph: &Graph, budget: &mut Budget) -> Result<Figure, OverBudget> {
    let mut nodes: Vec<Placed> = graph.nodes.iter().map(Placed::new).collect();
    let children = graph.successors();
    let (mut outlines, mut offsets) = (vec![Outline::new(); nodes.len()], vec![0.0; nodes.len()]);
    for node in (0..nodes.len()).rev() {
        let (mut family, mut last) = (Outline::new(), 0.0);
        for &child in &children[node] {
            let outline = std::mem::take(&mut outlines[child]);
            budget.spend(outline.len())?;
            let clearances = family.iter().zip(&outline).map(|(elders, own)| elders.1 - own.0 + SIBLING_GAP);
            last = clearances.fold(0.0, f64::max);
            offsets[child] = last;
            for (level, (left, right)) in outline.into_iter().enumerate() {
                match family.get_mut(level) {
                    Some(reach) => reach.1 = right + last,
                    None => family.push((left + last, right + last)),
                }
            }
        }
        children[node].iter().for_each(|&child| offsets[child] -= last / 2.0);
        let half = nodes[node].size.x / 2.0;
        outlines[node].push((-half, half));
        outlines[node].extend(family.iter().map(|(left, right)| (left - last / 2.0, right - last / 2.0)));
    }

    let (left, right) = outlines[0].iter().fold((0.0, 0.0), |all, own| (own.0.min(all.0), own.1.max(all.1)));
    nodes[0].centre.x = -left;
    let mut levels = vec![0; nodes.len()];
    // Each level's height, and the gap above it, which grows with the reach of its edges.
    let mut rows = vec![(0.0_f64, 0.0_f64); outlines[0].len()];
    for node in 0..nodes.len() {
        rows[levels[node]].0 = rows[levels[node]].0.max(nodes[node].size.y);
        for &child in &children[node] {
            (levels[child], nodes[child].centre.x) =
                (levels[node] + 1, nodes[node].centre.x + offsets[child]);
            let gap = &mut rows[levels[child]].1;
            *gap = gap.max(16.0 + (offsets[child].abs() * 0.12).min(50.0));
        }
    }
    let mut bottom = 0.0;
    let bounds = |&(height, gap): &(f64, f64)| {
        bottom += gap + height;
        (bottom - height, bottom)
    };
    let bounds: Vec<(f64, f64)> = rows.iter().map(bounds).collect();
    for (node, &level) in nodes.iter_mut().zip(&levels) {
        node.centre.y = bounds[level].0 + node.size.y / 2.0;
    }

    let link = |&Edge { from, to, .. }: &Edge| {
        let (parent, child) = (&nodes[from], &nodes[to]);
        let foot = parent.centre + point(0.0, parent.size.y / 2.0);
        // It forks only under its row, so as to miss any taller node there.
        let fork = point(foot.x, bounds[levels[from]].1);
        let head = child.centre - point(0.0, child.size.y / 2.0);
        let stem = (fork.y > foot.y + 0.5).then_some([foot, fork, fork]);
        let curve = [foot].into_iter().chain(stem.into_iter().flatten()).chain([fork, head, head]).collect();
        let label = Text { lines: Vec::new(), centre: head };
        Link { from: Some(parent.node.id), to: child.node.id, curve, tip: None, label }
    };
    let links = graph.edges.iter().map(link).collect();
    Ok(Figure { size: point(right - left, bottom), nodes, links, ..Figure::default() })
}
