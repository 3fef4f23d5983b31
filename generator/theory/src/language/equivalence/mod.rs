//! Comparing the languages of two grammars.
//!
//! This is undecidable, so the answer is a proof, a word, or what was tried. Proofs come from rules that
//! match, from simple forms (with an end marker if need be), and from listing all of two finite languages.
//! Otherwise the words are compared length by length. If none differs, a proof by induction or by counting
//! letters is searched for, and failing that, longer words are sampled.
//!
//! ```
//! use syntagme_theory::grammar::equivalence::{Comparison, Effort, compare};
//! use syntagme_theory::grammar::Preferences;
//! use syntagme_theory::{Side, closure};
//!
//! let once = closure::from_words(&[vec!["a".into()]]);
//! let none = Preferences::default();
//! let found = compare((&once, &none), (&closure::star(&once), &none), Effort::new(10, 100_000));
//! assert!(matches!(found, Comparison::Different { word, side: Side::Second, .. } if word.is_empty()));
//! ```

mod same_rules;
mod search;

use crate::grammar::{Form, Grammar, Preferences, Terminal, Variable, alphabet};
use crate::language::proof::{self, Certificate, Finding, Relation};
use crate::simple::{self, Equivalence, Pair, SimpleGrammar, Witness};
use crate::{Budget, Side};

/// How far a comparison goes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Effort {
    /// The length up to which all words are compared. Under 6, no proof is searched for either.
    pub max_length: usize,
    /// The allowance of each stage. One that runs out gives way to the next.
    pub steps: usize,
    /// Seeds the sampling.
    pub seed: u64,
    /// How many claims the search for a proof may try.
    #[doc(hidden)]
    pub claims: usize,
}

impl Effort {
    /// With a seed of 0.
    pub fn new(max_length: usize, steps: usize) -> Self {
        Self { max_length, steps, seed: 0, claims: (steps / 100).min(proof::DEFAULT_CLAIMS) }
    }

    /// Whether `max_length` is so short that no search for a proof is wanted.
    #[doc(hidden)]
    pub fn is_quick_look(&self) -> bool {
        self.max_length <= LONGEST_QUICK_LOOK
    }

    /// Searches for a proof of a relation, unless only a quick look is wanted.
    #[doc(hidden)]
    pub fn prove(&self, grammars: [&Grammar; 2], relation: Relation) -> Option<Comparison> {
        let claims = if self.is_quick_look() { 0 } else { self.claims };
        Some(match proof::prove(grammars, relation, claims)? {
            Finding::Proved(certificate) => Comparison::Equal(Proof::Certified(certificate)),
            Finding::Refuted(word, side) => Comparison::Different { word, side, is_shortest: false },
        })
    }

    fn budget(&self) -> Budget {
        Budget::new("steps", self.steps)
    }
}

/// What is known of two languages.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Comparison {
    /// They are equal.
    Equal(Proof),
    /// Only one has this word.
    Different {
        /// The names of its terminals.
        word: Vec<String>,
        /// The one that has it.
        side: Side,
        /// Whether they are known to agree on all shorter words.
        is_shortest: bool,
    },
    /// Only one has a word that is too long to spell out. It ends with the marker, if there is one.
    DifferentOnLongWord(Box<SimpleForms>, Witness),
    /// No difference was found.
    Undecided {
        /// The length up to which they have the same words, if even ε could be compared.
        same_up_to: Option<usize>,
        /// How many longer words they agree on.
        samples: usize,
    },
}

/// Why two languages are equal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Proof {
    /// The useful rules are the same, but for names, order and copies.
    SameRules,
    /// Both are finite, and all their words were compared.
    SameWords,
    /// Korenjak and Hopcroft's pairs, round by round.
    Simple(Box<SimpleForms>, Vec<Vec<Pair>>),
    /// A proof by induction or by counting letters, which has been checked.
    #[doc(hidden)]
    Certified(Box<Certificate>),
}

/// Two grammars in simple form, as one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimpleForms {
    /// The rules of both; its start is that of the first.
    pub grammar: SimpleGrammar,
    /// The start of the second.
    pub second_start: Vec<Variable>,
    /// The terminal that was put after every word to reach simple form, if one was.
    pub end_marker: Option<Terminal>,
}

/// A witness is spelled out up to this many letters.
const LONGEST_SPELLED: usize = 10_000;

const LONGEST_QUICK_LOOK: usize = 5;

/// A grammar, with the preferences that may take words from it.
struct Language {
    grammar: Grammar,
    preferences: Preferences,
}

/// Compares two languages, whose terminals are matched by name.
pub fn compare(
    first: (&Grammar, &Preferences),
    second: (&Grammar, &Preferences),
    effort: Effort,
) -> Comparison {
    let mut terminals = Grammar::new("");
    alphabet::include(&mut terminals, first.0);
    alphabet::include(&mut terminals, second.0);
    let languages = [first, second].map(|(grammar, preferences)| {
        let (grammar, preferences) = alphabet::over(&terminals, grammar, preferences);
        // An LL(1) grammar leaves preferences nothing to decide.
        let is_idle = preferences.is_empty() || Form::Ll1.holds(&grammar);
        Language { grammar, preferences: if is_idle { Preferences::default() } else { preferences } }
    });
    if same_rules::holds(&languages, &mut effort.budget()) {
        return Comparison::Equal(Proof::SameRules);
    }
    match by_simple_forms(&languages, effort) {
        Some((forms, Equivalence::Equal(rounds))) => Comparison::Equal(Proof::Simple(forms, rounds)),
        Some((forms, Equivalence::Different(witness))) => shortened(&languages, forms, witness, effort),
        None => match search::by_length(&languages, effort.max_length, &mut effort.budget()) {
            Comparison::Undecided { same_up_to, .. } => {
                let is_plain = languages.iter().all(|language| language.preferences.is_empty());
                let grammars = languages.each_ref().map(|language| &language.grammar);
                let proved = is_plain.then(|| effort.prove(grammars, Relation::Equal)).flatten();
                proved.unwrap_or_else(|| search::by_sampling(&languages, same_up_to, effort))
            }
            settled => settled,
        },
    }
}

fn by_simple_forms(languages: &[Language; 2], effort: Effort) -> Option<(Box<SimpleForms>, Equivalence)> {
    if languages.iter().any(|language| !language.preferences.is_empty()) {
        return None;
    }
    // Most grammars have no simple form, and their rewriting must not eat up the time of the search.
    let rewrite = |grammar: &Grammar| {
        let steps_per_symbol = if Form::Ll1.holds(grammar) { 2000 } else { 200 };
        simple::simple_form(
            grammar,
            &mut Budget::new("steps", effort.steps.min(steps_per_symbol * (grammar.size() + 20))),
        )
        .ok()?
        .ok()
    };
    let both = |first: &Grammar, second: &Grammar| Some(rewrite(first)?.beside(&rewrite(second)?));
    let [first, second] = languages.each_ref().map(|language| &language.grammar);
    let ((grammar, second_start), end_marker) = match both(first, second) {
        Some(plain) => (plain, None),
        None => (both(&simple::with_end_marker(first), &simple::with_end_marker(second))?, Some(first.end())),
    };
    let verdict = simple::equivalence(&grammar, grammar.start(), &second_start, &mut effort.budget()).ok()?;
    Some((Box::new(SimpleForms { grammar, second_start, end_marker }), verdict))
}

/// The shortest word that differs if the search gets that far, or else the one from the proof.
fn shortened(
    languages: &[Language; 2],
    forms: Box<SimpleForms>,
    witness: Witness,
    effort: Effort,
) -> Comparison {
    let length = witness.length.to_usize().filter(|&length| length <= LONGEST_SPELLED);
    let reach = length.unwrap_or(0).min(200).max(effort.max_length);
    let mut budget = Budget::new("steps", effort.steps / 4);
    let same_up_to = match search::by_length(languages, reach, &mut budget) {
        Comparison::Undecided { same_up_to, .. } => same_up_to,
        settled => return settled,
    };
    if length.is_none() {
        return Comparison::DifferentOnLongWord(forms, witness);
    }
    let letters = witness.letters(&forms.grammar).filter(|&letter| Some(letter) != forms.end_marker);
    let word: Vec<String> = letters.map(|letter| forms.grammar.name(letter).to_owned()).collect();
    Comparison::Different {
        is_shortest: word.len() <= same_up_to.map_or(0, |length| length + 1),
        word,
        side: witness.side,
    }
}
