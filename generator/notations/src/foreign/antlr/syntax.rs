//! An ANTLR file, as it is written.

pub struct File<'a> {
    pub name: &'a str,
    pub items: Vec<Item<'a>>,
}

pub enum Item<'a> {
    Options(Vec<(&'a str, &'a str)>),
    Import(Vec<&'a str>),
    Tokens(Vec<&'a str>),
    Code(&'a str),
    Mode(&'a str),
    Rule(Rule<'a>),
}

pub struct Rule<'a> {
    pub is_fragment: bool,
    pub name: &'a str,
    pub options: Vec<(&'a str, &'a str)>,
    pub alternatives: Vec<Alternative<'a>>,
    /// Its `;`.
    pub end: &'a str,
    /// What stands around its alternatives in the target language.
    pub code: Vec<&'a str>,
}

pub struct Alternative<'a> {
    pub text: &'a str,
    /// `<assoc=right>`
    pub is_right: bool,
    pub elements: Vec<Element<'a>>,
    /// Each with its argument.
    pub commands: Vec<(&'a str, Option<&'a str>)>,
    pub label: Option<&'a str>,
}

pub struct Element<'a> {
    pub label: Option<&'a str>,
    pub atom: Atom<'a>,
    /// `?`, `*` or `+`, and a `?` if it is not greedy.
    pub suffix: Option<&'a str>,
}

pub enum Atom<'a> {
    Name(&'a str),
    /// `rule[arguments]`
    Call(&'a str),
    Literal(&'a str),
    Range(&'a str, &'a str),
    Set(&'a str),
    Any,
    /// With its sign.
    Not(&'a str, Box<Atom<'a>>),
    Group(Vec<Alternative<'a>>),
    /// An action, or a predicate.
    Code(&'a str),
}

impl<'a> Rule<'a> {
    pub fn is_for_lexer(&self) -> bool {
        is_token(self.name)
    }

    /// All its atoms, at any depth.
    pub fn atoms(&self) -> Vec<&Atom<'a>> {
        let mut atoms = Vec::new();
        self.alternatives.iter().flat_map(|it| &it.elements).for_each(|it| it.atom.add_to(&mut atoms));
        atoms
    }
}

pub fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

impl<'a> Atom<'a> {
    fn add_to<'s>(&'s self, atoms: &mut Vec<&'s Self>) {
        atoms.push(self);
        match self {
            Self::Not(_, inner) => inner.add_to(atoms),
            Self::Group(choice) => {
                choice.iter().flat_map(|it| &it.elements).for_each(|it| it.atom.add_to(atoms))
            }
            _ => {}
        }
    }

    /// The rule or the token that it names.
    pub fn name(&self) -> Option<&'a str> {
        match self {
            Self::Name(name) => Some(name),
            Self::Call(call) => call.split('[').next().map(str::trim_end),
            _ => None,
        }
    }
}
