//! The public verbs. Each works in a session of its own, within the limits that its object was read with.

use syntagme_notations::common::Context;
use syntagme_notations::{Error, Message, Object, notation};

use crate::common::{File, ParseOptions, Report, Result, Session, Settings, Status};
use crate::draw::Format;
use crate::draw::request::Request;
use crate::equiv::{self, Language, Question};
use crate::grade::{self, Mark, Rubric};
use crate::views::with_stand_in;
use crate::{report, verbs};

/// What a verb found.
#[derive(Clone, Debug)]
pub struct Answer {
    status: Status,
    text: String,
    messages: Vec<Message>,
}

impl Answer {
    fn new(report: Report, session: &mut Session) -> Self {
        let tree = report.tree.map(|tree| format!("{tree:#}")).unwrap_or_default();
        let mut diagnostics = report.diagnostics;
        diagnostics.extend(report.errors.into_iter().map(|error| error.diagnostic));
        diagnostics.extend(session.take_warnings());
        Self {
            status: report.status,
            text: report.body.to_text() + &tree,
            messages: Message::all(&diagnostics, session),
        }
    }

    /// Yes, no or undecided.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What the command prints, for people to read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The errors of an input or the conflicts of a grammar, then the warnings.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

fn run<T>(context: &Context, work: impl FnOnce(&mut Session) -> Result<T>) -> Result<T, Error> {
    let mut session = Session::new(context.clone(), Settings::default());
    work(&mut session).map_err(|failure| Error::new(failure, &session))
}

/// Says what an object is: its classes, its size and its conflicts. The answer is no if it has a conflict.
pub fn check(object: &Object) -> Result<Answer, Error> {
    run(&object.context, |session| Ok(Answer::new(verbs::check(&object.description, session)?, session)))
}

/// Gives the tree or the run of a word, a term or a text. The answer is no if it is rejected.
pub fn parse(object: &Object, text: &str) -> Result<Answer, Error> {
    run(&object.context, |session| {
        let parsed = with_stand_in(&object.description, session, |description, session| {
            verbs::parse(description, &description.input(text, session), &ParseOptions::default(), session)
        });
        Ok(Answer::new(parsed?, session))
    })
}

/// Gives an object one of the forms of `syntagme convert --to`, such as `"min-dfa"` or `"cnf"`.
pub fn convert(object: &Object, form: &str) -> Result<Object, Error> {
    run(&object.context, |session| {
        verbs::check_form(form)?;
        Ok(Object::new(verbs::convert(&object.description, form, session)?, Context::clone(session)))
    })
}

/// Proves two languages equal, or finds a word that only one has, within the limits of the first.
pub fn compare(first: &Object, second: &Object) -> Result<Answer, Error> {
    run(&first.context, |session| {
        let ours = Language::new(&first.description, session)?;
        let comparison =
            equiv::compare(&ours, &Language::new(&second.description, session)?, Question::Equal, session)?;
        // They may point into the second's text, which this session does not hold.
        session.warnings.iter_mut().for_each(|warning| warning.labels.clear());
        let names = ["the first", "the second"];
        Ok(Answer::new(equiv::report(comparison, Question::Equal, names, ours.description), session))
    })
}

/// The words up to a length, shortest first, each as a list of symbols. A term is a list of one item.
pub fn words(object: &Object, max_length: usize) -> Result<Vec<Vec<String>>, Error> {
    run(&object.context, |session| verbs::words::collect(&object.description, max_length, session))
}

/// Draws an automaton as it is, and a grammar as railroad diagrams.
pub fn picture(object: &Object, format: Format) -> Result<String, Error> {
    run(&object.context, |session| {
        Request::default().picture(&object.description, session)?.write(format, session)
    })
}

/// Writes a page of HTML on an object, with its pictures, style and script inside.
pub fn page(object: &Object, title: &str) -> Result<String, Error> {
    run(&object.context, |session| report::write(title, &object.description, None, session))
}

/// A reference, and what is asked of each answer.
#[derive(Debug)]
pub struct Exercise<'a> {
    rubric: Rubric<'a>,
}

impl<'a> Exercise<'a> {
    /// Answers are to have the language of the reference.
    pub fn new(reference: &'a Object) -> Result<Self, Error> {
        run(&reference.context, |session| Ok(Self { rubric: Rubric::new(&reference.description, session)? }))
    }

    /// Answers must also have one of the forms of `syntagme grade --require`, such as `"dfa"` or `"cnf"`.
    pub fn require(mut self, form: &str) -> Result<Self, Error> {
        run(&self.rubric.session, |_| grade::requirements::check(form))?;
        self.rubric.required.push(form.to_owned());
        Ok(self)
    }

    /// Where there is no proof, all words up to this length are compared.
    pub fn max_length(mut self, length: usize) -> Self {
        self.rubric.session.settings.max_length = Some(length);
        self
    }

    /// Reads an answer with the terminals of the reference, and grades it. An unreadable one gets a mark too.
    pub fn grade(&self, name: &str, contents: impl AsRef<[u8]>) -> Mark {
        let read = |session: &mut Session| notation::read(&File::new(name, contents), None, session);
        self.rubric.grade(name.to_owned(), read)
    }
}
