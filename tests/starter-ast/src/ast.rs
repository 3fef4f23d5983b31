//! The syntax tree that the grammar's actions build. Edit the two together.

/// The rule `pair`.
#[derive(Clone, Debug, PartialEq)]
pub struct Pair<A, B> {
    pub a: A,
    pub b: B,
}

/// The rule `wrap`.
#[derive(Clone, Debug, PartialEq)]
pub struct Wrap<T> {
    pub choice: WrapChoice<T>,
}

/// The rule `file`.
#[derive(Clone, Debug, PartialEq)]
pub struct File<'src> {
    pub items: Vec<Item<'src>>,
}

/// The rule `item`.
#[derive(Clone, Debug, PartialEq)]
pub enum Item<'src> {
    Let {
        has_mut: bool,
        name: &'src str,
        type_: Option<Type<'src>>,
        expr: Expr<'src>,
    },
    OpenBrace(Vec<Item<'src>>),
    Use {
        names: Vec<&'src str>,
        choice: ItemChoice<'src>,
    },
    Map(Vec<(&'src str, Expr<'src>)>),
}

/// The rule `type`.
#[derive(Clone, Debug, PartialEq)]
pub enum Type<'src> {
    Name(&'src str),
    OpenBracket(Box<Type<'src>>),
    Option(Box<OptionNode<'src>>),
}

/// The rule `option`.
#[derive(Clone, Debug, PartialEq)]
pub enum OptionNode<'src> {
    Question(Box<Type<'src>>),
    OpenParen,
}

/// The rule `expr`.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr<'src> {
    Binary {
        left: Box<Expr<'src>>,
        token: &'src str,
        right: Box<Expr<'src>>,
    },
    Minus(Box<Expr<'src>>),
    Wrap(Box<Wrap<Expr<'src>>>),
    Number(u32),
    Name {
        name: &'src str,
        names: Vec<&'src str>,
    },
    String(StringNode<'src>),
}

/// The rule `string`.
#[derive(Clone, Debug, PartialEq)]
pub struct StringNode<'src> {
    pub text: &'src str,
}

/// The rule `script`.
#[derive(Clone, Debug, PartialEq)]
pub struct Script<'src> {
    pub statements: Vec<Statement<'src>>,
}

/// The rule `statement`.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement<'src> {
    While {
        name: &'src str,
        statement: Box<Statement<'src>>,
    },
    Break {
        name: Option<&'src str>,
        bangs: Vec<&'src str>,
        token: &'src str,
    },
    Try(Box<StatementChoice<'src>>),
    Semicolon {
        name: &'src str,
        choice: StatementChoice2<'src>,
    },
    SemicolonExpr(Expr<'src>),
    SemicolonError(std::ops::Range<usize>),
}

/// The rule `wrap_choice`.
#[derive(Clone, Debug, PartialEq)]
pub enum WrapChoice<T> {
    T(T),
    Underscore,
}

/// The rule `item_choice`.
#[derive(Clone, Debug, PartialEq)]
pub enum ItemChoice<'src> {
    As(&'src str),
    Star,
    OpenParen(Pair<&'src str, u32>),
}

/// The rule `statement_choice`.
#[derive(Clone, Debug, PartialEq)]
pub enum StatementChoice<'src> {
    Statement(Box<Statement<'src>>),
    Question(Type<'src>),
}

/// The rule `statement_choice2`.
#[derive(Clone, Debug, PartialEq)]
pub enum StatementChoice2<'src> {
    Colon,
    ColonColon(Type<'src>),
}
