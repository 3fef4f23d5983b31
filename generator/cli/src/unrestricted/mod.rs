//! Grammars of types 0 and 1. They are read as other grammars are, and have several symbols on some left side.

mod print;
mod search;

use serde_json::{Map, Value};
use syntagme_theory::unrestricted::{ChomskyType, PhraseGrammar};

use crate::frame::limits::STEPS;
use crate::frame::{
    Description, Diagnostic, Failure, Family, Form, Offer, ParseOptions, Report, Requirement, Result,
    Session, Source, Status, WordSink, count,
};
use crate::grammar::GrammarFile;
use crate::grammar::read::Rules;
use print::Printer;

pub const FAMILY: Family = Family {
    forms: &[
        Form {
            name: "grammar",
            about: "a grammar",
            convert: |from, _| {
                Ok(from.downcast().map(|PhraseFile(grammar)| PhraseFile::boxed(grammar.clone())))
            },
        },
        Form {
            name: "context-sensitive",
            about: "a grammar of rules α A β -> α γ β, from a monotone one",
            convert: context_sensitive,
        },
    ],
    requirements: &[
        Requirement {
            name: "grammar",
            is_met: |description, session| Ok(written(description, session)?.is_some()),
        },
        Requirement {
            name: "monotone",
            is_met: |description, session| {
                Ok(written(description, session)?.is_some_and(|grammar| grammar.shortening_rule().is_none()))
            },
        },
        Requirement {
            name: "context-sensitive",
            is_met: |description, session| {
                Ok(written(description, session)?
                    .is_some_and(|grammar| grammar.context_breaking_rule().is_none()))
            },
        },
    ],
    ..Family::EMPTY
};

/// A grammar that is not context-free, as a description.
pub struct PhraseFile(pub PhraseGrammar);

impl PhraseFile {
    pub fn read(rules: Rules) -> Box<dyn Description> {
        let mut grammar = PhraseGrammar::new(&rules.symbols);
        rules.rules.into_iter().for_each(|(left, right)| grammar.add_rule(left, right));
        Self::boxed(grammar)
    }

    /// The description of a grammar of any type.
    pub fn boxed(grammar: PhraseGrammar) -> Box<dyn Description> {
        match grammar.context_free() {
            Some(grammar) => Box::new(GrammarFile::new(grammar)),
            None => Box::new(Self(grammar)),
        }
    }
}

/// The rules of a description that is a grammar as written.
fn written(description: &dyn Description, session: &mut Session) -> Result<Option<PhraseGrammar>> {
    match description.downcast::<GrammarFile>() {
        Some(file) => Ok(file.grammar(session)?.as_ref().map(PhraseGrammar::new)),
        None => Ok(description.downcast().map(|PhraseFile(grammar)| grammar.clone())),
    }
}

impl Description for PhraseFile {
    fn kind(&self) -> &'static str {
        if self.0.shortening_rule().is_some() { "a grammar of type 0" } else { "a grammar of type 1" }
    }

    fn print(&self) -> String {
        Printer::new(&self.0).file()
    }

    fn check(&self, _: &mut Session) -> Result<Report> {
        let (grammar, mut report) = (&self.0, Report::new(Status::Yes));
        let (breaking, symbols, printer) =
            (grammar.context_breaking_rule(), grammar.symbols(), Printer::new(grammar));
        let (kind, obstacle) = grammar.chomsky_type();
        let (is_monotone, rule) =
            (kind == ChomskyType::Monotone, obstacle.map(|rule| printer.rule(rule)).unwrap_or_default());
        let is_start_erased =
            obstacle.is_some_and(|rule| grammar.rules()[rule].left == [symbols.start().into()]);
        let fault = match (is_monotone, is_start_erased) {
            (true, _) => "it rewrites several symbols",
            (false, true) => "it shortens, and the start is on a right side",
            (false, false) => "it shortens",
        };
        let sizes = [
            (symbols.variable_count(), "variable"),
            (symbols.terminal_count(), "terminal"),
            (grammar.rules().len(), "rule"),
        ];
        let facts = [
            (
                "Chomsky type",
                format!("{}; {rule} keeps it from type {}: {fault}", kind as u8, kind as u8 + 1),
            ),
            (
                "context-sensitive",
                breaking
                    .map_or("yes".into(), |rule| format!("no: {} is not α A β -> α γ β", printer.rule(rule))),
            ),
            ("membership", if is_monotone { "decidable" } else { "searched for within a budget" }.into()),
        ];
        report.body.text(format!(
            "{}: {}",
            self.kind(),
            sizes.map(|(number, noun)| count(number, noun)).join(", ")
        ));
        report.body.table([""; 0], facts.map(|(name, value)| vec![name.into(), value]));
        report.set("chomsky_type", kind as u8).set("chomsky_obstacle", rule);
        let parsable =
            ["regular", "simple", "ll1", "lr0", "slr1", "lalr1", "lr1"].map(|class| (class, false));
        let classes = parsable
            .into_iter()
            .chain([("monotone", is_monotone), ("context_sensitive", breaking.is_none())]);
        report.set(
            "classes",
            classes.map(|(class, holds)| (class.to_owned(), holds.into())).collect::<Map<_, _>>(),
        );
        sizes.iter().for_each(|&(number, noun)| _ = report.set(&format!("{noun}s"), number));
        report.set("lalr_states", Value::Null);
        Ok(report)
    }

    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        if options.all
            || options.rule.is_some()
            || options.method.as_ref().is_some_and(|method| !["breadth-first", "bfs"].contains(&&**method))
        {
            return Err(Failure::usage(format!(
                "{} has one start and no trees, and only a breadth-first search parses with it",
                self.kind()
            )));
        }
        search::parse(&self.0, input, session)
    }

    fn accepts(&self, word: &[&str], session: &mut Session) -> Result<Status> {
        search::accepts(&self.0, word, session)
    }

    fn words(&self, max_length: usize, session: &mut Session, sink: WordSink) -> Result<()> {
        search::words(&self.0, max_length, session, sink)
    }

    fn pump(&self, _: &Source, _: &mut Session) -> Result<Report> {
        let error = Diagnostic::error("`pump` does not apply to types 0 and 1, which have no such lemma");
        Err(error.note("the words whose length is a square are of type 1, and their gaps grow").into())
    }
}

fn context_sensitive(from: &dyn Description, session: &mut Session) -> Offer {
    let Some(grammar) = crate::closure::phrase_grammar_of(from, session)? else { return Ok(None) };
    let printer = Printer::new(&grammar);
    let Some(made) = grammar.context_sensitive(&mut session.budget(&STEPS))? else {
        let rule = grammar.shortening_rule().map(|rule| printer.rule(rule)).unwrap_or_default();
        let error = Diagnostic::error(format!("this grammar is not monotone: `{rule}` shortens"));
        return Err(Failure::impossible(
            error.note("whether a language of type 0 is of type 1 all the same is undecidable"),
        ));
    };
    session.step(|steps| {
        steps.heading("Rules played out in steps").text(
            "The left side of each of these turns into markers of its own, one symbol at a time; then the markers \
             turn into the right side. A terminal that would be rewritten gets a variable to stand for it.",
        );
        let rules = grammar.rules().iter().enumerate().filter(|(_, rule)| !rule.right.is_empty() && !rule.keeps_context());
        steps.list(rules.map(|(number, _)| printer.rule(number)));
    });
    Ok(Some(PhraseFile::boxed(made)))
}
