//! Between context-free grammars and tree automata.

use std::collections::BTreeMap;

use super::{Label, RankedAlphabet, State, TreeAutomaton};
use crate::grammar::{Grammar, Symbol, Variable};
use crate::name_table::NameTable;

/// The leaf under an empty rule.
const EMPTY: &str = "ε";

impl TreeAutomaton {
    /// The automaton of a grammar's derivation trees.
    ///
    /// A symbol has one arity, so a variable `S` with rules of several lengths becomes `S_1`, `S_3`…
    /// An empty rule has the one child `ε`.
    pub fn from_derivation_trees(grammar: &Grammar) -> Self {
        let mut alphabet = RankedAlphabet::new();
        let empty =
            grammar.rules().iter().any(|rule| rule.right.is_empty()).then(|| alphabet.add_fresh(EMPTY, 0));
        let leaves: Vec<Label> =
            grammar.terminals().map(|terminal| alphabet.add_fresh(grammar.name(terminal), 0)).collect();
        let mut labels = BTreeMap::new();
        for variable in grammar.variables() {
            let mut arities: Vec<usize> = grammar
                .rules_of(variable)
                .iter()
                .map(|&rule| grammar.rule(rule).right.len().max(1))
                .collect();
            arities.sort_unstable();
            arities.dedup();
            for &arity in &arities {
                let name = grammar.name(variable);
                let name = if arities.len() == 1 { name.to_owned() } else { format!("{name}_{arity}") };
                labels.insert((variable, arity), alphabet.add_fresh(&name, arity));
            }
        }

        let mut result = Self::new(alphabet);
        let variables: Vec<State> = grammar
            .variables()
            .map(|variable| result.add_state(&format!("q{}", grammar.name(variable))))
            .collect();
        let mut add_leaf = |label: Label| {
            let state = result.add_state(&format!("q{}", result.alphabet.name(label)));
            result.add_transition(label, Vec::new(), state);
            state
        };
        let terminals: Vec<State> = leaves.into_iter().map(&mut add_leaf).collect();
        let empty = empty.map(add_leaf);
        for rule in grammar.rules() {
            let state = |symbol: &Symbol| match symbol {
                Symbol::Terminal(terminal) => terminals[terminal.index()],
                Symbol::Variable(variable) => variables[variable.index()],
            };
            let children: Vec<State> = if rule.right.is_empty() {
                Vec::from_iter(empty)
            } else {
                rule.right.iter().map(state).collect()
            };
            result.add_transition(
                labels[&(rule.left, children.len())],
                children,
                variables[rule.left.index()],
            );
        }
        result.set_accepting(variables[grammar.start().index()]);
        result
    }

    /// A grammar for the leaves of the accepted terms, read from left to right. A leaf `ε` reads as nothing.
    pub fn frontier_grammar(&self) -> Grammar {
        self.grammar_of(|label| self.alphabet.arity(label) == 0 && self.alphabet.name(label) != EMPTY)
    }

    /// A grammar for the accepted terms in prefix order, whose terminal n is the label n. It is
    /// unambiguous if the automaton is deterministic and repeats no transition.
    pub fn prefix_grammar(&self) -> Grammar {
        self.grammar_of(|_| true)
    }

    fn grammar_of(&self, is_written: impl Fn(Label) -> bool) -> Grammar {
        let mut names = NameTable::default();
        for label in self.alphabet.labels().filter(|&label| is_written(label)) {
            names.intern(self.alphabet.name(label));
        }
        let mut grammar = Grammar::new(names.fresh_name("S"));
        let terminal = |label| is_written(label).then(|| grammar.add_terminal(self.alphabet.name(label)));
        let terminals: Vec<_> = self.alphabet.labels().map(terminal).collect();
        let variables: Vec<Variable> = self
            .states()
            .map(|state| grammar.add_variable(names.fresh_name(self.state_name(state))))
            .collect();
        let symbol = |state: &State| Symbol::from(variables[state.index()]);
        for state in self.accepting_states() {
            grammar.add_rule(grammar.start(), vec![symbol(&state)]);
        }
        for way in &self.transitions {
            let written = terminals[way.label.index()].map(Symbol::from);
            grammar.add_rule(
                variables[way.target.index()],
                written.into_iter().chain(way.children.iter().map(symbol)).collect(),
            );
        }
        for (from, to) in &self.empty_rules {
            grammar.add_rule(variables[to.index()], vec![symbol(from)]);
        }
        grammar
    }
}
