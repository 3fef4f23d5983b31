//! The forms that `convert` gives a pushdown automaton, or through one a grammar.

use syntagme_notations::fa;
use syntagme_notations::pda::print;
use syntagme_theory::pushdown::{Acceptance, Decomposition, Pda};

use crate::common::{Description, Form, Offer, Result, Session, explained, form, offer, word};
use crate::views::rules_of;

pub const FORMS: &[Form] = &[
    Form {
        name: "pda",
        about: "a pushdown automaton",
        convert: |from, session| pda_of(from, session)?.map_or(Ok(None), offer),
    },
    form!(
        "final-state",
        "a pushdown automaton that accepts by final state",
        accepting,
        Acceptance::FinalState
    ),
    form!(
        "empty-stack",
        "a pushdown automaton that accepts by empty stack",
        accepting,
        Acceptance::EmptyStack
    ),
    form!(
        "final-and-empty",
        "a pushdown automaton that needs both a final state and an empty stack",
        accepting,
        Acceptance::Both
    ),
    Form {
        name: "elementary",
        about: "a pushdown automaton whose moves each do one thing",
        convert: elementary,
    },
    form!(
        "chomsky-schutzenberger",
        "the language as h(D ∩ R): a Dyck language, a regular one and a morphism",
        decomposed,
        all_parts
    ),
    form!("cs-dyck", "D alone, as a grammar", decomposed, |parts| parts.dyck.into()),
    form!("cs-regular", "R alone, as a finite automaton", decomposed, |parts| parts.regular.into()),
    Form {
        name: "cs-morphism",
        about: "h alone, as `combine map` reads it",
        convert: |from, session| {
            decomposed(from, session, |parts| Description::Text {
                kind: "a morphism",
                text: morphism(&parts),
            })
        },
    },
];

fn pda_of(from: &Description, session: &mut Session) -> Result<Option<Pda>> {
    if let Description::Pushdown(pda) = from {
        return Ok(Some(pda.clone()));
    }
    let Some(grammar) = rules_of(from, session)? else { return Ok(None) };
    session.explain(
        "From the grammar",
        "The stack holds what a leftmost derivation has yet to produce. A variable on top is replaced by one \
             of its right sides, and a terminal on top is matched with the input.",
    );
    Ok(Some(Pda::from_grammar(&grammar)))
}

fn accepting(from: &Description, session: &mut Session, wanted: Acceptance) -> Offer {
    let Some(pda) = pda_of(from, session)? else { return Ok(None) };
    let how = match (pda.acceptance(), wanted) {
        (current, _) if current == wanted => "It accepts that way already.",
        (Acceptance::EmptyStack, Acceptance::Both) => "Every state becomes final.",
        (Acceptance::FinalState, Acceptance::Both) => {
            "The final states lead to a new one, which empties the stack."
        }
        (Acceptance::FinalState, _) => {
            "A new bottom symbol keeps the stack from emptying too soon. The final states lead to a new one, which empties it."
        }
        _ => {
            "A new bottom symbol shows when the old stack is empty. Where that was accepted, popping it leads to a new state."
        }
    };
    explained(pda.with_acceptance(wanted), "Acceptance", how, session)
}

fn elementary(from: &Description, session: &mut Session) -> Offer {
    let Some(pda) = pda_of(from, session)? else { return Ok(None) };
    explained(
        pda.elementary(),
        "Elementary moves",
        "A move becomes a chain through new states: it pops, reads, then pushes, one symbol at a time.",
        session,
    )
}

fn decomposed(from: &Description, session: &mut Session, part: fn(Decomposition) -> Description) -> Offer {
    let Some(pda) = pda_of(from, session)? else { return Ok(None) };
    let parts = pda.chomsky_schutzenberger();
    session.step(|steps| {
        steps.heading("An elementary automaton that ends with an empty stack").stage(print::file(&parts.elementary));
        steps.heading("Runs as words").text(
            "Pushing A is written [A, and popping it A]. R says that the moves follow one another, D that the \
             stack allows them, and h keeps only what was read.",
        );
    });
    Ok(Some(part(parts)))
}

fn morphism(parts: &Decomposition) -> String {
    let spell =
        |name: &str| word::quote_if(name.contains([',', ';', '|', '#', '@', '%', '>', '→', '∅', '\'']), name);
    let rule = |(letter, image): &(String, Vec<String>)| {
        format!("{} -> {}\n", spell(letter), image.first().map_or("ε".into(), |name| spell(name)))
    };
    format!("%symbols words\n{}", parts.morphism.iter().map(rule).collect::<String>())
}

fn all_parts(parts: Decomposition) -> Description {
    let morphism = morphism(&parts);
    let (dyck, regular) = (Description::from(parts.dyck).print(), fa::print(&parts.regular));
    let text = format!(
        "# The Dyck language D\n{dyck}\n# The regular language R\n{regular}\n# The morphism h\n{morphism}"
    );
    Description::Text { kind: "a Chomsky–Schützenberger decomposition", text }
}
