//! Generates the parser.

fn main() {
    syntagme_compiler::build("src/arena.gram");
}
