//! The syntax tree. Nodes and fields have the names that they have in Python's `ast` module, whose
//! documentation describes them. The comments here say where the two differ.
//!
//! Nodes live in an arena, and borrow their names and strings from the text where they can.
#![allow(missing_docs)]

use std::cell::Cell;
use std::ops::Range;

/// Bytes of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub type Body<'a> = &'a [&'a Stmt<'a>];

#[derive(Clone, Copy, Debug)]
pub struct Module<'a> {
    pub body: Body<'a>,
}

#[derive(Debug)]
pub struct Stmt<'a> {
    pub span: Span,
    pub kind: StmtKind<'a>,
}

/// A flag stands for each of `AsyncFunctionDef`, `AsyncFor`, `AsyncWith` and `TryStar`.
#[derive(Debug)]
pub enum StmtKind<'a> {
    FunctionDef(&'a FunctionDef<'a>),
    ClassDef(&'a ClassDef<'a>),
    Return(Option<&'a Expr<'a>>),
    Delete(&'a [&'a Expr<'a>]),
    Assign { targets: &'a [&'a Expr<'a>], value: &'a Expr<'a> },
    AugAssign { target: &'a Expr<'a>, op: Operator, value: &'a Expr<'a> },
    AnnAssign { target: &'a Expr<'a>, annotation: &'a Expr<'a>, value: Option<&'a Expr<'a>>, simple: bool },
    For(&'a For<'a>),
    While { test: &'a Expr<'a>, body: Body<'a>, orelse: Body<'a> },
    If { test: &'a Expr<'a>, body: Body<'a>, orelse: Body<'a> },
    With { is_async: bool, items: &'a [WithItem<'a>], body: Body<'a> },
    Match { subject: &'a Expr<'a>, cases: &'a [&'a MatchCase<'a>] },
    Raise { exc: Option<&'a Expr<'a>>, cause: Option<&'a Expr<'a>> },
    Try(&'a Try<'a>),
    Assert { test: &'a Expr<'a>, msg: Option<&'a Expr<'a>> },
    Import(&'a [&'a Alias<'a>]),
    ImportFrom { module: Option<&'a str>, names: &'a [&'a Alias<'a>], level: u32 },
    Global(&'a [&'a str]),
    Nonlocal(&'a [&'a str]),
    Expr(&'a Expr<'a>),
    Pass,
    Break,
    Continue,
    // Only recovery makes an `Error`, here and in expressions and patterns.
    Error,
}

#[derive(Debug)]
pub struct FunctionDef<'a> {
    pub is_async: bool,
    pub name: &'a str,
    pub args: &'a Parameters<'a>,
    pub body: Body<'a>,
    pub decorator_list: &'a [&'a Expr<'a>],
    pub returns: Option<&'a Expr<'a>>,
}

#[derive(Debug)]
pub struct ClassDef<'a> {
    pub name: &'a str,
    /// Its `bases` and `keywords`, in the order written.
    pub arguments: &'a [Argument<'a>],
    pub body: Body<'a>,
    pub decorator_list: &'a [&'a Expr<'a>],
}

#[derive(Debug)]
pub struct For<'a> {
    pub is_async: bool,
    pub target: &'a Expr<'a>,
    pub iter: &'a Expr<'a>,
    pub body: Body<'a>,
    pub orelse: Body<'a>,
}

#[derive(Debug)]
pub struct Try<'a> {
    pub is_star: bool,
    pub body: Body<'a>,
    pub handlers: &'a [&'a ExceptHandler<'a>],
    pub orelse: Body<'a>,
    pub finalbody: Body<'a>,
}

#[derive(Debug)]
pub struct ExceptHandler<'a> {
    pub span: Span,
    /// Python calls it `type`.
    pub class: Option<&'a Expr<'a>>,
    pub name: Option<&'a str>,
    pub body: Body<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct WithItem<'a> {
    pub context_expr: &'a Expr<'a>,
    pub optional_vars: Option<&'a Expr<'a>>,
}

#[derive(Debug)]
pub struct Alias<'a> {
    pub span: Span,
    pub name: &'a str,
    pub asname: Option<&'a str>,
}

/// Python's `arguments`, with each default beside its parameter.
#[derive(Debug)]
pub struct Parameters<'a> {
    pub posonlyargs: &'a [Parameter<'a>],
    pub args: &'a [Parameter<'a>],
    pub vararg: Option<&'a Arg<'a>>,
    pub kwonlyargs: &'a [Parameter<'a>],
    pub kwarg: Option<&'a Arg<'a>>,
}

impl Parameters<'_> {
    pub const NONE: Self = Self { posonlyargs: &[], args: &[], vararg: None, kwonlyargs: &[], kwarg: None };
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    pub arg: &'a Arg<'a>,
    pub default: Option<&'a Expr<'a>>,
}

#[derive(Debug)]
pub struct Arg<'a> {
    pub span: Span,
    pub arg: &'a str,
    pub annotation: Option<&'a Expr<'a>>,
}

#[derive(Debug)]
pub struct Expr<'a> {
    pub span: Span,
    pub kind: ExprKind<'a>,
}

/// Where Python has two lists that go together, such as `ops` and `comparators`, there is one list here.
///
/// A context is a `Cell` because an expression is built before the `=` that makes it a target is seen.
#[derive(Debug)]
pub enum ExprKind<'a> {
    BoolOp { op: BoolOperator, values: &'a [&'a Expr<'a>] },
    NamedExpr { target: &'a Expr<'a>, value: &'a Expr<'a> },
    BinOp { left: &'a Expr<'a>, op: Operator, right: &'a Expr<'a> },
    UnaryOp { op: UnaryOperator, operand: &'a Expr<'a> },
    Lambda { args: &'a Parameters<'a>, body: &'a Expr<'a> },
    IfExp { test: &'a Expr<'a>, body: &'a Expr<'a>, orelse: &'a Expr<'a> },
    Dict(&'a [DictItem<'a>]),
    Set(&'a [&'a Expr<'a>]),
    ListComp { elt: &'a Expr<'a>, generators: &'a [&'a Comprehension<'a>] },
    SetComp { elt: &'a Expr<'a>, generators: &'a [&'a Comprehension<'a>] },
    DictComp { pair: &'a (&'a Expr<'a>, &'a Expr<'a>), generators: &'a [&'a Comprehension<'a>] },
    GeneratorExp { elt: &'a Expr<'a>, generators: &'a [&'a Comprehension<'a>] },
    Await(&'a Expr<'a>),
    Yield(Option<&'a Expr<'a>>),
    YieldFrom(&'a Expr<'a>),
    Compare { left: &'a Expr<'a>, comparisons: &'a [(CompareOperator, &'a Expr<'a>)] },
    Call { func: &'a Expr<'a>, arguments: &'a [Argument<'a>] },
    FormattedValue { value: &'a Expr<'a>, conversion: Option<Conversion>, format_spec: Option<&'a Expr<'a>> },
    JoinedStr(&'a [&'a Expr<'a>]),
    Constant(Constant<'a>),
    Attribute { value: &'a Expr<'a>, attr: &'a str, ctx: Cell<Context> },
    Subscript { value: &'a Expr<'a>, slice: &'a Expr<'a>, ctx: Cell<Context> },
    Starred { value: &'a Expr<'a>, ctx: Cell<Context> },
    Name { id: &'a str, ctx: Cell<Context> },
    List { elts: &'a [&'a Expr<'a>], ctx: Cell<Context> },
    Tuple { elts: &'a [&'a Expr<'a>], ctx: Cell<Context> },
    Slice { lower: Option<&'a Expr<'a>>, upper: Option<&'a Expr<'a>>, step: Option<&'a Expr<'a>> },
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant<'a> {
    None,
    Bool(bool),
    Ellipsis,
    Int(u64),
    /// An integer of more than 64 bits, as it is written.
    BigInt(&'a str),
    Float(f64),
    Imaginary(f64),
    Str {
        value: Text<'a>,
        has_u_prefix: bool,
    },
    Bytes(&'a [u8]),
}

/// The value of a string. It is UTF-8, except that Python also allows surrogates, as in `"\ud800"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<'a>(pub(crate) &'a [u8]);

impl<'a> Text<'a> {
    /// `None` if it has a surrogate.
    pub fn as_str(self) -> Option<&'a str> {
        str::from_utf8(self.0).ok()
    }

    /// A surrogate takes three bytes, like the characters on either side of its range.
    pub fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// Its code units in UTF-16, where a surrogate stands for itself.
    pub fn encode_utf16(self) -> impl Iterator<Item = u16> {
        self.0.chunk_by(|_, next| next & 0xC0 == 0x80).flat_map(|bytes| {
            let surrogate = match *bytes {
                [0xED, high @ 0xA0..=0xBF, low] => {
                    Some(0xD000 | u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F))
                }
                _ => None,
            };
            str::from_utf8(bytes).unwrap_or_default().encode_utf16().chain(surrogate)
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct DictItem<'a> {
    /// `None` for `**value`.
    pub key: Option<&'a Expr<'a>>,
    pub value: &'a Expr<'a>,
}

#[derive(Debug)]
pub struct Comprehension<'a> {
    pub is_async: bool,
    pub target: &'a Expr<'a>,
    pub iter: &'a Expr<'a>,
    pub ifs: &'a [&'a Expr<'a>],
}

/// One of a call's `args` or `keywords`.
#[derive(Clone, Copy, Debug)]
pub enum Argument<'a> {
    Positional(&'a Expr<'a>),
    Keyword(&'a Keyword<'a>),
}

#[derive(Debug)]
pub struct Keyword<'a> {
    pub span: Span,
    /// `None` for `**value`.
    pub arg: Option<&'a str>,
    pub value: &'a Expr<'a>,
}

#[derive(Debug)]
pub struct MatchCase<'a> {
    pub pattern: &'a Pattern<'a>,
    pub guard: Option<&'a Expr<'a>>,
    pub body: Body<'a>,
}

#[derive(Debug)]
pub struct Pattern<'a> {
    pub span: Span,
    pub kind: PatternKind<'a>,
}

/// Python's names for these start with `Match`.
#[derive(Debug)]
pub enum PatternKind<'a> {
    Value(&'a Expr<'a>),
    Singleton(Constant<'a>),
    Sequence(&'a [&'a Pattern<'a>]),
    Mapping { items: &'a [(&'a Expr<'a>, &'a Pattern<'a>)], rest: Option<&'a str> },
    Class { cls: &'a Expr<'a>, patterns: &'a [&'a Pattern<'a>], keywords: &'a [(&'a str, &'a Pattern<'a>)] },
    Star(Option<&'a str>),
    As { pattern: Option<&'a Pattern<'a>>, name: Option<&'a str> },
    Or(&'a [&'a Pattern<'a>]),
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoolOperator {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
    FloorDiv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Invert,
    Not,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompareOperator {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

/// The letter after `!` in a field of an f-string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Conversion {
    Str = b's',
    Repr = b'r',
    Ascii = b'a',
}
