//! Writes the copies that have been found as a plain grammar, with its markers.

use std::collections::BTreeSet;

use super::{FREE, Piece, Product, Use, Way};
use crate::grammar::{FirstSets, Preferences, RuleId, Symbol, Terminal, Variable};
use crate::numbering::Numbering;
use crate::specialize::{Annotated, Marker, Next, Origin, Point, Specialized};
use crate::{BitSet, OverBudget, graph};

impl Product<'_> {
    /// What can stand after a look-ahead to check the restriction that it leaves.
    fn finishes(&self, exit: usize) -> Vec<Piece> {
        let forbidden = &self.restrictions.items[exit];
        let allowed = (0..self.count).filter(|terminal| !forbidden.contains(self.count + terminal));
        let (on_same_line, anywhere): (Vec<_>, _) =
            allowed.map(Terminal::new).partition(|terminal| forbidden.contains(terminal.index()));
        let on_same_line = (!on_same_line.is_empty()).then_some(Next::OnSameLine(on_same_line));
        [Next::Anywhere(anywhere)].into_iter().chain(on_same_line).map(Piece::Finish).collect()
    }

    /// What can stand after an entry to show the restriction that it leaves.
    fn barriers(&self, exit: usize) -> impl Iterator<Item = Piece> {
        let forbidden = &self.restrictions.items[exit];
        let barred = forbidden.iter().filter(|&reading| reading < self.count).map(Terminal::new);
        let (anywhere, on_new_line): (Vec<_>, _) =
            barred.partition(|terminal| forbidden.contains(self.count + terminal.index()));
        let sets = [(anywhere, false), (on_new_line, true)]
            .into_iter()
            .filter(|(terminals, _)| !terminals.is_empty());
        sets.map(|(terminals, is_for_new_line)| Piece::Barrier(terminals, is_for_new_line))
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
                        _ => true,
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
    pub(super) fn write(mut self) -> Result<Specialized, OverBudget> {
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
                let before = |last| vec![copy.clone(), last];
                match given.may_end_early.get(plain.entries.len()) {
                    None if exit != FREE => rights.extend(self.finishes(exit).into_iter().map(before)),
                    Some(true) => {
                        rights.extend([vec![copy.clone()]].into_iter().chain(self.barriers(exit).map(before)))
                    }
                    _ => rights.push(vec![copy]),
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
                Piece::Barrier(terminals, is_for_new_line) => {
                    marker(&mut plain, (Marker::Barrier { terminals, is_for_new_line }, None), "barrier")
                }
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
                Marker::Finish(_) | Marker::Barrier { .. } => Vec::new(),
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
