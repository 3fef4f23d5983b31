//! Regular languages: finite automata, regular expressions and the operations on them.

mod check;
mod fa;
mod forms;
mod jflap;
mod monoid;
mod operations;
mod re;
mod run;
pub mod steps;
mod words;

use syntagme_theory::grammar::Grammar;
use syntagme_theory::regular::{Automaton, Expression, thompson};

use crate::frame::limits::STATES;
use crate::frame::{
    Description, Family, JflapType, Notation, Offer, ParseOptions, Report, Result, Session, Source, Status,
    WordSink,
};

pub const FAMILY: Family = Family {
    notations: &[
        Notation {
            extensions: &["fa"],
            about: "a finite automaton",
            is_tidied: true,
            read: |source, session| Ok(Box::new(AutomatonFile::new(fa::read(source, session)?))),
        },
        Notation {
            extensions: &["re"],
            about: "a regular expression",
            is_tidied: true,
            read: |source, session| Ok(ExpressionFile::boxed(re::read(source, session)?)),
        },
    ],
    jflap: &[
        JflapType {
            name: "fa",
            read: |file, source, _| Ok(Box::new(AutomatonFile::new(jflap::automaton(file, source)?))),
        },
        JflapType {
            name: "re",
            read: |file, source, _| Ok(ExpressionFile::boxed(jflap::expression(file, source)?)),
        },
    ],
    forms: forms::FORMS,
    operations: operations::OPERATIONS,
    requirements: check::REQUIREMENTS,
    stand_in: Some(stand_in),
    ..Family::EMPTY
};

/// An automaton of a description's language: its own, or that of its grammar if that is regular in shape.
pub fn automaton_of(description: &dyn Description, session: &mut Session) -> Result<Option<Automaton>> {
    if let Some(automaton) = description.automaton(session)? {
        return Ok(Some(automaton));
    }
    match exact_grammar(description, session)? {
        Some(grammar) => Ok(Automaton::from_grammar(&grammar, &mut session.budget(&STATES))?),
        None => Ok(None),
    }
}

/// A description's grammar, unless precedence or greed may rule some of its words out.
pub fn exact_grammar(description: &dyn Description, session: &mut Session) -> Result<Option<Grammar>> {
    let is_exact = description.preferences().is_none_or(|preferences| preferences.is_empty());
    if is_exact { description.grammar(session) } else { Ok(None) }
}

fn stand_in(description: &dyn Description, session: &mut Session) -> Offer {
    let wrap =
        |automaton| AutomatonFile { stands_for: Some(description.kind()), ..AutomatonFile::new(automaton) };
    Ok(description.automaton(session)?.map(|automaton| Box::new(wrap(automaton)) as _))
}

/// A finite automaton, as a description.
#[derive(Debug)]
pub struct AutomatonFile {
    automaton: Automaton,
    /// The kind of description that it was made from, in which case the user has not seen its states.
    stands_for: Option<&'static str>,
    /// Printed above it.
    comment: String,
}

impl AutomatonFile {
    pub fn new(automaton: Automaton) -> Self {
        Self { automaton, stands_for: None, comment: String::new() }
    }

    fn offer(automaton: Automaton) -> Offer {
        Ok(Some(Box::new(Self::new(automaton))))
    }
}

impl Description for AutomatonFile {
    fn kind(&self) -> &'static str {
        self.stands_for.unwrap_or("a finite automaton")
    }

    fn print(&self) -> String {
        let comment = self.comment.lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n");
        comment.chain([fa::print(&self.automaton)]).collect()
    }

    fn automaton(&self, _: &mut Session) -> Result<Option<Automaton>> {
        Ok(Some(self.automaton.clone()))
    }

    fn grammar(&self, _: &mut Session) -> Result<Option<Grammar>> {
        Ok(Some(self.automaton.right_regular_grammar()))
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        check::check(self, session)
    }

    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        run::parse(self, input, options, session)
    }

    fn accepts(&self, word: &[&str], _: &mut Session) -> Result<Status> {
        Ok(self.automaton.accepts(word).into())
    }

    fn words(&self, max_length: usize, session: &mut Session, sink: WordSink) -> Result<()> {
        words::list(&self.automaton, max_length, session, sink)
    }

    fn count_words(&self, max_length: usize, session: &mut Session) -> Result<String> {
        words::count(&self.automaton, max_length, session)
    }

    fn random_words(
        &self,
        number: usize,
        max_length: usize,
        session: &mut Session,
        sink: WordSink,
    ) -> Result<()> {
        words::sample(&self.automaton, number, max_length, session, sink)
    }

    fn pump(&self, word: &Source, session: &mut Session) -> Result<Report> {
        run::pump(self, word, session)
    }
}

/// A regular expression, as a description. Its automaton stands in for it in the verbs.
#[derive(Debug)]
pub struct ExpressionFile {
    letters: Vec<String>,
    expression: Expression,
}

impl ExpressionFile {
    fn boxed((letters, expression): (Vec<String>, Expression)) -> Box<dyn Description> {
        Box::new(Self { letters, expression })
    }
}

impl Description for ExpressionFile {
    fn kind(&self) -> &'static str {
        "a regular expression"
    }

    fn print(&self) -> String {
        re::print(&self.expression, &self.letters)
    }

    fn automaton(&self, session: &mut Session) -> Result<Option<Automaton>> {
        let built = thompson(&self.expression, self.letters.len(), &mut session.budget(&STATES))?;
        session.step(|steps| steps::thompson(steps, &built.pieces, &self.letters));
        Ok(Some(Automaton::new(self.letters.clone(), built.nfa)))
    }

    fn grammar(&self, session: &mut Session) -> Result<Option<Grammar>> {
        let automaton = self.automaton(session)?.map(|automaton| forms::compact(&automaton, session));
        Ok(automaton.map(|automaton| automaton.right_regular_grammar()))
    }
}
