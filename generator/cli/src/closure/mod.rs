//! `combine` on languages of words that need not be regular, and `pump` on context-free ones.

mod boolean;
mod pump;
mod rational;

use syntagme_theory::grammar::Grammar;

use crate::frame::{Description, Family, Offer, Operation, Result, Second, Session};
use crate::grammar::{GrammarFile, plain_grammar};

pub use pump::pump;
pub use rational::phrase_grammar_of;

pub const FAMILY: Family = Family {
    operations: &[
        Operation {
            name: "union",
            about: "the words of A or of B",
            second: Second::Description,
            apply: rational::union,
        },
        Operation {
            name: "intersect",
            about: "the words of both",
            second: Second::Description,
            apply: boolean::intersect,
        },
        Operation {
            name: "difference",
            about: "the words of A that B lacks",
            second: Second::Description,
            apply: boolean::difference,
        },
        Operation {
            name: "concat",
            about: "a word of A, then a word of B",
            second: Second::Description,
            apply: rational::concatenation,
        },
        Operation {
            name: "star",
            about: "any number of words of A in a row",
            second: Second::Nothing,
            apply: rational::star,
        },
        Operation {
            name: "complement",
            about: "the words that A lacks",
            second: Second::Nothing,
            apply: boolean::complement,
        },
        Operation {
            name: "reverse",
            about: "the words of A, backwards",
            second: Second::Nothing,
            apply: rational::reverse,
        },
        Operation {
            name: "map",
            about: "the image of A by a morphism",
            second: Second::Mapping,
            apply: rational::map,
        },
        Operation {
            name: "unmap",
            about: "the words whose image is in A",
            second: Second::Mapping,
            apply: boolean::unmap,
        },
        Operation {
            name: "substitute",
            about: "A, with languages for letters",
            second: Second::Mapping,
            apply: rational::substitute,
        },
    ],
    ..Family::EMPTY
};

/// The context-free rules of a description, with a warning if precedence is thereby left out.
pub fn rules_of(description: &dyn Description, session: &mut Session) -> Result<Option<Grammar>> {
    plain_grammar(description, session)?.map_or(Ok(None), |file| file.grammar(session))
}

fn terminal_names(grammar: &Grammar) -> Vec<&str> {
    grammar.terminals().map(|terminal| grammar.name(terminal)).collect()
}

fn explained(made: Grammar, heading: &str, how: &str, session: &mut Session) -> Offer {
    session.step(|steps| _ = steps.heading(heading).text(how));
    Ok(Some(Box::new(GrammarFile::new(made))))
}
