//! What the lexer needs to know of the declarations.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::suggest::with_suggestion;
use crate::lexer::spec::{LexerSpec, MOST_MODES, ModeChange, TokenSpec};
use crate::read::gram::ast::{self, Declarations, Name, TokenDeclaration};

/// A lexer with no token yet. A mode exists because some token is declared in it.
pub fn empty(declarations: &Declarations, errors: &mut Vec<Diagnostic>) -> LexerSpec {
    let mut seen = HashSet::from(["main"]);
    let named = declarations.tokens.iter().flat_map(|token| &token.options.modes);
    let mut modes = Vec::new();
    for mode in named.filter(|mode| seen.insert(&mode.text)) {
        modes.push(mode.text.clone());
        if modes.len() == MOST_MODES {
            errors.push(Diagnostic::error(format!("a lexer has at most {MOST_MODES} modes")).at(mode.place));
            break;
        }
    }
    let (subpatterns, state_limit) = (declarations.subpatterns.clone(), declarations.limits.lexer_states);
    let final_modes = declarations.final_modes.iter().map(|mode| mode_number(mode, &modes, errors)).collect();
    let is_bytes = declarations.bytes.is_some();
    LexerSpec {
        subpatterns,
        modes,
        final_modes,
        state_limit,
        is_bytes,
        matches_bytes: is_bytes,
        ..LexerSpec::default()
    }
}

fn mode_number(mode: &Name, modes: &[String], errors: &mut Vec<Diagnostic>) -> usize {
    let known = || std::iter::once("main").chain(modes.iter().map(String::as_str));
    if modes.len() == MOST_MODES {
        // There are too many, which has been reported.
        return 0;
    }
    known().position(|known| known == mode.text).unwrap_or_else(|| {
        let error = Diagnostic::error(format!("no token is in a mode `{}`", mode.text)).at(mode.place);
        let error = error.help(format!("give some `#[mode({})]`", mode.text));
        errors.push(with_suggestion(error, &mode.text, known()));
        0
    })
}

pub fn token(declaration: &TokenDeclaration, modes: &[String], errors: &mut Vec<Diagnostic>) -> TokenSpec {
    let options = &declaration.options;
    let mut number = |mode: &Name| mode_number(mode, modes, errors);
    let mode_change = options.mode_change.as_ref().map(|change| match change {
        ast::ModeChange::Push(mode) => ModeChange::Push(number(mode)),
        ast::ModeChange::Switch(mode) => ModeChange::Switch(number(mode)),
        ast::ModeChange::Pop => ModeChange::Pop,
    });
    TokenSpec {
        name: declaration.name.spelling.to_string(),
        place: declaration.name.place,
        pattern: declaration.pattern.clone(),
        is_skipped: declaration.is_skipped,
        priority: options.priority,
        ignores_case: options.ignores_case,
        is_ordered: options.is_ordered,
        lookahead: options.lookahead.clone(),
        until: declaration.until.clone(),
        modes: if options.modes.is_empty() { vec![0] } else { options.modes.iter().map(number).collect() },
        mode_change,
        is_contextual: options.contextual.is_some(),
        is_conditional: options.condition.is_some(),
    }
}
