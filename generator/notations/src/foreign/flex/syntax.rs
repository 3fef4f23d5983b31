//! A flex file, as it is written.

pub struct File<'a> {
    pub declarations: Vec<Declaration<'a>>,
    /// The first `%%`.
    pub divider: &'a str,
    pub items: Vec<Item<'a>>,
}

pub enum Declaration<'a> {
    Code(&'a str),
    Directive(&'a str),
    Definition(&'a str, Expression<'a>),
}

pub enum Item<'a> {
    /// Items, under start conditions such as `<A,B>`.
    Scope(Option<&'a str>, Vec<Item<'a>>),
    Rule(Rule<'a>),
}

pub struct Rule<'a> {
    /// Its pattern, with the trailing context.
    pub text: &'a str,
    /// `None` is `<<EOF>>`.
    pub pattern: Option<Expression<'a>>,
    pub trailing: Option<Expression<'a>>,
    /// The tokens of its C.
    pub action: Vec<&'a str>,
}

pub enum Expression<'a> {
    /// With its escapes.
    Text(&'a str),
    /// A class, then each `{-}` or `{+}` with its own.
    Class(&'a str, Vec<(&'a str, &'a str)>),
    Any,
    LineStart,
    LineEnd,
    Reference(&'a str),
    Sequence(Vec<Expression<'a>>),
    Choice(Vec<Expression<'a>>),
    /// With its sign or its count.
    Repeat(Box<Expression<'a>>, &'a str),
    /// With its opener, such as `(?i-s:`.
    Flagged(&'a str, Box<Expression<'a>>),
}

impl<'a> Expression<'a> {
    pub fn references(&self) -> Vec<&'a str> {
        match self {
            Self::Reference(name) => vec![name],
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().flat_map(Self::references).collect(),
            Self::Repeat(inner, _) | Self::Flagged(_, inner) => inner.references(),
            _ => Vec::new(),
        }
    }
}
