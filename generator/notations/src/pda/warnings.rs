//! Warnings about an automaton that is readable, but may not be the one that its author means.

use std::collections::HashSet;

use syntagme_theory::graph::reachable;
use syntagme_theory::pushdown::Pda;

use super::read::File;
use crate::common::scan::Field;
use crate::common::{Context, Diagnostic, alphabet, word};

/// Whether a symbol that is never popped looks like ε, a sign, a remark, or several symbols. `A` and `Z0` do not.
pub fn is_stray_symbol(name: &str) -> bool {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
    stem.chars().count() > 1 || word::resembles_epsilon(name) || ["e", "|", "-", "_", "/"].contains(&name)
}

/// A move that the start leads to and that pops, if the stack is empty for ever.
fn first_pop_of_nothing(pda: &Pda) -> Option<usize> {
    let mut successors = vec![Vec::new(); pda.states().count()];
    for step in pda.moves().iter().filter(|step| step.pop.is_empty()) {
        successors[step.from.index()].push(step.to.index());
    }
    let reached = reachable(&successors, [pda.start().index()]);
    let mut possible = pda.moves().iter().filter(|step| reached[step.from.index()] && step.pop.is_empty());
    let stays_empty = pda.initial_stack().is_empty() && possible.all(|step| step.push.is_empty());
    pda.moves().iter().position(|step| stays_empty && reached[step.from.index()] && !step.pop.is_empty())
}

impl File<'_> {
    pub(super) fn warn(&self, pda: &Pda, start: &Field, context: &mut Context) {
        if !self.moves.is_empty() && pda.moves().iter().all(|step| step.from != pda.start()) {
            context.warn(self.source.warning(start.written, "no move leaves the start state"));
        }
        let mut pushed: HashSet<_> =
            pda.moves().iter().flat_map(|step| &step.push).chain(pda.initial_stack()).collect();
        if let Some(symbol) = first_pop_of_nothing(pda).map(|at| &pda.moves()[at].pop[0]) {
            pushed.remove(symbol);
        }
        for (step, written) in pda.moves().iter().zip(&self.moves) {
            if let Some(&symbol) = step.pop.iter().find(|symbol| pushed.insert(symbol)) {
                let name = pda.symbol_name(symbol);
                let warning =
                    self.source.warning(written.pop[0].written, format!("`{name}` is never on the stack"));
                context.warn(if pda.initial_stack().is_empty() {
                    warning.help(format!("`stack {name}` puts it there at the start"))
                } else {
                    warning
                });
            }
        }
        if self.list("alphabet").is_empty() {
            let letters = self.moves.iter().map(|step| &step.read).filter(|letter| !letter.is_epsilon());
            context.warn_all(alphabet::letter_warning(letters, self.source));
        }
        context.warn_all(self.stray_symbol(pda));
    }

    fn stray_symbol(&self, pda: &Pda) -> Option<Diagnostic> {
        let mut unpopped: HashSet<&str> = pda.symbols().map(|symbol| pda.symbol_name(symbol)).collect();
        for &symbol in pda.moves().iter().flat_map(|step| &step.pop) {
            unpopped.remove(pda.symbol_name(symbol));
        }
        let is_stray = |field: &&Field| {
            !field.is_quoted && is_stray_symbol(&field.name()) && unpopped.contains(&*field.name())
        };
        let written = self.pushed().find(is_stray)?.written;
        let message = format!("`{written}` is read as one stack symbol, and is never popped");
        Some(self.source.warning(written, message).help(
            "put blanks between symbols, and write `ε` for none; another move or a comment needs a line of its own",
        ))
    }
}
