//! What is worth knowing about a name.

use std::collections::HashMap;
use std::sync::Arc;

use syntagme_compiler::analysis::Checked;
use syntagme_theory::grammar::shortest::{WeightedRule, shortest_words};
use syntagme_theory::grammar::{FirstSets, Grammar, Symbol, Terminal, Variable};

use super::file::File;
use super::names::{Occurrence, Sort, Space};
use super::project::Project;
use super::{navigation, outline};

/// Longer lists of tokens are cut.
const MOST_TOKENS: usize = 40;

/// For each rule without parameters, how it starts and a shortest example, in Markdown.
pub type Summaries = HashMap<String, String>;

/// In Markdown.
pub fn describe(
    project: &Project,
    file: &Arc<File>,
    name: &Occurrence,
    summaries: &Summaries,
) -> Option<String> {
    let (home, declared) = navigation::declarations(project, file, name).into_iter().next()?;
    let declaration = outline::declaring(&home, &declared).filter(|_| name.space != Space::Mode)?;
    let mut parts = vec![format!("````gram\n{}\n````", outline::heading(declaration))];
    if matches!(declared.declares, Some(Sort::Rule | Sort::Token | Sort::Subpattern)) {
        parts.push(outline::documentation(declaration));
    }
    parts.extend(summaries.get(&name.name).filter(|_| declared.declares == Some(Sort::Rule)).cloned());
    parts.retain(|part| !part.is_empty());
    Some(parts.join("\n\n"))
}

pub fn summaries(checked: &Checked) -> Summaries {
    let grammar = checked.program.textbook_grammar(&checked.vocabulary);
    let first = FirstSets::new(&grammar);
    let rules = grammar.rules().iter().map(|rule| WeightedRule {
        left: rule.left.index(),
        variables: rule.right.iter().filter_map(|symbol| Some(symbol.variable()?.index())).collect(),
        length: rule.right.iter().filter_map(|symbol| symbol.terminal()).count(),
    });
    let shortest = shortest_words(grammar.variable_count(), rules.collect(), |a, b| a.saturating_add(*b));
    let is_restricted = checked.expansion.has_annotations();
    let summary = |rule: Variable| {
        let starts = first.of(rule).iter().map(|token| code(grammar.name(Terminal::new(token))));
        let example =
            example(&grammar, &shortest, rule).into_iter().map(|token| grammar.name(token).to_owned());
        let example = Some(cut(example, " ")).filter(|tokens| !tokens.is_empty());
        let mut lines = vec![
            format!(
                "Starts with: {}",
                Some(cut(starts, ", ")).filter(|it| !it.is_empty()).as_deref().unwrap_or("no token")
            ),
            format!(
                "Shortest example: {}",
                example.map_or("the empty text".to_owned(), |tokens| code(&tokens))
            ),
        ];
        if is_restricted {
            lines.push("Both leave flags and look-aheads aside.".to_owned());
        }
        lines.join("\n\n")
    };
    checked
        .program
        .rules
        .iter()
        .enumerate()
        .map(|(at, rule)| (rule.name.clone(), summary(Variable::new(at))))
        .collect()
}

/// The start of a shortest word. `shortest` has each variable's least length, and the rule that gives it.
fn example(grammar: &Grammar, shortest: &[Option<(usize, usize)>], start: Variable) -> Vec<Terminal> {
    let (mut word, mut pending) = (Vec::new(), vec![Symbol::Variable(start)]);
    while let Some(symbol) = pending.pop().filter(|_| word.len() <= MOST_TOKENS) {
        match symbol {
            Symbol::Terminal(terminal) => word.push(terminal),
            Symbol::Variable(variable) => {
                if let Some((1.., rule)) = shortest[variable.index()] {
                    pending.extend(grammar.rules()[rule].right.iter().rev());
                }
            }
        }
    }
    word
}

fn cut(mut parts: impl Iterator<Item = String>, separator: &str) -> String {
    let mut shown: Vec<String> = parts.by_ref().take(MOST_TOKENS).collect();
    shown.extend(parts.next().map(|_| "…".to_owned()));
    shown.join(separator)
}

/// A span of code, which no backquote in the text can end.
fn code(text: &str) -> String {
    match text.split(|c| c != '`').map(str::len).max().unwrap_or(0) {
        0 => format!("`{text}`"),
        longest => format!("{0} {text} {0}", "`".repeat(longest + 1)),
    }
}
