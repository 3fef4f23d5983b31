//! Every documented item with its signature. A removal or a changed type fails to compile.
//!
//! A function is taken as a pointer, or called from one of the same signature if it is generic or `const`.
//! An enum is matched, and a struct whose fields are all public is built.
#![allow(unused)]

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            check::<$type>();
        };
    };
}

mod compiler;
mod runtime;
mod theory;
mod theory_closure;
mod theory_earley;
mod theory_grammar;
mod theory_logic;
mod theory_lr;
mod theory_pushdown;
mod theory_regular;
mod theory_simple;
mod theory_tree;
mod theory_unrestricted;

fn is<T>(_: T) {}

/// Stands for any derived lexer's tokens.
#[derive(syntagme::Lexer, Clone, Debug)]
enum Word {
    #[regex("[a-z]+")]
    Word,
}
