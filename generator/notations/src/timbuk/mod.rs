//! The Timbuk format of tree automata.
//!
//! ```text
//! Ops f:2 a:0
//! Automaton A
//! States p q
//! Final States q
//! Transitions
//! a -> p
//! f(p,p) -> q
//! ```

use std::collections::{HashMap, HashSet};

use syntagme_theory::tree::{Name, RankedAlphabet, State, Transition, TreeAutomaton};

use crate::common::scan::{self, ARROWS};
use crate::common::{Context, Diagnostic, Result, Source, plain_digits, with_suggestion};
use crate::terms::alphabet::{arity, declare};
use crate::terms::scanner::{Names, Scanner, Token};

const SECTIONS: &[&str] = &["Ops", "Automaton", "States", "Final", "Transitions"];

/// Those of Timbuk's term rewriting, which say nothing of the automaton's language. They open a line.
const OTHER_SECTIONS: &[&str] =
    &["Const", "Vars", "TRS", "Set", "Regexp", "SRegexp", "Patterns", "Equations", "Approximation"];

/// So many undeclared symbols get a warning, as each is compared with all the others.
const MOST_UNDECLARED: usize = 10;

/// A tree automaton, as a description.
#[derive(Debug)]
pub struct TreeFile {
    pub automaton: TreeAutomaton,
    /// The kind of description that it was made from, in which case the user has not seen its states.
    pub stands_for: Option<&'static str>,
}

/// `left(children…) -> target`. Without brackets, it may be an ε-rule.
struct Rule<'a> {
    left: Token<'a>,
    children: Option<Vec<Token<'a>>>,
    target: Token<'a>,
}

#[derive(Default)]
struct File<'a> {
    alphabet: RankedAlphabet,
    states: Vec<Token<'a>>,
    finals: Vec<Token<'a>>,
    rules: Vec<Rule<'a>>,
}

pub fn read(source: &Source, context: &mut Context) -> Result<TreeAutomaton> {
    // Where `#` is a symbol, a line that starts with it may be its transition.
    let has_hash = source.lines().any(|line| line.split_whitespace().any(|word| word.starts_with("#:")));
    let is_rule = move |rest: &str| {
        has_hash && ["(", "->", "→", ":"].iter().any(|sign| rest.trim_start().starts_with(sign))
    };
    let lines =
        source.text.lines().map(str::trim).filter(move |line| line.strip_prefix('#').is_none_or(is_rule));
    let mut scanner = Scanner::new(source, lines, Names::Loose);
    let file = File::read(&mut scanner, context)?;
    Ok(file.build(source, context)?)
}

fn is_in_section(scanner: &Scanner) -> bool {
    let next = scanner.peek();
    let is_symbol = scanner.peek_second().is(&["(", ":", "->", "→"]);
    let opens_line = || {
        let before = scan::before(&scanner.source.text, next.written);
        before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| last == '\n')
    };
    !next.is_end() && (is_symbol || !(next.is(SECTIONS) || next.is(OTHER_SECTIONS) && opens_line()))
}

fn skip_section(scanner: &mut Scanner) {
    while is_in_section(scanner) {
        scanner.take();
    }
}

impl<'a> File<'a> {
    fn read(scanner: &mut Scanner<'a>, context: &mut Context) -> Result<Self, Diagnostic> {
        let (source, mut file, mut seen) = (scanner.source, Self::default(), HashSet::new());
        let title = is_in_section(scanner).then(|| scanner.peek().written);
        skip_section(scanner);
        while !scanner.peek().is_end() {
            let section = scanner.take().written;
            // In a specification for Timbuk, the first automaton is the language to start from.
            if section == "Automaton" && seen.contains("Transitions") {
                context.warn(source.warning(section, "only the first automaton is read"));
                break;
            }
            if !seen.insert(section) && SECTIONS.contains(&section) {
                return Err(source.error(section, format!("a second `{section}`")));
            }
            match section {
                "Ops" => file.read_symbols(scanner)?,
                "Automaton" if is_in_section(scanner) => drop(scanner.take()),
                "Automaton" => {}
                "States" => file.states = states(scanner)?,
                "Final" => {
                    file.finals = scanner.expect(&["States", "states"]).and_then(|()| states(scanner))?
                }
                "Transitions" => file.read_rules(scanner)?,
                _ => {
                    context.warn(source.warning(section, format!("the `{section}` section is passed over")));
                    skip_section(scanner);
                }
            }
            if is_in_section(scanner) {
                return Err(scanner.expected("`States`"));
            }
        }
        for (word, section) in [("Final", "Final States"), ("Transitions", "Transitions")] {
            if !seen.contains(word) {
                let error = source.error(
                    title.unwrap_or(scanner.peek().written),
                    format!("this tree automaton has no `{section}`"),
                );
                return Err(error.help(
                    "its sections are `Ops`, `Automaton`, `States`, `Final States` and `Transitions`",
                ));
            }
        }
        title.into_iter().for_each(|title| context.warn(source.title_warning(title)));
        Ok(file)
    }

    fn read_symbols(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Diagnostic> {
        while is_in_section(scanner) {
            let name = scanner.name("a symbol, such as `f:2`")?;
            scanner
                .expect(&[":"])
                .map_err(|_| scanner.expected(&format!("`:` and the arity of `{}`", name.text)))?;
            let arity = arity(scanner.source, scanner.take().written)?;
            declare(&mut self.alphabet, scanner.source, name.written, &name.text, arity)?;
            scanner.eat(&[","]);
        }
        Ok(())
    }

    fn read_rules(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Diagnostic> {
        while is_in_section(scanner) {
            let left = scanner.name("a transition")?;
            let mut children = scanner.eat(&["("]).then(Vec::new);
            while let Some(children) = children.as_mut().filter(|_| !scanner.eat(&[")"])) {
                if !children.is_empty() && !scanner.eat(&[","]) {
                    return Err(scanner
                        .expected("`,` or `)`")
                        .note("the children in a transition are states"));
                }
                children.push(scanner.name("a state")?);
            }
            scanner.expect(ARROWS)?;
            self.rules.push(Rule { left, children, target: scanner.name("a state")? });
            scanner.eat(&[",", ";"]);
        }
        Ok(())
    }

    /// An empty `Ops` or `States` list is filled in from the transitions, as libvata does.
    fn build(mut self, source: &Source, context: &mut Context) -> Result<TreeAutomaton, Diagnostic> {
        let used = || self.rules.iter().flat_map(|rule| rule.children.iter().flatten().chain([&rule.target]));
        let declared: HashSet<String> = self.states.iter().map(|state| state.name()).collect();
        let state_names: HashSet<String> =
            self.states.iter().chain(used()).map(|state| state.name()).collect();
        let lists_symbols = self.alphabet.labels().len() > 0;
        let (mut labels, mut warned) = (Vec::new(), 0);
        for Rule { left, children, .. } in &self.rules {
            let known = self.alphabet.find(&left.text);
            if children.is_none() && state_names.contains(&left.name()) {
                match known.map(|label| self.alphabet.arity(label)) {
                    Some(0) if declared.contains(&left.name()) => {
                        let error = source
                            .error(left.written, format!("`{}` is both a constant and a state", left.text));
                        return Err(
                            error.help(format!("write `{}()` for the constant, or rename one", left.written))
                        );
                    }
                    Some(0) => {}
                    _ => {
                        labels.push(None);
                        continue;
                    }
                }
            }
            if lists_symbols && known.is_none() && warned < MOST_UNDECLARED {
                warned += 1;
                let symbols = self.alphabet.labels().map(|label| self.alphabet.name(label));
                context.warn(with_suggestion(undeclared(source, left, "Ops"), &left.text, symbols));
            }
            let arity = children.as_ref().map_or(0, Vec::len);
            labels.push(Some(declare(&mut self.alphabet, source, left.written, &left.text, arity)?));
        }

        let mut automaton = TreeAutomaton::new(self.alphabet.clone());
        let mut numbers: HashMap<String, State> = HashMap::new();
        for token in self.states.iter().chain(used()).chain(&self.finals) {
            let name = token.name();
            if numbers.contains_key(&name) {
                continue;
            }
            if !declared.contains(&name)
                && self.alphabet.find(&name).is_some_and(|label| self.alphabet.arity(label) == 0)
            {
                let error = source.error(token.written, format!("`{name}` is a constant, not a state"));
                return Err(error.help(format!("give it a state with a transition such as `{name} -> q`")));
            }
            if !declared.contains(&name) && (!declared.is_empty() || !state_names.contains(&name)) {
                context.warn(undeclared(source, token, "States"));
            }
            numbers.insert(name.clone(), automaton.add_state(&name));
        }
        let state = |token: &Token| numbers[&token.name()];
        self.finals.iter().for_each(|token| automaton.set_accepting(state(token)));
        for (Rule { left, children, target }, label) in self.rules.iter().zip(labels) {
            match label {
                Some(label) => automaton.add_transition(
                    label,
                    children.iter().flatten().map(state).collect(),
                    state(target),
                ),
                None => automaton.add_empty_rule(state(left), state(target)),
            }
        }
        Ok(automaton)
    }
}

fn states<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<Token<'a>>, Diagnostic> {
    let mut states = Vec::new();
    while is_in_section(scanner) {
        if scanner.peek_second().is(&["(", "->", "→"]) {
            return Err(scanner.expected("`Transitions`"));
        }
        let state = scanner.name("a state")?;
        if !state.is_quoted && state.written.ends_with(']') && state.written.contains("--") {
            return Err(scanner
                .source
                .error(state.written, "a range of states is not read")
                .help("list each state"));
        }
        states.push(state);
        if scanner.eat(&[":"]) && !scanner.eat(&["0"]) {
            return Err(scanner.expected("0, the arity of a state"));
        }
        scanner.eat(&[","]);
    }
    Ok(states)
}

fn undeclared(source: &Source, token: &Token, list: &str) -> Diagnostic {
    source.warning(token.written, format!("`{}` is not listed under `{list}`", token.text))
}

fn spell(name: &str) -> String {
    let is_odd = SECTIONS.contains(&name) || OTHER_SECTIONS.contains(&name) || plain_digits(name) != name;
    if is_odd { Name(name).quoted() } else { Name(name).to_string() }
}

pub fn transition(automaton: &TreeAutomaton, way: &Transition) -> String {
    let children: Vec<String> =
        way.children.iter().map(|&child| spell(automaton.state_name(child))).collect();
    let children = if children.is_empty() { String::new() } else { format!("({})", children.join(",")) };
    format!(
        "{}{children} -> {}",
        spell(automaton.alphabet().name(way.label)),
        spell(automaton.state_name(way.target))
    )
}

pub fn print(automaton: &TreeAutomaton) -> String {
    let (alphabet, state) = (automaton.alphabet(), |state| spell(automaton.state_name(state)));
    let mut text = String::from("Ops");
    text.extend(
        alphabet.labels().map(|label| format!(" {}:{}", spell(alphabet.name(label)), alphabet.arity(label))),
    );
    text += "\nAutomaton A\nStates";
    text.extend(automaton.states().map(|one| format!(" {}", state(one))));
    text += "\nFinal States";
    text.extend(automaton.accepting_states().map(|one| format!(" {}", state(one))));
    text += "\nTransitions\n";
    text.extend(automaton.transitions().iter().map(|way| transition(automaton, way) + "\n"));
    text.extend(
        automaton.empty_rules().iter().map(|&(from, to)| format!("{} -> {}\n", state(from), state(to))),
    );
    text
}
