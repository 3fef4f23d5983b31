//! Rewriting a grammar to simple form.
//!
//! What is left of a sequence after a terminal is a set of sequences. Their common prefix and suffix are
//! taken out and the rest becomes one variable, which leaves a single sequence. That is cut into the
//! shortest *segments* in which no word is the beginning of another: a symbol that may go on is joined to
//! what follows it. The segments are the variables of the simple grammar. Whether a simple form exists is
//! undecidable, and where none does there may be no end to them: the budget then stops the rewriting.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::SimpleGrammar;
use super::grammar::Branches;
use crate::grammar::rewrite::draft::{Draft, unbracketed};
use crate::grammar::rewrite::{Method, Steps, name_for, reduce, remove_left_recursion};
use crate::grammar::{FirstSets, Grammar, Symbol, Terminal, Variable, nullable_variables};
use crate::{Budget, OverBudget};

/// Why a language has no simple grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotSimple {
    /// It has no word.
    Empty,
    /// It has the empty word.
    EmptyWord,
    /// One of its words is the beginning of another.
    Prefix,
}

/// The grammar of the same words, each followed by a new last terminal: `$`, or else `$$` and so on.
///
/// No word then begins another, and most LL(1) grammars reach simple form.
pub fn with_end_marker(grammar: &Grammar) -> Grammar {
    let mut name = "$".to_owned();
    while grammar.terminals().any(|terminal| grammar.name(terminal) == name) {
        name.push('$');
    }
    let mut draft = Draft::copy(grammar);
    let start = draft.primed(grammar.start());
    draft.set_start(start);
    let mut marked = draft.grammar();
    let marker = marked.add_terminal(name);
    marked.add_rule(start, vec![grammar.start().into(), marker.into()]);
    marked
}

/// A simple grammar of the same language, over the same terminals, or a reason why there is none.
pub fn simple_form(
    given: &Grammar,
    budget: &mut Budget,
) -> Result<Result<SimpleGrammar, NotSimple>, OverBudget> {
    if let Some(simple) = SimpleGrammar::new(given, budget)? {
        return Ok(Ok(simple));
    }
    let steps = &mut Steps::ignored();
    let grammar = reduce(given, budget, steps)?;
    if grammar.rules().is_empty() {
        return Ok(Err(NotSimple::Empty));
    }
    if nullable_variables(&grammar)[grammar.start().index()] {
        return Ok(Err(NotSimple::EmptyWord));
    }
    let grammar = remove_left_recursion(&grammar, Method::Polynomial, budget, steps)?;
    let mut segmenter = Segmenter::new(&grammar, budget)?;
    let root = vec![Symbol::from(grammar.start())];
    loop {
        let known = segmenter.open.len();
        let (segments, rules) = segmenter.explore(&root, budget)?;
        if segmenter.open.contains(&root) {
            return Ok(Err(NotSimple::Prefix));
        }
        if segmenter.open.len() == known {
            return Ok(Ok(assemble(&grammar, &segments, rules)));
        }
    }
}

type Sequence = Vec<Symbol>;

struct Segmenter {
    /// The rules of the given variables, then those of the variables that stand for sets.
    rights: Vec<Vec<Sequence>>,
    nullable: Vec<bool>,
    unions: HashMap<Vec<Sequence>, Variable>,
    remainders: HashMap<Sequence, Rc<[(Terminal, Sequence)]>>,
    /// The sequences found to have a word that begins another.
    open: HashSet<Sequence>,
}

impl Segmenter {
    fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        let first = FirstSets::new(grammar);
        let has_letters =
            |symbol: &&Symbol| symbol.variable().is_none_or(|variable| !first.of(variable).is_empty());
        let mut rights = vec![Vec::new(); grammar.variable_count()];
        for rule in grammar.rules() {
            budget.spend(rule.right.len())?;
            rights[rule.left.index()].push(rule.right.iter().filter(has_letters).copied().collect());
        }
        let nullable = nullable_variables(grammar);
        Ok(Self {
            rights,
            nullable,
            unions: HashMap::new(),
            remainders: HashMap::new(),
            open: HashSet::new(),
        })
    }

    /// The segments that `root` leads to, and their rules, in which a variable is a segment's number.
    ///
    /// A segment is taken as closed until a rule of it ends in an open one. The result only holds if
    /// none was found open.
    fn explore(
        &mut self,
        root: &Sequence,
        budget: &mut Budget,
    ) -> Result<(Vec<Sequence>, Vec<Branches>), OverBudget> {
        let mut segments = vec![root.clone()];
        let mut numbers = HashMap::from([(root.clone(), Variable::new(0))]);
        let mut rules = Vec::new();
        while let Some(segment) = segments.get(rules.len()).cloned() {
            let mut branches = Branches::new();
            for (terminal, rest) in self.remainders(&segment, budget)?.iter() {
                let (mut tail, mut from) = (Vec::new(), 0);
                for end in 1..=rest.len() {
                    let piece = &rest[from..end];
                    budget.spend(piece.len())?;
                    if !self.is_nullable(&piece[piece.len() - 1..]) && !self.open.contains(piece) {
                        tail.push(*numbers.entry(piece.to_vec()).or_insert_with(|| {
                            segments.push(piece.to_vec());
                            Variable::new(segments.len() - 1)
                        }));
                        from = end;
                    }
                }
                if from < rest.len() {
                    self.open.insert(segment.clone());
                }
                branches.push((*terminal, tail));
            }
            rules.push(branches);
        }
        Ok((segments, rules))
    }

    fn is_nullable(&self, sequence: &[Symbol]) -> bool {
        sequence
            .iter()
            .all(|symbol| symbol.variable().is_some_and(|variable| self.nullable[variable.index()]))
    }

    /// For each terminal that a segment can start with, what is then left of it.
    fn remainders(
        &mut self,
        segment: &Sequence,
        budget: &mut Budget,
    ) -> Result<Rc<[(Terminal, Sequence)]>, OverBudget> {
        if let Some(known) = self.remainders.get(segment) {
            return Ok(known.clone());
        }
        let mut sets: BTreeMap<Terminal, BTreeSet<Sequence>> = BTreeMap::new();
        let mut seen = HashSet::new();
        let mut pending = vec![segment.clone()];
        while let Some(sequence) = pending.pop() {
            match &sequence[..] {
                [Symbol::Terminal(first), rest @ ..] => {
                    _ = sets.entry(*first).or_default().insert(rest.to_vec())
                }
                [Symbol::Variable(first), rest @ ..] if seen.insert(sequence.clone()) => {
                    for right in &self.rights[first.index()] {
                        budget.spend(4 + right.len() + rest.len())?;
                        pending.push([right, rest].concat());
                    }
                }
                _ => {}
            }
        }
        let found: Rc<[_]> =
            sets.into_iter().map(|(terminal, set)| (terminal, self.factor(Vec::from_iter(set)))).collect();
        self.remainders.insert(segment.clone(), found.clone());
        Ok(found)
    }

    /// One sequence for a set of them.
    fn factor(&mut self, mut set: Vec<Sequence>) -> Sequence {
        if set.len() == 1 {
            return set.remove(0);
        }
        let (model, shortest) = (&set[0], set.iter().map(Vec::len).min().unwrap_or(0));
        let prefix = (0..shortest).take_while(|&at| set.iter().all(|other| other[at] == model[at])).count();
        let ends_alike =
            |&back: &usize| set.iter().all(|other| other[other.len() - back] == model[model.len() - back]);
        let suffix = (1..=shortest - prefix).take_while(ends_alike).count();
        let mut middles: Vec<Sequence> =
            set.iter().map(|member| member[prefix..member.len() - suffix].to_vec()).collect();
        middles.sort_unstable();
        let is_nullable = middles.iter().any(|middle| self.is_nullable(middle));
        let union = *self.unions.entry(middles).or_insert_with_key(|middles| {
            self.rights.push(middles.clone());
            self.nullable.push(is_nullable);
            Variable::new(self.rights.len() - 1)
        });
        [&model[..prefix], &[union.into()], &model[model.len() - suffix..]].concat()
    }
}

/// Names the segments: a given variable keeps its name, and a short sequence is `[A,b]`.
fn assemble(grammar: &Grammar, segments: &[Sequence], rules: Vec<Branches>) -> SimpleGrammar {
    let mut names = Draft::blank(grammar);
    let is_given = |symbol: &Symbol| {
        symbol.variable().is_none_or(|variable| variable.index() < grammar.variable_count())
    };
    let name = |segment: &Sequence| match segment[..] {
        _ if segment.len() > 3 || !segment.iter().all(is_given) => names.variable("R"),
        [Symbol::Variable(only)] => only,
        [only] => names.variable(&name_for(grammar.name(only))),
        _ => names.variable(&format!(
            "[{}]",
            segment.iter().map(|&symbol| unbracketed(grammar.name(symbol))).collect::<Vec<_>>().join(",")
        )),
    };
    let variables: Vec<Variable> = segments.iter().map(name).collect();
    let mut branches = vec![Branches::new(); names.symbols().variable_count()];
    for (left, mut rules) in variables.iter().zip(rules) {
        rules
            .iter_mut()
            .flat_map(|(_, tail)| tail)
            .for_each(|variable| *variable = variables[variable.index()]);
        branches[left.index()] = rules;
    }
    SimpleGrammar::from_parts(names.symbols().clone(), branches, vec![variables[0]])
}
