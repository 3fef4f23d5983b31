//! Warnings about an automaton that is readable, but may not be the one that its author means.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::line::Keyword;
use super::read::File;
use crate::common::scan::Field;
use crate::common::{Context, Diagnostic, alphabet, with_suggestion};

impl File<'_> {
    pub(super) fn warn(&self, context: &mut Context) {
        if !self.has(Keyword::Accept) {
            let warning = Diagnostic::warning(format!(
                "{} has no `accept` line, so it accepts nothing",
                self.source.name
            ));
            context.warn(warning);
        }
        let known = self.states_of_moves().chain(self.listed(Keyword::States));
        let known: HashSet<String> = known.map(Field::name).collect();
        let ends = self
            .listed(Keyword::Start)
            .chain(self.listed(Keyword::Accept))
            .filter(|_| !self.moves.is_empty());
        for state in ends.filter(|state| !known.contains(&state.name())).take(10) {
            let warning =
                self.source.warning(state.written, format!("no move has the state `{}`", state.text));
            let names: BTreeSet<&str> = known.iter().map(String::as_str).collect();
            context.warn(with_suggestion(warning, &state.text, names.into_iter()));
        }
        context.warn_all(self.near_duplicate(&known));
        if let Some(warning) = self.swapped_columns() {
            context.warn(warning);
        } else if !self.has(Keyword::Alphabet) {
            context.warn_all(alphabet::letter_warning(self.letters_of_moves(), self.source));
        }
    }

    /// A state that is never entered or never left, and is another but for its case or its punctuation.
    fn near_duplicate(&self, known: &HashSet<String>) -> Option<Diagnostic> {
        let stem = |name: &str| name.trim_end_matches([';', '.', ':']).replace('_', "").to_lowercase();
        let mut by_stem: HashMap<String, Vec<&str>> = HashMap::new();
        known.iter().for_each(|name| by_stem.entry(stem(name)).or_default().push(name));
        if by_stem.len() == known.len() {
            return None;
        }
        let targets = self.moves.iter().flat_map(|moves| &moves.targets);
        let entered: HashSet<String> = targets.chain(self.listed(Keyword::Start)).map(Field::name).collect();
        let sources = self.moves.iter().map(|moves| &moves.from);
        let left: HashSet<String> = sources.chain(self.listed(Keyword::Accept)).map(Field::name).collect();
        self.states_of_moves().filter(|state| !state.is_quoted).find_map(|state| {
            let name = Some(state.name()).filter(|name| !entered.contains(name) || !left.contains(name))?;
            let similar = by_stem[&stem(&name)].iter().filter(|&&similar| similar != name).min()?;
            let warning =
                self.source.warning(state.written, format!("`{name}` and `{similar}` are two states"));
            Some(warning.help("spell them alike if they are one"))
        })
    }

    /// Other tools write a move as `1 2 a`. Read our way, its letters are all states and its targets lead nowhere.
    fn swapped_columns(&self) -> Option<Diagnostic> {
        let sources = self.moves.iter().map(|moves| &moves.from);
        let states: HashSet<String> = sources.chain(self.listed_states()).map(Field::name).collect();
        let letter = self.letters_of_moves().next()?;
        let is_swapped = self.letters_of_moves().all(|letter| states.contains(&letter.name()))
            && self.moves.iter().flat_map(|moves| &moves.targets).all(|to| !states.contains(&to.name()));
        let warning = self.source.warning(letter.written, format!("`{}` is read as a letter", letter.text));
        is_swapped.then(|| warning.help("the letter of a move goes between its two states: `1 a 2`"))
    }
}
