//! Morphisms, inverse morphisms and substitutions of regular languages.

use std::collections::HashMap;

use crate::regular::{Automaton, Nfa};
use crate::{Budget, OverBudget};

impl Automaton {
    /// The automaton of a finite language: a path for each word.
    pub fn from_words(words: &[Vec<String>]) -> Self {
        let letters = words.concat();
        let (mut nfa, mut next_letter) = (Nfa::new(letters.len()), 0..);
        let start = nfa.add_state();
        nfa.add_start(start);
        for word in words {
            let end = next_letter.by_ref().take(word.len()).fold(start, |from, letter| {
                let to = nfa.add_state();
                nfa.add_move(from, letter, to);
                to
            });
            nfa.set_accepting(end);
        }
        Self::new(letters, nfa)
    }

    /// The image by a morphism: a move on `x` becomes a path that reads the image of `x`.
    ///
    /// A letter with no image stands for itself. Each new state costs one unit.
    pub fn image(&self, images: &[(String, Vec<String>)], budget: &mut Budget) -> Result<Self, OverBudget> {
        let given: HashMap<&String, &[String]> =
            images.iter().map(|(letter, image)| (letter, &image[..])).collect();
        let image = |letter| given.get(letter).copied().unwrap_or(std::slice::from_ref(letter));
        // The images lie end to end as the new alphabet; equal letters merge once it is named.
        let (mut letters, mut stretches) = (Vec::new(), Vec::new());
        for word in self.letters().iter().map(image) {
            stretches.push(letters.len()..letters.len() + word.len());
            letters.extend_from_slice(word);
        }
        let mut nfa = self.bare_states(letters.len());
        for (mut from, letter, to) in self.moves() {
            let mut word = letter.map_or(0..0, |letter| stretches[letter].clone());
            let last = word.next_back();
            budget.spend(word.len())?;
            for letter in word {
                let next = nfa.add_state();
                nfa.add_move(from, letter, next);
                from = next;
            }
            nfa.add(from, last, to);
        }
        Ok(Self::named_in_part(letters, nfa, self.state_names()))
    }

    /// The words over the morphism's letters whose images are accepted: a move on `x` leads wherever
    /// the image of `x` did. Each state passed on the way costs one unit.
    pub fn inverse_image(
        &self,
        images: &[(String, Vec<String>)],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut nfa = self.bare_states(images.len());
        let mut seen = vec![false; self.states().len()];
        for from in self.states() {
            self.nfa().empty_moves(from).iter().for_each(|&to| nfa.add_empty_move(from, to));
            for (letter, (_, image)) in images.iter().enumerate() {
                let mut reached = vec![from];
                for name in image {
                    reached = self.step(&reached, self.letter(name), &mut seen);
                    budget.spend(1 + reached.len())?;
                }
                budget.spend(4 * reached.len())?;
                reached.into_iter().for_each(|to| nfa.add_move(from, letter, to));
            }
        }
        Ok(self.with_nfa(images.iter().map(|(letter, _)| letter.clone()).collect(), nfa))
    }

    /// The words got by replacing each letter with a word of its language: a move on `x` becomes a copy
    /// of the automaton of `x`. A letter with no language stands for itself. Each new state costs one unit.
    pub fn substitution(&self, images: &[(String, Self)], budget: &mut Budget) -> Result<Self, OverBudget> {
        let given: HashMap<&String, &Self> = images.iter().map(|(letter, image)| (letter, image)).collect();
        let letters_of =
            |letter| given.get(letter).map_or(std::slice::from_ref(letter), |image| image.letters());
        let alphabet = Self::from_words(&[self.letters().iter().flat_map(letters_of).cloned().collect()]);
        let widened = |letter| given.get(letter).map(|image| image.with_letters(alphabet.letters()));
        let copies: Vec<Option<Self>> = self.letters().iter().map(widened).collect();
        let mut nfa = self.bare_states(alphabet.letters().len());
        for (from, letter, to) in self.moves() {
            let Some(copy) = letter.and_then(|letter| copies[letter].as_ref()) else {
                nfa.add(from, letter.and_then(|letter| alphabet.letter(&self.letters()[letter])), to);
                continue;
            };
            budget.spend(copy.states().map(|state| 1 + copy.nfa().moves(state).len() / 8).sum())?;
            let offset = nfa.append(copy.nfa());
            copy.nfa().starts().iter().for_each(|start| nfa.add_empty_move(from, start + offset));
            for end in copy.accepting_states() {
                nfa.set_label(end + offset, None);
                nfa.add_empty_move(end + offset, to);
            }
        }
        Ok(Self::named_in_part(alphabet.letters().to_vec(), nfa, self.state_names()))
    }
}
