//! `pump` on a context-free language.

use syntagme_notations::cfg::print::{self, Spelling};
use syntagme_notations::cfg::{GrammarFile, terminal_names};
use syntagme_theory::closure::Pumping;
use syntagme_theory::earley::{Interpreter, Outcome};
use syntagme_theory::grammar::words::{Finiteness, finiteness};
use syntagme_theory::grammar::{Grammar, Preferences, Terminal};

use crate::common::limits::STEPS;
use crate::common::{Failure, Report, Result, Session, Source, Status, word};
use crate::views::warn_of_preferences;

/// Of a short and ambiguous word, some trees may show a repetition and others not.
const TREES_TRIED: usize = 100;

pub fn pump(file: &GrammarFile, input: &Source, session: &mut Session) -> Result<Report> {
    warn_of_preferences(file, session);
    let grammar = &file.grammar;
    let typed = word::read(input, &terminal_names(grammar))?;
    let word: Vec<Terminal> = typed
        .iter()
        .map(|letter| letter.index.map_or(Terminal::new(grammar.terminal_count() + 1), Terminal::new))
        .collect();
    let mut parser = Interpreter::new(grammar, &Preferences::default(), grammar.start());
    let forest = match parser.parse(&word, &mut session.budget(&STEPS))? {
        Outcome::Accepted(forest) => forest,
        Outcome::Rejected(rejection) => {
            let (_, error) = word::unexpected(input, &typed, rejection.position, &[]);
            return Err(Failure::impossible(error.note("only a word of the language can be pumped")));
        }
    };
    let Some(pumping) = forest.trees().take(TREES_TRIED).find_map(|tree| Pumping::new(grammar, &tree)) else {
        let error = input.error(
            &input.text,
            "this word is too short: in its tree no variable stands above itself with letters between",
        );
        return Err(Failure::impossible(error.help(long_enough(grammar))));
    };

    let names: Vec<&str> = typed.iter().map(|letter| &*letter.text).collect();
    let parts =
        ["u", "v", "w", "x", "y"].into_iter().zip(pumping.parts.iter().map(|part| &names[part.clone()]));
    let samples: Vec<Vec<&str>> = (0..4).map(|copies| pumping.pumped(&names, copies)).collect();
    let spelling = Spelling::new(grammar);
    let (start, variable) = (spelling.of(grammar.start()), spelling.of(pumping.variable));
    let mut report = Report::new(Status::Yes);
    report.body.text(format!("{start} ⇒* u {variable} y, {variable} ⇒* v {variable} x and {variable} ⇒* w."));
    let shown = Vec::from_iter(parts.clone().map(|(name, part)| (name, word::show(part))));
    report.body.pumping(&shown, "u vⁱ w xⁱ y", &Vec::from_iter(samples.iter().map(word::show)));
    parts.for_each(|(name, part)| _ = report.set(name, part));
    report.set("variable", grammar.name(pumping.variable)).set("samples", samples);
    session.step(|steps| {
        steps.heading("The grammar").stage(print::rules(grammar));
        steps.text("The word is cut at the lowest node of its tree that has the same variable under it, over fewer letters.");
    });
    Ok(report)
}

fn long_enough(grammar: &Grammar) -> String {
    if finiteness(grammar) != Finiteness::Infinite {
        return "the language is finite".into();
    }
    let (widest, count) =
        (grammar.rules().iter().map(|rule| rule.right.len()).max().unwrap_or(0), grammar.variable_count());
    let bound = u32::try_from(count).ok().and_then(|count| widest.checked_pow(count));
    format!(
        "any word of more than {} letters will do, and most often a far shorter one",
        bound.map_or(format!("{widest}^{count}"), |bound| bound.to_string())
    )
}
