//! Times `recover_name` beside `parse_name` on valid text. The arguments are folders.

mod json;

use std::hint::black_box;
use std::time::Duration;

use c::Bump;
use contestant::json::Value;
use contestant::recovery::texts;
use javascript::ast::Goal;

const ROUNDS: usize = 7;

/// Makes a value and drops it, and says whether the text was valid.
type Parser = fn(&str) -> bool;

/// A name, the extensions of its files, `parse_name` and `recover_name`.
const RACES: [(&str, &[&str], [Parser; 2]); 7] = [
    ("Lua", &["lua"], [|text| is_ok(lua::parse_chunk(text)), |text| is_clean(lua::recover_chunk(text))]),
    ("TOML", &["toml"], [|text| is_ok(toml::parse(text)), |text| is_clean(toml::recover(text))]),
    (
        "C",
        &["c"],
        [|text| is_ok(c::parse(text, &Bump::new())), |text| is_clean(c::recover(text, &Bump::new()))],
    ),
    (
        "JavaScript",
        &["js"],
        [
            |text| {
                let arena = Bump::new();
                let context = &mut javascript::Context::new(&arena, text, Goal::Script);
                is_ok(javascript::grammar::parse_script(text, context))
            },
            |text| {
                let arena = Bump::new();
                let context = &mut javascript::Context::new(&arena, text, Goal::Script);
                is_clean(javascript::grammar::recover_script(text, context))
            },
        ],
    ),
    (
        "Python",
        &["py"],
        [
            |text| is_ok(python::parse(text, &Bump::new())),
            |text| is_clean(python::recover(text, &Bump::new())),
        ],
    ),
    (
        "JSON, tokens from outside",
        &["json"],
        [
            |text| is_ok(json::outside::parse_value(json::Token::lexer(text).spanned())),
            |text| is_clean(json::outside::recover_value(json::Token::lexer(text).spanned())),
        ],
    ),
    (
        "JSON, a context without `reset`",
        &["json"],
        [
            |text| is_ok(json::counting::parse_file(text, &mut 0)),
            |text| is_clean(json::counting::recover_file(text, &mut 0)),
        ],
    ),
];

fn is_ok<T, E>(result: Result<T, E>) -> bool {
    black_box(result).is_ok()
}

fn is_clean<T, E>(result: (Option<T>, Vec<E>)) -> bool {
    black_box(result).1.is_empty()
}

fn main() {
    println!("Grammar\t`parse_name`, MB/s\t`recover_name`, MB/s\tRatio");
    for (name, extensions, parsers) in RACES {
        let mut texts = texts(extensions);
        texts.retain(|text| parsers[0](text));
        let mut best = [Duration::MAX; 2];
        for _ in 0..ROUNDS {
            for (best, parser) in best.iter_mut().zip(parsers) {
                let (time, is_valid) = contestant::processor_time(|| texts.iter().all(|text| parser(text)));
                assert!(is_valid, "the two disagree on a {name} text");
                *best = time.min(*best);
            }
        }
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let [parse, recover] = best.map(|time| megabytes / time.as_secs_f64());
        println!("{name}\t{parse:.0}\t{recover:.0}\t{:.2}", recover / parse);
    }
}
