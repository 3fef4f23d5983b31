//! The sections on a regular language: its three automata, and a word that runs through them.

use serde_json::{Value, json};
use syntagme_theory::regular::Automaton;

use super::html::{Html, text};
use super::page::Page;
use crate::common::{Block, Result, Session, Source, count};
use crate::draw;
use crate::draw::automata::finite;
use crate::draw::svg::escape;
use crate::regular::steps;

/// A larger automaton is left out of the run, to keep the page small.
const MOST_RUN_SIZE: usize = 50_000;
/// The tables that make a larger one are left out too.
const MOST_EXPLAINED_STATES: usize = 60;

type Construction = fn(&Automaton, &mut Session) -> Result<Automaton>;

pub fn sections(page: &mut Page, automaton: &Automaton, word: Option<&Source>, session: &mut Session) {
    page.section("Automata", session, |html, session| {
        let alphabet = escape(&json!(automaton.letters()).to_string());
        let can_run = fits(automaton);
        html.within(
            &if can_run { format!("div data-alphabet=\"{alphabet}\"") } else { "div".into() },
            |html| {
                let word =
                    word.map(|word| word.text.trim().replace(['\n', '\r', '\t'], " ")).unwrap_or_default();
                if can_run {
                    html.controls(&format!(
                        "<label>Word <input value=\"{}\" autocapitalize=\"off\" autocomplete=\"off\" \
                     spellcheck=\"false\"></label>",
                        text(&word)
                    ));
                }
                let given = match automaton.nondeterminism() {
                    Some(_) => "NFA",
                    None => "DFA",
                };
                html.attempt(session, |html, session| show(html, given, automaton, session));
                if automaton.nondeterminism().is_some() {
                    html.attempt(session, |html, session| {
                        made(html, "DFA", steps::determinize, automaton, session)
                    });
                }
                html.attempt(session, |html, session| {
                    made(html, "Minimal DFA", steps::minimize, automaton, session)
                });
            },
        );
        Ok(())
    });
    super::grammar::samples(page, "Sample words", &automaton.clone().into(), session);
}

fn fits(automaton: &Automaton) -> bool {
    automaton.states().len() + automaton.moves().count() <= MOST_RUN_SIZE
}

fn made(
    html: &mut Html,
    name: &str,
    make: Construction,
    from: &Automaton,
    session: &mut Session,
) -> Result<()> {
    let automaton = session.scoped(|session| {
        session.limits.has_reduced_defaults = true;
        make(from, session).inspect_err(|_| html.heading(name))
    })?;
    show(html, name, &automaton, session)?;
    if automaton.states().len().max(from.states().len()) <= MOST_EXPLAINED_STATES {
        let mut blocks = super::grammar::recorded(session, |session| make(from, session).map(drop))?;
        blocks.retain(|block| !matches!(block, Block::Stage(_)));
        if !blocks.is_empty() {
            html.folded("How it is made", |html| html.blocks(&blocks));
        }
    }
    Ok(())
}

fn show(html: &mut Html, name: &str, automaton: &Automaton, session: &Session) -> Result<()> {
    let data =
        fits(automaton).then(|| format!(" data-automaton=\"{}\"", escape(&data(automaton).to_string())));
    html.within(&format!("div{}", data.as_deref().unwrap_or_default()), |html| {
        html.heading(&format!("{name}, {}", count(automaton.states().len(), "state")));
        let remark = if data.is_some() { "" } else { "It is too large to run in this page." };
        html.markup(&format!("<p class=\"states aside\">{remark}</p>"));
        html.picture(&draw::fitted(&finite(automaton, session)?, session)?);
        Ok(())
    })
}

/// What the script runs.
fn data(automaton: &Automaton) -> Value {
    let mut moves = vec![Vec::new(); automaton.states().len()];
    automaton.moves().for_each(|(from, letter, to)| moves[from].push((letter, to)));
    json!({
        "names": automaton.state_names().collect::<Value>(),
        "starts": automaton.nfa().starts(),
        "accepting": automaton.accepting_states().collect::<Value>(),
        "moves": moves,
    })
}
