//! Makes the copies that the entries lead to.
//!
//! A restriction is a set of forbidden readings. Each terminal `t` has two: plain, and after its `same_line` marker,
//! which is numbered `t` plus the count of terminals.

use std::collections::BTreeSet;

use super::{Annotated, Flags, Mark, Marker, Next, Origin, Point, Refinements, Specialized};
use crate::grammar::{FirstSets, Preferences, RuleId, Symbol, Terminal, Variable};
use crate::numbering::Numbering;
use crate::{BitSet, Budget, OverBudget, graph};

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

    /// What can stand after a look-ahead to check the restriction that it leaves.
    fn finishes(&self, exit: usize) -> Vec<Piece> {
        let forbidden = &self.restrictions.items[exit];
        let allowed = (0..self.count).filter(|terminal| !forbidden.contains(self.count + terminal));
        let (on_same_line, anywhere): (Vec<_>, _) =
            allowed.map(Terminal::new).partition(|terminal| forbidden.contains(terminal.index()));
        let on_same_line = (!on_same_line.is_empty()).then_some(Next::OnSameLine(on_same_line));
        [Next::Anywhere(anywhere)].into_iter().chain(on_same_line).map(Piece::Finish).collect()
    }

    /// By use, the written terminals that it can start with.
    fn first_terminals(&self) -> Vec<BitSet> {
        let (mut first, mut starts_with) =
            (vec![BitSet::new(self.count); self.ways.len()], vec![Vec::new(); self.ways.len()]);
        for (number, ways) in self.ways.iter().enumerate() {
            for (_, way) in &ways.all {
                for piece in &way.pieces {
                    let goes_on = match *piece {
                        Piece::Terminal(terminal) => {
                            first[number].insert(terminal.index());
                            false
                        }
                        Piece::Copy(callee, _) => {
                            starts_with[number].push(callee);
                            self.first.is_nullable(self.uses.items[callee].0)
                        }
                        Piece::SameLine(_) | Piece::Ahead(_) | Piece::Finish(_) => true,
                    };
                    if !goes_on {
                        break;
                    }
                }
            }
        }
        graph::close_sets(&starts_with, &mut first);
        first
    }

    /// Numbers the copies and the markers as they are reached from the entries.
    fn write(mut self) -> Result<Specialized, OverBudget> {
        let given = self.given;
        let mut plain = Specialized {
            grammar: given.grammar.without_rules(),
            preferences: Preferences::default(),
            entries: Vec::new(),
            variables: given.grammar.variables().collect(),
            rules: Vec::new(),
            markers: Vec::new(),
            restrictions: vec![BitSet::default(); given.grammar.variable_count()],
            shared: BTreeSet::new(),
        };
        let mut is_taken = vec![false; given.grammar.variable_count()];
        let mut variable_for = |origin: Variable, restriction: &BitSet, plain: &mut Specialized| {
            if std::mem::replace(&mut is_taken[origin.index()], true) {
                plain.variables.push(origin);
                plain.restrictions.push(restriction.clone());
                return plain.grammar.add_variable(given.grammar.name(origin));
            }
            plain.restrictions[origin.index()] = restriction.clone();
            origin
        };
        let mut roots: Vec<Use> = given.entries.iter().map(|&entry| (entry, 0, FREE)).collect();
        let (mut copies, mut variables) = (Numbering::default(), Vec::new());
        let mut rules: Vec<(Option<RuleId>, Variable, Way)> = Vec::new();
        let mut defined = 0;
        while let Some(&(root, flags, restriction)) = roots.get(plain.entries.len()) {
            let parts: Vec<usize> = self
                .split(Point::Start(root), restriction)
                .into_iter()
                .map(|it| self.use_of(root, flags, it))
                .collect();
            self.saturate()?;
            let starts: BTreeSet<_> = parts
                .iter()
                .flat_map(|&it| self.ways[it].exits.iter().map(move |&exit| (it, exit)))
                .collect();
            let starts: Vec<usize> = starts.into_iter().map(|start| copies.number(start)).collect();
            while let Some(&(number, exit)) = copies.items.get(defined) {
                let (origin, _, restriction) = self.uses.items[number];
                variables.push(variable_for(origin, &self.restrictions.items[restriction], &mut plain));
                for (rule, way) in self.ways[number].all.iter().filter(|(_, way)| way.restriction == exit) {
                    for piece in &way.pieces {
                        match *piece {
                            Piece::Copy(callee, exit) => _ = copies.number((callee, exit)),
                            Piece::Ahead(root) if !roots.contains(&root) => roots.push(root),
                            _ => {}
                        }
                    }
                    rules.push((Some(*rule), variables[defined], way.clone()));
                }
                defined += 1;
            }
            let mut rights = Vec::new();
            for &(number, exit) in starts.iter().map(|&start| &copies.items[start]) {
                let copy = Piece::Copy(number, exit);
                match exit == FREE || plain.entries.len() < given.entries.len() {
                    true => rights.push(vec![copy]),
                    false => rights
                        .extend(self.finishes(exit).into_iter().map(|finish| vec![copy.clone(), finish])),
                }
            }
            if matches!(&rights[..], [only] if only.len() == 1) {
                plain.entries.push(variables[starts[0]]);
                continue;
            }
            let entry = variable_for(root, &BitSet::default(), &mut plain);
            let way = |pieces| Way { pieces, positions: vec![0], restriction: FREE };
            rules.extend(rights.into_iter().map(|pieces| (None, entry, way(pieces))));
            plain.entries.push(entry);
        }
        let first = self.first_terminals();
        for (_, _, way) in &mut rules {
            narrow_markers(&mut way.pieces, &first, &mut plain.shared);
        }
        let mut markers = Vec::new();
        let mut marker = |plain: &mut Specialized, key: (Marker, Option<Variable>), name: &str| {
            let number = crate::numbering::index_in(&mut markers, key.clone());
            if number == plain.markers.len() {
                plain.markers.push(key.0);
                plain.grammar.add_terminal(name);
            }
            Symbol::from(Terminal::new(given.grammar.terminal_count() + number))
        };
        // Of two look-aheads that hold, the earlier wins, so markers are numbered in the order of the rules.
        rules.sort_by_key(|(origin, ..)| *origin);
        for (origin, left, Way { pieces, positions, .. }) in rules {
            let symbol = |piece| match piece {
                Piece::Terminal(terminal) => terminal.into(),
                Piece::Copy(number, exit) => variables[copies.number((number, exit))].into(),
                Piece::SameLine(terminals) => {
                    marker(&mut plain, (Marker::SameLine(terminals), None), "same_line")
                }
                Piece::Finish(next) => marker(&mut plain, (Marker::Finish(next), None), "finish"),
                Piece::Ahead(root) => {
                    let entry = roots.iter().position(|&known| known == root).unwrap_or_default();
                    // Each variable has its own, since its rules give them an order of their own.
                    let owner = Some(plain.variables[left.index()]);
                    marker(
                        &mut plain,
                        (Marker::Ahead(entry), owner),
                        &format!("&{}", given.grammar.name(root.0)),
                    )
                }
            };
            let right = pieces.into_iter().map(symbol).collect();
            plain.grammar.add_rule(left, right);
            plain.rules.push(Origin { rule: origin, positions });
        }
        plain.inherit_preferences(given, &self.first);
        Ok(plain)
    }
}

/// Flags and restrictions may leave a variable fewer first terminals. A marker before the others would lead nowhere.
fn narrow_markers(
    pieces: &mut [Piece],
    first: &[BitSet],
    shared: &mut BTreeSet<(Vec<Terminal>, Vec<Terminal>)>,
) {
    let mut next = None;
    for piece in pieces.iter_mut().rev() {
        match (piece, next) {
            (Piece::Copy(number, _), _) => next = Some(*number),
            (Piece::Terminal(_), _) => next = None,
            (Piece::SameLine(terminals), Some(number)) => {
                let written = std::mem::replace(terminals, first[number].iter().map(Terminal::new).collect());
                shared.insert((terminals.clone(), written));
            }
            _ => {}
        }
    }
}

impl Specialized {
    /// A marker has the level of the terminals that it stands before, if they have one.
    fn inherit_preferences(&mut self, given: &Annotated<'_>, first: &FirstSets) {
        let level = |terminal: usize| given.preferences.terminal_level(Terminal::new(terminal));
        let of_marker = |marker: &Marker| {
            let levels: Vec<_> = match marker {
                Marker::SameLine(terminals) => terminals.iter().map(|it| level(it.index())).collect(),
                Marker::Ahead(entry) => {
                    first.of(self.variables[self.entries[*entry].index()]).iter().map(level).collect()
                }
                Marker::Finish(_) => Vec::new(),
            };
            levels.iter().all(|it| *it == levels[0]).then(|| *levels.first()?)?
        };
        let levels: Vec<_> = (0..given.grammar.terminal_count())
            .map(level)
            .chain(self.markers.iter().map(of_marker))
            .collect();
        for (terminal, level) in levels.into_iter().enumerate() {
            level
                .into_iter()
                .for_each(|level| self.preferences.set_terminal_level(Terminal::new(terminal), level));
        }
        for (rule, origin) in
            self.rules.iter().enumerate().filter_map(|(at, it)| Some((RuleId::new(at), it.rule?)))
        {
            given
                .preferences
                .rule_level(origin)
                .into_iter()
                .for_each(|level| self.preferences.set_rule_level(rule, level));
            if given.preferences.is_greedy(origin) {
                self.preferences.set_greedy(rule);
            }
        }
    }
}
