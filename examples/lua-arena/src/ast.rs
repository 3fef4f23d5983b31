//! The tree of [`syntagme_example_lua::ast`], which describes each node, with references into an arena for its boxes,
//! vectors and slices of the text.
#![allow(missing_docs)]

use std::fmt;

pub use crate::boxed::{BinOp, UnOp};

/// Some bytes of the source, as written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Text<'a>(pub &'a [u8]);

/// An interned name. Two from one [`Context`](crate::Context) are equal if they are spelt alike.
#[derive(Clone, Copy, Eq)]
pub struct Name<'a>(pub(crate) Text<'a>);

impl<'a> Name<'a> {
    pub fn spelling(self) -> &'a [u8] {
        self.0.0
    }
}

impl PartialEq for Name<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.spelling(), other.spelling())
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        String::from_utf8_lossy(self.0).fmt(f)
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! nodes {
    ($($node:item)*) => { $(#[derive(Clone, Copy, Debug, PartialEq, Eq)] $node)* };
}

nodes! {
    pub struct Block<'a> { pub stats: &'a [Stat<'a>], pub returns: Option<&'a [Exp<'a>]> }

    pub enum Stat<'a> {
        Empty,
        Assign(&'a [Var<'a>], &'a [Exp<'a>]),
        Call(&'a Call<'a>),
        Label(Name<'a>),
        Break,
        Goto(Name<'a>),
        Do(Block<'a>),
        While(&'a Guarded<'a>),
        Repeat(&'a Guarded<'a>),
        If(&'a If<'a>),
        NumericFor(&'a NumericFor<'a>),
        GenericFor(&'a GenericFor<'a>),
        Function(&'a FuncName<'a>, &'a FuncBody<'a>),
        LocalFunction(Name<'a>, &'a FuncBody<'a>),
        Local(&'a [AttName<'a>], &'a [Exp<'a>]),
    }

    pub struct Guarded<'a> { pub condition: Exp<'a>, pub body: Block<'a> }
    pub struct If<'a> { pub first: Guarded<'a>, pub others: &'a [Guarded<'a>], pub otherwise: Option<Block<'a>> }
    pub struct NumericFor<'a> {
        pub name: Name<'a>,
        pub start: Exp<'a>,
        pub limit: Exp<'a>,
        pub step: Option<Exp<'a>>,
        pub body: Block<'a>,
    }
    pub struct GenericFor<'a> { pub names: &'a [Name<'a>], pub values: &'a [Exp<'a>], pub body: Block<'a> }
    pub struct AttName<'a> { pub name: Name<'a>, pub attrib: Option<Name<'a>> }
    pub struct FuncName<'a> { pub path: &'a [Name<'a>], pub method: Option<Name<'a>> }
    pub struct FuncBody<'a> { pub parameters: Parameters<'a>, pub body: Block<'a> }
    #[derive(Default)]
    pub struct Parameters<'a> { pub names: &'a [Name<'a>], pub variadic: bool }

    pub enum Var<'a> { Name(Name<'a>), Index(&'a (Exp<'a>, Exp<'a>)), Field(&'a Exp<'a>, Name<'a>) }

    pub enum Exp<'a> {
        Nil,
        Bool(bool),
        Numeral(Text<'a>),
        String(Text<'a>),
        Vararg,
        Function(&'a FuncBody<'a>),
        Var(Var<'a>),
        Call(&'a Call<'a>),
        Parenthesised(&'a Exp<'a>),
        Table(&'a [Field<'a>]),
        Binary(BinOp, &'a (Exp<'a>, Exp<'a>)),
        Unary(UnOp, &'a Exp<'a>),
    }

    pub struct Call<'a> { pub callee: Exp<'a>, pub method: Option<Name<'a>>, pub args: &'a [Exp<'a>] }
    pub enum Field<'a> { Keyed(Exp<'a>, Exp<'a>), Named(Name<'a>, Exp<'a>), Positional(Exp<'a>) }
}
