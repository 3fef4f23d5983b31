//! A LALRPOP file, as it is written. Rust is kept as slices of its text.

use crate::foreign::{MOST_SIGNS, TOO_MANY_SIGNS};
use crate::gram::draft::Repetition;

pub struct File<'a> {
    pub header: Header<'a>,
    pub items: Vec<Item<'a>>,
}

/// `grammar<'a, T>(name: Type) where …;`
pub struct Header<'a> {
    pub keyword: &'a str,
    pub generics: Vec<&'a str>,
    pub parameters: Vec<(&'a str, &'a str)>,
    pub bounds: Option<&'a str>,
}

pub enum Item<'a> {
    Use(&'a str),
    /// Its blocks, of which an earlier wins a tie.
    Match(Vec<Vec<MatchItem<'a>>>),
    Extern(Vec<Item<'a>>),
    /// `type Error = …;`
    Type(&'a str, &'a str),
    Enum(&'a str, Vec<Conversion<'a>>),
    Rule(Rule<'a>),
}

pub enum MatchItem<'a> {
    /// `_`
    Others,
    Token(&'a str, Mapping<'a>),
}

pub enum Mapping<'a> {
    Itself,
    Skip,
    To(&'a str),
}

pub struct Conversion<'a> {
    pub attributes: Vec<Attribute<'a>>,
    pub terminal: &'a str,
    pub pattern: &'a str,
}

pub struct Attribute<'a> {
    pub name: &'a str,
    /// With its quotes.
    pub value: Option<&'a str>,
    pub arguments: Vec<Attribute<'a>>,
}

pub struct Rule<'a> {
    pub attributes: Vec<Attribute<'a>>,
    pub visibility: Option<&'a str>,
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub value_type: Option<&'a str>,
    pub alternatives: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    pub text: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub elements: Vec<Element<'a>>,
    pub condition: Option<Condition<'a>>,
    /// Its code, and whether that gives a `Result`.
    pub action: Option<(&'a str, bool)>,
}

pub struct Condition<'a> {
    pub parameter: &'a str,
    pub operator: &'a str,
    pub operand: &'a str,
}

pub struct Element<'a> {
    pub selection: Selection<'a>,
    pub symbol: Symbol<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Selection<'a> {
    None,
    /// `<symbol>`
    Chosen,
    /// A name, or a tuple of them.
    Named(&'a str),
}

pub enum Symbol<'a> {
    Name(&'a str),
    /// A string or a regular expression, with its quotes.
    Quoted(&'a str),
    Macro(&'a str, Vec<Element<'a>>),
    Group(Vec<Element<'a>>),
    Repeat(Box<Symbol<'a>>, Repetition),
    /// `@L`
    Start,
    /// `@R`
    End,
    /// `!`
    Error(&'a str),
}

impl<'a> Symbol<'a> {
    pub fn repeated(self, signs: &[&str]) -> Result<Self, &'static str> {
        let repeated = |item, sign: &&str| Self::Repeat(Box::new(item), Repetition::of_sign(sign));
        if signs.len() > MOST_SIGNS { Err(TOO_MANY_SIGNS) } else { Ok(signs.iter().fold(self, repeated)) }
    }

    pub fn is_location(&self) -> bool {
        matches!(self, Self::Start | Self::End)
    }

    /// Itself and all that is inside it, from left to right.
    pub fn all(&self) -> Vec<&Self> {
        let inside = match self {
            Self::Macro(_, elements) | Self::Group(elements) => symbols(elements),
            Self::Repeat(item, _) => item.all(),
            _ => Vec::new(),
        };
        [vec![self], inside].concat()
    }

    pub fn name(&self) -> Option<&'a str> {
        if let Self::Name(name) | Self::Macro(name, _) = self { Some(name) } else { None }
    }
}

/// Those of a sequence, at any depth.
pub fn symbols<'s, 'a>(elements: &'s [Element<'a>]) -> Vec<&'s Symbol<'a>> {
    elements.iter().flat_map(|element| element.symbol.all()).collect()
}

/// Whether each element goes into the value of its sequence: the named ones, else the chosen ones, else all.
pub fn selected(elements: &[Element]) -> Vec<bool> {
    let rank = |element: &Element| match element.selection {
        Selection::None => 0,
        Selection::Chosen => 1,
        Selection::Named(_) => 2,
    };
    let best = elements.iter().map(rank).max();
    elements.iter().map(|element| Some(rank(element)) == best).collect()
}

/// The text of `#[name(key = "text")]`.
pub fn setting<'a>(attributes: &[Attribute<'a>], name: &str) -> Option<&'a str> {
    Some(attributes.iter().find(|it| it.name == name)?.arguments.first()?.value?.trim_matches('"'))
}
