use std::path::Path;

fn main() {
    let grammar = Path::new(env!("GRAMMAR"));
    syntagme_compiler::build(grammar);
    syntagme_compiler::build(grammar.with_file_name("regexp.gram"));
}
