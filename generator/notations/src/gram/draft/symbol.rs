//! What stands in an alternative.

use std::collections::HashSet;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Name(String),
    Literal(String),
    Regex(String),
    /// `name[+On, ~Off]<arguments>`
    Application {
        name: String,
        flags: Vec<(String, bool)>,
        arguments: Vec<Symbol>,
    },
    Repeat(Box<Symbol>, Repetition),
    /// A choice of sequences. With none it matches nothing, and is to be [pruned](super::Draft::prune).
    Group(Vec<Vec<Element>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repetition {
    Optional,
    Any,
    AtLeastOne,
}

/// `binding@span:symbol`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    pub binding: Option<String>,
    pub span: Option<String>,
    pub symbol: Symbol,
}

impl From<Symbol> for Element {
    fn from(symbol: Symbol) -> Self {
        Self { binding: None, span: None, symbol }
    }
}

impl Repetition {
    /// That of `?`, `*` or else `+`.
    pub fn of_sign(sign: &str) -> Self {
        match sign.chars().next() {
            Some('?') => Self::Optional,
            Some('*') => Self::Any,
            _ => Self::AtLeastOne,
        }
    }

    pub fn bounds(self) -> (u32, Option<u32>) {
        match self {
            Self::Optional => (0, Some(1)),
            Self::Any => (0, None),
            Self::AtLeastOne => (1, None),
        }
    }
}

/// These constructors simplify, which keeps the language but not the shape of a value.
impl Symbol {
    pub const NOTHING: Self = Self::Group(Vec::new());

    pub fn empty() -> Self {
        Self::Group(vec![Vec::new()])
    }

    pub fn sequence(elements: impl IntoIterator<Item = Element>) -> Self {
        let spliced = |element: Element| match element {
            Element { binding: None, symbol: Self::Group(mut choices), .. } if choices.len() == 1 => {
                choices.remove(0)
            }
            other => vec![other],
        };
        Self::of_choices(vec![elements.into_iter().flat_map(spliced).collect()])
    }

    pub fn choice(choices: impl IntoIterator<Item = Self>) -> Self {
        let (mut seen, mut choices) =
            (HashSet::new(), Vec::from_iter(choices.into_iter().flat_map(Self::into_choices)));
        choices.retain(|choice| seen.insert(choice.clone()));
        choices.retain(|choice| !choice.is_empty());
        let filled = Self::of_choices(choices);
        if seen.contains(&Vec::new()) { filled.repeated(Repetition::Optional) } else { filled }
    }

    pub fn repeated(self, repetition: Repetition) -> Self {
        match self {
            Self::Repeat(item, inner) => {
                Self::Repeat(item, if inner == repetition { inner } else { Repetition::Any })
            }
            item if item == Self::NOTHING && repetition == Repetition::AtLeastOne => item,
            item if item == Self::NOTHING || item == Self::empty() => Self::empty(),
            item => Self::Repeat(Box::new(item), repetition),
        }
    }

    fn of_choices(choices: Vec<Vec<Element>>) -> Self {
        match &choices[..] {
            [only] if matches!(only[..], [Element { binding: None, .. }]) => only[0].symbol.clone(),
            _ => Self::Group(choices),
        }
    }

    pub fn into_choices(self) -> Vec<Vec<Element>> {
        if let Self::Group(choices) = self { choices } else { vec![vec![self.into()]] }
    }

    /// Its elements, as they would stand in an alternative.
    pub fn into_elements(self) -> Vec<Element> {
        match self {
            Self::Group(mut choices) if choices.len() == 1 => choices.remove(0),
            other => vec![other.into()],
        }
    }

    /// Calls `visit` on each name and each quoted token.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        match self {
            Self::Application { arguments, .. } => arguments.iter().for_each(|it| it.walk(visit)),
            Self::Repeat(item, _) => item.walk(visit),
            Self::Group(choices) => choices.iter().flatten().for_each(|it| it.symbol.walk(visit)),
            leaf => visit(leaf),
        }
    }
}

/// Removes the choices that need a rule that is gone, and says whether the sequence can still match.
pub(super) fn prune(elements: &mut Vec<Element>, gone: &HashSet<String>) -> bool {
    for element in elements.iter_mut() {
        element.symbol = pruned(std::mem::replace(&mut element.symbol, Symbol::NOTHING), gone);
    }
    elements.retain(|element| element.symbol != Symbol::empty());
    elements.iter().all(|element| element.symbol != Symbol::NOTHING)
}

fn pruned(symbol: Symbol, gone: &HashSet<String>) -> Symbol {
    match symbol {
        Symbol::Name(name) if gone.contains(&name) => Symbol::NOTHING,
        Symbol::Repeat(item, repetition) => pruned(*item, gone).repeated(repetition),
        Symbol::Group(mut choices) => {
            choices.retain_mut(|choice| prune(choice, gone));
            Symbol::choice(choices.into_iter().map(Symbol::sequence))
        }
        other => other,
    }
}
