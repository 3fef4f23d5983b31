//! Every engine gives the oracle's values, spans, order of actions, trees and errors.

use syntagme::{Error, ErrorKind, Event, Tree};

use crate::log::Log;
use crate::model::{FAMILIES, Model};
use crate::oracle::{Extent, Oracle, Verdict};
use crate::tables::Loaded;
use crate::{Outcome, Parser, check_all, compiled, facts, same, texts};

/// The nodes, and the tokens that have a text.
fn outline(tree: &Tree<'_>) -> String {
    let part = |event| match event {
        Event::Enter(node) => format!(" ({}", syntagme::Node::name(node)),
        Event::Leave(_) => ")".to_owned(),
        Event::Token(token) if token.is_trivia() || token.text().is_empty() => String::new(),
        Event::Token(token) => format!(" {}@{:?}", token.name(), token.span()),
    };
    tree.root().walk().map(part).collect()
}

fn check_error(model: &Model, error: Option<&Error>, verdict: &Verdict) -> Outcome {
    match (error, verdict) {
        (_, Verdict::Open) | (None, Verdict::Accepted { .. }) => Ok(()),
        (Some(error), Verdict::Rejected { at, expected }) => {
            same(&format!("whether `{error}` is in {at:?}"), at.contains(&error.span().start), true)?;
            if model.is_context_free() && error.kind() == ErrorKind::Syntax {
                same(
                    "what is expected",
                    error.expected().iter().map(ToString::to_string).collect(),
                    expected.clone(),
                )?;
            }
            same("the fault is ours", error.message().contains("Syntagme"), false)
        }
        _ => Err(format!("the verdict\n   found {:?}\nexpected {verdict:?}", error.map(ToString::to_string))),
    }
}

pub fn check_tree(
    model: &Model,
    text: &str,
    (tree, errors): &(Tree<'_>, Vec<Error>),
    verdict: &Verdict,
) -> Outcome {
    same("the text of the tree", &*tree.root().tokens().map(|token| token.text()).collect::<String>(), text)?;
    check_error(model, errors.first(), verdict).map_err(|fault| format!("in a tree, {fault}"))?;
    // A repair may only suppose that `same_line` or a look-ahead holds, which leaves no node.
    if errors.is_empty() || model.is_context_free() {
        same("whether the tree has errors", tree.root().has_errors(), !errors.is_empty())?;
    }
    let Verdict::Accepted { values, .. } = verdict else { return Ok(()) };
    same("the tree", &outline(tree), &values.outline)
}

fn check_parse(model: &Model, parser: &Parser, text: &str, verdict: &Verdict) -> Outcome {
    let mut log = Log::default();
    let result = (parser.parse)(text, &mut log);
    check_error(model, result.as_ref().err(), verdict)?;
    if let Some(tree) = parser.tree {
        let built = tree(text, &mut Log::default());
        check_tree(model, text, &built, verdict)?;
        same("a tree's first error", built.1.first().map(facts), result.as_ref().err().map(facts))?;
    }
    if let (Err(error), false) = (&result, model.has_conditions() || model.implied.is_some()) {
        let longest =
            model.tokens.iter().filter_map(|token| token.longest(&text[error.span().start..])).max();
        longest
            .map_or(Ok(()), |longest| same("the length of what was found", error.span().len(), longest))?;
    }
    let Verdict::Accepted { values, comments, .. } = verdict else { return Ok(()) };
    same("the actions", &log.actions, &values.actions)?;
    same("the comments", &log.comments, comments)?;
    same("the value", format!("{:?}", result.unwrap()), format!("#{}", values.actions.len() - 1))?;

    let failing = text.len() % values.actions.len();
    let mut log = Log::failing(Some(failing));
    let error = (parser.parse)(text, &mut log).err().map(|error| (error.kind(), error.span()));
    same("a failed action", error, Some((ErrorKind::Action, values.spans[failing].clone())))?;
    same("the actions up to a failed one", &log.actions[..], &values.actions[..=failing])
}

/// The oracle says nothing of trivia and empty tokens. Generated code must put them where the tables do.
fn check_trivia(loaded: Option<&Loaded>, parser: &Parser, text: &str, verdict: &Verdict) -> Outcome {
    let (Some(loaded), Some(tree), Verdict::Accepted { .. }) = (loaded, parser.tree, verdict) else {
        return Ok(());
    };
    let [built, expected] = [tree(text, &mut Log::default()), loaded.input(text).tree(0, text)];
    same("the tree with its trivia", built.0.to_string(), expected.0.to_string())
}

fn check_prefix(model: &Model, parser: &Parser, text: &str, verdict: &Verdict) -> Outcome {
    let mut log = Log::default();
    let Some(result) = parser.prefix.map(|prefix| prefix(text, &mut log)) else { return Ok(()) };
    check_error(model, result.as_ref().err(), verdict).map_err(|fault| format!("in a prefix, {fault}"))?;
    let (Ok((_, found)), Verdict::Accepted { values, rest, .. }) = (result, verdict) else { return Ok(()) };
    same("a prefix's actions and rest", (&log.actions, found), (&values.actions, &text[*rest..]))
}

#[test]
fn generated_parsers_agree_with_the_oracle() {
    let [mut accepted, mut rejected, mut open] = [0_usize; 3];
    check_all(compiled(), |model, parsers| {
        let oracle = Oracle::new(model);
        let loaded =
            (!model.has_conditions() && !model.is_outside).then(|| Loaded::new(&model.text())).flatten();
        for text in &texts::samples(model, &oracle) {
            let whole = oracle.verdict(text, Extent::Whole);
            let prefix = if model.has_prefix { oracle.verdict(text, Extent::Prefix) } else { Verdict::Open };
            let error =
                |parser: &Parser| (parser.parse)(text, &mut Log::default()).err().map(|it| facts(&it));
            for parser in parsers {
                check_parse(model, parser, text, &whole)
                    .and_then(|()| check_trivia(loaded.as_ref(), parser, text, &whole))
                    .and_then(|()| check_prefix(model, parser, text, &prefix))
                    .and_then(|()| same("the first engine's error", error(parser), error(&parsers[0])))
                    .map_err(|fault| format!("{}, {text:?}: {fault}", parser.engine))?;
            }
            *match whole {
                Verdict::Accepted { .. } => &mut accepted,
                Verdict::Rejected { .. } => &mut rejected,
                Verdict::Open => &mut open,
            } += 1;
        }
        Ok(())
    });
    let counts = format!("{accepted} texts accepted, {rejected} rejected and {open} left open");
    println!("{counts}");
    assert!(accepted.min(rejected) > open.max(3 * crate::CASES.len()), "{counts}");
}

#[test]
fn every_family_runs_on_every_engine() {
    for family in FAMILIES {
        for engine in ["descent", "lr", "lr tables"] {
            let runs = |(model, parsers): (Model, &[Parser])| {
                model.family == family && parsers.iter().any(|it| it.engine == engine)
            };
            assert!(compiled().any(runs), "{family:?} on {engine}");
        }
    }
}
