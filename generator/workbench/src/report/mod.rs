//! The page that `report` writes: one file, with its style, script and pictures inside.
//!
//! Everything is worked out here, and the page reads well without its script, which only steps through runs.

mod automata;
mod changes;
mod grammar;
mod html;
mod page;
mod tokens;
mod trace;

use crate::common::{Block, Description, Report, Result, Session, Source};
use crate::draw::automata::pushdown;
use crate::views::own_automaton;
use crate::{draw, verbs};
use page::Page;

/// A description of at most so many bytes and lines opens the page.
const SHORT_SOURCE: (usize, usize) = (600, 12);
/// A longer description is not copied into the page.
const MOST_SOURCE_BYTES: usize = 200_000;

/// A text to parse, with the entry point that does.
pub struct Text<'a> {
    pub source: &'a Source,
    pub rule: Option<&'a str>,
}

/// It changes the session's settings: the page shows steps of its own choosing, as text.
pub fn write(
    name: &str,
    description: &Description,
    text: Option<Text>,
    session: &mut Session,
) -> Result<String> {
    (session.settings.steps, session.settings.json) = (false, false);
    let mut page = Page::new(name, description.kind());
    let checked = verbs::check(description, session);
    let warnings = session.take_warnings();
    let (mut summary, source) = (Report::default(), description.print());
    let is_short = source.len() <= SHORT_SOURCE.0 && source.lines().count() <= SHORT_SOURCE.1;
    page.section("Summary", session, |html, session| {
        if is_short {
            html.listing(&source);
        }
        html.diagnostics(&warnings, session);
        summary = checked?;
        // What follows a heading is the trees of an ambiguity, which the page draws.
        let blocks = summary.body.blocks();
        html.blocks(blocks.split(|block| matches!(block, Block::Heading(_))).next().unwrap_or(blocks));
        Ok(())
    });

    if let Description::Pushdown(pda) = description {
        match &text {
            Some(text) => trace::pushdown_section(&mut page, pda, text.source, session)?,
            None => page.section("Automaton", session, |html, session| {
                html.picture(&draw::fitted(&pushdown(pda, session)?, session)?);
                Ok(())
            }),
        }
    } else if let Some(automaton) = own_automaton(description, session)? {
        automata::sections(&mut page, &automaton, text.as_ref().map(|text| text.source), session);
    } else {
        if let Some(text) = &text {
            trace::section(&mut page, description, text, session)?;
        }
        match description.as_gram() {
            Some(file) if file.engines.is_none() => tokens::section(&mut page, file, session),
            _ => grammar::sections(&mut page, description, &summary, session)?,
        }
    }

    if !is_short && source.len() <= MOST_SOURCE_BYTES {
        page.section("Source", session, |html, _| {
            html.folded("As it was read", |html| html.listing(&source));
            Ok(())
        });
    }
    // Later warnings are about the page's own conversions, and the user asked for none of those.
    session.take_warnings();
    session.warn_all(warnings);
    Ok(page.finish())
}
