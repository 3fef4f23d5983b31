//! The parsing methods that courses teach.
//!
//! Earley's is in [`earley`](crate::earley), and the LR ones are in [`lr`](crate::lr). In a word, a number
//! that is no terminal of the grammar matches nothing.

mod cyk;
mod predictive;
mod search;

pub use cyk::CykTable;
#[doc(hidden)]
pub use predictive::{Prediction, PredictiveRun, PredictiveStep};
#[doc(hidden)]
pub use search::{Fate, Search, SearchMethod, Tried};
