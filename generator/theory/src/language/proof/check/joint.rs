//! Two grammars as one, so that a sequence may hold variables of both.

use crate::grammar::rewrite::draft::Draft;
use crate::grammar::rewrite::twins::{refine, renamed};
use crate::grammar::{Grammar, Symbol, Variable, alphabet, nullable_variables, useful_rules};
use crate::{Budget, OverBudget};

/// A sequence of symbols. It stands for the words that it derives.
pub type Form = Vec<Symbol>;

/// The useful rules of two grammars. Variables with the same rules are one, and a variable with a single rule
/// is replaced by its right side.
#[derive(Clone, Debug)]
pub struct Joint {
    /// The rules of both.
    pub grammar: Grammar,
    /// The start of each.
    pub starts: [Variable; 2],
    nullable: Vec<bool>,
}

impl Joint {
    /// Terminals are matched by name. A variable of the second gets a prime if its name is taken.
    pub fn new([first, second]: [&Grammar; 2], budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut symbols = first.clone();
        let terminals = alphabet::include(&mut symbols, second);
        let mut draft = Draft::copy(&symbols);
        let variables: Vec<Variable> = second.variables().map(|old| draft.like(second.name(old))).collect();
        for rule in second.rules() {
            let moved = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(old) => Symbol::from(terminals[old.index()]),
                Symbol::Variable(old) => variables[old.index()].into(),
            };
            draft.add(variables[rule.left.index()], rule.right.iter().map(moved).collect(), budget)?;
        }
        let starts = [first.start(), variables[second.start().index()]];
        let grammar = without_single_rules(reduced(&draft.grammar(), &starts), &starts, budget)?;

        let mut classes = vec![Variable::new(0); grammar.variable_count()];
        refine(grammar.rules(), &mut classes, budget)?;
        let mut draft = Draft::blank(&grammar);
        for rule in grammar.rules() {
            draft.add(classes[rule.left.index()], renamed(&rule.right, &classes), budget)?;
        }
        let starts = starts.map(|start| classes[start.index()]);
        draft.set_start(starts[0]);
        let grammar = draft.grammar();
        Ok(Self { nullable: nullable_variables(&grammar), grammar, starts })
    }

    /// Whether the symbol derives the empty word.
    pub(crate) fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.variable().is_some_and(|variable| self.nullable[variable.index()])
    }

    /// What a form becomes by each rule of the variable at a position. Nothing, if no variable is there.
    pub(crate) fn expansions(&self, form: &[Symbol], at: usize) -> Option<Vec<Form>> {
        let rules = self.grammar.rules_of(form.get(at)?.variable()?);
        let expanded = |&rule| [&form[..at], &self.grammar.rule(rule).right, &form[at + 1..]].concat();
        Some(rules.iter().map(expanded).collect())
    }

    /// The first of `sources` that derives `target`, which may hold variables. Its length must be under 64.
    pub fn deriving<'a>(&self, sources: &'a [Form], target: &[Symbol]) -> Option<&'a Form> {
        let width = Some(target.len() + 1).filter(|&width| width <= 64)?;
        // For each variable and position, a bit for each position that it can derive up to.
        let mut ends = vec![0_u64; self.grammar.variable_count() * width];
        let read = |ends: &[u64], form: &[Symbol], from: usize| {
            let mut reached = 1_u64 << from;
            for symbol in form {
                let mut before = std::mem::take(&mut reached);
                while before != 0 {
                    let at = before.trailing_zeros() as usize;
                    before &= before - 1;
                    if target.get(at) == Some(symbol) {
                        reached |= 2 << at;
                    }
                    if let Symbol::Variable(variable) = symbol {
                        reached |= ends[variable.index() * width + at];
                    }
                }
            }
            reached
        };
        for from in (0..width).rev() {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for rule in self.grammar.rules().iter().rev() {
                    let (found, cell) = (read(&ends, &rule.right, from), rule.left.index() * width + from);
                    has_grown |= found & !ends[cell] != 0;
                    ends[cell] |= found;
                }
            }
        }
        sources.iter().find(|source| read(&ends, source, 0) >> target.len() == 1)
    }
}

/// Without useless rules, and without `A → A`.
fn reduced(grammar: &Grammar, starts: &[Variable]) -> Grammar {
    let useful = useful_rules(grammar, starts);
    grammar.keeping(&|at, rule| useful[at] && rule.right != [rule.left.into()])
}

/// The grammar is reduced, so a variable's only rule does not hold that variable.
fn without_single_rules(
    mut grammar: Grammar,
    starts: &[Variable],
    budget: &mut Budget,
) -> Result<Grammar, OverBudget> {
    for variable in grammar.variables().filter(|variable| !starts.contains(variable)) {
        let &[only] = grammar.rules_of(variable) else { continue };
        let (image, mut replaced) = (&grammar.rule(only).right, grammar.without_rules());
        for rule in grammar.rules().iter().filter(|rule| rule.left != variable) {
            let mut right = Form::new();
            for symbol in &rule.right {
                let part = if *symbol == variable.into() { image } else { std::slice::from_ref(symbol) };
                budget.spend(4 * part.len())?;
                right.extend(part);
            }
            replaced.add_rule(rule.left, right);
        }
        grammar = replaced;
    }
    Ok(grammar)
}
