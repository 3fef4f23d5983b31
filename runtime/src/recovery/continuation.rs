//! The shortest way to end a text that has been read in part.
//!
//! For each state we tabulate its exits: the reductions by which it can come to be popped, each with
//! the fewest tokens that lead there. They do not depend on what lies below the state, so a shortest
//! path through the exits, down a stack, is a shortest continuation. Look-ahead is ignored, which
//! matters only where precedence forbids a move; callers check what they get.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::driver::stack::{Fork, Stack};
use crate::driver::tables::{Action, Reduction, State, Tables};

/// A grammar's shortest words can be exponentially long. Those past this length are not tried.
const LONGEST_WORD: u32 = 1000;

/// Some tokens. Of a single token `id` is the kind, and of more an index into [`Exits::halves`].
#[derive(Clone, Copy, Default)]
struct Word {
    length: u32,
    id: u32,
}

#[derive(Clone, Copy)]
struct Exit {
    /// `None` accepts the input.
    reduction: Option<Reduction>,
    /// How many states leave, from this one down.
    pop: usize,
    word: Word,
}

pub(super) struct Exits {
    by_state: Vec<Vec<Exit>>,
    halves: Vec<(Word, Word)>,
}

/// A state on some of a fork's, with its height. `None` is where the input has been accepted.
type Place = Option<(usize, State)>;

#[derive(Clone, Copy)]
struct Route {
    to: Place,
    distance: usize,
    /// The last step: where it starts, and its tokens.
    from: Place,
    word: Word,
}

/// The shortest known route to each place.
struct Routes {
    top: usize,
    /// Those to `None`, then those to each height from the top down, of which there are few.
    rows: Vec<Vec<Route>>,
    count: usize,
}

impl Routes {
    /// The route to a place; if there was none, it is endless.
    fn to(&mut self, place: Place) -> &mut Route {
        let depth = place.map_or(0, |(height, _)| self.top + 1 - height);
        while self.rows.len() <= depth {
            self.rows.push(Vec::with_capacity(1));
        }
        let row = &mut self.rows[depth];
        let at = row.iter().position(|route| route.to == place).unwrap_or(row.len());
        if at == row.len() {
            row.push(Route { to: place, distance: usize::MAX, from: None, word: Word::default() });
            self.count += 1;
        }
        &mut row[at]
    }
}

impl Exits {
    pub fn new(tables: &Tables) -> Self {
        let mut exits = Self { by_state: vec![Vec::new(); tables.state_count()], halves: Vec::new() };
        // For each state, those that one move puts on it.
        let mut pushes = vec![Vec::new(); tables.state_count()];
        for (index, pushes) in pushes.iter_mut().enumerate() {
            let state = State::numbered(index);
            for kind in 0..=tables.end {
                let word = Word::default();
                match tables.action(state, kind) {
                    Action::Shift(next) => pushes.push((next, Word { length: 1, id: kind.into() })),
                    Action::Reduce(reduction) if reduction.pop() == 0 => {
                        pushes.push((tables.goto(state, reduction), word))
                    }
                    Action::Reduce(reduction) => {
                        _ = exits.offer(index, Some(reduction), reduction.pop(), word, word)
                    }
                    Action::Accept => _ = exits.offer(index, None, 1, word, word),
                    Action::Reject => {}
                }
            }
            pushes.dedup_by_key(|&mut (next, word)| (next, word.length));
        }
        let mut shortest = vec![(0, 0); tables.state_count()];
        let (mut visit, mut has_changed) = (0, true);
        while core::mem::take(&mut has_changed) {
            for (index, pushes) in pushes.iter().enumerate().rev() {
                visit += 1;
                has_changed |= exits.extend(tables, index, pushes, &mut shortest, visit);
            }
        }
        exits
    }

    /// Gives a state the exits of the states that can lie on it, and says whether any was better.
    /// `shortest` has, for each of those, the visit that last reached it and by how many tokens.
    fn extend(
        &mut self,
        tables: &Tables,
        index: usize,
        pushes: &[(State, Word)],
        shortest: &mut [(usize, u32)],
        visit: usize,
    ) -> bool {
        let mut has_changed = false;
        let mut waiting: Vec<_> =
            pushes.iter().rev().map(|&(above, word)| (above, word, Word::default())).collect();
        while let Some((above, first, second)) = waiting.pop() {
            let (known, length) = (&mut shortest[above.index()], first.length + second.length);
            if known.0 == visit && known.1 <= length || length > LONGEST_WORD {
                continue;
            }
            *known = (visit, length);
            let word = self.join(first, second);
            for at in 0..self.by_state[above.index()].len() {
                let exit = self.by_state[above.index()][at];
                match exit.reduction {
                    Some(reduction) if exit.pop == 1 => {
                        waiting.push((tables.goto(State::numbered(index), reduction), word, exit.word));
                    }
                    Some(_) => {
                        has_changed |= self.offer(index, exit.reduction, exit.pop - 1, word, exit.word)
                    }
                    None => has_changed |= self.offer(index, None, 1, word, exit.word),
                }
            }
        }
        has_changed
    }

    fn offer(
        &mut self,
        index: usize,
        reduction: Option<Reduction>,
        pop: usize,
        first: Word,
        second: Word,
    ) -> bool {
        let destination = reduction.map(Reduction::destination);
        let is_same =
            |exit: &Exit| exit.pop == pop && exit.reduction.map(Reduction::destination) == destination;
        let known = self.by_state[index].iter().position(is_same);
        if first.length + second.length
            >= known.map_or(LONGEST_WORD, |at| self.by_state[index][at].word.length)
        {
            return false;
        }
        let exit = Exit { reduction, pop, word: self.join(first, second) };
        match known {
            Some(at) => self.by_state[index][at] = exit,
            None => self.by_state[index].push(exit),
        }
        true
    }

    fn join(&mut self, first: Word, second: Word) -> Word {
        if first.length == 0 || second.length == 0 {
            return if first.length == 0 { second } else { first };
        }
        self.halves.push((first, second));
        Word { length: first.length + second.length, id: self.halves.len() as u32 - 1 }
    }

    /// The fewest tokens after which the fork accepts, by Dijkstra's algorithm over places.
    /// Past `most_places`, the tokens that lead to the lowest one.
    pub fn continuation(&self, stack: &Stack, fork: &Fork, most_places: usize) -> Vec<u16> {
        let start = (fork.height() - 1, stack.state(fork, fork.height() - 1));
        let mut routes = Routes { top: start.0, rows: Vec::new(), count: 0 };
        routes.to(Some(start)).distance = 0;
        let mut queue = BinaryHeap::new();
        queue.push(Reverse((0, Some(start))));
        let mut goal = Some(start);
        while let Some(Reverse((distance, place))) = queue.pop().filter(|_| routes.count <= most_places) {
            goal = goal.min(place);
            let Some((height, state)) = place else { break };
            for exit in &self.by_state[state.index()] {
                let next = match (exit.reduction, height.checked_sub(exit.pop)) {
                    (None, _) => None,
                    (Some(_), None) => continue,
                    (Some(reduction), Some(below)) => {
                        Some((below + 1, stack.tables.goto(stack.state(fork, below), reduction)))
                    }
                };
                let distance = distance + exit.word.length as usize;
                let route = routes.to(next);
                if distance < route.distance {
                    *route = Route { to: next, distance, from: place, word: exit.word };
                    queue.push(Reverse((distance, next)));
                }
            }
        }
        let mut words = Vec::new();
        while goal != Some(start) {
            let route = routes.to(goal);
            words.push(route.word);
            goal = route.from;
        }
        self.spell(words)
    }

    /// The tokens of some words, of which the last comes first.
    fn spell(&self, mut words: Vec<Word>) -> Vec<u16> {
        let mut kinds = Vec::new();
        while let Some(word) = words.pop() {
            match word.length {
                0 => {}
                1 => kinds.push(word.id as u16),
                _ => {
                    let (first, second) = self.halves[word.id as usize];
                    words.extend([second, first]);
                }
            }
        }
        kinds
    }
}
