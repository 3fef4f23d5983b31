//! The forms that `grade --require` checks.
//!
//! Only a description as written counts: an automaton is in no normal form, whatever its grammar is like.

use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::cfg::print::Spelling;
use syntagme_theory::grammar::{Form, Grammar};
use syntagme_theory::regular::Automaton;
use syntagme_theory::tree::TreeAutomaton;
use syntagme_theory::unrestricted::PhraseGrammar;

use crate::common::limits::{STATES, STEPS};
use crate::common::{Description, Result, Session, unknown_name, word};
use crate::grammar::{ambiguity, ll1};
use crate::lr::{CLASSES, obstacle};
use crate::regular::check::is_minimal;

const OF_AUTOMATA: [&str; 6] = ["nfa", "no-epsilon", "trim", "dfa", "complete", "min-dfa"];
const OF_GRAMMARS: [(&str, Form); 13] = [
    ("reduced", Form::Reduced),
    ("no-empty", Form::NoEmptyRules),
    ("no-epsilon", Form::NoEmptyRules),
    ("no-unit", Form::NoUnitRules),
    ("proper", Form::Proper),
    ("cnf", Form::Chomsky),
    ("gnf", Form::Greibach),
    ("no-left-recursion", Form::NoLeftRecursion),
    ("left-factored", Form::LeftFactored),
    ("ll1", Form::Ll1),
    ("simple", Form::Simple),
    ("right-regular", Form::RightRegular),
    ("left-regular", Form::LeftRegular),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    let regular = ["regex"].into_iter().chain(OF_AUTOMATA);
    let context_free = ["context-free"].into_iter().chain(OF_GRAMMARS.map(|(name, _)| name));
    let of_parsers = CLASSES.map(|(name, ..)| name).into_iter().chain(["unambiguous"]);
    regular.chain(context_free).chain(of_parsers).chain([
        "pda",
        "dpda",
        "mso",
        "grammar",
        "monotone",
        "context-sensitive",
    ])
}

/// Refuses a name that no form has.
pub fn check(name: &str) -> Result<()> {
    if names().any(|known| known == name) { Ok(()) } else { Err(unknown_name("form", name, names()).into()) }
}

/// The required forms that an answer is not known to have.
#[derive(Clone, Debug, Default)]
pub struct Forms {
    pub lacking: Vec<String>,
    pub undecided: Vec<String>,
    /// Why, for some of them.
    pub reasons: Vec<String>,
}

enum Finding {
    Met,
    Lacking(Option<String>),
    Undecided,
}

impl From<Option<String>> for Finding {
    fn from(obstacle: Option<String>) -> Self {
        if obstacle.is_some() { Self::Lacking(obstacle) } else { Self::Met }
    }
}

pub fn examine(required: &[String], description: &Description, session: &Session) -> Result<Forms> {
    let mut forms = Forms::default();
    for name in required {
        let finding = match description {
            Description::Grammar(file) => by_grammar(name, file, session)?,
            _ if is_met(name, description, session)? => Finding::Met,
            _ => Finding::Lacking(None),
        };
        match finding {
            Finding::Met => {}
            Finding::Undecided => forms.undecided.push(name.clone()),
            Finding::Lacking(reason) => {
                forms.lacking.push(name.clone());
                forms.reasons.extend(reason.map(|reason| format!("not {name}: {reason}")));
            }
        }
    }
    Ok(forms)
}

fn by_grammar(name: &str, file: &GrammarFile, session: &Session) -> Result<Finding> {
    let (grammar, spelling) = (&file.grammar, Spelling::new(&file.grammar));
    if let Some((.., method)) = CLASSES.into_iter().find(|class| class.0 == name) {
        return Ok(obstacle(grammar, method, session)?.into());
    }
    let broken = |form: Form, grammar: &Grammar| {
        form.obstacle(grammar).map(|rule| format!("because of {}", spelling.rule(grammar, rule)))
    };
    Ok(match OF_GRAMMARS.into_iter().find_map(|(known, form)| (known == name).then_some(form)) {
        Some(Form::Ll1) => ll1::first_conflict(grammar, &spelling).into(),
        Some(Form::Simple) => broken(Form::Simple, &file.written_rules()).into(),
        Some(form) => broken(form, grammar).into(),
        None if name == "unambiguous" => {
            match ambiguity::examine(file, obstacle(grammar, None, session)?.is_none(), session) {
                ambiguity::Finding::Unambiguous(_) => Finding::Met,
                ambiguity::Finding::Ambiguous { word, .. } => {
                    Some(format!("{} has two trees", word::show(file.names(&word)))).into()
                }
                ambiguity::Finding::Unknown(_) => Finding::Undecided,
            }
        }
        None if name == "context-free" || by_phrase_grammar(name, &PhraseGrammar::new(grammar)) => {
            Finding::Met
        }
        None => Finding::Lacking(None),
    })
}

fn is_met(name: &str, description: &Description, session: &Session) -> Result<bool> {
    Ok(match (description, name) {
        (Description::Expression(_) | Description::TreeExpression(_), "regex")
        | (Description::Pushdown(_), "pda")
        | (Description::Formula(_), "mso") => true,
        (Description::Automaton(file), _) => by_automaton(name, &file.automaton, session)?,
        (Description::TreeAutomaton(file), _) => by_tree_automaton(name, &file.automaton, session)?,
        (Description::Pushdown(pda), "dpda") => pda.competing_moves(&mut session.budget(&STEPS))?.is_none(),
        (Description::Phrase(grammar), _) => by_phrase_grammar(name, grammar),
        _ => false,
    })
}

fn by_automaton(name: &str, automaton: &Automaton, session: &Session) -> Result<bool> {
    Ok(match name {
        "no-epsilon" => !automaton.has_empty_moves(),
        "trim" => !automaton.useful_states().contains(&false),
        "dfa" | "complete" | "min-dfa" if automaton.nondeterminism().is_some() => false,
        "complete" => automaton.missing_moves().next().is_none(),
        "min-dfa" => is_minimal(automaton, automaton.minimized(&mut session.budget(&STATES))?.states().len()),
        _ => matches!(name, "nfa" | "dfa"),
    })
}

fn by_tree_automaton(name: &str, automaton: &TreeAutomaton, session: &Session) -> Result<bool> {
    Ok(match name {
        "no-epsilon" => automaton.empty_rules().is_empty(),
        "trim" => automaton.trimmed().state_count() == automaton.state_count(),
        "dfa" | "complete" | "min-dfa" if !automaton.is_deterministic() => false,
        "complete" => automaton.is_complete(),
        "min-dfa" => {
            let minimal = automaton.minimized(&mut session.budget(&STEPS))?.automaton;
            // With or without the sink.
            let sink = usize::from(!minimal.is_complete() && automaton.is_complete());
            automaton.state_count() == minimal.state_count() + sink
        }
        _ => matches!(name, "nfa" | "dfa"),
    })
}

fn by_phrase_grammar(name: &str, grammar: &PhraseGrammar) -> bool {
    match name {
        "monotone" => grammar.shortening_rule().is_none(),
        "context-sensitive" => grammar.context_breaking_rule().is_none(),
        _ => name == "grammar",
    }
}
