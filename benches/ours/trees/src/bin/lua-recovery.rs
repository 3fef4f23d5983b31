//! Spoils real Lua files by one token each, and times their recovery.
//!
//! The files take turns. The token and the edit are drawn evenly, and so is the kind of a token that
//! is put in. Edits that leave the file valid are drawn again. An optional `SEED` in the environment
//! gives another sample.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use contestant::lua as ast;
use syntagme::Node;

mod lua {
    syntagme::include_grammar!("lua");
}

const FILES: usize = 1000;

fn main() {
    let documents = contestant::read_documents(&std::env::args().nth(1).expect("a folder of Lua files"));
    let trees: Vec<_> = documents.iter().map(|text| lua::tree_chunk(text).0).collect();
    let tokens: Vec<Vec<Node>> =
        trees.iter().map(|tree| tree.root().tokens().filter(|token| !token.is_trivia()).collect()).collect();
    let samples: BTreeMap<_, _> = tokens.iter().flatten().map(|token| (token.kind(), token.text())).collect();
    let samples: Vec<&str> = samples.into_values().collect();
    let mut random =
        fastrand::Rng::with_seed(std::env::var("SEED").map_or(1, |seed| seed.parse().expect("a number")));

    let mut times = Vec::new();
    for (text, tokens) in
        documents.iter().zip(&tokens).filter(|(_, tokens)| !tokens.is_empty()).cycle().take(FILES)
    {
        let spoilt = loop {
            let (span, sample) = (random.choice(tokens).unwrap().span(), random.choice(&samples).unwrap());
            let (span, new) = [(span.clone(), ""), (span.start..span.start, sample), (span, sample)]
                [random.usize(..3)]
            .clone();
            let spoilt = format!("{} {new} {}", &text[..span.start], &text[span.end..]);
            if lua::parse_chunk(&spoilt).is_err() {
                break spoilt;
            }
        };
        let (tree, errors) = lua::tree_chunk(&spoilt);
        assert!(!errors.is_empty() && tree.root().tokens().map(Node::text).collect::<String>() == spoilt);

        times.push(time(&spoilt).saturating_sub(time(text)));
    }
    times.sort();

    let elements: usize = trees.iter().map(|tree| tree.root().descendants().len()).sum();
    let bytes: usize = trees.iter().map(|tree| tree.heap_size()).sum();
    println!("Time added by recovery, median, ms\t{:.2}", times[FILES / 2].as_secs_f64() * 1e3);
    println!("Time added by recovery, at most, ms\t{:.2}", times[FILES - 1].as_secs_f64() * 1e3);
    println!("Bytes a node or token\t{:.1}", bytes as f64 / elements as f64);
    // Nothing can follow a file's `return`, so with one the rest would simply be skipped.
    let short: Vec<&str> =
        samples.iter().copied().filter(|&sample| sample.len() < 10 && sample != "return").collect();
    for count in [100_000, 1_000_000] {
        let junk = (0..count).map(|_| *random.choice(&short).unwrap()).collect::<Vec<_>>().join(" ");
        println!("Errors in {count} random tokens\t{}", lua::tree_chunk(&junk).1.len());
        println!("Time for them, ms\t{:.0}", time(&junk).as_secs_f64() * 1e3);
    }
}

/// The best of three runs.
fn time(text: &str) -> Duration {
    let run = |_| {
        let start = Instant::now();
        std::hint::black_box(lua::tree_chunk(text));
        start.elapsed()
    };
    (0..3).map(run).min().unwrap()
}
