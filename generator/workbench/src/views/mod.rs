//! A description seen as an automaton or a grammar of the same language.

pub mod formula;
pub mod regular;

use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::fa::AutomatonFile;
use syntagme_notations::pda;
use syntagme_notations::timbuk::{self, TreeFile};
use syntagme_notations::tre::TreeExpressionFile;
use syntagme_theory::grammar::Grammar;
use syntagme_theory::pushdown::Pda;
use syntagme_theory::regular::Automaton;
use syntagme_theory::tree::TreeAutomaton;

use crate::common::limits::{STATES, STEPS};
use crate::common::{Description, Diagnostic, Failure, Offer, Result, Session, count};

/// An automaton of the same language, if descriptions of this kind are always regular.
pub fn own_automaton(description: &Description, session: &mut Session) -> Result<Option<Automaton>> {
    match description {
        Description::Automaton(file) => Ok(Some(file.automaton.clone())),
        Description::Expression(file) => regular::of_expression(file, session).map(Some),
        Description::Formula(file) => formula::automaton(file, session),
        _ => Ok(None),
    }
}

/// An automaton of a description's language: its own, or that of its grammar if that is regular in shape.
pub fn automaton_of(description: &Description, session: &mut Session) -> Result<Option<Automaton>> {
    if let Some(automaton) = own_automaton(description, session)? {
        return Ok(Some(automaton));
    }
    match exact_grammar(description, session)? {
        Some(grammar) => Ok(Automaton::from_grammar(&grammar, &mut session.budget(&STATES))?),
        None => Ok(None),
    }
}

/// A context-free grammar of the same language, but for what its preferences rule out.
pub fn grammar_of(description: &Description, session: &mut Session) -> Result<Option<Grammar>> {
    Ok(match description {
        Description::Grammar(file) => Some(file.grammar.clone()),
        Description::Gram(file) => {
            file.rules()?;
            session.warn_all(file.has_markers().then(|| {
                Diagnostic::warning("`same_line` and `&(…)` depend on the text, so here they are terminals")
                    .note("the rules then have words that a look-ahead would rule out")
            }));
            Some(file.language())
        }
        Description::Yacc(file) => {
            session.warn_all(file.yacc.end_warning());
            Some(file.language.clone())
        }
        Description::Pushdown(pda) => Some(triples(pda, session)?),
        Description::Expression(file) => {
            Some(regular::compact(&regular::of_expression(file, session)?, session).right_regular_grammar())
        }
        _ => own_automaton(description, session)?.map(|automaton| automaton.right_regular_grammar()),
    })
}

fn triples(pda: &Pda, session: &mut Session) -> Result<Grammar> {
    let made = pda.triples(&mut session.budget(&STEPS))?;
    session.step(|steps| {
            if made.automaton.moves() != pda.moves() {
                steps.heading("One symbol popped at each move").stage(pda::print::file(&made.automaton));
            }
            steps.heading("Triples").text(format!(
                "[p,Z,q] derives the words that lead from p to q while taking Z off the stack. A move that pushes \
             gives a rule for each choice of the states in between. Useful: {}.",
                count(made.triples.len(), "triple")
            ));
        });
    Ok(made.grammar)
}

/// The grammar of any description that has one, with its preferences.
pub fn grammar_file(description: &Description, session: &mut Session) -> Result<Option<GrammarFile>> {
    if let Description::Grammar(file) = description {
        return Ok(Some(file.clone()));
    }
    let preferences = description.preferences().cloned().unwrap_or_default();
    Ok(grammar_of(description, session)?.map(|grammar| GrammarFile::with_preferences(grammar, preferences)))
}

/// A description's grammar, unless precedence or greed may rule some of its words out.
pub fn exact_grammar(description: &Description, session: &mut Session) -> Result<Option<Grammar>> {
    if description.preferences().is_none() { grammar_of(description, session) } else { Ok(None) }
}

/// The grammar to rewrite. Rewriting cannot carry preferences over.
pub fn plain_grammar(description: &Description, session: &mut Session) -> Result<Option<GrammarFile>> {
    let file = grammar_file(description, session)?;
    Ok(file.inspect(|file| warn_of_preferences(file, session)))
}

pub fn warn_of_preferences(file: &GrammarFile, session: &mut Session) {
    if !file.preferences.is_empty() {
        let warning = Diagnostic::warning("precedence and greed are left out");
        session.warn(warning.note("the result has every word of the rules, even those that these ruled out"));
    }
}

/// The context-free rules of a description, with a warning if precedence is thereby left out.
pub fn rules_of(description: &Description, session: &mut Session) -> Result<Option<Grammar>> {
    Ok(plain_grammar(description, session)?.map(|file| file.grammar))
}

/// The automaton of any description of a set of terms.
pub fn tree_automaton_of(description: &Description, session: &mut Session) -> Result<Option<TreeAutomaton>> {
    match description {
        Description::TreeAutomaton(file) => Ok(Some(file.automaton.clone())),
        Description::TreeExpression(file) => of_tree_expression(file, session).map(Some),
        Description::Formula(file) => formula::tree_automaton(file, session),
        _ => Ok(None),
    }
}

fn of_tree_expression(file: &TreeExpressionFile, session: &mut Session) -> Result<TreeAutomaton> {
    let automaton = file.expression.automaton(&file.declared, &mut session.budget(&STEPS))?;
    session.step(|steps| {
        steps.heading("The automaton of the expression");
        steps.text("Each part gets an automaton. ε-rules graft them together, and are then removed.");
        steps.stage(timbuk::print(&automaton));
    });
    Ok(automaton)
}

/// Does `work` on a description or, if it does not support that, on the first view that does.
pub fn with_stand_in<T>(
    description: &Description,
    session: &mut Session,
    mut work: impl FnMut(&Description, &mut Session) -> Result<T>,
) -> Result<T> {
    let stands_for = Some(description.kind());
    let finite =
        |automaton| Description::Automaton(AutomatonFile { stands_for, ..AutomatonFile::new(automaton) });
    let on_terms = |automaton| Description::TreeAutomaton(TreeFile { automaton, stands_for });
    let stand_ins: [&dyn Fn(&mut Session) -> Offer; 3] = [
        &|session| Ok(own_automaton(description, session)?.map(finite)),
        &|session| Ok(grammar_file(description, session)?.map(Description::Grammar)),
        &|session| Ok(tree_automaton_of(description, session)?.map(on_terms)),
    ];
    let mut outcome = work(description, session);
    for stand_in in stand_ins {
        if matches!(outcome, Err(Failure::Unsupported))
            && let Some(stand_in) = stand_in(session)?
        {
            outcome = work(&stand_in, session);
        }
    }
    outcome
}
