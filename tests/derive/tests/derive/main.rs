//! Tests of `#[derive(Lexer)]`.

#[macro_use]
mod twins;

mod features;
mod layout;
mod like_logos;
mod long_inputs;
mod methods;
mod mistakes;
mod rust;

use std::fmt::Debug;

use syntagme::Lex;

/// Each token or error of a text as `Name:text`, with ` | ` between them.
fn tokens<'src, T: Lex<'src, Source = str, Extras: Default> + Debug>(text: &'src str) -> String {
    let show = |(item, span): (Result<T, T::Error>, _)| match item {
        Ok(token) => format!("{token:?}:{}", &text[span]),
        Err(error) => format!("Err({error:?}):{}", &text[span]),
    };
    T::lexer(text).spanned().map(show).collect::<Vec<_>>().join(" | ")
}
