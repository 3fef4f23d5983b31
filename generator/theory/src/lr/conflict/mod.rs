//! Conflicts explained: grouped by cause, each group with an example.

mod causes;
mod distances;
mod frontier;
mod replay;
mod search;

use super::items::Item;
use super::parser::{Choice, Parser};
use crate::Budget;
use crate::grammar::{Grammar, Move, ParseTree};
use distances::Distances;
use search::{Found, Search, Seed};

/// Conflicts that one change to the grammar is likely to remove together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// All of them. The example is about the first.
    pub conflicts: Vec<Choice>,
    /// Whether they are about which of two operators takes the operand between them.
    pub is_between_operators: bool,
    /// The two moves that the example sets against each other.
    pub moves: [Move; 2],
    /// If the first move is the shift, an item that makes it.
    pub shifting: Option<Item>,
    /// What the conflict looks like to a user.
    pub example: Example,
}

/// Inputs that bring a parser to a conflict. Each tree is one that the preferences allow.
#[derive(Clone, Debug)]
pub enum Example {
    /// One input with two trees.
    Ambiguous {
        /// The tree that each move leads to.
        trees: [ParseTree; 2],
        /// How many terminals come before the conflict's look-ahead.
        position: usize,
    },
    /// Two inputs that agree up to and including the look-ahead, and need different moves there.
    Diverging {
        /// The tree that each move leads to.
        trees: [ParseTree; 2],
        /// How many terminals come before the conflict's look-ahead.
        position: usize,
        /// Whether the search proved that these conflicts hide no ambiguity, or only ran out of steps.
        is_proved: bool,
    },
    /// The search found no input within its steps.
    Missing,
}

/// At most this many conflicts of a cause are searched from.
const MOST_SEEDS: usize = 64;

/// With more causes than this, equal shares would be too small for any. The first ones, which are shown, come first.
const MOST_SHARES: usize = 40;

/// Groups a parser's conflicts by cause and finds an example of each, in about `steps` steps in all.
pub fn explain(grammar: &Grammar, parser: &Parser, steps: usize) -> Vec<Cause> {
    let groups = causes::group(grammar, parser);
    if groups.is_empty() {
        return Vec::new();
    }
    let distances = Distances::new(parser);
    let search = Search::new(grammar, parser, &distances);
    let seeds: Vec<_> = groups.iter().map(|(_, conflicts)| seeds(conflicts)).collect();
    let mut examples = vec![(0, Example::Missing); groups.len()];
    // Most causes need few steps. A first round with half of them finds those, and the hard ones share the rest.
    let mut left = steps;
    for divisor in [2, 1] {
        let is_open = |&at: &usize| {
            matches!(examples[at].1, Example::Missing | Example::Diverging { is_proved: false, .. })
        };
        let open: Vec<usize> = (0..groups.len()).filter(is_open).collect();
        let share = left / divisor / open.len().clamp(1, MOST_SHARES);
        for at in open {
            let share = share.min(left);
            let mut allowance = share;
            let found = example(&search, &groups[at].1, &seeds[at], &mut allowance);
            left -= share - allowance;
            if !matches!(found.1, Example::Missing) {
                examples[at] = found;
            }
        }
    }
    let mut causes = Vec::new();
    for (((is_between_operators, mut conflicts), seeds), (seed, example)) in
        groups.into_iter().zip(seeds).zip(examples)
    {
        let (conflict, moves) = seeds[seed];
        conflicts[..=conflict].rotate_right(1);
        let shifting =
            (moves[0] == Move::Shift).then(|| shifting_item(grammar, parser, &conflicts[0], &example));
        causes.push(Cause { conflicts, is_between_operators, moves, shifting: shifting.flatten(), example });
    }
    causes
}

/// The pairs of moves that compete, each with its conflict; one more than `MOST_SEEDS` if some are left out.
fn seeds(conflicts: &[Choice]) -> Vec<(usize, [Move; 2])> {
    let pairs = conflicts.iter().enumerate().flat_map(|(conflict, Choice { kept, .. })| {
        (1..kept.len())
            .flat_map(move |second| (0..second).map(move |first| (conflict, [kept[first], kept[second]])))
    });
    pairs.take(MOST_SEEDS + 1).collect()
}

/// Gives the seed that the example is about. Takes the steps that it used from `allowance`.
fn example(
    search: &Search<'_>,
    conflicts: &[Choice],
    seeds: &[(usize, [Move; 2])],
    allowance: &mut usize,
) -> (usize, Example) {
    // States are split so that every way to a conflict has both its moves. The shortest is tried first.
    let seed = |conflict: usize, moves: &[Move], is_whole: bool| {
        let Choice { state, lookahead, .. } = conflicts[conflict];
        let stack =
            if is_whole { search.distances.shortest_stack(state.index()) } else { vec![state.index()] };
        Seed { stack, lookahead, moves: moves.to_vec() }
    };
    let mut run = |seeds: &[Seed], divisor: usize| {
        let mut budget = Budget::new("search steps", *allowance / divisor);
        let found = search.run(seeds, &mut budget).ok();
        *allowance = allowance.saturating_sub(budget.spent());
        found
    };
    // Two inputs are quickly found, so they come first: the search for one may take all that is left.
    let pairs = seeds.iter().enumerate().take(4).filter_map(|(at, (conflict, moves))| {
        let mut follow = |side: usize| match run(&[seed(*conflict, &moves[side..=side], true)], 4)? {
            Found::Trees { trees: [tree, _], position, .. } => Some((tree, position)),
            Found::Impossible | Found::Unrealised => None,
        };
        let ((first, position), (second, _)) = (follow(0)?, follow(1)?);
        Some((at, [first, second], position))
    });
    let pair = pairs.min_by_key(|(_, trees, _)| trees[0].leftmost().len() + trees[1].leftmost().len());
    let mut is_proved = false;
    for (is_whole, divisor) in [(true, 3), (false, 1)] {
        let all: Vec<Seed> = seeds.iter().map(|(conflict, moves)| seed(*conflict, moves, is_whole)).collect();
        match run(&all, divisor) {
            Some(Found::Trees { seed, trees, position }) => {
                return (seed, Example::Ambiguous { trees, position });
            }
            Some(Found::Impossible) => is_proved = !is_whole && seeds.len() <= MOST_SEEDS,
            Some(Found::Unrealised) | None => {}
        }
    }
    pair.map_or((0, Example::Missing), |(seed, trees, position)| {
        (seed, Example::Diverging { trees, position, is_proved })
    })
}

/// The item that shifts in the example's first tree, or else any that can.
fn shifting_item(grammar: &Grammar, parser: &Parser, conflict: &Choice, example: &Example) -> Option<Item> {
    let in_tree = match example {
        Example::Ambiguous { trees, position } | Example::Diverging { trees, position, .. } => {
            replay::item_at(grammar, &trees[0], *position)
        }
        Example::Missing => None,
    };
    in_tree.or_else(|| {
        let moved = parser.kernel(parser.target(conflict.state, conflict.lookahead.into())?)[0];
        Some(Item { dot: moved.dot - 1, ..moved })
    })
}
