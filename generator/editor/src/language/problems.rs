//! Errors and warnings, from the compiler wherever it can read the files.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use syntagme::{Error, Node};
use syntagme_compiler::analysis::tree::Views;
use syntagme_compiler::analysis::{self, Checked};
use syntagme_compiler::diagnostic::source::{Place, Sources};
use syntagme_compiler::diagnostic::{self, Diagnostic, MOST_SHOWN, Severity, has_errors};
use syntagme_compiler::read::gram::Loader;

use super::file::{File, identity};
use super::hover::{self, Summaries};
use crate::syntax;

/// The compiler's own diagnostics cannot leave their thread.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub severity: Severity,
    /// With its notes and its help, each on a line of its own.
    pub message: String,
    /// `None` if it is about the whole grammar.
    pub place: Option<Location>,
    pub related: Vec<(Location, String)>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    pub path: PathBuf,
    pub span: Range<usize>,
}

/// An edit in the problem's file.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub title: String,
    pub span: Range<usize>,
    pub text: String,
}

pub struct Report {
    pub problems: Vec<Problem>,
    /// `None` if the grammar is too faulty to have any.
    pub summaries: Option<Summaries>,
}

/// The errors that reading alone finds, which is quick. The first file leads to the others.
pub fn of_syntax(files: &[Arc<File>]) -> Vec<Problem> {
    syntax_problems(&load(files, |file| file.text().to_owned()), files)
}

/// All that a build would report. It gives up between two stages once `is_stale` holds.
pub fn of_grammar(files: &[Arc<File>], is_stale: impl Fn() -> bool) -> Option<Report> {
    let loader = load(files, |file| file.text().to_owned());
    if loader.is_incomplete || files.iter().any(|file| misleads(file, &loader)) {
        let mut problems = syntax_problems(&loader, files);
        problems.extend(
            beside_broken_items(files).into_iter().filter(|it| !problems.contains(it)).collect::<Vec<_>>(),
        );
        return Some(Report { problems, summaries: None });
    }
    let (mut findings, checked) = analysis::check(loader);
    if is_stale() {
        return None;
    }
    // A file of tokens alone is fit to be imported.
    let checked = checked.filter(|checked| !checked.program.entries.is_empty());
    let summaries = checked.as_ref().map(hover::summaries);
    findings.diagnostics.extend(checked.as_ref().and_then(view_error));
    analysis::finish(checked, &mut findings);
    Some(Report { problems: convert(&findings.diagnostics, &findings.sources, files), summaries })
}

fn view_error(checked: &Checked) -> Option<Diagnostic> {
    let Checked { program, vocabulary, expansion, .. } = checked;
    program.entries.iter().find(|entry| entry.has_tree)?;
    Views::new(program, vocabulary, expansion).err().map(|error| *error)
}

fn load(files: &[Arc<File>], text: impl Fn(&File) -> String) -> Loader {
    let mut loader = Loader::default();
    loader.unsaved = files.iter().map(|file| (file.path.clone(), text(file))).collect();
    loader.read_file(&files[0].path);
    loader
}

/// Where a file misleads the compiler, the errors of its tree are shown.
fn syntax_problems(loader: &Loader, files: &[Arc<File>]) -> Vec<Problem> {
    let mut problems = convert(&loader.diagnostics, &loader.sources, files);
    problems.retain(|problem| problem.severity == Severity::Error);
    for file in files.iter().filter(|file| misleads(file, loader)) {
        problems.retain(|problem| problem.place.as_ref().is_none_or(|place| place.path != file.path));
        problems.extend(file.errors.iter().take(MOST_SHOWN).map(|error| from_tree(file, error)));
    }
    problems
}

/// Whether the compiler gives up on a file, or pairs a bracket with that of another declaration.
fn misleads(file: &File, whole_grammar: &Loader) -> bool {
    if file.errors.is_empty() || !has_errors(&whole_grammar.diagnostics) {
        return false;
    }
    let is_unbalanced = |item: Node<'_>| {
        let count = |brackets: [&str; 3]| {
            item.tokens().filter(|it| !it.is_trivia() && brackets.contains(&it.text())).count()
        };
        count(["(", "[", "{"]) != count([")", "]", "}"])
    };
    let is_unreadable = || {
        let mut loader = Loader::default();
        loader.is_sealed = true;
        loader.read_text(&file.path, file.text());
        loader.is_incomplete && loader.files.is_empty()
    };
    file.tree.root().children().any(is_unbalanced) || (whole_grammar.is_incomplete && is_unreadable())
}

/// The errors of the declarations that are whole, found by blanking the others out.
fn beside_broken_items(files: &[Arc<File>]) -> Vec<Problem> {
    let (mut hidden, mut texts) = (HashSet::new(), HashMap::new());
    for file in files {
        let mut text = String::new();
        for node in file.tree.root().children() {
            let is_whole = node.kind() == syntax::kind::ITEM && !node.has_errors();
            if is_whole {
                text += node.text();
            } else {
                text.extend(std::iter::repeat_n(' ', node.text().len()));
                hidden.extend(node.tokens().map(|token| token.text()));
            }
        }
        texts.insert(&file.path, text);
    }
    let (findings, _) = analysis::check(load(files, |file| texts[&file.path].clone()));
    // What the blanked text mentions may have been declared there.
    let is_sure = |problem: &Problem| {
        let text = problem.place.as_ref().and_then(|place| texts.get(&place.path)?.get(place.span.clone()));
        let mut words = text
            .into_iter()
            .flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_').chain([text]));
        problem.severity == Severity::Error
            && text.is_some()
            && !words.any(|word| !word.is_empty() && hidden.contains(word))
    };
    convert(&findings.diagnostics, &findings.sources, files).into_iter().filter(is_sure).collect()
}

fn from_tree(file: &File, error: &Error) -> Problem {
    let location = |span| Location { path: file.path.clone(), span };
    let advice = error.suggestion().map(|advice| format!("\nhelp: {advice}"));
    Problem {
        severity: Severity::Error,
        message: format!("{}{}", error.message(), advice.unwrap_or_default()),
        place: Some(location(error.span())),
        related: error
            .opener()
            .map(|span| (location(span), "it is opened here".to_owned()))
            .into_iter()
            .collect(),
        fix: repair(error),
    }
}

fn repair(error: &Error) -> Option<Fix> {
    let advice = error.suggestion()?;
    Some(Fix { title: advice.to_string(), span: advice.span(), text: advice.replacement()?.to_owned() })
}

fn convert(diagnostics: &[Diagnostic], sources: &Sources, files: &[Arc<File>]) -> Vec<Problem> {
    let paths: HashMap<_, _> =
        sources.ids().map(|id| (id, identity(Path::new(&sources.file(id).name)))).collect();
    let locate = |place| match place {
        Place::File { file, start, end } => {
            Some(Location { path: paths.get(&file)?.clone(), span: start..end })
        }
        Place::Tokens(_) => None,
    };
    let problem = |diagnostic: Diagnostic| {
        let place = diagnostic.labels.first().and_then(|label| locate(label.place));
        let mut lines = vec![diagnostic.message.clone()];
        lines.extend(
            diagnostic.labels.first().map(|label| label.text.clone()).filter(|text| !text.is_empty()),
        );
        lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
        lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
        let related =
            diagnostic.labels.iter().skip(1).filter_map(|it| Some((locate(it.place)?, it.text.clone())));
        let fix = place.as_ref().and_then(|place| fix(&diagnostic, place, files));
        Problem {
            severity: diagnostic.severity,
            message: lines.join("\n"),
            related: related.collect(),
            place,
            fix,
        }
    };
    diagnostic::shown(diagnostics).into_iter().map(problem).collect()
}

/// The name that the compiler suggests, or else the repair of a syntax error that the tree has on the same line.
fn fix(diagnostic: &Diagnostic, place: &Location, files: &[Arc<File>]) -> Option<Fix> {
    let file = files.iter().find(|file| file.path == place.path)?;
    if let Some(name) = &diagnostic.correction {
        // The place of `lsit<a, b>` is all of it.
        let span = file.tree.token_at(place.span.start)?.span();
        return Some(Fix { title: format!("replace with `{name}`"), span, text: name.to_string() });
    }
    let is_near = |error: &&Error| {
        let (one, other) = (error.span().start, place.span.start);
        file.text()
            .get(one.min(other)..one.max(other))
            .is_some_and(|between| !between.trim_end().contains('\n'))
    };
    file.errors.iter().find(is_near).filter(|_| diagnostic.is_error()).and_then(repair)
}
