//! The documented items of `syntagme_theory::lr`.

use std::fmt::Debug;
use syntagme_theory::{Budget, OverBudget, lr};
use syntagme_theory::grammar::{Grammar, Move, Preferences, Terminal, Variable};
use syntagme_theory::lr::{Choice, Classes, Parser};

use super::is;

const _: fn(&Grammar, &Preferences, &[Variable], &mut Budget) -> Result<Classes, OverBudget> = lr::classes;
const _: fn(&Grammar, &Preferences, &[Variable], &mut Budget) -> Result<Parser, OverBudget> = lr::build;

mod classes_api {
    use super::*;
    implements!(Classes: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn field_lr0(it: Classes) -> bool { it.lr0 }
    fn field_slr1(it: Classes) -> bool { it.slr1 }
    fn field_lalr1(it: Classes) -> bool { it.lalr1 }
    fn field_lr1(it: Classes) -> bool { it.lr1 }
    fn field_lalr_states(it: Classes) -> usize { it.lalr_states }
    fn field_lalr_conflicts(it: Classes) -> (usize, usize) { it.lalr_conflicts }
}

mod choice_api {
    use super::*;
    implements!(Choice: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_lookahead(it: Choice) -> Terminal { it.lookahead }
    fn field_moves(it: Choice) -> Vec<Move> { it.moves }
    fn field_kept(it: Choice) -> Vec<Move> { it.kept }
}

mod parser_api {
    use super::*;
    implements!(Parser: Clone + Debug + Send + Sync);
    const _: fn(&Parser) -> usize = Parser::state_count;
    const _: fn(&Parser) -> &[Choice] = Parser::choices;
    const _: fn(&Parser) -> Vec<&Choice> = Parser::conflicts;
    const _: fn(&Parser) -> (usize, usize) = Parser::conflict_counts;
    // The type of its steps is hidden.
    fn trace(it: &Parser, grammar: &Grammar, word: &[Terminal], budget: &mut Budget) {
        is::<Result<Vec<_>, OverBudget>>(it.trace(grammar, word, budget))
    }
}
