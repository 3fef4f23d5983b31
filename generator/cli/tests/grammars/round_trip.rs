use syntagme_notations::cfg::print;
use syntagme_notations::cfg::read::{self, Operators};
use syntagme_notations::common::{Context, Source, tidy};
use syntagme_theory::grammar::{Grammar, Symbol};

const PIECES: &[&str] = &[
    "a", "b", "S", "A", "1", "₁", "'", "\"", "\\", " ", "|", "->", "→", ":", "=", "::=", "<", ">", "(", ")",
    "[", "]", "{", "}", "*", "+", "?", ";", ",", ".", "..", "#", "%", "/", "-", "_", "ε", "λ", "∅",
    "epsilon", "é", "’", "\n", "0-9", "id",
];

fn hostile_grammar(random: &mut fastrand::Rng) -> Grammar {
    let name = |random: &mut fastrand::Rng| -> String {
        (0..[1, 1, 2, 3][random.usize(..4)]).map(|_| PIECES[random.usize(..PIECES.len())]).collect()
    };
    let mut grammar = Grammar::new(name(random));
    let mut symbols: Vec<Symbol> = vec![grammar.start().into()];
    symbols.extend((0..random.usize(..3)).map(|_| Symbol::from(grammar.add_variable(name(random)))));
    for _ in 0..random.usize(1..5) {
        let name = name(random);
        if grammar.terminals().all(|known| grammar.name(known) != name) {
            symbols.push(grammar.add_terminal(name).into());
        }
    }
    for left in grammar.variables() {
        for _ in 0..random.usize(..4) {
            grammar.add_rule(
                left,
                (0..random.usize(..4)).map(|_| symbols[random.usize(..symbols.len())]).collect(),
            );
        }
    }
    grammar
}

/// The rules with each terminal's name, and each variable's line number.
fn shape(grammar: &Grammar) -> Vec<Vec<String>> {
    let shown = print::shown_variables(grammar);
    let describe = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => format!("terminal {}", grammar.name(symbol)),
        Symbol::Variable(variable) => format!("{:?}", shown.iter().position(|&other| other == variable)),
    };
    let rules = shown.iter().flat_map(|&left| grammar.rules_of(left)).map(|&rule| grammar.rule(rule));
    rules.map(|rule| [rule.left.into()].iter().chain(&rule.right).map(describe).collect()).collect()
}

#[test]
fn any_grammar_prints_as_text_that_reads_back() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..1500 {
        let grammar = hostile_grammar(&mut random);
        let text = print::file(&grammar, false);
        for operators in [Operators::Unknown, Operators::Likely] {
            let mut session = Context::default();
            let source = Source::new("printed", tidy(&text), &mut session);
            let rules = read::rules(&source, operators, &mut session)
                .unwrap_or_else(|error| panic!("{text}{error:?}"));
            let mut again = rules.symbols;
            for (left, right) in rules.rules {
                assert_eq!(left.len(), 1, "{text}");
                again.add_rule(left[0].variable().unwrap(), right);
            }
            assert_eq!(shape(&again), shape(&grammar), "{text}");
            assert_eq!(print::file(&again, false), text);
            assert!(session.take_warnings().is_empty(), "{text}");
        }
    }
}

#[test]
fn no_jumble_of_signs_makes_the_reader_panic() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut readable = 0;
    for _ in 0..5000 {
        let opening = ["S -> ", "<a> ::= ", "a = ", "%start ", ""][random.usize(..5)];
        let text: String = (0..random.usize(..14)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let mut session = Context::default();
        let source = Source::new("jumble", tidy(&format!("{opening}{text}")), &mut session);
        readable += usize::from(read::rules(&source, Operators::Likely, &mut session).is_ok());
    }
    assert!((1000..4500).contains(&readable), "{readable}");
}
