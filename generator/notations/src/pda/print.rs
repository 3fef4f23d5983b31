//! Prints a pushdown automaton so that it reads back unchanged.

use std::collections::HashSet;

use syntagme_theory::pushdown::{Acceptance, Move, Pda, StackSymbol};

use super::line::{is_filler, pieces};
use super::warnings::is_stray_symbol;
use crate::common::{alphabet, natural_key, plain_digits, scan, word};

/// How each name is written.
pub struct Spelling {
    states: Vec<String>,
    letters: Vec<String>,
    symbols: Vec<String>,
}

fn spell(name: &str, is_odd: bool) -> String {
    let is_odd = is_odd || word::opens_comment(name) || scan::has_arrow(name) || plain_digits(name) != name;
    word::quote_if(is_odd, name)
}

impl Spelling {
    pub fn new(pda: &Pda) -> Self {
        let state = |name: &str| {
            let is_pair = name.starts_with('(') && name.ends_with(')') && name.matches(',').count() == 1;
            spell(
                name,
                name.eq_ignore_ascii_case("empty")
                    || is_filler(name)
                    || name.contains([',', '{', '}', '=', ':']) && !is_pair,
            )
        };
        let used =
            pda.moves().iter().flat_map(|step| step.pop.iter().chain(&step.push)).chain(pda.initial_stack());
        let names: HashSet<&str> = used.map(|&symbol| pda.symbol_name(symbol)).collect();
        let popped: HashSet<&str> =
            pda.moves().iter().flat_map(|step| &step.pop).map(|&symbol| pda.symbol_name(symbol)).collect();
        let symbol = |name: &str| {
            let is_stray = is_stray_symbol(name) && !popped.contains(name) || name.starts_with("alphabet");
            spell(name, is_stray || name.contains(',') || pieces(name, &names).is_some())
        };
        Self {
            states: pda.states().map(|one| state(pda.state_name(one))).collect(),
            letters: pda
                .letters()
                .iter()
                .map(|letter| spell(letter, letter.contains([',', '{', '}']) || letter == "="))
                .collect(),
            symbols: pda.symbols().map(|one| symbol(pda.symbol_name(one))).collect(),
        }
    }

    fn stack(&self, symbols: &[StackSymbol]) -> String {
        let names: Vec<&str> = symbols.iter().map(|symbol| &*self.symbols[symbol.index()]).collect();
        if names.is_empty() { "ε".into() } else { names.join(" ") }
    }

    pub fn step(&self, Move { from, read, pop, to, push }: &Move) -> String {
        let (from, to) = (&self.states[from.index()], &self.states[to.index()]);
        let read = read.map_or("ε", |letter| &self.letters[letter.index()]);
        format!("{from} {read} {} -> {to} {}", self.stack(pop), self.stack(push))
    }
}

pub fn file(pda: &Pda) -> String {
    let (spelling, mut text) = (Spelling::new(pda), String::new());
    let read: HashSet<_> = pda.moves().iter().filter_map(|step| step.read).collect();
    let letters: HashSet<&str> = pda.letters().iter().map(String::as_str).collect();
    if read.len() < letters.len() || letters.iter().any(|letter| alphabet::is_suspicious(letter, &letters)) {
        text += &format!("alphabet {}\n", spelling.letters.join(" "));
    }
    text += &format!("start {}\n", spelling.states[pda.start().index()]);
    if !pda.initial_stack().is_empty() {
        text += &format!("stack {}\n", spelling.stack(pda.initial_stack()));
    }
    let mut finals: Vec<&str> =
        pda.end_states().iter().map(|state| &*spelling.states[state.index()]).collect();
    finals.sort_by_cached_key(|name| natural_key(name));
    // With no final state nothing is accepted, which a bare `accept empty` would not say.
    let mut words = vec!["accept"];
    words.extend((pda.acceptance() != Acceptance::FinalState && !finals.is_empty()).then_some("empty"));
    words.extend(finals.iter().filter(|_| pda.acceptance() != Acceptance::EmptyStack));
    text += &(words.join(" ") + "\n");
    text.extend(pda.moves().iter().map(|step| spelling.step(step) + "\n"));
    text
}
