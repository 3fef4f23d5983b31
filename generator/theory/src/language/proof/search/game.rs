//! Which goals can be proved from one another with no vicious circle.
//!
//! It is a game in which the prover picks an attempt, and a doubter one of its premises. The prover wins an
//! endless play if the word keeps getting shorter, or if from some point on one measure of the derivation keeps
//! shrinking and never grows. Nested fixed points solve that.

use super::super::check::descent::{Change, Descent, MEASURES};
use super::goals::Node;

/// Goals, each with the position of the attempt that wins it.
type Strategy = Vec<(usize, usize)>;

/// Sets the proof of each goal that has one among the attempts so far.
pub fn solve(nodes: &mut [Node]) {
    let proved: Vec<bool> = nodes.iter().map(|node| node.proof.is_some()).collect();
    let open = (0..nodes.len()).filter(|&at| !proved[at] && !nodes[at].attempts.is_empty()).collect();
    // Most goals rest on one that is unexplored, and are quickly set aside.
    let hopeful =
        greatest(&proved, open, |hoped, open| least(nodes, &proved, open, &|_, used, _| hoped[used]));
    let strategy = greatest(&proved, goals(&hopeful), |hoped, open| {
        let mut strategy = Strategy::new();
        let (mut measure, mut idle) = (0, 0);
        while idle < MEASURES {
            let won = marked(&proved, goals(&strategy));
            let rest = open.iter().copied().filter(|&at| !won[at]).collect();
            let more = greatest(&won, rest, |assumed, open| {
                least(nodes, &won, open, &|earlier, used, descent| match descent {
                    Descent::ShorterWord => hoped[used],
                    Descent::Derivation(changes) => match changes[measure] {
                        Change::Smaller => assumed[used],
                        Change::Same => earlier[used],
                        Change::Unknown => won[used],
                    },
                })
            });
            (measure, idle) =
                if more.is_empty() { ((measure + 1) % MEASURES, idle + 1) } else { (measure, 0) };
            strategy.extend(more);
        }
        strategy
    });
    for (goal, attempt) in strategy {
        nodes[goal].proof = Some(nodes[goal].attempts[attempt].clone());
    }
}

fn goals(strategy: &Strategy) -> Vec<usize> {
    strategy.iter().map(|&(goal, _)| goal).collect()
}

fn marked(given: &[bool], more: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut marks = given.to_vec();
    more.into_iter().for_each(|goal| marks[goal] = true);
    marks
}

/// The largest set of `open` goals that `win` wins, when they are assumed beside the `given` ones.
fn greatest(given: &[bool], mut open: Vec<usize>, win: impl Fn(&[bool], &[usize]) -> Strategy) -> Strategy {
    loop {
        let strategy = win(&marked(given, open.iter().copied()), &open);
        if strategy.len() == open.len() {
            return strategy;
        }
        open = goals(&strategy);
    }
}

/// Wins goals one after another. `holds` says whether a premise may be used, given the goals won earlier.
fn least(
    nodes: &[Node],
    given: &[bool],
    open: &[usize],
    holds: &dyn Fn(&[bool], usize, Descent) -> bool,
) -> Strategy {
    let (mut earlier, mut strategy) = (given.to_vec(), Strategy::new());
    loop {
        let before = strategy.len();
        for &goal in open {
            let is_sound = |premises: &[(usize, Descent)]| {
                premises.iter().all(|&(used, how)| holds(&earlier, used, how))
            };
            if !earlier[goal]
                && let Some(attempt) = nodes[goal].attempts.iter().position(|it| is_sound(&it.premises))
            {
                earlier[goal] = true;
                strategy.push((goal, attempt));
            }
        }
        if strategy.len() == before {
            return strategy;
        }
    }
}
