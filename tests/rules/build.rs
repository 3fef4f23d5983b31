//! Makes one grammar ready for the routes that cannot share a file, and builds a converted one.

use std::path::Path;
use std::{env, fs};

fn main() {
    syntagme_compiler::build("grammars/converted.gram");
    let grammar = "grammars/rust.gram";
    syntagme_compiler::build(grammar);
    let inline = format!("syntagme::grammar! {{\n{}}}", fs::read_to_string(grammar).unwrap());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("rust_inline.rs"), inline).unwrap();
}
