//! Counts the children of a node, binding by binding, to give each accessor its type.

use std::collections::{BTreeMap, BTreeSet};

use syntagme_theory::grammar::{Symbol, Variable};

use super::owners::{Claim, Owner};
use crate::lower::{Alternative, Term, Vocabulary};

/// A binding, or else one symbol wherever it is not bound.
pub type Key<'a> = (Owner<'a>, Option<Symbol>);

/// The children that an accessor gives.
#[derive(Clone, Default)]
pub struct Children {
    pub symbols: BTreeSet<Symbol>,
    pub is_required: bool,
    pub may_repeat: bool,
}

pub type ChildCounts<'a> = BTreeMap<Key<'a>, Children>;

/// The children of a node that any of these alternatives may have made.
pub fn child_counts<'a>(alternatives: &[&'a Alternative], vocabulary: &Vocabulary) -> ChildCounts<'a> {
    either(alternatives.iter().map(|alternative| {
        both(
            alternative
                .elements
                .iter()
                .map(|element| count(&element.term, Claim::of(element, vocabulary), vocabulary)),
        )
    }))
}

fn count<'a>(term: &'a Term, claim: Claim<'a>, vocabulary: &Vocabulary) -> ChildCounts<'a> {
    let one = |symbol: Symbol| {
        let key = (claim.owner, (claim.owner == Owner::Unbound).then_some(symbol));
        ChildCounts::from([(
            key,
            Children { symbols: [symbol].into(), is_required: true, may_repeat: false },
        )])
    };
    match term {
        Term::Token(token) => one((*token).into()),
        Term::Rule(rule) | Term::Flagged(rule, _) => one(Variable::new(*rule).into()),
        Term::Mark(_) | Term::Error => ChildCounts::new(),
        Term::Optional(inner) => either([count(inner, claim, vocabulary), ChildCounts::new()]),
        Term::Repetition(repetition) => {
            let separator = repetition.separator.iter().map(|term| count(term, Claim::DROPPED, vocabulary));
            let mut child_counts = both(separator.chain([count(&repetition.item, claim, vocabulary)]));
            child_counts.values_mut().for_each(|children| children.may_repeat = true);
            child_counts
        }
        Term::Group(choices) => either(choices.iter().map(|choice| {
            let members = claim.on_members(choices, choice, vocabulary);
            both(members.into_iter().map(|(term, claim)| count(term, claim, vocabulary)))
        })),
    }
}

fn both<'a>(parts: impl IntoIterator<Item = ChildCounts<'a>>) -> ChildCounts<'a> {
    let mut whole = ChildCounts::new();
    for (key, children) in parts.into_iter().flatten() {
        let known = whole.entry(key).or_default();
        known.may_repeat |= children.may_repeat || !known.symbols.is_empty();
        known.is_required |= children.is_required;
        known.symbols.extend(children.symbols);
    }
    whole
}

fn either<'a>(choices: impl IntoIterator<Item = ChildCounts<'a>>) -> ChildCounts<'a> {
    let choices: Vec<ChildCounts> = choices.into_iter().collect();
    let mut whole = ChildCounts::new();
    for (&key, children) in choices.iter().flatten() {
        let known = whole.entry(key).or_insert_with(|| {
            let is_required = choices.iter().all(|choice| choice.get(&key).is_some_and(|it| it.is_required));
            Children { is_required, ..Children::default() }
        });
        known.may_repeat |= children.may_repeat;
        known.symbols.extend(children.symbols.iter().copied());
    }
    whole
}
