//! Deterministic Greibach form: the subset construction over threads.
//!
//! A state is the set of threads that the input so far leaves possible. Each attempt builds all the
//! procedures. It may learn that a terminal is sensitive, that a procedure cannot decide alone, or that
//! a variable unrolls without end. The next attempt then starts afresh knowing that.

use std::collections::{HashMap, HashSet};

use super::Obstacle;
use super::delay::Branch;
use super::factor::{Constraints, Context, Decision, Factoring, Failure, Task};
use super::form::{Form, Item};
use super::plan::{Call, Exit, Plan, Precedence, Procedure, State, Step};
use super::threads::{Thread, Threads};
use crate::Budget;
use crate::grammar::{Symbol, Terminal, Variable};
use crate::graph;
use crate::machine::Completion;
use crate::numbering::index_in;

const MOST_ATTEMPTS: usize = 24;
/// Each state holds its stack, so a rule takes room as the square of its length.
const SYMBOLS_PER_UNIT: usize = 8;

pub fn determinise(form: &Form<'_>, entries: &[Variable], budget: &Budget) -> Result<Plan, Obstacle> {
    let sensitive = vec![form.no_terminals(); form.written.variable_count()];
    let mut constraints = Constraints { sensitive, uncallable: HashSet::new(), endless: Vec::new() };
    let mut attempts = Budget::new("attempts at factoring", MOST_ATTEMPTS);
    let mut threads = Threads::new(form, budget.clone());
    loop {
        attempts.spend(1)?;
        let mut callees = Callees::default();
        let calls = entries
            .iter()
            .map(|&entry| callees.call(entry_context(form, &constraints, entry), Precedence::new(), false));
        let mut plan = Plan { entries: calls.collect(), procedures: Vec::new(), bottom_up: Vec::new() };
        threads.budget = budget.clone();
        let (mut sensitive, mut undecided) = (Vec::new(), Vec::new());
        while let Some(context) = callees.contexts.get(plan.procedures.len()).cloned() {
            let goal = form.goal(context.variable);
            let factoring = Factoring::new(&mut threads, &constraints, &context);
            let mut builder = Builder {
                factoring,
                callees: &mut callees,
                states: Vec::new(),
                known: HashMap::new(),
                pending: Vec::new(),
            };
            let outcome = builder.procedure(&context);
            sensitive.extend(builder.factoring.newly_sensitive.iter().map(|terminal| (goal, terminal)));

            builder.factoring.bottom_up.iter().for_each(|&found| _ = index_in(&mut plan.bottom_up, found));
            let ascends = matches!(context.task, Task::Ascent(_));
            plan.procedures.push(Procedure {
                goal,
                ascends,
                states: builder.states,
                precedences: Vec::new(),
            });
            match outcome {
                Ok(()) => {}
                Err(Failure::NeedsCaller(obstacle)) => undecided.push((context, obstacle)),
                // Its caller may still manage by opening more.
                Err(Failure::Final(obstacle @ Obstacle::Undecided { .. })) if ascends => {
                    undecided.push((context, obstacle))
                }

                Err(Failure::Final(obstacle)) => return Err(obstacle),
            }
        }
        let endless: Vec<Variable> = plan.endless().filter(|it| !constraints.endless.contains(it)).collect();
        if sensitive.is_empty() && undecided.is_empty() && endless.is_empty() {
            for (procedure, precedences) in plan.procedures.iter_mut().zip(callees.precedences) {
                procedure.precedences = precedences;
            }
            return Ok(plan);
        }
        for (context, obstacle) in undecided {
            // Only an entry is built again once it is known not to be callable.
            if !constraints.uncallable.insert(context) && sensitive.is_empty() && endless.is_empty() {
                return Err(obstacle);
            }
        }

        constraints.endless.extend(endless);
        for (goal, terminal) in sensitive {
            make_sensitive(form, &mut constraints, goal, terminal);
        }
    }
}

fn entry_context(form: &Form<'_>, constraints: &Constraints, variable: Variable) -> Context {
    let mut followers = form.no_terminals();
    followers.insert(form.written.end().index());
    followers.intersect_with(&constraints.sensitive[variable.index()]);
    Context { variable, task: Task::Variable, followers }
}

fn make_sensitive(form: &Form<'_>, constraints: &mut Constraints, goal: Variable, terminal: usize) {
    if constraints.sensitive[goal.index()].contains(terminal) {
        return;
    }
    for (variable, ends_with_goal) in graph::reachable(&form.ended_by, [goal.index()]).into_iter().enumerate()
    {
        if ends_with_goal && form.follow[variable].contains(terminal) {
            constraints.sensitive[variable].insert(terminal);
        }
    }
}

/// The procedures that have been called so far.
#[derive(Default)]
struct Callees {
    contexts: Vec<Context>,
    precedences: Vec<Vec<Precedence>>,
    known: HashMap<Context, usize>,
}

impl Callees {
    fn call(&mut self, context: Context, precedence: Precedence, is_last: bool) -> Call {
        let procedure = *self.known.entry(context).or_insert_with_key(|context| {
            self.contexts.push(context.clone());
            self.precedences.push(Vec::new());
            self.contexts.len() - 1
        });
        Call { procedure, precedence: index_in(&mut self.precedences[procedure], precedence), is_last }
    }
}

struct Builder<'a, 'b> {
    factoring: Factoring<'a, 'b>,
    callees: &'b mut Callees,
    states: Vec<State>,
    /// The threads tell what is on the stack, as they hold the rules that will take it off.
    known: HashMap<Vec<Branch>, usize>,
    pending: Vec<(usize, Vec<Branch>)>,
}

impl Builder<'_, '_> {
    fn procedure(&mut self, context: &Context) -> Result<(), Failure> {
        let threads = self.factoring.threads();
        let (variable, corner) = (context.variable, context.corner(threads.form));
        let start = match (&context.task, corner) {
            (Task::Rest(_, inside) | Task::Ascent(inside), _) => inside.clone(),
            (Task::Variable, Some(_)) => vec![threads.prepend(Item::Variable(variable), Thread::END)?],
            (Task::Variable, None) => threads.alternatives(variable)?,
        };
        self.state(vec![Branch::new(start)], corner.map(Symbol::from).into_iter().collect());
        // Depth first, which meets an endless unrolling soonest.
        while let Some((state, branches)) = self.pending.pop() {
            let stack = self.states[state].stack.clone();
            self.factoring
                .threads()
                .budget
                .spend(1 + stack.len() / SYMBOLS_PER_UNIT)
                .map_err(Obstacle::from)?;
            self.states[state] = self.define(&branches, stack)?;
        }
        Ok(())
    }

    fn state(&mut self, branches: Vec<Branch>, stack: Vec<Symbol>) -> usize {
        *self.known.entry(branches).or_insert_with_key(|branches| {
            self.states.push(State { stack, step: Step::Fail, next: Vec::new() });
            self.pending.push((self.states.len() - 1, branches.clone()));
            self.states.len() - 1
        })
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    fn define(&mut self, branches: &[Branch], stack: Vec<Symbol>) -> Result<State, Failure> {
        if let [only] = branches {
            let threads = self.factoring.threads();
            if let [thread] = only.threads[..]
                && let (Some(Item::Variable(variable)), Thread::END) =
                    (threads.head(thread), threads.rest(thread))
                && threads.form.is_repeat(variable)
            {
                return self.repeat(variable, stack);
            }
            let decision = match (self.factoring.common_step(&only.threads), stack.last()) {
                (None, Some(&Symbol::Variable(corner))) => {
                    self.factoring.shared_rest(&only.threads, corner)?
                }
                (common, _) => common,
            };
            match decision {
                None | Some(Decision::Shift(..)) => {}
                Some(decision) => return Ok(self.carry_out(decision, stack)),
            }
        }
        let mut cases: Vec<(Decision, Vec<Terminal>)> = Vec::new();
        for terminal in self.factoring.candidates(branches).iter().map(Terminal::new) {
            let decision = self.factoring.decide(branches, terminal)?;
            match cases.iter_mut().find(|(known, _)| *known == decision) {
                Some((_, terminals)) => terminals.push(terminal),
                None if decision == Decision::Impossible => {}
                None => cases.push((decision, vec![terminal])),
            }
        }
        // Whatever consumes nothing can take the impossible terminals too: they will fail later.
        let can_default = |at: &usize| !matches!(cases[*at].0, Decision::Shift(..) | Decision::Forbidden);
        let default = (0..cases.len()).filter(can_default).max_by_key(|&at| cases[at].1.len());
        let default = default.map_or(Decision::Impossible, |at| cases.remove(at).0);
        let (decisions, terminals): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
        let mut next = Vec::new();
        for decision in decisions.into_iter().chain([default]) {
            let state = self.carry_out(decision, stack.clone());
            next.push(self.add(state));
        }
        Ok(State { stack, step: Step::Choose(terminals), next })
    }

    /// The goal is whole, and may be the left corner of a larger one.
    fn repeat(&mut self, repeat: Variable, stack: Vec<Symbol>) -> Result<State, Failure> {
        let threads = self.factoring.threads();
        let terminals: Vec<Terminal> = threads.form.first.of(repeat).iter().map(Terminal::new).collect();
        let mut further = threads.alternatives(repeat)?;
        further.retain(|&thread| thread != Thread::END);
        let further = [Branch::new(further)];
        let mut next = Vec::new();
        for &terminal in &terminals {
            let decision = self.factoring.decide(&further, terminal)?;
            let state = self.carry_out(decision, stack.clone());
            let state = State {
                stack: stack.clone(),
                step: Step::CheckPrecedence(terminal),
                next: vec![self.add(state)],
            };
            next.push(self.add(state));
        }
        next.push(self.state(vec![Branch::new(vec![Thread::END])], stack.clone()));
        Ok(State {
            stack,
            step: Step::Choose(terminals.into_iter().map(|terminal| vec![terminal]).collect()),
            next,
        })
    }

    fn carry_out(&mut self, decision: Decision, stack: Vec<Symbol>) -> State {
        let form = self.factoring.threads().form;
        let (step, branches, after) = match decision {
            Decision::Impossible | Decision::Forbidden => {
                return State { stack, step: Step::Fail, next: Vec::new() };
            }
            Decision::Return => return State { stack, step: Step::Return, next: Vec::new() },
            Decision::Leave(exit) => return State { stack, step: Step::Leave(exit), next: Vec::new() },
            Decision::Ascend(context, after) => return self.ascend(context, after, stack),
            Decision::Shift(terminal, branches) => {
                (Step::Shift(terminal), branches, [&stack[..], &[terminal.into()]].concat())
            }
            Decision::Call(context, precedence, rests) => {
                let kept = stack.len() - usize::from(context.corner(form).is_some());
                let after = [&stack[..kept], &[form.goal(context.variable).into()]].concat();
                let is_last = rests.iter().any(|&rest| self.factoring.threads().can_end(rest));
                (Step::Call(self.callees.call(context, precedence, is_last)), vec![Branch::new(rests)], after)
            }
            Decision::Complete(rule, threads) => {
                let waiting = vec![Completion { rule, delay: 0 }];
                return self.commit(Branch { waiting, threads }, stack);
            }
            Decision::Commit(branch) => return self.commit(branch, stack),
        };
        State { stack, step, next: vec![self.state(branches, after)] }
    }

    fn ascend(&mut self, context: Context, after: Vec<(Exit, Vec<Thread>)>, stack: Vec<Symbol>) -> State {
        let threads = self.factoring.threads();
        let (form, is_last) =
            (threads.form, after.iter().flat_map(|it| &it.1).any(|&rest| threads.can_end(rest)));
        let resumed = |(exit, rests): (Exit, Vec<Thread>)| {
            let right = &form.written.rule(exit.rule).right;
            (
                exit,
                self.state(
                    vec![Branch::new(rests)],
                    [&stack[..], &right[right.len() - exit.length..]].concat(),
                ),
            )
        };
        let (exits, next) = after.into_iter().map(resumed).unzip();
        let resume = self.add(State { stack: stack.clone(), step: Step::Resume(exits), next });
        State {
            stack,
            step: Step::Call(self.callees.call(context, Precedence::new(), is_last)),
            next: vec![resume],
        }
    }

    /// A chain of states that complete the waiting rules.
    fn commit(&mut self, Branch { waiting, threads }: Branch, mut stack: Vec<Symbol>) -> State {
        let mut steps = Vec::new();
        for completion in waiting {
            steps.push((stack.clone(), Step::Complete(completion)));
            let (rule, end) =
                (self.factoring.threads().form.written.rule(completion.rule), stack.len() - completion.delay);
            stack.splice(end - rule.right.len()..end, [rule.left.into()]);
        }
        let mut next = self.state(vec![Branch::new(threads)], stack.clone());
        let mut steps = steps.into_iter();
        let (stack, step) = steps.next().unwrap_or((stack, Step::Choose(Vec::new())));
        for (stack, step) in steps.rev() {
            next = self.add(State { stack, step, next: vec![next] });
        }
        State { stack, step, next: vec![next] }
    }
}
