//! Which LR classes a grammar is in.

use super::ielr;
use super::items::{Items, NOTHING};
use super::lalr::{Lookaheads, Reductions, reductions};
use super::lr0::Automaton;
use super::parser::{Choice, Parser, contested};
use crate::grammar::{Grammar, Move, Preferences, Variable};
use crate::graph::close_sets;
use crate::{BitSet, Budget, OverBudget};

/// The classes of a grammar as written, without its preferences. Each holds the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classes {
    /// No look-ahead is needed, given that the input ends with a marker.
    pub lr0: bool,
    /// FOLLOW sets tell the moves apart.
    pub slr1: bool,
    /// The look-aheads of the LR(0) states tell the moves apart.
    pub lalr1: bool,
    /// One look-ahead tells the moves apart.
    pub lr1: bool,
    /// The number of LALR(1) states that the preferences leave reachable, which is Bison's count.
    pub lalr_states: usize,
    /// The shift/reduce and reduce/reduce conflicts that the preferences leave in those states.
    pub lalr_conflicts: (usize, usize),
}

/// Finds the classes of a grammar. The preferences bear only on the counts.
pub fn classes(
    grammar: &Grammar,
    preferences: &Preferences,
    entries: &[Variable],
    budget: &mut Budget,
) -> Result<Classes, OverBudget> {
    let items = Items::new(grammar, entries, budget)?;
    let automaton = Automaton::new(&items, budget)?;
    let cells = |reductions: &[Reductions]| -> Vec<_> {
        automaton.states.iter().zip(reductions).flat_map(|(a, b)| contested(&items, a, b)).collect()
    };
    let lr0 = automaton
        .states
        .iter()
        .all(|state| state.complete.len() + usize::from(!state.shifts_and_gotos(&items)[0].is_empty()) <= 1);
    let lalr = Lookaheads::new(&items, &automaton).reductions(&items, &automaton);
    let conflicts = cells(&lalr);
    let lalr1 = conflicts.is_empty();
    let slr1 = lalr1 && cells(&slr_reductions(&items, &automaton)).is_empty();
    // Merging states never makes a conflict with a shift.
    let lr1 = lalr1
        || conflicts.iter().all(|(_, moves)| moves[0] != Move::Shift)
            && ielr::parser(items.clone(), automaton.clone(), &Preferences::default(), budget)?
                .conflicts()
                .is_empty();
    let parser =
        Parser::new(items, automaton, lalr, &|_, lookahead, moves| preferences.resolve(lookahead, moves));
    // Bison reaches several entries from one more state.
    let lalr_states = parser.state_count() + usize::from(entries.len() > 1);
    let (shift_reduce, reduce_reduce) = parser.conflict_counts();
    let forbidden = parser.choices().iter().filter(|choice| choice.kept.is_empty());
    let masked: usize = forbidden.map(|choice| masked_conflicts(choice, preferences)).sum();
    Ok(Classes { lr0, slr1, lalr1, lr1, lalr_states, lalr_conflicts: (shift_reduce, reduce_reduce + masked) })
}

/// The LALR(1) parser, if it has a conflict with a shift. No splitting of states would mend that, and with many
/// conflicts the splitting is what takes long. Those between reductions may come of merging, so they are left out.
pub fn refutation(
    grammar: &Grammar,
    preferences: &Preferences,
    entries: &[Variable],
    budget: &mut Budget,
) -> Option<Parser> {
    let items = Items::new(grammar, entries, budget).ok()?;
    let automaton = Automaton::new(&items, budget).ok()?;
    let lalr = Lookaheads::new(&items, &automaton).reductions(&items, &automaton);
    let parser = Parser::new(items, automaton, lalr, &|_, lookahead, moves| {
        let mut kept = preferences.resolve(lookahead, moves);
        kept.truncate(if kept.first() == Some(&Move::Shift) { 2 } else { 1 });
        kept
    });
    (parser.conflict_counts().0 > 0).then_some(parser)
}

/// Where `nonassoc` makes a cell an error, Bison still counts the conflicts among its other reductions.
fn masked_conflicts(choice: &Choice, preferences: &Preferences) -> usize {
    let duel = |&reduction: &Move| preferences.resolve(choice.lookahead, &[Move::Shift, reduction]).len();
    let survivors: Vec<usize> = choice.moves[1..].iter().map(duel).collect();
    let forbidding = survivors.iter().position(|&moves| moves == 0).unwrap_or(0);
    let earlier = survivors[..forbidding].iter().filter(|&&moves| moves == 2).count();
    (earlier + survivors.len() - forbidding).saturating_sub(2)
}

/// Each rule is reduced on FOLLOW of its variable, taken over the useful rules.
pub(super) fn slr_reductions(items: &Items, automaton: &Automaton) -> Vec<Reductions> {
    let mut follow = vec![BitSet::new(items.width); items.starts.len()];
    let mut ends = vec![Vec::new(); items.starts.len()];
    for item in (0..items.all.len()).filter(|&item| items.calls(item)) {
        follow[items.next[item]].union_with(&items.first[item + 1]);
        if items.nullable[item + 1] && items.left[item] != NOTHING {
            ends[items.next[item]].push(items.left[item]);
        }
    }
    close_sets(&ends, &mut follow);
    reductions(items, automaton, &|_, item| follow[items.left[item]].clone())
}
