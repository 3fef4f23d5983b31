use std::path::{Path, PathBuf};
use std::{env, fs};

use syntagme_compiler::{Builder, Engine};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    syntagme_compiler::build("grammars/calc.gram");
    syntagme_compiler::build(Path::new("grammars/settings.gram"));

    let shallow = Builder::new().depth_limit(8);
    let written: PathBuf = shallow.clone().engine(Engine::Lr).name("calc_lr").build("grammars/calc.gram")?;
    assert!(written.is_file());
    shallow.engine(Engine::Descent).name(String::from("calc_descent")).build("grammars/calc.gram")?;

    let source: String = Builder::default().generate("grammars/calc.gram")?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("by_hand.rs"), source)?;
    Ok(())
}
