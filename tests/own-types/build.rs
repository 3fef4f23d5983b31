//! For each grammar, writes a module for each engine that calls the macro `tests!` with the path of its parser.
//!
//! Each engine comes by one route, and the pairs differ from grammar to grammar. `SYNTAGME_ALL_ROUTES` makes all nine.

use std::path::{Path, PathBuf};
use std::{env, fs};

const GRAMMARS: [&str; 6] = ["arena", "bytes", "names", "outside", "stack", "lists"];
const ENGINES: [&str; 3] = ["descent", "lr", "lr tables"];
const ROUTES: [&str; 3] = ["script", "inline", "derive"];

fn module(folder: &Path, name: &str, engine: &str, route: &str) -> String {
    let grammar =
        format!("engine {engine}; {}", fs::read_to_string(format!("grammars/{name}.gram")).unwrap());
    let module = format!("{}_{route}", engine.replace(' ', "_"));
    let file = folder.join(format!("{name}_{module}.gram"));
    fs::write(&file, &grammar).unwrap();
    let items = match route {
        "script" => {
            let parser = syntagme_compiler::Builder::new().generate(&file).unwrap();
            fs::write(file.with_extension("rs"), parser).unwrap();
            format!("syntagme::include_grammar!(\"{name}_{module}\"); tests!(self);")
        }
        "inline" => format!("syntagme::grammar! {{ {grammar} }} tests!(self);"),
        _ => format!("#[derive(syntagme::Parser)] #[grammar = {file:?}] struct Parser; tests!(Parser);"),
    };
    format!("mod {module} {{ #[allow(unused_imports)] use super::*; {items} }}\n")
}

fn main() {
    println!("cargo::rerun-if-changed=grammars\ncargo::rerun-if-env-changed=SYNTAGME_ALL_ROUTES");
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let routes = if env::var_os("SYNTAGME_ALL_ROUTES").is_some() { ROUTES.len() } else { 1 };
    for (turn, name) in GRAMMARS.into_iter().enumerate() {
        let mut modules = String::new();
        for (at, engine) in ENGINES.into_iter().enumerate() {
            for route in ROUTES.into_iter().cycle().skip(turn + at).take(routes) {
                modules += &module(&folder, name, engine, route);
            }
        }
        fs::write(folder.join(format!("{name}.rs")), modules).unwrap();
    }
}
