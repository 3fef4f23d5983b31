//! Generates a lexer for each file of `sets/` and for some random token sets.

mod random;
mod read;

use std::{env, fs, path::Path};

use quote::{format_ident, quote};
use syntagme_compiler::emit::lexer::{emit_cursor, emit_scanner, CursorOptions, Host, Take};

fn main() {
    println!("cargo::rerun-if-changed=sets");
    let number = |name: &str, default: u64| {
        println!("cargo::rerun-if-env-changed={name}");
        env::var(name).map_or(default, |value| value.parse().expect("a number"))
    };
    let mut sets = Vec::new();
    for file in fs::read_dir("sets").unwrap() {
        let path = file.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        sets.push((name, fs::read_to_string(path).unwrap().replace("\r\n", "\n")));
    }
    sets.sort();
    let mut random = fastrand::Rng::with_seed(number("LEXERS_SEED", 1));
    for count in 0..number("LEXERS_COUNT", 60) {
        let candidates = std::iter::repeat_with(|| random::token_set(&mut random, count % 5 == 0));
        let is_sound =
            |source: &String| read::compile(source).1.is_some_and(|lexer| lexer.state_count() < 50);
        sets.push((format!("random_{count}"), candidates.take(1000).find(is_sound).expect("a sound set")));
    }
    let mut code: String =
        sets.iter().enumerate().map(|(at, (name, source))| module(at, name, source)).collect();
    let names = sets.iter().map(|(name, _)| format_ident!("{name}"));
    code += &quote!(#[doc = "Every set."] pub static SETS: &[Set] = &[#(#names::SET),*];).to_string();
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("sets.rs"), code).unwrap();
}

/// Sets take turns at the three shapes of code: a scanner, a fused cursor, and one that calls its lexer.
fn module(number: usize, name: &str, source: &str) -> String {
    let (spec, lexer, messages) = read::compile(source);
    let lexer = lexer.unwrap_or_else(|| panic!("{name}: {}", messages.join("\n")));
    let (host, end) =
        (Host { runtime: quote!(::syntagme), lints: Default::default() }, spec.tokens.len() as u16);
    let (code, shape) = if spec.is_bytes || number.is_multiple_of(4) {
        (emit_scanner(&lexer, &host, &[]), quote!(scanner!(#end)))
    } else {
        let take_sites = vec![if number % 4 == 1 { 100 } else { 1 }; spec.tokens.len()];
        let takes = (0..end)
            .zip(Take::all(&lexer).into_iter().map(Take::method))
            .map(|(kind, take)| quote!(#kind #take));
        (
            emit_cursor(&lexer, &CursorOptions { host, take_sites, kinds: Default::default() }),
            quote!(cursor!(#(#takes)*)),
        )
    };
    let module = format_ident!("{name}");
    let module = quote! {
        mod #module {
            shadow_the_prelude!();
            syntagme::__generated! { __lexer_items #code }
            pub const SET: crate::Set = crate::Set { name: #name, source: #source, code: #shape };
        }
    };
    format!("{module}\n")
}
