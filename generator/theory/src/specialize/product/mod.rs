//! Makes the copies that the entries lead to.
//!
//! A restriction is a set of forbidden readings. Each terminal `t` has two: plain, and after its `same_line` marker,
//! which is numbered `t` plus the count of terminals.

mod write;

use std::collections::BTreeSet;

use super::{Annotated, Flags, Mark, Next, Point, Refinements, Specialized};
use crate::grammar::{FirstSets, RuleId, Symbol, Terminal, Variable};
use crate::numbering::Numbering;
use crate::{BitSet, Budget, OverBudget};

/// The number of the restriction that forbids nothing.
const FREE: usize = 0;
/// How many symbols take one unit of the budget.
const SYMBOLS_PER_UNIT: usize = 256;

/// A variable as it is used: with some flags, under a restriction.
type Use = (Variable, Flags, usize);

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Piece {
    Terminal(Terminal),
    /// A use, with the restriction that it leaves.
    Copy(usize, usize),
    SameLine(Vec<Terminal>),
    /// It is under the restriction too, lest it hold where its alternative cannot start.
    Ahead(Use),
    Finish(Next),
    Barrier(Vec<Terminal>, bool),
}

/// One way through the first symbols of a rule.
#[derive(Clone, Default)]
struct Way {
    pieces: Vec<Piece>,
    positions: Vec<usize>,
    restriction: usize,
}

#[derive(Default)]
struct Ways {
    all: Vec<(RuleId, Way)>,
    /// The restrictions that they leave.
    exits: BTreeSet<usize>,
    /// The uses whose ways go through this one.
    callers: BTreeSet<usize>,
}

struct Product<'a> {
    given: &'a Annotated<'a>,
    refinements: &'a Refinements,
    count: usize,
    first: FirstSets,
    /// By variable, the flags that it depends on.
    relevant: Vec<Flags>,
    restrictions: Numbering<BitSet>,
    uses: Numbering<Use>,
    ways: Vec<Ways>,
    pending: BTreeSet<usize>,
    budget: Budget,
    unpaid: usize,
}

pub(super) fn build(
    given: &Annotated<'_>,
    refinements: &Refinements,
    budget: Budget,
) -> Result<Specialized, OverBudget> {
    let (count, first, relevant) =
        (given.grammar.terminal_count(), FirstSets::new(given.grammar), relevant_flags(given));
    let (restrictions, uses, ways, pending) = Default::default();
    let mut product = Product {
        given,
        refinements,
        count,
        first,
        relevant,
        restrictions,
        uses,
        ways,
        pending,
        budget,
        unpaid: 0,
    };
    product.restrictions.number(BitSet::new(2 * count));
    product.write()
}

fn relevant_flags(given: &Annotated<'_>) -> Vec<Flags> {
    let (mut relevant, mut has_grown) = (vec![0; given.grammar.variable_count()], true);
    while std::mem::take(&mut has_grown) {
        for (rule, annotations) in given.grammar.rules().iter().zip(given.annotations).rev() {
            let mut flags = annotations.conditions.iter().fold(0, |flags, it| flags | it.on | it.off);
            for (at, symbol) in rule.right.iter().enumerate() {
                let below = symbol.variable().map_or(0, |variable| relevant[variable.index()]);
                flags |= below
                    & (switched(&annotations.marks, at, 0) ^ switched(&annotations.marks, at, Flags::MAX));
            }
            for (_, mark) in &annotations.marks {
                flags |= if let Mark::Ahead(variable) = mark { relevant[variable.index()] } else { 0 };
            }
            let known = &mut relevant[rule.left.index()];
            has_grown |= flags & given.flags[rule.left.index()] & !*known != 0;
            *known |= flags & given.flags[rule.left.index()];
        }
    }
    relevant
}

/// The flags for the symbol at a position. Of several marks, the later is the nearer.
fn switched(marks: &[(usize, Mark)], position: usize, flags: Flags) -> Flags {
    marks.iter().fold(flags, |flags, (at, mark)| match mark {
        Mark::Set(switch) if *at == position => (flags | switch.on) & !switch.off,
        _ => flags,
    })
}

impl Product<'_> {
    fn forbidding(&mut self, restriction: usize, readings: impl IntoIterator<Item = usize>) -> usize {
        let mut set = self.restrictions.items[restriction].clone();
        readings.into_iter().for_each(|reading| _ = set.insert(reading));
        self.restrictions.number(set)
    }

    fn use_of(&mut self, variable: Variable, flags: Flags, mut restriction: usize) -> usize {
        if restriction != FREE && !self.first.is_nullable(variable) {
            let (set, first) = (&self.restrictions.items[restriction], self.first.of(variable));
            let met: Vec<usize> = set.iter().filter(|reading| first.contains(reading % self.count)).collect();
            restriction = self.forbidding(FREE, met);
        }
        let number = self.uses.number((variable, flags & self.relevant[variable.index()], restriction));
        if number == self.ways.len() {
            self.ways.push(Ways::default());
            self.pending.insert(number);
        }
        number
    }

    /// The restriction once for each class of readings that the point's sets tell apart, with the others forbidden.
    fn split(&mut self, point: Point, restriction: usize) -> Vec<usize> {
        let Some(sets) = self.refinements.splits.get(&point) else { return vec![restriction] };
        let (classes, count) = super::parts(sets, 2 * self.count);
        let others = |class: usize| {
            (0..classes.len()).filter(|&reading| classes[reading] != class).collect::<Vec<_>>()
        };
        (0..count).map(|class| self.forbidding(restriction, others(class))).collect()
    }

    /// Finds the ways of each use, again whenever one that it goes through has gained an exit.
    fn saturate(&mut self) -> Result<(), OverBudget> {
        while let Some(number) = self.pending.pop_last() {
            let (variable, flags, restriction) = self.uses.items[number];
            let mut all = Vec::new();
            for &rule in self.given.grammar.rules_of(variable) {
                let conditions = &self.given.annotations[rule.index()].conditions;
                if conditions.iter().all(|it| (flags & it.on) | (!flags & it.off) != 0) {
                    all.extend(
                        self.rule(rule, number, flags, restriction)?.into_iter().map(|way| (rule, way)),
                    );
                }
            }
            let (ways, exits) =
                (&mut self.ways[number], all.iter().map(|(_, way)| way.restriction).collect());
            if ways.exits != exits {
                self.pending.extend(&ways.callers);
            }
            (ways.all, ways.exits) = (all, exits);
        }
        Ok(())
    }

    fn rule(
        &mut self,
        rule: RuleId,
        caller: usize,
        flags: Flags,
        restriction: usize,
    ) -> Result<Vec<Way>, OverBudget> {
        let (right, marks) =
            (&self.given.grammar.rule(rule).right, &self.given.annotations[rule.index()].marks);
        let mut ways = vec![Way { restriction, ..Way::default() }];
        for at in 0..=right.len() {
            let mut longer = Vec::new();
            for way in ways {
                // A rule that ends is decided by the look-ahead alone.
                let parts = if at < right.len() {
                    self.split(Point::Within(rule, at), way.restriction)
                } else {
                    vec![way.restriction]
                };
                for restriction in parts {
                    let mut way = Way { restriction, ..way.clone() };
                    for (_, mark) in marks.iter().filter(|(gap, _)| *gap == at) {
                        self.mark(mark, flags, right.get(at), &mut way);
                    }
                    match right.get(at) {
                        Some(&symbol) => {
                            self.symbol(symbol, switched(marks, at, flags), caller, &way, &mut longer)
                        }
                        None => longer.push(way),
                    }
                }
            }
            self.unpaid += longer.len() * (1 + at / 8);
            self.budget.spend(self.unpaid / SYMBOLS_PER_UNIT)?;
            (ways, self.unpaid) = (longer, self.unpaid % SYMBOLS_PER_UNIT);
        }
        Ok(ways)
    }

    fn mark(&mut self, mark: &Mark, flags: Flags, next: Option<&Symbol>, way: &mut Way) {
        let count = self.count;
        match mark {
            Mark::Set(_) => {}
            Mark::Not(terminals) => {
                let readings =
                    terminals.iter().flat_map(|terminal| [terminal.index(), count + terminal.index()]);
                way.restriction = self.forbidding(way.restriction, readings);
            }
            Mark::Ahead(variable) => {
                let number = self.use_of(*variable, flags, way.restriction);
                way.pieces.push(Piece::Ahead(self.uses.items[number]));
            }
            Mark::SameLine => {
                match next.and_then(|next| self.shared_marker(next.variable()?, way.restriction)) {
                    Some(terminals) => way.pieces.push(Piece::SameLine(terminals)),
                    None => {
                        let on_lines = (0..count)
                            .filter(|&terminal| !self.given.implied.contains(&Terminal::new(terminal)));
                        way.restriction = self.forbidding(way.restriction, on_lines.collect::<Vec<_>>());
                    }
                }
            }
        }
    }

    /// The terminals of one marker that can stand before a variable, which then needs no copy.
    fn shared_marker(&self, variable: Variable, restriction: usize) -> Option<Vec<Terminal>> {
        let terminals: Vec<Terminal> = self.first.of(variable).iter().map(Terminal::new).collect();

        let can_share = restriction == FREE
            && terminals.len() > 1
            && !self.first.is_nullable(variable)
            && !terminals.iter().any(|terminal| self.given.implied.contains(terminal))
            && !self.refinements.unshared.contains(&terminals);
        can_share.then_some(terminals)
    }

    fn symbol(&mut self, symbol: Symbol, flags: Flags, caller: usize, way: &Way, longer: &mut Vec<Way>) {
        let mut add = |marker: Option<Piece>, piece: Piece, restriction: usize| {
            let mut way = Way { restriction, ..way.clone() };
            way.pieces.extend(marker);
            way.positions.push(way.pieces.len());
            way.pieces.push(piece);
            longer.push(way);
        };
        match symbol {
            Symbol::Terminal(terminal) => {
                let forbidden = &self.restrictions.items[way.restriction];
                let is_plain = !forbidden.contains(terminal.index());
                if is_plain {
                    add(None, Piece::Terminal(terminal), FREE);
                }
                if (!is_plain || self.refinements.always_marked.contains(&terminal.index()))
                    && !forbidden.contains(self.count + terminal.index())
                    && !self.given.implied.contains(&terminal)
                {
                    add(Some(Piece::SameLine(vec![terminal])), Piece::Terminal(terminal), FREE);
                }
            }
            Symbol::Variable(variable) => {
                let callee = self.use_of(variable, flags, way.restriction);
                self.ways[callee].callers.insert(caller);
                self.ways[callee].exits.iter().for_each(|&exit| add(None, Piece::Copy(callee, exit), exit));
            }
        }
    }
}
