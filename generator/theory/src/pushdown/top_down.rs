//! From a grammar to an automaton whose stack holds what a leftmost derivation has yet to produce.

use super::{Acceptance, Move, Pda, StackSymbol};
use crate::grammar::{Grammar, Symbol};

impl Pda {
    /// An automaton with one state that accepts the grammar's language by empty stack. It replaces a
    /// variable on top by one of its right sides, and matches a terminal on top with the input.
    pub fn from_grammar(grammar: &Grammar) -> Self {
        let mut pda = Self::new("q", Acceptance::EmptyStack);
        let variables: Vec<StackSymbol> =
            grammar.variables().map(|variable| pda.fresh_symbol(grammar.name(variable))).collect();
        let terminals: Vec<StackSymbol> =
            grammar.terminals().map(|terminal| pda.fresh_symbol(grammar.name(terminal))).collect();
        let stacked = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => terminals[terminal.index()],
            Symbol::Variable(variable) => variables[variable.index()],
        };
        let (from, to) = (pda.start, pda.start);
        pda.stack = vec![variables[grammar.start().index()]];
        for rule in grammar.rules() {
            let (pop, push) = (vec![variables[rule.left.index()]], rule.right.iter().map(stacked).collect());
            pda.add_move(Move { from, read: None, pop, to, push });
        }
        for terminal in grammar.terminals() {
            let read = Some(pda.letter(grammar.name(terminal)));
            pda.add_move(Move { from, read, pop: vec![terminals[terminal.index()]], to, push: Vec::new() });
        }
        pda
    }
}
