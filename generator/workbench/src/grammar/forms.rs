//! The forms that `convert` gives a grammar.

use syntagme_notations::cfg::GrammarFile;
use syntagme_theory::Budget;
use syntagme_theory::grammar::rewrite::{self, Method, Steps};

use super::{rewriting, simple, to_gram};
use crate::common::limits::STEPS;
use crate::common::{Description, Form, Offer, Session, offer};
use crate::views::plain_grammar;

/// A form that a function of `rewrite` gives, with or without a choice of method.
macro_rules! form {
    ($name:literal, $about:literal, $rewrite:ident $(, $method:ident)?) => {
        Form {
            name: $name,
            about: $about,
            convert: |description, session| {
                convert(description, session, |grammar, _method, budget, steps| {
$(let $method = _method;)?
                    rewrite::$rewrite(grammar, $($method,)? budget, steps)
                })
            },
        }
    };
}

pub const FORMS: &[Form] = &[
    Form { name: "grammar", about: "a grammar in the notation of .cfg files", convert: to_grammar },
    form!("fresh-start", "a grammar whose start is on no right side", fresh_start),
    form!("no-empty", "a grammar with no empty rule but S -> ε", remove_empty_rules, method),
    form!("no-epsilon", "the same as no-empty, for a grammar", remove_empty_rules, method),
    form!("no-unit", "a grammar with no rule A -> B", remove_unit_rules),
    form!("productive", "a grammar without the variables that derive no word", remove_unproductive),
    form!("reachable", "a grammar without the variables that the start does not lead to", remove_unreachable),
    form!("reduced", "a grammar with no useless symbol", reduce),
    form!("proper", "a reduced grammar with no empty or unit rule", proper_form, method),
    form!("named-terminals", "a grammar whose terminals are alone in their rules", name_terminals),
    form!("binary", "a grammar with at most two symbols a rule", split_long_rules),
    form!("cnf", "Chomsky normal form", chomsky_form, method),
    form!("no-direct-left-recursion", "a grammar with no rule A -> A u", remove_direct_left_recursion),
    form!("no-left-recursion", "a grammar with no left recursion of any kind", remove_left_recursion, method),
    form!("left-factored", "a grammar whose alternatives start differently", left_factor),
    form!(
        "almost-gnf",
        "a grammar whose rules start with a terminal or a later variable",
        almost_greibach_form,
        method
    ),
    Form { name: "gnf", about: "Greibach normal form", convert: to_greibach },
    Form {
        name: "end-marker",
        about: "a grammar of the same words, each followed by $",
        convert: simple::to_marked,
    },
    Form { name: "simple", about: "a simple deterministic grammar", convert: simple::to_simple },
    Form { name: "canonical", about: "the smallest simple grammar", convert: simple::to_canonical },
    Form { name: "gram", about: "a .gram file", convert: to_gram::convert },
];

fn to_grammar(description: &Description, session: &mut Session) -> Offer {
    let bare = |file: GrammarFile| GrammarFile { preferences: Default::default(), ..file };
    Ok(plain_grammar(description, session)?.map(|file| Description::Grammar(bare(file))))
}

/// The way of the textbooks, unless it blows up.
fn to_greibach(description: &Description, session: &mut Session) -> Offer {
    const MOST_STEPS: usize = 50_000;
    const MOST_RULES: usize = 100;
    let Some(GrammarFile { grammar, .. }) = plain_grammar(description, session)? else { return Ok(None) };
    let mut budget = Budget::new(STEPS.unit, MOST_STEPS.min(session.limit(&STEPS) / 10));
    let trial = rewrite::greibach_form(&grammar, Method::Textbook, &mut budget, &mut Steps::ignored());
    let is_textbook = session.settings.textbook || trial.is_ok_and(|made| made.rules().len() <= MOST_RULES);
    if !is_textbook {
        let why =
            "Substitution makes too many rules here, so left corners are used. `--textbook` insists on it.";
        session.explain("Method", why);
    }
    let method = if is_textbook { Method::Textbook } else { Method::Polynomial };
    offer(rewriting::apply(rewrite::greibach_form, &grammar, method, session)?)
}

fn convert(description: &Description, session: &mut Session, rewrite: rewriting::Rewrite) -> Offer {
    let Some(file) = plain_grammar(description, session)? else { return Ok(None) };
    let method = if session.settings.textbook { Method::Textbook } else { Method::Polynomial };
    offer(rewriting::apply(rewrite, &file.grammar, method, session)?)
}
