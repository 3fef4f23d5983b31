//! Hopcroft's minimisation, on partial automata.
//!
//! States start in one block for each label. A block splits another when a letter leads into it from
//! only some of the other's states. Of the two halves only the smaller need split others in its turn,
//! so each state does so a logarithmic number of times.

use std::collections::BTreeMap;

use super::Dfa;

/// The smallest partial automaton that gives each word the same label.
///
/// States are numbered breadth first, by letter, so equal languages give equal automata. For the
/// minimal complete automaton, follow with [`Dfa::completed`].
pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = Incoming::new(dfa);
    let live = incoming.live_states(dfa);
    let mut by_label: BTreeMap<Option<u32>, Vec<usize>> = BTreeMap::new();
    for state in (0..dfa.state_count()).filter(|&state| live[state]) {
        by_label.entry(dfa.label(state)).or_default().push(state);
    }
    let mut partition = Partition::new(dfa.state_count(), by_label.into_values());
    let mut sources: Vec<Vec<u32>> = vec![Vec::new(); dfa.letter_count()];
    let (mut letters, mut last) = (Vec::new(), Vec::new());
    // A new block is always the smaller half and comes last, so the blocks are their own work list.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        for &state in partition.members(splitter) {
            for &(letter, from) in incoming.of(state as usize) {
                let sources = &mut sources[letter as usize];
                if sources.is_empty() {
                    letters.push(letter as usize);
                }
                sources.push(from);
            }
        }
        last.clear();
        for letter in letters.drain(..) {
            if sources[letter] != last {
                std::mem::swap(&mut last, &mut sources[letter]);
                partition.split(&last);
            }
            sources[letter].clear();
        }
        splitter += 1;
    }
    quotient(dfa, &partition, &live)
}

/// The moves into each state, as (letter, source), end to end in one array.
struct Incoming {
    moves: Vec<(u32, u32)>,
    starts: Vec<usize>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        // Each state's count becomes the end of its stretch, then falls to its start as that is filled.
        let mut starts = vec![0; dfa.state_count() + 1];
        for from in 0..dfa.state_count() {
            dfa.each_move(from, &mut |_, to| starts[to] += 1);
        }
        for state in 0..dfa.state_count() {
            starts[state + 1] += starts[state];
        }
        let mut moves = vec![(0, 0); starts[dfa.state_count()]];
        for from in 0..dfa.state_count() {
            dfa.each_move(from, &mut |letter, to| {
                starts[to] -= 1;
                moves[starts[to]] = (letter as u32, from as u32);
            });
        }
        Self { moves, starts }
    }

    fn of(&self, state: usize) -> &[(u32, u32)] {
        &self.moves[self.starts[state]..self.starts[state + 1]]
    }

    /// Marks the states from which some word is accepted.
    fn live_states(&self, dfa: &Dfa) -> Vec<bool> {
        let mut live: Vec<bool> = (0..dfa.state_count()).map(|state| dfa.is_accepting(state)).collect();
        let mut pending: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = pending.pop() {
            for &(_, from) in self.of(state) {
                if !std::mem::replace(&mut live[from as usize], true) {
                    pending.push(from as usize);
                }
            }
        }
        live
    }
}

fn quotient(dfa: &Dfa, partition: &Partition, live: &[bool]) -> Dfa {
    let mut minimal = Dfa::new(dfa.letter_count());
    if !live[0] {
        return minimal;
    }
    let mut numbers = vec![None; partition.blocks.len()];
    numbers[partition.places[0].block as usize] = Some(0);
    let mut representatives = vec![0];
    let mut state = 0;
    while let Some(&old) = representatives.get(state) {
        minimal.set_label(state, dfa.label(old));
        dfa.each_move(old, &mut |letter, to| {
            if live[to] {
                let next = *numbers[partition.places[to].block as usize].get_or_insert_with(|| {
                    representatives.push(to);
                    minimal.add_state()
                });
                minimal.set_move(state, letter, next);
            }
        });
        state += 1;
    }
    minimal
}

/// Blocks of states, each a stretch of one array, so that splitting costs only the states named.
struct Partition {
    states: Vec<u32>,
    /// By state.
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks of the states that the split under way has named.
    touched: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    position: u32,
    block: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    end: u32,
    /// How many of its first states the split under way has named.
    marked: u32,
}

impl Partition {
    fn new(state_count: usize, groups: impl Iterator<Item = Vec<usize>>) -> Self {
        let mut places = vec![Place::default(); state_count];
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        for group in groups {
            let start = states.len() as u32;
            for state in group {
                places[state] = Place { position: states.len() as u32, block: blocks.len() as u32 };
                states.push(state as u32);
            }
            blocks.push(Block { start, end: states.len() as u32, marked: 0 });
        }
        Self { states, places, blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// Separates these distinct states from the others of their blocks.
    fn split(&mut self, named: &[u32]) {
        for &state in named {
            let place = self.places[state as usize];
            let block = &mut self.blocks[place.block as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(place.block);
            }
            let front = block.start + block.marked;
            block.marked += 1;
            self.places[self.states[front as usize] as usize].position = place.position;
            self.places[state as usize].position = front;
            self.states.swap(place.position as usize, front as usize);
        }
        while let Some(number) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[number as usize];
            let middle = start + marked;
            let (front, back) =
                (Block { start, end: middle, marked: 0 }, Block { start: middle, end, marked: 0 });
            let (smaller, larger) = if marked <= end - middle { (front, back) } else { (back, front) };
            self.blocks[number as usize] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.places[state as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(smaller);
            }
        }
    }
}
