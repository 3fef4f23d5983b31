//! Finds the keywords: literals that a pattern matches too, and that a hash can tell from its other texts.
//!
//! Leaving them out of the automaton changes the length of no token, and turns a trie into one loop.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::perfect_hash::{self, LONGEST_KEYWORD};
use super::union::{Choice, Union};
use crate::diagnostic::Diagnostic;
use crate::lexer::StateLimit;
use crate::lexer::pattern::alphabet::Alphabet;
use crate::lexer::pattern::{self, Token};
use crate::lexer::spec::{LexerSpec, TokenSpec};

/// Fewer cost less as states than a look-up for every name.
const FEWEST_HASHED: usize = 3;

/// The keywords of one pattern.
#[derive(Clone, Debug)]
pub(crate) struct KeywordSet {
    pub(crate) host: usize,
    pub(crate) kinds: Vec<usize>,
    pub(crate) table: Vec<u8>,
}

pub(crate) fn union_without_keywords(
    spec: &LexerSpec,
    tokens: &[Token],
    alphabet: &Alphabet,
    limit: StateLimit,
) -> Result<(Union, Vec<KeywordSet>), Box<Diagnostic>> {
    let without = |left_out: &BTreeSet<usize>| {
        let kinds =
            (0..tokens.len()).filter(|kind| tokens[*kind].language.is_some() && !left_out.contains(kind));
        Union::new(spec, tokens, &kinds.collect::<Vec<_>>(), alphabet, limit)
    };
    let candidates = candidates(spec);
    let patterns = without(&candidates)?;
    let mut by_host: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for &kind in &candidates {
        if let Some(host) = host(spec, tokens, &patterns, kind) {
            by_host.entry(host).or_default().push(kind);
        }
    }
    // Names are padded with zeros to be hashed.
    let can_hold_zero = |host: usize| {
        let mut automata = tokens[host].language.iter().flat_map(|language| &language.0);
        automata.any(|dfa| (0..dfa.state_count()).any(|state| dfa.next(state, alphabet.letter(0)).is_some()))
    };
    let hosts = by_host.into_iter().filter(|&(host, _)| !can_hold_zero(host));
    let sets: Vec<KeywordSet> = hosts.filter_map(|(host, kinds)| hash(spec, host, kinds)).collect();
    let hashed: BTreeSet<usize> = sets.iter().flat_map(|set| set.kinds.iter().copied()).collect();
    Ok((if hashed == candidates { patterns } else { without(&hashed)? }, sets))
}

fn is_plain(token: &TokenSpec) -> bool {
    !token.is_skipped && token.until.is_none() && token.mode_change.is_none()
}

/// Plain literals, no two of which can have the same text.
fn candidates(spec: &LexerSpec) -> BTreeSet<usize> {
    let (mut kinds, mut by_text) = (BTreeSet::new(), HashMap::<_, Vec<_>>::new());
    for (kind, token) in spec.tokens.iter().enumerate() {
        let texts = pattern::literal_texts(token);
        let fits = |text: &&[u8]| text.len() <= LONGEST_KEYWORD && (text.is_ascii() || !token.ignores_case);
        if !texts.is_empty() && is_plain(token) && token.lookahead.is_none() && texts.iter().all(fits) {
            kinds.insert(kind);
            texts
                .into_iter()
                .for_each(|text| by_text.entry(text.to_ascii_lowercase()).or_default().push((kind, text)));
        }
    }
    for alike in by_text.into_values().filter(|alike| alike.len() > 1) {
        let exact = alike.iter().filter(|&&(kind, _)| !spec.tokens[kind].ignores_case);
        if exact.map(|&(_, text)| text).collect::<BTreeSet<_>>().len() < alike.len() {
            alike.iter().for_each(|(kind, _)| _ = kinds.remove(kind));
        }
    }
    kinds
}

/// The one pattern that, but for this literal, would win each of its texts wherever either can stand.
fn host(spec: &LexerSpec, tokens: &[Token], patterns: &Union, kind: usize) -> Option<usize> {
    let (keyword, texts) = (&spec.tokens[kind], &tokens[kind].language.as_ref()?.0[0]);
    let entries = keyword.modes.iter().flat_map(|&mode| patterns.entries[mode]);
    // Reads all the texts at once, in their own automaton and in that of the patterns.
    let mut pairs: BTreeSet<(usize, usize)> =
        entries.map(|entry| Some((0, entry?))).collect::<Option<_>>()?;
    let mut states = BTreeSet::new();
    while !pairs.is_empty() {
        for (link, state) in std::mem::take(&mut pairs) {
            states.extend(texts.is_accepting(link).then_some(state));
            for (letter, next) in texts.moves(link) {
                pairs.insert((next, patterns.next(state, letter)?));
            }
        }
    }
    let accept_set = patterns.accept_set(*states.first()?);
    let &[Choice { kind: host, trailing: None }, ..] = accept_set else { return None };
    let modes = |token: &TokenSpec| token.modes.iter().copied().collect::<BTreeSet<_>>();
    let name = &spec.tokens[host];
    let is_host = states.iter().all(|&state| patterns.accept_set(state) == accept_set)
        && is_plain(name)
        && pattern::rank(keyword) > pattern::rank(name)
        && modes(keyword) == modes(name);
    is_host.then_some(host)
}

/// One table either ignores case or does not; the keywords of the rarer sort stay in the automaton.
fn hash(spec: &LexerSpec, host: usize, mut kinds: Vec<usize>) -> Option<KeywordSet> {
    let ignores_case = 2 * kinds.iter().filter(|&&kind| spec.tokens[kind].ignores_case).count() > kinds.len();
    kinds.retain(|&kind| spec.tokens[kind].ignores_case == ignores_case);
    if kinds.len() < FEWEST_HASHED {
        return None;
    }
    let words_of =
        |&kind: &usize| pattern::literal_texts(&spec.tokens[kind]).into_iter().map(move |text| (text, kind));
    let words: Vec<_> = kinds.iter().flat_map(words_of).collect();
    Some(KeywordSet { host, table: perfect_hash::table(&words, ignores_case)?, kinds })
}
