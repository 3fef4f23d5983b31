//! Listing, counting and sampling the words of a regular language.

use crate::language::words::{Finiteness, finiteness};
use crate::regular::{Automaton, Dfa};
use crate::{BitSet, Budget, Natural, OverBudget};

/// Lists the words of an automaton: shortest first, then in the order of their letters.
///
/// A table says which states can finish in exactly k letters, so the search never enters a dead end
/// and the automaton need not be deterministic.
#[derive(Clone, Debug)]
pub struct Words {
    automaton: Automaton,
    reversed: Automaton,
    /// By k; it reaches the length being listed.
    finishing: Vec<BitSet>,
    /// The states that can finish in as many letters as the next length.
    frontier: Vec<usize>,
    /// Prefixes still to go on from, last first: their length, their last letter and their states.
    pending: Vec<(usize, usize, Vec<usize>)>,
    word: Vec<usize>,
    seen: Vec<bool>,
}

impl Words {
    /// Starts before ε.
    pub fn new(automaton: &Automaton) -> Self {
        let automaton = automaton.trimmed();
        let reversed = automaton.reversal();
        let (frontier, seen) =
            (reversed.nfa().closure(reversed.nfa().starts()), vec![false; automaton.states().len()]);
        Self {
            automaton,
            reversed,
            finishing: Vec::new(),
            frontier,
            pending: Vec::new(),
            word: Vec::new(),
            seen,
        }
    }

    /// The next word, unless none is left within `max_length`. Only the table costs budget.
    pub fn next_word(
        &mut self,
        max_length: usize,
        budget: &mut Budget,
    ) -> Result<Option<&[usize]>, OverBudget> {
        loop {
            let Some((read, letter, states)) = self.pending.pop() else {
                if self.finishing.len() > max_length || self.frontier.is_empty() {
                    return Ok(None);
                }
                self.begin_next_length(budget)?;
                continue;
            };
            self.word.truncate(read.saturating_sub(1));
            self.word.extend((read > 0).then_some(letter));
            let Some(left) = (self.finishing.len() - 1 - read).checked_sub(1) else {
                return Ok(Some(&self.word));
            };
            let moves = states.iter().flat_map(|&state| self.automaton.nfa().moves(state));
            let mut moves: Vec<_> =
                moves.copied().filter(|&(_, to)| self.finishing[left].contains(to)).collect();
            moves.sort_unstable();
            for alike in moves.chunk_by(|a, b| a.0 == b.0).rev() {
                let targets: Vec<usize> = alike.iter().map(|&(_, to)| to).collect();
                self.pending.push((
                    read + 1,
                    alike[0].0,
                    self.automaton.nfa().closure_with(&targets, &mut self.seen),
                ));
            }
        }
    }

    fn begin_next_length(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let (nfa, backwards) = (self.automaton.nfa(), self.reversed.nfa());
        let mut finishing = BitSet::new(nfa.state_count());
        self.frontier.iter().for_each(|&state| _ = finishing.insert(state));
        if nfa.starts().iter().any(|&start| finishing.contains(start)) {
            self.pending.push((0, 0, nfa.closure_with(nfa.starts(), &mut self.seen)));
        }
        self.finishing.push(finishing);
        let sources: Vec<usize> =
            self.frontier.iter().flat_map(|&state| backwards.moves(state)).map(|step| step.1).collect();
        self.frontier = backwards.closure_with(&sources, &mut self.seen);
        budget.spend(4 + nfa.state_count() / 64 + (sources.len() + self.frontier.len()) / 4)
    }
}

/// How many words of each length lead from each state to acceptance.
#[derive(Clone, Debug)]
pub struct WordCounts<'a> {
    dfa: &'a Dfa,
    /// By length, then by state.
    counts: Vec<Vec<Natural>>,
}

impl<'a> WordCounts<'a> {
    /// Counts up to a length. Each addition costs two units, and one more for every 256 bits.
    pub fn new(dfa: &'a Dfa, max_length: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let states = 0..dfa.state_count();
        let mut counts = vec![
            states.clone().map(|state| usize::from(dfa.is_accepting(state)).into()).collect::<Vec<Natural>>(),
        ];
        while let [.., shorter] = &counts[..]
            && counts.len() <= max_length
            && !shorter.iter().all(Natural::is_zero)
        {
            let mut longer = vec![Natural::default(); dfa.state_count()];
            for state in states.clone() {
                budget.spend(1 + dfa.letter_count() / 16)?;
                for (_, to) in dfa.moves(state) {
                    budget.spend(2 + shorter[to].bits() / 256)?;
                    longer[state] += &shorter[to];
                }
            }
            counts.push(longer);
        }
        Ok(Self { dfa, counts })
    }

    /// The lengths that have words, each with their number.
    pub fn by_length(&self) -> impl Iterator<Item = (usize, &Natural)> {
        self.counts.iter().map(|counts| &counts[0]).enumerate().filter(|(_, count)| !count.is_zero())
    }

    /// One of the words of a length, each as likely as another, from a source of random bits.
    pub fn sample(&self, length: usize, random: &mut dyn FnMut() -> u64) -> Option<Vec<usize>> {
        let mut rank =
            Some(&self.counts.get(length)?[0]).filter(|count| !count.is_zero())?.random_below(random);
        let (mut state, mut word) = (0, Vec::new());
        for counts in self.counts[..length].iter().rev() {
            for (letter, to) in self.dfa.moves(state) {
                let Some(rest) = rank.checked_sub(&counts[to]) else {
                    word.push(letter);
                    state = to;
                    break;
                };
                rank = rest;
            }
        }
        Some(word)
    }
}

impl Automaton {
    /// Whether the language is empty, finite or infinite.
    pub fn finiteness(&self) -> Finiteness {
        finiteness(&self.contracted().right_regular_grammar())
    }
}
