//! A model as productions that keep their marks and flags, and what each can start with.

use crate::model::{Alternative, FLAGS, Flags, MOST_LOOK_AHEADS, Model, TOKENS, Term};

/// The terminal after the implied token.
pub const END: usize = TOKENS + 1;
const TERMINALS: usize = END + 1;
const ALL_FLAGS: Flags = (1 << FLAGS.len()) - 1;

/// What the parser is about to pass, before the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gate {
    None,
    /// The end of the entry.
    Finish,
    Ahead(usize),
}

/// All that a parser can see next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sight {
    pub gate: Gate,
    pub terminal: usize,
    pub is_on_new_line: bool,
}

/// A set of sights, one bit each.
pub type Sights = u128;

const SIGHTS_A_GATE: usize = 2 * TERMINALS;
const GATES: usize = 2 + MOST_LOOK_AHEADS;
pub const ALL_SIGHTS: Sights = (1 << (GATES * SIGHTS_A_GATE)) - 1;

impl Gate {
    fn first_bit(self) -> usize {
        SIGHTS_A_GATE
            * if let Self::Ahead(number) = self { 2 + number } else { usize::from(self == Self::Finish) }
    }
}

impl Sight {
    pub fn bit(self) -> Sights {
        1 << (self.gate.first_bit() + 2 * self.terminal + usize::from(self.is_on_new_line))
    }
}

/// Those sights without a gate, behind every gate.
fn behind_any_gate(sights: Sights) -> Sights {
    (0..GATES).fold(0, |all, gate| all | sights << (gate * SIGHTS_A_GATE))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Token(usize),
    Call {
        variable: usize,
        on: Flags,
        off: Flags,
    },
    /// Reads nothing, and allows only these.
    Check(Sights),
    Pass(Gate),
}

/// How a production's value is made.
#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Written { index: usize, alternative: &'a Alternative },
    Optional,
    Repeated,
    Entry,
}

pub struct Production<'a> {
    pub left: usize,
    pub steps: Vec<Step>,
    pub meaning: Meaning<'a>,
}

pub struct Rules<'a> {
    pub productions: Vec<Production<'a>>,
    /// The production of the grammar's entry, then that of each look-ahead.
    pub entries: Vec<usize>,
    /// By variable, the flags that it has.
    declared: Vec<Flags>,
    /// By variable, flags and what is seen after it: what can be seen before it.
    starts: Vec<Vec<Vec<Sights>>>,
}

impl Production<'_> {
    pub fn is_there(&self, flags: Flags) -> bool {
        let Meaning::Written { alternative, .. } = self.meaning else { return true };
        alternative
            .conditions
            .iter()
            .all(|tests| tests.iter().any(|&(flag, is_on)| (flags >> flag & 1 == 1) == is_on))
    }
}

impl<'a> Rules<'a> {
    pub fn new(model: &'a Model) -> Self {
        let declared = model.rules.iter().map(|rule| rule.flags).collect();
        let mut rules = Self { productions: Vec::new(), entries: Vec::new(), declared, starts: Vec::new() };
        for (left, rule) in model.rules.iter().enumerate() {
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                let terms = alternative.elements.iter().map(|element| &element.term);
                if terms.clone().all(|term| *term != Term::Error) {
                    let steps = terms.map(|term| rules.step(term)).collect();
                    rules.productions.push(Production {
                        left,
                        steps,
                        meaning: Meaning::Written { index, alternative },
                    });
                }
            }
        }
        for terms in [&vec![Term::Rule { number: 0, on: 0, off: 0 }]].into_iter().chain(&model.look_aheads) {
            let steps = terms.iter().map(|term| rules.step(term)).chain([Step::Pass(Gate::Finish)]).collect();
            let left = rules.helper();
            rules.entries.push(rules.productions.len());
            rules.productions.push(Production { left, steps, meaning: Meaning::Entry });
        }
        rules.find_starts(model.flags_in_use());
        rules
    }

    fn helper(&mut self) -> usize {
        self.declared.push(ALL_FLAGS);
        self.declared.len() - 1
    }

    fn step(&mut self, term: &Term) -> Step {
        let all_but = |sights: Sights| Step::Check(ALL_SIGHTS & !behind_any_gate(sights));
        match *term {
            Term::Token(token) => Step::Token(token),
            Term::Rule { number, on, off } => Step::Call { variable: number, on, off },
            Term::Not(ref tokens) => all_but(tokens.iter().map(|token| 0b11 << (2 * token)).sum()),
            // Neither an implied token nor the end of the text is on a line.
            Term::SameLine => all_but((0..TOKENS).map(|token| 0b10 << (2 * token)).sum()),
            Term::Ahead(number) => Step::Pass(Gate::Ahead(number)),
            Term::Optional(ref inner) | Term::Repeated(ref inner) => {
                let (left, repeats) = (self.helper(), matches!(term, Term::Repeated(_)));
                let call = Step::Call { variable: left, on: 0, off: 0 };
                let steps = repeats
                    .then_some(call)
                    .into_iter()
                    .chain(inner.iter().map(|term| self.step(term)))
                    .collect();
                let meaning = if repeats { Meaning::Repeated } else { Meaning::Optional };
                self.productions.extend([Vec::new(), steps].map(|steps| Production { left, steps, meaning }));
                call
            }
            Term::Error => unreachable!("only recovery uses it"),
        }
    }

    fn find_starts(&mut self, most_flags: Flags) {
        self.starts =
            vec![vec![vec![0; GATES * SIGHTS_A_GATE]; usize::from(ALL_FLAGS) + 1]; self.declared.len()];
        let (gates, mut has_grown) = (1 + self.entries.len(), true);
        while std::mem::take(&mut has_grown) {
            for production in self.productions.iter().rev() {
                for flags in (0..=most_flags).filter(|&flags| production.is_there(flags)) {
                    for after in 0..gates * SIGHTS_A_GATE {
                        let found = self.before(&production.steps, flags, 1 << after);
                        let known = &mut self.starts[production.left][usize::from(flags)][after];
                        has_grown |= found & !*known != 0;
                        *known |= found;
                    }
                }
            }
        }
    }

    /// The variable that a step calls, with its flags.
    pub fn callee(&self, step: Step, flags: Flags) -> Option<(usize, Flags)> {
        let Step::Call { variable, on, off } = step else { return None };
        Some((variable, (flags | on) & !off & self.declared[variable]))
    }

    /// What can be seen before some steps, on a way through them that ends with one of `after` in sight.
    pub fn before(&self, steps: &[Step], flags: Flags, after: Sights) -> Sights {
        steps.iter().rev().fold(after, |mut after, &step| match step {
            Step::Token(token) => Sights::from(after != 0) * (0b11 << (2 * token)),
            Step::Check(allowed) => after & allowed,
            Step::Pass(gate) => {
                let tokens = (0..GATES).fold(0, |all, gate| all | after >> (gate * SIGHTS_A_GATE));
                (tokens & ((1 << SIGHTS_A_GATE) - 1)) << gate.first_bit()
            }
            Step::Call { .. } => {
                let (variable, flags) = self.callee(step, flags).unwrap();
                let mut found = 0;
                while after != 0 {
                    found |= self.starts[variable][usize::from(flags)][after.trailing_zeros() as usize];
                    after &= after - 1;
                }
                found
            }
        })
    }
}
