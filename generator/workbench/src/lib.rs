//! The verbs of the `syntagme` command as functions: check, parse, convert, compare, draw and grade.
//!
//! They work on what [`read`] gives, and return data.
//!
//! ```
//! use syntagme_workbench::{Exercise, Status, read};
//!
//! let reference = read("reference.re", "(a|b)*a")?;
//! let exercise = Exercise::new(&reference)?.require("dfa")?;
//! let class = [
//!     ("first.fa", "start 1\naccept 2\n1 a 2\n1 b 1\n2 a 2\n2 b 1"),
//!     ("second.fa", "start 1\naccept 2\n1 a 2\n1 b 1\n2 a 2"),
//! ];
//! let marks = class.map(|(name, text)| exercise.grade(name, text));
//! assert_eq!(marks[0].status(), Status::Yes);
//! assert_eq!(marks[1].detail(), "wrongly rejects a b a");
//! # Ok::<(), syntagme_workbench::Error>(())
//! ```

mod api;
mod closure;
#[doc(hidden)]
pub mod common;
#[doc(hidden)]
pub mod draw;
#[doc(hidden)]
pub mod equiv;
#[doc(hidden)]
pub mod grade;
mod gram;
mod grammar;
mod logic;
mod lr;
mod pushdown;
mod regular;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod starter;
mod terms;
mod unrestricted;
#[doc(hidden)]
pub mod verbs;
#[doc(hidden)]
pub mod views;
mod yacc;

pub use api::{Answer, Exercise, check, compare, convert, page, parse, picture, words};
pub use common::Status;
pub use draw::Format;
pub use grade::Mark;
pub use grade::sheet::csv;
pub use syntagme_notations::{Error, Message, Object, Reader, STACK_BYTES, read};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
