//! The grammar without left recursion, with a marker where each written rule ends.

use super::Obstacle;
use super::plan::Exit;
use crate::grammar::left_corner::starting_order;
use crate::grammar::{
    FirstSets, Grammar, LeftCornerForm, Move, Preferences, RuleId, Symbol, Terminal, Variable, follow_sets,
    useful_rules,
};
use crate::graph::Components;
use crate::{BitSet, Budget};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Terminal(Terminal),
    Variable(Variable),
    Marker(RuleId),
    /// In a procedure that ascends, it stands for a marker of the caller's and for all that follows that.
    Exit(Exit),
}

impl Item {
    /// The rule that ends here.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Marker(rule) | Self::Exit(Exit { rule, .. }) => Some(rule),
            Self::Terminal(_) | Self::Variable(_) => None,
        }
    }
}

pub struct Form<'a> {
    pub written: &'a Grammar,
    pub preferences: &'a Preferences,
    corners: LeftCornerForm,
    /// By variable, residuals included.
    pub alternatives: Vec<Vec<Vec<Item>>>,
    pub first: FirstSets,
    /// By written variable.
    pub follow: Vec<BitSet>,
    /// By written variable, those that have a rule which can end with it.
    pub ended_by: Vec<Vec<usize>>,
    /// By written variable `A`, the residual `A/A` if it is left-recursive.
    pub repeats: Vec<Option<Variable>>,
    /// By variable, whether a rule can end before it has read anything.
    starts_by_ending: Vec<bool>,
    order: Components,
}

impl<'a> Form<'a> {
    pub fn new(
        written: &'a Grammar,
        preferences: &'a Preferences,
        entries: &[Variable],
        budget: &mut Budget,
    ) -> Result<Self, Obstacle> {
        let is_useful = useful_rules(written, entries);
        let kept: Vec<RuleId> =
            (0..is_useful.len()).filter(|&rule| is_useful[rule]).map(RuleId::new).collect();
        let reduced = written.keeping(&|rule, _| is_useful[rule]);
        let corners = LeftCornerForm::new(&reduced, budget)?;
        let grammar = corners.grammar();
        let order = starting_order(grammar);
        if let Some(variable) = grammar.variables().find(|variable| order.is_on_cycle(variable.index())) {
            return Err(Obstacle::HiddenLeftRecursion(
                corners.residual(variable).map_or(variable, |it| it.goal),
            ));
        }
        let marked = |&rule: &RuleId| {
            let right = &grammar.rule(rule).right;
            let mut items: Vec<Item> = right.iter().map(|&symbol| symbol.into()).collect();
            let ends_in_residual = right.last().and_then(|last| corners.residual(last.variable()?)).is_some();
            if let Some(origin) = corners.origin(rule) {
                items.insert(right.len() - usize::from(ends_in_residual), Item::Marker(kept[origin.index()]));
            }
            items
        };
        let alternatives: Vec<Vec<Vec<Item>>> =
            grammar.variables().map(|left| grammar.rules_of(left).iter().map(marked).collect()).collect();
        let mut repeats = vec![None; written.variable_count()];
        for variable in grammar.variables() {
            if let Some(residual) = corners.residual(variable).filter(|it| it.goal == it.corner) {
                repeats[residual.goal.index()] = Some(variable);
            }
        }
        let reduced_first = FirstSets::new(&reduced);
        let follow = follow_sets(&reduced, &reduced_first, entries);
        let (first, ended_by) = (FirstSets::new(grammar), ended_by(&reduced, &reduced_first));
        let mut starts_by_ending = vec![false; alternatives.len()];
        for &variable in order.members().iter().flatten() {
            starts_by_ending[variable] = alternatives[variable].iter().any(|items| match items.first() {
                Some(Item::Variable(first)) => starts_by_ending[first.index()],
                first => !matches!(first, Some(Item::Terminal(_))),
            });
        }
        Ok(Self {
            written,
            preferences,
            corners,
            alternatives,
            first,
            follow,
            ended_by,
            repeats,
            starts_by_ending,
            order,
        })
    }

    /// The written variable that a variable of the form reads, or finishes reading.
    pub fn goal(&self, variable: Variable) -> Variable {
        self.corners.residual(variable).map_or(variable, |residual| residual.goal)
    }

    /// For a residual, what has been read already.
    pub fn corner(&self, variable: Variable) -> Option<Variable> {
        self.corners.residual(variable).map(|residual| residual.corner)
    }

    /// Whether it is some `A/A`, the only kind of variable that can be empty without ending a rule.
    pub fn is_repeat(&self, variable: Variable) -> bool {
        self.repeats[self.goal(variable).index()] == Some(variable)
    }

    /// A variable can only start with variables of a lower rank.
    pub fn rank(&self, variable: Variable) -> usize {
        self.order.of(variable.index())
    }

    pub fn no_terminals(&self) -> BitSet {
        BitSet::new(self.written.terminal_count() + 1)
    }

    /// Whether the first move within the item can only be a shift.
    pub fn only_shifts(&self, item: Item) -> bool {
        match item {
            Item::Variable(variable) => !self.starts_by_ending[variable.index()],
            _ => matches!(item, Item::Terminal(_)),
        }
    }

    /// Whether what comes after the item can be the first thing read.
    pub fn is_transparent(&self, item: Item) -> bool {
        match item {
            Item::Variable(variable) => self.first.is_nullable(variable),
            _ => matches!(item, Item::Marker(_)),
        }
    }

    pub fn first_of(&self, item: Item) -> BitSet {
        let mut first = self.no_terminals();
        match item {
            Item::Terminal(terminal) => _ = first.insert(terminal.index()),
            Item::Variable(variable) => _ = first.union_with(self.first.of(variable)),
            Item::Marker(_) | Item::Exit(_) => {}
        }
        first
    }

    /// Whether the first of the items, if there is one, leaves it possible that `lookahead` comes next.
    pub fn may_lead_to(&self, items: &[Item], lookahead: Terminal) -> bool {
        self.admits(&items[..items.len().min(1)], lookahead, true)
    }

    /// Whether `lookahead` can be the first terminal of `items` and then something that `follows` tells of.
    fn admits(&self, items: &[Item], lookahead: Terminal, follows: bool) -> bool {
        for item in items {
            match *item {
                Item::Terminal(terminal) => return terminal == lookahead,
                Item::Variable(variable) if self.first.of(variable).contains(lookahead.index()) => {
                    return true;
                }
                Item::Variable(variable) if !self.first.is_nullable(variable) => return false,
                _ => {}
            }
        }
        follows
    }

    /// Adds the first moves of a bottom-up parser within a variable. `follows` says whether the
    /// look-ahead can come after it.
    pub fn add_moves(&self, variable: Variable, lookahead: Terminal, follows: bool, moves: &mut Vec<Move>) {
        let (mut seen, mut at) = (vec![(variable, follows)], 0);
        while let Some(&(variable, follows)) = seen.get(at) {
            at += 1;
            for items in &self.alternatives[variable.index()] {
                match items.first().filter(|_| self.admits(items, lookahead, follows)) {
                    Some(Item::Terminal(_)) => moves.push(Move::Shift),
                    Some(&Item::Marker(rule)) => moves.push(Move::Reduce(rule)),
                    Some(&Item::Variable(first)) => {
                        let next = (first, self.admits(&items[1..], lookahead, follows));
                        if !seen.contains(&next) {
                            seen.push(next);
                        }
                    }
                    Some(Item::Exit(_)) | None => {}
                }
            }
        }
    }

    /// The moves that the preferences leave, sorted.
    pub fn resolve(&self, lookahead: Terminal, moves: &[Move]) -> Vec<Move> {
        let mut moves = moves.to_vec();
        moves.sort();
        moves.dedup();
        if moves.len() > 1 { self.preferences.resolve(lookahead, &moves) } else { moves }
    }
}

impl From<Symbol> for Item {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Terminal(terminal) => Self::Terminal(terminal),
            Symbol::Variable(variable) => Self::Variable(variable),
        }
    }
}

fn ended_by(grammar: &Grammar, first: &FirstSets) -> Vec<Vec<usize>> {
    let mut lefts = vec![Vec::new(); grammar.variable_count()];
    for rule in grammar.rules() {
        for last in rule.right.iter().rev().map_while(|symbol| symbol.variable()) {
            lefts[last.index()].push(rule.left.index());
            if !first.is_nullable(last) {
                break;
            }
        }
    }
    lefts
}
