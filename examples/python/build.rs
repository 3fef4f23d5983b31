//! Generates the parsers.

fn main() {
    syntagme_compiler::build("src/python.gram");
    syntagme_compiler::build("src/fstring.gram");
}
