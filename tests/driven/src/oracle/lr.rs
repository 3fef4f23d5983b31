//! A canonical LR(1) parser that builds its states as it needs them, and follows every move of a conflict.
//!
//! Marks and flags stay in its items. A state is closed only once the next token is in sight, and keeps the items
//! that this token allows; so nothing is rewritten.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::rules::{ALL_SIGHTS, Gate, Meaning, Rules, Sight, Sights, Step};
use crate::model::{Associativity, Flags, Model, Term};

/// A production, how many of its steps are done, and its flags; with what may be seen after it.
type Items = BTreeMap<(usize, usize, Flags), Sights>;

/// One bit for each value of the flags.
pub type Allowed = u8;

/// An index into `Automaton::states`.
type State = usize;

/// What is done in a state, with something in sight.
struct Decision {
    closed: State,
    shifted: Option<State>,
    /// Productions, each with the number of states that it pops.
    reductions: Vec<(usize, usize)>,
}

/// One way to have read a text so far.
#[derive(Clone)]
pub struct Stack {
    /// The closed states under the top.
    below: Vec<State>,
    top: State,
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Shift,
    Reduce(usize),
}

pub struct Automaton<'a> {
    model: &'a Model,
    pub rules: Rules<'a>,
    states: RefCell<Vec<Rc<Items>>>,
    decisions: RefCell<HashMap<(State, Sights, Allowed), Decision>>,
    /// By the state that is uncovered, the closed one in which a production has ended, and that production.
    gotos: RefCell<HashMap<(State, State, usize), State>>,
}

/// More reductions than this before one token go round in a circle.
const MOST_REDUCTIONS: usize = 2000;

impl<'a> Automaton<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            model,
            rules: Rules::new(model),
            states: RefCell::default(),
            decisions: RefCell::default(),
            gotos: RefCell::default(),
        }
    }

    pub fn start(&self, entry: usize, flags: Flags) -> Stack {
        Stack {
            below: Vec::new(),
            top: self.state(Items::from([((self.rules.entries[entry], 0, flags), ALL_SIGHTS)])),
            moves: Vec::new(),
        }
    }

    fn state(&self, items: Items) -> State {
        let mut states = self.states.borrow_mut();
        states.iter().position(|known| **known == items).unwrap_or_else(|| {
            states.push(items.into());
            states.len() - 1
        })
    }

    fn items(&self, state: State) -> Rc<Items> {
        self.states.borrow()[state].clone()
    }

    fn rest(&self, production: usize, done: usize) -> &[Step] {
        &self.rules.productions[production].steps[done..]
    }

    fn close(&self, kernel: &Items, sight: Sight) -> Items {
        let (mut items, mut pending) = (Items::new(), Vec::from_iter(kernel.clone()));
        while let Some((item @ (production, done, flags), after)) = pending.pop() {
            let (rest, known) = (self.rest(production, done), items.get(&item).copied().unwrap_or(0));
            if after & !known == 0 || self.rules.before(rest, flags, after) & sight.bit() == 0 {
                continue;
            }
            items.insert(item, known | after);
            if let [Step::Check(_), ..] = rest {
                pending.push(((production, done + 1, flags), after));
            } else if let Some((variable, inner)) =
                rest.first().and_then(|&step| self.rules.callee(step, flags))
            {
                let after = self.rules.before(&rest[1..], flags, after);
                let own = self
                    .rules
                    .productions
                    .iter()
                    .enumerate()
                    .filter(|(_, it)| it.left == variable && it.is_there(inner));
                pending.extend(own.map(|(production, _)| ((production, 0, inner), after)));
            }
        }
        items
    }

    fn advance(&self, items: &Items, passes: impl Fn(Step, Flags) -> bool) -> Items {
        let passing = items.iter().filter(|&(&(production, done, flags), _)| {
            self.rest(production, done).first().is_some_and(|&step| passes(step, flags))
        });
        passing.map(|(&(production, done, flags), &after)| ((production, done + 1, flags), after)).collect()
    }

    fn decide(&self, top: State, sight: Sight, allowed: Allowed) -> Decision {
        let wanted =
            if sight.gate == Gate::None { Step::Token(sight.terminal) } else { Step::Pass(sight.gate) };
        let items = self.close(&self.items(top), sight);
        let shifted = self.advance(&items, |step, flags| step == wanted && allowed >> flags & 1 == 1);
        let ended = items.keys().filter(|&&(production, done, _)| self.rest(production, done).is_empty());
        let mut productions: Vec<usize> = ended.map(|item| item.0).collect();
        productions.dedup();
        let shifts = self.choose(!shifted.is_empty(), &mut productions, sight.terminal);
        let length = |production| {
            self.rest(production, 0).iter().filter(|step| !matches!(step, Step::Check(_))).count()
        };
        Decision {
            closed: self.state(items),
            shifted: shifts.then(|| self.state(shifted)),
            reductions: productions.into_iter().map(|production| (production, length(production))).collect(),
        }
    }

    fn goto(&self, (uncovered, closed, production): (State, State, usize)) -> State {
        let (left, items) = (self.rules.productions[production].left, self.items(closed));
        let ended =
            items.keys().filter(|item| item.0 == production && self.rest(production, item.1).is_empty());
        self.state(self.advance(&self.items(uncovered), |step, flags| {
            ended.clone().any(|item| self.rules.callee(step, flags) == Some((left, item.2)))
        }))
    }

    /// The stacks after the sight's gate, or else its token. Only items whose flags are `allowed` pass.
    pub fn feed(&self, stacks: &[Stack], sight: Sight, allowed: Allowed) -> Vec<Stack> {
        let (mut decisions, mut gotos) = (self.decisions.borrow_mut(), self.gotos.borrow_mut());
        let (mut pending, mut fed) = (stacks.to_vec(), Vec::new());
        for _ in 0..MOST_REDUCTIONS {
            let Some(mut stack) = pending.pop() else { break };
            let decide = || self.decide(stack.top, sight, allowed);
            let decision = decisions.entry((stack.top, sight.bit(), allowed)).or_insert_with(decide);
            stack.below.push(decision.closed);
            for &(production, length) in &decision.reductions {
                let mut stack = stack.clone();
                stack.below.truncate(stack.below.len() - length);
                let key = (stack.below[stack.below.len() - 1], decision.closed, production);
                stack.top = *gotos.entry(key).or_insert_with(|| self.goto(key));
                stack.moves.push(Move::Reduce(production));
                pending.push(stack);
            }
            if let Some(shifted) = decision.shifted {
                stack.top = shifted;
                stack.moves.extend((sight.gate == Gate::None).then_some(Move::Shift));
                fed.push(stack);
            }
        }
        fed
    }

    /// Drops the reductions that lose by precedence or greed, and says whether the shift is left.
    fn choose(&self, mut shifts: bool, productions: &mut Vec<usize>, terminal: usize) -> bool {
        let rank = |token: usize| self.model.levels.iter().position(|level| level.1 == token);
        let written = |production: usize| match self.rules.productions[production].meaning {
            Meaning::Written { alternative, .. } => Some(alternative),
            _ => None,
        };
        let is_greedy = |production: &usize| written(*production).is_some_and(|it| it.is_greedy);
        let own_rank = |production: usize| {
            let elements = &written(production).filter(|it| !it.is_greedy)?.elements;
            let mut terms = elements.iter().flat_map(|it| it.term.leaves());
            terms.rfind(|term| matches!(term, Term::Token(token) if rank(*token).is_some())).and_then(
                |term| {
                    let Term::Token(token) = term else { return None };
                    rank(*token)
                },
            )
        };
        for production in std::mem::take(productions) {
            if let (true, Some(ours), Some(theirs)) = (shifts, own_rank(production), rank(terminal)) {
                match (ours.cmp(&theirs), self.model.levels[theirs].0) {
                    (Ordering::Equal, Associativity::Nonassoc) => {
                        productions.clear();
                        return false;
                    }
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => continue,
                    _ => shifts = false,
                }
            }
            productions.push(production);
        }
        if shifts || !productions.iter().all(is_greedy) {
            productions.retain(|production| !is_greedy(production));
        } else {
            productions.truncate(1);
        }
        shifts
    }
}
