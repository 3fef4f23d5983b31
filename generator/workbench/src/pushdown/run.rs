//! `parse` on a pushdown automaton.

use serde_json::{Value, json};
use syntagme_notations::pda::print::Spelling;
use syntagme_theory::grammar::Terminal;
use syntagme_theory::pushdown::{Acceptance, Configuration, Pda, Run};

use crate::common::limits::STEPS;
use crate::common::word::{self, Letter};
use crate::common::{Diagnostic, Document, Report, Result, Session, Source, Status};

/// A table shows this many symbols of the input and of the stack.
const MOST_SHOWN: usize = 30;

/// A symbol outside the alphabet gets a number that no move reads.
pub fn numbered(pda: &Pda, word: impl Iterator<Item = Option<usize>>) -> Vec<Terminal> {
    word.map(|index| Terminal::new(index.unwrap_or(pda.letters().len()))).collect()
}

pub fn accepts(pda: &Pda, word: &[&str], session: &Session) -> Result<Status> {
    let word = numbered(pda, word.iter().map(|name| pda.letters().iter().position(|letter| letter == name)));
    Ok(pda.run(&word, &mut session.budget(&STEPS))?.is_accepted.into())
}

pub fn parse(pda: &Pda, input: &Source, session: &mut Session) -> Result<Report> {
    let budget = &mut session.budget(&STEPS);
    budget.spend(input.text.len() * 4)?;
    let typed = word::read(input, &pda.letters().iter().map(String::as_str).collect::<Vec<_>>())?;
    let word = numbered(pda, typed.iter().map(|letter| letter.index));
    let run = pda.run(&word, budget)?;
    let mut report = Report::new(Status::Yes);
    if session.settings.json {
        // Each holds a whole stack, so a long run is cut; its moves say all.
        let configuration = |now: Configuration| {
            let stack: Vec<&str> = now.stack.iter().map(|&symbol| pda.symbol_name(symbol)).collect();
            budget
                .spend(8 * stack.len())
                .ok()
                .map(|()| json!({"state": pda.state_name(now.state), "read": now.read, "stack": stack}))
        };
        report.set(
            "run",
            run.configurations(pda).take(Document::MOST_ROWS).map_while(configuration).collect::<Value>(),
        );
        report.set("moves", &run.moves[..]);
    } else {
        show(&mut report.body, pda, &typed, &run, session.shows_steps());
    }
    report.body.text(if run.is_accepted { "accepted" } else { "rejected" });
    if !run.is_accepted {
        let mut expected: Vec<String> =
            run.expected.iter().map(|letter| pda.letters()[letter.index()].clone()).collect();
        expected.sort();
        if run.read < word.len() && pda.run(&word[..run.read], &mut session.budget(&STEPS))?.is_accepted {
            expected.push("end of input".into());
        }
        let (span, mut error) = word::unexpected(input, &typed, run.read, &expected);
        if run.read == word.len() {
            let goal = match pda.acceptance() {
                Acceptance::FinalState => "in a final state",
                Acceptance::EmptyStack => "with an empty stack",
                Acceptance::Both => "in a final state with an empty stack",
            };
            error = Diagnostic { message: format!("the word is read, but no run ends {goal}"), ..error };
        }
        report.reject(span, expected, error);
    }
    Ok(report)
}

fn show(document: &mut Document, pda: &Pda, word: &[Letter], run: &Run, with_moves: bool) {
    let spelling = Spelling::new(pda);
    let shortened = |names: &mut dyn ExactSizeIterator<Item = &str>| {
        let more = if names.len() > MOST_SHOWN { " …" } else { "" };
        word::show(names.take(MOST_SHOWN)) + more
    };
    let row = |(at, now): (usize, Configuration)| {
        let rest = shortened(&mut word[now.read..].iter().map(|letter| &*letter.text));
        let stack = shortened(&mut now.stack.iter().map(|&symbol| pda.symbol_name(symbol)));
        let step =
            run.moves.get(at).filter(|_| with_moves).map(|&number| spelling.step(&pda.moves()[number]));
        [pda.state_name(now.state).to_owned(), rest, stack].into_iter().chain(step).collect()
    };
    let header = ["state", "input", "stack"].into_iter().chain(with_moves.then_some("move"));
    document.table(header, run.configurations(pda).enumerate().map(row));
}
