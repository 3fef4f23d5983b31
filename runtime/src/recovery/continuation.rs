//! The shortest way to end a text that has been read in part.
//!
//! For each state that is needed we find its exits: the reductions by which it can come to be popped, each with
//! the fewest tokens that lead there. They do not depend on what lies below the state, so a shortest
//! path through the exits, down a stack, is a shortest continuation. Look-ahead is ignored, which
//! matters only where precedence forbids a move; callers check what they get.

use alloc::collections::{BinaryHeap, VecDeque};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::driver::stack::{Fork, Stack};
use crate::driver::tables::{Action, Reduction, State, Tables};

/// A grammar's shortest words can be exponentially long. Those past this length are not tried.
const LONGEST_WORD: usize = 1000;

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

/// What some tokens do to a state.
#[derive(Clone, Copy)]
enum Effect {
    /// They put this one on it.
    Cover(State),
    /// As in an [`Exit`].
    Exit(Option<Reduction>, usize),
}

/// What is known of a state.
#[derive(Clone, Default)]
struct Row {
    is_started: bool,
    exits: Vec<Exit>,
    /// The states that can lie on it, in order.
    above: Vec<State>,
    /// Those that it can lie on, with the tokens that put it there.
    below: Vec<(State, Word)>,
}

/// Effects are settled shortest first, as in Knuth's generalisation of Dijkstra's algorithm, so each is settled once.
pub(super) struct Exits {
    tables: &'static Tables,
    by_state: Vec<Row>,
    halves: Vec<(Word, Word)>,
    /// By length, the effects that are not settled, each with its state and the halves of its word.
    waiting: Vec<VecDeque<(State, Effect, [Word; 2])>>,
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
    pub fn new(tables: &'static Tables) -> Self {
        let by_state = vec![Row::default(); tables.state_count()];
        Self { tables, by_state, halves: Vec::new(), waiting: Vec::new() }
    }

    fn of(&mut self, state: State) -> &[Exit] {
        self.start(state);
        while let Some((state, effect, [first, second])) =
            self.waiting.iter_mut().find_map(VecDeque::pop_front)
        {
            if !self.is_settled(state, effect) {
                let word = self.join(first, second);
                self.settle(state, effect, word);
            }
        }
        &self.by_state[state.index()].exits
    }

    /// Offers the effects of a state's own moves, the first time that it is met.
    fn start(&mut self, state: State) {
        if core::mem::replace(&mut self.by_state[state.index()].is_started, true) {
            return;
        }
        let (tables, mut last_reduction) = (self.tables, None);
        for kind in 0..=tables.end {
            let (effect, length) = match tables.action(state, kind) {
                Action::Shift(next) => (Effect::Cover(next), 1),
                Action::Reduce(reduction) => {
                    let number = tables.number_of(reduction);
                    match reduction.pop() {
                        _ if last_reduction.replace(number) == Some(number) => continue,
                        0 => (Effect::Cover(tables.goto(state, reduction)), 0),
                        pop => (Effect::Exit(Some(reduction), pop), 0),
                    }
                }
                Action::Accept => (Effect::Exit(None, 1), 0),
                Action::Reject => continue,
            };
            self.offer(state, effect, [Word { length, id: kind.into() }, Word::default()]);
        }
    }

    fn offer(&mut self, state: State, effect: Effect, halves: [Word; 2]) {
        let length = (halves[0].length + halves[1].length) as usize;
        if length < LONGEST_WORD && !self.is_settled(state, effect) {
            if self.waiting.len() <= length {
                self.waiting.resize_with(length + 1, VecDeque::new);
            }
            self.waiting[length].push_back((state, effect, halves));
        }
    }

    fn is_settled(&self, state: State, effect: Effect) -> bool {
        let row = &self.by_state[state.index()];
        match effect {
            Effect::Cover(above) => row.above.binary_search(&above).is_ok(),
            Effect::Exit(reduction, pop) => {
                let destination = reduction.map(Reduction::destination);
                row.exits
                    .iter()
                    .any(|exit| exit.pop == pop && exit.reduction.map(Reduction::destination) == destination)
            }
        }
    }

    fn settle(&mut self, state: State, effect: Effect, word: Word) {
        let row = &mut self.by_state[state.index()];
        match effect {
            Effect::Cover(above) => {
                row.above.insert(row.above.partition_point(|&other| other < above), above);
                self.start(above);
                self.by_state[above.index()].below.push((state, word));
                for at in 0..self.by_state[above.index()].exits.len() {
                    self.uncover((state, word), self.by_state[above.index()].exits[at]);
                }
            }
            Effect::Exit(reduction, pop) => {
                let exit = Exit { reduction, pop, word };
                row.exits.push(exit);
                for at in 0..row.below.len() {
                    self.uncover(self.by_state[state.index()].below[at], exit);
                }
            }
        }
    }

    /// Offers what it does to a state if a word covers it, and the one above then takes an exit.
    fn uncover(&mut self, (state, word): (State, Word), exit: Exit) {
        let effect = match exit.reduction {
            Some(reduction) if exit.pop == 1 => Effect::Cover(self.tables.goto(state, reduction)),
            Some(_) => Effect::Exit(exit.reduction, exit.pop - 1),
            None => Effect::Exit(None, 1),
        };
        self.offer(state, effect, [word, exit.word]);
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
    pub fn continuation(&mut self, stack: &Stack, fork: &Fork, most_places: usize) -> Vec<u16> {
        let start = (fork.height() - 1, stack.state(fork, fork.height() - 1));
        let mut routes = Routes { top: start.0, rows: Vec::new(), count: 0 };
        routes.to(Some(start)).distance = 0;
        let mut queue = BinaryHeap::new();
        queue.push(Reverse((0, Some(start))));
        let mut goal = Some(start);
        while let Some(Reverse((distance, place))) = queue.pop().filter(|_| routes.count <= most_places) {
            goal = goal.min(place);
            let Some((height, state)) = place else { break };
            for exit in self.of(state) {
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
