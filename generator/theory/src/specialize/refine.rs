//! Finds where the copies and markers of a plain grammar get in one another's way.
//!
//! A marker is supplied wherever it is acceptable, so a state that takes a terminal both with and without it would
//! lose the second reading. And two copies of a variable that can start alike would conflict when they end, though
//! the grammar as written has no choice to make there.

use std::collections::BTreeMap;

use super::{Annotated, Marker, Point, Refinements, Specialized, parts};
use crate::BitSet;
use crate::grammar::{FirstSets, Terminal, Variable};
use crate::lr::{Item, Parser, Production};
use crate::machine::StateId;

impl Refinements {
    /// Whether there was anything to learn.
    pub(super) fn learn(&mut self, given: &Annotated<'_>, plain: &Specialized, parser: &Parser) -> bool {
        // What the markers need changes the copies, so it comes first.
        self.learn_markers(given, plain, parser) || self.learn_splits(given, plain, parser)
    }

    fn learn_markers(&mut self, given: &Annotated<'_>, plain: &Specialized, parser: &Parser) -> bool {
        let markers = plain.markers.iter().zip(given.grammar.terminal_count()..).filter_map(
            |(marker, at)| match marker {
                Marker::SameLine(terminals) => Some((Terminal::new(at), terminals)),
                _ => None,
            },
        );
        let (markers, mut has_learnt): (Vec<_>, _) = (markers.collect(), false);
        for state in (0..parser.state_count()).map(StateId::new) {
            let reads = |terminal: Terminal| !parser.moves(state, terminal).is_empty();
            let present: Vec<_> = markers.iter().filter(|(marker, _)| reads(*marker)).collect();
            for &&(marker, terminals) in &present {
                let has_rival = |terminal: &Terminal| {
                    reads(*terminal)
                        || present.iter().any(|(other, others)| *other != marker && others.contains(terminal))
                };
                // A terminal that needs a look-ahead may not come after all, and the marker cannot be taken back.
                let may_lead_nowhere = parser.target(state, marker.into()).is_some_and(|after| {
                    terminals.iter().any(|&terminal| parser.moves(after, terminal).is_empty())
                });
                has_learnt |= (may_lead_nowhere || terminals.iter().any(has_rival))
                    && self.unshare(plain, terminals)
                    || matches!(terminals[..], [only] if reads(only) && self.always_marked.insert(only.index()));
            }
        }
        // Precedence must see the terminal itself, and a shift that has lost to it leaves no trace above.
        for choice in parser.choices() {
            let shared = markers.iter().find(|(marker, _)| *marker == choice.lookahead);
            has_learnt |= shared.is_some_and(|(_, terminals)| self.unshare(plain, terminals));
        }
        has_learnt
    }

    /// Whether the marker of these terminals stood before some variable as a whole.
    fn unshare(&mut self, plain: &Specialized, terminals: &[Terminal]) -> bool {
        let before = self.unshared.len();
        self.unshared.extend(
            plain
                .shared
                .iter()
                .filter(|(narrowed, _)| narrowed == terminals)
                .map(|(_, written)| written.clone()),
        );
        self.unshared.len() > before
    }

    fn learn_splits(&mut self, given: &Annotated<'_>, plain: &Specialized, parser: &Parser) -> bool {
        let (first, mut has_learnt) = (FirstSets::new(&plain.grammar), false);
        let is_look_ahead = |terminal: usize| {
            let marker =
                terminal.checked_sub(given.grammar.terminal_count()).and_then(|at| plain.markers.get(at));
            matches!(marker, Some(Marker::Ahead(_)))
        };
        let point = |item: Item| match item.production {
            Production::Entry(entry) => (item.dot == 0).then(|| Point::Start(plain.variables[entry.index()])),
            Production::Rule(rule) => {
                let origin = &plain.rules[rule.index()];
                let before = origin.positions.partition_point(|&position| position < item.dot);
                Some(Point::Within(origin.rule?, before)).filter(|_| before < origin.positions.len())
            }
        };
        for state in (0..parser.state_count()).map(StateId::new) {
            let mut copies: BTreeMap<Variable, Vec<Variable>> = BTreeMap::new();
            for (variable, _) in parser.gotos(state) {
                copies.entry(plain.variables[variable.index()]).or_default().push(variable);
            }
            for copies in copies.values().filter(|copies| copies.len() > 1) {
                let restriction = |copy: &Variable| &plain.restrictions[copy.index()];
                // The copies of a look-ahead have markers of their own, but may start alike.
                let looks_ahead = |copy: &Variable| first.of(*copy).iter().any(is_look_ahead);
                let meet = |a: &Variable, b: &Variable| {
                    restriction(a) != restriction(b)
                        && (first.of(*a).intersects(first.of(*b))
                            || looks_ahead(a)
                            || looks_ahead(b)
                            || (first.is_nullable(*a) && first.is_nullable(*b)))
                };
                let clashing = copies.iter().filter(|a| copies.iter().any(|b| meet(a, b))).map(restriction);
                for set in clashing.filter(|set| !set.is_empty()) {
                    for point in parser.kernel(state).into_iter().filter_map(point) {
                        has_learnt |= self.split(point, set, 2 * given.grammar.terminal_count());
                    }
                }
            }
        }
        has_learnt
    }

    /// Whether the set parts readings that the point does not part yet.
    fn split(&mut self, point: Point, set: &BitSet, readings: usize) -> bool {
        let sets = self.splits.entry(point).or_default();
        let before = parts(sets, readings).1;
        sets.insert(set.clone()) && parts(sets, readings).1 > before
    }
}
