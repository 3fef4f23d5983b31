//! Checking inclusions that rest on one another.
//!
//! With `S → ( S ) S | ε`, take the claim `S S ⊆ S`. By the rules of the first `S`, a word of `S S` is one of
//! `S` or of `( S ) S S`. In the second case its end is a shorter word of `S S`, so by the claim itself it is
//! a word of `( S ) S`, which `S` derives.

use super::descent::{Descent, is_well_founded};
use super::joint::{Form, Joint};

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
        let outcomes = self.outcomes(joint, claims)?;
        let lemmas = if let Step::Replace(lemmas) = &self.step { &lemmas[..] } else { &[] };
        let parts = Vec::from_iter(lemmas.iter().map(|&(at, used)| at..at + claims[used].left.len()));
        let to_parts = parts.iter().map(|part| Descent::to_part(joint, &self.left, part.clone()));
        let mut premises = Vec::from_iter(lemmas.iter().map(|&(_, used)| used).zip(to_parts));
        for form in outcomes.into_iter().filter(|form| !is_derived(form)) {
            let settles = |claim: &Self| claim.left == form && claim.right.iter().all(is_derived);
            let &next = self.then.iter().find(|&&next| claims.get(next).is_some_and(settles))?;
            premises.push(match self.step {
                Step::Cases(at) => (next, Descent::to_case(&self.left, at, &form)),
                Step::Replace(_) => (next, Descent::past(&self.left, &parts)),
            });
        }
        Some(premises)
    }
}

pub(super) fn all_hold(joint: &Joint, claims: &[Claim]) -> bool {
    let premises: Option<Vec<_>> = claims.iter().map(|claim| claim.premises(joint, claims)).collect();
    premises.is_some_and(|premises| is_well_founded(&premises))
}
