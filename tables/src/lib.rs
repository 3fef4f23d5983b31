//! The layout of the tables that Syntagme's compiler packs and its runtime reads.
//!
//! The runtime re-exports the macros, so the compiler cannot depend on it, and both depend on this. It is no
//! interface for other programs: it changes without notice.

#![no_std]
#![allow(missing_docs, reason = "only the fields whose names do not say it all have comments")]

/// Declares a struct whose fields are stored in the order given. All have one type, which packer and reader choose.
macro_rules! record {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        pub struct $name<T = usize> { $($(#[$field_doc])* pub $field: T,)* }

        impl $name {
            pub const FIELDS: usize = [$(stringify!($field)),*].len();
        }

        impl<T> $name<T> {
            #[inline(always)]
            pub const fn from_array([$($field),*]: [T; $name::FIELDS]) -> Self where T: Copy {
                Self { $($field),* }
            }

            pub fn into_array(self) -> [T; $name::FIELDS] {
                [$(self.$field),*]
            }
        }
    };
}

#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod parser;
