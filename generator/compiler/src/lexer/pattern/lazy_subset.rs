//! The subset construction for patterns with anchors or lazy repetition.
//!
//! An anchor looks at the next letter, so a subset is closed only once that letter's side is known.
//!
//! For laziness a subset is split into ranks. At a lazy choice the run that leaves keeps its rank, and the
//! one that repeats gets a new rank just below. When a rank accepts, those below it are dropped. Runs that
//! have met no lazy choice stand apart, so `|` and greedy repetition still take the longest text.
//!
//! In an `#[ordered]` token every choice ranks its runs, so a subset is one list in that order. A run that has met
//! a lazy choice is told from the others by adding the count of states to its state.

use std::collections::{HashMap, VecDeque};

use syntagme_theory::regular::Dfa;
use syntagme_theory::{Budget, OverBudget};

use super::alphabet::Alphabet;
use super::anchors::{self, Side};
use super::thompson::{Role, Thompson};

/// The runs that stand apart, then the ranks from the highest.
type Ranks = Vec<Vec<usize>>;

/// The work that counts as one more state.
const WORK_PER_STATE: usize = 2048;

/// The automaton for the pattern where it comes after `before`. Labels are the sides that may follow.
pub(crate) fn lazy_subsets(
    pattern: &Thompson,
    is_ordered: bool,
    alphabet: &Alphabet,
    before: Side,
    mut budget: Budget,
) -> Result<Dfa, OverBudget> {
    let has_anchors = pattern.roles.iter().any(|role| matches!(role, Role::Anchor(_)));
    let mut dfa = Dfa::new(alphabet.len());
    let mut subsets: Vec<(Ranks, Side)> = vec![(vec![pattern.nfa.starts().to_vec()], before)];
    let mut numbers = HashMap::from([(subsets[0].clone(), 0)]);
    let mut closer = Closer { pattern, visits: vec![0; 2 * pattern.roles.len()], visit: 0, work: 0 };
    let mut state = 0;
    while let Some((ranks, before)) = subsets.get(state).cloned() {
        let mut accepted = 0;
        for after in Side::ALL {
            let close = if is_ordered { Closer::close_in_order } else { Closer::close };
            let (closed, accepts) = close(&mut closer, &ranks, before, after);
            accepted |= if accepts { after.bit() } else { 0 };
            let mut last: Option<(Ranks, usize)> = None;
            for (letter, targets) in closer.step(&closed, alphabet, after) {
                let next = match &last {
                    Some((known, next)) if *known == targets => *next,
                    _ => {
                        let key = (targets.clone(), if has_anchors { after } else { before });
                        *numbers.entry(key).or_insert_with_key(|key| {
                            subsets.push(key.clone());
                            dfa.add_state()
                        })
                    }
                };
                last = Some((targets, next));
                dfa.set_move(state, letter, next);
            }
        }
        dfa.set_label(state, (accepted != 0).then_some(accepted));
        budget.spend(1 + std::mem::take(&mut closer.work) / WORK_PER_STATE)?;
        state += 1;
    }
    Ok(dfa)
}

struct Closer<'a> {
    pattern: &'a Thompson,
    /// The last visit that reached each state.
    visits: Vec<usize>,
    visit: usize,
    work: usize,
}

impl Closer<'_> {
    /// Follows the empty moves, and says whether a run accepts.
    fn close(&mut self, ranks: &Ranks, before: Side, after: Side) -> (Ranks, bool) {
        self.visit += 1;
        let (mut leaving, mut repeating) = (Vec::new(), Vec::new());
        let (apart, mut accepts) =
            self.close_one(ranks[0].clone(), (before, after), Some(&mut leaving), &mut repeating);
        let mut closed = vec![apart];
        let mut pending: VecDeque<Vec<usize>> =
            ranks[1..].iter().cloned().chain([leaving, repeating]).collect();
        self.visit += 1;
        while let Some(rank) = pending.pop_front() {
            let mut repeating = Vec::new();
            let (rank, rank_accepts) = self.close_one(rank, (before, after), None, &mut repeating);
            closed.push(rank);
            if rank_accepts {
                accepts = true;
                break;
            }
            if !repeating.is_empty() {
                pending.push_front(repeating);
            }
        }
        (closed, accepts)
    }

    /// The same for one list. A run that accepts drops the later ones that have met a lazy choice.
    fn close_in_order(&mut self, ranks: &Ranks, before: Side, after: Side) -> (Ranks, bool) {
        self.visit += 1;
        let (count, mut closed, mut accepts) = (self.pattern.roles.len(), Vec::new(), false);
        let mut pending: Vec<usize> = ranks[0].iter().rev().copied().collect();
        while let Some(run) = pending.pop() {
            self.work += 4;
            let (state, has_met_lazy) = (run % count, run >= count);
            if std::mem::replace(&mut self.visits[run], self.visit) == self.visit || accepts && has_met_lazy {
                continue;
            }
            accepts |= self.pattern.nfa.is_accepting(state);
            let targets = self.pattern.nfa.empty_moves(state);
            match self.pattern.roles[state] {
                Role::Anchor(look) if !anchors::holds(look, before, after) => {}
                _ if targets.is_empty() => closed.push(run),
                role => {
                    let offset = if has_met_lazy || role == Role::LazyChoice { count } else { 0 };
                    pending.extend(targets.iter().rev().map(|to| to + offset));
                }
            }
        }
        (vec![closed], accepts)
    }

    fn close_one(
        &mut self,
        mut pending: Vec<usize>,
        (before, after): (Side, Side),
        mut leaving: Option<&mut Vec<usize>>,
        repeating: &mut Vec<usize>,
    ) -> (Vec<usize>, bool) {
        let (mut closed, mut accepts) = (Vec::new(), false);
        while let Some(state) = pending.pop() {
            self.work += 4;
            if std::mem::replace(&mut self.visits[state], self.visit) == self.visit {
                continue;
            }
            accepts |= self.pattern.nfa.is_accepting(state);
            let targets = self.pattern.nfa.empty_moves(state);
            match self.pattern.roles[state] {
                Role::Anchor(look) if !anchors::holds(look, before, after) => {}
                Role::LazyChoice => {
                    leaving.as_deref_mut().unwrap_or(&mut pending).push(targets[0]);
                    repeating.push(targets[1]);
                }
                _ if targets.is_empty() => closed.push(state),
                _ => pending.extend_from_slice(targets),
            }
        }
        closed.sort_unstable();
        (closed, accepts)
    }

    /// Where each letter of one side leads, without empty ranks.
    fn step(&mut self, closed: &Ranks, alphabet: &Alphabet, side: Side) -> Vec<(usize, Ranks)> {
        if side == Side::Edge || !alphabet.sides.contains(&side) {
            return Vec::new();
        }
        let mut targets: Vec<Ranks> = vec![Vec::new(); alphabet.len()];
        let mut last_ranks = vec![0; alphabet.len()];
        self.work += alphabet.len();
        for (rank, states) in closed.iter().enumerate() {
            let (nfa, count) = (&self.pattern.nfa, self.pattern.roles.len());
            let moves = |&run: &usize| {
                nfa.moves(run % count).iter().map(move |&(letter, to)| (letter, to + run - run % count))
            };
            for (letter, to) in states.iter().flat_map(moves) {
                self.work += 4;
                if alphabet.sides[letter] != side {
                    continue;
                }
                let ranks = &mut targets[letter];
                if ranks.is_empty() {
                    ranks.push(Vec::new());
                }
                if std::mem::replace(&mut last_ranks[letter], rank) != rank {
                    ranks.push(Vec::new());
                }
                let last = ranks.len() - 1;
                ranks[last].push(to);
            }
        }
        targets.into_iter().enumerate().filter(|(_, ranks)| !ranks.is_empty()).collect()
    }
}
