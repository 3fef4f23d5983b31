//! Context-free grammars: `.cfg`, `.bnf` and JFLAP's, and the rules of any other notation.

mod check;
mod compare;
mod forms;
mod ll1;
mod parse;
pub mod print;
pub mod read;
mod rewriting;
mod simple;
mod to_gram;
mod trees;
mod words;

use syntagme_compiler::diagnostic::source::Place;
use syntagme_theory::earley::Interpreter;
use syntagme_theory::grammar::{Grammar, Preferences, Terminal};

use crate::frame::jflap::Jflap;
use crate::frame::{Comparison, Failure, ParseOptions, Report, Status, limits};
use crate::frame::{Description, Family, JflapType, Notation, Offer, Result, Session, Source, WordSink};
pub use forms::plain_grammar;
pub use ll1::show_sets;
pub use parse::parse_letters;
use read::{Operators, Rules};

pub const FAMILY: Family = Family {
    notations: &[
        Notation {
            extensions: &["cfg", "txt"],
            about: "a grammar, as in lecture notes",
            is_tidied: true,
            read: |source, session| describe(read::rules(source, Operators::Unknown, session)?),
        },
        Notation {
            extensions: &["bnf", "ebnf"],
            about: "a grammar, as in language manuals",
            is_tidied: true,
            read: |source, session| describe(read::rules(source, Operators::Likely, session)?),
        },
    ],
    jflap: &[JflapType { name: "grammar", read: read_jflap }],
    forms: forms::FORMS,
    requirements: forms::REQUIREMENTS,
    limits: &[parse::TREES],
    stand_in: Some(stand_in),
    ..Family::EMPTY
};

/// A context-free grammar, with what its file says besides the rules.
#[derive(Clone, Debug)]
pub struct GrammarFile {
    grammar: Grammar,
    preferences: Preferences,
    /// Where each rule is written; empty if the grammar was not read from a course notation.
    places: Vec<Place>,
    /// Whether the start only stands for a sequence of variables, and is printed as `%start`.
    starts_with_sequence: bool,
}

impl GrammarFile {
    pub fn new(grammar: Grammar) -> Self {
        Self { grammar, preferences: Preferences::default(), places: Vec::new(), starts_with_sequence: false }
    }

    pub fn with_preferences(grammar: Grammar, preferences: Preferences) -> Self {
        Self { preferences, ..Self::new(grammar) }
    }

    /// The grammar of any description that has one.
    pub fn of(description: &dyn Description, session: &mut Session) -> Result<Option<Self>> {
        if let Some(file) = description.downcast::<Self>() {
            return Ok(Some(file.clone()));
        }
        let preferences = description.preferences().cloned().unwrap_or_default();
        Ok(description.grammar(session)?.map(|grammar| Self::with_preferences(grammar, preferences)))
    }

    /// The rules, without the one that stands for a `%start` of several variables.
    fn written_rules(&self) -> Grammar {
        let mut written = self.grammar.without_rules();
        for rule in self
            .grammar
            .rules()
            .iter()
            .filter(|rule| !self.starts_with_sequence || rule.left != self.grammar.start())
        {
            written.add_rule(rule.left, rule.right.clone());
        }
        written
    }

    fn names(&self, word: &[Terminal]) -> Vec<&str> {
        word.iter().map(|&terminal| self.grammar.name(terminal)).collect()
    }
}

fn read_jflap(jflap: &Jflap, source: &Source, _: &mut Session) -> Result<Box<dyn Description>> {
    describe(read::jflap::rules(jflap, source)?)
}

fn describe(rules: Rules) -> Result<Box<dyn Description>> {
    if rules.rules.iter().any(|(left, _)| left.len() > 1) {
        return Ok(crate::unrestricted::PhraseFile::read(rules));
    }
    let Rules { symbols: mut grammar, rules, places, starts_with_sequence } = rules;
    for (left, right) in rules {
        left[0].variable().map(|left| grammar.add_rule(left, right));
    }
    Ok(Box::new(GrammarFile { places, starts_with_sequence, ..GrammarFile::new(grammar) }))
}

fn stand_in(description: &dyn Description, session: &mut Session) -> Offer {
    Ok(GrammarFile::of(description, session)?.map(|file| Box::new(file) as _))
}

impl Description for GrammarFile {
    fn kind(&self) -> &'static str {
        "a context-free grammar"
    }

    fn print(&self) -> String {
        print::file(&self.grammar, self.starts_with_sequence)
    }

    fn grammar(&self, _: &mut Session) -> Result<Option<Grammar>> {
        Ok(Some(self.grammar.clone()))
    }

    fn preferences(&self) -> Option<&Preferences> {
        Some(&self.preferences).filter(|preferences| !preferences.is_empty())
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        check::check(self, session)
    }

    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        parse::parse(self, input, options, session)
    }

    fn accepts(&self, word: &[&str], session: &mut Session) -> Result<Status> {
        let grammar = &self.grammar;
        let find = |name: &&str| {
            grammar.terminals().find(|&known| grammar.name(known) == *name).unwrap_or(grammar.end())
        };
        let mut interpreter = Interpreter::new(grammar, &self.preferences, grammar.start());
        Ok(interpreter
            .accepts(&Vec::from_iter(word.iter().map(find)), &mut session.budget(&limits::STEPS))?
            .into())
    }

    fn pump(&self, word: &Source, session: &mut Session) -> Result<Report> {
        crate::closure::pump(self, word, session)
    }

    fn compare(&self, other: &dyn Description, session: &mut Session) -> Result<Comparison> {
        let other = session.silently(|session| Self::of(other, session))?.ok_or(Failure::Unsupported)?;
        Ok(compare::compare(self, &other, session))
    }

    fn count_words(&self, max_length: usize, session: &mut Session) -> Result<String> {
        words::count(self, max_length, session)
    }

    fn random_words(
        &self,
        number: usize,
        max_length: usize,
        session: &mut Session,
        sink: WordSink,
    ) -> Result<()> {
        words::draw(self, number, max_length, session, sink)
    }

    fn words(&self, max_length: usize, session: &mut Session, sink: WordSink) -> Result<()> {
        words::list(self, max_length, session, sink)
    }
}
