//! `syntagme parse` on a grammar, by any method.

mod searches;
mod tables;

use std::collections::HashSet;

use syntagme_notations::cfg::print::Spelling;
use syntagme_notations::cfg::{GrammarFile, terminal_names};
use syntagme_theory::earley::{Forest, Interpreter, Outcome, TreeCount};
use syntagme_theory::grammar::parsing::SearchMethod;
use syntagme_theory::grammar::{Grammar, ParseTree, Preferences, Symbol, Terminal, Variable};
use syntagme_theory::{Budget, Natural};

use super::trees;
use crate::common::limits::{STEPS, TREES};
use crate::common::word::{self, Letter};
use crate::common::{
    Derivation, Diagnostic, Failure, ParseOptions, Report, Result, Session, Source, Status, abridged,
    exact_number, unknown_name,
};
use crate::lr::{self, Rules};

/// How many to show of infinitely many trees, each larger than the last.
const OF_ENDLESS_TREES: usize = 5;

const METHODS: [&str; 11] =
    ["earley", "cyk", "ll1", "lr", "lr0", "slr", "lalr", "lr1", "breadth-first", "depth-first", "bottom-up"];

/// As many as a cell of a table can hold.
const MOST_ITEMS: usize = 30;

/// A word, and the grammar that a method parses it with.
struct Task<'a> {
    grammar: Grammar,
    spelling: Spelling,
    letters: &'a [Letter],
    word: Vec<Terminal>,
    /// The variables made up for operators of EBNF, unless a trace shows them.
    operators: HashSet<Variable>,
}

pub fn parse(
    file: &GrammarFile,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    if options.rule.is_some() {
        return Err(Diagnostic::error("`--rule` is for .gram files")
            .help("a line `%start A` chooses a grammar's start")
            .into());
    }
    parse_letters(file, input, &word::read(input, &terminal_names(&file.grammar))?, options, session)
}

/// Parses an input that has been cut into terminals.
pub fn parse_letters(
    file: &GrammarFile,
    input: &Source,
    letters: &[Letter],
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    let word = letters.iter().map(|letter| letter.index.map_or(file.grammar.end(), Terminal::new)).collect();

    let method = options.method.as_deref().unwrap_or("earley").to_lowercase().replace(['(', ')'], "");
    let operators = file.operators.keys().copied().filter(|_| method == "earley").collect();
    let mut task = Task {
        grammar: file.grammar.clone(),
        spelling: Spelling::new(&file.grammar),
        letters,
        word,
        operators,
    };
    let heeds_preferences = method == "earley" || lr::method_named(&method).is_some();
    if !heeds_preferences && !file.preferences.is_empty() {
        session
            .warn(Diagnostic::warning(format!("`--method {method}` knows nothing of precedence and greed")));
    }
    let preferences = &if heeds_preferences { file.preferences.clone() } else { Preferences::default() };

    let mut report = Report::new(Status::Yes);
    let tree = match run_method(&method, &mut task, preferences, session, &mut report) {
        Err(Failure::Undecided(reason)) => {
            report.status = Status::Undecided;
            report.diagnostics.push(*reason);
            return Ok(report);
        }
        outcome => outcome?,
    };
    // Whatever the method, the first error and the other trees are the grammar's own.
    let mut interpreter = Interpreter::new(&task.grammar, preferences, task.grammar.start());
    if method == "earley" && session.shows_steps() {
        let sets = interpreter.item_sets(&task.word, &mut session.budget(&STEPS))?;
        session.step(|steps| tables::show_item_sets(&task, &sets, steps));
    }
    match interpreter.parse(&task.word, &mut session.budget(&STEPS))? {
        Outcome::Accepted(_) if options.quiet && !session.settings.json => {}
        Outcome::Accepted(forest) => show_trees(&task, &forest, tree, options, session, &mut report)?,
        Outcome::Rejected(error) => {
            let name = |&next: &Terminal| {
                if next == task.grammar.end() { "end of input" } else { task.grammar.name(next) }
            };
            let expected: Vec<String> = error.expected.iter().map(|next| name(next).to_owned()).collect();
            let (span, diagnostic) = word::unexpected(input, letters, error.position, &expected);
            report.reject(span, expected, diagnostic);
        }
    }
    Ok(report)
}

/// Writes a method's trace, and gives the tree that it finds.
fn run_method(
    method: &str,
    task: &mut Task,
    preferences: &Preferences,
    session: &mut Session,
    report: &mut Report,
) -> Result<Option<ParseTree>> {
    let body = &mut report.body;
    let tree = match (method, lr::method_named(method)) {
        ("earley", _) => return Ok(None),
        ("cyk", _) => tables::cyk(task, session, body),
        ("ll1" | "ll", _) => tables::predictive(task, session, body),
        ("breadth-first" | "breadth" | "bfs", _) => {
            searches::search(task, SearchMethod::BreadthFirst, session, body)
        }
        ("depth-first" | "depth" | "dfs", _) => {
            searches::search(task, SearchMethod::DepthFirst, session, body)
        }
        ("bottom-up", _) => searches::search(task, SearchMethod::BottomUp, session, body),
        (_, Some(kind)) => {
            let rules = Rules::new(&task.grammar, preferences, &[task.grammar.start()]);
            lr::trace(&rules, kind, &task.word, session, body)
        }
        _ => Err(unknown_name("method", method, METHODS).into()),
    };
    let trace = report.body.to_json();
    report.set("trace", trace);
    tree
}

fn show_trees(
    task: &Task,
    forest: &Forest,
    found: Option<ParseTree>,
    options: &ParseOptions,
    session: &Session,
    report: &mut Report,
) -> Result<()> {
    let total = if forest.is_ambiguous() { forest.count() } else { TreeCount::Finite(1.into()) };
    let is_alone = total == TreeCount::Finite(1.into());
    let most = session
        .limit(&TREES)
        .min(if total == TreeCount::Infinite { OF_ENDLESS_TREES } else { usize::MAX })
        .max(1);
    let (mut budget, mut listed) = (session.budget(&STEPS), Vec::new());
    let shown: Box<dyn Iterator<Item = ParseTree>> = if options.all {
        Box::new(forest.trees().take(most))
    } else {
        Box::new(std::iter::once(found.unwrap_or_else(|| forest.tree())))
    };
    for (number, tree) in (1..).zip(shown) {
        // Showing a node takes far more room than a step of parsing.
        budget
            .spend((tree.leftmost().len() + task.word.len()) * if session.settings.json { 50 } else { 25 })?;
        if options.all && !is_alone {
            report.body.heading(format!("Tree {number}"));
        } else if !report.body.is_empty() {
            report.body.heading(if options.derivation.is_some() { "Derivation" } else { "Tree" });
        }
        // Several trees may differ only in how they group the items of operators.
        let is_hidden = |variable| (is_alone || !options.all) && task.operators.contains(&variable);
        let events = trees::events(&task.grammar, &tree, &is_hidden);
        let forms =
            options.derivation.map(|order| derivation(task, &tree, order, &mut budget)).transpose()?;
        if session.settings.json {
            listed.push(trees::json(&task.grammar, &task.spelling, &events, task.letters));
            forms.filter(|_| number == 1).map(|forms| report.set("derivation", forms));
        } else {
            report.body.listing(forms.map_or_else(
                || trees::text(&task.grammar, &task.spelling, &events, task.letters),
                |forms| format!("  {}", forms.join("\n⇒ ")),
            ));
        }
    }
    report.set("tree", listed.first().cloned()).set(
        "tree_count",
        match &total {
            TreeCount::Finite(number) => exact_number(number.to_string()),
            TreeCount::Infinite => "infinite".into(),
        },
    );
    if options.all {
        report.set("trees", listed);
    }
    let rest = match &total {
        _ if is_alone && !options.all => return Ok(()),
        _ if !options.all => "; `--all` shows them".to_owned(),
        TreeCount::Infinite => format!("; these are {most} of them"),
        TreeCount::Finite(number) if *number > Natural::from(most) => {
            format!("; these are the first {most}, and `--limit trees=N` shows more")
        }
        TreeCount::Finite(_) => String::new(),
    };
    report.body.text(format!("The word has {total} tree{}{rest}.", if is_alone { "" } else { "s" }));
    Ok(())
}

fn derivation(task: &Task, tree: &ParseTree, order: Derivation, budget: &mut Budget) -> Result<Vec<String>> {
    let show = |form: Vec<Symbol>| Ok(budget.spend(form.len()).map(|()| task.spelling.sequence(&form))?);
    match order {
        Derivation::Leftmost => tree.leftmost_derivation(&task.grammar).map(show).collect(),
        Derivation::Rightmost => tree.rightmost_derivation(&task.grammar).map(show).collect(),
    }
}

impl Task<'_> {
    /// The input from a position on, cut short if it is long.
    fn rest(&self, position: usize) -> String {
        let name = |(&terminal, letter): (&Terminal, &Letter)| match letter.index {
            Some(_) => self.spelling.of(terminal).to_owned(),
            None => word::quote(&letter.text).into_owned(),
        };
        abridged(self.word[position..].iter().zip(&self.letters[position..]).map(name), MOST_ITEMS).join(" ")
    }

    /// A form, in which a symbol outside the alphabet is `?`.
    fn form(&self, symbols: &[Symbol]) -> String {
        let name = |&symbol: &Symbol| {
            if symbol == self.grammar.end().into() { "?" } else { self.spelling.of(symbol) }.to_owned()
        };
        if symbols.is_empty() {
            "ε".to_owned()
        } else {
            abridged(symbols.iter().map(name), MOST_ITEMS).join(" ")
        }
    }
}
