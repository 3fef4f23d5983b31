//! Generates the lossless reader of `.gram` files.

fn main() {
    syntagme_compiler::build("src/gram.gram");
}
