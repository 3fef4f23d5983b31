//! The expressions and types of our dependencies come out of a grammar as syn reads them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Type, parse_quote};
use syntagme_compiler::read::Code;
use syntagme_compiler::read::gram::Loader;
use syntagme_compiler::{Builder, cargo::parser_macros};

const CRATES: [&str; 3] = ["fastrand", "proc-macro2", "serde_json"];
/// Pieces of code in one grammar.
const BATCH: usize = 100;
/// One grammar in so many is also compiled, which is much slower than reading it.
const COMPILED: usize = 20;

fn source_files() -> Vec<PathBuf> {
    let arguments = ["metadata", "--format-version=1", "--locked", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let folder = |name| {
        let mut packages = metadata["packages"].as_array().unwrap().iter();
        let package = packages.rfind(|package| package["name"] == name).expect(name);
        Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src")
    };
    // Folders further down hold mostly generated code.
    let entries = CRATES.iter().flat_map(|&name| fs::read_dir(folder(name)).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

/// Without repeats, by their tokens.
#[derive(Default)]
struct Pieces {
    expressions: BTreeMap<String, Expr>,
    types: BTreeMap<String, Type>,
}

impl VisitMut for Pieces {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        // `let` is no expression outside a condition.
        let tokens = expression.to_token_stream();
        if !tokens.clone().into_iter().any(|token| matches!(token, TokenTree::Ident(word) if word == "let")) {
            self.expressions.entry(tokens.to_string()).or_insert_with(|| expression.clone());
        }
        visit_mut::visit_expr_mut(self, expression);
    }

    fn visit_type_mut(&mut self, given: &mut Type) {
        self.types.entry(given.to_token_stream().to_string()).or_insert_with(|| given.clone());
        visit_mut::visit_type_mut(self, given);
    }
}

/// Every token with a space after it, but for doc comments, which a file does not pass on.
fn words(stream: TokenStream) -> String {
    let mut text = String::new();
    for token in stream {
        match token {
            TokenTree::Group(group) => match words(group.stream()) {
                inside if inside.starts_with("doc = ") && text.ends_with("# ") => {
                    text.truncate(text.len() - 2)
                }
                inside if inside.starts_with("doc = ") && text.ends_with("# ! ") => {
                    text.truncate(text.len() - 4)
                }
                inside => text += &format!("{:?}( {inside}) ", group.delimiter()),
            },
            other => text += &format!("{other} "),
        }
    }
    text
}

/// Words that also tell `&&` from `& &`, since syn has read them.
fn parsed<T: syn::parse::Parse + ToTokens>(stream: TokenStream) -> String {
    let read = syn::parse2::<T>(stream.clone()).unwrap_or_else(|error| panic!("{error}: {stream}"));
    words(read.into_token_stream())
}

/// Code as people lay it out: what follows the ` = ` of an item.
fn formatted(item: syn::File) -> String {
    let text = prettyplease::unparse(&item);
    text.split_once(" =").unwrap().1.trim_end().strip_suffix(';').unwrap().to_owned()
}

/// What a grammar holds at one kind of place, in a file and inline.
fn read(grammar: &str, pieces: fn(&Loader) -> Vec<&Code>) -> [Vec<TokenStream>; 2] {
    let (mut file, mut inline) = (Loader::new(""), Loader::new(""));
    file.read_text(Path::new("real.gram"), grammar);
    inline.read_tokens(grammar.parse().unwrap());
    for loader in [&file, &inline] {
        let error = loader.diagnostics.first().map(|error| error.render(&loader.sources, false));
        assert!(error.is_none(), "{}", error.unwrap_or_default());
    }
    // A generated file holds the lines of the code, and a macro's expansion its tokens.
    let printed =
        |code: &&Code| code.lines().iter().map(|line| format!("{}\n", line.text)).collect::<String>();
    [
        pieces(&file).iter().map(|code| printed(code).parse().unwrap()).collect(),
        pieces(&inline).iter().map(|code| code.to_stream()).collect(),
    ]
}

fn assert_same<T: syn::parse::Parse + ToTokens>(texts: &[String], routes: [Vec<TokenStream>; 2]) {
    let expected: Vec<String> = texts.iter().map(|text| parsed::<T>(text.parse().unwrap())).collect();
    for streams in routes {
        assert_eq!(streams.len(), texts.len());
        for ((stream, expected), text) in streams.into_iter().zip(&expected).zip(texts) {
            assert_eq!(&parsed::<T>(stream), expected, "{text}");
        }
    }
}

/// The words of the parser, from a build script and from `grammar!`.
fn compiled(grammar: &str) -> [String; 2] {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("real.gram");
    fs::write(&path, grammar).unwrap();
    let file = Builder::new().generate(path).unwrap();
    [words(file.parse().unwrap()), words(parser_macros::inline(grammar.parse().unwrap()))]
}

fn actions(loader: &Loader) -> Vec<&Code> {
    let alternatives = loader.declarations.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.filter_map(|alternative| alternative.action.as_ref()).collect()
}

fn types(loader: &Loader) -> Vec<&Code> {
    loader.declarations.rules.iter().filter_map(|rule| rule.value_type.as_ref()).collect()
}

fn check_actions(texts: &[String], is_compiled: bool) {
    let alternative = |(at, text)| format!("\"k{at}\" => {text},\n");
    let grammar =
        format!("pub rule a -> T {{\n{}}}", texts.iter().enumerate().map(alternative).collect::<String>());
    assert_same::<Expr>(texts, read(&grammar, actions));
    for parser in is_compiled.then(|| compiled(&grammar)).into_iter().flatten() {
        texts.iter().for_each(|text| assert!(parser.contains(&words(text.parse().unwrap())), "{text}"));
    }
}

fn check_types(texts: &[String]) {
    let rule = |(at, text)| format!("pub rule r{at} -> {text} {{ \"a\" => todo!() }}\n");
    let grammar: String = texts.iter().enumerate().map(rule).collect();
    assert_same::<Type>(texts, read(&grammar, types));
    // The emitter names the lifetimes that are left out.
    for parser in compiled(&grammar) {
        for text in texts.iter().filter(|text| !text.contains('&') && !text.contains("'_")) {
            assert!(parser.contains(&words(text.parse().unwrap())), "{text}");
        }
    }
}

#[test]
#[ignore = "reads the sources of dependencies, which Cargo may have to download"]
fn real_expressions_and_types_come_out_as_they_went_in() {
    let mut pieces = Pieces::default();
    for path in source_files() {
        let text = fs::read_to_string(&path).unwrap();
        pieces.visit_file_mut(&mut syn::parse_file(&text).unwrap());
        // A whole file, with its own comments and layout.
        check_actions(&[format!("whole! {{\n{text}\n}}")], false);
    }
    let (expressions, types) = (pieces.expressions.into_values(), pieces.types.into_values());
    let expressions: Vec<_> = expressions.map(|it| formatted(parse_quote!(const A: T = #it;))).collect();
    let types: Vec<_> = types.map(|it| formatted(parse_quote!(type A = #it;))).collect();
    println!("{} expressions and {} types", expressions.len(), types.len());
    assert!(expressions.len() > 3000 && types.len() > 300);
    for (at, batch) in expressions.chunks(BATCH).enumerate() {
        check_actions(batch, at % COMPILED == 0);
    }
    types.chunks(BATCH).for_each(check_types);
}
