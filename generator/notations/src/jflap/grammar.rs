//! JFLAP's grammars.

use syntagme_theory::grammar::Symbol;

use super::{Jflap, Word};
use crate::cfg::read::{Names, Rules};
use crate::common::{Diagnostic, Result, Source};

pub fn rules(jflap: &Jflap, source: &Source) -> Result<Rules> {
    if jflap.productions.is_empty() {
        return Err(jflap.error(source, "this grammar has no rule").into());
    }
    let mut names = Names::new(jflap.variables.iter().map(String::as_str), Default::default());
    jflap.letters.iter().for_each(|letter| _ = names.terminal(letter));
    let (mut rules, mut places) = (Vec::new(), Vec::new());
    for rule in &jflap.productions {
        let mut read = |side: &Word| -> Vec<Symbol> {
            side.iter()
                .map(|name| names.variable(name).map_or_else(|| names.terminal(name), Symbol::from))
                .collect()
        };
        let (left, right, place) = (read(&rule.left), read(&rule.right), source.place_of(rule.span.clone()));
        if left.iter().all(|symbol| symbol.variable().is_none()) {
            return Err(Diagnostic::error("this left side has no variable").at(place).into());
        }
        rules.push((left, right));
        places.push(place);
    }
    Ok(Rules {
        symbols: names.symbols,
        rules,
        places,
        starts_with_sequence: false,
        operators: Default::default(),
    })
}
