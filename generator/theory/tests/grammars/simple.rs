use std::collections::BTreeSet;

use syntagme_theory::Budget;
use syntagme_theory::Side;
use syntagme_theory::grammar::{Form, Grammar, Symbol, Terminal, Variable};
use syntagme_theory::simple::*;

use crate::support::*;

fn simple(grammar: &Grammar) -> SimpleGrammar {
    SimpleGrammar::new(grammar, &mut budget()).unwrap().unwrap()
}

/// The tail of each variable after `a` and after `b`, if it has such a rule.
type Table = Vec<[Option<Vec<usize>>; 2]>;

fn random_table(random: &mut fastrand::Rng) -> Table {
    let size = random.usize(1..5);
    let row = |left: usize| {
        // One rule only uses earlier variables, so that each has a word.
        let ending = (0..random.usize(..3) * usize::from(left > 0)).map(|_| random.usize(..left)).collect();
        let mut row = [
            Some(ending),
            (random.u8(..4) > 0).then(|| (0..random.usize(..3)).map(|_| random.usize(..size)).collect()),
        ];
        random.shuffle(&mut row);
        row
    };
    (0..size).map(row).collect()
}

/// The same language, with variables copied and pairs of them named.
fn disguised(table: &Table, random: &mut fastrand::Rng) -> (Table, usize) {
    let mut table = table.clone();
    let root = table.len() - 1;
    for _ in 0..random.usize(1..7) {
        let (left, letter) = (random.usize(..table.len()), random.usize(..2));
        let Some(tail) = table[left][letter].clone().filter(|tail| !tail.is_empty()) else { continue };
        let from = random.usize(..tail.len());
        let to = random.usize(from + 1..=tail.len());
        table[left][letter] = Some([&tail[..from], &[table.len()], &tail[to..]].concat());
        table.push(table[tail[from]].clone().map(|rest| Some([&rest?[..], &tail[from + 1..to]].concat())));
    }
    (table, root)
}

fn from_table(table: &Table, root: usize) -> Grammar {
    let mut grammar = Grammar::new("X0");
    let terminals = ["a", "b"].map(|name| grammar.add_terminal(name));
    (1..table.len()).for_each(|number| _ = grammar.add_variable(format!("X{number}")));
    for (left, row) in table.iter().enumerate() {
        for (terminal, tail) in
            terminals.iter().zip(row).filter_map(|(terminal, tail)| Some((*terminal, tail.as_ref()?)))
        {
            let tail = tail.iter().map(|&number| Symbol::from(Variable::new(number)));
            grammar.add_rule(Variable::new(left), [terminal.into()].into_iter().chain(tail).collect());
        }
    }
    grammar.set_start(Variable::new(root));
    grammar
}

fn accepts(table: &Table, root: usize, word: &[Terminal]) -> bool {
    let mut stack = vec![root];
    word.iter().all(|letter| {
        let tail = stack.pop().and_then(|top| table[top][letter.index()].as_ref());
        tail.map(|tail| stack.extend(tail.iter().rev())).is_some()
    }) && stack.is_empty()
}

fn words_of(grammar: &SimpleGrammar, sequence: &[Variable]) -> BTreeSet<String> {
    let mut plain = grammar.to_grammar();
    let root = plain.add_variable("");
    plain.add_rule(root, sequence.iter().map(|&variable| variable.into()).collect());
    language_of(&plain, root, 6)
}

fn compare(first: &Grammar, second: &Grammar, budget: &mut Budget) -> (SimpleGrammar, Equivalence) {
    let (both, other_start) = simple(first).beside(&simple(second));
    let verdict = equivalence(&both, both.start(), &other_start, budget).unwrap();
    (both, verdict)
}

#[test]
fn disguises_are_seen_through_and_changes_get_a_true_witness() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut different = 0;
    for round in 0..4000 {
        let table = random_table(&mut random);
        let ((first, root), (mut second, _)) =
            (disguised(&table, &mut random), disguised(&table, &mut random));
        let is_changed = round % 8 != 0;
        if is_changed {
            let (size, left) = (second.len(), random.usize(..second.len()));
            match &mut second[left][random.usize(..2)] {
                Some(tail) if tail.len() > 1 && random.bool() => tail.reverse(),
                Some(tail) if !tail.is_empty() => *tail.last_mut().unwrap() = random.usize(..size),
                other => *other = Some(vec![random.usize(..size)]),
            }
        }
        let grammars = [from_table(&first, root), from_table(&second, root)];
        if SimpleGrammar::new(&grammars[1], &mut budget()).unwrap().is_none() {
            continue;
        }
        match compare(&grammars[0], &grammars[1], &mut budget()) {
            (both, Equivalence::Equal(rounds)) if round < 400 => {
                assert_eq!(language(&grammars[0], 7), language(&grammars[1], 7));
                for (variable, parts) in rounds.iter().flatten().take(2) {
                    assert_eq!(words_of(&both, &[*variable]), words_of(&both, parts));
                }
            }
            (_, Equivalence::Equal(_)) => {}
            (both, Equivalence::Different(witness)) => {
                let word: Vec<Terminal> = witness.letters(&both).collect();
                let verdicts = [accepts(&first, root, &word), accepts(&second, root, &word)];
                assert_eq!(
                    verdicts,
                    [witness.side == Side::First, witness.side == Side::Second],
                    "round {round}"
                );
                assert!(is_changed && witness.length == word.len().into());
                different += 1;
            }
        }
    }
    assert!(different > 1000, "{different}");
}

/// Tables whose shortest words agree everywhere hide their differences deep, and have several at once.
#[test]
fn witnesses_are_true_when_several_splits_are_wrong() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut different = 0;
    for _ in 0..ROUNDS {
        let size = random.usize(2..7);
        // Variable i has shortest words of length 1 + i % 2, and `b` always adds one to that.
        let of_length = |random: &mut fastrand::Rng, length: usize| {
            let mut tail = Vec::new();
            while let missing @ 1.. = length - tail.iter().map(|variable| 1 + variable % 2).sum::<usize>() {
                tail.extend(Some(random.usize(..size)).filter(|variable| variable % 2 < missing));
            }
            tail
        };
        let mut row = |left: usize| {
            let detour = 2 + left % 2 + usize::from(random.u8(..8) == 0);
            [Some(of_length(&mut random, left % 2)), Some(of_length(&mut random, detour))]
        };
        let mut table: Table = (0..size).map(&mut row).collect();
        table.extend([(); 2].map(|()| [Some(of_length(&mut random, 5)), None]));
        let both = simple(&with_both_roots(&table));
        let roots = [size, size + 1].map(|root| [Variable::new(root)]);
        if let Equivalence::Different(witness) =
            equivalence(&both, &roots[0], &roots[1], &mut budget()).unwrap()
        {
            let word: Vec<Terminal> = witness.letters(&both).collect();
            let verdicts = [size, size + 1].map(|root| accepts(&table, root, &word));
            assert_eq!(verdicts, [witness.side == Side::First, witness.side == Side::Second], "{table:?}");
            different += 1;
        }
    }
    assert!(different > ROUNDS / 10, "{different}");
}

const ROUNDS: usize = 6000;

/// The grammar of a table, from a start that leads to its last two variables.
fn with_both_roots(table: &Table) -> Grammar {
    let start = [Some(vec![table.len() - 2, table.len() - 1]), None];
    from_table(&[table.clone(), vec![start]].concat(), table.len())
}

#[test]
fn textbook_pairs() {
    let given = simple(&grammar(
        "S -> xAC | yDE; A -> bAB | aB; B -> b; C -> a; D -> bDF | a; E -> bG; F -> b; G -> a",
    ));
    let named = |names: &str| -> Vec<Variable> {
        names
            .chars()
            .map(|name| given.variables().find(|&known| given.name(known) == name.to_string()).unwrap())
            .collect()
    };
    let Equivalence::Equal(rounds) = equivalence(&given, &named("AC"), &named("DE"), &mut budget()).unwrap()
    else {
        panic!()
    };
    let pair = |left, right| (named(left)[0], named(right));
    assert_eq!(
        rounds,
        [vec![pair("A", "DB"), pair("E", "BC")], vec![pair("A", "DF"), pair("G", "C")], vec![pair("B", "F")]]
    );
}

/// `X(i+1) → a Xi … Xi`, with `width` copies, over `X0 → bottom`.
fn tower(levels: usize, width: usize, bottom: usize) -> Table {
    let mut table: Table = vec![[None, None]];
    table[0][bottom] = Some(Vec::new());
    table.extend((0..levels).map(|below| [Some(vec![below; width]), None]));
    table
}

#[test]
fn eighty_levels_take_little_work_either_way() {
    let work = || Budget::new("steps", 100_000);
    let [with_a, with_b] = [0, 1].map(|bottom| from_table(&tower(80, 2, bottom), 80));
    assert!(matches!(compare(&with_b, &with_b, &mut work()).1, Equivalence::Equal(_)));
    let (both, Equivalence::Different(witness)) = compare(&with_b, &with_a, &mut work()) else { panic!() };
    assert_eq!(witness.length.to_string(), ((1_u128 << 81) - 1).to_string());
    assert_eq!(
        both.name(witness.letters(&both).nth(80).unwrap()),
        if witness.side == Side::First { "b" } else { "a" }
    );
}

#[test]
fn long_words_cut_in_unrelated_ways_are_compared() {
    // Both spell a, 2⁴¹ − 1 times and once more, and then their last letter.
    let spelled = |width: usize, last: usize| {
        let mut table = tower(40, width, 0);
        let (mut rest, mut tail) = ((1_u128 << 41) - 1, Vec::new());
        for level in (0..=40).rev() {
            let length = (0..=level as u32).map(|power| (width as u128).pow(power)).sum::<u128>();
            tail.extend(vec![level; (rest / length) as usize]);
            rest %= length;
        }
        table.push(tower(0, 0, last).remove(0));
        table.push([Some([tail, vec![41]].concat()), None]);
        from_table(&table, 42)
    };
    let work = || Budget::new("steps", 5_000_000);
    assert!(matches!(compare(&spelled(2, 1), &spelled(3, 1), &mut work()).1, Equivalence::Equal(_)));
    let (_, Equivalence::Different(witness)) = compare(&spelled(2, 1), &spelled(3, 0), &mut work()) else {
        panic!()
    };
    assert_eq!(witness.length.to_string(), ((1_u128 << 41) + 1).to_string());
}

#[test]
fn equal_languages_have_one_canonical_grammar() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..150 {
        let table = random_table(&mut random);
        let printed = [(); 2].map(|()| {
            let (table, root) = disguised(&table, &mut random);
            let given = simple(&from_table(&table, root));
            let Canonical { grammar, morphism, .. } = canonical_form(&given, &mut budget(), None).unwrap();
            assert!(grammar.size() <= given.size());
            assert_eq!(words_of(&grammar, grammar.start()), words_of(&given, given.start()));
            let (variable, atoms) = &morphism[random.usize(..morphism.len())];
            assert_eq!(words_of(&grammar, atoms), words_of(&given, &[*variable]));
            show(&grammar.to_grammar())
        });
        assert_eq!(printed[0], printed[1]);
    }
}

#[test]
fn textbook_canonical_grammar() {
    let given = simple(&grammar("S -> TV; T -> aTT | bU; U -> aVT | b; V -> aVUV | b"));
    let canonical = canonical_form(&given, &mut budget(), None).unwrap();
    assert_eq!(show(&canonical.grammar.to_grammar()), "Start -> AAA; A -> aAAA | b");
    assert_eq!([given.size(), canonical.grammar.size()], [4.into(), 1.into()]);
    assert_eq!(canonical.morphism.iter().map(|(_, atoms)| atoms.len()).collect::<Vec<_>>(), [2, 1, 1]);
}

#[test]
fn simple_forms_keep_the_language_and_refusals_are_true() {
    let mut reached = 0;
    for (seed, is_marked) in (0..300).flat_map(|seed| [(seed, false), (seed, true)]) {
        let given = if is_marked { with_end_marker(&random_grammar(seed)) } else { random_grammar(seed) };
        match simple_form(&given, &mut Budget::new("steps", 5000)) {
            Ok(Ok(simple)) => {
                let result = simple.to_grammar();
                assert!(simple.start().len() > 1 || Form::Simple.holds(&result));
                assert_eq!(language(&result, 6), language(&given, 6), "{}", show(&given));
                reached += 1;
            }
            Ok(Err(NotSimple::Empty)) => assert!(language(&given, 9).is_empty()),
            Ok(Err(NotSimple::EmptyWord)) => assert!(!language(&given, 0).is_empty()),
            Ok(Err(reason)) => {
                assert_eq!(reason, NotSimple::Prefix);
                let has_pair = |bound| {
                    let words = language(&given, bound);
                    words.iter().any(|word| (0..word.len()).any(|cut| words.contains(&word[..cut])))
                };
                assert!((4..16).any(has_pair), "{}", show(&given));
            }
            Err(_) => {}
        }
    }
    assert!(reached > 150, "{reached}");
}

#[test]
fn only_simple_variables_of_one_language_are_equal() {
    let given = grammar(
        "S -> aAb | c; A -> aSb | c; B -> aC | c; C -> aBbb | cb; D -> aDb | d; E -> F; F -> a; G -> F",
    );
    let firsts = equal_variables(&given, &mut budget()).unwrap();
    assert_eq!(spell(&given, &firsts), "SSSCDEFG");
}

/// Users' builds count lengths in 128 bits, and must share the same code as the command line.
#[test]
fn variables_with_immense_words_are_not_compared() {
    let mut given = Grammar::new("S");
    let (a, b) = (given.add_terminal("a"), given.add_terminal("b"));
    // At each level, the one word of both variables has 2^level − 1 letters.
    let mut levels: Vec<[Variable; 2]> = Vec::new();
    for _ in 1..=130 {
        let pair = ["A", "B"].map(|name| given.add_variable(name));
        for (side, &variable) in pair.iter().enumerate() {
            let halves = levels.last().into_iter().flat_map(|below| [below[side].into(); 2]);
            given.add_rule(variable, [a.into()].into_iter().chain(halves).collect());
        }
        levels.push(pair);
    }
    let users = ["C", "D"].map(|name| given.add_variable(name));
    for (user, immense) in users.into_iter().zip(levels[129]) {
        given.add_rule(user, vec![a.into()]);
        given.add_rule(user, vec![b.into(), immense.into()]);
    }
    let firsts = equal_variables(&given, &mut budget()).unwrap();
    for (level, [first, second]) in (1..).zip(levels) {
        assert_eq!(firsts[second.index()], if level <= 64 { first } else { second }, "level {level}");
    }
    assert_eq!(firsts[users[1].index()], users[1]);
}
