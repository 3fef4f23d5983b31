//! Proving that a grammar has all the words of another.
//!
//! That is undecidable, so `search` guesses and may fail. Nothing rests on it: it hands over a certificate,
//! which counts only once `check` has verified it.

mod check;
mod search;

use crate::grammar::{Grammar, Terminal};
use crate::{Budget, OverBudget, Side};
pub use check::counting::{Counting, Tree};
pub use check::induction::{Claim, Step};
pub use check::joint::{Form, Joint};
pub use check::semilinear::LinearSet;
pub use check::{Argument, Certificate, Relation};

/// How many claims a search tries, unless told otherwise.
pub const DEFAULT_CLAIMS: usize = 20_000;

/// The work that goes with one claim, in units of about one look-up in a table.
const STEPS_A_CLAIM: usize = 400;

/// No search gets anywhere on grammars of more symbols.
const LARGEST: usize = 2000;

/// What a search settled.
#[derive(Clone, Debug)]
pub enum Finding {
    /// The relation holds, and this certificate has been checked.
    Proved(Box<Certificate>),
    /// Only this side has the word.
    Refuted(Vec<String>, Side),
}

/// Looks for a proof, trying about so many claims.
pub fn prove(grammars: [&Grammar; 2], relation: Relation, claims: usize) -> Option<Finding> {
    if claims == 0 || grammars.iter().any(|grammar| grammar.size() > LARGEST) {
        return None;
    }
    let budget = || Budget::new("steps", claims.saturating_mul(STEPS_A_CLAIM));
    let joint = Joint::new(grammars, &mut budget()).ok()?;
    let words = search::sample_words(&joint, &mut budget()).ok()?;
    let argument = match by_counting(&joint, relation, &words, &mut budget()) {
        Ok(Some(Ok(counting))) => Argument::Counting(counting),
        Ok(Some(Err((word, side)))) => {
            let names = word.into_iter().map(|letter| joint.grammar.name(letter).to_owned());
            return Some(Finding::Refuted(names.collect(), side));
        }
        _ => Argument::Induction(search::induction(&joint, relation, &words, &mut budget()).ok()??),
    };
    let certificate = Certificate { joint, relation, argument };
    let is_valid = certificate.is_valid(&mut budget());
    debug_assert_ne!(is_valid, Ok(false), "the search made a faulty proof");
    is_valid.ok()?.then(|| Finding::Proved(Box::new(certificate)))
}

type Difference = (Vec<Terminal>, Side);

/// Nothing if the languages are not bounded.
fn by_counting(
    joint: &Joint,
    relation: Relation,
    words: &[Vec<Terminal>],
    budget: &mut Budget,
) -> Result<Option<Result<Counting, Difference>>, OverBudget> {
    let Some(counting) = search::counting(joint, words, budget)? else { return Ok(None) };
    Ok(match counting.compare(joint, relation, budget)? {
        check::counting::Verdict::Holds => Some(Ok(counting)),
        check::counting::Verdict::Fails(word, side) => Some(Err((word, side))),
        check::counting::Verdict::Unknown => None,
    })
}
