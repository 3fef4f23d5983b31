//! The augmented grammar, laid out as one row of items.

use crate::grammar::{FirstSets, Grammar, RuleId, Symbol, Terminal, Variable, useful_rules};
use crate::{BitSet, Budget, OverBudget};

/// A rule of the augmented grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Production {
    /// `S' → S $`, for this entry `S`.
    Entry(Variable),
    /// A rule of the grammar.
    Rule(RuleId),
}

/// A rule with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The rule.
    pub production: Production,
    /// How many symbols stand before the dot.
    pub dot: usize,
}

impl Production {
    /// Its right side.
    pub fn right(self, grammar: &Grammar) -> Vec<Symbol> {
        match self {
            Self::Entry(variable) => vec![variable.into(), grammar.end().into()],
            Self::Rule(rule) => grammar.rule(rule).right.clone(),
        }
    }

    /// The rule of the grammar, if it is one.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Entry(_) => None,
            Self::Rule(rule) => Some(rule),
        }
    }
}

/// What follows the dot of a complete item.
pub(super) const NOTHING: usize = usize::MAX;

/// How many bits of look-ahead sets take one unit of the budget.
pub(super) const BITS_PER_UNIT: usize = 1 << 14;

/// Items are numbered so that moving the dot adds one. Symbols are numbered too: the terminals, the
/// end of input, then the variables.
#[derive(Clone, Debug)]
pub(super) struct Items {
    pub all: Vec<Item>,
    /// The symbol after each item's dot.
    pub next: Vec<usize>,
    /// The symbol that each item's rule rewrites; `NOTHING` for an entry.
    pub left: Vec<usize>,
    /// For each symbol, the first item of each of its useful rules.
    pub starts: Vec<Vec<usize>>,
    /// The first item of each entry.
    pub entries: Vec<usize>,
    /// The number of look-aheads, and so the first variable's number.
    pub width: usize,
    /// FIRST of what stands after each item's dot.
    pub first: Vec<BitSet>,
    /// Whether what stands after each item's dot derives ε.
    pub nullable: Vec<bool>,
}

impl Items {
    pub fn new(grammar: &Grammar, entries: &[Variable], budget: &mut Budget) -> Result<Self, OverBudget> {
        budget
            .spend((grammar.size() + grammar.variable_count()) * grammar.terminal_count() / BITS_PER_UNIT)?;
        let useful = useful_rules(grammar, entries);
        let first = FirstSets::new(&grammar.keeping(&|rule, _| useful[rule]));
        let width = grammar.terminal_count() + 1;
        let mut items = Self {
            all: Vec::new(),
            next: Vec::new(),
            left: Vec::new(),
            starts: vec![Vec::new(); width + grammar.variable_count()],
            entries: Vec::new(),
            width,
            first: Vec::new(),
            nullable: Vec::new(),
        };
        for &entry in entries {
            let production = Production::Entry(entry);
            items.entries.push(items.all.len());
            items.add(production, NOTHING, &production.right(grammar), &first);
        }
        for (at, rule) in grammar.rules().iter().enumerate().filter(|&(at, _)| useful[at]) {
            let left = items.number(rule.left.into());
            items.starts[left].push(items.all.len());
            items.add(Production::Rule(RuleId::new(at)), left, &rule.right, &first);
        }
        Ok(items)
    }

    fn add(&mut self, production: Production, left: usize, right: &[Symbol], sets: &FirstSets) {
        let start = self.all.len();
        for dot in 0..=right.len() {
            self.all.push(Item { production, dot });
            self.next.push(right.get(dot).map_or(NOTHING, |&symbol| self.number(symbol)));
            self.left.push(left);
            self.first.push(BitSet::new(self.width));
            self.nullable.push(true);
        }
        for dot in (0..right.len()).rev() {
            let (here, after) = self.first[start + dot..].split_at_mut(1);
            let passes = sets.add_sequence(&right[dot..=dot], &mut here[0]);
            if passes {
                here[0].union_with(&after[0]);
            }
            self.nullable[start + dot] = passes && self.nullable[start + dot + 1];
        }
    }

    pub fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Variable(variable) => self.width + variable.index(),
        }
    }

    pub fn symbol(&self, number: usize) -> Symbol {
        match number.checked_sub(self.width) {
            Some(variable) => Variable::new(variable).into(),
            None => Terminal::new(number).into(),
        }
    }

    /// Whether a variable follows the item's dot.
    pub fn calls(&self, item: usize) -> bool {
        let next = self.next[item];
        next != NOTHING && next >= self.width
    }

    /// The kernel followed by the items that it predicts.
    pub fn closure(&self, kernel: &[usize]) -> Vec<usize> {
        let mut closure = kernel.to_vec();
        let mut predicted = vec![false; self.starts.len()];
        let (next, predicted) = (self.next.as_slice(), predicted.as_mut_slice());
        let mut at = 0;
        while at < closure.len() {
            let symbol = next[closure.as_slice()[at]];
            if symbol != NOTHING && symbol >= self.width && !predicted[symbol] {
                predicted[symbol] = true;
                closure.extend_from_slice(&self.starts[symbol]);
            }
            at += 1;
        }
        closure
    }
}
