//! Courcelle's canonical grammar: the smallest simple grammar of a language.
//!
//! A simple language is in one way a product of *atoms*, which are no products. In the canonical grammar
//! each variable is an atom, and no two are equal. It is reached by two moves that each make the size
//! smaller: merging equal variables, and dividing by a variable T all those whose every word ends with a
//! word of T. When neither applies, every variable is an atom.

use super::SimpleGrammar;
use super::equal_variables::first_equals;
use super::grammar::Branches;
use crate::grammar::rewrite::draft::Draft;
use crate::grammar::{Grammar, Variable};
use crate::{Budget, OverBudget, graph};

/// The canonical grammar of a language, and how a given grammar maps onto it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Canonical {
    /// Its variables are `A`, `B` and so on, in the order that they are met from the start.
    pub grammar: SimpleGrammar,
    /// Each variable of the given grammar, with the atoms that its language is the product of.
    pub morphism: Vec<(Variable, Vec<Variable>)>,
}

/// A move towards the canonical grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Simplification {
    /// In each pair, the first variable gives way to the second, which has the same language.
    Merge(Vec<(Variable, Variable)>),
    /// In each pair, the first variable gives way to the second followed by the divisor.
    Divide(Variable, Vec<(Variable, Variable)>),
}

/// A move, and the grammar after it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CanonicalStep {
    /// The move.
    #[doc(hidden)]
    pub simplification: Simplification,
    /// The grammar after it, in which the earlier variables keep their numbers.
    pub grammar: SimpleGrammar,
}

/// Builds the canonical grammar, noting the moves in `steps` if there is such a list.
///
/// It can be exponentially large: `a` repeated 2ⁿ times is a product of as many atoms.
pub fn canonical_form(
    given: &SimpleGrammar,
    budget: &mut Budget,
    mut steps: Option<&mut Vec<CanonicalStep>>,
) -> Result<Canonical, OverBudget> {
    let reached = in_order_met(&given.start, &given.branches);
    let mut branches = vec![Branches::new(); given.branches.len()];
    reached
        .iter()
        .for_each(|variable| branches[variable.index()].clone_from(&given.branches[variable.index()]));
    let useful = given.variables().filter(|variable| !branches[variable.index()].is_empty());
    let morphism = useful.map(|variable| (variable, vec![variable])).collect();
    let mut simplifier =
        Simplifier { names: Draft::blank(&given.symbols), branches, start: given.start.clone(), morphism };
    let mut note = |simplifier: &Simplifier, simplification, budget: &mut Budget| {
        let Some(steps) = &mut steps else { return Ok(()) };
        steps.push(CanonicalStep { simplification, grammar: simplifier.grammar() });
        budget.spend(8 * simplifier.size())
    };
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        let merged = simplifier.merge(budget)?;
        if !merged.is_empty() {
            note(&simplifier, Simplification::Merge(merged), budget)?;
        }
        for divisor in (0..simplifier.branches.len()).map(Variable::new) {
            let divided = simplifier.divide(divisor, budget)?;
            if !divided.is_empty() {
                has_changed = true;
                note(&simplifier, Simplification::Divide(divisor, divided), budget)?;
            }
        }
    }
    Ok(simplifier.renamed())
}

struct Simplifier {
    names: Draft,
    branches: Vec<Branches>,
    start: Vec<Variable>,
    morphism: Vec<(Variable, Vec<Variable>)>,
}

impl Simplifier {
    fn grammar(&self) -> SimpleGrammar {
        SimpleGrammar::from_parts(self.names.symbols().clone(), self.branches.clone(), self.start.clone())
    }

    fn size(&self) -> usize {
        self.branches.len() + self.branches.iter().flatten().map(|(_, tail)| tail.len() + 1).sum::<usize>()
    }

    fn merge(&mut self, budget: &mut Budget) -> Result<Vec<(Variable, Variable)>, OverBudget> {
        budget.spend(4 * self.size())?;
        let firsts = first_equals(&self.grammar(), budget)?;
        self.replace(&|variable, into| into.push(firsts[variable.index()]), budget)?;
        let merged: Vec<_> =
            (0..).map(Variable::new).zip(firsts).filter(|(variable, first)| variable != first).collect();
        merged.iter().for_each(|(variable, _)| self.branches[variable.index()].clear());
        Ok(merged)
    }

    /// Divides the variables from which the last symbols of the rules lead to no end but through `divisor`.
    fn divide(
        &mut self,
        divisor: Variable,
        budget: &mut Budget,
    ) -> Result<Vec<(Variable, Variable)>, OverBudget> {
        if self.branches[divisor.index()].is_empty() {
            return Ok(Vec::new());
        }
        let mut ended_by = vec![Vec::new(); self.branches.len()];
        let mut ending = Vec::new();
        for (left, rules) in self.branches.iter().enumerate().filter(|(left, _)| *left != divisor.index()) {
            budget.spend(1 + rules.len())?;
            for (_, tail) in rules {
                tail.last().map_or(&mut ending, |last| &mut ended_by[last.index()]).push(left);
            }
        }
        let escapes = graph::reachable(&ended_by, ending);
        let mut quotients = vec![None; self.branches.len()];
        let mut divided = Vec::new();
        for (at, quotient) in quotients.iter_mut().enumerate() {
            if !escapes[at] && at != divisor.index() && !self.branches[at].is_empty() {
                let added = *quotient.insert(self.names.primed(Variable::new(at)));
                divided.push((Variable::new(at), added));
            }
        }
        if divided.is_empty() {
            return Ok(divided);
        }
        let product = |variable: Variable, into: &mut Vec<Variable>| match quotients[variable.index()] {
            Some(quotient) => into.extend([quotient, divisor]),
            None => into.push(variable),
        };
        self.replace(&product, budget)?;
        for (variable, _) in &divided {
            let mut rules = std::mem::take(&mut self.branches[variable.index()]);
            rules.iter_mut().for_each(|(_, tail)| _ = tail.pop());
            self.branches.push(rules);
        }
        Ok(divided)
    }

    /// Rewrites each variable, wherever it is used, to what `image` adds to a sequence.
    fn replace(
        &mut self,
        image: &dyn Fn(Variable, &mut Vec<Variable>),
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let tails = self.branches.iter_mut().flatten().map(|(_, tail)| tail);
        for sequence in tails.chain(self.morphism.iter_mut().map(|(_, atoms)| atoms)).chain([&mut self.start])
        {
            budget.spend(1 + sequence.len())?;
            std::mem::take(sequence).into_iter().for_each(|variable| image(variable, sequence));
        }
        Ok(())
    }

    /// Numbers and names the variables by the order in which they are met, which only the language decides.
    fn renamed(mut self) -> Canonical {
        let order = in_order_met(&self.start, &self.branches);
        let name = |at: usize| {
            let letter = char::from(b'A' + (at % 26) as u8);
            if at < 26 { letter.to_string() } else { format!("{letter}{}", at / 26) }
        };
        let (old, mut symbols) = (self.names.symbols(), Grammar::new(name(0)));
        old.terminals().for_each(|terminal| _ = symbols.add_terminal(old.name(terminal)));
        let mut numbers = vec![symbols.start(); self.branches.len()];
        for (at, variable) in order.iter().enumerate().skip(1) {
            numbers[variable.index()] = symbols.add_variable(name(at));
        }
        let tails = self.branches.iter_mut().flatten().map(|(_, tail)| tail);
        for variable in
            tails.chain(self.morphism.iter_mut().map(|(_, atoms)| atoms)).chain([&mut self.start]).flatten()
        {
            *variable = numbers[variable.index()];
        }
        let branches =
            order.iter().map(|variable| std::mem::take(&mut self.branches[variable.index()])).collect();
        Canonical {
            grammar: SimpleGrammar::from_parts(symbols, branches, self.start),
            morphism: self.morphism,
        }
    }
}

/// The variables that the start leads to, breadth first.
fn in_order_met(start: &[Variable], branches: &[Branches]) -> Vec<Variable> {
    let mut is_met = vec![false; branches.len()];
    let mut is_new = |variable: &&Variable| !std::mem::replace(&mut is_met[variable.index()], true);
    let mut order: Vec<Variable> = start.iter().filter(&mut is_new).copied().collect();
    let mut at = 0;
    while let Some(variable) = order.get(at) {
        order.extend(branches[variable.index()].iter().flat_map(|(_, tail)| tail).filter(&mut is_new));
        at += 1;
    }
    order
}
