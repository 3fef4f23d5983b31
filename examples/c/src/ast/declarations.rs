use std::iter;

use super::{Expression, Keywords, Operand, Span, Statement, Strings};

#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub kind: DeclarationKind<'a>,
    pub span: Span,
}

type Value<'a> = &'a Expression<'a>;

#[derive(Clone, Copy, Debug)]
pub enum DeclarationKind<'a> {
    Ordinary { specifiers: Specifiers<'a>, declarators: &'a [InitDeclarator<'a>] },
    Members { specifiers: Specifiers<'a>, declarators: &'a [MemberDeclarator<'a>] },
    Function { definition: &'a FunctionDefinition<'a> },
    StaticAssertion { condition: Value<'a>, message: Option<Strings<'a>> },
    // GNU
    Labels { labels: &'a [&'a str] },
    Asm { text: Strings<'a> },
    Empty,
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct FunctionDefinition<'a> {
    pub specifiers: Specifiers<'a>,
    pub declarator: &'a Declarator<'a>,
    /// The declarations before the body of an old-style definition.
    pub parameters: &'a [&'a Declaration<'a>],
    pub body: &'a Statement<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct Specifiers<'a> {
    /// Those that are one word. Their order means nothing.
    pub keywords: Keywords,
    pub others: &'a [Specifier<'a>],
}

#[derive(Clone, Copy, Debug)]
pub enum Specifier<'a> {
    TypedefName { name: &'a str },
    Record { record: &'a Record<'a> },
    Enum { enumeration: &'a Enum<'a> },
    Atomic { of: &'a Type<'a> },
    Alignas { operand: Operand<'a> },
    // GNU
    Typeof { operand: Operand<'a> },
    Inferred,
    Attributes { attributes: &'a [Attribute<'a>] },
}

#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub kind: RecordKind,
    pub attributes: &'a [Attribute<'a>],
    pub tag: Option<&'a str>,
    pub members: Option<&'a [&'a Declaration<'a>]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordKind {
    Struct,
    Union,
}

#[derive(Clone, Copy, Debug)]
pub struct MemberDeclarator<'a> {
    pub declarator: Option<&'a Declarator<'a>>,
    pub width: Option<Value<'a>>,
    pub attributes: &'a [Attribute<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Enum<'a> {
    pub attributes: &'a [Attribute<'a>],
    pub tag: Option<&'a str>,
    pub enumerators: Option<&'a [Enumerator<'a>]>,
}

#[derive(Clone, Copy, Debug)]
pub struct Enumerator<'a> {
    pub name: &'a str,
    pub attributes: &'a [Attribute<'a>],
    pub value: Option<Value<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct InitDeclarator<'a> {
    pub declarator: &'a Declarator<'a>,
    pub asm_name: Option<Strings<'a>>,
    pub attributes: &'a [Attribute<'a>],
    pub initializer: Option<Initializer<'a>>,
}

/// `*a[3]` is a `Pointer` around an `Array` around a `Name`. From the inside out, that is how its type reads: `a` is
/// an array of pointers.
#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    pub kind: DeclaratorKind<'a>,
    pub inner: Option<&'a Declarator<'a>>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum DeclaratorKind<'a> {
    Name { name: &'a str },
    Pointer { qualifiers: &'a Specifiers<'a> },
    Array { qualifiers: &'a Specifiers<'a>, size: Option<Value<'a>> },
    VariableArray { qualifiers: &'a Specifiers<'a> },
    Function { parameters: &'a [Parameter<'a>], is_variadic: bool },
    OldStyleFunction { names: &'a [&'a str] },
    // GNU
    Attributed { attributes: &'a [Attribute<'a>] },
}

impl<'a> Declarator<'a> {
    /// This declarator, and then those inside it.
    pub fn inwards(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |declarator| declarator.inner)
    }

    /// The name that it declares, unless it is abstract.
    pub fn name(&self) -> Option<&'a str> {
        self.inwards().find_map(|declarator| match declarator.kind {
            DeclaratorKind::Name { name } => Some(name),
            _ => None,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    pub specifiers: Specifiers<'a>,
    pub declarator: Option<&'a Declarator<'a>>,
    pub attributes: &'a [Attribute<'a>],
}

/// The standard's type-name, as in a cast.
#[derive(Clone, Copy, Debug)]
pub struct Type<'a> {
    pub specifiers: Specifiers<'a>,
    pub declarator: Option<&'a Declarator<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Initializer<'a> {
    Expression(Value<'a>),
    List(&'a [InitializerItem<'a>]),
}

#[derive(Clone, Copy, Debug)]
pub struct InitializerItem<'a> {
    pub designators: &'a [Designator<'a>],
    pub value: Initializer<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum Designator<'a> {
    Index { index: Value<'a>, last: Option<Value<'a>> },
    Member { name: &'a str },
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub arguments: &'a [Value<'a>],
}
