//! The precedence table.

use std::collections::{BTreeMap, HashMap, HashSet};

use syntagme_theory::grammar::{Level, Terminal};

use super::Vocabulary;
use super::check::suggested;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::diagnostic::suggest::with_suggestion;
use crate::read::gram::ast::{Declarations, Reference, Spelling};

/// A level's rank is its index in [`Declarations::levels`].
pub struct Levels {
    pub of_tokens: BTreeMap<Terminal, Level>,
    /// Names that only `#[prec]` refers to.
    of_labels: HashMap<Spelling, Level>,
}

impl Levels {
    pub fn new(
        declarations: &Declarations,
        vocabulary: &Vocabulary,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut levels = Self { of_tokens: BTreeMap::new(), of_labels: HashMap::new() };
        for (rank, written) in declarations.levels.iter().enumerate() {
            let level = Level { rank, associativity: written.associativity };
            for Reference { spelling, place } in &written.members {
                let earlier = match vocabulary.find(spelling) {
                    Some(token) => levels.of_tokens.insert(token, level),
                    None => levels.of_labels.insert(spelling.clone(), level),
                };
                if let Some(earlier) = earlier {
                    let error =
                        Diagnostic::error(format!("`{spelling}` has two precedence levels")).at(*place);
                    diagnostics
                        .push(error.label(declarations.levels[earlier.rank].place, "the first is here"));
                }
            }
        }
        levels.check_uses(declarations, vocabulary, diagnostics);
        levels
    }

    pub fn find(&self, spelling: &Spelling, vocabulary: &Vocabulary) -> Option<Level> {
        vocabulary
            .find(spelling)
            .map_or_else(|| self.of_labels.get(spelling), |token| self.of_tokens.get(&token))
            .copied()
    }

    fn check_uses(
        &self,
        declarations: &Declarations,
        vocabulary: &Vocabulary,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let members = || declarations.levels.iter().flat_map(|level| &level.members);
        let mut used = HashSet::new();
        for rule in &declarations.rules {
            for Reference { spelling, place } in rule.alternatives.iter().flat_map(|it| &it.precedence) {
                used.insert(spelling);
                let is_parameter =
                    rule.parameters.iter().any(|name| *spelling == Spelling::Name(name.text.clone()));
                if !is_parameter && self.find(spelling, vocabulary).is_none() {
                    let known = members().take(suggested(diagnostics));
                    let names: Vec<String> = known.map(|member| member.spelling.to_string()).collect();
                    let error = no_level(&spelling.to_string(), *place);
                    diagnostics.push(with_suggestion(
                        error,
                        &spelling.to_string(),
                        names.iter().map(String::as_str),
                    ));
                }
            }
        }
        for Reference { spelling, place } in
            declarations.levels.iter().filter(|level| !level.is_imported).flat_map(|level| &level.members)
        {
            if vocabulary.find(spelling).is_none() && !used.contains(&spelling) {
                let message =
                    format!("`{spelling}` is neither a token of this grammar nor named by a `#[prec]`");
                let warning = Diagnostic::warning(message).at(*place);
                let known = vocabulary.names().take(suggested(diagnostics));
                diagnostics.push(with_suggestion(
                    warning,
                    &spelling.to_string(),
                    known.filter(|name| !name.starts_with('"')),
                ));
            }
        }
    }
}

pub fn no_level(name: &str, place: Place) -> Diagnostic {
    Diagnostic::error(format!("`{name}` has no precedence level"))
        .at(place)
        .help("add it to the `precedence` table")
}
