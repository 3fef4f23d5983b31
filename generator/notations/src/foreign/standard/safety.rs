//! Checks that a lexer will cut every sentence into the tokens that the grammar made it of.

use std::collections::{BTreeSet, HashMap};

use syntagme_theory::{BitSet, Budget, OverBudget};

use super::split::Piece;
use crate::gram::draft::automata::Union;
use crate::gram::draft::sets::Sets;
use crate::gram::draft::{Draft, Pattern, Rule, Symbol};

/// Stands in a draft for a run of blanks that may be empty.
pub fn any_blanks() -> Symbol {
    Symbol::Name("<blanks?>".to_owned())
}

/// Stands for a run that may not.
pub fn some_blanks() -> Symbol {
    Symbol::Name("<blanks>".to_owned())
}

/// Takes the blanks out of the rules, if a `skip` would mean the same: they are allowed in every gap and needed in none.
pub fn take_blanks(draft: &mut Draft) -> bool {
    let (sets, blanks, mut tokens) = (Sets::new(&draft.rules), any_blanks(), Vec::new());
    let is_rule = |symbol: &Symbol| {
        draft.rules.iter().any(|rule| matches!(symbol, Symbol::Name(name) if *name == rule.name))
    };
    draft.rules.iter().for_each(|rule| rule.walk(&mut |symbol| tokens.push(symbol)));
    tokens.retain(|&symbol| *symbol != blanks && !is_rule(symbol));
    let are_blanks = |next: Vec<&Symbol>| next.iter().all(|&symbol| *symbol == blanks);
    let is_everywhere = entries(draft)
        .all(|entry| are_blanks(sets.first(&entry)) && !sets.is_nullable(&entry))
        && tokens
            .iter()
            .all(|&it| *it != some_blanks() && are_blanks(sets.follow(it)) && !sets.can_be_last(it));
    if is_everywhere {
        for alternative in draft.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.elements.iter_mut().for_each(|element| erase(&mut element.symbol, &blanks));
        }
        draft.prune();
    }
    is_everywhere
}

fn erase(symbol: &mut Symbol, unwanted: &Symbol) {
    match symbol {
        Symbol::Repeat(item, _) => erase(item, unwanted),
        Symbol::Group(choices) => choices.iter_mut().flatten().for_each(|it| erase(&mut it.symbol, unwanted)),
        _ if symbol == unwanted => *symbol = Symbol::empty(),
        _ => {}
    }
}

fn entries(draft: &Draft) -> impl Iterator<Item = Symbol> {
    draft
        .rules
        .iter()
        .filter(|rule| rule.visibility.is_some())
        .map(|Rule { name, .. }| Symbol::Name(name.clone()))
}

/// The pairs of a piece and a rival that matches one of its texts, or that goes on into what can follow one.
///
/// `skipped` counts as one more piece. Contextual tokens are rivals only if they can follow the same token.
pub fn clashes(
    draft: &Draft,
    pieces: &[Piece],
    skipped: Option<&Pattern>,
    is_contextual: bool,
    budget: &mut Budget,
) -> Result<BTreeSet<[usize; 2]>, OverBudget> {
    let patterns = Vec::from_iter(pieces.iter().map(|piece| &piece.pattern).chain(skipped));
    let (count, Union { dfa, ending, live, .. }) =
        (patterns.len(), Union::new(&patterns, &draft.subpatterns, budget)?);
    let (sets, skip) = (Sets::new(&draft.rules), skipped.map(|_| pieces.len()));
    let numbers: HashMap<&Symbol, usize> =
        pieces.iter().enumerate().map(|(at, it)| (&it.symbol, at)).collect();
    let numbered = |symbols: Vec<&Symbol>| {
        let mut set = BitSet::new(count);
        symbols
            .iter()
            .filter_map(|it| numbers.get(it).copied())
            .chain(skip)
            .for_each(|at| _ = set.insert(at));
        set
    };
    let mut follow = Vec::from_iter(pieces.iter().map(|piece| numbered(sets.follow(&piece.symbol))));
    let starts = Vec::from_iter(entries(draft).map(|entry| numbered(sets.first(&entry))));
    let mut rivals = vec![BitSet::new(count); count];
    for point in follow.iter().chain(&starts) {
        budget.spend(point.len())?;
        point.iter().for_each(|at| _ = rivals[at].union_with(point));
    }
    // Any token can follow a run of blanks, but not another run.
    follow.extend(skip.map(|skip| {
        let mut all = numbered(numbers.keys().copied().collect());
        all.remove(skip);
        all
    }));
    let mut starters = vec![BitSet::new(count); dfa.letter_count()];
    for (letter, to) in dfa.moves(0) {
        live[to].iter().for_each(|&at| _ = starters[letter].insert(at));
    }
    let mut found = BTreeSet::new();
    for (state, ended) in ending.iter().enumerate().skip(1) {
        budget.spend(ended.len())?;
        for &piece in ended {
            let moves = dfa
                .moves(state)
                .into_iter()
                .filter(|&(letter, _)| starters[letter].intersects(&follow[piece]));
            let longer = moves.flat_map(|(_, to)| &live[to]);
            for &rival in ended.iter().filter(|&&rival| rival != piece).chain(longer) {
                if !is_contextual || rivals[piece].contains(rival) {
                    found.insert([rival, piece]);
                }
            }
        }
    }
    Ok(found)
}
