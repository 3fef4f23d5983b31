//! Rust in grammars and in derives. It is read by syn, and checked by rustc.

mod extent;
mod generics;
mod imports;
mod lifetimes;
mod rewrite;

pub(super) use self::extent::{expression_length, is_too_deep, length_of, needs_parentheses, type_length};
pub use self::generics::Generics;
pub use self::imports::Import;
pub use self::lifetimes::{Lifetimes, lifetime, with_lifetimes};
pub use self::rewrite::{one_module_up, rename_lifetime, rename_root, substitute, with_raw_gen};

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
    Self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether some edition of Rust keeps this word.
pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}
