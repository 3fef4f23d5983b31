//! From declarations to a plain context-free grammar whose rules know how to make their values.
//!
//! 1. `vocabulary` numbers the tokens, those that rules only quote included.
//! 2. `check` reports the mistakes in each rule, once. After it, every name is known.
//! 3. `resolve` makes a copy of a parameterised rule for each list of arguments.
//! 4. `desugar` writes out options and groups in place, and `helpers` gives lists variables of their own.
//! 5. `lint` finds rules that cannot work, and things that nothing uses.
//!
//! `specialize` is a last step for grammars with flags or look-aheads. It needs the LR automaton, so the analysis takes it.

mod check;
mod desugar;
mod expansion;
mod helpers;
mod levels;
mod lexer_spec;
mod lint;
mod program;
mod resolve;
mod specialize;
mod term;
mod textbook;
mod types;
mod value;
mod vocabulary;

pub use expansion::{Expansion, Lists, Origin, Production, StandIn, Strategy, VariableInfo};
pub use program::{Action, Alternative, Element, Entry, Program, Rule};
pub use specialize::Copies;
pub use term::{Member, Repetition, Term};
pub use types::{Type, TypeDefinition, Types};
pub use value::{TreeStep, Value};
pub use vocabulary::{Empty, Implied, MOST_TOKENS, Token, TokenSource, TokenValue, Vocabulary};

use crate::diagnostic::source::Place;
use crate::diagnostic::{Diagnostic, has_errors};
use crate::read::gram::ast::Declarations;

/// Copies of rules and options that are written out both multiply what a file holds.
const MOST_SYMBOLS: usize = 500_000;

/// How many symbols one step has made.
#[derive(Default)]
struct SymbolCount(usize);

impl SymbolCount {
    fn add(&mut self, symbols: usize, place: Place) -> Result<(), Box<Diagnostic>> {
        self.0 += symbols;
        if self.0 <= MOST_SYMBOLS {
            return Ok(());
        }
        let error =
            Diagnostic::error(format!("written out, the rules have more than {MOST_SYMBOLS} symbols"));
        let help = "move options and choices to rules, and what does not vary out of rules with parameters";
        Err(error.at(place).help(help).into())
    }
}

/// The tokens, and the rest if neither they nor the reading had an error.
pub fn lower(
    declarations: &Declarations,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vocabulary, Option<(Program, Expansion)>) {
    let mut types = Types::new(declarations);
    let mut vocabulary = Vocabulary::new(declarations, &mut types, diagnostics);
    check::check(declarations, &mut vocabulary, diagnostics);
    if declarations.contextual.is_some() {
        vocabulary.make_contextual();
    }
    let levels = levels::Levels::new(declarations, &vocabulary, diagnostics);
    let lowered = (!has_errors(diagnostics)).then(|| {
        let program = resolve::resolve(declarations, &vocabulary, &levels, types, diagnostics)?;
        let expansion = Expansion::new(&program, &vocabulary, &Strategy::default())
            .map_err(|error| diagnostics.push(*error));
        let expansion = expansion.ok()?;
        lint::lint(declarations, &vocabulary, &program, &expansion, diagnostics);
        Some((program, expansion))
    });
    (vocabulary, lowered.flatten().filter(|_| !has_errors(diagnostics)))
}
