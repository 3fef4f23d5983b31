//! JFLAP's pushdown automata.

use syntagme_theory::pushdown::{Acceptance, Move, Pda, State};

use super::{Jflap, Transition, Word};
use crate::common::{Context, Diagnostic, Result, Source};

pub fn read(file: &Jflap, source: &Source, context: &mut Context) -> Result<Pda> {
    let start = &file.states[file.initial_state(source)?];
    // JFLAP asks how to accept when it runs, and the file does not say.
    let has_finals = file.states.iter().any(|state| state.is_final);
    let has_long_reads = file.transitions.iter().any(|transition| transition.read.len() > 1);
    let acceptance = match (has_finals, has_long_reads) {
        (true, _) => Acceptance::FinalState,
        (false, false) => Acceptance::EmptyStack,
        // No run may end halfway through such a read.
        (false, true) => Acceptance::Both,
    };
    if !has_finals {
        let warning = Diagnostic::warning("no state is final, so this automaton accepts by empty stack");
        context.warn(warning.at(source.place_of(file.span.clone())));
    }
    let mut pda = Pda::new(&start.name, acceptance);
    let states: Vec<State> = file.states.iter().map(|state| pda.state(&state.name)).collect();
    for (&state, _) in states.iter().zip(&file.states).filter(|(_, written)| written.is_final || !has_finals)
    {
        pda.set_final(state);
    }
    file.letters.iter().for_each(|name| _ = pda.letter(name));
    let stacked = |pda: &mut Pda, word: &Word| word.iter().map(|name| pda.symbol(name)).collect();
    let initial = stacked(&mut pda, &file.stack);
    pda.set_initial_stack(initial);
    for Transition { from, to, read, pop, push } in &file.transitions {
        let mut letters: Vec<_> = read.iter().map(|name| pda.letter(name)).collect();
        let [pop, push] = [pop, push].map(|word| stacked(&mut pda, word));
        let (last, mut at) = (letters.pop(), states[*from]);
        for letter in letters {
            let next = pda.fresh_state(&file.states[*from].name);
            pda.add_move(Move { from: at, read: Some(letter), pop: Vec::new(), to: next, push: Vec::new() });
            at = next;
        }
        pda.add_move(Move { from: at, read: last, pop, to: states[*to], push });
    }
    Ok(pda)
}
