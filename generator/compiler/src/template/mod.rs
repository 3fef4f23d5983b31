//! `quote!`, with the notation of the crate of that name.
//!
//! That crate expands to a call for each token, which every user's build would have to check.
//! Here a template stays a string, and is read each time it is filled.
//! Every variable inside a repetition repeats, and is moved. A template holds no floating-point number.

mod fill;
#[cfg(test)]
mod tests;
mod to_tokens;

use proc_macro2::{Ident, Span};

pub use self::fill::Template;
pub use self::to_tokens::ToTokens;

macro_rules! quote {
    ($($code:tt)*) => { $crate::template::quote_spanned!(::proc_macro2::Span::call_site()=> $($code)*) };
}

macro_rules! quote_spanned {
    ($span:expr=> $($code:tt)*) => {{
        #[allow(unused_mut)]
        let mut template = $crate::template::Template::new($span);
        $crate::template::holes!(template one [_ $($code)*] [$($code)* _]);
        template.fill(stringify!($($code)*))
    }};
}

/// Gives the template the value of each `#variable`, in order. It sees each token beside the next.
macro_rules! holes {
    ($template:ident $add:ident [$($token:tt)*] [$($next:tt)*]) => {
        $($crate::template::hole!($template $add $token $next);)*
    };
}

macro_rules! hole {
    ($template:ident one # $value:ident) => { $template.one(&$value) };
    ($template:ident many # $values:ident) => { $template.many($values) };
    ($template:ident $add:ident # ($($code:tt)*)) => {
        $crate::template::holes!($template many [_ $($code)*] [$($code)* _])
    };
    ($template:ident $add:ident $token:tt ($($code:tt)*)) => {
        $crate::template::holes!($template $add [_ $($code)*] [$($code)* _])
    };
    ($template:ident $add:ident $token:tt [$($code:tt)*]) => {
        $crate::template::holes!($template $add [_ $($code)*] [$($code)* _])
    };
    ($template:ident $add:ident $token:tt {$($code:tt)*}) => {
        $crate::template::holes!($template $add [_ $($code)*] [$($code)* _])
    };
    ($template:ident $add:ident $token:tt $next:tt) => {};
}

macro_rules! format_ident {
    ($($arguments:tt)*) => { $crate::template::identifier(format_args!($($arguments)*)) };
}

pub(crate) use {format_ident, hole, holes, quote, quote_spanned};

pub fn identifier(name: std::fmt::Arguments<'_>) -> Ident {
    let name = name.to_string();
    match name.strip_prefix("r#") {
        Some(name) => Ident::new_raw(name, Span::call_site()),
        None => Ident::new(&name, Span::call_site()),
    }
}
