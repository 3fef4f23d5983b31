//! C11 after preprocessing, from the grammar of the standard (`c.gram`) to a syntax tree in an arena.
//!
//! ```
//! use syntagme_example_c::ast::DeclarationKind;
//! use syntagme_example_c::{Bump, parse};
//!
//! let arena = Bump::new();
//! let file = parse("typedef int T; int twice(int T) { return T * 2; } T *next;", &arena).unwrap();
//! let DeclarationKind::Function { definition } = file[1].kind else { panic!() };
//! assert_eq!(definition.declarator.name(), Some("twice"));
//! ```
//!
//! It takes the GNU extensions that system headers use, so `asm` and `typeof` are keywords. It checks syntax, not
//! types: a name that is undeclared, or declared twice, is no error. As in C11, there is no implicit `int`.

pub mod ast;
mod context;
mod json;
mod mistake;
mod scopes;
mod specifiers;

pub use bumpalo::Bump;
pub use context::Context;
pub use json::to_json;
pub use mistake::Mistake;

/// The generated parser, with the lossless tree.
pub mod grammar {
    syntagme::include_grammar!("c");
}

/// The declarations of a file.
pub type TranslationUnit<'a> = &'a [&'a ast::Declaration<'a>];

/// The tree of a text, or its first error.
pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> Result<TranslationUnit<'a>, syntagme::Error> {
    grammar::parse_translation_unit(text, &mut Context::new(arena))
}

/// The tree of a text, as far as it can be repaired, and all its errors.
pub fn recover<'a>(text: &'a str, arena: &'a Bump) -> (Option<TranslationUnit<'a>>, Vec<syntagme::Error>) {
    grammar::recover_translation_unit(text, &mut Context::new(arena))
}
