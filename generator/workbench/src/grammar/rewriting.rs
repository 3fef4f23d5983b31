//! The steps of a rewriting, as a course writes them.

use syntagme_notations::cfg::print::{self, Spelling};
use syntagme_theory::grammar::Grammar;
use syntagme_theory::grammar::rewrite::{GrowingSet, Method, Rewriting, SetKind, Step, Steps};
use syntagme_theory::{Budget, OverBudget};

use crate::common::limits::STEPS;
use crate::common::{Document, Result, Session, set};

pub type Rewrite = fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget>;

pub fn apply(rewrite: Rewrite, grammar: &Grammar, method: Method, session: &mut Session) -> Result<Grammar> {
    let mut steps = if session.shows_steps() { Steps::recorded() } else { Steps::ignored() };
    let result = rewrite(grammar, method, &mut session.budget(&STEPS), &mut steps)?;
    session.step(|document| show(grammar, steps.list(), document));
    Ok(result)
}

fn show(given: &Grammar, steps: &[Step], document: &mut Document) {
    let mut before = print::rules(given);
    document.heading("Grammar").stage(&before);
    for step in steps {
        let spelling = Spelling::new(&step.grammar);
        let (heading, how) = explain(step.rewriting, &spelling);
        let after = print::rules(&step.grammar);
        document.heading(heading);
        if !step.sets.is_empty() {
            document.table(Vec::<String>::new(), step.sets.iter().map(|growing| growth(growing, &spelling)));
        }
        if after == before {
            document.text("Nothing changes.");
        } else {
            document.text(how).stage(&after);
        }
        before = after;
    }
}

/// A set's name, and the set after each round.
fn growth(growing: &GrowingSet, spelling: &Spelling) -> Vec<String> {
    /// Past so many rounds, only what each one adds is shown.
    const MOST_ROUNDS: usize = 12;
    let name = match growing.kind {
        SetKind::Nullable => "nullable".to_owned(),
        SetKind::Productive => "productive".to_owned(),
        SetKind::Reachable => "reachable".to_owned(),
        SetKind::Chain(variable) => format!("chain({})", spelling.of(variable)),
    };
    let is_long = growing.rounds.len() > MOST_ROUNDS;
    let after = |round: usize| {
        let members = growing.rounds[if is_long { round } else { 0 }..=round].iter().flatten();
        set(members.map(|&variable| spelling.of(variable)))
    };
    let sets: Vec<String> = (0..growing.rounds.len()).map(after).collect();
    vec![name, if sets.is_empty() { "∅".to_owned() } else { sets.join(if is_long { " ∪ " } else { " ⊂ " }) }]
}

fn explain(rewriting: Rewriting, spelling: &Spelling) -> (String, &'static str) {
    let (heading, how) = match rewriting {
        Rewriting::FreshStart => {
            ("Fresh start", "The start is on a right side, so a new one comes before it.")
        }
        Rewriting::SplitNullableRules => (
            "Rules with many nullable symbols",
            "With n of them a rule would have 2ⁿ variants, so it is split first.",
        ),
        Rewriting::EmptyRules => {
            ("Empty rules", "Each rule gains its variants without nullable symbols; only the start keeps ε.")
        }
        Rewriting::UnitRules => {
            ("Unit rules", "Each variable takes the other rules of the variables in its chain.")
        }
        Rewriting::Unproductive => {
            ("Unproductive variables", "The other variables derive no word, and their rules go.")
        }
        Rewriting::Unreachable => {
            ("Unreachable variables", "The start does not lead to the other variables, and their rules go.")
        }
        Rewriting::NameTerminals => {
            ("Variables for terminals", "A new variable takes the place of each terminal that may not stay.")
        }
        Rewriting::SplitLongRules => {
            ("Long rules", "A rule of more than two symbols becomes a chain of rules.")
        }
        Rewriting::DirectLeftRecursion(_) => {
            ("Direct left recursion of", "A -> A u | v becomes A -> v Z | v, with Z -> u Z | u.")
        }
        Rewriting::Substitute(_) => {
            ("Substitution in", "A variable that may not start these rules is replaced by its own rules.")
        }
        Rewriting::SubstituteAll => {
            ("Substitution", "A variable that starts a rule is replaced by its own rules.")
        }
        Rewriting::Twins => ("Twin variables", "Of the variables that have the same rules, one is kept."),
        Rewriting::LeftCorners => {
            ("Left corners", "A/B is what is left of A once a B has been read, and A' is A/A.")
        }
        Rewriting::Factor(_) => ("Common prefixes of", "A -> u v | u w becomes A -> u A', with A' -> v | w."),
    };
    match rewriting {
        Rewriting::DirectLeftRecursion(variable)
        | Rewriting::Substitute(variable)
        | Rewriting::Factor(variable) => (format!("{heading} {}", spelling.of(variable)), how),
        _ => (heading.to_owned(), how),
    }
}
