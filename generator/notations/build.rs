//! The readers of other tools' files are Syntagme grammars.

fn main() {
    for name in
        ["antlr/antlr", "flex/flex", "lalrpop/lalrpop", "standard/abnf", "standard/iso", "standard/w3c"]
    {
        syntagme_compiler::build(format!("src/foreign/{name}.gram"));
    }
}
