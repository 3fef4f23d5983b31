//! Takes the Rust out of a grammar, and leaves its tokens and rules.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

fn main() {
    let languages = [(cfg!(feature = "javascript"), "javascript"), (cfg!(feature = "python"), "python")];
    for (_, name) in languages.into_iter().filter(|&(is_wanted, _)| is_wanted) {
        let bare =
            PathBuf::from(env::var_os("OUT_DIR").expect("Cargo's folder")).join(format!("{name}.gram"));
        let text = without_rust(format!("../../../examples/{name}/src/{name}.gram").as_ref());
        // Writing the same text again would make Cargo build it again.
        if fs::read_to_string(&bare).ok().as_ref() != Some(&text) {
            fs::write(&bare, text).expect("a writable folder");
        }
        syntagme_compiler::build(bare);
    }
}

fn without_rust(path: &Path) -> String {
    println!("cargo::rerun-if-changed={}", path.display());
    let tokens: TokenStream = fs::read_to_string(path).expect("a grammar").parse().expect("Rust's tokens");
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut text = String::new();
    for item in tokens.split_inclusive(|token| is(token, ";")) {
        match item[0].to_string().as_str() {
            "import" => text += &without_rust(&path.with_file_name(item[1].to_string().trim_matches('"'))),
            "use" | "generics" | "context" | "error" | "lists" => {}
            // A token with a condition: in JavaScript, the comments of HTML.
            "#" if item[1].to_string().replace(' ', "").starts_with("[when(|") => {}
            _ => text += &format!("{}\n", bare(item, ";")),
        }
    }
    text
}

/// Leaves out types, bindings and `error` alternatives, and each action up to its `end`.
fn bare(mut tokens: &[TokenTree], end: &str) -> TokenStream {
    let mut kept = Vec::new();
    while let [first, rest @ ..] = tokens {
        let until =
            |stop: &dyn Fn(&TokenTree) -> bool| &rest[rest.iter().position(stop).unwrap_or(rest.len())..];
        tokens = match rest {
            [head, ..] if is(first, "-") && is(head, ">") => until(&|it| is(it, "=") || is_block(it)),
            [head, block, after @ ..] if is(first, "=") && is(head, ">") && is_block(block) => {
                kept.extend(end.parse::<TokenStream>().expect("a mark"));
                after.split_first().filter(|(next, _)| is(next, end)).map_or(after, |(_, after)| after)
            }
            [head, ..] if is(first, "=") && is(head, ">") => until(&|it| is(it, end)),
            [colon, symbol, ..] if is(colon, ":") && is(symbol, "error") => &until(&|it| is(it, end))[1..],
            [colon, after @ ..] if is(colon, ":") => after,
            [at, _, _, after @ ..] if is(at, "@") => after,
            [TokenTree::Group(attribute), after @ ..] if is(first, "#") && is_about_values(attribute) => {
                after
            }
            _ => {
                kept.push(match first {
                    TokenTree::Group(group) => {
                        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
                        Group::new(group.delimiter(), bare(&inside, ",")).into()
                    }
                    other => other.clone(),
                });
                rest
            }
        };
    }
    kept.into_iter().collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is_about_values(attribute: &Group) -> bool {
    let name = attribute.stream().into_iter().next();
    name.is_some_and(|name| ["doc", "recover", "span", "tree", "node"].iter().any(|known| is(&name, known)))
}
