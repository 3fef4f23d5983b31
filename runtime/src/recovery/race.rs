//! Chooses among repairs by how far parsing then gets.
//!
//! They read on side by side until one is left. That may be far, but the next error is no nearer,
//! so no token is raced over twice.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{Attempt, CONFIRMATION, Edit, Repair, Scene};
use crate::driver::stack::Fed;

/// How many may go on once those that behave alike have been found.
const MOST_RUNNERS: usize = 24;

/// The repair that gets furthest, and of those the likeliest. There must be one.
pub(super) fn furthest(scene: Scene<'_>, attempts: &[Attempt]) -> Repair {
    let mut runners = likeliest_first(scene, attempts);
    let first = runners.iter().map(|runner| runner.next).min().unwrap_or(0);
    let level = runners.iter().map(|runner| runner.next).max().unwrap_or(0).max(scene.error);
    for at in first..scene.tokens.len() {
        if runners.len() == 1 {
            break;
        }
        let mut leader = None;
        runners.retain_mut(|runner| {
            let goes_on = runner.next > at
                || scene.stack.feed(&mut runner.fork, scene.tokens[at].kind) != Fed::Rejected;
            if !goes_on {
                leader.get_or_insert_with(|| runner.repair.clone());
            }
            goes_on
        });
        if let Some(repair) = leader.filter(|_| runners.is_empty()) {
            return repair;
        }
        // Runners with equal stacks have the same future. Comparing them costs, so it gets rarer.
        if let Some(run) = at.checked_sub(level).filter(|run| run.is_power_of_two()) {
            // With `at`, this is the search's type of set, which is then compiled once.
            let mut seen = BTreeSet::new();
            runners.retain(|runner| seen.insert((at, runner.fork.clone())));
            if run > CONFIRMATION {
                runners.truncate(MOST_RUNNERS);
            }
        }
    }
    runners.swap_remove(0).repair
}

/// A heap is far less code than a slice's sort, and every user compiles this.
fn likeliest_first(scene: Scene<'_>, attempts: &[Attempt]) -> Vec<Attempt> {
    let (mut heap, mut sorted) = (BinaryHeap::new(), Vec::new());
    for (at, attempt) in attempts.iter().enumerate() {
        heap.push(Reverse((oddness(scene, &attempt.repair), at)));
    }
    while let Some(Reverse((_, at))) = heap.pop() {
        sorted.push(attempts[at].clone());
    }
    sorted
}

/// Orders repairs by how likely they are to be what the writer meant.
fn oddness(scene: Scene<'_>, repair: &Repair) -> (bool, usize, usize, Reverse<usize>) {
    let tables = scene.stack.tables;
    let weight = |&edit: &Edit| match edit {
        Edit::Keep => 0,
        Edit::Delete => 2,
        Edit::Insert(kind) => match tables.spelling(kind) {
            _ if tables.is_closer(kind) => 1,
            Some("," | ";") => 1,
            None => 3,
            Some(_) => 4,
        },
    };
    let mends_spelling = match repair.edits[..] {
        [Edit::Delete, Edit::Insert(kind)] => {
            let token = scene.tokens[repair.start];
            tables.spelling(kind).is_some_and(|word| is_misspelt(&scene.text[token.start..token.end], word))
        }
        _ => false,
    };
    let frequency =
        |&edit: &Edit| if let Edit::Insert(kind) = edit { scene.counts[usize::from(kind)] } else { 0 };
    let edits = || repair.edits.iter();
    (
        !mends_spelling,
        scene.error - repair.start,
        edits().map(weight).sum(),
        Reverse(edits().map(frequency).sum()),
    )
}

/// Whether a text is a keyword but for its case, one letter, or two that changed places.
fn is_misspelt(text: &str, word: &str) -> bool {
    let (text, word) = (text.as_bytes(), word.as_bytes());
    let is_same = |(ours, theirs): &(&u8, &u8)| ours.eq_ignore_ascii_case(theirs);
    let prefix = text.iter().zip(word).take_while(is_same).count();
    let suffix = text[prefix..].iter().rev().zip(word[prefix..].iter().rev()).take_while(is_same).count();
    let differing = (&text[prefix..text.len() - suffix], &word[prefix..word.len() - suffix]);
    let is_near = match differing {
        ([a, b], [c, d]) => (a, b) == (d, c),
        (ours, theirs) => ours.len() <= 1 && theirs.len() <= 1,
    };
    is_near && word.len() > 2 && word.iter().all(u8::is_ascii_alphabetic)
}
