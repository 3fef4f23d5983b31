use super::{Designator, InitializerItem, Span, Statement, Strings, Type};

#[derive(Clone, Copy, Debug)]
pub struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub span: Span,
}

type Child<'a> = &'a Expression<'a>;

#[derive(Clone, Copy, Debug)]
pub enum ExpressionKind<'a> {
    Identifier { name: &'a str },
    Integer { text: &'a str },
    Floating { text: &'a str },
    Character { text: &'a str },
    String { pieces: Strings<'a> },
    Generic { control: Child<'a>, associations: &'a [Association<'a>] },
    Index { array: Child<'a>, index: Child<'a> },
    Call { callee: Child<'a>, arguments: &'a [Child<'a>] },
    Member { record: Child<'a>, name: &'a str },
    PointerMember { pointer: Child<'a>, name: &'a str },
    CompoundLiteral { of: &'a Type<'a>, items: &'a [InitializerItem<'a>] },
    Unary { operator: UnaryOperator, operand: Child<'a> },
    Sizeof { operand: Operand<'a> },
    Alignof { operand: Operand<'a> },
    Cast { to: &'a Type<'a>, operand: Child<'a> },
    Binary { left: Child<'a>, operator: BinaryOperator, right: Child<'a> },
    Conditional { condition: Child<'a>, then: Option<Child<'a>>, otherwise: Child<'a> },
    Assign { target: Child<'a>, operator: Option<BinaryOperator>, value: Child<'a> },
    // GNU
    Statements { body: &'a Statement<'a> },
    LabelAddress { label: &'a str },
    VaArg { list: Child<'a>, of: &'a Type<'a> },
    ConvertVector { operand: Child<'a>, to: &'a Type<'a> },
    Offsetof { of: &'a Type<'a>, member: &'a [Designator<'a>] },
    TypesCompatible { left: &'a Type<'a>, right: &'a Type<'a> },
    Error,
}

/// What `sizeof`, `_Alignof`, `_Alignas` or `typeof` is applied to.
#[derive(Clone, Copy, Debug)]
pub enum Operand<'a> {
    Expression(Child<'a>),
    Type(&'a Type<'a>),
}

/// A case of `_Generic`. The `default` has no type.
#[derive(Clone, Copy, Debug)]
pub struct Association<'a> {
    pub of: Option<&'a Type<'a>>,
    pub value: Child<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    PostIncrement,
    PostDecrement,
    PreIncrement,
    PreDecrement,
    Address,
    Indirection,
    Plus,
    Minus,
    Complement,
    Not,
    Real,
    Imaginary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    And,
    Or,
    Comma,
}
