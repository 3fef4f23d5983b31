//! Deciding whether two sequences of variables have the same language, in polynomial time.
//!
//! If `A α ≡ B β` and the shortest word of B is no longer than that of A, then `A ≡ B γ`, where γ is
//! what is left of A after that word. This is Korenjak and Hopcroft's step. Here each variable is split
//! at most once: both sides of a claim are spelled out by the splits so far, and their first difference
//! gives the next. A split brings one claim for each terminal. If all claims hold, the splits prove one
//! another, by induction on the length of words; if one fails, so does the first.

use super::grammar::SimpleGrammar;
use super::straight_line::{Mismatch, Node, Program};
use crate::grammar::{Terminal, Variable};
use crate::{Budget, Natural, OverBudget};

/// That two sequences have the same language.
pub(super) struct Claim {
    pub(super) sides: [Vec<Variable>; 2],
    /// The split whose two sides these are left of, after the terminal.
    #[cfg_attr(not(feature = "course"), expect(dead_code))]
    pub(super) origin: Option<(usize, Terminal)>,
}

/// `variable ≡ parts`, which a claim needs once `offset` letters of its shortest word have been read.
#[cfg_attr(not(feature = "course"), expect(dead_code))]
pub(super) struct Split {
    pub(super) variable: Variable,
    pub(super) parts: Vec<Variable>,
    pub(super) claim: usize,
    pub(super) offset: Natural,
}

#[cfg_attr(not(feature = "course"), expect(dead_code))]
pub(super) enum Refutation {
    /// The shortest words of this claim's sides differ in length.
    Lengths(usize),
    /// Only one side of this split can start with the terminal.
    Start(usize, Terminal),
}

pub(super) struct Decomposition<'a> {
    pub(super) grammar: &'a SimpleGrammar,
    /// A node for each variable: a leaf until it is split.
    program: Program,
    pub(super) claims: Vec<Claim>,
    pub(super) splits: Vec<Split>,
}

impl<'a> Decomposition<'a> {
    pub(super) fn new(grammar: &'a SimpleGrammar) -> Self {
        let program =
            Program { nodes: vec![Node::Leaf; grammar.lengths.len()], lengths: grammar.lengths.clone() };
        Self { grammar, program, claims: Vec::new(), splits: Vec::new() }
    }

    /// Tries to prove the two sequences equivalent, forgetting any earlier attempt.
    pub(super) fn refute(
        &mut self,
        sides: [&[Variable]; 2],
        budget: &mut Budget,
    ) -> Result<Option<Refutation>, OverBudget> {
        for split in self.splits.drain(..) {
            self.program.nodes[split.variable.index()] = Node::Leaf;
        }
        self.claims = vec![Claim { sides: sides.map(<[_]>::to_vec), origin: None }];
        let mut at = 0;
        while let Some(Claim { sides: [first, second], .. }) = self.claims.get(at) {
            if self.grammar.length(first) != self.grammar.length(second) {
                return Ok(Some(Refutation::Lengths(at)));
            }
            match self.program.first_mismatch([&numbers(first), &numbers(second)], budget)? {
                None => at += 1,
                Some(mismatch) => {
                    if let Some(terminal) = self.split(at, mismatch, budget)? {
                        return Ok(Some(Refutation::Start(self.splits.len() - 1, terminal)));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Splits the longer of two variables that meet. Gives a terminal that only one of them starts with.
    fn split(
        &mut self,
        claim: usize,
        mismatch: Mismatch,
        budget: &mut Budget,
    ) -> Result<Option<Terminal>, OverBudget> {
        let grammar = self.grammar;
        let mut leaves = mismatch.leaves;
        leaves.sort_by_key(|&leaf| (&grammar.lengths[leaf], leaf));
        let [short, long] = leaves.map(Variable::new);
        let rest = grammar.quotient(long, short, budget)?;
        let parts = [&[short], &rest[..]].concat();
        self.program.nodes[long.index()] = Node::Sequence(numbers(&parts));
        self.splits.push(Split { variable: long, parts, claim, offset: mismatch.offset });
        for (terminal, tail) in &grammar.branches[long.index()] {
            let Some(other) = grammar.tail(short, *terminal) else { return Ok(Some(*terminal)) };
            budget.spend(1 + tail.len() + other.len() + rest.len())?;
            let origin = Some((self.splits.len() - 1, *terminal));
            self.claims.push(Claim { sides: [tail.clone(), [other, &rest].concat()], origin });
        }
        let mut terminals = grammar.branches[short.index()].iter().map(|&(terminal, _)| terminal);
        Ok(terminals.find(|&terminal| grammar.tail(long, terminal).is_none()))
    }
}

fn numbers(sequence: &[Variable]) -> Vec<usize> {
    sequence.iter().map(|variable| variable.index()).collect()
}
