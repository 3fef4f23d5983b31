//! Homomorphisms of terms, and the images and inverse images of recognisable languages.

use std::collections::HashMap;

use super::tuples::each_tuple;
use super::{Label, RankedAlphabet, State, Term, TreeAutomaton, TreeError};
use crate::Budget;

/// Replaces each symbol by a term in which parameters stand for the images of its children.
#[derive(Clone, Debug, Default)]
pub struct TermHomomorphism {
    domain: RankedAlphabet,
    images: Vec<Image>,
}

#[derive(Clone, Debug)]
struct Image {
    parameters: Vec<String>,
    term: Term,
}

impl Image {
    /// Evaluates the image, given a value for each parameter and the meaning of each symbol.
    fn evaluate<T: Clone>(
        &self,
        arguments: &[T],
        mut apply: impl FnMut(&str, Vec<T>) -> Result<T, TreeError>,
    ) -> Result<T, TreeError> {
        self.term.try_fold(|name, children| {
            match self.parameters.iter().position(|parameter| parameter == name) {
                Some(at) if children.is_empty() => Ok(arguments[at].clone()),
                _ => apply(name, children),
            }
        })
    }

    fn is_linear(&self) -> bool {
        let leaves = || (0..self.term.size()).filter(|&node| self.term.children(node).len() == 0);
        self.parameters
            .iter()
            .all(|parameter| leaves().filter(|&node| self.term.name(node) == parameter).count() < 2)
    }

    fn add_symbols_to(&self, alphabet: &mut RankedAlphabet) -> Result<(), TreeError> {
        self.evaluate(&vec![(); self.parameters.len()], |name, children| {
            alphabet.add(name, children.len()).map(drop)
        })
    }
}

impl TermHomomorphism {
    /// The homomorphism that lists no symbol.
    pub fn new() -> Self {
        Self::default()
    }

    /// Maps `name(parameters…)` to `image`, in place of any earlier image.
    pub fn insert(&mut self, name: &str, parameters: Vec<String>, image: Term) -> Result<(), TreeError> {
        let label = self.domain.add(name, parameters.len())?;
        let image = Image { parameters, term: image };
        match self.images.get_mut(label.index()) {
            Some(earlier) => *earlier = image,
            None => self.images.push(image),
        }
        Ok(())
    }

    /// The symbols that are listed.
    pub fn domain(&self) -> &RankedAlphabet {
        &self.domain
    }

    fn image_of(&self, name: &str, arity: usize) -> Result<Option<&Image>, TreeError> {
        match self.domain.find(name) {
            Some(label) if self.domain.arity(label) != arity => {
                Err(TreeError::TwoArities { name: name.into(), arities: [arity, self.domain.arity(label)] })
            }
            label => Ok(label.map(|label| &self.images[label.index()])),
        }
    }

    /// The image of a term. Symbols that are not listed stay.
    pub fn apply(&self, term: &Term, budget: &mut Budget) -> Result<Term, TreeError> {
        let mut build = |name: &str, children: Vec<Term>| {
            budget.spend(1 + children.iter().map(Term::size).sum::<usize>())?;
            Ok(Term::new(name, children))
        };
        term.try_fold(|name, children| match self.image_of(name, children.len())? {
            Some(image) => image.evaluate(&children, &mut build),
            None => build(name, children),
        })
    }
}

impl TreeAutomaton {
    /// The images of the accepted terms under a linear homomorphism. Symbols that are not listed stay.
    ///
    /// Each transition becomes a small automaton that reads its symbol's image.
    pub fn image(&self, homomorphism: &TermHomomorphism, budget: &mut Budget) -> Result<Self, TreeError> {
        // An image may drop a child, and with it the proof that some term reaches the child's state.
        let useful = self.trimmed();
        let mut alphabet = RankedAlphabet::new();
        let mut images = Vec::new();
        for label in self.alphabet.labels() {
            let (name, arity) = (self.alphabet.name(label), self.alphabet.arity(label));
            let image = homomorphism.image_of(name, arity)?;
            match image {
                Some(image) if !image.is_linear() => return Err(TreeError::NotLinear(name.into())),
                Some(image) => image.add_symbols_to(&mut alphabet)?,
                None => drop(alphabet.add(name, arity)?),
            }
            images.push(image);
        }
        let mut result = useful.without_rules().over(alphabet);
        result.empty_rules.clone_from(&useful.empty_rules);
        let label_of = |result: &Self, name: &str| result.alphabet.find(name).expect("it was added above");
        let mut inner: HashMap<(Label, Vec<State>), State> = HashMap::new();
        for way in &useful.transitions {
            let Some(image) = images[way.label.index()] else {
                let label = label_of(&result, self.alphabet.name(way.label));
                result.add_transition(label, way.children.clone(), way.target);
                continue;
            };
            budget.spend(8 * image.term.size())?;
            let root = image.evaluate(&way.children, |name, children| {
                Ok(*inner.entry((label_of(&result, name), children)).or_insert_with_key(
                    |(label, children)| {
                        let state = result.add_numbered_state();
                        result.add_transition(*label, children.clone(), state);
                        state
                    },
                ))
            })?;
            result.add_empty_rule(root, way.target);
        }
        Ok(result.without_empty_rules(budget)?.trimmed())
    }

    /// The terms over the listed symbols whose image is accepted, for any homomorphism.
    ///
    /// The automaton is made deterministic, so that the copies of a child all take one state.
    pub fn inverse_image(
        &self,
        homomorphism: &TermHomomorphism,
        budget: &mut Budget,
    ) -> Result<Self, TreeError> {
        let mut known = self.alphabet.clone();
        homomorphism.images.iter().try_for_each(|image| image.add_symbols_to(&mut known))?;
        let source =
            if self.is_deterministic() { self.clone() } else { self.determinized(budget)?.automaton };
        let table: HashMap<(&str, &[State]), State> = source
            .transitions
            .iter()
            .map(|way| ((source.alphabet.name(way.label), &way.children[..]), way.target))
            .collect();
        let mut result = source.without_rules().over(homomorphism.domain.clone());
        let sink = result.add_state("sink");
        for (label, image) in homomorphism.domain.labels().zip(&homomorphism.images) {
            each_tuple(&vec![0..result.state_count(); image.parameters.len()], &mut |tuple| {
                let children: Vec<State> = tuple.iter().map(|&child| State::new(child)).collect();
                let step = |name: &str, children: Vec<State>| {
                    Ok(*table.get(&(name, &children[..])).unwrap_or(&sink))
                };
                let target = image.evaluate(&children, step).expect("a step cannot fail");
                result.add_transition(label, children, target);
                budget.spend(4 + tuple.len() + image.term.size())
            })?;
        }
        Ok(result.trimmed())
    }
}
