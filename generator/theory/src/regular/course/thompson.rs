//! Thompson's construction: each sub-expression becomes a piece with one way in and one way out, and
//! empty moves join the pieces.

use crate::regular::{Expression, Nfa};
use crate::{Budget, OverBudget};

/// An expression's automaton, and the pieces that it was put together from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Thompson<'a> {
    /// It has one start state and one accepting state.
    pub nfa: Nfa,
    /// Each sub-expression with its entry and exit states, inner ones first.
    pub pieces: Vec<(&'a Expression, usize, usize)>,
}

/// Builds the automaton, at one unit of the budget for each state and for every eight moves.
pub fn thompson<'a>(
    expression: &'a Expression,
    letter_count: usize,
    budget: &mut Budget,
) -> Result<Thompson<'a>, OverBudget> {
    let mut built = Thompson { nfa: Nfa::new(letter_count), pieces: Vec::new() };
    let (entry, exit) = built.piece(expression, budget)?;
    built.nfa.add_start(entry);
    built.nfa.set_accepting(exit);
    Ok(built)
}

impl<'a> Thompson<'a> {
    fn piece(
        &mut self,
        expression: &'a Expression,
        budget: &mut Budget,
    ) -> Result<(usize, usize), OverBudget> {
        let (entry, exit) = match expression {
            Expression::Sequence(parts) if !parts.is_empty() => {
                let (entry, mut exit) = self.piece(&parts[0], budget)?;
                for part in &parts[1..] {
                    exit = self.piece_after(exit, part, budget)?.1;
                }
                (entry, exit)
            }
            _ => {
                budget.spend(2)?;
                let entry = self.nfa.add_state();
                let ends = self.inside(entry, expression, budget)?;
                let exit = self.nfa.add_state();
                ends.into_iter().for_each(|end| self.nfa.add_empty_move(end, exit));
                if let Expression::Letters(letters) = expression {
                    budget.spend(letters.len() / 8)?;
                    letters.iter().for_each(|&letter| self.nfa.add_move(entry, letter, exit));
                }
                (entry, exit)
            }
        };
        self.pieces.push((expression, entry, exit));
        Ok((entry, exit))
    }

    fn piece_after(
        &mut self,
        state: usize,
        expression: &'a Expression,
        budget: &mut Budget,
    ) -> Result<(usize, usize), OverBudget> {
        let (entry, exit) = self.piece(expression, budget)?;
        self.nfa.add_empty_move(state, entry);
        Ok((entry, exit))
    }

    /// Builds what lies between a piece's entry and its exit, and returns the states that lead to the exit.
    fn inside(
        &mut self,
        entry: usize,
        expression: &'a Expression,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, OverBudget> {
        match expression {
            Expression::Letters(_) => Ok(Vec::new()),
            Expression::Sequence(_) => Ok(vec![entry]),
            Expression::Choice(parts) => {
                parts.iter().map(|part| Ok(self.piece_after(entry, part, budget)?.1)).collect()
            }
            Expression::Repeat { inner, min, max } => {
                let (mut ends, mut last) = (Vec::new(), (entry, entry));
                for copy in 0..max.unwrap_or((*min).max(1)) {
                    if copy >= *min {
                        ends.push(last.1);
                    }
                    last = self.piece_after(last.1, inner, budget)?;
                }
                if max.is_none() {
                    self.nfa.add_empty_move(last.1, last.0);
                }
                ends.push(last.1);
                Ok(ends)
            }
        }
    }
}
