//! Formulas of monadic second-order logic (`.mso`), on words and on terms.

mod read;

use serde_json::{Value, json};
use syntagme_theory::grammar::Grammar;
use syntagme_theory::graph::{Components, reachable};
use syntagme_theory::logic::{Compiled, Formula, LogicError};
use syntagme_theory::regular::{Automaton, Dfa};
use syntagme_theory::tree::TreeAutomaton;

use crate::frame::limits::{STATES, STEPS};
use crate::frame::{
    Description, Failure, Family, Form, Limit, Notation, Offer, Report, Requirement, Result, Session, Status,
    count, set, word,
};
use crate::regular::automaton_of;
use crate::terms::alphabet::Alphabet;
use crate::terms::tree_automaton_of;

const FORMULA_STEPS: Limit =
    Limit { name: "formula-steps", unit: "steps on the automata of a formula", default: 20_000_000 };

pub const FAMILY: Family = Family {
    notations: &[Notation {
        extensions: &["mso"],
        about: "a formula of monadic second-order logic",
        is_tidied: true,
        read: |source, session| Ok(Box::new(read::read(source, session)?)),
    }],
    forms: &[Form {
        name: "mso",
        about: "a formula, which says that an accepting run exists",
        convert: describe,
    }],
    requirements: &[Requirement {
        name: "mso",
        is_met: |description, _| Ok(description.downcast::<FormulaFile>().is_some()),
    }],
    limits: &[FORMULA_STEPS],
    ..Family::EMPTY
};

/// A word or a term, as text and as JSON.
type Example = (String, Value);

/// A closed formula, as a description. Its automaton stands in for it in most verbs.
pub struct FormulaFile {
    alphabet: Alphabet,
    formula: Formula,
}

impl FormulaFile {
    /// The minimal automaton, if the formula speaks of terms.
    pub fn tree_automaton(&self, session: &mut Session) -> Result<Option<TreeAutomaton>> {
        let Alphabet::Ranked(alphabet) = &self.alphabet else { return Ok(None) };
        shown(self.formula.term_automaton(alphabet, &mut session.budget(&FORMULA_STEPS)), session).map(Some)
    }

    fn dfa(&self, letters: &[String], session: &mut Session) -> Result<Dfa> {
        shown(self.formula.word_automaton(letters, &mut session.budget(&FORMULA_STEPS)), session)
    }

    /// The size of the minimal automaton, whether the models are finitely many, then a smallest model and a
    /// smallest counterexample.
    fn examples(&self, session: &mut Session) -> Result<(usize, bool, [Option<Example>; 2])> {
        if let Alphabet::Letters(letters) = &self.alphabet {
            let dfa = self.dfa(letters, session)?;
            let spell = |word: Vec<usize>| {
                let names: Vec<&str> = word.iter().map(|&letter| &*letters[letter]).collect();
                (word::show(&names), names.into())
            };
            return Ok((
                dfa.state_count(),
                is_finite(&dfa),
                [dfa.shortest_word(), dfa.complement().shortest_word()].map(|word| word.map(spell)),
            ));
        }
        let automaton = self.tree_automaton(session)?.ok_or(Failure::Unsupported)?;
        let budget = &mut session.budget(&FORMULA_STEPS);
        let terms = [automaton.smallest_term(budget)?, automaton.complement(budget)?.smallest_term(budget)?];
        Ok((
            automaton.state_count(),
            automaton.is_finite(),
            terms.map(|term| term.map(|term| (term.to_string(), term.to_string().into()))),
        ))
    }
}

fn shown<A>(compiled: Result<Compiled<A>, LogicError>, session: &mut Session) -> Result<A> {
    /// A longer subformula is cut: its parts are in the rows above.
    const WIDEST: usize = 200;
    let compiled = compiled.map_err(|error| match error {
        LogicError::OverBudget(over) => over.into(),
        _ => Failure::usage(error.to_string()),
    })?;
    session.step(|steps| {
        steps.heading("The automaton of each subformula").text(
            "Letters carry a bit for each free variable. A connective is a product, a negation a complement, \
             and a quantifier erases its bit, then takes subsets.",
        );
        let rows = compiled.steps.iter().map(|step| {
            let mut text = step.formula.to_string();
            if let Some((cut, _)) = text.char_indices().nth(WIDEST) {
                text.replace_range(cut.., "…");
            }
            vec![step.built.to_string(), step.minimal.to_string(), text]
        });
        steps.table(["states", "minimal", "subformula"], rows);
    });
    Ok(compiled.automaton)
}

impl Description for FormulaFile {
    fn kind(&self) -> &'static str {
        if self.holds_terms() { "a formula on terms" } else { "a formula on words" }
    }

    fn print(&self) -> String {
        format!("{}{:#}\n", self.alphabet.line(), self.formula)
    }

    fn holds_terms(&self) -> bool {
        matches!(self.alphabet, Alphabet::Ranked(_))
    }

    fn automaton(&self, session: &mut Session) -> Result<Option<Automaton>> {
        let Alphabet::Letters(letters) = &self.alphabet else { return Ok(None) };
        Ok(Some(Automaton::from_dfa(letters.clone(), &self.dfa(letters, session)?)))
    }

    fn grammar(&self, session: &mut Session) -> Result<Option<Grammar>> {
        Ok(self.automaton(session)?.map(|automaton| automaton.right_regular_grammar()))
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        let (states, is_finite, [example, counterexample]) = self.examples(session)?;
        let (mut report, symbols) = (Report::new(Status::Yes), self.alphabet.symbols());
        let facts = [
            ("satisfiable", example.as_ref().map_or("no".into(), |(text, _)| format!("yes: true of {text}"))),
            (
                "valid",
                counterexample.as_ref().map_or("yes".into(), |(text, _)| format!("no: false of {text}")),
            ),
            ("min-dfa", count(states, "state")),
        ];
        report.body.text(format!("{} over {}", self.kind(), set(&symbols)));
        report.body.table([""; 0], facts.map(|(name, value)| vec![name.into(), value]));
        report.set("alphabet", symbols).set("minimal_states", states);
        report.set("empty", example.is_none()).set("finite", is_finite);
        if !self.holds_terms() {
            report.set("classes", json!({"regular": true}));
        }
        report.set("satisfiable", example.is_some()).set("valid", counterexample.is_none());
        report
            .set("example", example.map(|(_, json)| json))
            .set("counterexample", counterexample.map(|(_, json)| json));
        Ok(report)
    }
}

fn describe(from: &dyn Description, session: &mut Session) -> Offer {
    let (file, sets) = if let Some(automaton) = tree_automaton_of(from, session)? {
        let formula = Formula::from_term_automaton(&automaton, &mut session.budget(&STEPS))?;
        let sets = "Each set holds the nodes that take one state. No node is in two, each follows a transition, and the root is final.";
        (FormulaFile { alphabet: Alphabet::Ranked(automaton.alphabet().clone()), formula }, sets)
    } else if let Some(automaton) = automaton_of(from, session)? {
        let (dfa, letters) = (automaton.minimal_dfa(&mut session.budget(&STATES))?, automaton.letters());
        let formula = Formula::from_word_automaton(&dfa, letters, &mut session.budget(&STEPS))?;
        session.step(|steps| {
            let numbered = Automaton::from_dfa(letters.to_vec(), &dfa)
                .with_state_names((0..dfa.state_count()).map(|state| state.to_string()));
            steps
                .heading("The minimal automaton")
                .stage(crate::regular::AutomatonFile::new(numbered).print());
        });
        let sets = "Xq holds the positions after which the state is q. No position is in two, each follows a move, and the last accepts.";
        (FormulaFile { alphabet: Alphabet::Letters(letters.to_vec()), formula }, sets)
    } else {
        return Ok(None);
    };
    session.step(|steps| _ = steps.heading("A run, as sets").text(sets));
    Ok(Some(Box::new(file)))
}

/// Whether no cycle leads to acceptance, in an automaton whose states can all be reached.
fn is_finite(dfa: &Dfa) -> bool {
    let (states, mut sources) = (0..dfa.state_count(), vec![Vec::new(); dfa.state_count()]);
    for state in states.clone() {
        dfa.moves(state).into_iter().for_each(|(_, to)| sources[to].push(state));
    }
    let is_live = reachable(&sources, states.clone().filter(|&state| dfa.is_accepting(state)));
    let cycles = Components::new(&sources);
    !states.into_iter().any(|state| is_live[state] && cycles.is_on_cycle(state))
}
