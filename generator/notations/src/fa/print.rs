//! Prints an automaton so that it reads back unchanged.

use std::collections::HashSet;

use syntagme_theory::regular::Automaton;

use super::read::is_filler;
use super::{line, members};
use crate::common::{natural_key, plain_digits, scan, word};

pub fn print(automaton: &Automaton) -> String {
    let names: Vec<String> = automaton.state_names().collect();
    let mut order: Vec<usize> = automaton.states().collect();
    order.sort_by_cached_key(|&state| natural_key(&names[state]));
    let mut rank = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &state)| rank[state] = at);

    let mut moves: Vec<_> =
        automaton.moves().map(|(from, letter, to)| (rank[from], letter, rank[to])).collect();
    moves.sort_unstable();
    let mut has_move = vec![false; order.len()];
    for &(from, _, to) in &moves {
        (has_move[from], has_move[to]) = (true, true);
    }
    let all_names: HashSet<&str> = names.iter().map(String::as_str).collect();
    let spell = |(at, &state): (usize, &usize)| state_text(&names[state], has_move[at], &all_names);
    let states: Vec<String> = order.iter().enumerate().map(spell).collect();
    let letters: Vec<String> = automaton.letters().iter().map(|letter| letter_text(letter)).collect();

    let mut text = String::new();
    if !letters.is_empty() {
        text += &format!("alphabet {}\n", letters.join(" "));
    }
    let mut list = |keyword: &str, is_listed: &dyn Fn(usize) -> bool| {
        text += keyword;
        text.extend((0..order.len()).filter(|&at| is_listed(order[at])).flat_map(|at| [" ", &states[at]]));
        text += "\n";
    };
    let starts: HashSet<usize> = automaton.nfa().starts().iter().copied().collect();
    let is_named =
        |state| moves.is_empty() && (starts.contains(&state) || automaton.nfa().is_accepting(state));
    if automaton.states().any(|state| !has_move[rank[state]] && !is_named(state)) {
        list("states", &|_| true);
    }
    list("start", &|state| starts.contains(&state));
    list("accept", &|state| automaton.nfa().is_accepting(state));
    for &(from, letter, to) in &moves {
        text.extend([
            &*states[from],
            " ",
            letter.map_or("ε", |letter| &letters[letter]),
            " ",
            &states[to],
            "\n",
        ]);
    }
    text
}

fn letter_text(letter: &str) -> String {
    let is_odd = members(letter).is_some() || scan::has_arrow(letter) || is_filler(letter) || letter == "∅";
    let looks_drawn = letter.len() > 1 && (letter.starts_with('>') || line::is_rule(letter));
    word::quote_if(is_odd || looks_drawn, letter)
}

fn state_text(name: &str, has_move: bool, all_names: &HashSet<&str>) -> String {
    let reads_as_list = members(name).is_some_and(|mut members| {
        !has_move
            || !name.starts_with(['{', '('])
            || name.starts_with('{') && members.any(|member| all_names.contains(member))
    });
    let is_odd = reads_as_list
        || name.starts_with(['#', '|'])
        || name.ends_with([',', ';', '.'])
        || name.starts_with("δ,")
        || name.starts_with("δ;")
        || name == "∅" && !has_move
        || is_filler(name)
        || line::keyword(name).is_some()
        || scan::is_call(name)
        || line::is_rule(name)
        || scan::has_arrow(name)
        || !name.is_ascii() && plain_digits(name) != name;
    word::quote_if(is_odd, name)
}
