//! The syntax tree. Its nodes live in an arena, and borrow names and plain strings from the source.
//!
//! It has ESTree's shape, but keeps parentheses. No node needs dropping.

#![expect(missing_docs, reason = "the parts of a node are those of ESTree")]

use std::ops::Range;

pub type Expr<'a> = &'a Expression<'a>;
pub type Stmt<'a> = &'a Statement<'a>;

const _: () = assert!(size_of::<Expression<'_>>() <= 40 && size_of::<Statement<'_>>() <= 40);

/// Bytes of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of another.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

/// What a source is parsed as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Script,
    Module,
}

#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub goal: Goal,
    pub source: &'a str,
    pub body: Body<'a>,
    pub comments: &'a [Comment],
}

/// What a script, a module or a function holds.
#[derive(Clone, Copy, Debug)]
pub struct Body<'a> {
    pub span: Span,
    /// The strings that it starts with, such as `"use strict";`.
    pub directives: &'a [Stmt<'a>],
    pub statements: &'a [Stmt<'a>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comment {
    pub span: Span,
    pub kind: CommentKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommentKind {
    Line,
    Block,
    Hashbang,
    /// From `<!--` or `-->` to the end of the line.
    Html,
}

#[derive(Clone, Copy, Debug)]
pub struct Identifier<'a> {
    pub span: Span,
    /// Unescaped, and without the `#` of a private name. It is empty where recovery found no name.
    pub name: &'a str,
}

/// The value of a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text<'a> {
    Utf8(&'a str),
    /// Only for a string with a lone surrogate, which a `str` cannot hold.
    Utf16(&'a [u16]),
}

#[derive(Clone, Copy, Debug)]
pub struct Expression<'a> {
    pub span: Span,
    pub kind: ExpressionKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExpressionKind<'a> {
    This,
    Super,
    NewTarget,
    ImportMeta,
    Identifier(&'a str),
    Null,
    Boolean(bool),
    Number(f64),
    /// The digits have no prefix, separator or `n`.
    BigInt {
        radix: u32,
        digits: &'a str,
    },
    String(Text<'a>),
    RegularExpression(&'a RegularExpression<'a>),
    Template(&'a Template<'a>),
    TaggedTemplate(Expr<'a>, &'a Template<'a>),
    /// A hole is `None`.
    Array(&'a [Option<Expr<'a>>]),
    Object(&'a [&'a Property<'a>]),
    Function(&'a Function<'a>),
    Arrow(&'a Arrow<'a>),
    Class(&'a Class<'a>),
    Parenthesized(Expr<'a>),
    Member {
        object: Expr<'a>,
        property: Key<'a>,
        optional: bool,
    },
    Call {
        callee: Expr<'a>,
        arguments: &'a [Expr<'a>],
        optional: bool,
    },
    /// All that a `?.` inside it skips.
    Chain(Expr<'a>),
    New {
        callee: Expr<'a>,
        arguments: &'a [Expr<'a>],
    },
    Import(Expr<'a>),
    /// Only in arrays, objects and arguments.
    Spread(Expr<'a>),
    Update {
        operator: UpdateOperator,
        prefix: bool,
        target: Expr<'a>,
    },
    Unary(UnaryOperator, Expr<'a>),
    Await(Expr<'a>),
    Yield {
        value: Option<Expr<'a>>,
        delegate: bool,
    },
    Binary(Expr<'a>, BinaryOperator, Expr<'a>),
    PrivateIn(&'a Identifier<'a>, Expr<'a>),
    Logical(Expr<'a>, LogicalOperator, Expr<'a>),
    Conditional {
        test: Expr<'a>,
        consequent: Expr<'a>,
        alternate: Expr<'a>,
    },
    Assignment(Pattern<'a>, AssignmentOperator, Expr<'a>),
    Sequence(&'a [Expr<'a>]),
    /// Stands for text with a syntax error.
    Error,
}

impl Expression<'_> {
    pub fn without_parentheses(&self) -> &Self {
        let mut expression = self;
        while let ExpressionKind::Parenthesized(inner) = expression.kind {
            expression = inner;
        }
        expression
    }
}

macro_rules! spelled {
    ($name:ident { $($variant:ident = $text:literal),* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($variant),* }

        impl $name {
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $text),* }
            }
        }
    };
}

spelled!(UpdateOperator { Increment = "++", Decrement = "--" });
spelled!(UnaryOperator {
    Delete = "delete", Void = "void", Typeof = "typeof", Plus = "+", Minus = "-", BitNot = "~", Not = "!"
});
spelled!(BinaryOperator {
    Power = "**", Multiply = "*", Divide = "/", Remainder = "%", Add = "+", Subtract = "-",
    ShiftLeft = "<<", ShiftRight = ">>", UnsignedShift = ">>>",
    Less = "<", Greater = ">", LessOrEqual = "<=", GreaterOrEqual = ">=", Instanceof = "instanceof", In = "in",
    Equal = "==", NotEqual = "!=", StrictEqual = "===", StrictNotEqual = "!==",
    BitAnd = "&", BitXor = "^", BitOr = "|"
});
spelled!(LogicalOperator { And = "&&", Or = "||", Coalesce = "??" });
spelled!(DeclarationKind { Var = "var", Let = "let", Const = "const" });
spelled!(MethodKind { Method = "method", Get = "get", Set = "set", Constructor = "constructor" });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssignmentOperator {
    Plain,
    Binary(BinaryOperator),
    Logical(LogicalOperator),
}

#[derive(Clone, Copy, Debug)]
pub struct RegularExpression<'a> {
    pub pattern: &'a str,
    pub flags: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub struct Template<'a> {
    pub span: Span,
    pub head: TemplateElement<'a>,
    /// Each substitution, with the text after it.
    pub rest: &'a [(Expr<'a>, TemplateElement<'a>)],
}

impl<'a> Template<'a> {
    pub fn elements(&self) -> impl Iterator<Item = &TemplateElement<'a>> {
        std::iter::once(&self.head).chain(self.rest.iter().map(|(_, element)| element))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TemplateElement<'a> {
    /// The raw text, without delimiters.
    pub span: Span,
    /// `None` if an escape is invalid, which a tag allows.
    pub cooked: Option<Text<'a>>,
}

/// The name of a property, or of an export.
#[derive(Clone, Copy, Debug)]
pub enum Key<'a> {
    Name(&'a Identifier<'a>),
    Private(&'a Identifier<'a>),
    Literal(Expr<'a>),
    Computed(Expr<'a>),
}

impl Key<'_> {
    /// Whether it is this name, quoted or not.
    pub fn is(self, name: &str) -> bool {
        match self {
            Self::Name(identifier) => identifier.name == name,
            Self::Literal(Expression { kind: ExpressionKind::String(text), .. }) => *text == Text::Utf8(name),
            _ => false,
        }
    }

    /// Without the brackets of a computed key.
    pub fn span(self) -> Span {
        match self {
            Self::Name(name) | Self::Private(name) => name.span,
            Self::Literal(value) | Self::Computed(value) => value.span,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Property<'a> {
    /// With a default value, it is valid only until the object turns out to be a pattern.
    Shorthand(Expr<'a>, Option<Expr<'a>>),
    Value {
        span: Span,
        key: Key<'a>,
        value: Expr<'a>,
    },
    Method(&'a Method<'a>),
    Spread(Expr<'a>),
}

/// What is bound or assigned to.
#[derive(Clone, Copy, Debug)]
pub enum Pattern<'a> {
    Binding(&'a Identifier<'a>),
    /// A name or a member, in an assignment.
    Target(Expr<'a>),
    Object(&'a ObjectPattern<'a>),
    Array(&'a ArrayPattern<'a>),
    Default(&'a DefaultPattern<'a>),
    Rest(&'a RestPattern<'a>),
}

impl Pattern<'_> {
    pub fn span(self) -> Span {
        match self {
            Self::Binding(Identifier { span, .. })
            | Self::Target(Expression { span, .. })
            | Self::Object(ObjectPattern { span, .. })
            | Self::Array(ArrayPattern { span, .. })
            | Self::Default(DefaultPattern { span, .. })
            | Self::Rest(RestPattern { span, .. }) => *span,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ObjectPattern<'a> {
    pub span: Span,
    pub properties: &'a [PatternProperty<'a>],
    pub rest: Option<Pattern<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct PatternProperty<'a> {
    pub span: Span,
    pub key: Key<'a>,
    pub value: Pattern<'a>,
    pub shorthand: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct ArrayPattern<'a> {
    pub span: Span,
    pub elements: &'a [Option<Pattern<'a>>],
}

#[derive(Clone, Copy, Debug)]
pub struct DefaultPattern<'a> {
    pub span: Span,
    pub target: Pattern<'a>,
    pub value: Expr<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct RestPattern<'a> {
    pub span: Span,
    pub target: Pattern<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Function<'a> {
    pub span: Span,
    pub kind: FunctionKind,
    pub name: Option<&'a Identifier<'a>>,
    pub parameters: &'a [Pattern<'a>],
    pub body: &'a Body<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Plain,
    Generator,
    Async,
    AsyncGenerator,
}

#[derive(Clone, Copy, Debug)]
pub struct Arrow<'a> {
    pub is_async: bool,
    pub parameters: &'a [Pattern<'a>],
    pub body: ArrowBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ArrowBody<'a> {
    Expression(Expr<'a>),
    Block(&'a Body<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Method<'a> {
    pub span: Span,
    pub kind: MethodKind,
    pub is_static: bool,
    pub key: Key<'a>,
    pub function: Function<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    pub span: Span,
    pub name: Option<&'a Identifier<'a>>,
    pub parent: Option<Expr<'a>>,
    pub body_span: Span,
    pub body: &'a [ClassElement<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum ClassElement<'a> {
    Method(&'a Method<'a>),
    Field(&'a Field<'a>),
    StaticBlock(&'a Block<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    pub span: Span,
    pub is_static: bool,
    pub key: Key<'a>,
    pub value: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub span: Span,
    pub kind: StatementKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind<'a> {
    Block(&'a [Stmt<'a>]),
    Variables(DeclarationKind, &'a [Declarator<'a>]),
    Function(&'a Function<'a>),
    Class(&'a Class<'a>),
    Empty,
    Expression(Expr<'a>),
    If {
        test: Expr<'a>,
        consequent: Stmt<'a>,
        alternate: Option<Stmt<'a>>,
    },
    DoWhile {
        body: Stmt<'a>,
        test: Expr<'a>,
    },
    While {
        test: Expr<'a>,
        body: Stmt<'a>,
    },
    For(&'a For<'a>),
    ForEach(&'a ForEach<'a>),
    Continue(Option<&'a Identifier<'a>>),
    Break(Option<&'a Identifier<'a>>),
    Return(Option<Expr<'a>>),
    With {
        object: Expr<'a>,
        body: Stmt<'a>,
    },
    Switch {
        discriminant: Expr<'a>,
        cases: &'a [SwitchCase<'a>],
    },
    /// `item` is the body without any further labels.
    Labelled {
        label: &'a Identifier<'a>,
        body: Stmt<'a>,
        item: Stmt<'a>,
    },
    Throw(Expr<'a>),
    Try(&'a Try<'a>),
    Debugger,
    Import {
        specifiers: &'a [ImportSpecifier<'a>],
        source: Expr<'a>,
    },
    ExportAll {
        name: Option<Key<'a>>,
        source: Expr<'a>,
    },
    ExportNamed {
        specifiers: &'a [ExportSpecifier<'a>],
        source: Option<Expr<'a>>,
    },
    ExportDeclaration(Stmt<'a>),
    ExportDefaultDeclaration(Stmt<'a>),
    ExportDefault(Expr<'a>),
    /// Stands for text with a syntax error.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    pub span: Span,
    pub body: &'a [Stmt<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct VariableDeclaration<'a> {
    pub span: Span,
    pub kind: DeclarationKind,
    pub declarators: &'a [Declarator<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    pub span: Span,
    pub target: Pattern<'a>,
    pub value: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct For<'a> {
    pub init: Option<ForHead<'a, Expr<'a>>>,
    pub test: Option<Expr<'a>>,
    pub update: Option<Expr<'a>>,
    pub body: Stmt<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct ForEach<'a> {
    pub enumeration: Enumeration,
    pub left: ForHead<'a, Pattern<'a>>,
    pub right: Expr<'a>,
    pub body: Stmt<'a>,
}

/// What comes first in the parentheses of a `for`.
#[derive(Clone, Copy, Debug)]
pub enum ForHead<'a, T> {
    Declaration(&'a VariableDeclaration<'a>),
    Plain(T),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enumeration {
    In,
    Of,
    AwaitOf,
}

#[derive(Clone, Copy, Debug)]
pub struct SwitchCase<'a> {
    pub span: Span,
    /// `None` for `default`.
    pub test: Option<Expr<'a>>,
    pub body: &'a [Stmt<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Try<'a> {
    pub block: Block<'a>,
    pub handler: Option<CatchClause<'a>>,
    pub finalizer: Option<Block<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct CatchClause<'a> {
    pub span: Span,
    pub parameter: Option<Pattern<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct ImportSpecifier<'a> {
    pub span: Span,
    pub kind: ImportKind<'a>,
    pub local: &'a Identifier<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ImportKind<'a> {
    Default,
    Namespace,
    Named(Key<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct ExportSpecifier<'a> {
    pub span: Span,
    pub local: Key<'a>,
    pub exported: Key<'a>,
}
