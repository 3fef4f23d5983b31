//! Checking inclusions that rest on one another.
//!
//! With `S → ( S ) S | ε`, take the claim `S S ⊆ S`. By the rules of the first `S`, a word of `S S` is one of
//! `S` or of `( S ) S S`. In the second case its end is a shorter word of `S S`, so by the claim itself it is
//! a word of `( S ) S`, which `S` derives.
//!
//! Claims may thus use each other in circles. Were one false, a word that refutes it, with its derivation,
//! would give such a word for a claim that it uses, and so on for ever. That cannot be if, round every circle,
//! the word gets shorter, or else its derivation gets smaller at each step.

use std::ops::Range;

use super::joint::{Form, Joint};
use crate::grammar::Symbol;
use crate::graph::Components;

/// Every word of `left` is a word of some form of `right`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// The smaller side.
    pub left: Form,
    /// The larger side, a union.
    pub right: Vec<Form>,
    /// Turns `left` into forms that have all its words between them.
    pub step: Step,
    /// The claims about those of these forms that `right` does not simply derive.
    pub then: Vec<usize>,
}

/// A way to turn a form into others without losing a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// One form for each rule of the variable at this position.
    Cases(usize),
    /// At each position, from left to right, the left side of a claim gives way to its right side.
    Replace(Vec<(usize, usize)>),
}

/// What becomes of a word and its derivation, from a claim to one that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Descent {
    ShorterWord,
    /// The word is no longer than it was.
    SmallerDerivation,
    /// The word is no longer, but its derivation may be any.
    Level,
}

impl Descent {
    pub(crate) fn to_part(joint: &Joint, form: &[Symbol], part: Range<usize>) -> Self {
        let mut around = form[..part.start].iter().chain(&form[part.end..]);
        match part.len() == form.len() {
            true => Self::Level,
            false if around.all(|&symbol| joint.is_nullable(symbol)) => Self::SmallerDerivation,
            false => Self::ShorterWord,
        }
    }

    pub(crate) fn after(step: &Step) -> Self {
        if matches!(step, Step::Cases(_)) { Self::SmallerDerivation } else { Self::Level }
    }
}

impl Claim {
    /// The forms that its step makes, if the step applies.
    pub fn outcomes(&self, joint: &Joint, claims: &[Self]) -> Option<Vec<Form>> {
        let replacements = match &self.step {
            Step::Cases(at) => return joint.expansions(&self.left, *at),
            Step::Replace(replacements) => replacements,
        };
        let (mut forms, mut done) = (vec![Form::new()], 0);
        for &(at, used) in replacements {
            let (kept, used) = (self.left.get(done..at)?, claims.get(used)?);
            if !self.left[at..].starts_with(&used.left) {
                return None;
            }
            let longer =
                |form: &Form| Vec::from_iter(used.right.iter().map(|new| [form, kept, new].concat()));
            (forms, done) = (forms.iter().flat_map(longer).collect(), at + used.left.len());
        }
        Some(forms.into_iter().map(|form| [&form, &self.left[done..]].concat()).collect())
    }

    /// The claims that it uses, if it follows from them.
    fn premises(&self, joint: &Joint, claims: &[Self]) -> Option<Vec<(usize, Descent)>> {
        let is_derived = |form: &Form| joint.deriving(&self.right, form).is_some();
        let mut premises = Vec::new();
        for form in self.outcomes(joint, claims)?.into_iter().filter(|form| !is_derived(form)) {
            let settles = |claim: &Self| claim.left == form && claim.right.iter().all(is_derived);
            let next = self.then.iter().find(|&&next| claims.get(next).is_some_and(settles))?;
            premises.push((*next, Descent::after(&self.step)));
        }
        if let Step::Replace(replacements) = &self.step {
            for &(at, used) in replacements {
                premises.push((used, Descent::to_part(joint, &self.left, at..at + claims[used].left.len())));
            }
        }
        Some(premises)
    }
}

pub(super) fn all_hold(joint: &Joint, claims: &[Claim]) -> bool {
    let premises: Option<Vec<_>> = claims.iter().map(|claim| claim.premises(joint, claims)).collect();
    let Some(premises) = premises else { return false };
    let no_shorter = |uses: &Vec<(usize, Descent)>| {
        Vec::from_iter(
            uses.iter().filter(|(_, descent)| *descent != Descent::ShorterWord).map(|&(used, _)| used),
        )
    };
    let circles = Components::new(&Vec::from_iter(premises.iter().map(no_shorter)));
    premises.iter().enumerate().all(|(claim, uses)| {
        uses.iter().all(|&(used, descent)| descent != Descent::Level || circles.of(used) != circles.of(claim))
    })
}
