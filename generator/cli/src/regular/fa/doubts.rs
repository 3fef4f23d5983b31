//! Warnings about an automaton that is readable, but may not be the one that its author means.

use std::collections::BTreeSet;

use super::line::Keyword;
use super::read::{File, state_name};
use crate::frame::{Diagnostic, Session, alphabet, closest};

impl File<'_> {
    pub(super) fn warn(&self, session: &mut Session) {
        if !self.has(Keyword::Accept) {
            let warning = Diagnostic::warning(format!(
                "{} has no `accept` line, so it accepts nothing",
                self.source.name
            ));
            session.warn(warning);
        }
        let known = self.states_of_moves().chain(self.listed(Keyword::States));
        let known: BTreeSet<String> = known.map(state_name).collect();
        let ends = self
            .listed(Keyword::Start)
            .chain(self.listed(Keyword::Accept))
            .filter(|_| !self.moves.is_empty());
        for state in ends.filter(|state| !known.contains(&state_name(state))).take(10) {
            let warning =
                self.source.warning(state.written, format!("no move has the state `{}`", state.text));
            session.warn(match closest(&state.text, known.iter().map(String::as_str)) {
                Some(name) => warning.help(format!("did you mean `{name}`?")),
                None => warning,
            });
        }
        if let Some(warning) = self.swapped_columns() {
            session.warn(warning);
        } else if !self.has(Keyword::Alphabet) {
            alphabet::doubt(self.letters_of_moves(), self.source)
                .into_iter()
                .for_each(|doubt| session.warn(doubt));
        }
    }

    /// Other tools write a move as `1 2 a`. Read our way, its letters are all states and its targets lead nowhere.
    fn swapped_columns(&self) -> Option<Diagnostic> {
        let sources = self.moves.iter().map(|moves| &moves.from);
        let states: BTreeSet<String> = sources.chain(self.listed_states()).map(state_name).collect();
        let letter = self.letters_of_moves().next()?;
        let is_swapped = self.letters_of_moves().all(|letter| states.contains(&state_name(letter)))
            && self.moves.iter().flat_map(|moves| &moves.targets).all(|to| !states.contains(&state_name(to)));
        let warning = self.source.warning(letter.written, format!("`{}` is read as a letter", letter.text));
        is_swapped.then(|| warning.help("the letter of a move goes between its two states: `1 a 2`"))
    }
}
