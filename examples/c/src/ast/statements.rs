use super::{Attribute, Declaration, Expression, Span, Strings};

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

type Body<'a> = &'a Statement<'a>;
type Value<'a> = &'a Expression<'a>;

#[derive(Clone, Copy, Debug)]
pub enum StatementKind<'a> {
    Labeled { label: &'a str, body: Body<'a> },
    Case { value: Value<'a>, last: Option<Value<'a>>, body: Body<'a> },
    Default { body: Body<'a> },
    Compound { items: &'a [BlockItem<'a>] },
    Expression { value: Option<Value<'a>> },
    If { condition: Value<'a>, then: Body<'a>, otherwise: Option<Body<'a>> },
    Switch { value: Value<'a>, body: Body<'a> },
    While { condition: Value<'a>, body: Body<'a> },
    DoWhile { body: Body<'a>, condition: Value<'a> },
    For { first: &'a BlockItem<'a>, condition: Option<Value<'a>>, step: Option<Value<'a>>, body: Body<'a> },
    Goto { label: &'a str },
    Continue,
    Break,
    Return { value: Option<Value<'a>> },
    // GNU
    ComputedGoto { address: Value<'a> },
    Attributes { attributes: &'a [Attribute<'a>] },
    Asm { asm: &'a Asm<'a> },
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum BlockItem<'a> {
    Declaration(&'a Declaration<'a>),
    Statement(&'a Statement<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Asm<'a> {
    pub qualifiers: &'a [&'a str],
    pub template: Strings<'a>,
    /// What follows each colon: the outputs, the inputs, the clobbers and the labels.
    pub sections: &'a [&'a [AsmOperand<'a>]],
}

#[derive(Clone, Copy, Debug)]
pub enum AsmOperand<'a> {
    Value { name: Option<&'a str>, constraint: Strings<'a>, value: Value<'a> },
    Clobber { register: Strings<'a> },
    Label { label: &'a str },
}
