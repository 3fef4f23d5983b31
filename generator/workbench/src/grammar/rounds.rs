//! FIRST and FOLLOW as they are worked out by hand: each round applies every rule to the sets of the round before.

use syntagme_notations::cfg::print::shown_variables;
use syntagme_theory::BitSet;
use syntagme_theory::grammar::{FirstSets, Grammar, Symbol, Terminal, Variable};

use crate::common::{Document, set};

/// More rounds, or more rules, are nobody's exercise.
const MOST_ROUNDS: usize = 10;
const MOST_RULES: usize = 100;

/// A set for each variable. In FIRST, the number after the end of input stands for ε.
type Sets = Vec<BitSet>;

pub fn show(grammar: &Grammar, entries: &[Variable], name: &dyn Fn(Symbol) -> String, steps: &mut Document) {
    if grammar.rules().len() > MOST_RULES {
        return;
    }
    let (end, empty_word) = (grammar.end().index(), grammar.end().index() + 1);
    let nothing = vec![BitSet::new(empty_word + 1); grammar.variable_count()];
    let firsts = rounds(nothing.clone(), |before, after| {
        for rule in grammar.rules() {
            let mut found = BitSet::new(empty_word + 1);
            let is_nullable = rule.right.iter().all(|symbol| match symbol {
                Symbol::Terminal(terminal) => (found.insert(terminal.index()), false).1,
                Symbol::Variable(it) => {
                    (found.union_with(&before[it.index()]), before[it.index()].contains(empty_word)).1
                }
            });
            if is_nullable {
                _ = found.insert(empty_word)
            } else {
                found.remove(empty_word)
            }
            after[rule.left.index()].union_with(&found);
        }
    });
    let first = FirstSets::new(grammar);
    let follows = rounds(nothing, |before, after| {
        entries.iter().for_each(|entry| _ = after[entry.index()].insert(end));
        for rule in grammar.rules() {
            for (at, variable) in
                rule.right.iter().enumerate().filter_map(|(at, it)| Some((at, it.variable()?)))
            {
                let mut next = BitSet::new(end + 1);
                if first.add_sequence(&rule.right[at + 1..], &mut next) {
                    after[variable.index()].union_with(&before[rule.left.index()]);
                }
                next.iter().for_each(|terminal| _ = after[variable.index()].insert(terminal));
            }
        }
    });
    let member =
        |number| if number == empty_word { "ε".to_owned() } else { name(Terminal::new(number).into()) };
    let tables = [
        ("FIRST", firsts, "A -> u gives A what u starts with, by the sets of the round before."),
        ("FOLLOW", follows, "A -> u B v gives B the terminals of FIRST(v), and FOLLOW(A) if v derives ε."),
    ];
    for (title, rounds, how) in tables {
        let Some(rounds) = rounds else { continue };
        let row = |variable: Variable| {
            let sets = rounds.iter().map(|sets| set(sets[variable.index()].iter().map(member)));
            [name(variable.into())].into_iter().chain(sets).collect()
        };
        let header =
            ["round".to_owned()].into_iter().chain((1..=rounds.len()).map(|round| round.to_string()));
        steps.heading(format!("{title}, round by round")).text(how);
        steps.table(header, shown_variables(grammar).into_iter().map(row));
    }
}

/// The sets after each round that adds to them; nothing if there are too many.
fn rounds(mut sets: Sets, grow: impl Fn(&Sets, &mut Sets)) -> Option<Vec<Sets>> {
    let mut all = Vec::new();
    while all.len() <= MOST_ROUNDS {
        let before = sets.clone();
        grow(&before, &mut sets);
        if sets == before {
            return Some(all);
        }
        all.push(sets.clone());
    }
    None
}
