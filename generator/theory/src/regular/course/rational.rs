//! Union, product, star, reversal and quotients, which need no determinism.

use std::collections::HashSet;

use crate::regular::{Automaton, Nfa};
use crate::{Budget, OverBudget};

impl Automaton {
    /// Both automata, over the letters of either.
    pub fn on_one_alphabet(&self, other: &Self) -> (Self, Self) {
        (self.with_letters(other.letters()), other.with_letters(self.letters()))
    }

    /// The words of either: the two automata side by side.
    pub fn union(&self, other: &Self) -> Self {
        self.joined(other, &|nfa, offset| {
            other.nfa().starts().iter().for_each(|start| nfa.add_start(start + offset))
        })
    }

    /// A word of this one, then one of the other: empty moves lead from the one's ends to the other's starts.
    pub fn concatenation(&self, other: &Self) -> Self {
        self.joined(other, &|nfa, offset| {
            let mut entries: Vec<usize> = other.nfa().starts().iter().map(|start| start + offset).collect();
            // A state in between keeps the number of moves linear.
            if entries.len() > 1 {
                let middle = nfa.add_state();
                entries.drain(..).for_each(|entry| nfa.add_empty_move(middle, entry));
                entries.push(middle);
            }
            for end in self.accepting_states() {
                nfa.set_label(end, None);
                entries.iter().for_each(|&entry| nfa.add_empty_move(end, entry));
            }
        })
    }

    /// This automaton with the other's states after its own; `join` is told where those begin.
    fn joined(&self, other: &Self, join: &dyn Fn(&mut Nfa, usize)) -> Self {
        let (ours, theirs) = self.on_one_alphabet(other);
        let mut nfa = ours.nfa().clone();
        let offset = nfa.append(theirs.nfa());
        join(&mut nfa, offset);
        let names = ours.state_names().chain(theirs.state_names());
        Self::named_in_part(ours.letters().to_vec(), nfa, names)
    }

    /// Any number of its words in a row. The start is a fresh state, as moves may lead back to the old ones.
    pub fn star(&self) -> Self {
        let mut nfa = Nfa::new(self.letters().len());
        nfa.append(self.nfa());
        let start = nfa.add_state();
        nfa.add_start(start);
        nfa.set_accepting(start);
        self.nfa().starts().iter().for_each(|&old| nfa.add_empty_move(start, old));
        self.accepting_states().for_each(|end| nfa.add_empty_move(end, start));
        Self::named_in_part(self.letters().to_vec(), nfa, self.state_names())
    }

    /// Its words backwards: moves turn round, and start and accepting states swap.
    pub fn reversal(&self) -> Self {
        let mut nfa = Nfa::new(self.letters().len());
        self.states().for_each(|_| _ = nfa.add_state());
        self.moves().for_each(|(from, letter, to)| nfa.add(to, letter, from));
        self.accepting_states().for_each(|state| nfa.add_start(state));
        self.nfa().starts().iter().for_each(|&state| nfa.set_accepting(state));
        self.with_nfa(self.letters().to_vec(), nfa)
    }

    /// `prefixes⁻¹ L`: what is left of its words once a word of `prefixes` is taken off their front.
    ///
    /// The starts become the states that such a word leads to. Each pair of states costs one unit.
    pub fn left_quotient(&self, prefixes: &Self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (ours, theirs) = self.on_one_alphabet(prefixes);
        let (ours, theirs) = (ours.nfa(), theirs.nfa());
        budget.spend(ours.starts().len() * theirs.starts().len())?;
        let mut pending: Vec<_> =
            ours.starts().iter().flat_map(|&p| theirs.starts().iter().map(move |&q| (p, q))).collect();
        let mut seen: HashSet<_> = pending.iter().copied().collect();
        let mut is_start = vec![false; ours.state_count()];
        while let Some((p, q)) = pending.pop() {
            budget.spend(1 + ours.moves(p).len() * theirs.moves(q).len() / 256)?;
            is_start[p] |= theirs.is_accepting(q);
            let alone = ours
                .empty_moves(p)
                .iter()
                .map(|&to| (to, q))
                .chain(theirs.empty_moves(q).iter().map(|&to| (p, to)));
            let together = ours.moves(p).iter().flat_map(|&(letter, to)| {
                theirs.moves(q).iter().filter(move |other| other.0 == letter).map(move |other| (to, other.1))
            });
            pending.extend(alone.chain(together).filter(|&pair| seen.insert(pair)));
        }
        let mut nfa = Nfa::new(self.letters().len());
        nfa.append(self.nfa());
        self.states().filter(|&state| is_start[state]).for_each(|state| nfa.add_start(state));
        Ok(self.with_nfa(self.letters().to_vec(), nfa))
    }

    /// `L suffixes⁻¹`: what is left of its words once a word of `suffixes` is taken off their end.
    pub fn right_quotient(&self, suffixes: &Self, budget: &mut Budget) -> Result<Self, OverBudget> {
        Ok(self.reversal().left_quotient(&suffixes.reversal(), budget)?.reversal())
    }
}
