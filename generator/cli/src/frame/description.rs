//! What the verbs ask of a grammar, an automaton or a formula.

use std::any::Any;

use syntagme_theory::Side;
use syntagme_theory::grammar::{Grammar, Preferences};
use syntagme_theory::regular::Automaton;

use super::{Failure, Output, Report, Result, Session, Source, Status};
use crate::FAMILIES;

/// Takes words one by one, as lists of symbols. Its failure must be passed on at once.
pub type WordSink<'a> = &'a mut dyn FnMut(&[&str]) -> Result<()>;

/// Something that describes a language.
///
/// A method left out answers [`Failure::Unsupported`], and the verb then tries the description's views,
/// [`automaton`](Self::automaton) and [`grammar`](Self::grammar). So do forms and operations.
#[allow(unused_variables, reason = "the defaults name their parameters for those who override them")]
pub trait Description: Any {
    /// What it is, with its article: "a finite automaton".
    fn kind(&self) -> &'static str;

    /// Its text, which reads back unchanged and ends with a line break.
    fn print(&self) -> String;

    /// An automaton of the same language, if descriptions of this kind are always regular.
    fn automaton(&self, session: &mut Session) -> Result<Option<Automaton>> {
        Ok(None)
    }

    /// A context-free grammar of the same language, but for what `preferences` rule out.
    fn grammar(&self, session: &mut Session) -> Result<Option<Grammar>> {
        Ok(None)
    }

    /// The precedence and greed that go with `grammar`.
    fn preferences(&self) -> Option<&Preferences> {
        None
    }

    /// Whether inputs are program text, read byte for byte as UTF-8, rather than typed words.
    fn reads_exact_text(&self) -> bool {
        false
    }

    /// Whether its language is a set of terms. Each is then handed around as a word of one item.
    fn holds_terms(&self) -> bool {
        false
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        Err(Failure::Unsupported)
    }

    /// Writes the tokens of an input, as JSON if the session's settings say so.
    fn lex(&self, input: &Source, session: &mut Session, output: &mut Output) -> Result<Status> {
        Err(Failure::Unsupported)
    }

    /// The tree or the run of one input. The caller adds `input`, `accepted` and `errors` to the JSON.
    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        Err(Failure::Unsupported)
    }

    /// Rust source.
    fn generate(&self, session: &mut Session) -> Result<String> {
        Err(Failure::Unsupported)
    }

    /// Whether a word is in the language. It may hold symbols that the description does not know.
    fn accepts(&self, word: &[&str], session: &mut Session) -> Result<Status> {
        Err(Failure::Unsupported)
    }

    /// Lists the words up to a length, shortest first, then in the order of their symbols' names.
    ///
    /// A list that may lack some words ends in [`Failure::Undecided`].
    fn words(&self, max_length: usize, session: &mut Session, sink: WordSink) -> Result<()> {
        Err(Failure::Unsupported)
    }

    /// How many words there are up to a length, in decimal. Without it, they are listed and counted.
    fn count_words(&self, max_length: usize, session: &mut Session) -> Result<String> {
        Err(Failure::Unsupported)
    }

    /// Draws `number` words up to a length from the session's seed; none if there are none.
    /// Without it, they are drawn from the list.
    fn random_words(
        &self,
        number: usize,
        max_length: usize,
        session: &mut Session,
        sink: WordSink,
    ) -> Result<()> {
        Err(Failure::Unsupported)
    }

    fn pump(&self, word: &Source, session: &mut Session) -> Result<Report> {
        Err(Failure::Unsupported)
    }

    /// Compares languages that are not sets of words. `equiv` compares all others through their views.
    fn compare(&self, other: &dyn Description, session: &mut Session) -> Result<Comparison> {
        Err(Failure::Unsupported)
    }

    /// Like [`compare`](Self::compare), where [`Comparison::Equal`] means that `other` has all its words.
    fn is_included_in(&self, other: &dyn Description, session: &mut Session) -> Result<Comparison> {
        Err(Failure::Unsupported)
    }
}

impl dyn Description {
    /// Its [`kind`](Description::kind) without the article, as JSON has it.
    pub fn bare_kind(&self) -> &'static str {
        self.kind().split_once(' ').map_or(self.kind(), |(_article, noun)| noun)
    }

    /// One of its words or terms, as it is printed.
    pub fn show<S: AsRef<str>>(&self, symbols: &[S]) -> String {
        match symbols {
            [term] if self.holds_terms() => term.as_ref().to_owned(),
            _ => super::word::show(symbols),
        }
    }

    /// The description as the type that its family knows it by.
    pub fn downcast<T: Description>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }
}

/// Does `work` on a description or, if it does not support that, on the first stand-in that does.
pub fn with_stand_in<T>(
    description: &dyn Description,
    session: &mut Session,
    work: &mut dyn FnMut(&dyn Description, &mut Session) -> Result<T>,
) -> Result<T> {
    let mut outcome = work(description, session);
    for stand_in in FAMILIES.iter().filter_map(|family| family.stand_in) {
        if matches!(outcome, Err(Failure::Unsupported))
            && let Some(stand_in) = stand_in(description, session)?
        {
            outcome = work(&*stand_in, session);
        }
    }
    outcome
}

/// The options of `parse`.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ParseOptions {
    /// How to parse with a grammar, such as earley, cyk, ll1 or lr
    #[arg(long)]
    pub method: Option<String>,
    /// Show every tree, not just one
    #[arg(long)]
    pub all: bool,
    /// Show a derivation
    #[arg(long, value_name = "ORDER")]
    pub derivation: Option<Derivation>,
    /// The entry point of a .gram file [default: its first]
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
    /// Show only errors
    #[arg(short, long)]
    pub quiet: bool,
}

impl ParseOptions {
    /// Whether any is given that only a grammar can heed.
    pub fn are_for_grammars(&self) -> bool {
        self.method.is_some() || self.derivation.is_some() || self.all || self.rule.is_some()
    }
}

/// Which variable a derivation rewrites first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Derivation {
    Leftmost,
    Rightmost,
}

/// What is known of whether two languages are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// `proof` ends the sentence "They are equal: …"; the details go in the steps.
    Equal { proof: String },
    /// Only `side` has the witness: a word, or a term as a single item.
    Different { witness: Vec<String>, side: Side, is_shortest: bool },
    /// Only `side` has a word that is too long to print.
    DifferentOnLongWord { described: String, side: Side },
    /// They have the same words up to a length, if any, and agree on a number of longer samples.
    Undecided { same_up_to: Option<usize>, samples: usize },
}
