//! Derivation trees.

use super::{Grammar, RuleId, Symbol, Terminal};

/// A derivation tree, kept flat as the rules of its leftmost derivation so that no depth overflows.
///
/// Its methods take the grammar that it was made with.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ParseTree {
    leftmost: Vec<RuleId>,
}

/// What a left-to-right walk around a [`ParseTree`] meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeEvent {
    /// A node, before its children.
    Enter(RuleId),
    /// A leaf.
    Leaf(Terminal),
    /// A node, after its children.
    Exit(RuleId),
}

impl ParseTree {
    /// The tree of a complete leftmost derivation.
    pub fn from_leftmost(rules: Vec<RuleId>) -> Self {
        Self { leftmost: rules }
    }

    /// The tree that a bottom-up parser builds by these reductions.
    pub fn from_reductions(grammar: &Grammar, reductions: &[RuleId]) -> Self {
        let mut children = Vec::with_capacity(reductions.len());
        let mut roots = Vec::new();
        for (node, &rule) in reductions.iter().enumerate() {
            let arity = grammar.rule(rule).variables().count();
            children.push(roots.split_off(roots.len() - arity));
            roots.push(node);
        }
        let mut leftmost = Vec::with_capacity(reductions.len());
        while let Some(node) = roots.pop() {
            leftmost.push(reductions[node]);
            roots.extend(children[node].iter().rev());
        }
        Self { leftmost }
    }

    /// The rules of the leftmost derivation: each node before its children.
    pub fn leftmost(&self) -> &[RuleId] {
        &self.leftmost
    }

    /// The rules in the order that a parser ends them: each node after its children.
    pub fn reductions(&self, grammar: &Grammar) -> Vec<RuleId> {
        let exit = |event| if let TreeEvent::Exit(rule) = event { Some(rule) } else { None };
        self.events(grammar).filter_map(exit).collect()
    }

    /// The word at the leaves.
    pub fn word(&self, grammar: &Grammar) -> Vec<Terminal> {
        let leaf = |event| if let TreeEvent::Leaf(terminal) = event { Some(terminal) } else { None };
        self.events(grammar).filter_map(leaf).collect()
    }

    /// Walks around the tree from left to right.
    pub fn events<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = TreeEvent> + 'a {
        let mut rules = self.leftmost.iter();
        let mut path: Vec<(RuleId, usize)> = Vec::new();
        std::iter::from_fn(move || {
            if let Some(&mut (rule, ref mut dot)) = path.last_mut() {
                *dot += 1;
                match grammar.rule(rule).right.get(*dot - 1) {
                    Some(&Symbol::Terminal(terminal)) => return Some(TreeEvent::Leaf(terminal)),
                    Some(Symbol::Variable(_)) => {}
                    None => return path.pop().map(|_| TreeEvent::Exit(rule)),
                }
            }
            let &rule = rules.next()?;
            path.push((rule, 0));
            Some(TreeEvent::Enter(rule))
        })
    }

    /// The sentential forms of the leftmost derivation, from the root to the word.
    pub fn leftmost_derivation<'a>(&self, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        derivation(grammar, self.leftmost.clone(), |form| form.iter().position(is_variable))
    }

    /// The sentential forms of the rightmost derivation, from the root to the word.
    pub fn rightmost_derivation<'a>(&self, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let rules = self.reductions(grammar).into_iter().rev().collect();
        derivation(grammar, rules, |form| form.iter().rposition(is_variable))
    }
}

fn is_variable(symbol: &Symbol) -> bool {
    symbol.variable().is_some()
}

fn derivation(
    grammar: &Grammar,
    rules: Vec<RuleId>,
    place: fn(&[Symbol]) -> Option<usize>,
) -> impl Iterator<Item = Vec<Symbol>> + '_ {
    let root = rules.first().map(|&rule| vec![grammar.rule(rule).left.into()]);
    let mut rules = rules.into_iter();
    std::iter::successors(root, move |form: &Vec<Symbol>| {
        let at = place(form)?;
        Some([&form[..at], &grammar.rule(rules.next()?).right, &form[at + 1..]].concat())
    })
}
