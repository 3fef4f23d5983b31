//! Generates the parsers under test.

use syntagme_compiler::{Builder, Engine};

fn main() -> Result<(), syntagme_compiler::Error> {
    for name in ["blocks", "late", "layout", "shapes"] {
        Builder::new().build(format!("grammars/{name}.gram"))?;
    }
    for (name, engine) in [("values", Engine::Descent), ("values_lr", Engine::Lr)] {
        Builder::new().engine(engine).name(name).build("grammars/values.gram")?;
    }
    Builder::new().engine(Engine::Lr).name("blocks_lr").build("grammars/blocks.gram").map(drop)
}
