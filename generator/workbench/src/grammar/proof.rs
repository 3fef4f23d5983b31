//! Proofs by induction and by counting letters, written out for a student to follow.

use syntagme_notations::cfg::print::{self, Spelling};
use syntagme_theory::grammar::proof::{
    Argument, Certificate, Claim, Counting, Form, Joint, LinearSet, Relation, Step,
};

use crate::common::limits::STEPS;
use crate::common::{Document, Session, count};

/// Adds the proof to the steps, and sums it up.
pub fn explain(Certificate { joint, relation, argument }: &Certificate, session: &mut Session) -> String {
    let (spelling, mut budget) = (Spelling::new(&joint.grammar), session.budget(&STEPS));
    session.step(|steps| {
        let [first, second] = joint.starts.map(|start| spelling.of(start));
        steps
            .heading("The rules of both")
            .text(format!("The first starts from {first}, and the second from {second}."));
        steps
            .text("Variables with the same rules are one, and a variable with a single rule is written out.");
        steps.listing(print::rules(&joint.grammar));
    });
    match argument {
        Argument::Induction(claims) => {
            session.step(|steps| show_claims(joint, claims, &spelling, steps));
            let what = if *relation == Relation::Equal {
                "each has the words of the other"
            } else {
                "the second has the words of the first"
            };
            format!("{what}, by an induction on {}", count(claims.len(), "claim"))
        }
        Argument::Counting(counting) => {
            session.step(|steps| {
                let images = counting.images(joint, &mut budget).ok().flatten();
                images.inspect(|images| show_counts(counting, images, &spelling, steps));
            });
            let blocks = counting.blocks.iter().map(|&letter| format!("{}*", spelling.of(letter)));
            let how = if *relation == Relation::Equal {
                "with the same numbers of letters"
            } else {
                "and the second has all the first's numbers of letters"
            };
            format!("both are within {}, {how}", Vec::from_iter(blocks).join(" "))
        }
    }
}

fn show_claims(joint: &Joint, claims: &[Claim], spelling: &Spelling, steps: &mut Document) {
    let union = |forms: &[Form]| Vec::from_iter(forms.iter().map(|form| spelling.sequence(form))).join(" ∪ ");
    steps.heading("Claims");
    steps.text("u ⊆ v says that every word of u is a word of v. A claim is used, on the way back to itself,");
    steps.text("only for a shorter word or a smaller derivation, so all hold by induction.");
    let mut lines = String::new();
    for (number, claim) in (1..).zip(claims) {
        let (left, outcomes) =
            (spelling.sequence(&claim.left), claim.outcomes(joint, claims).unwrap_or_default());
        lines += &format!("({number}) {left} ⊆ {}\n", union(&claim.right));
        match &claim.step {
            Step::Cases(at) => {
                let variable = claim.left[*at];
                let is_repeated = claim.left.iter().filter(|&&symbol| symbol == variable).count() > 1;
                let place = if is_repeated { format!(" at position {}", at + 1) } else { String::new() };
                lines += &format!("    by each rule of {}{place}:\n", spelling.of(variable));
            }
            Step::Replace(lemmas) if lemmas.is_empty() => {}
            Step::Replace(lemmas) => {
                let numbers = Vec::from_iter(lemmas.iter().map(|(_, used)| format!("({})", used + 1)));
                lines += &format!("    {left} ⊆ {} by {}\n", union(&outcomes), numbers.join(" and "));
            }
        }
        for form in &outcomes {
            let shown = spelling.sequence(form);
            lines += &match (
                joint.deriving(&claim.right, form),
                claim.then.iter().find(|&&next| claims[next].left == *form),
            ) {
                (Some(source), _)
                    if source == form && matches!(&claim.step, Step::Replace(it) if !it.is_empty()) =>
                {
                    continue;
                }
                (Some(source), _) => format!("    {shown} derives from {}\n", spelling.sequence(source)),
                (None, Some(&next)) => {
                    format!("    {shown} ⊆ {} by ({})\n", union(&claims[next].right), next + 1)
                }
                (None, None) => continue,
            };
        }
    }
    steps.listing(lines);
}

fn show_counts(counting: &Counting, images: &[Vec<LinearSet>; 2], spelling: &Spelling, steps: &mut Document) {
    let multiplier = |at: usize| "ijklmn".get(at..=at).map_or(format!("n{at}"), str::to_owned);
    let words = |set: &LinearSet| {
        let block = |(block, &letter)| {
            let periods = set.periods.iter().map(|period| period[block]).enumerate();
            let term = |(at, times): (usize, usize)| {
                if times == 1 { multiplier(at) } else { format!("{times}{}", multiplier(at)) }
            };
            let mut terms: Vec<String> = periods.filter(|&(_, times)| times > 0).map(term).collect();
            let base: usize = set.base[block];
            terms.extend((base > 0).then(|| base.to_string()));
            match &terms[..] {
                [] => None,
                [only] if only == "1" => Some(spelling.of(letter).to_owned()),
                [only] => Some(format!("{}^{only}", spelling.of(letter))),
                _ => Some(format!("{}^({})", spelling.of(letter), terms.join("+"))),
            }
        };
        let blocks: Vec<String> = counting.blocks.iter().enumerate().filter_map(block).collect();
        if blocks.is_empty() { "ε".to_owned() } else { blocks.join(" ") }
    };
    steps.heading("Counting letters");
    steps.text(
        "Each line is one derivation, with the parts of it that can be repeated i, j, k… times, from 0 up.",
    );
    steps.text("No rule makes a word of any other shape.");
    for (image, which) in images.iter().zip(["first", "second"]) {
        steps.text(format!("The words of the {which}:")).list(image.iter().map(words));
    }
    steps.text("The two sets of exponents are compared exactly, as automata that read numbers in binary.");
}
