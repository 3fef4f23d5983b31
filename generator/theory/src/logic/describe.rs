//! From an automaton to a formula, which says that an accepting run exists: one set of positions
//! for each state, no position in two, and each step a transition.

use super::{Formula, Quantified};
use crate::regular::Dfa;
use crate::tree::{TreeAutomaton, check_nesting};
use crate::{Budget, OverBudget};

impl Formula {
    /// A formula for the words that `dfa` accepts, its letter n being `letters[n]`.
    /// `Xq` holds the positions after which the automaton is in state q.
    pub fn from_word_automaton(
        dfa: &Dfa,
        letters: &[String],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let count = dfa.state_count();
        let mut parts = disjointness(count, budget)?;
        budget.spend(8 * count * letters.len())?;
        let leaves = |state, at: &str| {
            let way = |(letter, to): (usize, usize)| {
                all(vec![Self::Symbol(letters[letter].clone(), at.into()), is_in(at, to)])
            };
            any(dfa.moves(state).into_iter().map(way).collect())
        };
        let successor = |x: &str, y: &str| Self::Successor(x.into(), y.into());
        parts.push(forall("x", implies(none("y", successor("y", "x")), leaves(0, "x"))));
        for state in 0..count {
            let step = implies(all(vec![successor("x", "y"), is_in("x", state)]), leaves(state, "y"));
            parts.push(forall("x", forall("y", step)));
        }
        let accepts =
            any((0..count).filter(|&state| dfa.is_accepting(state)).map(|state| is_in("x", state)).collect());
        let is_last = none("y", successor("x", "y"));
        // The two differ on the empty word alone.
        parts.push(if dfa.is_accepting(0) {
            forall("x", implies(is_last, accepts))
        } else {
            exists("x", all(vec![is_last, accepts]))
        });
        Ok(with_sets(count, parts))
    }

    /// A formula for the terms that `automaton` accepts. Each set holds the nodes in one state.
    pub fn from_term_automaton(automaton: &TreeAutomaton, budget: &mut Budget) -> Result<Self, OverBudget> {
        let automaton = automaton.without_empty_rules(budget)?.trimmed();
        let mut parts = disjointness(automaton.state_count(), budget)?;
        let mut ways = vec![Vec::new(); automaton.state_count()];
        for way in automaton.transitions() {
            budget.spend(8 + 24 * way.children.len())?;
            let mut conditions = vec![Self::Symbol(automaton.alphabet().name(way.label).into(), "x".into())];
            for (place, child) in way.children.iter().enumerate() {
                conditions.push(exists(
                    "y",
                    all(vec![Self::Child(place, "x".into(), "y".into()), is_in("y", child.index())]),
                ));
            }
            ways[way.target.index()].push(all(conditions));
        }
        parts.extend(
            ways.into_iter()
                .enumerate()
                .map(|(state, ways)| forall("x", implies(is_in("x", state), any(ways)))),
        );
        let accepts = any(automaton.accepting_states().map(|state| is_in("x", state.index())).collect());
        parts.push(exists("x", all(vec![none("y", Self::Less("y".into(), "x".into())), accepts])));
        Ok(with_sets(automaton.state_count(), parts))
    }
}

/// This comes first in the conjunction, which keeps the automata of the later parts small.
fn disjointness(count: usize, budget: &mut Budget) -> Result<Vec<Formula>, OverBudget> {
    // One quantifier a state, around parts of fixed depth.
    check_nesting(count + 16)?;
    budget.spend(4 * count * count)?;
    let alone = |state| {
        let later = any((state + 1..count).map(|other| is_in("x", other)).collect());
        forall("x", implies(is_in("x", state), Formula::Not(Box::new(later))))
    };
    Ok((0..count.saturating_sub(1)).map(alone).collect())
}

fn with_sets(count: usize, parts: Vec<Formula>) -> Formula {
    (0..count).rfold(all(parts), |body, state| {
        Formula::Exists(Quantified::Set(format!("X{state}")), Box::new(body))
    })
}

fn is_in(position: &str, state: usize) -> Formula {
    Formula::In(position.into(), format!("X{state}"))
}

fn all(mut parts: Vec<Formula>) -> Formula {
    if parts.len() == 1 { parts.remove(0) } else { Formula::And(parts) }
}

fn any(mut parts: Vec<Formula>) -> Formula {
    if parts.len() == 1 { parts.remove(0) } else { Formula::Or(parts) }
}

fn implies(condition: Formula, consequence: Formula) -> Formula {
    Formula::Implies(Box::new(condition), Box::new(consequence))
}

fn exists(position: &str, body: Formula) -> Formula {
    Formula::Exists(Quantified::Position(position.into()), Box::new(body))
}

fn forall(position: &str, body: Formula) -> Formula {
    Formula::Forall(Quantified::Position(position.into()), Box::new(body))
}

fn none(position: &str, body: Formula) -> Formula {
    Formula::Not(Box::new(exists(position, body)))
}
