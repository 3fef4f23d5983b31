//! Proving an answer equal to another that has been proved right, where the reference is too unlike it.

use std::collections::BTreeSet;

use syntagme_theory::grammar::Grammar;
use syntagme_theory::grammar::equivalence::Comparison;
use syntagme_theory::grammar::proof::Relation;

use super::{Mark, Verdict};
use crate::common::Session;
use crate::grammar::compare::{conclusion, effort};

/// How many proved answers are tried for each undecided one. They share the limit on claims.
const MOST_TRIED: usize = 4;

/// The rules with their variables left blank.
type Shapes<'a> = BTreeSet<Vec<Option<&'a str>>>;

fn shapes(grammar: &Grammar) -> Shapes<'_> {
    let name = |symbol: &syntagme_theory::grammar::Symbol| symbol.terminal().map(|it| grammar.name(it));
    grammar.rules().iter().map(|rule| rule.right.iter().map(name).collect()).collect()
}

/// The first answer with each grammar, among those with a verdict.
fn distinct(marks: &[Mark], verdict: Verdict) -> Vec<(&Mark, &Grammar)> {
    let mut found: Vec<(&Mark, &Grammar)> = Vec::new();
    for (mark, grammar) in
        marks.iter().filter(|mark| mark.verdict == verdict).filter_map(|it| Some((it, it.grammar.as_ref()?)))
    {
        if found.iter().all(|known| known.1 != grammar) {
            found.push((mark, grammar));
        }
    }
    found
}

/// The undecided answers of a class, and the proved ones that may settle them.
pub struct Reuse<'a> {
    undecided: Vec<(&'a Mark, &'a Grammar)>,
    proved: Vec<(&'a Mark, &'a Grammar, Shapes<'a>)>,
}

impl<'a> Reuse<'a> {
    pub fn new(marks: &'a [Mark]) -> Self {
        let proved = distinct(marks, Verdict::Equal)
            .into_iter()
            .map(|(mark, grammar)| (mark, grammar, shapes(grammar)));
        Self { undecided: distinct(marks, Verdict::Undecided), proved: proved.collect() }
    }

    /// How many attempts there are to make, each apart from the others.
    pub fn attempts(&self) -> usize {
        self.undecided.len()
    }

    /// Tries the proved answers that are most like an undecided one. The mark is for [`Mark::take_proof`].
    pub fn attempt(&self, number: usize, session: &mut Session) -> Option<Mark> {
        let (undecided, grammar) = self.undecided[number];
        let (ours, mut effort) = (shapes(grammar), effort(session));
        effort.claims /= MOST_TRIED;
        let mut likely = Vec::from_iter(&self.proved);
        likely.sort_by_cached_key(|(.., theirs)| ours.symmetric_difference(theirs).count());
        likely.into_iter().take(MOST_TRIED).find_map(|(proved, model, _)| {
            let found = effort
                .prove([model, grammar], Relation::Equal)
                .filter(|it| matches!(it, Comparison::Equal(_)))?;
            let mark = Mark::compared(conclusion(found, session), Some(&proved.answer));
            Some(Mark { grammar: undecided.grammar.clone(), steps: session.take_steps(), ..mark })
        })
    }
}

impl Mark {
    /// Takes over the verdict of an attempt, if that was about the same grammar.
    pub fn take_proof(&mut self, proved: &Self) {
        if self.verdict == Verdict::Undecided && self.grammar == proved.grammar {
            (self.verdict, self.same_up_to) = (proved.verdict, None);
            (self.detail, self.steps) = (proved.detail.clone(), proved.steps.clone());
        }
    }
}
