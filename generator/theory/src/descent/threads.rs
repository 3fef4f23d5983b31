//! Threads: what is left to read and to complete on one way through a procedure.
//!
//! A thread is a linked list whose cells are shared, so that equal threads have equal numbers.

use std::collections::HashMap;
use std::rc::Rc;

use super::Obstacle;
use super::form::{Form, Item};
use super::plan::Exit;
use crate::grammar::{Move, Terminal, Variable};
use crate::{BitSet, Budget};

/// How often a variable may be opened inside itself, where no procedure that ascends can take over.
pub const MOST_UNROLLINGS: usize = 3;
/// How many cells take one unit of the budget.
const CELLS_PER_UNIT: usize = 8;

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
    first: Rc<BitSet>,
    is_nullable: bool,
    /// If its head is a variable that has been opened.
    expansion: Option<Expansion>,
    /// The threads whose rest it is. They are few, and an unoptimised build script scans them sooner than it hashes.
    longer: Vec<(Item, Thread)>,
}

struct Expansion {
    /// How many rules of the variable are open in the rest.
    unrollings: usize,
    /// By alternative, each made when it is first needed.
    threads: Vec<Option<Thread>>,
}

pub struct Threads<'a> {
    pub form: &'a Form<'a>,
    pub budget: Budget,
    cells: Vec<Cell>,
    /// The first terminals of items, which cells share.
    firsts: HashMap<Item, Rc<BitSet>>,
    /// The threads of one item, of which there are many.
    lasts: HashMap<Item, Thread>,
    exits: HashMap<(Exit, BitSet, bool), Thread>,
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
            first: form.no_terminals().into(),
            is_nullable: true,
            expansion: None,
            longer: Vec::new(),
        };
        Self {
            form,
            budget,
            cells: vec![end],
            firsts: HashMap::new(),
            lasts: HashMap::new(),
            exits: HashMap::new(),
        }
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

    /// Each item, with what comes after it.
    pub fn items(&self, thread: Thread) -> impl Iterator<Item = (Item, Thread)> {
        let cell = |thread| Some((self.head(thread)?, self.rest(thread)));
        std::iter::successors(cell(thread), move |&(_, rest)| cell(rest))
    }

    /// Whether the procedure can end on this thread without reading anything.
    pub fn can_end(&self, thread: Thread) -> bool {
        self.items(thread).all(|(item, _)| match item {
            Item::Variable(variable) => self.form.first.is_nullable(variable),
            item => item.rule().is_some(),
        })
    }

    pub fn admits(&self, thread: Thread, lookahead: Lookahead) -> bool {
        let cell = &self.cells[thread.0];
        (cell.is_nullable && lookahead.follows) || cell.first.contains(lookahead.terminal.index())
    }

    pub fn prepend(&mut self, item: Item, rest: Thread) -> Result<Thread, Obstacle> {
        let fresh = Thread(self.cells.len());
        let thread = match &mut self.cells[rest.0].longer {
            _ if rest == Thread::END => *self.lasts.entry(item).or_insert(fresh),
            longer => longer.iter().find(|known| known.0 == item).map(|known| known.1).unwrap_or_else(|| {
                longer.push((item, fresh));
                fresh
            }),
        };
        if thread != fresh {
            return Ok(thread);
        }
        let is_transparent = self.form.is_transparent(item);
        let mut first = match item {
            Item::Marker(_) => self.cells[rest.0].first.clone(),
            _ => self.firsts.entry(item).or_insert_with(|| self.form.first_of(item).into()).clone(),
        };
        if is_transparent && !matches!(item, Item::Marker(_)) {
            Rc::make_mut(&mut first).union_with(self.first(rest));
        }
        let is_nullable = is_transparent && self.is_nullable(rest);
        self.cells.push(Cell {
            head: Some(item),
            rest,
            first,
            is_nullable,
            expansion: None,
            longer: Vec::new(),
        });
        self.budget.spend(self.cells.len().is_multiple_of(CELLS_PER_UNIT).into())?;
        Ok(thread)
    }

    pub fn joined(&mut self, items: &[Item], rest: Thread) -> Result<Thread, Obstacle> {
        items.iter().rev().try_fold(rest, |rest, &item| self.prepend(item, rest))
    }

    /// An exit that admits whatever one of the caller's threads does.
    pub fn exit(&mut self, exit: Exit, callers: &[Thread]) -> Thread {
        let (mut first, is_nullable) =
            (self.form.no_terminals(), callers.iter().any(|&it| self.is_nullable(it)));
        callers.iter().for_each(|&thread| _ = first.union_with(self.first(thread)));
        *self.exits.entry((exit, first.clone(), is_nullable)).or_insert_with(|| {
            let head = Some(Item::Exit(exit));
            self.cells.push(Cell {
                head,
                rest: Thread::END,
                first: first.into(),
                is_nullable,
                expansion: None,
                longer: Vec::new(),
            });
            Thread(self.cells.len() - 1)
        })
    }

    /// A thread for each alternative of a variable.
    pub fn alternatives(&mut self, variable: Variable) -> Result<Vec<Thread>, Obstacle> {
        let threads =
            self.form.alternatives[variable.index()].iter().map(|items| self.joined(items, Thread::END));
        Ok(sorted(threads.collect::<Result<_, _>>()?))
    }

    fn open_rules_of(&self, variable: Variable, thread: Thread) -> usize {
        let is_own =
            |item| matches!(item, Item::Marker(rule) if self.form.written.rule(rule).left == variable);
        self.items(thread).filter(|&(item, _)| is_own(item)).count()
    }

    /// The variable of the highest rank among the heads. Opening it may bring the others' into view.
    pub fn highest(&self, threads: &[Thread]) -> Option<Variable> {
        let variable_of = |&thread: &Thread| match self.head(thread) {
            Some(Item::Variable(variable)) => Some(variable),
            _ => None,
        };
        threads.iter().filter_map(variable_of).max_by_key(|&it| self.form.rank(it))
    }

    /// Replaces a variable, in the threads that start with it, by those of its alternatives that are `wanted`. It may
    /// be open fewer than `most_unrollings` times already.
    pub fn opened(
        &mut self,
        threads: &[Thread],
        variable: Variable,
        most_unrollings: usize,
        wanted: impl Fn(&[Item]) -> bool,
    ) -> Result<Vec<Thread>, Obstacle> {
        let alternatives = &self.form.alternatives[variable.index()];
        let wanted: Vec<usize> = (0..alternatives.len()).filter(|&at| wanted(&alternatives[at])).collect();
        let mut opened = Vec::new();
        for &thread in threads {
            if self.head(thread) != Some(Item::Variable(variable)) {
                opened.push(thread);
                continue;
            }
            let rest = self.rest(thread);
            let mut expansion = self.cells[thread.0].expansion.take().unwrap_or_else(|| Expansion {
                unrollings: self.open_rules_of(variable, rest),
                threads: vec![None; alternatives.len()],
            });
            if expansion.unrollings >= most_unrollings {
                return Err(Obstacle::EndlessFactoring(variable));
            }
            for &at in &wanted {
                let thread =
                    expansion.threads[at].map_or_else(|| self.joined(&alternatives[at], rest), Ok)?;
                opened.push(*expansion.threads[at].insert(thread));
            }
            self.cells[thread.0].expansion = Some(expansion);
        }
        Ok(sorted(opened))
    }

    pub fn admitting(&self, threads: &[Thread], lookahead: Lookahead) -> Vec<Thread> {
        threads.iter().copied().filter(|&thread| self.admits(thread, lookahead)).collect()
    }

    /// Those that admit the look-ahead, opened until none starts with a variable.
    pub fn opened_fully(
        &mut self,
        threads: &[Thread],
        lookahead: Lookahead,
    ) -> Result<Vec<Thread>, Obstacle> {
        let mut threads = self.admitting(threads, lookahead);
        while let Some(highest) = self.highest(&threads) {
            let form = self.form;
            let opened = self.opened(&threads, highest, MOST_UNROLLINGS, |items| {
                form.may_lead_to(items, lookahead.terminal)
            })?;
            threads = self.admitting(&opened, lookahead);
        }
        Ok(threads)
    }

    /// What a bottom-up parser would do first on this thread. Returning is no move of its own.
    pub fn moves(&self, mut thread: Thread, lookahead: Lookahead) -> Vec<Move> {
        let mut moves = Vec::new();
        while self.admits(thread, lookahead) {
            match self.head(thread) {
                Some(Item::Terminal(_)) => moves.push(Move::Shift),
                Some(Item::Marker(rule) | Item::Exit(Exit { rule, .. })) => moves.push(Move::Reduce(rule)),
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
