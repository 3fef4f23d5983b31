//! The abstract syntax of Lua 5.4. Names and literals are slices of the source, as written.

use std::ops::Range;

/// A sequence of statements: a file, or the body of a function or a control structure.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Block<'src> {
    /// The statements before any `return`.
    pub stats: Vec<Stat<'src>>,
    /// The values of the final `return`, if there is one.
    pub returns: Option<Vec<Exp<'src>>>,
}

/// A statement.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Stat<'src> {
    /// `;`
    Empty,
    /// `a, b.c = 1, 2`
    Assign(Vec<Var<'src>>, Vec<Exp<'src>>),
    /// `f(x)`
    Call(Box<Call<'src>>),
    /// `::name::`
    Label(&'src str),
    /// `break`
    Break,
    /// `goto name`
    Goto(&'src str),
    /// `do … end`
    Do(Block<'src>),
    /// `while condition do … end`
    While(Box<Guarded<'src>>),
    /// `repeat … until condition`
    Repeat(Box<Guarded<'src>>),
    /// `if … then … elseif … else … end`
    If(Box<If<'src>>),
    /// `for i = 1, 10 do … end`
    NumericFor(Box<NumericFor<'src>>),
    /// `for k, v in pairs(t) do … end`
    GenericFor(Box<GenericFor<'src>>),
    /// `function a.b:c() … end`
    Function(FuncName<'src>, Box<FuncBody<'src>>),
    /// `local function f() … end`
    LocalFunction(&'src str, Box<FuncBody<'src>>),
    /// `local a <const>, b = 1, 2`
    Local(Vec<AttName<'src>>, Vec<Exp<'src>>),
    /// The place of a statement that recovery could not read.
    Error(Range<usize>),
}

/// A block with the condition that controls it.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Guarded<'src> {
    /// What is tested.
    pub condition: Exp<'src>,
    /// What is run.
    pub body: Block<'src>,
}

/// An `if` statement.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct If<'src> {
    /// The `if` branch.
    pub first: Guarded<'src>,
    /// The `elseif` branches.
    pub others: Vec<Guarded<'src>>,
    /// The `else` branch.
    pub otherwise: Option<Block<'src>>,
}

/// `for name = start, limit, step do body end`
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct NumericFor<'src> {
    /// The control variable.
    pub name: &'src str,
    /// Its first value.
    pub start: Exp<'src>,
    /// Its last value.
    pub limit: Exp<'src>,
    /// Its increment.
    pub step: Option<Exp<'src>>,
    /// What is repeated.
    pub body: Block<'src>,
}

/// `for names in values do body end`
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct GenericFor<'src> {
    /// The loop variables.
    pub names: Vec<&'src str>,
    /// The iterator and its state.
    pub values: Vec<Exp<'src>>,
    /// What is repeated.
    pub body: Block<'src>,
}

/// A name declared by `local`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct AttName<'src> {
    /// The variable.
    pub name: &'src str,
    /// The name between `<` and `>`.
    pub attrib: Option<&'src str>,
}

/// The `a.b:c` of a function statement.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FuncName<'src> {
    /// The names joined by dots.
    pub path: Vec<&'src str>,
    /// The name after the colon.
    pub method: Option<&'src str>,
}

/// A function, without its name.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FuncBody<'src> {
    /// What stands between the parentheses.
    pub parameters: Parameters<'src>,
    /// What stands between them and `end`.
    pub body: Block<'src>,
}

/// The parameters of a function.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Parameters<'src> {
    /// The named ones.
    pub names: Vec<&'src str>,
    /// Whether `...` follows.
    pub variadic: bool,
}

/// Something that can be assigned to.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Var<'src> {
    /// `a`
    Name(&'src str),
    /// `a[b]`
    Index(Box<(Exp<'src>, Exp<'src>)>),
    /// `a.b`
    Field(Box<Exp<'src>>, &'src str),
}

/// An expression.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Exp<'src> {
    /// `nil`
    Nil,
    /// `false` or `true`
    Bool(bool),
    /// `0x1p4`
    Numeral(&'src str),
    /// A string, with its quotes or long brackets and its escapes.
    String(&'src str),
    /// `...`
    Vararg,
    /// `function() … end`
    Function(Box<FuncBody<'src>>),
    /// `a.b`
    Var(Var<'src>),
    /// `f(x)`
    Call(Box<Call<'src>>),
    /// `(f())`: parentheses matter, as they keep only the first of several values.
    Parenthesised(Box<Exp<'src>>),
    /// `{ 1, x = 2 }`
    Table(Vec<Field<'src>>),
    /// `a + b`
    Binary(BinOp, Box<(Exp<'src>, Exp<'src>)>),
    /// `not a`
    Unary(UnOp, Box<Exp<'src>>),
    /// The place of an expression that recovery could not read.
    Error(Range<usize>),
}

impl<'src> Exp<'src> {
    /// Takes out the operand on the side where a chain such as `a + b + c`, `- - a` or `a.b().c` goes on.
    #[inline]
    fn take_chain(&mut self) -> Option<Self> {
        let link = match self {
            Self::Binary(BinOp::Concat | BinOp::Power, sides) => &mut sides.1,
            Self::Binary(_, sides) | Self::Var(Var::Index(sides)) => &mut sides.0,
            Self::Unary(_, operand) | Self::Var(Var::Field(operand, _)) => operand,
            Self::Call(call) => &mut call.callee,
            _ => return None,
        };
        Some(core::mem::replace(link, Self::Nil))
    }
}

/// The parser limits nesting, but a chain is a list to it and can have any length. Dropping one by
/// recursion would overflow the stack.
impl Drop for Exp<'_> {
    #[inline]
    fn drop(&mut self) {
        let mut rest = self.take_chain();
        while let Some(mut link) = rest {
            rest = link.take_chain();
        }
    }
}

impl BinOp {
    /// The expression `left self right`.
    #[inline]
    pub fn of<'src>(self, left: Exp<'src>, right: Exp<'src>) -> Exp<'src> {
        Exp::Binary(self, Box::new((left, right)))
    }
}

/// A call. `f "x"` and `f {}` have one argument, like `f("x")` and `f({})`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Call<'src> {
    /// The function, or the object of a method call.
    pub callee: Exp<'src>,
    /// The name after the colon.
    pub method: Option<&'src str>,
    /// The arguments.
    pub args: Vec<Exp<'src>>,
}

/// An entry of a table constructor.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Field<'src> {
    /// `[key] = value`
    Keyed(Exp<'src>, Exp<'src>),
    /// `name = value`
    Named(&'src str, Exp<'src>),
    /// `value`
    Positional(Exp<'src>),
}

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinOp {
    /// `or`
    Or,
    /// `and`
    And,
    /// `<`
    Less,
    /// `>`
    Greater,
    /// `<=`
    LessOrEqual,
    /// `>=`
    GreaterOrEqual,
    /// `~=`
    NotEqual,
    /// `==`
    Equal,
    /// `|`
    BitOr,
    /// `~`
    BitXor,
    /// `&`
    BitAnd,
    /// `<<`
    ShiftLeft,
    /// `>>`
    ShiftRight,
    /// `..`
    Concat,
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `//`
    FloorDivide,
    /// `%`
    Modulo,
    /// `^`
    Power,
}

/// A unary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnOp {
    /// `-`
    Negate,
    /// `not`
    Not,
    /// `#`
    Length,
    /// `~`
    BitNot,
}
