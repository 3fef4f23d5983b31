//! From a lexer in which the first rule wins, to tokens whose order does not matter.

use std::collections::{BTreeSet, HashMap};

use syntagme_theory::Budget;

use super::automata::Union;
use super::{Definitions, Draft, Pattern, Symbol, Token};

pub struct LexerRule {
    pub token: Token,
    /// What the parser knows it as. Several rules may give one kind.
    pub kind: Option<String>,
    /// Whether rules are to quote its text, where that tells which token it is.
    pub is_quoted: bool,
    /// Whether its name is made up, so that it is better left undeclared.
    pub is_anonymous: bool,
}

impl LexerRule {
    pub fn new(token: Token, kind: Option<String>) -> Self {
        Self { token, kind, is_quoted: false, is_anonymous: false }
    }

    /// Whether the two differ only in their patterns, and those would match the same as alternatives of one.
    fn is_like(&self, other: &Self, definitions: &Definitions) -> bool {
        let (one, two) = (&self.token, &other.token);
        self.kind.is_some()
            && self.kind == other.kind
            && (&one.modes, &one.mode_change, &one.trailing) == (&two.modes, &two.mode_change, &two.trailing)
            && [one, two].iter().all(|it| {
                it.within.is_none()
                    && it.without.is_empty()
                    && !definitions.has(&it.pattern, Pattern::is_lazy)
            })
    }
}

/// The tokens of each kind.
pub type Kinds = HashMap<String, Vec<Symbol>>;

/// Adds a token for each rule, with just enough priorities to keep their order.
pub fn declare(mut rules: Vec<LexerRule>, draft: &mut Draft) -> Kinds {
    for LexerRule { token, .. } in &mut rules {
        if let Some(literal) = draft.subpatterns.literal(&token.pattern) {
            token.pattern = literal;
        }
        token.exclude_empty_text(&draft.subpatterns);
    }
    let (count, mut rivals) = (rules.len(), overlaps(&rules, &draft.subpatterns));
    rules = merged(rules, &rivals, &draft.subpatterns);
    if rules.len() < count {
        rivals = overlaps(&rules, &draft.subpatterns);
    }
    for (earlier, later) in rivals {
        let wins_tie = rules[earlier].token.literal().is_some() && rules[later].token.literal().is_none();
        let highest = rules[earlier].token.priority - i64::from(!wins_tie);
        rules[later].token.priority = rules[later].token.priority.min(highest);
    }
    let (mut namesakes, mut kinds) = (HashMap::new(), Kinds::new());
    for text in rules.iter().filter_map(|rule| rule.token.literal()) {
        *namesakes.entry(text.to_owned()).or_insert(0) += 1;
    }
    for LexerRule { token, kind, is_quoted, is_anonymous } in rules {
        let quoted = token.literal().filter(|&text| is_quoted && namesakes[text] == 1);
        let symbol = quoted.map_or(Symbol::Name(token.name.clone()), |text| Symbol::Literal(text.to_owned()));
        kind.into_iter().for_each(|kind| kinds.entry(kind).or_default().push(symbol.clone()));
        if !(is_anonymous && quoted.is_some() && token.attributes().is_empty()) {
            draft.tokens.push(token);
        }
    }
    kinds
}

pub fn modes_of(token: &Token) -> Vec<&str> {
    if token.modes.is_empty() { vec!["main"] } else { token.modes.iter().map(String::as_str).collect() }
}

/// The pairs of rules that share a mode and a text, the earlier first.
fn overlaps(rules: &[LexerRule], definitions: &Definitions) -> BTreeSet<(usize, usize)> {
    const MOST_STATES: usize = 100_000;
    let mut pairs = BTreeSet::new();
    for mode in BTreeSet::from_iter(rules.iter().flat_map(|rule| modes_of(&rule.token))) {
        let active =
            Vec::from_iter((0..rules.len()).filter(|&at| modes_of(&rules[at].token).contains(&mode)));
        let patterns = Vec::from_iter(active.iter().map(|&at| &rules[at].token.pattern));
        // Where that takes too long to find out, each rule is taken for a rival of the next.
        let union = Union::new(&patterns, definitions, &mut Budget::new("states", MOST_STATES));
        let found =
            union.map_or_else(|_| (1..active.len()).map(|at| (at - 1, at)).collect(), |it| it.overlaps());
        pairs.extend(found.into_iter().map(|(earlier, later)| (active[earlier], active[later])));
    }
    pairs
}

/// Joins a rule to an earlier one like it, unless it would pass a rival on the way.
fn merged(
    rules: Vec<LexerRule>,
    rivals: &BTreeSet<(usize, usize)>,
    definitions: &Definitions,
) -> Vec<LexerRule> {
    let mut last_rival = vec![0; rules.len()];
    rivals.iter().for_each(|&(earlier, later)| last_rival[later] = earlier);
    let mut kept: Vec<(usize, LexerRule)> = Vec::new();
    for (at, rule) in rules.into_iter().enumerate() {
        let mut reachable = kept.iter_mut().rev().take_while(|(earlier, _)| *earlier >= last_rival[at]);
        match reachable.find(|(_, earlier)| earlier.is_like(&rule, definitions)) {
            Some((_, LexerRule { token, .. })) => {
                token.pattern = Pattern::choice([std::mem::take(&mut token.pattern), rule.token.pattern]);
                token.comment.extend(rule.token.comment);
            }
            None => kept.push((at, rule)),
        }
    }
    kept.into_iter().map(|(_, rule)| rule).collect()
}
