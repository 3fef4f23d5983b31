//! Earley's item sets, with the links that make them a forest.
//!
//! A *call* is a variable predicted at a position. Items point to their call instead of to an origin,
//! and the call lists the items that wait for it, so completing needs no search. A *node* is a call
//! that has ended at some position. All lists are threaded through the arenas.

use super::filter::{Context, Filter};
use super::{EarleyItem, Forest};
use crate::grammar::{Grammar, Move, RuleId, Symbol, Terminal, Variable};
use crate::{Budget, OverBudget};

/// An index into one of the arenas.
pub(super) type Index = u32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub(super) rule: RuleId,
    dot: u32,
    call: Index,
    context: Context,
    /// The first way to reach the item; none at the start of a rule.
    pub(super) link: Option<Index>,
    /// The next item that waits for the same call or, at the end of a rule, that has the same node.
    pub(super) next: Option<Index>,
}

/// One way to reach an item: from the item before it, over a node or else a terminal.
///
/// The first link of an item and the first item of a node only lead to older ones, never round a cycle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) before: Index,
    /// A node, named by its first item.
    pub(super) over: Option<Index>,
    pub(super) next: Option<Index>,
}

#[derive(Clone, Copy, Debug)]
struct Call {
    origin: Index,
    context: Context,
    waiting: Option<Index>,
    /// The closure that the fields below belong to.
    round: Index,
    node: Option<Index>,
    /// The head of its list in [`Chart::advanced`].
    advanced: Option<Index>,
}

pub(super) struct Chart {
    items: Vec<Item>,
    links: Vec<Link>,
    calls: Vec<Call>,
    position: Index,
    round: Index,
    /// Where the last set begins in `items`.
    set_start: usize,
    /// The lengths of `items`, `links` and `calls` before the last set was closed.
    unclosed: [usize; 3],
    /// For each variable, its calls at this position, one for each context.
    predicted: Vec<Vec<Index>>,
    predicted_variables: Vec<Variable>,
    /// The items of this set that were reached over a node, each with the next one of its call.
    advanced: Vec<(Index, Option<Index>)>,
}

impl Chart {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let (rule, context) = (grammar.rules_of(grammar.start())[0], Context::START);
        Self {
            items: vec![Item { rule, dot: 0, call: 0, context, link: None, next: None }],
            links: Vec::new(),
            calls: vec![Call { origin: 0, context, waiting: None, round: 0, node: None, advanced: None }],
            position: 0,
            round: 0,
            set_start: 0,
            unclosed: [1, 0, 1],
            predicted: vec![Vec::new(); grammar.variable_count()],
            predicted_variables: Vec::new(),
            advanced: Vec::new(),
        }
    }

    /// Predicts and completes in the last set, as far as the look-ahead allows; says whether it can be read.
    pub(super) fn close(
        &mut self,
        grammar: &Grammar,
        filter: &mut Filter,
        lookahead: Option<Terminal>,
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        self.round += 1;
        self.advanced.clear();
        while let Some(variable) = self.predicted_variables.pop() {
            self.predicted[variable.index()].clear();
        }
        let mut reads = false;
        let mut at = self.set_start;
        while let Some(&item) = self.items.get(at) {
            budget.spend(1)?;
            match grammar.rule(item.rule).right.get(item.dot as usize) {
                Some(&Symbol::Terminal(terminal)) => {
                    reads = reads
                        || lookahead == Some(terminal)
                            && filter.allows(grammar, item.context, Move::Shift, terminal, budget)?;
                }
                Some(&Symbol::Variable(variable)) => {
                    let call = self.predict(grammar, filter, variable, item.context, lookahead);
                    let call = self.current(call);
                    let (others, empty) = (call.waiting.replace(at as Index), call.node);
                    self.items[at].next = others;
                    if let Some(node) = empty {
                        self.advance(grammar, filter, at as Index, node, budget)?;
                    }
                }
                None => {
                    let reduce = Move::Reduce(item.rule);
                    if lookahead
                        .map_or(Ok(true), |next| filter.allows(grammar, item.context, reduce, next, budget))?
                    {
                        self.complete(grammar, filter, at as Index, budget)?;
                    }
                }
            }
            at += 1;
        }
        Ok(reads)
    }

    /// Undoes [`close`](Self::close), to try another look-ahead.
    pub(super) fn reopen(&mut self) {
        self.items.truncate(self.unclosed[0]);
        self.links.truncate(self.unclosed[1]);
        self.calls.truncate(self.unclosed[2]);
    }

    /// Starts the next set with the items that read `terminal`, and says whether there are any.
    pub(super) fn scan(
        &mut self,
        grammar: &Grammar,
        filter: &mut Filter,
        terminal: Terminal,
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        let next_start = self.items.len();
        for at in self.set_start..next_start {
            let item = self.items[at];
            if grammar.rule(item.rule).right.get(item.dot as usize) == Some(&terminal.into())
                && filter.allows(grammar, item.context, Move::Shift, terminal, budget)?
            {
                budget.spend(1)?;
                self.push_successor(grammar, filter, at as Index, None, budget)?;
            }
        }
        self.position += 1;
        self.set_start = next_start;
        self.unclosed = [self.items.len(), self.links.len(), self.calls.len()];
        Ok(self.items.len() > next_start)
    }

    fn predict(
        &mut self,
        grammar: &Grammar,
        filter: &Filter,
        variable: Variable,
        context: Context,
        lookahead: Option<Terminal>,
    ) -> Index {
        let known = &mut self.predicted[variable.index()];
        if let Some(&call) = known.iter().find(|&&call| self.calls[call as usize].context == context) {
            return call;
        }
        let call = self.calls.len() as Index;
        known.push(call);
        self.predicted_variables.push(variable);
        self.calls.push(Call {
            origin: self.position,
            context,
            waiting: None,
            round: 0,
            node: None,
            advanced: None,
        });
        for &rule in grammar.rules_of(variable) {
            if lookahead.is_none_or(|next| filter.can_begin(rule, next)) {
                self.items.push(Item { rule, dot: 0, call, context, link: None, next: None });
            }
        }
        call
    }

    fn complete(
        &mut self,
        grammar: &Grammar,
        filter: &mut Filter,
        item: Index,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let call = self.current(self.items[item as usize].call);
        if let Some(node) = call.node {
            self.items[item as usize].next = self.items[node as usize].next.replace(item);
            return Ok(());
        }
        call.node = Some(item);
        let mut waiting = call.waiting;
        while let Some(waiter) = waiting {
            self.advance(grammar, filter, waiter, item, budget)?;
            waiting = self.items[waiter as usize].next;
        }
        Ok(())
    }

    /// Moves the dot of `before` over a node, or notes one more way to do so.
    fn advance(
        &mut self,
        grammar: &Grammar,
        filter: &mut Filter,
        before: Index,
        node: Index,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        budget.spend(1)?;
        let Item { rule, dot, call, .. } = self.items[before as usize];
        let head = self.current(call).advanced;
        let mut entry = head;
        while let Some(at) = entry {
            let (known, next) = self.advanced[at as usize];
            let known = self.items[known as usize];
            if let (true, Some(first)) = (known.rule == rule && known.dot == dot + 1, known.link) {
                let added = self.links.len() as Index;
                let next = self.links[first as usize].next.replace(added);
                self.links.push(Link { before, over: Some(node), next });
                return Ok(());
            }
            entry = next;
        }
        self.calls[call as usize].advanced = Some(self.advanced.len() as Index);
        self.advanced.push((self.items.len() as Index, head));
        self.push_successor(grammar, filter, before, Some(node), budget)
    }

    fn push_successor(
        &mut self,
        grammar: &Grammar,
        filter: &mut Filter,
        before: Index,
        over: Option<Index>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let item = self.items[before as usize];
        let context =
            filter.after(grammar, item.context, grammar.rule(item.rule).right[item.dot as usize], budget)?;
        self.items.push(Item {
            dot: item.dot + 1,
            context,
            link: Some(self.links.len() as Index),
            next: None,
            ..item
        });
        self.links.push(Link { before, over, next: None });
        Ok(())
    }

    /// A call, rid of what earlier closures left in it.
    fn current(&mut self, call: Index) -> &mut Call {
        let call = &mut self.calls[call as usize];
        if call.round != self.round {
            (call.round, call.node, call.advanced) = (self.round, None, None);
        }
        call
    }

    /// The items of the last set, but those of `S' → S $`.
    pub(super) fn last_set(&self) -> Vec<EarleyItem> {
        let shown = self.items[self.set_start..].iter().filter(|item| item.call != 0);
        let origin = |item: &Item| self.calls[item.call as usize].origin as usize;
        shown
            .map(|item| EarleyItem { rule: item.rule, dot: item.dot as usize, origin: origin(item) })
            .collect()
    }

    /// The trees, once `$` has been read: the last item is then `S' → S $ •`.
    pub(super) fn into_forest(self) -> Forest {
        Forest::new(self.items, self.links)
    }
}
