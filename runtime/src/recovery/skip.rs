//! The last resort: skips to a token that an enclosing rule can use.
//!
//! As in Röhrich's method, the shortest continuation of the text read so far passes through the end
//! of every open rule. Parsing resumes at a token that fits somewhere along it, and the part of the
//! continuation before that place is inserted.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::continuation::Exits;
use super::{Attempt, Edit, Repair, Scene};
use crate::driver::stack::{Fed, Fork};

/// How far out parsing may resume, in tokens inserted and in places of the stack looked at.
const MOST_INSERTED: usize = 24;
const MOST_PLACES: usize = 200;

/// Ways to resume that skip and insert the fewest tokens. There is always one, at the end of input.
pub(super) fn resume(scene: Scene<'_>, fork: &Fork, exits: &Exits) -> Vec<Attempt> {
    let Scene { stack, tokens, error, .. } = scene;
    let attempt = |next: usize, inserted: &[u16], fork: &Fork| {
        let edits = repeat_n(Edit::Delete, next - error).chain(inserted.iter().copied().map(Edit::Insert));
        Attempt { repair: Repair { start: error, edits: edits.collect() }, fork: fork.clone(), next }
    };
    let near = exits.continuation(stack, fork, MOST_PLACES);
    let mut stops = vec![fork.clone()];
    for &kind in near.iter().take(MOST_INSERTED) {
        let Some(next) = stack.after(&stops[stops.len() - 1], kind) else { break };
        stops.push(next);
    }
    // By kind, the stops that admit it.
    let mut fitting: Vec<Option<Vec<usize>>> = vec![None; stack.tables.error_kind().into()];
    let (mut found, mut least) = (Vec::new(), usize::MAX);
    let last = tokens.len() - 1;
    for (next, token) in tokens[..last].iter().enumerate().skip(error) {
        if next - error > least {
            break;
        }
        let kind = token.kind;
        let fits = || (0..stops.len()).filter(|&stop| stack.admits(&stops[stop], kind)).collect();
        for &stop in fitting[usize::from(kind)].get_or_insert_with(fits).iter() {
            if next - error + stop <= least && scene.confirms(&stops[stop], next) {
                least = next - error + stop;
                found.push((next, stop));
            }
        }
    }
    if !found.is_empty() {
        return found.iter().map(|&(next, stop)| attempt(next, &near[..stop], &stops[stop])).collect();
    }
    let mut rest = exits.continuation(stack, fork, usize::MAX);
    let mut end = fork.clone();
    let fitted = rest.iter().take_while(|&&kind| stack.feed(&mut end, kind) == Fed::Shifted).count();
    rest.truncate(fitted);
    vec![attempt(last, &rest, &end)]
}
