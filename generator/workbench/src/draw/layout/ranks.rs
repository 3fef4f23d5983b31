//! Ranks states so that only the edges that close a cycle point backwards.

use crate::draw::graph::Graph;

/// The two ends of an edge have different ranks, unless it is a loop.
pub fn ranks(graph: &Graph) -> Vec<usize> {
    let order = reverse_postorder(graph);
    let mut position = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &node)| position[node] = at);
    let (mut later, mut earlier_count) = (vec![Vec::new(); order.len()], vec![0; order.len()]);
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        let is_forward = position[edge.from] < position[edge.to];
        let (first, second) = if is_forward { (edge.from, edge.to) } else { (edge.to, edge.from) };
        later[first].push(second);
        earlier_count[second] += 1;
    }
    let mut ranks = vec![0; order.len()];
    for &node in &order {
        later[node].iter().for_each(|&next| ranks[next] = ranks[next].max(ranks[node] + 1));
    }
    // A state with more edges on its right shortens them by moving that way.
    for &node in order.iter().rev().filter(|&&node| later[node].len() > earlier_count[node]) {
        ranks[node] = later[node].iter().map(|&next| ranks[next] - 1).min().unwrap_or(0);
    }
    ranks
}

fn reverse_postorder(graph: &Graph) -> Vec<usize> {
    let successors = graph.successors();
    let (mut is_seen, mut order) = (vec![false; graph.nodes.len()], Vec::new());
    for root in graph.starts.iter().copied().chain(0..graph.nodes.len()) {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        let mut path = vec![(root, successors[root].iter())];
        while let Some((node, rest)) = path.last_mut() {
            if let Some(&next) = rest.find(|&&next| !is_seen[next]) {
                is_seen[next] = true;
                path.push((next, successors[next].iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
