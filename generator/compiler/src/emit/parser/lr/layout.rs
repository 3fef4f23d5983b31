//! What each state keeps on the parser's stacks.
//!
//! There is a stack for each type of value, one for positions and one for state numbers, and a state
//! pushes only what some reduction will ask for. A reduction cannot tell which states it pops, so states
//! that share a kernel item are one class and push the same things.

use syntagme_theory::grammar::{RuleId, Symbol, Variable};
use syntagme_theory::graph::Components;
use syntagme_theory::lr::{Item, Parser, Production};
use syntagme_theory::machine::{Machine, StateId};

use crate::emit::parser::values::Needs;
use crate::lower::{Expansion, Type};

/// What the states of one class push.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot {
    /// The stack that takes the value of the symbol that led there.
    pub stack: Option<usize>,
    /// Where the input stands.
    pub has_gap: bool,
    pub has_number: bool,
    /// What they add to the depth, if they agree. If not, their numbers tell them apart.
    pub nesting: Option<i8>,
}

pub(super) struct Layout {
    /// The type of each stack of values.
    pub stacks: Vec<Type>,
    /// By state.
    pub slots: Vec<Slot>,
    /// The symbol that leads to each state but the entries'.
    pub symbols: Vec<Option<Symbol>>,
    /// For each rule that a state completes, the slot after each of its symbols.
    pub rules: Vec<Vec<Slot>>,
    /// For each state whose slot has one, its number. They are dense, so that rustc can test them as bits.
    pub numbers: Vec<usize>,
    /// The stack of each variable that has a value.
    variables: Vec<Option<usize>>,
}

impl Layout {
    pub fn new(expansion: &Expansion, parser: &Parser, machine: &Machine, needs: &[Needs]) -> Self {
        let grammar = &expansion.grammar;
        let states = || (0..parser.state_count()).map(StateId::new);
        let kernels: Vec<Vec<Item>> = states().map(|state| parser.kernel(state)).collect();
        let mut holders: Vec<Vec<Option<usize>>> =
            grammar.rules().iter().map(|rule| vec![None; rule.right.len()]).collect();
        let mut links = vec![Vec::new(); kernels.len()];
        for (state, kernel) in kernels.iter().enumerate() {
            for (rule, dot) in rule_items(kernel) {
                let first = *holders[rule.index()][dot - 1].get_or_insert(state);
                links[state].push(first);
                links[first].push(state);
            }
        }

        let mut stacks = Vec::new();
        let mut stack_of = |value_type: &Type| {
            (*value_type != Type::Unit).then(|| {
                stacks.iter().position(|known| known == value_type).unwrap_or_else(|| {
                    stacks.push(value_type.clone());
                    stacks.len() - 1
                })
            })
        };
        let variables: Vec<Option<usize>> =
            expansion.variables.iter().map(|info| stack_of(&info.value_type)).collect();
        // The gap after a rule's last symbol is where the parser stands, and needs no slot.
        let reads_gap = |(rule, gap): (RuleId, usize)| {
            gap < grammar.rule(rule).right.len()
                && needs[rule.index()].spans.iter().any(|span| span.start == gap || span.end == gap)
        };
        let starts_span =
            |variable: Variable| grammar.rules_of(variable).iter().any(|&rule| reads_gap((rule, 0)));
        let starts_span: Vec<bool> = grammar.variables().map(starts_span).collect();
        let symbol_of =
            |kernel: &Vec<Item>| Some(kernel[0].production.right(grammar)[kernel[0].dot.checked_sub(1)?]);
        let symbols: Vec<Option<Symbol>> = kernels.iter().map(symbol_of).collect();

        let mut slots = vec![Slot::default(); kernels.len()];
        for members in Components::new(&links).members() {
            let items = || members.iter().flat_map(|&state| rule_items(&kernels[state]));
            let gotos = |&state: &usize| parser.gotos(StateId::new(state));
            let called: Vec<Variable> =
                members.iter().flat_map(gotos).map(|(variable, _)| variable).collect();
            let nesting = Some(machine.states[members[0]].nesting)
                .filter(|&first| members.iter().all(|&state| machine.states[state].nesting == first));
            let stack = match symbols[members[0]] {
                Some(Symbol::Variable(variable)) => variables[variable.index()],
                _ if items().any(|(rule, dot)| needs[rule.index()].values.contains(&(dot - 1))) => {
                    stack_of(&Type::Lexeme)
                }
                _ => None,
            };
            let has_gap =
                items().any(reads_gap) || called.iter().any(|variable| starts_span[variable.index()]);
            let has_number = nesting.is_none()
                || called.iter().any(|variable| !machine.gotos[variable.index()].exceptions.is_empty());
            members.iter().for_each(|&state| slots[state] = Slot { stack, has_gap, has_number, nesting });
        }
        let of_rule =
            |holders: Vec<Option<usize>>| holders.into_iter().flatten().map(|state| slots[state]).collect();
        let rules = holders.into_iter().map(of_rule).collect();
        let count = |next: &mut usize, slot: &Slot| {
            Some(std::mem::replace(next, *next + usize::from(slot.has_number)))
        };
        let numbers = slots.iter().scan(0, count).collect();
        Self { stacks, slots, symbols, rules, numbers, variables }
    }

    pub fn stack_of(&self, variable: Variable) -> Option<usize> {
        self.variables[variable.index()]
    }
}

fn rule_items(kernel: &[Item]) -> impl Iterator<Item = (RuleId, usize)> {
    kernel.iter().filter_map(|item| match item.production {
        Production::Rule(rule) => Some((rule, item.dot)),
        Production::Entry(_) => None,
    })
}
