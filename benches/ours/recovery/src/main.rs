//! Puts mistakes in real files, and scores what each tool makes of them.
//!
//! The arguments are folders. In the environment, `SEED` gives another sample, `SAMPLES` another size, `LANGUAGE_NAME`
//! one language alone, and `SHORTFALLS` prints each text on which Syntagme falls short, and leaves the peers out.

mod debug_text;
mod figures;
mod languages;
mod mistakes;
mod trial;

use std::env;

use languages::{LANGUAGES, Language};
use trial::{Settings, Tool};

fn main() {
    let number = |name, default| env::var(name).map_or(default, |text| text.parse().expect("a number"));
    let settings = Settings {
        samples: number("SAMPLES", 1000) as usize,
        seed: number("SEED", 1),
        shows_shortfalls: env::var_os("SHORTFALLS").is_some(),
    };
    println!("Language\tFiles\tTool\t{}", figures::COLUMNS);
    for language in &LANGUAGES {
        let texts = contestant::recovery::texts(language.extensions);
        if texts.is_empty() || env::var("LANGUAGE_NAME").is_ok_and(|name| name != language.name) {
            continue;
        }
        let mut tools: Vec<Tool> = vec![("Syntagme", language.read)];
        tools.extend(peers(language).into_iter().filter(|_| !settings.shows_shortfalls));
        let (figures, [one, three]) = trial::run(language, texts, &tools, &settings);
        for ((tool, _), figures) in tools.iter().zip(figures) {
            println!("{}\t{one} and {three}\t{tool}\t{}", language.name, figures.row());
        }
    }
}

#[cfg(feature = "peers")]
fn peers(language: &Language) -> Vec<Tool> {
    peer_recovery::of(language.name)
}

#[cfg(not(feature = "peers"))]
fn peers(_: &Language) -> Vec<Tool> {
    Vec::new()
}
