//! A word that tells two sequences apart, however long it is.
//!
//! A *probe* is a list of moves: read a terminal, or skip along the shortest word. It *separates* two
//! sequences if only one can follow it, or if their shortest words come to differ in length. The failed
//! claim has a probe of one move at most, which is carried back from split to claim up to the first.

use std::collections::HashMap;

use super::SimpleGrammar;
use super::decomposition::{Decomposition, Refutation};
use super::straight_line::{Node, Program};
use crate::grammar::{Symbol, Terminal, Variable};
use crate::{Budget, Natural, OverBudget, Side};

/// A word that only one side has.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The side that has it.
    pub side: Side,
    /// The word, in which a variable stands for its shortest word.
    pub parts: Vec<Symbol>,
    /// How many letters it has.
    pub length: Natural,
}

#[derive(Clone)]
enum Move {
    Read(Terminal),
    Skip(Natural),
}

impl Witness {
    pub(super) fn new(
        attempt: &Decomposition,
        refutation: Refutation,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let (grammar, [first, second]) = (attempt.grammar, &attempt.claims[0].sides);
        let guess = direct_probe(attempt, &refutation);
        if separates(grammar, [first, second], &guess, budget)? {
            return spell(grammar, &attempt.claims[0].sides, &guess, budget);
        }
        let (mut claim, mut probe) = match refutation {
            Refutation::Lengths(claim) => (claim, Vec::new()),
            Refutation::Start(split, terminal) => {
                carry_back(attempt, split, vec![Move::Read(terminal)], budget)?
            }
        };
        while let Some((split, terminal)) = attempt.claims[claim].origin {
            probe.insert(0, Move::Read(terminal));
            (claim, probe) = carry_back(attempt, split, probe, budget)?;
        }
        spell(grammar, &attempt.claims[claim].sides, &probe, budget)
    }

    /// Its letters, one at a time.
    pub fn letters<'a>(&self, grammar: &'a SimpleGrammar) -> impl Iterator<Item = Terminal> + use<'a> {
        let mut pending: Vec<Symbol> = self.parts.iter().rev().copied().collect();
        std::iter::from_fn(move || match pending.pop()? {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Variable(variable) => {
                let (terminal, tail) = grammar.shortest_branch(variable);
                pending.extend(tail.iter().rev().map(|&next| Symbol::from(next)));
                Some(*terminal)
            }
        })
    }
}

/// The moves that led from the first claim to the refutation. If only one thing is wrong, they will do.
fn direct_probe(attempt: &Decomposition, refutation: &Refutation) -> Vec<Move> {
    let last = match *refutation {
        Refutation::Lengths(claim) => attempt.claims[claim].origin,
        Refutation::Start(split, terminal) => Some((split, terminal)),
    };
    let origins =
        std::iter::successors(last, |&(split, _)| attempt.claims[attempt.splits[split].claim].origin);
    let moves = |(split, terminal): (usize, _)| {
        [Move::Read(terminal), Move::Skip(attempt.splits[split].offset.clone())]
    };
    let mut probe: Vec<Move> = origins.flat_map(moves).collect();
    probe.reverse();
    probe
}

/// From a probe that separates the sides of a split, one that separates those of the claim behind it.
///
/// The claim's sides, once spelled out by the earlier splits, go on as `A ρ` and `B ρ'` where the split
/// is `A ≡ B γ`. Either the probe separates these, or its part after B separates `γ ρ` from `ρ'`. If
/// neither way separates the sides themselves, then one of the earlier splits is wrong too: go on from it.
fn carry_back(
    attempt: &Decomposition,
    mut at: usize,
    mut probe: Vec<Move>,
    budget: &mut Budget,
) -> Result<(usize, Vec<Move>), OverBudget> {
    let grammar = attempt.grammar;
    'splits: loop {
        let split = &attempt.splits[at];
        let [first, second] = &attempt.claims[split.claim].sides;
        let after = |offset: Natural, rest: &[Move]| [&[Move::Skip(offset)], rest].concat();
        let past_head = &split.offset + &grammar.length(&split.parts[..1]);
        let mut candidates = vec![after(split.offset.clone(), &probe)];
        candidates
            .extend(remainder(grammar, split.parts[0], &probe, budget)?.map(|rest| after(past_head, &rest)));
        for candidate in &candidates {
            if separates(grammar, [first, second], candidate, budget)? {
                return Ok((split.claim, candidate.clone()));
            }
        }
        for (candidate, side) in
            candidates.iter().flat_map(|candidate| [(candidate, first), (candidate, second)])
        {
            if let Some(earlier) = wrong_split(attempt, at, side, candidate.clone(), budget)? {
                (at, probe) = earlier;
                continue 'splits;
            }
        }
        unreachable!("a probe that separates two spellings separates what they spell, or a split on the way");
    }
}

/// Follows a probe through a sequence as the first `count` splits spell it, up to a split that it separates.
fn wrong_split(
    attempt: &Decomposition,
    count: usize,
    sequence: &[Variable],
    mut probe: Vec<Move>,
    budget: &mut Budget,
) -> Result<Option<(usize, Vec<Move>)>, OverBudget> {
    let grammar = attempt.grammar;
    let mut stack = stack_of(sequence);
    while let Some(top) = stack.pop() {
        budget.spend(1 + count / 16)?;
        if let Some(Move::Skip(length)) = probe.first_mut()
            && let Some(rest) = length.checked_sub(&grammar.lengths[top.index()])
        {
            *length = rest;
        } else if let Some(at) = attempt.splits[..count].iter().position(|split| split.variable == top) {
            if separates(grammar, [&[top], &attempt.splits[at].parts], &probe, budget)? {
                return Ok(Some((at, probe)));
            }
            stack.extend(attempt.splits[at].parts.iter().rev());
        } else {
            let Some(rest) = remainder(grammar, top, &probe, budget)? else { break };
            probe = rest;
        }
    }
    Ok(None)
}

fn stack_of(sequence: &[Variable]) -> Vec<Variable> {
    sequence.iter().rev().copied().collect()
}

/// Reads a terminal, if the top of the stack can start with it.
fn read(grammar: &SimpleGrammar, stack: &mut Vec<Variable>, terminal: Terminal) -> bool {
    let tail = stack.pop().and_then(|top| grammar.tail(top, terminal));
    stack.extend(tail.unwrap_or_default().iter().rev());
    tail.is_some()
}

/// Whether a probe separates two sequences whose shortest words are equally long.
fn separates(
    grammar: &SimpleGrammar,
    sides: [&[Variable]; 2],
    probe: &[Move],
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let mut stacks = sides.map(stack_of);
    for step in probe {
        budget.spend(1)?;
        match step {
            Move::Skip(count) => {
                for stack in &mut stacks {
                    grammar.skip(stack, count.clone(), budget, &mut |_| ())?;
                }
            }
            Move::Read(terminal) => {
                // The lengths were equal, so they stay so if they change by as much.
                let change = |stack: &[Variable], other: &[Variable]| {
                    let tail = grammar.tail(*stack.last()?, *terminal)?;
                    Some(&grammar.length(tail) + &grammar.lengths[other.last()?.index()])
                };
                if change(&stacks[0], &stacks[1]) != change(&stacks[1], &stacks[0]) {
                    return Ok(true);
                }
                if !stacks.iter_mut().all(|stack| read(grammar, stack, *terminal)) {
                    break;
                }
            }
        }
    }
    Ok(false)
}

/// What is left of a probe once it has gone through a word of the variable, if it does.
fn remainder(
    grammar: &SimpleGrammar,
    variable: Variable,
    probe: &[Move],
    budget: &mut Budget,
) -> Result<Option<Vec<Move>>, OverBudget> {
    let mut stack = vec![variable];
    budget.spend(probe.len())?;
    for (at, step) in probe.iter().enumerate() {
        let unread = match step {
            Move::Skip(count) => grammar.skip(&mut stack, count.clone(), budget, &mut |_| ())?,
            Move::Read(terminal) if read(grammar, &mut stack, *terminal) => Natural::default(),
            Move::Read(_) => break,
        };
        if stack.is_empty() {
            return Ok(Some([&[Move::Skip(unread)], &probe[at + 1..]].concat()));
        }
    }
    Ok(None)
}

/// Follows a separating probe until the sides' shortest words differ: the lesser then ends the witness.
fn spell(
    grammar: &SimpleGrammar,
    sides: &[Vec<Variable>; 2],
    probe: &[Move],
    budget: &mut Budget,
) -> Result<Witness, OverBudget> {
    let shortest = ShortestWords::new(grammar);
    let mut stacks = [stack_of(&sides[0]), stack_of(&sides[1])];
    let mut parts = Vec::new();
    let mut moves = probe.iter();
    let side = loop {
        let lengths = [grammar.length(&stacks[0]), grammar.length(&stacks[1])];
        match moves.next().filter(|_| lengths[0] == lengths[1]) {
            None => break usize::from(lengths[1] < lengths[0]),
            Some(Move::Skip(count)) if count.is_zero() => {}
            Some(Move::Skip(count)) => {
                if let Some(side) = shortest.lesser(&stacks, budget)? {
                    break side;
                }
                grammar.skip(&mut stacks[0], count.clone(), budget, &mut |symbol| parts.push(symbol))?;
                grammar.skip(&mut stacks[1], count.clone(), budget, &mut |_| ())?;
            }
            Some(&Move::Read(terminal)) => {
                parts.push(terminal.into());
                let can_read = stacks.each_mut().map(|stack| read(grammar, stack, terminal));
                if can_read != [true, true] {
                    break usize::from(can_read[1]);
                }
            }
        }
    };
    parts.extend(stacks[side].iter().rev().map(|&variable| Symbol::from(variable)));
    for part in &mut parts {
        if let Some((letter, tail)) = part.variable().map(|variable| grammar.shortest_branch(variable))
            && tail.is_empty()
        {
            *part = (*letter).into();
        }
    }
    let variables: Vec<Variable> = parts.iter().filter_map(|part| part.variable()).collect();
    let length = &grammar.length(&variables) + &Natural::from(parts.len() - variables.len());
    Ok(Witness { side: [Side::First, Side::Second][side], parts, length })
}

/// The shortest word of each variable. The leaves are the terminals.
struct ShortestWords<'a> {
    grammar: &'a SimpleGrammar,
    program: Program,
    nodes: Vec<usize>,
}

impl<'a> ShortestWords<'a> {
    fn new(grammar: &'a SimpleGrammar) -> Self {
        let mut program = Program { nodes: Vec::new(), lengths: Vec::new() };
        grammar.symbols.terminals().for_each(|_| _ = program.add(Node::Leaf));
        let mut variables: Vec<Variable> = grammar.variables().collect();
        variables.sort_by_key(|variable| &grammar.lengths[variable.index()]);
        let (mut nodes, mut known) = (vec![0; grammar.lengths.len()], HashMap::new());
        for variable in variables {
            let (terminal, tail) = grammar.shortest_branch(variable);
            let parts = [terminal.index()].into_iter().chain(tail.iter().map(|part| nodes[part.index()]));
            nodes[variable.index()] = *known
                .entry(Node::Sequence(parts.collect()))
                .or_insert_with_key(|node| program.add(node.clone()));
        }
        Self { grammar, program, nodes }
    }

    /// Of two stacks whose shortest words are equally long, the one whose word comes first.
    fn lesser(&self, stacks: &[Vec<Variable>; 2], budget: &mut Budget) -> Result<Option<usize>, OverBudget> {
        let [first, second] = stacks
            .each_ref()
            .map(|stack| stack.iter().rev().map(|top| self.nodes[top.index()]).collect::<Vec<_>>());
        let rank = |leaf: usize| (self.grammar.name(Terminal::new(leaf)), leaf);
        let mismatch = self.program.first_mismatch([&first, &second], budget)?;
        Ok(mismatch.map(|mismatch| usize::from(rank(mismatch.leaves[1]) < rank(mismatch.leaves[0]))))
    }
}
