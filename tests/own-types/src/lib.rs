//! Tests of grammars with their users' generics, errors, lists and inputs.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/own-types.md")]
struct OwnTypes;
