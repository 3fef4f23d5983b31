//! Seeded grammars whose actions log some of their values and spans, so that states differ in what they keep.
#![allow(dead_code, reason = "the build script and the test each use a part")]

use std::fmt::Write;

use syntagme_theory::grammar::{
    Grammar, Preferences, Symbol, Terminal, Variable, cyclic_variables, useful_rules,
};
use syntagme_theory::{Budget, lr};

pub const LETTERS: [&str; 4] = ["a", "b", "c", "d"];
const VARIABLES: usize = 4;

pub struct Recipe {
    pub grammar: Grammar,
    pub preferences: Preferences,
    /// By rule.
    pub logs: Vec<Logged>,
    /// Whether each variable's value is the number of its line in the log, or `()`.
    pub has_value: Vec<bool>,
    pub text: String,
}

/// What an action logs: for each symbol its value and its span, then its own span.
pub struct Logged {
    pub symbols: Vec<(bool, bool)>,
    pub span: bool,
}

impl Recipe {
    pub fn new(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut grammar = Grammar::new("v0");
        (1..VARIABLES).for_each(|at| _ = grammar.add_variable(format!("v{at}")));
        LETTERS.iter().for_each(|letter| _ = grammar.add_terminal(format!("{letter:?}")));
        let has_value: Vec<bool> = (0..VARIABLES).map(|at| at == 0 || random.u8(..3) > 0).collect();
        let (mut preferences, mut logs) = (Preferences::default(), Vec::new());
        let mut text = "skip Space = \" \";\ncontext log: Vec<String>;\nlimit depth 4;\n".to_owned();
        for left in grammar.variables() {
            let (value_type, result) =
                if has_value[left.index()] { ("usize", "log.len()") } else { ("()", "") };
            let visibility = if left == grammar.start() { "pub" } else { "" };
            writeln!(text, "{visibility} rule v{} -> {value_type} {{", left.index()).unwrap();
            for _ in 0..random.usize(2..4) {
                let length = random.usize(..5);
                let symbol = |_| match random.u8(..5) {
                    0 | 1 => Variable::new(random.usize(..VARIABLES)).into(),
                    _ => Terminal::new(random.usize(..LETTERS.len())).into(),
                };
                let right: Vec<Symbol> = (0..length).map(symbol).collect();
                let symbols = right.iter().map(|_| (random.bool(), random.u8(..8) == 0)).collect();
                let logged = Logged { symbols, span: random.u8(..5) == 0 };
                let (rule, is_greedy) = (grammar.add_rule(left, right.clone()), random.bool());
                let (mut pattern, mut parts) = (String::new(), rule.index().to_string());
                for (at, (&symbol, &(value, span))) in right.iter().zip(&logged.symbols).enumerate() {
                    let name = if value { format!("x{at}") } else { "_".to_owned() };
                    let binding = if span {
                        format!("{name}@s{at}:")
                    } else if value {
                        format!("{name}:")
                    } else {
                        String::new()
                    };
                    write!(pattern, "{binding}{} ", grammar.name(symbol)).unwrap();
                    parts.extend(
                        value
                            .then(|| format!(" {{x{at}:?}}"))
                            .into_iter()
                            .chain(span.then(|| format!(" {{s{at}:?}}"))),
                    );
                }
                if logged.span {
                    (pattern, parts) = (format!("#[span(whole)] {pattern}"), parts + " {whole:?}");
                }
                if is_greedy {
                    preferences.set_greedy(rule);
                    pattern.insert_str(0, "#[greedy] ");
                }
                let line = if parts.contains('{') {
                    format!("format!({parts:?})")
                } else {
                    format!("{parts:?}.into()")
                };
                writeln!(text, "    {pattern}=> {{ log.push({line}); {result} }},").unwrap();
                logs.push(logged);
            }
            text += "}\n";
        }
        Self { grammar, preferences, logs, has_value, text }
    }

    pub fn is_worth_testing(&self) -> bool {
        let (grammar, entries) = (&self.grammar, [self.grammar.start()]);
        let parser = lr::build(grammar, &self.preferences, &entries, &mut Budget::new("states", 1000));
        !useful_rules(grammar, &entries).contains(&false)
            && !cyclic_variables(grammar).contains(&true)
            && parser.is_ok_and(|parser| parser.conflicts().is_empty())
    }
}
