//! Generates the parser.

fn main() {
    syntagme_compiler::build("src/c.gram");
}
