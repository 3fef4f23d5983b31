//! The sections on a context-free grammar.

use std::collections::{BTreeSet, HashMap};

use syntagme_compiler::analysis::conflicts::{self, Conflict, Notation};
use syntagme_notations::cfg::print::Spelling;
use syntagme_notations::gram::GramFile;
use syntagme_theory::lr::Example;

use super::html::{Html, text};
use super::page::Page;
use super::tokens;
use crate::common::limits::{EXAMPLE_STEPS, PICTURE};
use crate::common::{Block, Description, Document, Report, Result, Session, Words, count, word};
use crate::draw::tracks::{self, Diagram, Track};
use crate::draw::trees::{self, TWO_TREES, Tree};
use crate::draw::{self, items, railroads};
use crate::grammar::{ll1, show_sets};
use crate::lr::{Rules, show_tables};
use crate::verbs;
use crate::views::grammar_file;

const NORMAL_FORMS: [(&str, &str); 4] = [
    ("cnf", "Chomsky normal form"),
    ("gnf", "Greibach normal form"),
    ("no-left-recursion", "Without left recursion"),
    ("left-factored", "Left-factored"),
];
const MOST_STEPS: usize = 40;
const MOST_CONFLICTS: usize = 20;
const MOST_SAMPLES: usize = 12;
/// The LR automaton of a grammar with more rules is no help on a page.
const MOST_RULES_WITH_ITEMS: usize = 40;

/// `summary` is what `check` found.
pub fn sections(
    page: &mut Page,
    description: &Description,
    summary: &Report,
    session: &mut Session,
) -> Result<()> {
    let (Some(diagrams), Some(rules), Some(plain)) = (
        tracks::diagrams(description, session)?,
        Rules::of(description, session)?,
        grammar_file(description, session)?.map(Description::Grammar),
    ) else {
        return Ok(());
    };
    let file = description.as_gram();
    if !summary.diagnostics.is_empty() {
        page.section("Conflicts", session, |html, session| {
            html.attempt(session, |html, session| conflict_trees(html, &rules, session));
            html.folded("Where they are, and what to do", |html| {
                html.diagnostics(&summary.diagnostics, session)
            });
            Ok(())
        });
    }
    page.section("Rules", session, |html, session| {
        railroad_diagrams(html, &diagrams, file, session);
        Ok(())
    });
    if let Some(file) = file {
        tokens::section(page, file, session);
    }
    page.section("FIRST and FOLLOW", session, |html, _| {
        let mut table = Document::default();
        show_sets(&rules, &mut table);
        // The section has the heading already.
        html.within("div class=\"sets\"", |html| html.blocks(&table.blocks()[1..]));
        let mut rounds = Document::default();
        ll1::show_rounds(&rules, &mut rounds);
        if !rounds.is_empty() {
            html.folded("Round by round", |html| html.blocks(rounds.blocks()));
        }
        Ok(())
    });
    if rules.grammar.rules().len() <= MOST_RULES_WITH_ITEMS {
        page.section("Parsing tables", session, |html, session| tables(html, &rules, session));
        page.section("LR automaton", session, |html, session| {
            let graph = items::graph(&rules, None, session)?;
            let drawing = draw::fitted(&graph, session)?;
            html.folded(&graph.title, |html| html.picture(&drawing));
            Ok(())
        });
    }
    page.section("Normal forms", session, |html, session| {
        html.markup("<p>Each step marks the rules that it <ins>adds</ins> and <del>removes</del>.</p>");
        if plain.preferences().is_some() {
            html.paragraph("Precedence and greed are left out, so these forms may have more words.");
        }
        for (name, title) in NORMAL_FORMS {
            html.folded(title, |html| {
                html.attempt(session, |html, session| normal_form(html, name, &plain, session))
            });
        }
        Ok(())
    });
    samples(page, "Sample sentences", &plain, session);
    Ok(())
}

/// The LL(1) table, and ACTION and GOTO, with the item sets folded away.
fn tables(html: &mut Html, rules: &Rules, session: &mut Session) -> Result<()> {
    if rules.entries == [rules.grammar.start()] {
        let mut table = Document::default();
        ll1::write_table(&rules.grammar, &Spelling::new(&rules.grammar), &mut table);
        html.blocks(table.blocks());
    }
    let blocks = recorded(session, |session| show_tables(rules, session))?;
    let last_heading = blocks.iter().rposition(|block| matches!(block, Block::Heading(_)));
    if let ([Block::Heading(title), items @ ..], table) = blocks.split_at(last_heading.unwrap_or(0)) {
        html.blocks(table);
        html.folded(title, |html| html.blocks(items));
    }
    Ok(())
}

fn railroad_diagrams(html: &mut Html, diagrams: &[Diagram], file: Option<&GramFile>, session: &mut Session) {
    let mut users: HashMap<usize, BTreeSet<usize>> = HashMap::new();
    for (at, diagram) in diagrams.iter().enumerate().take(Document::MOST_ROWS) {
        diagram.track.rules().into_iter().for_each(|used| _ = users.entry(used).or_default().insert(at));
    }
    let links = |track: &Track| match track {
        Track::Rule(number, _) => Some(railroads::anchor(*number)),
        Track::Token(name) => tokens::anchor(file?, name),
        _ => None,
    };
    for diagram in diagrams.iter().take(Document::MOST_ROWS) {
        html.markup(&format!(
            "<h3 id=\"{}\">{}</h3>",
            railroads::anchor(diagram.number),
            text(&diagram.name)
        ));
        html.attempt(session, |html, session| {
            session.budget(&PICTURE).spend(diagram.track.size())?;
            html.picture(&railroads::drawing(diagram, &links));
            Ok(())
        });
        if let Some(users) = users.get(&diagram.number) {
            let link = |&at: &usize| {
                format!(
                    "<a href=\"#{}\">{}</a>",
                    railroads::anchor(diagrams[at].number),
                    text(&diagrams[at].name)
                )
            };
            html.markup(&format!(
                "<p class=\"aside\">Used by {}</p>",
                Vec::from_iter(users.iter().map(link)).join(", ")
            ));
        }
    }
    if diagrams.len() > Document::MOST_ROWS {
        html.paragraph(&format!("Only the first {} rules are shown.", Document::MOST_ROWS));
    }
}

fn conflict_trees(html: &mut Html, rules: &Rules, session: &mut Session) -> Result<()> {
    let (grammar, written) = (&rules.grammar, rules.written(&[], Notation::Course, session));
    let found = conflicts::explain(&written, &rules.parser(None, session)?, session.limit(&EXAMPLE_STEPS));
    for Conflict { cause, diagnostic } in found.iter().take(MOST_CONFLICTS) {
        html.heading(&diagnostic.message);
        let (examples, captions) = match &cause.example {
            Example::Ambiguous { trees, .. } => (trees, TWO_TREES),
            Example::Diverging { trees, .. } => (trees, ["One input", "Another, which starts alike"]),
            Example::Missing => {
                html.paragraph("The search found no example; `--limit example-steps=N` lets it go on.");
                continue;
            }
        };
        let graphs =
            trees::pair(examples.each_ref().map(|tree| Tree::new(grammar, tree)).each_ref(), captions);
        let drawings: Vec<_> =
            graphs.iter().map(|graph| draw::fitted(graph, session)).collect::<Result<_>>()?;
        html.within("div class=\"pair\"", |html| drawings.iter().for_each(|drawing| html.picture(drawing)));
    }
    if found.len() > MOST_CONFLICTS {
        html.paragraph(&format!("And {} of conflict.", count(found.len() - MOST_CONFLICTS, "more cause")));
    }
    Ok(())
}

/// The steps of some work. It gets a part of the default limits, as a page holds much such work.
pub fn recorded(session: &mut Session, work: impl FnOnce(&mut Session) -> Result<()>) -> Result<Vec<Block>> {
    let outcome = session.scoped(|session| {
        (session.settings.steps, session.limits.has_reduced_defaults) = (true, true);
        work(session)
    });
    let steps = session.take_steps();
    outcome.map(|()| steps.blocks().to_vec())
}

fn normal_form(html: &mut Html, name: &str, grammar: &Description, session: &mut Session) -> Result<()> {
    let blocks = recorded(session, |session| verbs::try_convert(grammar, name, session).map(drop))?;
    let mut headings = (0..blocks.len()).filter(|&at| matches!(blocks[at], Block::Heading(_)));
    let cut = headings.nth(MOST_STEPS + 1);
    html.blocks(&blocks[..cut.unwrap_or(blocks.len())]);
    if cut.is_some() {
        let rest = count(headings.count() + 1, "more step");
        html.paragraph(&format!("`syntagme convert --to {name} --steps` shows {rest}."));
    }
    Ok(())
}

/// Words drawn at random, as short as will give a handful.
pub fn samples(page: &mut Page, title: &'static str, description: &Description, session: &mut Session) {
    const LENGTHS: [usize; 3] = [10, 25, 100];
    page.section(title, session, |html, session| {
        let mut words = BTreeSet::new();
        for max_length in LENGTHS {
            let wanted = Words { max_length, random: Some(MOST_SAMPLES * 2) };
            verbs::words::words(description, wanted, session, &mut |symbols| {
                words.extend((words.len() < MOST_SAMPLES).then(|| (symbols.len(), word::show(symbols))));
                Ok(())
            })?;
            if words.len() >= MOST_SAMPLES / 3 {
                break;
            }
        }
        match words.is_empty() {
            true => html.paragraph(&format!("There is none of length {} or less.", LENGTHS[2])),
            false => html.list(&Vec::from_iter(words.into_iter().map(|(_, word)| word))),
        }
        Ok(())
    });
}
