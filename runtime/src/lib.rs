//! Lexers and parsers generated from a grammar. This crate is what they need at run time.
//!
//! ```
//! # #[cfg(feature = "derive")]
//! mod sums {
//!     syntagme::grammar! {
//!         skip Space = r"\s+";
//!         token Number -> u32 = r"[0-9]+";
//!         pub rule sum -> u32 { a:sum "+" b:Number => a + b, Number }
//!     }
//! }
//!
//! # #[cfg(feature = "derive")] {
//! assert_eq!(sums::parse_sum("1 + 2"), Ok(3));
//!
//! let error = sums::parse_sum("1 + + 2").unwrap_err();
//! assert_eq!(error.kind(), syntagme::ErrorKind::Syntax);
//! assert_eq!((error.span(), error.expected()), (4..5, &["Number"][..]));
//! # }
//! ```
//!
//! | For | Start from | Feature |
//! |---|---|---|
//! | a parser, from a grammar in your code or in a file | `grammar!`, `#[derive(Parser)]` | `derive` |
//! | a parser, from a build script | `syntagme_compiler::build`, `include_grammar!` | `alloc`, a default |
//! | a lexer alone, from an enum | `#[derive(Lexer)]`, [`Lexer`](struct@Lexer) | `lexer`, or `derive` |
//! | errors and their places | `Error`, `LineIndex` | `alloc` |
//! | errors of your own type | `ParseError`, `FallibleToken` | `alloc` |
//! | errors with their lines underlined | `Error::snippet` | `snippets` |
//! | lossless syntax trees | `Tree`, `Node`, `View` | `tree` |
//! | trees, and your own values, after errors | `#[tree]`, `#[recover]`, `Suggestion` | `recovery`, a default |
//! | item after item from a file or a pipe | `Reader` | `std` |
//! | trees for rowan | `Tree::to_rowan` | `rowan` |
//!
//! The crate is `no_std`, and a derived lexer can do without an allocator. The notation of grammars is
//! in the manual, the repository's `docs` folder.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "tree")]
mod actions;
#[cfg(feature = "alloc")]
mod decimal;
#[cfg(feature = "alloc")]
mod depth;
#[cfg(feature = "alloc")]
mod driver;
#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod failure;
#[cfg(feature = "alloc")]
mod gathering;
mod generated_file;
#[cfg(feature = "tree")]
mod leaf;
mod lexeme;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "alloc")]
mod outside;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "tree")]
mod reading;
#[cfg(feature = "recovery")]
mod recovery;
mod scan;
#[cfg(feature = "snippets")]
mod snippet;
#[cfg(feature = "alloc")]
mod support;
#[cfg(feature = "alloc")]
mod text;
#[cfg(feature = "tree")]
mod tree;

#[cfg(feature = "alloc")]
pub use error::{Error, ErrorKind, Suggestion};
#[cfg(feature = "alloc")]
pub use failure::ParseError;
pub use lexer::{Fault, Filter, FilterResult, Lex, Lexer, Skip, Source, Span, SpannedIter, skip};
#[cfg(feature = "alloc")]
pub use line_index::{ColumnUnit, LineIndex, Position};
#[cfg(feature = "alloc")]
pub use outside::{FallibleToken, SpannedToken};
#[cfg(feature = "std")]
pub use reader::{ReadError, Reader};
#[cfg(feature = "snippets")]
pub use snippet::Snippet;
#[cfg(feature = "lexer")]
pub use syntagme_macros::Lexer;
#[cfg(feature = "derive")]
pub use syntagme_macros::{Parser, grammar};
#[cfg(feature = "tree")]
pub use tree::{Children, Event, Kind, Node, Tree, View, Visit, Walk};

/// What generated code calls. It changes without notice.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "tree")]
    pub use crate::actions::{Actions, Symbols};
    pub use crate::generated_file::check_version;
    pub use crate::lexeme::{Irregular, Lexeme};
    pub use crate::lexer::steps as derive;
    pub use crate::scan::exports as scan;
    #[cfg(feature = "tree")]
    pub use crate::tree::{
        tracer::Tracer,
        view::{children, enter, kind, kind_in, leave, only_child, optional, required},
    };
    #[cfg(feature = "std")]
    pub use std::io::BufRead;
    #[cfg(feature = "alloc")]
    pub use {
        crate::__or_stop as or_stop,
        crate::decimal::{Decimal, NotNumber},
        crate::depth::Depth,
        crate::driver::{
            cursor::DrivenCursor,
            input::{Hooks, Input},
            rereading::Rereading,
            tables::Tables,
            walker::{Step, Walker},
        },
        crate::error::{Limit, Stop},
        crate::failure::{AnyError, Failures, boxed, failed, typed, without_cause},
        crate::gathering::Gathering,
        crate::outside::{Copier, OutsideCursor, classified, gathered, gathered_after, keeping_errors},
        crate::support::{Borrowing, Never, has_bit, level, link, never, popped, span},
        crate::text::Text,
        alloc::vec::{Drain, Vec},
        core::{marker::PhantomData, mem::ManuallyDrop, ops::Range},
    };
}

/// Defines a macro that keeps the code that it is given, or says which feature that needs.
macro_rules! needs_feature {
    ($dollar:tt $name:ident, $feature:literal, $message:literal) => {
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
                                                    ($dollar($dollar item:tt)*) => { $dollar($dollar item)* };
                                                }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar item:tt)*) => {
                ::core::compile_error!($message);
            };
        }
    };
}

needs_feature!($ __needs_tree, "tree", "`#[tree]` needs the `recovery` or `tree` feature of the syntagme crate");
needs_feature!($ __needs_recovery, "recovery", "`#[recover]` needs the `recovery` feature of the syntagme crate");
needs_feature!($ __needs_std, "std", "`#[stream]` needs the `std` feature of the syntagme crate");
