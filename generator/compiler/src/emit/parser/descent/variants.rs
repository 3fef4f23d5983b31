//! Makes procedures that do the same, or nearly the same, share their code.
//!
//! The copies that flags make, and the contexts that the lexer tells apart, become variants of one function. It takes
//! the variant as a parameter, and looks up by it what to pass on.

use syntagme_theory::acceptance::Point;
use syntagme_theory::descent::{Overlay, Plan};

use super::representatives::representatives;
use crate::analysis::too_many_states;
use crate::diagnostic::Diagnostic;
use crate::emit::parser::Emitter;

/// By state and variant: the point after a shift, or the variant of a callee.
pub type Links = Vec<Vec<Option<usize>>>;

pub struct Variants {
    /// By procedure.
    counts: Vec<usize>,
    pub links: Vec<Links>,
    /// The variant and the first point of each entry.
    pub entries: Vec<(usize, usize)>,
}

impl Variants {
    pub fn count(&self, procedure: usize) -> usize {
        self.counts[procedure]
    }

    pub fn are_several(&self, procedure: usize) -> bool {
        self.counts[procedure] > 1
    }
}

pub fn shared(emitter: &Emitter<'_>, plan: &Plan) -> Result<(Plan, Variants, Vec<Point>), Box<Diagnostic>> {
    let (checked, representatives) = (emitter.job.checked, representatives(emitter));
    // Look-aheads need no code.
    let entries = plan.entries[..emitter.program.entries.len()].to_vec();
    let (plan, relevant) = (Plan { entries, ..plan.clone() }.merged(&representatives), checked.relevant());
    if relevant.is_empty() && emitter.expansion.copies.is_none() {
        let links =
            plan.procedures.iter().map(|procedure| vec![Vec::new(); procedure.states.len()]).collect();
        let variants = Variants {
            counts: vec![1; plan.procedures.len()],
            links,
            entries: vec![(0, 0); plan.entries.len()],
        };
        return Ok((plan, variants, Vec::new()));
    }
    let contexts = plan.contexts(&relevant, &checked.budget()).map_err(too_many_states)?;
    let kin = plan.procedures.iter().map(|procedure| {
        let corner = procedure.states[0].stack.first().and_then(|corner| corner.variable());
        let written = |variable| emitter.expansion.written_variable(variable);
        (written(procedure.goal), corner.map(written), procedure.ascends)
    });
    let Overlay { plan, variants, links, entries, points } =
        plan.overlay(contexts, &kin.collect::<Vec<_>>(), &representatives);
    Ok((plan, Variants { counts: variants, links, entries }, points))
}
