//! The declarations of a grammar, as written.

use syntagme_theory::grammar::Associativity;

use super::Engine;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::lexer::spec::{Lookahead, Pattern, Subpattern};
use crate::read::Code;
pub use crate::read::Name;
use crate::read::rust::{Generics, Import};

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
    pub generics: Option<(Generics, Code)>,
    /// `error Mistake;`
    pub error_type: Option<Code>,
    pub lists: Option<Lists>,
    /// `runtime their_crate::syntagme;`
    pub runtime: Option<Code>,
    /// `input bytes;`
    pub bytes: Option<Place>,
    /// `tokens contextual;`
    pub contextual: Option<Place>,
    /// `may_end_in comment;`
    pub final_modes: Vec<Name>,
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
    pub stack: Option<usize>,
    pub look_ahead: Option<usize>,
}

/// `lists<T> -> Vec<'arena, T> => Vec::new_in(arena);`
#[derive(Clone, Debug)]
pub struct Lists {
    pub item: Code,
    /// The `Copy` of `lists<T: Copy>`.
    pub bound: Option<Code>,
    pub list_type: Code,
    pub maker: ListMaker,
}

#[derive(Clone, Debug)]
pub enum ListMaker {
    /// An expression for an empty list, which each item is pushed to.
    Empty(Code),
    /// `|items| arena.alloc_slice_fill_iter(items)`
    Whole { items: Code, body: Code },
}

impl ListMaker {
    pub fn expression(&self) -> &Code {
        let (Self::Empty(code) | Self::Whole { body: code, .. }) = self;
        code
    }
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
    pub is_ordered: bool,
    pub lookahead: Option<Lookahead>,
    pub modes: Vec<Name>,
    pub mode_change: Option<ModeChange>,
    pub display: Option<String>,
    pub contextual: Option<Place>,
    /// `#[when(|text| …)]`
    pub condition: Option<Conversion>,
    pub implied: Option<Implied>,
}

#[derive(Debug)]
pub enum ModeChange {
    Push(Name),
    Switch(Name),
    Pop,
}

/// `#[implied(line_break, before("}"), end)]`: the token may stand where any of these holds, or anywhere if none is given.
#[derive(Debug)]
pub struct Implied {
    pub place: Place,
    pub at_line_break: bool,
    pub before: Vec<Reference>,
    pub at_end: bool,
    /// Unless this is empty, the token before must be one of them.
    pub after: Vec<Reference>,
    /// It stands there whether or not the parser could go on without it.
    pub is_unconditional: bool,
}

#[derive(Clone, Debug)]
pub enum Conversion {
    /// `|text| body` or `|text, span| body`; for an outside token, its pattern and the expression after `=>`.
    Closure { parameter: Code, span: Option<Code>, body: Code },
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
    pub has_strict_tabs: bool,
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
    /// The `(crate)` of `pub(crate)`.
    pub restriction: Option<Code>,
    pub is_imported: bool,
    pub tree: Option<Place>,
    pub prefix: Option<Place>,
    pub stream: Option<Place>,
    pub recover: Option<Recover>,
    pub inline: Option<Place>,
    pub flags: Vec<Name>,
    pub display: Option<String>,
    pub parameters: Vec<Name>,
    pub value_type: Option<Code>,
    pub alternatives: Vec<Alternative>,
}

/// `#[recover]` or `#[recover(reset = …)]`
#[derive(Clone, Debug)]
pub struct Recover {
    pub place: Place,
    /// Puts the context back as it was before the parse.
    pub reset: Option<Code>,
}

/// A flag, and whether it is on: `In` and `!In` in a condition, `+In` and `~In` on a symbol.
#[derive(Debug)]
pub struct Flag {
    pub name: Name,
    pub is_on: bool,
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
    /// `#[when(A, !B | C)]`: each list needs one flag that holds.
    pub conditions: Vec<Vec<Flag>>,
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
    /// `rule[+In, ~Await, ?Yield]`
    Flagged {
        rule: Box<Symbol>,
        switched: Vec<Flag>,
        passed: Vec<Name>,
    },
    /// `!(a | b)`
    Not(Vec<Reference>),
    /// `&(…)`
    Ahead(Box<Symbol>),
}

pub fn declared_twice(name: &str, place: Place, first: Place) -> Diagnostic {
    Diagnostic::error(format!("`{name}` is declared twice"))
        .at(place)
        .label(first, "it is also declared here")
}
