//! Warns where a soft keyword, by staying a keyword, makes a text fail that the rules allow.

use std::collections::HashSet;

use syntagme_theory::grammar::{Grammar, Move, Preferences, RuleId, Symbol, Terminal};
use syntagme_theory::lr::{self, Example, Parser};
use syntagme_theory::machine::StateId;

use crate::analysis::{Checked, Engines};
use crate::diagnostic::Diagnostic;
use crate::lower::{Expansion, Origin};

/// Every build pays for this search, so it is far shorter than that for a conflict.
const SEARCH_STEPS: usize = 100_000;

/// Takes the keywords' preference away, and tries the examples of the conflicts that appear.
pub fn texts_lost_to_soft_keywords(checked: &Checked, engines: &Engines) -> Vec<Diagnostic> {
    let Expansion { grammar, preferences, entries, variables, .. } = &checked.expansion;
    let is_soft = |rule: RuleId| matches!(variables[grammar.rule(rule).left.index()].origin, Origin::Soft(_));
    let loses = || engines.lr.decisive(preferences).greedy.iter().any(|&rule| is_soft(rule));
    if checked.vocabulary.soft_keywords.is_empty() || engines.chosen.is_none() || !loses() {
        return Vec::new();
    }
    let impartial = without_greed(grammar, preferences, is_soft);
    let (Some(lexer), Ok(parser)) =
        (&checked.lexer, lr::build(grammar, &impartial, entries, &mut checked.budget()))
    else {
        return Vec::new();
    };
    let mut warned = HashSet::new();
    let warning = |cause: lr::Cause| {
        let Example::Diverging { trees, .. } = &cause.example else { return None };
        let ends_name = |side: &usize| matches!(cause.moves[*side], Move::Reduce(rule) if is_soft(rule));
        let side = (0..2).find(ends_name)?;
        let Move::Reduce(rule) = cause.moves[side] else { return None };
        let (word, root) = (trees[side].word(grammar), grammar.rule(*trees[side].leftmost().first()?).left);
        let keyword = grammar.rule(rule).right.last()?.terminal()?;
        let entry = entries[..checked.program.entries.len()].iter().position(|&entry| entry == root)?;
        if !rejects(&engines.lr, grammar, entry, &word) || !warned.insert(keyword) {
            return None;
        }
        let text: Vec<String> = word.iter().filter_map(|token| lexer.sample(token.index())).collect();
        let (token, next) =
            (&checked.vocabulary.tokens[keyword.index()], grammar.name(cause.conflicts[0].lookahead));
        let warning = Diagnostic::warning(format!("`{}` fails, though the rules allow it", text.join(" ")))
            .at(token.place);
        let note =
            format!("before `{next}`, the soft keyword `{}` is always taken for a keyword", token.name);
        Some(
            warning
                .note(note)
                .help("start the keyword's alternative with a look-ahead `&(…)` that tells the two apart"),
        )
    };
    lr::explain(grammar, &parser, SEARCH_STEPS).into_iter().filter_map(warning).collect()
}

fn without_greed(
    grammar: &Grammar,
    given: &Preferences,
    is_left_out: impl Fn(RuleId) -> bool,
) -> Preferences {
    let mut preferences = Preferences::default();
    for terminal in grammar.terminals() {
        given
            .terminal_level(terminal)
            .into_iter()
            .for_each(|level| preferences.set_terminal_level(terminal, level));
    }
    for rule in (0..grammar.rules().len()).map(RuleId::new) {
        given.rule_level(rule).into_iter().for_each(|level| preferences.set_rule_level(rule, level));
        if given.is_greedy(rule) && !is_left_out(rule) {
            preferences.set_greedy(rule);
        }
    }
    preferences
}

/// Whether the parser comes to a token that it has no move for, without meeting a conflict on the way.
fn rejects(parser: &Parser, grammar: &Grammar, entry: usize, word: &[Terminal]) -> bool {
    let (mut stack, mut rest) = (vec![StateId::new(entry)], word);
    loop {
        let next = rest.first().copied().unwrap_or(grammar.end());
        let symbol: Symbol = match parser.moves(stack[stack.len() - 1], next)[..] {
            [] => return true,
            [Move::Shift] if !rest.is_empty() => {
                rest = &rest[1..];
                next.into()
            }
            [Move::Reduce(rule)] => {
                stack.truncate(stack.len() - grammar.rule(rule).right.len());
                grammar.rule(rule).left.into()
            }
            _ => return false,
        };
        let Some(state) = parser.target(stack[stack.len() - 1], symbol) else { return true };
        stack.push(state);
    }
}
