//! What rustc and Clippy say in crates of a workspace of their own, which use grammars by every route.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

const CLEAN: [&str; 3] =
    [include_str!("plain.gram"), include_str!("driven.gram"), include_str!("outside.gram")];

const SLOPPY: &str = r#"
    token Name = r"[a-z]+";
    pub rule a -> u8 {
        t:Name => { t.parse::<u8>(); let unread = 1; 1 }
        "(" idle:Name t:Name => u8::from(t.len() == 0) + (t.len() as u8),
    }"#;

const LEXER: &str = r#"
    /// Tokens.
    #[derive(syntagme::Lexer, Clone, Copy, Debug)]
    #[lexer(skip " +")]
    #[non_exhaustive]
    pub enum Token {
        /// A word.
        #[regex("[a-z]+", |lexer| lexer.slice().len())]
        Word(usize),
    }"#;

/// What the crates' own code sets off, and what the list of all lints does.
const UNAVOIDABLE: &str = "warnings unknown_lints linker_messages clippy::blanket_clippy_restriction_lints
    clippy::arbitrary_source_item_ordering clippy::question_mark_used clippy::implicit_return";

#[derive(Default)]
struct Crate<'a> {
    name: &'a str,
    /// The start of `lib.rs`.
    root: String,
    manifest: &'a str,
    grammars: &'a [&'a str],
    /// The start of each message, in order, with how often it comes.
    expected: &'a [(&'a str, usize)],
}

impl Crate<'_> {
    fn write(&self, workspace: &Path, checkout: &Path) {
        let folder = workspace.join(self.name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let (mut library, mut script) = (format!("//! A crate.\n{}\n", self.root), String::new());
        let runtime = if self.manifest.contains("2021") { "renamed" } else { "syntagme" };
        for (turn, grammar) in self.grammars.iter().enumerate() {
            let mut engines =
                ["descent", "lr", "lr tables"].map(|engine| format!("engine {engine}; {grammar}"));
            engines.rotate_left(turn % 3);
            let [included, derived, inline] = engines;
            fs::write(folder.join(format!("included{turn}.gram")), included).unwrap();
            fs::write(folder.join(format!("derived{turn}.gram")), derived).unwrap();
            script += &format!("syntagme_compiler::build(\"included{turn}.gram\");");
            library += &format!(
                "#[doc = \"A parser.\"] mod included{turn} {{ {runtime}::include_grammar!(\"included{turn}\"); }}
                #[doc = \"A parser.\"] pub mod inline{turn} {{ {runtime}::grammar! {{\n{inline}\n}} }}
                #[doc = \"A parser.\"] #[derive({runtime}::Parser, Clone, Copy, Debug)] #[non_exhaustive]
                #[grammar = \"derived{turn}.gram\"] pub struct Derived{turn};\n"
            );
        }
        let manifest = format!(
            "[package]\nname = '{}'\n{}
            [dependencies]\n{runtime} = {{ package = 'syntagme', path = {:?}, features = ['derive', 'std'] }}
            [build-dependencies]\nsyntagme-compiler = {{ path = {:?}, features = ['derive'] }}",
            self.name,
            if self.manifest.is_empty() { "edition = '2024'" } else { self.manifest },
            checkout.join("runtime"),
            checkout.join("generator/compiler"),
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("build.rs"), format!("fn main() {{ {script} }}")).unwrap();
        fs::write(folder.join("src/lib.rs"), library + &LEXER.replace("syntagme", runtime)).unwrap();
    }
}

/// The lints of one tool, each by its own name.
fn all_lints(of_clippy: bool) -> String {
    let help = Command::new("clippy-driver").arg("-Whelp").output().expect("Clippy").stdout;
    let help = String::from_utf8(help).unwrap().replace('-', "_");
    let lints = help.lines().filter_map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..] if name.starts_with("clippy::") == of_clippy => Some(name),
        _ => None,
    });
    let is_wanted = |lint: &&str| !UNAVOIDABLE.split_whitespace().any(|it| it == *lint);
    let lints: Vec<&str> = lints.filter(is_wanted).collect();
    assert!(lints.len() > 200);
    lints.join(", ")
}

/// Each message for a crate: its level, its lint or its code, and the text that it underlines.
fn messages(output: &str, name: &str) -> Vec<(String, String)> {
    let records = output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let describe = |record: Value| {
        let message = &record["message"];
        let span = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
        let line = &span["text"][0];
        let [start, end] =
            ["highlight_start", "highlight_end"].map(|it| line[it].as_u64().unwrap_or(1) as usize - 1);
        let text = line["text"].as_str().and_then(|text| text.get(start..end)).unwrap_or_default();
        let (level, code) = (message["level"].as_str()?, message["code"]["code"].as_str().unwrap_or("-"));
        Some((format!("{level} {code} {text}"), message["rendered"].as_str()?.to_owned()))
    };
    records.filter(|record| record["target"]["name"] == name).filter_map(describe).collect()
}

#[test]
#[ignore = "needs Clippy, and builds the compiler again"]
fn only_the_users_code_is_linted_and_no_level_fails_a_build() {
    let (rustc, clippy) = (all_lints(false), all_lints(true));
    let clean = |name, root| Crate { name, root, grammars: &CLEAN, ..Crate::default() };
    let sloppy = |name, root: &str, expected| Crate {
        name,
        root: root.into(),
        grammars: &[SLOPPY],
        expected,
        manifest: "",
    };
    // Most of Clippy passes over a derive, whose actions come out of macros.
    let warned =
        &[("warning clippy::len_zero", 2), ("warning unused_must_use", 3), ("warning unused_variables", 6)];
    let crates = [
        clean("warns_of_all", format!("#![warn({rustc}, {clippy})]")),
        clean("forbids_each", format!("#![forbid({rustc})]")),
        clean("denies_each", format!("#![deny({rustc}, {clippy})]")),
        clean("forbids_groups", "#![forbid(unused, rust_2018_idioms, nonstandard_style, clippy::pedantic)]".into()),
        clean("forbids_warnings", "#![forbid(warnings, future_incompatible, clippy::unwrap_used)]".into()),
        sloppy("denies", "#![forbid(unsafe_code)]\n#![deny(warnings, unused, clippy::all)]", warned),
        sloppy("forbids_unused", "#![forbid(unused)]", warned),
        sloppy("forbids_its_warnings", "#![forbid(warnings)]", warned),
        sloppy("allows", "#![allow(unused, clippy::all)]", &[]),
        Crate {
            manifest: "edition = '2024'\n[lints.rust]\nunused = { level = 'deny', priority = -1 }\nunused-variables = 'allow'
                [lints.clippy]\nlen_zero = 'allow'\ncast_possible_truncation = 'deny'",
            ..sloppy("denies_in_manifest", "", &[("warning clippy::cast_possible", 3), ("warning unused_must_use", 3)])
        },
        Crate {
            name: "older",
            root: "pub mod gen { pub enum Token { A } }".into(),
            manifest: "edition = '2021'\ndescription = \"\"\"Parses \"calc\"\"\"\"",
            grammars: &["use crate::gen::Token; extern Token { A = crate::gen::Token::A; }
                pub rule a -> crate::gen::Token { A => { let gen = Token::A; std::convert::identity(gen) } }"],
            expected: &[],
        },
        Crate {
            name: "mistaken",
            root: "pub struct Odd;".into(),
            grammars: &["token Strange -> crate::Odd = \"a\"; pub rule a -> crate::Odd { Strange }"],
            expected: &[("error E0277 Strange", 1), ("error E0277", 2)],
            ..Crate::default()
        },
    ];

    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates");
    crates.iter().for_each(|it| it.write(&workspace, &checkout));
    let members: Vec<&str> = crates.iter().map(|it| it.name).collect();
    fs::write(workspace.join("Cargo.toml"), format!("[workspace]\nresolver = '3'\nmembers = {members:?}"))
        .unwrap();
    fs::copy(checkout.join("Cargo.lock"), workspace.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["clippy", "--offline", "--keep-going", "--message-format=json", "--target-dir=target"])
        .current_dir(&workspace)
        .output()
        .unwrap();
    let (output, log) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8_lossy(&output.stderr));

    let mut faults = Vec::new();
    for Crate { name, expected, .. } in &crates {
        let is_checked = log.contains(&format!("could not compile `{name}` (lib)"))
            || output
                .lines()
                .any(|line| line.contains("compiler-artifact") && line.contains(&format!("/lib{name}-")));
        assert!(is_checked, "{name} was not reached:\n{log}");
        let mut messages = messages(&output, name);
        // Some lints need a nightly compiler.
        messages.retain(|(_, text)| !text.contains("lint is unstable"));
        for (start, count) in *expected {
            let found = messages.extract_if(.., |(summary, _)| summary.starts_with(start)).count();
            faults.extend((found != *count).then(|| format!("{name}: {found} of `{start}`, not {count}")));
        }
        faults.extend(messages.iter().map(|(summary, text)| format!("{name}: {summary}\n{text:.600}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
