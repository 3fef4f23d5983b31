//! Threads: what is left to read and to complete on one way through a procedure.
//!
//! A thread is a linked list whose cells are shared, so that equal threads have equal numbers.

use std::collections::HashMap;
use std::rc::Rc;

use super::Obstacle;
use super::form::{Form, Item};
use crate::grammar::{Move, Terminal, Variable};
use crate::{BitSet, Budget};

/// How often a variable may be opened inside itself.
const MOST_UNROLLINGS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Thread(usize);

/// The next terminal, and whether it can come after the procedure.
#[derive(Clone, Copy)]
pub struct Lookahead {
    pub terminal: Terminal,
    pub follows: bool,
}

struct Cell {
    head: Option<Item>,
    rest: Thread,
    first: BitSet,
    is_nullable: bool,
    expansion: Option<Rc<[Thread]>>,
}

pub struct Threads<'a> {
    pub form: &'a Form<'a>,
    pub budget: Budget,
    cells: Vec<Cell>,
    known: HashMap<(Item, Thread), Thread>,
}

impl Thread {
    /// Nothing is left: the procedure returns.
    pub const END: Self = Self(0);
}

impl<'a> Threads<'a> {
    pub fn new(form: &'a Form<'a>, budget: Budget) -> Self {
        let end = Cell {
            head: None,
            rest: Thread::END,
            first: form.no_terminals(),
            is_nullable: true,
            expansion: None,
        };
        Self { form, budget, cells: vec![end], known: HashMap::new() }
    }

    pub fn head(&self, thread: Thread) -> Option<Item> {
        self.cells[thread.0].head
    }

    pub fn rest(&self, thread: Thread) -> Thread {
        self.cells[thread.0].rest
    }

    /// The threads without their heads, sorted.
    pub fn rests(&self, threads: &[Thread]) -> Vec<Thread> {
        sorted(threads.iter().map(|&thread| self.rest(thread)).collect())
    }

    pub fn first(&self, thread: Thread) -> &BitSet {
        &self.cells[thread.0].first
    }

    pub fn is_nullable(&self, thread: Thread) -> bool {
        self.cells[thread.0].is_nullable
    }

    pub fn admits(&self, thread: Thread, lookahead: Lookahead) -> bool {
        let cell = &self.cells[thread.0];
        (cell.is_nullable && lookahead.follows) || cell.first.contains(lookahead.terminal.index())
    }

    pub fn prepend(&mut self, item: Item, rest: Thread) -> Result<Thread, Obstacle> {
        let fresh = Thread(self.cells.len());
        let thread = *self.known.entry((item, rest)).or_insert(fresh);
        if thread != fresh {
            return Ok(thread);
        }
        let (mut first, is_transparent) = match item {
            Item::Variable(variable) => {
                (self.form.first.of(variable).clone(), self.form.first.is_nullable(variable))
            }
            _ => (self.form.no_terminals(), matches!(item, Item::Marker(_))),
        };
        if let Item::Terminal(terminal) = item {
            first.insert(terminal.index());
        } else if is_transparent {
            first.union_with(self.first(rest));
        }
        let is_nullable = is_transparent && self.is_nullable(rest);
        self.cells.push(Cell { head: Some(item), rest, first, is_nullable, expansion: None });
        self.budget.spend(1)?;
        Ok(thread)
    }

    /// Each alternative of a variable, followed by `rest`.
    pub fn alternatives(&mut self, variable: Variable, rest: Thread) -> Result<Rc<[Thread]>, Obstacle> {
        let whole = self.prepend(Item::Variable(variable), rest)?;
        if let Some(known) = &self.cells[whole.0].expansion {
            return Ok(known.clone());
        }
        if self.open_rules_of(variable, rest) >= MOST_UNROLLINGS {
            return Err(Obstacle::EndlessFactoring(variable));
        }
        let mut threads = Vec::new();
        for items in &self.form.alternatives[variable.index()] {
            threads.push(items.iter().rev().try_fold(rest, |rest, &item| self.prepend(item, rest))?);
        }
        Ok(self.cells[whole.0].expansion.insert(sorted(threads).into()).clone())
    }

    fn open_rules_of(&self, variable: Variable, mut thread: Thread) -> usize {
        let mut count = 0;
        while let Some(item) = self.head(thread) {
            count += usize::from(
                matches!(item, Item::Marker(rule) if self.form.written.rule(rule).left == variable),
            );
            thread = self.rest(thread);
        }
        count
    }

    /// Opens the variable of the highest rank among the heads, which may bring the others' into
    /// view, and keeps the threads that admit the look-ahead. `false` if no head is a variable.
    pub fn open_highest(
        &mut self,
        threads: &mut Vec<Thread>,
        lookahead: Lookahead,
    ) -> Result<bool, Obstacle> {
        let variable_of = |&thread: &Thread| match self.head(thread) {
            Some(Item::Variable(variable)) => Some(variable),
            _ => None,
        };
        let Some(highest) = threads.iter().filter_map(variable_of).max_by_key(|&it| self.form.rank(it))
        else {
            return Ok(false);
        };
        let mut opened = Vec::new();
        for &thread in threads.iter() {
            if self.head(thread) == Some(Item::Variable(highest)) {
                let alternatives = self.alternatives(highest, self.rest(thread))?;
                opened.extend(alternatives.iter().filter(|&&thread| self.admits(thread, lookahead)));
            } else {
                opened.push(thread);
            }
        }
        *threads = sorted(opened);
        Ok(true)
    }

    /// What a bottom-up parser would do first on this thread. Returning is no move of its own.
    pub fn moves(&self, mut thread: Thread, lookahead: Lookahead) -> Vec<Move> {
        let mut moves = Vec::new();
        while self.admits(thread, lookahead) {
            match self.head(thread) {
                Some(Item::Terminal(_)) => moves.push(Move::Shift),
                Some(Item::Marker(rule)) => moves.push(Move::Reduce(rule)),
                Some(Item::Variable(variable)) => {
                    thread = self.rest(thread);
                    self.form.add_moves(
                        variable,
                        lookahead.terminal,
                        self.admits(thread, lookahead),
                        &mut moves,
                    );
                    if self.form.is_repeat(variable) {
                        continue;
                    }
                }
                None => {}
            }
            break;
        }
        moves
    }
}

pub fn sorted(mut threads: Vec<Thread>) -> Vec<Thread> {
    threads.sort();
    threads.dedup();
    threads
}
