//! The values that a template takes.

use proc_macro2::{Group, Ident, Literal, Punct, TokenStream, TokenTree};

use super::format_ident;

/// What can stand for a `#variable`.
pub trait ToTokens {
    fn to_token_stream(&self) -> TokenStream;
}

macro_rules! to_tokens {
    ($value:ident: $($type:ty => $tree:expr,)*) => {$(
        impl ToTokens for $type {
            fn to_token_stream(&self) -> TokenStream {
                let $value = self;
                TokenTree::from($tree).into()
            }
        }
    )*};
}

to_tokens! { value:
    TokenTree => value.clone(),
    Group => value.clone(),
    Ident => value.clone(),
    Literal => value.clone(),
    Punct => value.clone(),
    str => Literal::string(value),
    String => Literal::string(value),
    bool => format_ident!("{value}"),
    u8 => Literal::u8_suffixed(*value),
    u16 => Literal::u16_suffixed(*value),
    u32 => Literal::u32_suffixed(*value),
    u64 => Literal::u64_suffixed(*value),
    usize => Literal::usize_suffixed(*value),
}

impl ToTokens for TokenStream {
    fn to_token_stream(&self) -> TokenStream {
        self.clone()
    }
}

impl<T: ToTokens> ToTokens for Option<T> {
    fn to_token_stream(&self) -> TokenStream {
        match self {
            Some(value) => value.to_token_stream(),
            None => TokenStream::new(),
        }
    }
}

impl<T: ToTokens> ToTokens for Box<T> {
    fn to_token_stream(&self) -> TokenStream {
        (**self).to_token_stream()
    }
}

impl<T: ToTokens + ?Sized> ToTokens for &T {
    fn to_token_stream(&self) -> TokenStream {
        (**self).to_token_stream()
    }
}
