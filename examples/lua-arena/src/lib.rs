//! Lua 5.4, from bytes in any encoding to a syntax tree in an arena. The tree borrows nothing from the text.
//!
//! ```
//! use syntagme_example_lua_arena::{Context, ast::Stat, parse_file};
//!
//! let arena = bumpalo::Bump::new();
//! let mut context = Context::new(&arena);
//! let [first, second] = ["goto done", "::done::"].map(|text| {
//!     let text = String::from(text);
//!     parse_file(text.as_bytes(), &mut context).unwrap()
//! });
//!
//! // Both texts are gone, and comparing names compares two addresses.
//! assert!(matches!((first.stats, second.stats), ([Stat::Goto(a)], [Stat::Label(b)]) if a == b));
//! ```

pub mod ast;
mod context;

pub use context::Context;
use syntagme_example_lua::ast as boxed;

syntagme::include_grammar!("arena");
