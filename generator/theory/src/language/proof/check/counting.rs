//! Checking a comparison of bounded languages, by Parikh's theorem.
//!
//! If all words are in `a* b* a*`, say, each is known by how many letters it has in each of these blocks. A
//! derivation tree gives such counts. So does a pump `A ⇒* u A v`, which can be put any number of times into
//! any tree that holds an `A`. Each tree thus stands for a linear set, all of whose vectors are words. If every
//! rule, applied to such trees, stays within their sets, then there are no other words.

use std::collections::{BTreeMap, BTreeSet};

use super::Relation;
use super::joint::Joint;
use super::semilinear::{Counts, LinearSet, MOST_COUNTS, Semilinear, ZERO, difference, sum};
use crate::grammar::{RuleId, Symbol, Terminal, Variable};
use crate::{Budget, OverBudget, Side};

/// Trees and pumps that make all the words of two bounded languages.
#[derive(Clone, Debug, Default)]
pub struct Counting {
    /// The letter of each block. A letter of a word goes to the first block that it can.
    pub blocks: Vec<Terminal>,
    /// Each comes after its children.
    pub trees: Vec<Tree>,
    /// A tree, and a subtree of the same variable between the same blocks.
    pub pumps: Vec<(usize, usize)>,
    /// The trees whose linear sets suffice.
    pub basis: Vec<usize>,
}

/// A derivation tree.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The rule at its root.
    pub rule: RuleId,
    /// The block that its word starts in.
    pub from: usize,
    /// A tree for each variable of the rule.
    pub children: Vec<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Holds,
    /// Only this side has the word.
    Fails(Vec<Terminal>, Side),
    /// The certificate is faulty, or some word does not fit the blocks.
    Unknown,
}

/// A variable, between the blocks that its word starts and ends in. Past the last block are the words that
/// do not fit, whose letters are not counted.
pub(crate) type Place = (usize, Variable, usize);

#[derive(Clone, Debug)]
pub(crate) struct Measure {
    pub place: Place,
    pub counts: Counts,
    /// The trees under it, at any depth.
    pub subtrees: BTreeSet<usize>,
}

/// What has been verified of a [`Counting`].
pub(crate) struct Ledger<'a> {
    joint: &'a Joint,
    blocks: &'a [Terminal],
    pub measures: Vec<Measure>,
    pub periods: BTreeMap<Place, Vec<Counts>>,
}

impl<'a> Ledger<'a> {
    pub fn new(joint: &'a Joint, blocks: &'a [Terminal]) -> Self {
        Self { joint, blocks, measures: Vec::new(), periods: BTreeMap::new() }
    }

    fn block_of(&self, letter: Terminal, from: usize) -> usize {
        (from..self.blocks.len()).find(|&at| self.blocks[at] == letter).unwrap_or(self.blocks.len())
    }

    /// Nothing if it is no derivation tree.
    pub fn measure(&self, tree: &Tree) -> Option<Measure> {
        let rule = self.joint.grammar.rules().get(tree.rule.index())?;
        let (mut block, mut counts, mut subtrees) = (tree.from, ZERO, BTreeSet::new());
        let mut children = tree.children.iter();
        for &symbol in &rule.right {
            match symbol {
                Symbol::Terminal(letter) => {
                    block = self.block_of(letter, block);
                    counts.get_mut(block).into_iter().for_each(|count| *count += 1);
                }
                Symbol::Variable(variable) => {
                    let &number = children.next()?;
                    let fits = |child: &&Measure| (child.place.0, child.place.1) == (block, variable);
                    let child = self.measures.get(number).filter(fits)?;
                    (block, counts) = (child.place.2, sum(counts, child.counts));
                    subtrees.extend(child.subtrees.iter().copied().chain([number]));
                }
            }
        }
        if block >= self.blocks.len() {
            (counts, subtrees) = (ZERO, BTreeSet::new());
        }
        let is_small = counts.iter().all(|&count| count < 1 << 16);
        is_small.then_some(Measure { place: (tree.from, rule.left, block), counts, subtrees })
    }

    /// What a pump adds to the counts; nothing if it is no pump.
    pub fn period(&self, (outer, inner): (usize, usize)) -> Option<(Place, Counts)> {
        let outer = self.measures.get(outer).filter(|outer| outer.subtrees.contains(&inner))?;
        let inner = Some(&self.measures[inner]).filter(|inner| inner.place == outer.place)?;
        Some((outer.place, difference(outer.counts, inner.counts)?))
    }

    pub fn linear_set(&self, tree: &Measure, budget: &mut Budget) -> Result<LinearSet, OverBudget> {
        budget.spend(20 + 4 * tree.subtrees.len())?;
        let places = tree.subtrees.iter().map(|&under| &self.measures[under].place).chain([&tree.place]);
        let periods = places.filter_map(|place| self.periods.get(place)).flatten().copied().collect();
        LinearSet::new(tree.counts, periods, budget)
    }

    /// Whether the set of one of `others` holds that of a tree.
    pub fn is_covered(
        &self,
        tree: &Measure,
        others: &[usize],
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        let set = self.linear_set(tree, budget)?;
        for other in others.iter().map(|&other| &self.measures[other]).filter(|it| it.place == tree.place) {
            if self.linear_set(other, budget)?.spans(&set, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Every tree of one rule over trees of the basis.
    pub fn successors(&self, basis: &[usize], budget: &mut Budget) -> Result<Vec<Tree>, OverBudget> {
        let mut trees = Vec::new();
        for (number, rule) in self.joint.grammar.rules().iter().enumerate() {
            for from in 0..=self.blocks.len() {
                let mut begun = vec![(from, Vec::new())];
                for &symbol in &rule.right {
                    for (block, children) in std::mem::take(&mut begun) {
                        budget.spend(4 + basis.len())?;
                        begun
                            .extend(symbol.terminal().map(|it| (self.block_of(it, block), children.clone())));
                        for &child in basis {
                            let (start, variable, end) = self.measures[child].place;
                            if start == block && symbol == variable.into() {
                                budget.spend(8)?;
                                begun.push((end, [&children[..], &[child]].concat()));
                            }
                        }
                    }
                }
                trees.extend(begun.into_iter().map(|(_, children)| Tree {
                    rule: RuleId::new(number),
                    from,
                    children,
                }));
            }
        }
        Ok(trees)
    }
}

impl Counting {
    fn ledger<'a>(&'a self, joint: &'a Joint) -> Option<Ledger<'a>> {
        let mut ledger = Ledger::new(joint, &self.blocks);
        for tree in &self.trees {
            ledger.measures.push(ledger.measure(tree)?);
        }
        for &pump in &self.pumps {
            let (place, period) = ledger.period(pump)?;
            ledger.periods.entry(place).or_default().push(period);
        }
        let is_in_range = self.basis.iter().all(|&tree| tree < self.trees.len());
        (is_in_range && (1..=MOST_COUNTS).contains(&self.blocks.len())).then_some(ledger)
    }

    /// The counts of the words of each start; nothing if the certificate does not show what they are.
    pub fn images(
        &self,
        joint: &Joint,
        budget: &mut Budget,
    ) -> Result<Option<[Vec<LinearSet>; 2]>, OverBudget> {
        let Some(ledger) = self.ledger(joint) else { return Ok(None) };
        for tree in ledger.successors(&self.basis, budget)? {
            match ledger.measure(&tree) {
                Some(tree) if ledger.is_covered(&tree, &self.basis, budget)? => {}
                _ => return Ok(None),
            }
        }
        let mut images = [Vec::new(), Vec::new()];
        for (image, start) in images.iter_mut().zip(joint.starts) {
            let trees = self.basis.iter().map(|&tree| &ledger.measures[tree]);
            for tree in trees.filter(|tree| (tree.place.0, tree.place.1) == (0, start)) {
                if tree.place.2 == self.blocks.len() {
                    return Ok(None);
                }
                image.push(ledger.linear_set(tree, budget)?);
            }
        }
        Ok(Some(images))
    }

    pub(crate) fn compare(
        &self,
        joint: &Joint,
        relation: Relation,
        budget: &mut Budget,
    ) -> Result<Verdict, OverBudget> {
        let Some([first, second]) = self.images(joint, budget)? else { return Ok(Verdict::Unknown) };
        let size = self.blocks.len();
        let sets = [Semilinear::new(&first, size, budget)?, Semilinear::new(&second, size, budget)?];
        for &(side, [ours, theirs]) in relation.inclusions() {
            if let Some(counts) = sets[ours].vector_outside(&sets[theirs], budget)? {
                let runs = self.blocks.iter().zip(counts).map(|(&letter, count)| vec![letter; count]);
                return Ok(Verdict::Fails(runs.flatten().collect(), side));
            }
        }
        Ok(Verdict::Holds)
    }
}
