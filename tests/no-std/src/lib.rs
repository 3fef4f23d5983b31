//! A parser from each engine, without the standard library. `.ci/cross-check` compiles them for other targets.

#![no_std]

macro_rules! sums {
    ($name:ident, $($engine:ident)+) => {
        /// Sums of numbers and of the lengths of names.
        pub mod $name {
            syntagme::grammar! {
                engine $($engine)+;
                skip Space = r"\s+";
                token Name -> u32 = r"\p{XID_Start}\p{XID_Continue}*" => |name| u32::try_from(name.len())?;
                token Number -> u32 = r"[0-9]+";
                precedence { left "+"; }

                #[tree]
                pub rule sum -> u32 { a:sum "+" b:sum => a + b, "(" inside:sum ")", Name, Number }
            }
        }
    };
}

sums!(descent, descent);
sums!(lr, lr);
sums!(tables, lr tables);
