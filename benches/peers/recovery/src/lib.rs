//! What tree-sitter, oxc and ruff make of a text with mistakes.

mod oxc;
mod ruff;
mod tree_sitter;

use contestant::recovery::Reading;

pub type Reader = fn(&str) -> Reading;

/// The peers for a language, with their names.
pub fn of(language: &str) -> Vec<(&'static str, Reader)> {
    use self::tree_sitter::read;
    match language {
        "Lua" => vec![("tree-sitter", |text| read(tree_sitter_lua::LANGUAGE, text))],
        "TOML" => vec![("tree-sitter", |text| read(tree_sitter_toml_ng::LANGUAGE, text))],
        "C" => vec![("tree-sitter", |text| read(tree_sitter_c::LANGUAGE, text))],
        "JavaScript" => {
            vec![("tree-sitter", |text| read(tree_sitter_javascript::LANGUAGE, text)), ("oxc", oxc::read)]
        }
        "Python" => {
            vec![("tree-sitter", |text| read(tree_sitter_python::LANGUAGE, text)), ("ruff", ruff::read)]
        }
        _ => Vec::new(),
    }
}
