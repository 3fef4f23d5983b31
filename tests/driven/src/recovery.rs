//! What holds of recovery on any text.

use fastrand::Rng;
use syntagme::{Error, ErrorKind};

use crate::log::Log;
use crate::oracle::Oracle;
use crate::{Parser, check_all, compiled, facts, same, texts};

/// What `recover_` gave: the value, the errors and the actions.
type Recovered = (Option<String>, Vec<Error>, Vec<String>);

fn check(parser: &Parser, text: &str, failing: Option<usize>) -> Result<Recovered, String> {
    let (mut log, mut plain_log) = (Log::failing(failing), Log::failing(failing));
    let (value, errors) = (parser.recover)(text, &mut log);
    let value = value.map(|node| format!("{node:?}"));
    let plain = (parser.parse)(text, &mut plain_log).map(|node| format!("{node:?}"));
    same("the values that leaked", (log.nodes_alive(), plain_log.nodes_alive()), (0, 0))?;
    for (what, spans) in [("a token", &log.tokens), ("a comment", &log.comments)] {
        let mut spans: Vec<_> = spans.iter().filter(|span| !span.is_empty()).collect();
        spans.sort_by_key(|span| span.start);
        same(
            &format!("actions saw {what} twice"),
            spans.windows(2).find(|pair| pair[0].end > pair[1].start),
            None,
        )?;
    }
    same("an error outside the text", errors.iter().find(|error| text.get(error.span()).is_none()), None)?;
    match plain {
        Ok(plain) => {
            same("what valid text gives", (&value, &errors[..], &log), (&Some(plain), &[], &plain_log))?
        }
        Err(_) if errors.is_empty() => return Err("there is no error".to_owned()),
        // Where an action fails just before an error, either may come first.
        Err(_) if failing.is_some() => {}
        Err(error) => same("the first error", facts(&errors[0]), facts(&error))?,
    }
    let failures = errors.iter().filter(|error| error.kind() == ErrorKind::Action).map(Error::span);
    same("the failed actions", Vec::from_iter(failures), Vec::from_iter(log.failed.clone()))?;
    if let (Some(tree), None) = (parser.tree, failing) {
        let (tree, in_tree) = tree(text, &mut Log::default());
        same(
            "the text of the tree",
            &*tree.root().tokens().map(|token| token.text()).collect::<String>(),
            text,
        )?;
        same(
            "whether the errors are in order",
            [&errors, &in_tree].map(|it| it.is_sorted_by_key(|it| it.span().start)),
            [true; 2],
        )?;
        same("whether a tree has errors", in_tree.is_empty(), errors.is_empty())?;
        let is_faulty = in_tree.iter().any(|error| error.kind() != ErrorKind::Limit);
        same("whether its root shows them", tree.root().has_errors(), is_faulty)?;
    }
    Ok((value, errors, log.actions))
}

#[test]
fn recovery_keeps_its_promises_on_every_engine() {
    let [mut valid, mut mended, mut lost] = [0; 3];
    check_all(compiled(), |model, parsers| {
        let mut random = Rng::with_seed(model.seed);
        for mut text in texts::samples(model, &Oracle::new(model)).into_iter().step_by(4) {
            (0..[0, 0, 0, 2, 20][random.usize(..5)]).for_each(|_| texts::damage(&mut text, &mut random));
            for failing in [None, Some(random.usize(..4))] {
                let mut first = None;
                for parser in parsers {
                    let place =
                        |fault| format!("{}, {text:?}, failing at {failing:?}: {fault}", parser.engine);
                    let recovered = check(parser, &text, failing).map_err(place)?;
                    same(
                        "what the first engine gave",
                        &recovered,
                        first.get_or_insert_with(|| recovered.clone()),
                    )
                    .map_err(place)?;
                }
                *match first {
                    Some((_, errors, _)) if errors.is_empty() => &mut valid,
                    Some((Some(_), ..)) => &mut mended,
                    _ => &mut lost,
                } += 1;
            }
        }
        Ok(())
    });
    assert!(
        valid.min(mended).min(lost) > crate::CASES.len(),
        "{valid} valid, {mended} with a value, {lost} without"
    );
}

/// Each fork of a stack, each action and each error allocates, so the bytes asked for measure the work.
#[test]
fn the_work_of_recovery_grows_linearly() {
    const GROWTH: usize = 4;
    check_all(compiled(), |model, parsers| {
        let (mut random, parser) =
            (Rng::with_seed(model.seed), &parsers[model.seed as usize % parsers.len()]);
        let mut unit = texts::sentence(model, &Oracle::new(model), &mut random, 6);
        unit.truncate(random.usize(unit.len() / 2..=unit.len()).min(16));
        texts::damage(&mut unit, &mut random);
        unit += " ";
        let work = |length: usize| {
            let text = unit.repeat(length / unit.len());
            let work = allocation_counter::measure(|| {
                (parser.recover)(&text, &mut Log::default());
                parser.tree.map(|tree| tree(&text, &mut Log::default()));
            });
            work.bytes_total
        };
        let (short, long) = (work(300), work(300 * GROWTH));
        if long > 2 * GROWTH as u64 * short {
            return Err(format!("{}, {unit:?} repeated: {short} bytes, and then {long}", parser.engine));
        }
        Ok(())
    });
}
