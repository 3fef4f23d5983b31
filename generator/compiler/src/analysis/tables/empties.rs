//! The empty tokens that a parser supplies to itself, and where each may stand.

use syntagme_tables::parser::{ALWAYS, ANYWHERE, AT_LINE_BREAK, BARRIER, ON_SAME_LINE};
use syntagme_theory::BitSet;
use syntagme_theory::grammar::{FirstSets, Terminal};
use syntagme_theory::specialize::{Marker, Next};

use crate::analysis::Checked;
use crate::lower;

/// What goes into the tables' record of that name.
pub(crate) struct Empty {
    pub kind: usize,
    pub flags: usize,
    pub entry: Option<usize>,
    pub before: BitSet,
    pub after: Vec<usize>,
}

impl Empty {
    pub fn is_marker(&self) -> bool {
        self.entry.is_some() || self.is_same_line()
    }

    pub fn is_same_line(&self) -> bool {
        self.flags & ON_SAME_LINE != 0
    }

    pub fn is_unconditional(&self) -> bool {
        self.flags & ALWAYS != 0
    }
}

/// In the order in which they are tried.
pub(crate) fn empties(checked: &Checked) -> Vec<Empty> {
    let (tokens, expansion) = (&checked.vocabulary.tokens, &checked.expansion);
    let set = |members: &[Terminal]| {
        let mut set = BitSet::new(tokens.len() + 1);
        members.iter().for_each(|member| _ = set.insert(member.index()));
        set
    };
    let first = std::cell::LazyCell::new(|| FirstSets::new(&expansion.grammar));
    let mut all = Vec::new();
    for (kind, token) in tokens.iter().enumerate() {
        let mut empty = Empty { kind, flags: 0, entry: None, before: set(&[]), after: Vec::new() };
        match &token.empty {
            None => continue,
            Some(lower::Empty::Marker(Marker::Finish(Next::Anywhere(next)))) => {
                (empty.flags, empty.before) = (ON_SAME_LINE | ANYWHERE, set(next));
                empty.before.insert(tokens.len());
            }
            Some(lower::Empty::Marker(Marker::SameLine(next) | Marker::Finish(Next::OnSameLine(next)))) => {
                (empty.flags, empty.before) = (ON_SAME_LINE, set(next))
            }
            Some(lower::Empty::Marker(Marker::Barrier { terminals, is_for_new_line })) => {
                empty.flags = BARRIER | ON_SAME_LINE | if *is_for_new_line { 0 } else { ANYWHERE };
                empty.after = set(terminals).iter().collect();
            }
            Some(lower::Empty::Marker(Marker::Ahead(entry))) => {
                empty.entry = Some(*entry);
                first.of(expansion.entries[*entry]).iter().for_each(|kind| _ = empty.before.insert(kind));
            }
            Some(lower::Empty::Implied(implied)) => {
                let is_anywhere = !implied.at_line_break && !implied.at_end && implied.before.is_empty();
                let flags = [
                    (implied.at_line_break, AT_LINE_BREAK),
                    (implied.is_unconditional, ALWAYS),
                    (is_anywhere, ANYWHERE),
                ];
                empty.flags = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).sum();
                empty.before = set(&implied.before);
                if implied.at_end {
                    empty.before.insert(tokens.len());
                }
                empty.after = set(&implied.after).iter().collect();
            }
        }
        all.push(empty);
    }
    see_through(&mut all, tokens.len());
    all.sort_by_key(|empty| {
        let finishes = matches!(tokens[empty.kind].empty, Some(lower::Empty::Marker(Marker::Finish(_))));
        (!finishes, !empty.is_unconditional(), empty.entry.is_none(), !empty.is_marker())
    });
    all
}

/// A marker may stand before another empty token, and so before whatever that one does.
fn see_through(all: &mut [Empty], end: usize) {
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (at, inner) in
            (0..all.len()).flat_map(|at| (0..all.len()).map(move |inner| (at, inner))).collect::<Vec<_>>()
        {
            if all[at].entry.is_some() && all[at].before.contains(all[inner].kind) {
                let next: Vec<usize> = if all[inner].is_marker() {
                    all[inner].before.iter().collect()
                } else {
                    (0..=end).collect()
                };
                next.into_iter().for_each(|kind| has_grown |= all[at].before.insert(kind));
            }
        }
    }
}
