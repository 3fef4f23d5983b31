//! Generates the parsers of the first seeds whose grammars compile, with each engine that applies.

#[path = "src/model.rs"]
mod model;

use std::path::Path;
use std::{env, fs};

use syntagme_compiler::analysis;
use syntagme_compiler::read::gram::Loader;
use syntagme_compiler::{Builder, Engine};
use syntagme_theory::grammar::{Variable, reachable_variables};

const GRAMMARS: usize = 220;

/// The engines that can parse a grammar; none for one with a mistake, or with a finite language.
fn engines(path: &Path) -> Vec<Engine> {
    let mut loader = Loader::new("");
    loader.read_file(path);
    let Some(mut checked) = analysis::check(loader).1 else { return Vec::new() };
    let engines = checked.engines().expect("a small grammar");
    let grammar = &checked.expansion.grammar;
    let is_used = reachable_variables(grammar, &checked.expansion.entries);
    let recurs = |variable: Variable| {
        let used = grammar
            .rules_of(variable)
            .iter()
            .flat_map(|&rule| &grammar.rule(rule).right)
            .filter_map(|it| it.variable());
        is_used[variable.index()] && reachable_variables(grammar, &used.collect::<Vec<_>>())[variable.index()]
    };
    let descent = (engines.chosen == Some(Engine::Descent)).then_some(Engine::Descent);
    let lr = engines.lr.conflicts().is_empty().then_some(Engine::Lr);
    descent.into_iter().chain(lr).filter(|_| grammar.variables().any(recurs)).collect()
}

fn main() {
    let folder = env::var("OUT_DIR").expect("Cargo sets it");
    let path = Path::new(&folder).join("random.gram");
    let (mut modules, mut cases) = (String::new(), Vec::new());
    for seed in 0.. {
        fs::write(&path, model::Model::new(seed).text()).expect("a writable folder");
        let mut parsers = Vec::new();
        for engine in engines(&path) {
            let source =
                Builder::new().engine(engine).generate(&path).expect("a grammar that suits the engine");
            let module = format!("{engine:?}_{seed}").to_lowercase();
            modules += &format!("mod {module} {{\n{source}}}\n");
            parsers.push(format!("(\"{engine:?}\", {module}::parse_r0)"));
        }
        cases.extend((!parsers.is_empty()).then(|| format!("({seed}, &[{}]),\n", parsers.join(", "))));
        if cases.len() == GRAMMARS {
            break;
        }
    }
    let source = format!("{modules}const CASES: &[(u64, &[(&str, Parse)])] = &[\n{}];\n", cases.concat());
    fs::write(Path::new(&folder).join("cases.rs"), source).expect("a writable folder");
    println!("cargo::rerun-if-changed=src/model.rs");
}
