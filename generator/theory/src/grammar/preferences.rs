//! Precedence and greed: how a parser chooses when a grammar leaves it several moves.
//!
//! Every engine and the interpreter call [`Preferences::resolve`] with the moves that a canonical
//! LR(1) parser would have, so that they all choose alike.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::{RuleId, Terminal};

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `(a + b) + c`.
    Left,
    /// `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is a syntax error.
    Forbidden,
    /// The level only ranks; a choice within it stays a conflict.
    Unspecified,
}

/// A level of the precedence table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Level {
    /// A higher rank binds tighter.
    pub rank: usize,
    /// Decides within the level.
    pub associativity: Associativity,
}

/// What a bottom-up parser can do with a look-ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move {
    /// Consume it.
    Shift,
    /// End a rule before it.
    Reduce(RuleId),
}

/// The levels of terminals and rules, and the greedy rules.
#[derive(Clone, Debug, Default)]
pub struct Preferences {
    terminal_levels: BTreeMap<Terminal, Level>,
    rule_levels: BTreeMap<RuleId, Level>,
    greedy: BTreeSet<RuleId>,
}

impl Preferences {
    /// Gives a terminal its level.
    pub fn set_terminal_level(&mut self, terminal: Terminal, level: Level) {
        self.terminal_levels.insert(terminal, level);
    }

    /// Gives a rule its level. None is inferred from its terminals.
    pub fn set_rule_level(&mut self, rule: RuleId, level: Level) {
        self.rule_levels.insert(rule, level);
    }

    /// Makes a rule lose the conflicts that precedence leaves.
    pub fn set_greedy(&mut self, rule: RuleId) {
        self.greedy.insert(rule);
    }

    /// A terminal's level.
    pub fn terminal_level(&self, terminal: Terminal) -> Option<Level> {
        self.terminal_levels.get(&terminal).copied()
    }

    /// A rule's level.
    pub fn rule_level(&self, rule: RuleId) -> Option<Level> {
        self.rule_levels.get(&rule).copied()
    }

    /// Whether the rule is greedy.
    pub fn is_greedy(&self, rule: RuleId) -> bool {
        self.greedy.contains(&rule)
    }

    /// Whether [`resolve`](Self::resolve) never drops a move.
    pub fn is_empty(&self) -> bool {
        self.rule_levels.is_empty() && self.greedy.is_empty()
    }

    /// The moves that survive among `moves`, which are sorted and distinct.
    ///
    /// None left is a syntax error, and several are a conflict. Precedence weighs each rule in turn
    /// against the shift, as yacc does. Then greedy rules give way to any other move, and among
    /// themselves to the earliest.
    pub fn resolve(&self, lookahead: Terminal, moves: &[Move]) -> Vec<Move> {
        let mut shifts = moves.first() == Some(&Move::Shift);
        let mut rules = Vec::new();
        for &candidate in moves {
            let Move::Reduce(rule) = candidate else { continue };
            if let (true, Some(ours), Some(theirs)) =
                (shifts, self.rule_level(rule), self.terminal_level(lookahead))
            {
                match (ours.rank.cmp(&theirs.rank), theirs.associativity) {
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => continue,
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => shifts = false,
                    (Ordering::Equal, Associativity::Forbidden) => return Vec::new(),
                    (Ordering::Equal, Associativity::Unspecified) => {}
                }
            }
            rules.push(rule);
        }
        if shifts || rules.iter().any(|&rule| !self.is_greedy(rule)) {
            rules.retain(|&rule| !self.is_greedy(rule));
        } else {
            rules.truncate(1);
        }
        shifts.then_some(Move::Shift).into_iter().chain(rules.into_iter().map(Move::Reduce)).collect()
    }
}
