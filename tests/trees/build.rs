//! Generates the parsers under test.

use std::path::PathBuf;
use std::{env, fs};

use syntagme_compiler::{Builder, Engine};

fn main() -> Result<(), syntagme_compiler::Error> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    for name in ["blocks", "late", "layout", "shapes"] {
        let (path, copy) = (format!("grammars/{name}.gram"), folder.join(format!("{name}_driven.gram")));
        Builder::new().build(&path)?;
        let grammar = fs::read_to_string(path).expect("a readable file") + "skip Note = \"§\" => |_| {};";
        fs::write(&copy, grammar).expect("a writable folder");
        fs::write(copy.with_extension("rs"), Builder::new().generate(&copy)?).expect("a writable folder");
    }
    for (name, engine) in [("values", Engine::Descent), ("values_lr", Engine::Lr)] {
        Builder::new().engine(engine).name(name).build("grammars/values.gram")?;
    }
    Builder::new().engine(Engine::Lr).name("blocks_lr").build("grammars/blocks.gram").map(drop)
}
