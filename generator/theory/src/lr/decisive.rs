//! Which preferences decide something.

use std::collections::BTreeSet;

use super::parser::Parser;
use crate::grammar::{Associativity, Move, Preferences, RuleId, Terminal};

/// The preferences that drop a move somewhere in a parser. The others could be removed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decisive {
    /// The terminals whose level was weighed against a rule's.
    pub terminal_levels: BTreeSet<Terminal>,
    /// The rules whose level was weighed against a terminal's.
    pub rule_levels: BTreeSet<RuleId>,
    /// The greedy rules that gave way where precedence did not decide.
    pub greedy: BTreeSet<RuleId>,
}

impl Parser {
    /// Finds what the preferences that the parser was built with decide.
    #[doc(hidden)]
    pub fn decisive(&self, preferences: &Preferences) -> Decisive {
        let mut decisive = Decisive::default();
        for choice in self.choices() {
            let theirs = preferences.terminal_level(choice.lookahead);
            let mut shifts = choice.moves[0] == Move::Shift;
            for &candidate in &choice.moves {
                let Move::Reduce(rule) = candidate else { continue };
                let mut is_outranked = false;
                if let (true, Some(ours), Some(theirs)) = (shifts, preferences.rule_level(rule), theirs)
                    && (ours.rank != theirs.rank || theirs.associativity != Associativity::Unspecified)
                {
                    decisive.terminal_levels.insert(choice.lookahead);
                    decisive.rule_levels.insert(rule);
                    let duel = preferences.resolve(choice.lookahead, &[Move::Shift, candidate]);
                    (shifts, is_outranked) = (duel == [Move::Shift], duel != [candidate]);
                }
                if preferences.is_greedy(rule)
                    && !is_outranked
                    && choice.kept.binary_search(&candidate).is_err()
                {
                    decisive.greedy.insert(rule);
                }
            }
        }
        decisive
    }
}
