//! Checks that the example in the module's documentation shows what each stage really makes.

use super::delay::{self, Branch, Outcome};
use super::form::{Form, Item};
use super::threads::{Lookahead, Thread, Threads};
use super::{Exit, Plan, Representatives, State, Step, Stop};
use crate::Budget;
use crate::grammar::{Associativity, Grammar, Level, Preferences, Terminal, Variable};

fn assert_documented(lines: &[String]) {
    let block: String = lines.iter().map(|line| format!("//! {line}\n")).collect();
    assert!(include_str!("mod.rs").contains(&format!("```text\n{block}//! ```")), "missing:\n{block}");
}

fn joined(parts: impl Iterator<Item = impl Into<String>>, separator: &str) -> String {
    parts.map(Into::into).collect::<Vec<String>>().join(separator)
}

fn show_items(form: &Form<'_>, items: impl Iterator<Item = Item>) -> String {
    let show = |item| match item {
        Item::Terminal(terminal) => form.written.name(terminal).to_owned(),
        Item::Variable(variable) => {
            let corner = form.corner(variable).map(|corner| format!("/{}", form.written.name(corner)));
            format!("{}{}", form.written.name(form.goal(variable)), corner.unwrap_or_default())
        }
        Item::Marker(rule) | Item::Exit(Exit { rule, .. }) => format!("#{}", rule.index()),
    };
    let shown = joined(items.map(show), " ");
    if shown.is_empty() { "ε".to_owned() } else { shown }
}

fn show_form(form: &Form<'_>) -> Vec<String> {
    let show = |(variable, alternatives): (usize, &Vec<Vec<Item>>)| {
        let left = show_items(form, [Item::Variable(Variable::new(variable))].into_iter());
        let rights: Vec<_> =
            alternatives.iter().map(|items| show_items(form, items.iter().copied())).collect();
        format!("{left:3} → {}", rights.join("  |  "))
    };
    form.alternatives.iter().enumerate().map(show).collect()
}

fn show_thread(all: &Threads<'_>, thread: Thread) -> String {
    show_items(all.form, all.items(thread).map(|(item, _)| item))
}

fn show_branch(all: &Threads<'_>, branch: &Branch) -> String {
    let waiting = branch.waiting.iter().map(|it| format!("#{} (delay {})", it.rule.index(), it.delay));
    let threads = branch.threads.iter().map(|&thread| show_thread(all, thread));
    format!("waiting: {}    thread: {}", joined(waiting, ", "), joined(threads, ", "))
}

fn show_step(grammar: &Grammar, plan: &Plan, states: &[State], at: usize) -> String {
    let names = |terminals: &[Terminal]| joined(terminals.iter().map(|&it| grammar.name(it)), " ");
    let next = |case: usize| match states[at].next[case] {
        state if states[state].step == Step::Fail => "fail".to_owned(),
        state => format!("go to {state}"),
    };
    let step = match &states[at].step {
        Step::Choose(cases) => {
            let shown = cases.iter().enumerate().map(|(case, it)| format!("on {} {}", names(it), next(case)));
            return format!("{}, else {}", joined(shown, ", "), next(cases.len()));
        }
        Step::Return => return "return".to_owned(),
        Step::Fail | Step::Switch(_) | Step::Leave(_) | Step::Resume(_) => {
            return format!("{:?}", states[at].step);
        }
        Step::Shift(terminal) => format!("shift {}", grammar.name(*terminal)),
        Step::CheckPrecedence(terminal) => format!("check the precedence at {}", grammar.name(*terminal)),
        Step::Complete(it) => format!("complete #{} with delay {}", it.rule.index(), it.delay),
        Step::Call(call) => {
            let callee = &plan.procedures[call.procedure];
            let stops = callee.precedences[call.precedence].iter().map(|(&terminal, stop)| {
                let verb = if *stop == Stop::Return { "return" } else { "fail" };
                format!(" to {verb} at {}", grammar.name(terminal))
            });
            format!("call {}{}", grammar.name(callee.goal), joined(stops, ","))
        }
    };
    format!("{step}, {}", next(0))
}

fn show_procedure(grammar: &Grammar, plan: &Plan, procedure: usize) -> Vec<String> {
    let states = &plan.procedures[procedure].states;
    let show = |at: usize| {
        let stack = joined(states[at].stack.iter().map(|&symbol| grammar.name(symbol)), " ");
        format!("{at:2}  {stack:9} {}", show_step(grammar, plan, states, at))
    };
    (0..states.len()).filter(|&at| states[at].step != Step::Fail).map(show).collect()
}

#[test]
fn the_documented_stages_are_the_real_ones() {
    let mut grammar = Grammar::new("S");
    let [id, num, colon, equals, plus] = ["id", "num", ":", "=", "+"].map(|name| grammar.add_terminal(name));
    let (s, [v, l, e]) = (grammar.start(), ["V", "L", "E"].map(|name| grammar.add_variable(name)));
    grammar.add_rule(s, vec![v.into(), colon.into(), equals.into(), e.into()]);
    grammar.add_rule(s, vec![l.into(), colon.into(), s.into()]);
    grammar.add_rule(v, vec![id.into()]);
    grammar.add_rule(l, vec![id.into()]);
    let sum = grammar.add_rule(e, vec![e.into(), plus.into(), e.into()]);
    let number = grammar.add_rule(e, vec![num.into()]);
    let name = grammar.add_rule(e, vec![id.into()]);
    let (mut preferences, level) =
        (Preferences::default(), Level { rank: 0, associativity: Associativity::Left });
    preferences.set_terminal_level(plus, level);
    preferences.set_rule_level(sum, level);
    let budget = Budget::new("states", 1000);
    let form = Form::new(&grammar, &preferences, &[s], &mut budget.clone()).unwrap();
    assert_documented(&show_form(&form));

    let mut all = Threads::new(&form, budget.clone());
    let threads = all.alternatives(s).unwrap();
    let before = |terminal| Lookahead { terminal, follows: false };
    let threads = all.opened_fully(&threads, before(id)).unwrap();
    assert_documented(&Vec::from_iter(threads.iter().map(|&thread| show_thread(&all, thread))));

    let after_id = vec![Branch::new(all.rests(&threads))];
    let Ok(Outcome::Shifted(branches)) = delay::explore(&mut all, after_id, before(colon)) else {
        panic!("both branches shift the colon")
    };
    assert_documented(&Vec::from_iter(branches.iter().map(|branch| show_branch(&all, branch))));

    let plan = super::plan(&grammar, &preferences, &[s], &budget).unwrap();
    assert_eq!((plan.procedures.len(), plan.longest_delay()), (2, 1));
    assert_documented(&show_procedure(&grammar, &plan, 0));
    assert_documented(&show_procedure(&grammar, &plan, 1));

    let mut representatives = Representatives::identity(&grammar);
    representatives.terminals[id.index()] = num;
    representatives.rules[name.index()] = number;
    assert_documented(&show_procedure(&grammar, &plan.merged(&representatives), 1));
}
