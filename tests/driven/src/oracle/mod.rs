//! What a model means, worked out from the manual's definitions and with none of Syntagme's code.

mod lexer;
mod lr;
mod rules;
mod values;

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use fastrand::Rng;
use lexer::Scan;
use lr::{Allowed, Automaton, Move, Stack};
use rules::{ALL_SIGHTS, END, Gate, Meaning, Sight, Step};
use values::Values;

use crate::log::Log;
use crate::model::{FLAGS, Family, Flags, Model, TOKENS};

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Accepted {
        values: Values,
        comments: Vec<Range<usize>>,
        rest: usize,
    },
    Rejected {
        /// A parser that skips a look-ahead, since the next token decides, finds the error further on.
        at: RangeInclusive<usize>,
        expected: Vec<String>,
    },
    /// The definitions leave it open.
    Open,
}

/// Where a reading may finish.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    /// At the first token that cannot go on.
    Prefix,
    /// As soon as it can.
    LookAhead,
}

pub struct Oracle<'a> {
    model: &'a Model,
    automaton: Automaton<'a>,
}

/// Where a reading stands in the text.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Place {
    /// Of the last token.
    end: usize,
    last: Option<usize>,
}

/// By a look-ahead's number, its flags and its place: its first token, if it holds.
type Checks = HashMap<(usize, Flags, Place), Option<Sight>>;

struct Reading<'a> {
    oracle: &'a Oracle<'a>,
    text: &'a str,
    checks: &'a RefCell<Checks>,
    stacks: Vec<Stack>,
    place: Place,
    tokens: Vec<(usize, Range<usize>)>,
    comments: Vec<Range<usize>>,
}

fn sight(gate: Gate, terminal: usize, is_on_new_line: bool) -> Sight {
    Sight { gate, terminal, is_on_new_line: is_on_new_line && terminal < TOKENS }
}

impl<'a> Oracle<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, automaton: Automaton::new(model) }
    }

    pub fn verdict(&self, text: &str, extent: Extent) -> Verdict {
        let (checks, stacks) = (&RefCell::default(), vec![self.automaton.start(0, 0)]);
        let mut reading = Reading {
            oracle: self,
            text,
            checks,
            stacks,
            place: Place::default(),
            tokens: Vec::new(),
            comments: Vec::new(),
        };
        match reading.run(extent) {
            Ok(rest) => {
                assert_eq!(reading.stacks.len(), 1, "{text:?} is ambiguous\n{}", self.model.text());
                let values =
                    values::evaluate(&self.automaton.rules, &reading.stacks[0].moves, &reading.tokens, text);
                Verdict::Accepted { values, comments: reading.comments, rest }
            }
            Err(verdict) => verdict,
        }
    }

    /// The tokens of a word of the rules, which marks and preferences may still exclude. It tends to grow to `length`.
    pub fn sentence(&self, random: &mut Rng, length: usize) -> Vec<usize> {
        let rules = &self.automaton.rules;
        let (mut word, mut pending) = (Vec::new(), vec![(Step::Call { variable: 0, on: 0, off: 0 }, 0)]);
        for _ in 0..20 * length + 20 {
            let Some((step, flags)) = pending.pop() else { break };
            if let Step::Token(token) = step {
                word.push(token);
            } else if let Some((variable, flags)) = rules.callee(step, flags) {
                let own = rules.productions.iter().filter(|it| it.left == variable && it.is_there(flags));
                let own: Vec<_> = own.filter(|it| rules.before(&it.steps, flags, ALL_SIGHTS) != 0).collect();
                let tries = (0..3).filter_map(|_| random.choice(&own)).map(|it| &it.steps);
                let calls = |steps: &&Vec<Step>| {
                    steps.iter().filter(|step| matches!(step, Step::Call { .. })).count()
                };
                let grows = word.len() + pending.len() < length;
                let steps = if grows {
                    tries.max_by_key(|steps| calls(steps).min(1))
                } else {
                    tries.min_by_key(calls)
                };
                pending.extend(steps.into_iter().flatten().rev().map(|&step| (step, flags)));
            }
        }
        word
    }
}

impl Reading<'_> {
    fn feed(&self, sight: Sight) -> Vec<Stack> {
        self.oracle.automaton.feed(&self.stacks, sight, Allowed::MAX)
    }

    /// The stacks after a token, or after the end of the text.
    fn after(&self, terminal: usize, is_on_new_line: bool) -> Vec<Stack> {
        self.feed(sight(if terminal == END { Gate::Finish } else { Gate::None }, terminal, is_on_new_line))
    }

    fn scan(&self, is_acceptable: impl Fn(usize) -> bool) -> Scan {
        let model = self.oracle.model;
        let waits = model.family == Family::Conditions;
        let takes_part = |number: usize, text: &str| {
            let token = &model.tokens[number];
            (!token.is_contextual || is_acceptable(number))
                && (!token.has_condition || waits || Log::answer(number, text, 0))
        };
        lexer::scan(model, self.text, self.place.end, takes_part, waits)
    }

    /// Reads until it finishes, and gives the start of the rest.
    fn run(&mut self, extent: Extent) -> Result<usize, Verdict> {
        // Look-aheads that lead back to themselves would never end.
        for _ in 0..10 * self.text.len() + 10 {
            let may_imply = |token| {
                self.oracle.model.implied.as_ref().is_some_and(|it| it.before == Some(token))
                    && !self.after(TOKENS, false).is_empty()
            };
            // Line breaks play no part in this: `++` on a new line must not become two `+`.
            let scan = self.scan(|token| !self.after(token, false).is_empty() || may_imply(token));
            let token = self.ask(&scan)?;
            let found = token.map(|token| token.0).or_else(|| self.best_of_all(&scan));

            let after_finish = found.filter(|_| extent != Extent::Whole).unwrap_or(END);
            let finished = self.feed(sight(Gate::Finish, after_finish, scan.is_on_new_line));
            let is_implied = self.is_implied(&scan, found);
            let always = self.oracle.model.implied.as_ref().is_some_and(|it| it.always);
            let is_unclear = found.is_none() || self.oracle.model.has_tokens_that_drop_out();
            if extent == Extent::LookAhead && is_unclear && self.is_finish_restricted() {
                return Err(Verdict::Open);
            }
            if extent == Extent::LookAhead && !finished.is_empty() {
                return Ok(scan.start);
            }
            if is_implied && always {
                if self.after(TOKENS, false).is_empty() {
                    return Err(self.rejection(scan.start));
                }
                self.take(TOKENS, self.place.end..self.place.end, false)?;
                continue;
            }
            if self.look_ahead(found)? {
                continue;
            }
            let is_acceptable =
                token.is_some_and(|(token, _)| !self.after(token, scan.is_on_new_line).is_empty());
            match token {
                Some((token, end)) if is_acceptable && token != END => {
                    self.take(token, scan.start..end, scan.is_on_new_line)?;
                    self.comments.extend(scan.comments);
                }
                _ if !is_acceptable && is_implied && !self.after(TOKENS, false).is_empty() => {
                    self.take(TOKENS, self.place.end..self.place.end, false)?;
                }
                _ if is_acceptable || (extent == Extent::Prefix && !finished.is_empty()) => {
                    self.stacks = finished;
                    self.comments.extend(scan.comments);
                    return Ok(scan.start);
                }
                _ => return Err(self.rejection(scan.start)),
            }
        }
        Err(Verdict::Open)
    }

    /// Whether a look-ahead could finish here, but not before every token.
    fn is_finish_restricted(&self) -> bool {
        let finishes = |terminal| !self.feed(sight(Gate::Finish, terminal, true)).is_empty();
        finishes(END) && !(0..TOKENS).all(finishes)
    }

    fn take(&mut self, token: usize, span: Range<usize>, is_on_new_line: bool) -> Result<(), Verdict> {
        let stacks = self.after(token, is_on_new_line);
        if stacks.is_empty() {
            return Err(self.rejection(span.start));
        }
        (self.stacks, self.place) = (stacks, Place { end: span.end, last: Some(token) });
        self.tokens.push((token, span));
        Ok(())
    }

    fn rejection(&self, at: usize) -> Verdict {
        let name =
            |terminal| if terminal == END { "end of input".to_owned() } else { format!("T{terminal}") };
        let expected = (0..=END).filter(|&terminal| !self.after(terminal, false).is_empty());
        let model = self.oracle.model;
        let is_ahead =
            |number| (0..TOKENS).any(|token| !self.feed(sight(Gate::Ahead(number), token, false)).is_empty());

        // A lexer from outside does not say where the text ends.
        let end = if model.is_outside { self.text.trim_end().len() } else { self.text.len() };
        let at = at.min(end)..=if (0..model.look_aheads.len()).any(is_ahead) { end } else { at.min(end) };
        Verdict::Rejected { at, expected: expected.map(name).collect() }
    }

    /// What stands where no token that takes part matches.
    fn best_of_all(&self, scan: &Scan) -> Option<usize> {
        let (tokens, rest) = (self.oracle.model.tokens.iter().enumerate(), &self.text[scan.start..]);
        let matching = tokens.filter_map(|(number, token)| {
            Some(((token.longest(rest)?, token.priority, token.is_literal), number))
        });
        matching.max().map(|(_, number)| number)
    }

    /// Asks each condition after the actions that all the answers still open would run.
    fn ask(&self, scan: &Scan) -> Result<Option<(usize, usize)>, Verdict> {
        let is_action = |step: &Move| matches!(*step, Move::Reduce(it) if matches!(self.oracle.automaton.rules.productions[it].meaning, Meaning::Written { .. }));
        for (at, &candidate) in scan.candidates[..scan.candidates.len() - 1].iter().enumerate() {
            let stacks = scan.candidates[at..]
                .iter()
                .flatten()
                .flat_map(|&(token, _)| self.after(token, scan.is_on_new_line));
            let ways: Vec<Vec<Move>> = stacks.map(|stack| stack.moves).collect();
            let Some(first) = ways.first() else { break };
            let shared =
                (0..first.len()).take_while(|&at| ways.iter().all(|way| way.get(at) == first.get(at)));
            let actions = shared.filter(|&at| is_action(&first[at])).count();
            if self.stacks.len() > 1 {
                return Err(Verdict::Open);
            }
            if candidate.is_some_and(|(token, end)| Log::answer(token, &self.text[scan.start..end], actions))
            {
                return Ok(candidate);
            }
        }
        Ok(scan.candidates[scan.candidates.len() - 1])
    }

    /// Whether the implied token's conditions hold.
    fn is_implied(&self, scan: &Scan, next: Option<usize>) -> bool {
        self.oracle.model.implied.as_ref().is_some_and(|it| {
            let conditions = [
                it.at_line_break.then_some(scan.is_on_new_line),
                it.at_end.then_some(next == Some(END)),
                it.before.map(|token| next == Some(token)),
            ];
            (conditions.contains(&Some(true)) || conditions == [None; 3])
                && self.place.last != Some(TOKENS)
                && (it.after.is_empty() || self.place.last.is_some_and(|last| it.after.contains(&last)))
        })
    }

    /// Passes the first look-ahead that can come here and holds.
    fn look_ahead(&mut self, next: Option<usize>) -> Result<bool, Verdict> {
        for number in 0..self.oracle.model.look_aheads.len() {
            let gate = Gate::Ahead(number);
            if (0..TOKENS).all(|token| self.feed(sight(gate, token, false)).is_empty()) {
                continue;
            }
            let firsts: Vec<_> =
                (0..1 << FLAGS.len()).map(|flags| self.check(number, flags)).collect::<Result<_, _>>()?;
            for first in firsts.iter().flatten() {
                let allowed =
                    firsts.iter().rev().fold(0, |bits, it| bits << 1 | Allowed::from(*it == Some(*first)));
                let stacks = self.oracle.automaton.feed(&self.stacks, *first, allowed);
                if !stacks.is_empty() {
                    // The check cut its first token by itself, and the parser would cut another.
                    if Some(first.terminal) != next {
                        return Err(Verdict::Open);
                    }
                    self.stacks = stacks;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn check(&self, number: usize, flags: Flags) -> Result<Option<Sight>, Verdict> {
        let key = (number, flags, self.place);
        if let Some(&known) = self.checks.borrow().get(&key) {
            return Ok(known);
        }
        self.checks.borrow_mut().insert(key, None);
        let stacks = vec![self.oracle.automaton.start(1 + number, flags & self.oracle.model.flags_in_use())];
        let mut inner = Reading { stacks, tokens: Vec::new(), comments: Vec::new(), ..*self };
        let first = match (inner.run(Extent::LookAhead), inner.tokens.first()) {
            (Ok(_), Some((token, span))) => {
                Some(sight(Gate::Ahead(number), *token, self.text[self.place.end..span.start].contains('\n')))
            }
            (Err(Verdict::Rejected { .. }), _) => None,
            _ => return Err(Verdict::Open),
        };
        self.checks.borrow_mut().insert(key, first);
        Ok(first)
    }
}
