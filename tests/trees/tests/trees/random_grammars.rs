//! Trees and errors of random grammars, against the Earley interpreter.

use std::path::Path;

use fastrand::Rng;
use syntagme::__private::scan::{Automaton, Lexemes};
use syntagme::__private::{Input, Tables};
use syntagme::{ErrorKind, Event};
use syntagme_compiler::analysis::tables::{self, Contents};
use syntagme_compiler::analysis::tree::Views;
use syntagme_compiler::analysis::{self, Checked, Engines};
use syntagme_compiler::read::gram::Loader;
use syntagme_theory::Budget;
use syntagme_theory::earley::{Interpreter, Outcome};
use syntagme_theory::grammar::{Grammar, Symbol, Terminal, TreeEvent};

use crate::check_tree;

const LETTERS: [&str; 5] = ["a", "b", "c", "(", ")"];

fn symbol(random: &mut Rng, depth: usize) -> String {
    let binding = if random.u8(..4) == 0 { format!("x{}:", random.u16(..)) } else { String::new() };
    let primary = match random.u8(..if depth < 2 { 12 } else { 10 }) {
        0..6 => format!("{:?}", random.choice(LETTERS).unwrap()),
        6..10 => format!("r{}", random.u8(..3)),
        10 => format!("({})", choice(random, depth + 1)),
        _ => format!("list_trailing<{}, \"c\">", symbol(random, 2)),
    };
    format!("{binding}{primary}{}", ["?", "*", "+"].get(random.usize(..20)).unwrap_or(&""))
}

fn choice(random: &mut Rng, depth: usize) -> String {
    let count = random.usize(1..4);
    let sequence = |_| match random.usize(..8) / 2 {
        0 if random.bool() => "()".to_owned(),
        length => (0..length.max(1)).map(|_| symbol(random, depth)).collect::<Vec<_>>().join(" "),
    };
    (0..count).map(sequence).collect::<Vec<_>>().join(" | ")
}

fn grammar(random: &mut Rng) -> Option<(String, Checked, Engines)> {
    let levels = ["", "precedence { nonassoc \"a\"; left \"b\"; right \"c\"; }"][random.usize(..2)];
    let depth = random.u8(1..9);
    let rule = |rule| {
        let nesting =
            if random.bool() { format!("\"(\" r{} \")\" | ", random.u8(..3)) } else { String::new() };
        format!("rule r{rule} = {nesting}{};\n", choice(random, 0))
    };
    let rules: String = (0..3).map(rule).collect();
    let source = format!("skip Space = \" \"; limit depth {depth}; {levels}\npub {rules}");
    let mut loader = Loader::new("");
    loader.read_text(Path::new("random.gram"), &source);
    let mut checked = analysis::check(loader).1.filter(Checked::has_sound_tokens)?;
    let engines = checked.engines().ok().filter(|engines| engines.chosen.is_some())?;
    Some((source, checked, engines))
}

/// Mostly the start of a sentence, as the choices of rules are made blindly.
fn word(grammar: &Grammar, random: &mut Rng) -> Vec<Terminal> {
    let (mut word, mut pending) = (Vec::new(), vec![Symbol::from(grammar.start())]);
    for _ in 0..50 {
        match pending.pop() {
            Some(Symbol::Terminal(terminal)) => word.push(terminal),
            Some(Symbol::Variable(left)) => pending
                .extend(grammar.rule(*random.choice(grammar.rules_of(left)).unwrap()).right.iter().rev()),
            None => break,
        }
    }
    for _ in 0..random.usize(..5).saturating_sub(2) {
        let at = random.usize(..=word.len());
        word.splice(
            at..word.len().min(at + random.usize(..2)),
            random.choice(grammar.terminals().skip(1).collect::<Vec<_>>()),
        );
    }
    word
}

fn leak((bytes, strings): (&'static [u8], &'static str)) -> &'static Tables {
    Box::leak(Box::new(Tables::new(bytes, strings)))
}

#[test]
fn trees_and_errors_agree_with_the_interpreter() {
    let mut random = Rng::with_seed(2);
    let (mut accepted, mut rejected, mut deep, mut unrepaired) = (0, 0, 0, 0);
    let grammars: Vec<_> = std::iter::repeat_with(|| grammar(&mut random)).flatten().take(120).collect();
    for (source, checked, engines) in grammars {
        let Checked { program, vocabulary, expansion, .. } = &checked;
        let (grammar, shape) =
            (&expansion.grammar, &Views::new(program, vocabulary, expansion).unwrap().shape);
        let chosen = leak(checked.tables(&engines, shape).leak());
        // A descent plan's own tables must give the same, depth included.
        let planned = engines.descent.iter().flatten().next().map(|plan| {
            let machine = &plan.machine(grammar.end());
            leak(
                tables::pack(Contents { machine, checked: &checked, is_bare: false, shape, plan: None })
                    .leak(),
            )
        });
        let lexer = checked.lexer.as_ref().unwrap().tables();
        let automaton = Automaton::new(lexer);
        let mut interpreter = Interpreter::new(grammar, &expansion.preferences, grammar.start());
        for _ in 0..12 {
            let word = word(grammar, &mut random);
            let text: String =
                word.iter().map(|&letter| format!(" {}", grammar.name(letter).trim_matches('"'))).collect();
            let outcome = interpreter.parse(&word, &mut Budget::new("steps", 10_000_000)).unwrap();
            let mut verdicts = Vec::new();
            for tables in [chosen].into_iter().chain(planned) {
                let (tree, errors) = Input::new(tables, &automaton, text.as_bytes(), false).tree_of(
                    0,
                    &*text,
                    Lexemes::new(lexer, &text),
                );
                check_tree(&text, &tree, &errors);
                let error = errors.iter().find(|error| error.kind() != ErrorKind::Limit);
                match &outcome {
                    Outcome::Accepted(forest) => {
                        let is_written = |rule| {
                            expansion.productions[syntagme_theory::grammar::RuleId::index(rule)]
                                .alternative
                                .is_some()
                        };
                        let derivation = forest.tree();
                        let expected = derivation.events(grammar).filter_map(|event| match event {
                            TreeEvent::Enter(rule) => {
                                is_written(rule).then(|| grammar.name(grammar.rule(rule).left))
                            }
                            TreeEvent::Leaf(letter) => Some(grammar.name(letter)),
                            TreeEvent::Exit(rule) => is_written(rule).then_some("/"),
                        });
                        let found = tree.root().walk().filter_map(|event| match event {
                            Event::Enter(node) | Event::Token(node) => {
                                (!node.is_trivia()).then(|| node.name())
                            }
                            Event::Leave(_) => Some("/"),
                        });
                        assert_eq!(
                            (found.collect::<Vec<_>>(), error),
                            (expected.collect(), None),
                            "{source}{text}"
                        );
                        verdicts.push(errors.clone());
                        (accepted, deep) = (accepted + 1, deep + errors.len());
                    }
                    Outcome::Rejected(rejection) => {
                        let name = |&letter: &Terminal| {
                            if letter == grammar.end() { "end of input" } else { grammar.name(letter) }
                        };
                        let expected = (
                            text.len().min(2 * rejection.position + 1),
                            rejection.expected.iter().map(name).collect(),
                        );
                        assert_eq!(
                            error.map(|error| (error.span().start, error.expected().to_vec())),
                            Some(expected),
                            "{source}{text}"
                        );
                        assert!(
                            tree.root().name() == "r0" || !expansion.preferences.is_empty(),
                            "{source}{text}"
                        );
                        (rejected, unrepaired) =
                            (rejected + 1, unrepaired + usize::from(tree.root().name() == "Error"));
                    }
                }
            }
            assert!(verdicts.windows(2).all(|pair| pair[0] == pair[1]), "{source}{text}");
        }
    }
    assert!(
        accepted > 500 && rejected > 500 && deep > 5 && unrepaired < rejected / 20,
        "{accepted} {rejected} {deep} {unrepaired}"
    );
}
