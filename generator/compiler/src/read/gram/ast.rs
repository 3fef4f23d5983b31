//! The declarations of a grammar, as written.

use syntagme_theory::grammar::Associativity;

use super::Engine;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::lexer::spec::{Lookahead, Pattern, Subpattern};
use crate::read::Code;
pub use crate::read::Name;
use crate::read::rust::Import;

/// A file and all that it imports.
#[derive(Debug, Default)]
pub struct Declarations {
    /// Whole `use` items, of one name each.
    pub uses: Vec<Import>,
    pub tokens: Vec<TokenDeclaration>,
    pub subpatterns: Vec<Subpattern>,
    pub soft_keywords: Vec<SoftKeywords>,
    pub indentation: Option<Indentation>,
    /// The type of tokens that come from outside: `extern Token<'src> { … }`.
    pub outside_type: Option<Code>,
    /// Loosest first.
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
    pub context: Option<Context>,
    pub engine: Option<(Engine, Place)>,
    /// `engine lr tables;`
    pub wants_tables: bool,
    pub limits: Limits,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub lexer_states: Option<usize>,
    pub parser_states: Option<usize>,
    pub depth: Option<usize>,
}

/// `context env: Env;`
#[derive(Clone, Debug)]
pub struct Context {
    pub name: Code,
    pub value_type: Code,
}

/// How a rule, a precedence level or a declaration refers to a token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Name(String),
    Literal(String),
    Regex(String),
}

impl std::fmt::Display for Spelling {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Regex(regex) => write!(f, "r\"{regex}\""),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub spelling: Spelling,
    pub place: Place,
}

#[derive(Debug)]
pub struct TokenDeclaration {
    pub name: Reference,
    pub is_skipped: bool,
    pub is_imported: bool,
    pub value_type: Option<Code>,
    pub pattern: Option<Pattern>,
    /// The Rust pattern that an outside token matches.
    pub outside_pattern: Option<Code>,
    pub until: Option<(String, Place)>,
    pub conversion: Option<Conversion>,
    pub options: TokenOptions,
}

/// What a token's attributes say.
#[derive(Debug, Default)]
pub struct TokenOptions {
    pub priority: i64,
    pub ignores_case: bool,
    pub lookahead: Option<Lookahead>,
    pub modes: Vec<Name>,
    pub push: Option<Name>,
    pub pop: Option<Place>,
    pub display: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Conversion {
    /// `|text| body`; for an outside token, its pattern and the expression after `=>`.
    Closure { parameter: Code, body: Code },
    /// The path of a function.
    Function(Code),
}

/// `soft Name = "match" "case";`
#[derive(Debug)]
pub struct SoftKeywords {
    pub token: Reference,
    pub keywords: Vec<Reference>,
}

#[derive(Debug)]
pub struct Indentation {
    pub place: Place,
    pub newline: Reference,
    pub indent: Reference,
    pub dedent: Reference,
    pub brackets: Vec<(Reference, Reference)>,
}

#[derive(Debug)]
pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<Reference>,
    pub place: Place,
    pub is_imported: bool,
}

#[derive(Debug)]
pub struct Rule {
    pub name: Name,
    pub docs: Vec<String>,
    pub is_public: bool,
    pub is_imported: bool,
    pub tree: Option<Place>,
    pub display: Option<String>,
    pub parameters: Vec<Name>,
    pub value_type: Option<Code>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    /// Its symbols, without attributes and action.
    pub place: Place,
    pub elements: Vec<Element>,
    pub action: Option<Code>,
    pub precedence: Option<Reference>,
    pub greedy: Option<Place>,
    /// The name that `#[span(…)]` gives to its span.
    pub span: Option<Code>,
    pub node: Option<Name>,
}

/// `binding@span:symbol`, of which only the symbol is needed.
#[derive(Debug)]
pub struct Element {
    pub binding: Option<Code>,
    pub span: Option<Code>,
    pub symbol: Symbol,
}

#[derive(Debug)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub place: Place,
}

#[derive(Debug)]
pub enum SymbolKind {
    Reference(Spelling),
    Application(Name, Vec<Symbol>),
    Optional(Box<Symbol>),
    Repetition {
        item: Box<Symbol>,
        at_least_one: bool,
    },
    /// `()` is one empty sequence.
    Group(Vec<Vec<Element>>),
}

pub fn declared_twice(name: &str, place: Place, first: Place) -> Diagnostic {
    Diagnostic::error(format!("`{name}` is declared twice"))
        .at(place)
        .label(first, "it is also declared here")
}
