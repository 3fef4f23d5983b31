//! Formulas, and how they are written.

use std::fmt;

use crate::tree::Name;

/// The variable of a quantifier.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Quantified {
    /// It ranges over positions. Written formulas start its name in lower case.
    Position(String),
    /// It ranges over sets of positions. Written formulas start its name with a capital.
    Set(String),
}

impl Quantified {
    /// The variable's name.
    pub fn name(&self) -> &str {
        let (Self::Position(name) | Self::Set(name)) = self;
        name
    }
}

/// A formula about the positions of a word, or the nodes of a term.
///
/// Keep it within [`MAX_NESTING`](crate::tree::MAX_NESTING) levels. The alternate format, `{:#}`,
/// gives each part of the outermost conjunction a line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// `a(x)`: the symbol, then the position that carries it.
    Symbol(String, String),
    /// `succ(x, y)`, on words: `y` comes just after `x`.
    Successor(String, String),
    /// `child0(x, y)`, on terms: `y` is that child of `x`.
    Child(usize, String, String),
    /// `x < y`: `x` comes before `y` in a word, or is a proper ancestor of `y` in a term.
    Less(String, String),
    /// `x = y`.
    Equal(String, String),
    /// `x in X`.
    In(String, String),
    /// `X sub Y`.
    Subset(String, String),
    /// `!F`.
    Not(Box<Formula>),
    /// `F & G`, or `true` if there is no part.
    And(Vec<Formula>),
    /// `F | G`, or `false` if there is no part.
    Or(Vec<Formula>),
    /// `F -> G`.
    Implies(Box<Formula>, Box<Formula>),
    /// `F <-> G`.
    Iff(Box<Formula>, Box<Formula>),
    /// `exists x. F`.
    Exists(Quantified, Box<Formula>),
    /// `forall x. F`.
    Forall(Quantified, Box<Formula>),
}

const QUANTIFIER: u8 = 0;
const IFF: u8 = 1;
const IMPLIES: u8 = 2;
const OR: u8 = 3;
const AND: u8 = 4;
const RELATION: u8 = 5;
const TIGHTEST: u8 = 6;

impl Formula {
    /// Whether written formulas reserve this word, so that a symbol of that name needs quotes.
    #[doc(hidden)]
    pub fn is_keyword(word: &str) -> bool {
        let is_number = |rest: &str| !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit());
        matches!(word, "exists" | "forall" | "in" | "sub" | "succ" | "true" | "false" | "⊤" | "⊥")
            || word.strip_prefix("child").is_some_and(is_number)
    }

    fn tightness(&self) -> u8 {
        match self {
            Self::Exists(..) | Self::Forall(..) => QUANTIFIER,
            Self::Iff(..) => IFF,
            Self::Implies(..) => IMPLIES,
            Self::Or(parts) if !parts.is_empty() => OR,
            Self::And(parts) if !parts.is_empty() => AND,
            Self::Less(..) | Self::Equal(..) | Self::In(..) | Self::Subset(..) => RELATION,
            _ => TIGHTEST,
        }
    }

    /// Writes the formula, in brackets if it binds less tightly than `context`.
    fn write(&self, context: u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.tightness() < context {
            f.write_str("(")?;
            self.write(QUANTIFIER, f)?;
            return f.write_str(")");
        }
        let join = |parts: &mut dyn Iterator<Item = (&Self, u8)>, between, f: &mut fmt::Formatter<'_>| {
            parts.enumerate().try_for_each(|(at, (part, context))| {
                f.write_str(if at > 0 { between } else { "" })?;
                part.write(context, f)
            })
        };
        match self {
            Self::Symbol(name, x) if Self::is_keyword(name) => write!(f, "{}({x})", Name(name).quoted()),
            Self::Symbol(name, x) => write!(f, "{}({x})", Name(name)),
            Self::Successor(x, y) => write!(f, "succ({x}, {y})"),
            Self::Child(place, x, y) => write!(f, "child{place}({x}, {y})"),
            Self::Less(x, y) => write!(f, "{x} < {y}"),
            Self::Equal(x, y) => write!(f, "{x} = {y}"),
            Self::In(x, set) => write!(f, "{x} in {set}"),
            Self::Subset(part, whole) => write!(f, "{part} sub {whole}"),
            Self::Not(inner) => f.write_str("!").and_then(|()| inner.write(TIGHTEST, f)),
            Self::And(parts) if parts.is_empty() => f.write_str("true"),
            Self::Or(parts) if parts.is_empty() => f.write_str("false"),
            Self::And(parts) => join(&mut parts.iter().map(|part| (part, RELATION)), " & ", f),
            Self::Or(parts) => join(&mut parts.iter().map(|part| (part, AND)), " | ", f),
            Self::Implies(left, right) => join(&mut [(&**left, OR), (right, IMPLIES)].into_iter(), " -> ", f),
            Self::Iff(left, right) => {
                join(&mut [(&**left, IMPLIES), (right, IMPLIES)].into_iter(), " <-> ", f)
            }
            Self::Exists(variable, body) => {
                write!(f, "exists {}. ", variable.name()).and_then(|()| body.write(QUANTIFIER, f))
            }
            Self::Forall(variable, body) => {
                write!(f, "forall {}. ", variable.name()).and_then(|()| body.write(QUANTIFIER, f))
            }
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut prefix = Vec::new();
        let mut body = self;
        while let Self::Exists(Quantified::Set(name), inner) = body {
            prefix.push(format!("exists {name}."));
            body = inner;
        }
        match body {
            Self::And(parts) if f.alternate() && !prefix.is_empty() && parts.len() > 1 => {
                f.write_str(&prefix.join(" "))?;
                parts.iter().enumerate().try_for_each(|(at, part)| {
                    f.write_str(if at > 0 { "\n  & " } else { "\n    " })?;
                    part.write(RELATION, f)
                })
            }
            _ => self.write(QUANTIFIER, f),
        }
    }
}
