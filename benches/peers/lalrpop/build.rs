use std::path::PathBuf;
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let is_on = |feature: &str| env::var_os(format!("CARGO_FEATURE_{}", feature.to_uppercase())).is_some();
    let back_end = if is_on("ascent") { "#[recursive_ascent]" } else { "#[table_driven]" };
    for language in
        ["expressions", "json", "lua", "lua_arena", "xkb"].into_iter().filter(|language| is_on(language))
    {
        let source = format!("src/{language}/{language}.lalrpop");
        println!("cargo::rerun-if-changed={source}");
        let grammar = fs::read_to_string(source).expect("a readable grammar");
        let copy = out.join(format!("{language}.lalrpop"));
        fs::write(&copy, grammar.replacen("\ngrammar", &format!("\n{back_end} grammar"), 1)).expect("a copy");
        lalrpop::Configuration::new().set_in_dir(&out).set_out_dir(&out).process().expect("a valid grammar");
    }
}
