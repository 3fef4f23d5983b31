//! Pushdown automata: `.pda` and JFLAP's.

mod doubts;
mod forms;
mod jflap;
mod line;
mod print;
mod read;
mod run;

use serde_json::json;
use syntagme_theory::grammar::Grammar;
use syntagme_theory::grammar::words::{Finiteness, finiteness};
use syntagme_theory::pushdown::{Acceptance, Pda};

use crate::frame::limits::STEPS;
use crate::frame::{
    Description, Failure, Family, JflapType, Notation, Offer, ParseOptions, Report, Requirement, Result,
    Session, Source, Status, count, set, word,
};

pub const FAMILY: Family = Family {
    notations: &[Notation {
        extensions: &["pda"],
        about: "a pushdown automaton",
        is_tidied: true,
        read: |source, session| Ok(Box::new(PdaFile(read::read(source, session)?))),
    }],
    jflap: &[JflapType {
        name: "pda",
        read: |file, source, session| Ok(Box::new(PdaFile(jflap::read(file, source, session)?))),
    }],
    forms: forms::FORMS,
    requirements: &[
        Requirement { name: "pda", is_met: |description, _| Ok(description.downcast::<PdaFile>().is_some()) },
        Requirement {
            name: "dpda",
            is_met: |description, session| match description.downcast::<PdaFile>() {
                Some(PdaFile(pda)) => Ok(pda.competing_moves(&mut session.budget(&STEPS))?.is_none()),
                None => Ok(false),
            },
        },
    ],
    ..Family::EMPTY
};

/// A pushdown automaton, as a description. Its grammar stands in for it in some verbs.
pub struct PdaFile(pub Pda);

impl PdaFile {
    pub fn offer(pda: Pda) -> Offer {
        Ok(Some(Box::new(Self(pda))))
    }
}

impl Description for PdaFile {
    fn kind(&self) -> &'static str {
        "a pushdown automaton"
    }

    fn print(&self) -> String {
        print::file(&self.0)
    }

    fn grammar(&self, session: &mut Session) -> Result<Option<Grammar>> {
        let made = self.0.triples(&mut session.budget(&STEPS))?;
        session.step(|steps| {
            if made.automaton.moves() != self.0.moves() {
                steps.heading("One symbol popped at each move").stage(print::file(&made.automaton));
            }
            steps.heading("Triples").text(format!(
                "[p,Z,q] derives the words that lead from p to q while taking Z off the stack. A move that pushes \
                 gives a rule for each choice of the states in between. Useful: {}.",
                count(made.triples.len(), "triple")
            ));
        });
        Ok(Some(made.grammar))
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        let pda = &self.0;
        let spelling = print::Spelling::new(pda);
        let rivals = pda
            .competing_moves(&mut session.budget(&STEPS))?
            .map(|pair| pair.map(|number| spelling.step(&pda.moves()[number])));
        let size = pda.triples(&mut session.budget(&STEPS)).map(|made| finiteness(&made.grammar));
        let acceptance = match pda.acceptance() {
            Acceptance::FinalState => "final state",
            Acceptance::EmptyStack => "empty stack",
            Acceptance::Both => "final state and empty stack",
        };
        let mut letters = pda.letters().to_vec();
        letters.sort();
        let (mut report, states, moves) = (Report::new(Status::Yes), pda.states().len(), pda.moves().len());
        let alphabet = set(letters.iter().map(|letter| word::quote(letter)));
        let facts = [
            ("accepts by", acceptance.into()),
            (
                "deterministic",
                rivals
                    .as_ref()
                    .map_or("yes".into(), |[one, other]| format!("no: `{one}` and `{other}` can both apply")),
            ),
            ("elementary", if pda.is_elementary() { "yes" } else { "no" }.into()),
            (
                "language",
                match &size {
                    Ok(Finiteness::Empty) => "empty".into(),
                    Ok(Finiteness::Infinite) => "infinite".into(),
                    Ok(Finiteness::Finite(longest)) => {
                        format!("finite: the longest word has length {longest}")
                    }
                    Err(over) => format!("unknown: its grammar {over}"),
                },
            ),
        ];
        report.body.text(format!(
            "a pushdown automaton over {alphabet}: {}, {}",
            count(states, "state"),
            count(moves, "move")
        ));
        report.body.table([""; 0], facts.map(|(name, value)| vec![name.into(), value]));
        report
            .set("alphabet", letters)
            .set("states", states)
            .set("moves", moves)
            .set("acceptance", acceptance);
        report.set("classes", json!({"deterministic": rivals.is_none(), "elementary": pda.is_elementary()}));
        let is = |wanted| size.as_ref().ok().map(|size| *size == wanted);
        report
            .set("competing_moves", json!(rivals))
            .set("empty", is(Finiteness::Empty))
            .set("finite", is(Finiteness::Infinite).map(|is| !is));
        Ok(report)
    }

    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        if options.are_for_grammars() {
            // The automaton's grammar stands in.
            return Err(Failure::Unsupported);
        }
        run::parse(&self.0, input, session)
    }

    fn accepts(&self, word: &[&str], session: &mut Session) -> Result<Status> {
        let word = run::numbered(
            &self.0,
            word.iter().map(|name| self.0.letters().iter().position(|letter| letter == name)),
        );
        Ok(self.0.run(&word, &mut session.budget(&STEPS))?.is_accepted.into())
    }
}
