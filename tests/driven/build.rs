//! Generates the parsers of the files in `grammars`, and of the first random grammars of each family that have one,
//! with each engine that applies.
//!
//! `SYNTAGME_BATCH=5000+30` takes 30 grammars of each family, from seed 5000 on.

#[path = "src/analysed.rs"]
mod analysed;
#[path = "src/model/mod.rs"]
#[expect(dead_code, reason = "the rest is for the tests")]
mod model;

use std::path::Path;
use std::{env, fs};

use model::{FAMILIES, Model, batch};
use syntagme_compiler::Builder;

fn generate(grammar: &str, engine: &str, path: &Path) -> Option<String> {
    let grammar = format!("engine {engine};\n{grammar}");
    analysed::with_parser(&grammar)?;
    fs::write(path, grammar).expect("a writable folder");
    Some(Builder::new().generate(path).expect("it has a parser"))
}

/// The module of a parser, and the `Parser` that calls it.
fn parser(model: &Model, engine: &str, path: &Path) -> Option<(String, String)> {
    let source = generate(&model.text(), engine, path)?;
    let name = format!("{}_{}", engine.replace(' ', "_"), model.seed);
    let input = if model.is_outside { "letters(text)" } else { "text" };
    let function = |verb: &str, arguments: &str| format!("|text, _log| {name}::{verb}({arguments})");
    let optional =
        |is_there: bool, code: String| if is_there { format!("Some({code})") } else { "None".into() };
    let [parse, recover] = ["parse_r0", "recover_r0"].map(|verb| function(verb, &format!("{input}, _log")));
    let prefix = optional(model.has_prefix, function("parse_r0_prefix", "text, _log"));
    let tree = function("tree_r0", if model.has_conditions() { "text, _log" } else { "text" });
    let tree = optional(!model.is_outside, tree);
    Some((
        format!("mod {name} {{\n{source}}}\n"),
        format!(
            "Parser {{ engine: {engine:?}, parse: {parse}, recover: {recover}, prefix: {prefix}, tree: {tree} }},"
        ),
    ))
}

fn main() {
    println!("cargo::rerun-if-changed=src/model");
    println!("cargo::rerun-if-env-changed=SYNTAGME_BATCH");
    let (first, count) = batch("SYNTAGME_BATCH", "0+1");
    let folder = env::var("OUT_DIR").expect("Cargo sets it");
    let path = Path::new(&folder).join("random.gram");
    println!("cargo::rerun-if-changed=grammars");
    for name in ["arrows", "long", "modes", "outside"] {
        let grammar = fs::read_to_string(format!("grammars/{name}.gram")).expect("a readable file");
        for engine in ["descent", "lr", "lr tables"] {
            let source = generate(&grammar, engine, &path).unwrap_or_else(|| panic!("{name} suits {engine}"));
            let file = format!("{}_{name}.rs", engine.replace(' ', "_"));
            fs::write(Path::new(&folder).join(file), source).expect("a writable folder");
        }
    }
    let (mut modules, mut cases) = (String::new(), String::new());
    for family in FAMILIES {
        let case = |model: Model| {
            let (descent, lr) = (parser(&model, "descent", &path), parser(&model, "lr", &path));
            let tables =
                lr.as_ref().map(|_| parser(&model, "lr tables", &path).expect("it suits the LR engine"));
            let is_on_all = descent.is_some() && lr.is_some();
            let (code, parsers): (String, String) = [descent, lr, tables].into_iter().flatten().unzip();
            (!code.is_empty()).then(|| (is_on_all, code, format!("({}, &[{parsers}]),\n", model.seed)))
        };
        let found: Vec<_> = Model::all(family, first)
            .take(200 * count)
            .filter_map(case)
            .skip_while(|(is_on_all, ..)| !is_on_all)
            .take(count)
            .collect();
        assert_eq!(found.len(), count, "too few grammars of the family {family:?} compile");
        for (_, code, case) in found {
            modules += &code;
            cases += &case;
        }
    }
    let allow = "#[allow(clippy::redundant_closure)]";
    let source = format!("{modules}{allow}\nconst CASES: &[(u64, &[Parser])] = &[\n{cases}];\n");
    fs::write(Path::new(&folder).join("cases.rs"), source).expect("a writable folder");
}
