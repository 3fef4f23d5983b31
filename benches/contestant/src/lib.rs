//! What every measured program shares: its main loop, and the types of its results.
//!
//! A contestant is a small program whose `main` calls [`serve`]. It is run in one of two ways:
//!
//! - `PROGRAM FOLDER` reads the folder's files and prints its peak memory in bytes and the [`Digest`] of its
//!   results. Then, for each line on its standard input, it makes one pass over the files and prints the
//!   nanoseconds that it took, and how many of them went into freeing the results.
//! - `PROGRAM FOLDER N` makes N passes and prints nothing, for a profiler.

mod digest;
mod json_value;
mod meters;

pub mod json;
#[path = "../../../examples/lua/src/ast.rs"]
pub mod lua;
pub mod outline;
pub mod recovery;
pub mod toml;
pub mod xkb;

use std::{env, fs, io};

pub use digest::{Checksum, Digest};
pub use meters::processor_time;

/// Measures `run`, which does the work on one document and hands its result to the digest.
pub fn serve(mut run: impl FnMut(&str, &mut Digest)) {
    serve_prepared(|text| text, |text, digest| run(text, digest));
}

/// Like [`serve`], for a tool that wants its documents in a form of its own. `prepare` is not measured.
pub fn serve_prepared<D>(prepare: impl FnMut(String) -> D, mut run: impl FnMut(&mut D, &mut Digest)) {
    let mut arguments = env::args().skip(1);
    let folder = arguments.next().expect("usage: PROGRAM FOLDER [PASSES]");
    let passes = arguments.next().map(|passes| passes.parse().expect("PASSES is a number"));
    let mut documents: Vec<D> = read_documents(&folder).into_iter().map(prepare).collect();
    let mut pass = |digest: &mut Digest| {
        for document in &mut documents {
            run(document, digest);
            digest.end_document();
        }
    };
    match passes {
        Some(passes) => (0..passes).for_each(|_: u32| _ = measured_pass(&mut pass)),
        None => answer_driver(&mut pass),
    }
}

/// The texts of a folder's files, in the order of their names.
pub fn read_documents(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("a readable folder").path()).collect();
    paths.sort();
    let read = |path| fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    paths.iter().map(read).collect()
}

fn answer_driver(pass: &mut dyn FnMut(&mut Digest)) {
    let peak = meters::peak_memory(|| _ = measured_pass(pass));
    let mut digest = Digest::recording();
    pass(&mut digest);
    println!("{peak} {digest}");
    for _ in io::stdin().lines().map_while(Result::ok) {
        let (time, digest) = meters::processor_time(|| measured_pass(pass));
        println!("{} {}", time.as_nanos(), digest.freeing.as_nanos());
    }
}

/// Never inlined, so that profilers can single it out by name.
#[inline(never)]
fn measured_pass(pass: &mut dyn FnMut(&mut Digest)) -> Digest {
    let mut digest = Digest::default();
    pass(&mut digest);
    digest
}

/// Measures the lexer derived for a fieldless enum: every token's kind and span go into a checksum.
#[macro_export]
macro_rules! serve_tokens {
    ($token:ty) => {
        $crate::serve(|text, digest| {
            let mut lexer = <$token>::lexer(text);
            let mut checksum = $crate::Checksum::default();
            while let Some(token) = lexer.next() {
                let Ok(token) = token else { panic!("no token at {:?}", lexer.span()) };
                checksum.add_token(token as u64, lexer.span());
            }
            digest.add("tokens", &{ checksum });
        })
    };
}
