//! The operations that exist for grammars of every type. The result has the type of the lowest operand.

use syntagme_notations::cfg::terminal_names;
use syntagme_notations::mapping::{self, Image};
use syntagme_theory::closure;
use syntagme_theory::grammar::Grammar;
use syntagme_theory::grammar::rewrite::{self, Method, Steps};
use syntagme_theory::unrestricted::PhraseGrammar;

use crate::common::limits::STEPS;
use crate::common::{Description, Diagnostic, Offer, Operands, Operator, Result, Session, explained};
use crate::views::rules_of;

enum Rules {
    ContextFree(Grammar),
    Phrase(PhraseGrammar),
}

impl Rules {
    fn of(description: &Description, session: &mut Session) -> Result<Option<Self>> {
        match description {
            Description::Phrase(grammar) => Ok(Some(Self::Phrase(grammar.clone()))),
            _ => Ok(rules_of(description, session)?.map(Self::ContextFree)),
        }
    }

    fn letters(&self) -> Vec<&str> {
        match self {
            Self::ContextFree(grammar) => terminal_names(grammar),
            Self::Phrase(grammar) => terminal_names(grammar.symbols()),
        }
    }

    fn context_free(&self) -> Option<&Grammar> {
        if let Self::ContextFree(grammar) = self { Some(grammar) } else { None }
    }

    /// A context-free grammar first loses its empty rules, so as to be monotone.
    fn phrase(&self, session: &Session) -> Result<PhraseGrammar> {
        match self {
            Self::Phrase(grammar) => Ok(grammar.clone()),
            Self::ContextFree(grammar) => {
                let budget = &mut session.budget(&STEPS);
                Ok(PhraseGrammar::new(&rewrite::remove_empty_rules(
                    grammar,
                    Method::Polynomial,
                    budget,
                    &mut Steps::ignored(),
                )?))
            }
        }
    }
}

/// The rules of any language of words, monotone unless it is of type 0.
pub fn phrase_grammar_of(description: &Description, session: &mut Session) -> Result<Option<PhraseGrammar>> {
    Rules::of(description, session)?.map(|rules| rules.phrase(session)).transpose()
}

const KEPT_APART: &str = "Each grammar keeps variables of its own, and left sides lose their terminals, so that no rule can match across two words.";

/// A union or a product.
pub fn binary(operator: Operator, operands: &Operands, session: &mut Session) -> Offer {
    const CHOICE: &str = "A new start chooses between the two old ones.";
    let (Some(a), Some(second)) = (Rules::of(operands.first, session)?, operands.second) else {
        return Ok(None);
    };
    let Some(b) = Rules::of(second, session)? else { return Ok(None) };
    match (operator, a.context_free().zip(b.context_free())) {
        (Operator::Union, Some((a, b))) => explained(closure::union(a, b), "Union", CHOICE, session),
        (Operator::Union, None) => {
            explained(a.phrase(session)?.union(&b.phrase(session)?), "Union", CHOICE, session)
        }
        (_, Some((a, b))) => explained(
            closure::concatenation(a, b),
            "Product",
            "A new start derives the two old ones in a row.",
            session,
        ),
        (_, None) => {
            explained(a.phrase(session)?.concatenation(&b.phrase(session)?), "Product", KEPT_APART, session)
        }
    }
}

/// A star or a reversal.
pub fn unary(operator: Operator, operands: &Operands, session: &mut Session) -> Offer {
    const BACKWARDS: &str = "Each side of each rule is written backwards.";
    let Some(rules) = Rules::of(operands.first, session)? else { return Ok(None) };
    match (operator, rules) {
        (Operator::Star, Rules::ContextFree(a)) => explained(
            closure::star(&a),
            "Star",
            "A new start derives the old one any number of times.",
            session,
        ),
        (Operator::Star, Rules::Phrase(a)) => {
            let how = "Left sides lose their terminals. A word is started only just left of a terminal, which no rule can then cross.";
            explained(a.star(), "Star", how, session)
        }
        (_, Rules::ContextFree(a)) => explained(closure::reversal(&a), "Reversal", BACKWARDS, session),
        (_, Rules::Phrase(a)) => explained(a.reversal(), "Reversal", BACKWARDS, session),
    }
}

pub fn map(operands: &Operands, session: &mut Session) -> Offer {
    let (Some(outer), Some(source)) = (Rules::of(operands.first, session)?, operands.mapping) else {
        return Ok(None);
    };
    let morphism = mapping::read_morphism(source, &outer.letters(), session)?;
    if let Some(grammar) = outer.context_free() {
        return explained(
            closure::image(grammar, &morphism),
            "Morphism",
            "Each terminal is replaced by its image.",
            session,
        );
    }
    let images =
        morphism.into_iter().map(|(letter, word)| (letter, Rules::ContextFree(closure::from_words(&[word]))));
    substituted(&outer, &Vec::from_iter(images), session)
}

pub fn substitute(operands: &Operands, session: &mut Session) -> Offer {
    let (Some(outer), Some(source)) = (Rules::of(operands.first, session)?, operands.mapping) else {
        return Ok(None);
    };
    let mut images = Vec::new();
    for (letter, image) in mapping::read_substitution(source, &outer.letters(), session)? {
        let rules = match image {
            Image::Words(words) => Rules::ContextFree(closure::from_words(&words)),
            Image::Language(description) => Rules::of(&description, session)?.ok_or_else(|| {
                Diagnostic::error(format!(
                    "the image of `{letter}` is {}, not a language of words",
                    description.kind()
                ))
            })?,
        };
        images.push((letter, rules));
    }
    substituted(&outer, &images, session)
}

fn substituted(outer: &Rules, images: &[(String, Rules)], session: &mut Session) -> Offer {
    let context_free =
        images.iter().map(|(letter, image)| Some((letter.clone(), image.context_free()?.clone())));
    if let (Some(outer), Some(images)) = (outer.context_free(), context_free.collect::<Option<Vec<_>>>()) {
        let how = "Each terminal is replaced by the start of the grammar of its language.";
        return explained(closure::substitution(outer, &images), "Substitution", how, session);
    }
    let outer = outer.phrase(session)?;
    let images = images
        .iter()
        .map(|(letter, image)| Ok((letter.clone(), image.phrase(session)?)))
        .collect::<Result<Vec<_>>>()?;
    let made = outer.substitution(&images);
    let were_monotone = images
        .iter()
        .map(|(_, image)| image)
        .chain([&outer])
        .all(|grammar| grammar.shortening_rule().is_none());
    if were_monotone && made.shortening_rule().is_some() {
        let warning = Diagnostic::warning("a letter can be erased, so the result is of type 0");
        session.warn(warning.note("type 1 is closed only under substitutions that erase nothing"));
    }
    let how = "Each terminal becomes a variable. From the last to the first, each starts a word of its language, just left of a terminal that no rule can cross.";
    explained(made, "Substitution", how, session)
}
