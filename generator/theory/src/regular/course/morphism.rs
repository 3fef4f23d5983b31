//! Morphisms of deterministic automata: maps of states that keep the start, the moves and acceptance.
//!
//! There is at most one from the reachable part of an automaton, as the state that a word leads to must
//! go to the state that the same word leads to.

use crate::regular::Dfa;

/// Why there is no morphism.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoMorphism {
    /// Only one of the two accepts this word.
    Differ(Vec<usize>),
    /// These words lead to one state of the first automaton, but not of the second.
    Split(Vec<usize>, Vec<usize>),
}

/// The image of each reachable state of one automaton in another, over the same letters.
///
/// Both are [completed](Dfa::completed) first.
pub fn morphism(from: &Dfa, to: &Dfa) -> Result<Vec<Option<usize>>, NoMorphism> {
    let (from, to) = (from.completed(), to.completed());
    let word_to = |state| from.shortest_word_to(0, &|reached| reached == state).unwrap_or_default();
    let mut images = vec![None; from.state_count()];
    images[0] = Some(0);
    let mut pending = std::collections::VecDeque::from([(0, 0)]);
    while let Some((state, image)) = pending.pop_front() {
        if from.is_accepting(state) != to.is_accepting(image) {
            return Err(NoMorphism::Differ(word_to(state)));
        }
        for ((letter, next), (_, next_image)) in from.moves(state).into_iter().zip(to.moves(image)) {
            match images[next].replace(next_image) {
                None => pending.push_back((next, next_image)),
                Some(known) if known == next_image => {}
                Some(_) => {
                    return Err(NoMorphism::Split(word_to(next), [word_to(state), vec![letter]].concat()));
                }
            }
        }
    }
    Ok(images)
}
