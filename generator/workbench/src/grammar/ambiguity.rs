//! Whether a grammar is ambiguous, as far as that can be told.

use syntagme_notations::cfg::GrammarFile;
use syntagme_theory::Budget;
use syntagme_theory::grammar::words::{Ambiguity, find_ambiguity, rules_never_overlap};
use syntagme_theory::grammar::{ParseTree, Terminal};

use crate::common::Session;
use crate::common::limits::STEPS;

const DEFAULT_MAX_LENGTH: usize = 16;

pub enum Finding {
    /// With the reason.
    Unambiguous(&'static str),
    Ambiguous {
        word: Vec<Terminal>,
        trees: [ParseTree; 2],
        is_shortest: bool,
    },
    /// Each word up to this length has one tree.
    Unknown(Option<usize>),
}

pub fn examine(file: &GrammarFile, is_lr1: bool, session: &Session) -> Finding {
    let max_length = session.settings.max_length;
    let budget = Budget::new(STEPS.unit, session.limit(&STEPS) / if max_length.is_some() { 1 } else { 4 });
    if is_lr1 {
        return Finding::Unambiguous("it is LR(1)");
    }
    if rules_never_overlap(&file.grammar, &mut budget.clone()) == Ok(true) {
        return Finding::Unambiguous(
            "a word's ends and length tell its rule, and each rule cuts it in one way",
        );
    }
    match find_ambiguity(&file.grammar, &file.preferences, max_length.unwrap_or(DEFAULT_MAX_LENGTH), &budget)
    {
        Ambiguity::Found { word, trees, is_shortest } => Finding::Ambiguous { word, trees, is_shortest },
        Ambiguity::Impossible => Finding::Unambiguous("it has finitely many words, each with one tree"),
        Ambiguity::NotUpTo(length) => Finding::Unknown(length),
    }
}
