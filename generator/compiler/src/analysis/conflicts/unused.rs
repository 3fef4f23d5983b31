//! Warns of precedence and `#[greedy]` that decide nothing.

use std::collections::{BTreeMap, HashSet};

use syntagme_theory::grammar::{RuleId, Terminal, useful_rules};
use syntagme_theory::lr::Parser;

use super::some_of;
use crate::diagnostic::Diagnostic;
use crate::lower::{Expansion, Program, Vocabulary};
use crate::read::gram::ast::{Declarations, Reference};

/// `parser` was built from `expansion`. What is imported, or not used at all, is not reported here.
pub fn unused_preferences(
    declarations: &Declarations,
    vocabulary: &Vocabulary,
    program: &Program,
    expansion: &Expansion,
    parser: &Parser,
) -> Vec<Diagnostic> {
    let Expansion { grammar, preferences, productions, entries, .. } = expansion;
    let decisive = parser.decisive(preferences);
    let (mut used_tokens, mut deciding_tokens) = (HashSet::new(), decisive.terminal_levels.clone());
    let (mut used_marks, mut deciding_marks) = (HashSet::new(), HashSet::new());
    // The ranks that a `#[prec]` reaches through a parameter, and so under any name.
    let mut deciding_ranks = HashSet::new();
    // By declaration and alternative: the mark, and whether it decides in some copy of the rule.
    let mut greedy = BTreeMap::new();
    let useful = useful_rules(grammar, entries);
    for (at, rule) in grammar.rules().iter().enumerate().filter(|&(at, _)| useful[at]) {
        let id = RuleId::new(at);
        let terminals = || rule.right.iter().filter_map(|symbol| symbol.terminal());
        used_tokens.extend(terminals());
        let origin = productions[at]
            .alternative
            .map(|index| (program.rules[expansion.written_variable(rule.left).index()].declaration, index));
        let written = origin
            .map(|(rule, index)| (&declarations.rules[rule], &declarations.rules[rule].alternatives[index]));
        let mark = written.and_then(|(_, alternative)| alternative.precedence.as_ref());
        used_marks.extend(mark.map(|mark| &mark.spelling));
        if let Some(level) = preferences.rule_level(id).filter(|_| decisive.rule_levels.contains(&id)) {
            match mark {
                None => deciding_tokens
                    .extend(terminals().rfind(|&token| preferences.terminal_level(token).is_some())),
                Some(mark)
                    if declarations.levels[level.rank]
                        .members
                        .iter()
                        .any(|it| it.spelling == mark.spelling) =>
                {
                    deciding_marks.insert(&mark.spelling);
                }
                Some(_) => _ = deciding_ranks.insert(level.rank),
            }
        }
        if let Some(place) =
            written.filter(|(rule, _)| !rule.is_imported).and_then(|(_, alternative)| alternative.greedy)
        {
            greedy.entry(origin).or_insert_with(|| (place, false)).1 |= decisive.greedy.contains(&id);
        }
    }

    let is_unused = |member: &&Reference| {
        let token: Option<Terminal> = vocabulary.find(&member.spelling);
        (used_marks.contains(&member.spelling) || token.is_some_and(|token| used_tokens.contains(&token)))
            && !deciding_marks.contains(&member.spelling)
            && !token.is_some_and(|token| deciding_tokens.contains(&token))
    };
    let mut warnings = Vec::new();
    for (rank, level) in declarations.levels.iter().enumerate() {
        let unused: Vec<&Reference> = level.members.iter().filter(is_unused).collect();
        if !unused.is_empty() && !level.is_imported && !deciding_ranks.contains(&rank) {
            let names: Vec<String> = unused.iter().map(|member| format!("`{}`", member.spelling)).collect();
            let warning =
                Diagnostic::warning(format!("the precedence of {} decides nothing", some_of(&names)));
            warnings.push(unused.iter().fold(warning, |warning, member| warning.at(member.place)));
        }
    }
    for (place, _) in greedy.into_values().filter(|&(_, decides)| !decides) {
        let warning = Diagnostic::warning("this `#[greedy]` decides nothing").at(place);
        warnings.push(warning.note("it belongs on the alternative that should give way, by not ending yet"));
    }
    warnings
}
