//! The constructions on automata, each with the work that `--steps` shows.

use syntagme_notations::re;
use syntagme_theory::regular::{Automaton, Elimination, morphism, nerode_approximations, subsets};

use crate::common::limits::{STATES, STEPS};
use crate::common::{Document, Result, Session, count, set, word};
use crate::views::regular::MOST_SHOWN;

/// `{1, 2}`.
pub fn states(automaton: &Automaton, members: &[usize]) -> String {
    set(members.iter().map(|&state| automaton.state_name(state)))
}

fn header<'a>(first: &'a str, automaton: &'a Automaton) -> impl Iterator<Item = String> + 'a {
    std::iter::once(first.to_owned()).chain(automaton.letters().iter().map(|letter| word::show([letter])))
}

/// A start state is marked `→` and an accepting one `*`.
fn marked(is_start: bool, is_accepting: bool, name: &str) -> String {
    format!("{}{} {name}", if is_start { "→" } else { " " }, if is_accepting { "*" } else { " " })
}

pub fn remove_empty_moves(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    let without = automaton.without_empty_moves(&mut session.budget(&STEPS))?;
    session.step(|steps| {
        let row = |state| {
            vec![automaton.state_name(state).into(), states(automaton, &automaton.nfa().closure(&[state]))]
        };
        steps
            .heading("Removing ε-moves")
            .text("A state takes the moves of its closure, and accepts if one of those does.");
        steps.table(["state", "ε-closure"], automaton.states().map(row));
    });
    Ok(without)
}

pub fn trim(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    session.step(|steps| {
        let marked = |marks: Vec<bool>| {
            states(automaton, &automaton.states().filter(|&state| marks[state]).collect::<Vec<_>>())
        };
        steps.heading("Trimming").list([
            format!("reached from a start: {}", marked(automaton.reachable_states())),
            format!("leading to acceptance: {}", marked(automaton.live_states())),
            format!("kept: {}", marked(automaton.useful_states())),
        ]);
    });
    Ok(automaton.trimmed())
}

pub fn complete(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    session.budget(&STEPS).spend(automaton.states().len() * automaton.letters().len())?;
    let complete = automaton.completed();
    if complete.states() != automaton.states() {
        session.step(|steps| {
            let sink = complete.state_name(automaton.states().len());
            let missing = |(state, letter)| {
                format!("{} on {}", automaton.state_name(state), word::show(automaton.spell(&[letter])))
            };
            steps
                .heading("Completion")
                .text(format!("The missing moves lead to a new state, {sink}, which rejects:"));
            steps.list(automaton.missing_moves().map(missing));
        });
    }
    Ok(complete)
}

/// The subset construction, unless the automaton is deterministic already.
pub fn determinize(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    let deterministic = automaton.deterministic(&mut session.budget(&STATES))?;
    if session.shows_steps() && automaton.nondeterminism().is_some() {
        let built = subsets(automaton.nfa(), &mut session.budget(&STATES))?;
        let subset = |state: Option<usize>| states(automaton, state.map_or(&[], |state| &built.sets[state]));
        let row = |state| {
            let cells = (0..automaton.letters().len()).map(|letter| subset(built.dfa.next(state, letter)));
            std::iter::once(marked(state == 0, built.dfa.is_accepting(state), &subset(Some(state))))
                .chain(cells)
                .collect()
        };
        let closed = if automaton.has_empty_moves() { ", closed under ε-moves" } else { "" };
        session.step(|steps| {
            steps
                .heading("Subsets")
                .text(format!("A state is the set of states that a word can lead to{closed}."));
            steps.table(header("", automaton), (0..built.sets.len()).map(row));
        });
    }
    Ok(deterministic)
}

/// The minimal complete automaton. Hopcroft's algorithm finds it; the steps show Nerode's approximations.
pub fn minimize(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    let minimal = automaton.minimized(&mut session.budget(&STATES))?;
    if !session.shows_steps() {
        return Ok(minimal);
    }
    let deterministic = with_short_names(determinize(automaton, session)?, session);
    let reached = deterministic.restricted(&deterministic.reachable_states());
    if reached.states() != deterministic.states() {
        let dropped = count(deterministic.states().len() - reached.states().len(), "state");
        session.step(|steps| {
            _ = steps.heading("Unreachable states").text(format!("No word leads to {dropped}, which can go."))
        });
    }
    let complete = complete(&reached, session)?;
    let mut steps = Document::default();
    steps.heading("Nerode's approximations");
    match (complete.to_dfa(), minimal.to_dfa()) {
        (Ok((dfa, names)), Ok((target, _))) if dfa.state_count() <= MOST_SHOWN => {
            let classes = |numbers: &[usize]| {
                let mut classes = vec![Vec::new(); numbers.iter().max().map_or(0, |last| last + 1)];
                numbers.iter().zip(&names).for_each(|(&class, &state)| classes[class].push(state));
                classes.iter_mut().for_each(|class| class.sort_unstable());
                classes
            };
            let round = |(at, numbers): (usize, &Vec<usize>)| {
                let shown: Vec<String> =
                    classes(numbers).iter().map(|class| states(&complete, class)).collect();
                format!("≡{}  {}", subscript(at), shown.join(" "))
            };
            steps.text("p ≡ᵢ q when no word of length i or less tells p from q.");
            steps.list(
                nerode_approximations(&dfa, &mut session.budget(&STEPS))?.iter().enumerate().map(round),
            );
            let images: Vec<usize> = morphism(&dfa, &target).into_iter().flatten().flatten().collect();
            let row = |(image, class): (usize, Vec<usize>)| {
                vec![states(&complete, &class), minimal.state_name(image).into()]
            };
            steps.text("The last two agree. Each class becomes a state, which is a morphism of automata:");
            steps.table(["class", "state"], classes(&images).into_iter().enumerate().map(row));
        }
        _ => _ = steps.text(format!("They are shown for {MOST_SHOWN} states at most.")),
    }
    session.step(|all| _ = all.append(steps));
    Ok(minimal)
}

/// Calls the states `A`, `B`, `C`, if their names are sets: classes of sets would be hard to read.
fn with_short_names(automaton: Automaton, session: &mut Session) -> Automaton {
    if !automaton.state_names().any(|name| name.starts_with('{')) {
        return automaton;
    }
    let name = |state: usize| {
        let letter = char::from(b'A' + (state % 26) as u8);
        if state < 26 { letter.to_string() } else { format!("{letter}{}", state / 26) }
    };
    let renamed = automaton.clone().with_state_names(automaton.states().map(name));
    session.step(|steps| {
        let row = |state: usize| {
            let (nfa, own) = (renamed.nfa(), name(state));
            let next = |letter| nfa.step(&[state], letter).first().map_or("∅".to_owned(), |&to| name(to));
            let start = [
                automaton.state_name(state).into(),
                marked(nfa.starts().contains(&state), nfa.is_accepting(state), &own),
            ];
            start.into_iter().chain((0..renamed.letters().len()).map(next)).collect()
        };
        steps
            .heading("Names")
            .table(["subset".to_owned()].into_iter().chain(header("", &renamed)), renamed.states().map(row));
    });
    renamed
}

fn subscript(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')))
        .collect()
}

pub(super) fn eliminations(steps: &mut Document, automaton: &Automaton, eliminations: &[Elimination]) {
    steps.heading("Eliminating states");
    steps.text("A fresh start ▷ and a fresh end □ are joined on by ε-moves. Each path through a state becomes one move.");
    let name = |state: Option<usize>, fresh: &str| {
        state.map_or(fresh.into(), |state| automaton.state_name(state).into())
    };
    let rows = eliminations.iter().flat_map(|step| {
        step.moves.iter().enumerate().map(move |(at, (from, label, to))| {
            let gone = name((at == 0).then_some(step.state), "");
            vec![gone, name(*from, "▷"), name(*to, "□"), re::show(label, automaton.letters())]
        })
    });
    steps.table(["without", "from", "to", "reads"], rows);
}
