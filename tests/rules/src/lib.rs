//! Tests of generated parsers, and of the messages for faulty grammars.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/first-parser.md")]
struct FirstParser;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tokens.md")]
struct Tokens;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/grammar.md")]
struct GrammarReference;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/from-lalrpop-and-pest.md")]
struct FromOtherGenerators;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/real-languages.md")]
struct RealLanguages;
