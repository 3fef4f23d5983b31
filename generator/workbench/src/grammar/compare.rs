//! `syntagme equiv` on two grammars.

use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::cfg::print::{self, Spelling};
use syntagme_theory::grammar::equivalence::{self, Effort, Proof, SimpleForms};
use syntagme_theory::grammar::proof::Relation;
use syntagme_theory::grammar::{Grammar, Symbol};
use syntagme_theory::simple::{Pair, Witness};

use crate::common::limits::{CLAIMS, STEPS};
use crate::common::{Comparison, Document, Session, count, word};

const DEFAULT_MAX_LENGTH: usize = 10;

pub fn effort(session: &Session) -> Effort {
    // A comparison has several stages, so each gets a part of the limit unless a length was asked for.
    let share = if session.settings.max_length.is_some() { 1 } else { 4 };
    let mut effort =
        Effort::new(session.settings.max_length.unwrap_or(DEFAULT_MAX_LENGTH), session.limit(&STEPS) / share);
    (effort.seed, effort.claims) = (session.settings.seed, session.limit(&CLAIMS));
    effort
}

pub fn compare(first: &GrammarFile, second: &GrammarFile, session: &mut Session) -> Comparison {
    let [first, second] = [first, second].map(|file| (&file.grammar, &file.preferences));
    conclusion(equivalence::compare(first, second, effort(session)), session)
}

/// Searches for a proof that the second has every word of the first.
pub fn prove_inclusion(grammars: [&Grammar; 2], session: &mut Session) -> Option<Comparison> {
    effort(session).prove(grammars, Relation::Included).map(|found| conclusion(found, session))
}

/// Puts a comparison into words, and its proof into the steps.
pub fn conclusion(comparison: equivalence::Comparison, session: &mut Session) -> Comparison {
    match comparison {
        equivalence::Comparison::Equal(Proof::Certified(certificate)) => {
            Comparison::Equal { proof: super::proof::explain(&certificate, session) }
        }
        equivalence::Comparison::Equal(Proof::Simple(forms, rounds)) => {
            session.step(|steps| show_proof(&forms, &rounds, steps));
            let marked = if forms.end_marker.is_some() { "with an end marker " } else { "" };
            let pairs = count(rounds.iter().map(Vec::len).sum(), "pair");
            Comparison::Equal {
                proof: format!(
                    "{marked}both are simple, and Korenjak and Hopcroft's test closes with {pairs}"
                ),
            }
        }
        equivalence::Comparison::Equal(Proof::SameWords) => {
            Comparison::Equal { proof: "both are finite, and all their words were compared".into() }
        }
        equivalence::Comparison::Equal(_) => Comparison::Equal {
            proof: "their useful rules are the same, but for the names of the variables".into(),
        },
        equivalence::Comparison::Different { word, side, is_shortest } => {
            Comparison::Different { witness: word, side, is_shortest }
        }
        equivalence::Comparison::DifferentOnLongWord(forms, witness) => {
            session.step(|steps| show_forms(&forms, steps));
            Comparison::DifferentOnLongWord { described: describe(&forms, &witness), side: witness.side }
        }
        equivalence::Comparison::Undecided { same_up_to, samples } => {
            Comparison::Undecided { same_up_to, samples }
        }
        _ => Comparison::Undecided { same_up_to: None, samples: 0 },
    }
}

fn show_forms(forms: &SimpleForms, steps: &mut Document) {
    let grammar = forms.grammar.to_grammar();
    let spelling = Spelling::new(&grammar);
    steps.heading("Simple forms");
    if let Some(marker) = forms.end_marker {
        steps
            .text(format!("Every word is followed by {}, so that none begins another.", spelling.of(marker)));
    }
    let starts = [forms.grammar.start(), &forms.second_start].map(|start| spelling.sequence(start));
    steps.text(format!("The first starts from {}, and the second from {}.", starts[0], starts[1]));
    steps.table(
        ["rules", "shortest word"],
        forms.grammar.variables().map(|left| {
            vec![print::line(&grammar, &spelling, left), forms.grammar.length(&[left]).to_string()]
        }),
    );
}

fn show_proof(forms: &SimpleForms, rounds: &[Vec<Pair>], steps: &mut Document) {
    show_forms(forms, steps);
    let spelling = Spelling::new(&forms.grammar.to_grammar());
    let pair =
        |(variable, parts): &Pair| format!("({}, {})", spelling.of(*variable), spelling.sequence(parts));
    let row = |(round, pairs): (usize, &Vec<Pair>)| {
        vec![round.to_string(), pairs.iter().map(pair).collect::<Vec<_>>().join(" ")]
    };
    steps.heading("Pairs").table(["round", "new pairs"], rounds.iter().enumerate().map(row));
    steps.text(
        "The pairs rewrite one start into the other. After any terminal, they also rewrite what is left",
    );
    steps.text("of one side of each pair into what is left of the other, so each pair has one language.");
}

/// The length of a long word, how it begins, and what it is made of.
fn describe(forms: &SimpleForms, witness: &Witness) -> String {
    const FIRST_LETTERS: usize = 16;
    let grammar = &forms.grammar;
    let length =
        witness.length.checked_sub(&usize::from(forms.end_marker.is_some()).into()).unwrap_or_default();
    let beginning =
        word::show(witness.letters(grammar).take(FIRST_LETTERS).map(|letter| grammar.name(letter)));
    let part = |run: &[Symbol]| {
        let name = grammar.name(run[0]);
        let one = if run[0].variable().is_some() {
            format!("⟨{name}⟩")
        } else {
            word::quote(name).into_owned()
        };
        if run.len() > 1 { format!("{one}^{}", run.len()) } else { one }
    };
    let parts: Vec<String> = witness.parts.chunk_by(PartialEq::eq).map(part).collect();
    let marker = if forms.end_marker.is_some() { ", less the end marker" } else { "" };
    format!(
        "{length} symbols, starting {beginning} …; in full it is {}{marker}, where ⟨A⟩ is the first of the shortest words of A",
        parts.join(" ")
    )
}
