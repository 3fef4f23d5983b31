//! Generates the parsers.

fn main() {
    syntagme_compiler::build("src/javascript.gram");
    syntagme_compiler::build("src/regexp.gram");
}
