//! What rules mean, on both engines.

/// Runs the same tests on a grammar's parser from each engine.
macro_rules! on_both_engines {
    ($name:ident { $($grammar:tt)* } $($test:item)*) => {
        mod $name {
            mod descent {
                syntagme::grammar! { engine descent; $($grammar)* }
                $($test)*
            }
            mod lr {
                syntagme::grammar! { engine lr; $($grammar)* }
                $($test)*
            }
        }
    };
}

mod actions;
mod ascent;
mod builder;
mod errors;
mod hygiene;
mod inline;
mod macros;
mod markers;
mod mistakes;
mod numbers;
mod operators;
mod real_code;
mod rust;
mod sharing;
mod sources;
mod stack;
mod timing;

/// Where an error is, and what could have come there.
fn failure<T: std::fmt::Debug>(outcome: Result<T, syntagme::Error>) -> (std::ops::Range<usize>, String) {
    let error = outcome.unwrap_err();
    (error.span(), error.expected().join(" "))
}
