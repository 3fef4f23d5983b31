//! `--to simple` and `--to canonical`.

use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::cfg::print::{self, Spelling};
use syntagme_theory::grammar::Variable;
use syntagme_theory::grammar::words::WordsByLength;
use syntagme_theory::simple::{self, CanonicalStep, NotSimple, SimpleGrammar, Simplification};
use syntagme_theory::{Budget, OverBudget};

use crate::common::limits::{STEPS, refusal};
use crate::common::{Description, Diagnostic, Document, Failure, Offer, Result, Session, word};
use crate::views::plain_grammar;

pub fn to_simple(description: &Description, session: &mut Session) -> Offer {
    let Some(file) = plain_grammar(description, session)? else { return Ok(None) };
    Ok(Some(describe(&rewrite(&file, session)?)))
}

pub fn to_marked(description: &Description, session: &mut Session) -> Offer {
    let file = plain_grammar(description, session)?;
    Ok(file.map(|file| simple::with_end_marker(&file.grammar).into()))
}

pub fn to_canonical(description: &Description, session: &mut Session) -> Offer {
    let Some(file) = plain_grammar(description, session)? else { return Ok(None) };
    let given = rewrite(&file, session)?;
    let mut steps = Vec::new();
    let canonical = simple::canonical_form(
        &given,
        &mut session.budget(&STEPS),
        session.shows_steps().then_some(&mut steps),
    )?;
    session.step(|document| {
        steps.iter().for_each(|step| show_step(step, document));
        let [before, after] =
            [&given, &canonical.grammar].map(|grammar| Spelling::new(&grammar.to_grammar()));
        let row = |(variable, atoms): &(Variable, Vec<Variable>)| {
            vec![before.of(*variable).to_owned(), after.sequence(atoms)]
        };
        document
            .heading("Atoms")
            .text("The variables that are left are atoms. They are named in the order that they are met.");
        document.table(["variable", "its atoms"], canonical.morphism.iter().map(row));
        document.text(format!(
            "No simple grammar of this language has a size under {}.",
            canonical.grammar.size()
        ));
    });
    Ok(Some(describe(&canonical.grammar)))
}

fn describe(grammar: &SimpleGrammar) -> Description {
    Description::Grammar(GrammarFile {
        starts_with_sequence: grammar.start().len() > 1,
        ..GrammarFile::new(grammar.to_grammar())
    })
}

fn rewrite(file: &GrammarFile, session: &mut Session) -> Result<SimpleGrammar> {
    // A rewriting that has not closed after a tenth of the limit hardly ever does.
    let outcome =
        simple::simple_form(&file.grammar, &mut Budget::new(STEPS.unit, session.limit(&STEPS) / 10));
    let reason = match outcome {
        Ok(Ok(simple)) => {
            session.step(|steps| show_lengths(&simple, steps));
            return Ok(simple);
        }
        Ok(Err(NotSimple::Empty)) => {
            return Err(Failure::impossible(Diagnostic::error("the language is not simple: it has no word")));
        }
        Ok(Err(NotSimple::EmptyWord)) => "it has the empty word".to_owned(),
        _ => match (prefix_pair(file, &mut Budget::new(STEPS.unit, session.limit(&STEPS) / 10)), outcome) {
            (Ok(Some([short, long])), _) => {
                format!("its word `{short}` is the beginning of its word `{long}`")
            }
            (_, Err(_)) => return Err(gave_up(session)),
            _ => "one of its words is the beginning of another".to_owned(),
        },
    };
    let error = Diagnostic::error(format!("the language is not simple: {reason}"));
    Err(Failure::impossible(error.help("`--to end-marker,simple` puts `$` after every word first")))
}

fn gave_up(session: &Session) -> Failure {
    let mut error = Diagnostic::error("the rewriting reaches no simple form")
        .note("it kept needing new variables, so there may be none");
    error.help = session.budget(&STEPS).spend(usize::MAX).err().and_then(|over| refusal(over).help);
    Failure::undecided(error)
}

/// A short word that is the beginning of another.
fn prefix_pair(file: &GrammarFile, budget: &mut Budget) -> Result<Option<[String; 2]>, OverBudget> {
    const LONGEST: usize = 30;
    let mut by_length = WordsByLength::new(&file.grammar);
    let mut seen = std::collections::HashSet::new();
    while by_length.length() <= LONGEST {
        for long in by_length.next_length(budget)? {
            if let Some(cut) = (0..long.len()).find(|&cut| seen.contains(&long[..cut])) {
                return Ok(Some([&long[..cut], &long].map(|word| word::show(file.names(word)))));
            }
            seen.insert(long);
        }
    }
    Ok(None)
}

/// The rules, with the length of each variable's shortest word.
pub fn show_lengths(simple: &SimpleGrammar, steps: &mut Document) {
    let grammar = simple.to_grammar();
    let spelling = Spelling::new(&grammar);
    let row = |left| vec![print::line(&grammar, &spelling, left), simple.length(&[left]).to_string()];
    steps.heading("Simple form").table(["rules", "shortest word"], simple.variables().map(row));
    steps.text(format!(
        "It starts from {}. Its size, the sum of these lengths, is {}.",
        spelling.sequence(simple.start()),
        simple.size()
    ));
}

fn show_step(step: &CanonicalStep, document: &mut Document) {
    let grammar = step.grammar.to_grammar();
    let spelling = Spelling::new(&grammar);
    let (heading, pairs, divisor) = match &step.simplification {
        Simplification::Merge(pairs) => ("Equal variables".to_owned(), pairs, None),
        Simplification::Divide(divisor, pairs) => {
            (format!("Division by {}", spelling.of(*divisor)), pairs, Some(*divisor))
        }
    };
    let equation = |&(old, new): &(Variable, Variable)| {
        format!(
            "{} ≡ {}",
            spelling.of(old),
            spelling.sequence(&Vec::from_iter([new].into_iter().chain(divisor)))
        )
    };
    let equations: Vec<String> = pairs.iter().map(equation).collect();
    document.heading(heading).text(format!(
        "{}. The size is now {}.",
        equations.join(", "),
        step.grammar.size()
    ));
    document.stage(print::rules(&grammar));
}
