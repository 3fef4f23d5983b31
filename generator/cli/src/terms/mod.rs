//! Languages of terms: tree automata (`.ta`) and rational tree expressions (`.tre`).

pub mod alphabet;
mod check;
mod expression;
mod forms;
mod operations;
mod run;
pub mod scanner;
mod term;
mod timbuk;
mod words;

use syntagme_theory::tree::{Term, TreeAutomaton, TreeError};

use crate::frame::limits::STEPS;
use crate::frame::{
    Comparison, Description, Diagnostic, Failure, Family, Notation, Offer, ParseOptions, Report, Result,
    Session, Side, Source, WordSink,
};
use crate::logic::FormulaFile;
use expression::ExpressionFile;

pub const FAMILY: Family = Family {
    notations: &[
        Notation {
            extensions: &["ta", "timbuk", "tmb"],
            about: "a tree automaton, in the Timbuk format",
            is_tidied: true,
            read: |source, session| Ok(Box::new(TreeFile::new(timbuk::read(source, session)?))),
        },
        Notation {
            extensions: &["tre"],
            about: "a rational tree expression",
            is_tidied: true,
            read: |source, session| Ok(Box::new(ExpressionFile::read(source, session)?)),
        },
    ],
    forms: forms::FORMS,
    operations: operations::OPERATIONS,
    requirements: check::REQUIREMENTS,
    stand_in: Some(stand_in),
    ..Family::EMPTY
};

/// The automaton of any description of a set of terms.
pub fn tree_automaton_of(
    description: &dyn Description,
    session: &mut Session,
) -> Result<Option<TreeAutomaton>> {
    if let Some(file) = description.downcast::<ExpressionFile>() {
        return file.tree_automaton(session).map(Some);
    }
    if let Some(file) = description.downcast::<FormulaFile>() {
        return file.tree_automaton(session);
    }
    Ok(description.downcast::<TreeFile>().map(|file| file.automaton.clone()))
}

fn stand_in(description: &dyn Description, session: &mut Session) -> Offer {
    let wrap = |automaton| Box::new(TreeFile { automaton, stands_for: Some(description.kind()) }) as _;
    Ok(tree_automaton_of(description, session)?.map(wrap))
}

/// A tree automaton, as a description.
struct TreeFile {
    automaton: TreeAutomaton,
    /// The kind of description that it was made from, in which case the user has not seen its states.
    stands_for: Option<&'static str>,
}

impl TreeFile {
    fn new(automaton: TreeAutomaton) -> Self {
        Self { automaton, stands_for: None }
    }

    fn offer(automaton: TreeAutomaton) -> Offer {
        Ok(Some(Box::new(Self::new(automaton))))
    }

    /// The automaton to compare this one with.
    fn rival(&self, other: &dyn Description, session: &mut Session) -> Result<TreeAutomaton> {
        let rival = tree_automaton_of(other, session)?.ok_or(Failure::Unsupported)?;
        session.step(|steps| {
            steps.heading("Inclusion").text(
                "Terms are built from the leaves up, smallest first. Each is known by one of its states in one \
                 automaton and all its states in the other, so finitely many need trying.",
            );
        });
        Ok(rival)
    }
}

fn comparison(found: Option<(Term, Side)>, proof: &str) -> Comparison {
    match found {
        None => Comparison::Equal { proof: proof.into() },
        Some((term, side)) => {
            Comparison::Different { witness: vec![term.to_string()], side, is_shortest: true }
        }
    }
}

impl Description for TreeFile {
    fn kind(&self) -> &'static str {
        self.stands_for.unwrap_or("a tree automaton")
    }

    fn print(&self) -> String {
        timbuk::print(&self.automaton)
    }

    fn holds_terms(&self) -> bool {
        true
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        check::check(self, session)
    }

    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        if options.are_for_grammars() {
            return Err(Failure::usage(format!(
                "`--method`, `--derivation`, `--all` and `--rule` are for grammars, not {}",
                self.kind()
            )));
        }
        run::parse(self, input, session)
    }

    fn words(&self, max_size: usize, session: &mut Session, sink: WordSink) -> Result<()> {
        words::list(&self.automaton, max_size, session, sink)
    }

    fn count_words(&self, max_size: usize, session: &mut Session) -> Result<String> {
        words::count(&self.automaton, max_size, session)
    }

    fn random_words(
        &self,
        number: usize,
        max_size: usize,
        session: &mut Session,
        sink: WordSink,
    ) -> Result<()> {
        words::sample(&self.automaton, number, max_size, session, sink)
    }

    fn pump(&self, term: &Source, session: &mut Session) -> Result<Report> {
        run::pump(self, term, session)
    }

    fn compare(&self, other: &dyn Description, session: &mut Session) -> Result<Comparison> {
        let found =
            self.automaton.distinguishing_term(&self.rival(other, session)?, &mut session.budget(&STEPS))?;
        Ok(comparison(found, "each tree automaton accepts every term that the other does"))
    }

    fn is_included_in(&self, other: &dyn Description, session: &mut Session) -> Result<Comparison> {
        let found = self.automaton.term_outside(&self.rival(other, session)?, &mut session.budget(&STEPS))?;
        Ok(comparison(
            found.map(|term| (term, Side::First)),
            "the second tree automaton accepts every term that the first does",
        ))
    }
}

impl From<TreeError> for Failure {
    fn from(error: TreeError) -> Self {
        match error {
            TreeError::OverBudget(over) => over.into(),
            TreeError::NotLinear(_) => Self::impossible(
                Diagnostic::error(format!("tree languages are closed under linear homomorphisms only, and {error}"))
                    .note("m(x) -> f(x, x) maps the chains of m to the balanced trees, which no automaton recognises"),
            ),
            _ => Self::usage(error.to_string()),
        }
    }
}
