//! Between automata and grammars.
//!
//! A variable of a right regular grammar is a state from which its words lead to the end. One of a left
//! regular grammar is a state that its words lead to from the start. A grammar may mix the two, so long
//! as each group of mutually recursive variables recurses on one side only: a variable then has a state
//! for each place that it is used in.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Form, Grammar, Rule, Symbol, Variable, useful_rules};
use crate::graph::Components;
use crate::regular::{Automaton, Nfa};
use crate::{Budget, OverBudget};

impl Automaton {
    /// Rules `P → a Q` for the moves and `P → ε` for the accepting states, without useless ones.
    pub fn right_regular_grammar(&self) -> Grammar {
        self.trimmed().grammar_of_moves(false)
    }

    /// Rules `Q → P a` for the moves and `P → ε` for the start states, without useless ones.
    pub fn left_regular_grammar(&self) -> Grammar {
        self.trimmed().reversal().grammar_of_moves(true)
    }

    fn grammar_of_moves(&self, is_mirrored: bool) -> Grammar {
        let mut taken: HashSet<String> = self.letters().iter().cloned().collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        let names: Vec<String> =
            self.states().map(|state| fresh(variable_name(&self.state_name(state), state))).collect();
        let only_start = if let [start] = *self.nfa().starts() { Some(start) } else { None };
        let mut grammar =
            Grammar::new(only_start.map_or_else(|| fresh("S".into()), |start| names[start].clone()));
        let variable = |(state, name)| {
            if Some(state) == only_start { grammar.start() } else { grammar.add_variable(name) }
        };
        let variables: Vec<Variable> = names.into_iter().enumerate().map(variable).collect();
        let terminals: Vec<Symbol> =
            self.letters().iter().map(|letter| grammar.add_terminal(letter).into()).collect();
        for &start in self.nfa().starts().iter().filter(|_| only_start.is_none()) {
            grammar.add_rule(grammar.start(), vec![variables[start].into()]);
        }
        for (from, letter, to) in self.moves() {
            let mut right: Vec<Symbol> = letter.map(|letter| terminals[letter]).into_iter().collect();
            right.insert(if is_mirrored { 0 } else { right.len() }, variables[to].into());
            grammar.add_rule(variables[from], right);
        }
        self.accepting_states().for_each(|state| _ = grammar.add_rule(variables[state], Vec::new()));
        grammar
    }

    /// The automaton of a grammar whose recursion is nowhere in the middle of a rule, nor on both sides
    /// within one group of variables. `None` for other grammars. Each state costs one unit.
    pub fn from_grammar(grammar: &Grammar, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        let is_useful = useful_rules(grammar, &[grammar.start()]);
        let rules: Vec<&Rule> =
            grammar.rules().iter().zip(&is_useful).filter_map(|(rule, &kept)| kept.then_some(rule)).collect();
        let Some(is_leftward) = sides_of_recursion(grammar, &rules) else { return Ok(None) };
        let nfa = Nfa::new(grammar.terminal_count());
        let mut builder = Builder {
            grammar,
            is_leftward,
            nfa,
            names: Vec::new(),
            states: HashMap::new(),
            pending: Vec::new(),
        };
        let start = grammar.start();
        let is_leftward = builder.is_leftward[start.index()];
        let outer = builder.add_state(if is_leftward { "I" } else { "F" });
        let inner = builder.state_of(start, outer);
        let (first, last) = if is_leftward { (outer, inner) } else { (inner, outer) };
        builder.nfa.add_start(first);
        builder.nfa.set_accepting(last);
        while let Some((variable, anchor, state)) = builder.pending.pop() {
            let (from, to) =
                if builder.is_leftward[variable.index()] { (anchor, state) } else { (state, anchor) };
            for &rule in grammar.rules_of(variable).iter().filter(|rule| is_useful[rule.index()]) {
                let right = &grammar.rule(rule).right;
                let before = builder.names.len();
                if right.is_empty() && to == outer {
                    builder.nfa.set_accepting(from);
                } else {
                    builder.add_path(from, right, to);
                }
                budget.spend(builder.names.len() - before + usize::from(rule.index() % 8 == 0))?;
            }
        }
        let letters = grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()).collect();
        let automaton = Self::new(letters, builder.nfa).with_state_names(builder.names);
        let mut is_kept = automaton.useful_states();
        is_kept[first] = true;
        Ok(Some(automaton.restricted(&is_kept)))
    }
}

/// A name that reads as a variable: `Q3` for the state `3` or `q3`.
fn variable_name(state_name: &str, state: usize) -> String {
    let is_plain = state_name.chars().all(|character| character.is_ascii_alphanumeric() || character == '\'');
    match state_name.chars().next().filter(|first| is_plain && *first != '\'') {
        Some(first) if first.is_ascii_digit() => format!("Q{state_name}"),
        Some(first) => format!("{}{}", first.to_ascii_uppercase(), &state_name[1..]),
        None => format!("Q{}", state + 1),
    }
}

/// Marks the variables that recurse on the left, unless some group recurses on neither side alone.
fn sides_of_recursion(grammar: &Grammar, rules: &[&Rule]) -> Option<Vec<bool>> {
    let mut uses = vec![Vec::new(); grammar.variable_count()];
    for rule in rules {
        uses[rule.left.index()].extend(rule.variables().map(Variable::index));
    }
    let groups = Components::new(&uses);
    let (mut can_left, mut can_right) = (vec![true; uses.len()], vec![true; uses.len()]);
    for rule in rules {
        let group = groups.of(rule.left.index());
        for (at, symbol) in rule.right.iter().enumerate() {
            if symbol.variable().is_some_and(|variable| groups.of(variable.index()) == group) {
                can_left[group] &= at == 0;
                can_right[group] &= at + 1 == rule.right.len();
            }
        }
    }
    let prefers_left = !Form::RightRegular.holds(grammar) && Form::LeftRegular.holds(grammar);
    let side = |variable| match (can_left[groups.of(variable)], can_right[groups.of(variable)]) {
        (false, false) => None,
        (left, right) => Some(left && (prefers_left || !right)),
    };
    (0..uses.len()).map(side).collect()
}

struct Builder<'a> {
    grammar: &'a Grammar,
    is_leftward: Vec<bool>,
    nfa: Nfa,
    names: Vec<String>,
    /// By variable and anchor: the state that a leftward variable's words lead to from the anchor, or from
    /// which another's lead to the anchor.
    states: HashMap<(Variable, usize), usize>,
    pending: Vec<(Variable, usize, usize)>,
}

impl Builder<'_> {
    fn add_state(&mut self, name: &str) -> usize {
        self.names.push(if name.is_empty() { self.names.len().to_string() } else { name.to_owned() });
        self.nfa.add_state()
    }

    fn state_of(&mut self, variable: Variable, anchor: usize) -> usize {
        if let Some(&state) = self.states.get(&(variable, anchor)) {
            return state;
        }
        let state = self.add_state(self.grammar.name(variable));
        self.states.insert((variable, anchor), state);
        self.pending.push((variable, anchor, state));
        state
    }

    fn add_path(&mut self, mut from: usize, mut symbols: &[Symbol], mut to: usize) {
        if let [Symbol::Variable(first), rest @ ..] = symbols
            && self.is_leftward[first.index()]
        {
            (from, symbols) = (self.state_of(*first, from), rest);
        }
        if let [rest @ .., Symbol::Variable(last)] = symbols
            && !self.is_leftward[last.index()]
        {
            (to, symbols) = (self.state_of(*last, to), rest);
        }
        if symbols.is_empty() {
            self.nfa.add_empty_move(from, to);
        }
        for (at, &symbol) in symbols.iter().enumerate() {
            let next = if at + 1 == symbols.len() { to } else { self.add_state("") };
            match symbol {
                Symbol::Terminal(terminal) => self.nfa.add_move(from, terminal.index(), next),
                Symbol::Variable(_) => self.add_path(from, &[symbol], next),
            }
            from = next;
        }
    }
}
