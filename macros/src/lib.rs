//! The procedural macros of Syntagme. Use them through the `syntagme` crate, with its feature `derive`.

use proc_macro::TokenStream;

/// Makes an enum the tokens of a lexer: `Token::lexer(text)` then iterates over them.
///
/// ```
/// #[derive(syntagme::Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token<'src> {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name(&'src str),
///     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
///     Number(u64),
/// }
///
/// let tokens: Vec<_> = Token::lexer("let x 12 ?").collect();
/// assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("x")), Ok(Token::Number(12)), Err(())]);
/// ```
///
/// | Attribute | Meaning |
/// |---|---|
/// | `#[token("let")]` on a variant | it matches this text |
/// | `#[regex("[0-9]+", callback)]` on a variant | it matches this pattern; the callback makes its value |
/// | `#[lexer(skip r"\s+")]` on the enum | text to pass over |
/// | `#[lexer(extras = Type, error = Type)]` on the enum | state for callbacks, and the type of errors |
///
/// The attributes are those of logos, and `#[logos(…)]` means `#[lexer(…)]`. The manual's page
/// `derive-lexer.md` has them all, with trailing context, closers, modes and indentation.
#[proc_macro_derive(Lexer, attributes(lexer, logos, token, regex))]
pub fn lexer(input: TokenStream) -> TokenStream {
    syntagme_compiler::cargo::lexer_macro::expand(input.into()).into()
}

/// Gives a type the functions of a grammar file: `Calc::parse_expr(text)` for `pub rule expr`.
///
/// `#[grammar = "src/calc.gram"]` names the file, relative to `Cargo.toml`. The grammar's code sees the
/// names of the module around the type. The views of `#[tree]` rules go in a module beside it, `calc_tree`.
///
/// With this in `src/sum.gram`:
///
#[doc = concat!("```text\n", include_str!("sum.gram"), "```")]
///
/// ```
/// #[derive(syntagme::Parser)]
/// #[grammar = "src/sum.gram"]
/// struct Sum;
///
/// # fn main() {
/// assert_eq!(Sum::parse_sum("1 + 2"), Ok(3));
/// # }
/// ```
#[cfg(feature = "parser")]
#[proc_macro_derive(Parser, attributes(grammar))]
pub fn parser(input: TokenStream) -> TokenStream {
    syntagme_compiler::cargo::parser_macros::derive(input.into()).into()
}

/// Makes the items of a module from the text of a grammar: `parse_expr(text)` for `pub rule expr`.
///
/// A module holds one grammar. The path of an `import` is relative to `Cargo.toml`.
///
/// ```
/// mod point {
///     syntagme::grammar! {
///         token Number -> i32 = r"-?[0-9]+";
///         pub rule point -> (i32, i32) { "(" x:Number "," y:Number ")" => (x, y) }
///     }
/// }
///
/// assert_eq!(point::parse_point("(3,-4)"), Ok((3, -4)));
/// ```
#[cfg(feature = "parser")]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    syntagme_compiler::cargo::parser_macros::inline(input.into()).into()
}
