//! Lua 5.4, from the grammar of its reference manual (`lua.gram`) to a typed syntax tree.
//!
//! ```
//! use syntagme_example_lua::{ast::Stat, parse_chunk, recover_chunk};
//!
//! let chunk = parse_chunk("local x = 1 print(x)").unwrap();
//! assert!(matches!(chunk.stats[..], [Stat::Local(..), Stat::Call(_)]));
//!
//! // Recovery gives every error, and the tree of the rest.
//! let (chunk, errors) = recover_chunk("::1::\nx = (1 + 2\nreturn x +");
//! assert!(matches!(chunk.unwrap().stats[..], [Stat::Error(_), Stat::Assign(..)]));
//! assert_eq!(errors.len(), 3);
//! ```

pub mod ast;

syntagme::include_grammar!("lua");
