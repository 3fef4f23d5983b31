//! Reads and prints the notations of Syntagme: automata, regular expressions, grammars, formulas, and
//! the files of JFLAP, yacc, flex, ANTLR and LALRPOP, and the grammars of standards.
//!
//! It takes text and returns data. `syntagme-workbench` works on what it reads.
//!
//! ```
//! let answer = syntagme_notations::read("even.fa", "start 1\naccept 1\n1 a 2\n2 a 1")?;
//! assert_eq!(answer.kind(), "a finite automaton");
//! assert!(answer.as_automaton().unwrap().accepts(&["a", "a"]));
//!
//! let error = syntagme_notations::read("odd.fa", "start 1\n1 a").unwrap_err();
//! assert_eq!(error.messages()[0].line(), Some(2));
//! # Ok::<(), syntagme_notations::Error>(())
//! ```

#[doc(hidden)]
pub mod cfg;
#[doc(hidden)]
pub mod common;
#[doc(hidden)]
pub mod description;
mod error;
#[doc(hidden)]
pub mod fa;
#[doc(hidden)]
pub mod foreign;
#[doc(hidden)]
pub mod gram;
mod jflap;
#[doc(hidden)]
pub mod mapping;
#[doc(hidden)]
pub mod mso;
#[doc(hidden)]
pub mod notation;
mod object;
#[doc(hidden)]
pub mod pda;
#[doc(hidden)]
pub mod re;
#[doc(hidden)]
pub mod recognise;
#[doc(hidden)]
pub mod terms;
#[doc(hidden)]
pub mod timbuk;
#[doc(hidden)]
pub mod tre;
#[doc(hidden)]
pub mod yacc;

pub use error::{Error, Message};
pub use object::{Object, Reader, read};

/// Readers limit how deeply a description nests, so that a thread with this much stack is safe with any
/// input, even in a debug build.
pub const STACK_BYTES: usize = 64 << 20;
