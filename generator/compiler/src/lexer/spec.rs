//! Token definitions, as a grammar file or a derive gives them.

pub use syntagme_tables::lexer::ModeChange;

use crate::diagnostic::source::Place;

/// With `main`. Each mode is checked against each token.
pub const MOST_MODES: usize = 1000;

/// All that a lexer is built from.
#[derive(Clone, Debug, Default)]
pub struct LexerSpec {
    /// A token's index is its kind in generated code and its terminal in the grammar. Skips are here too.
    pub tokens: Vec<TokenSpec>,
    /// `subpattern digit = r"[0-9]";`, used in a regular expression as `(?&digit)`.
    pub subpatterns: Vec<Subpattern>,
    /// The names of the modes after the first, which is number 0 and is called `main`.
    pub modes: Vec<String>,
    /// Besides `main`, those inside which a text may end.
    pub final_modes: Vec<usize>,
    pub indentation: Option<Indentation>,
    /// The most automaton states allowed, if the user has set it: `limit states 50000;`.
    pub state_limit: Option<usize>,
    /// The input is any bytes, not text: patterns may match invalid UTF-8, and no byte-order mark is skipped.
    pub is_bytes: bool,
    /// Unless a pattern says `(?u)`, its classes are of bytes rather than of characters.
    pub matches_bytes: bool,
}

#[derive(Clone, Debug)]
pub struct TokenSpec {
    /// As messages show it: `Number`, or `"+"` with its quotes.
    pub name: String,
    pub place: Place,
    /// `None` for a token that no text matches, such as an indent.
    pub pattern: Option<Pattern>,
    pub is_skipped: bool,
    /// The higher wins between matches of equal length; then a literal beats a pattern, and a token with a
    /// condition one without.
    pub priority: i64,
    pub ignores_case: bool,
    /// Whether the order of alternatives bears on where a lazy repetition ends.
    pub is_ordered: bool,
    pub lookahead: Option<Lookahead>,
    /// `until "]$1]"`: the token runs on to this text, with the opener's groups filled in.
    pub until: Option<(String, Place)>,
    /// The modes in which it can match.
    pub modes: Vec<usize>,
    pub mode_change: Option<ModeChange>,
    /// It takes part only where the parser can read it.
    pub is_contextual: bool,
    /// The user's code says whether a text is this token.
    pub is_conditional: bool,
}

impl TokenSpec {
    /// An ordinary token of the main mode.
    pub fn new(name: impl Into<String>, place: Place, pattern: Option<Pattern>) -> Self {
        Self {
            name: name.into(),
            place,
            pattern,
            is_skipped: false,
            priority: 0,
            ignores_case: false,
            is_ordered: false,
            lookahead: None,
            until: None,
            modes: vec![0],
            mode_change: None,
            is_contextual: false,
            is_conditional: false,
        }
    }

    pub fn may_drop_out(&self) -> bool {
        self.is_contextual || self.is_conditional
    }

    /// As messages call it.
    pub fn quoted_name(&self) -> String {
        if self.name.starts_with('"') { self.name.clone() } else { format!("`{}`", self.name) }
    }
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Literal(String, Place),
    /// Literals that spell one token, the usual one first: `"[" | "<:"`.
    Spellings(Vec<String>),
    /// A literal that need not be UTF-8.
    Bytes(Vec<u8>, Place),
    Regex(String, Place),
    Intersection(Box<Pattern>, Box<Pattern>),
    Difference(Box<Pattern>, Box<Pattern>),
    Complement(Box<Pattern>),
}

#[derive(Clone, Debug)]
pub struct Subpattern {
    pub name: String,
    pub regex: String,
    pub place: Place,
}

/// Trailing context: text that is looked at but not consumed.
#[derive(Clone, Debug)]
pub enum Lookahead {
    FollowedBy(Pattern),
    NotFollowedBy(Pattern),
}

/// The tokens, by index, that turn a text's layout into structure.
#[derive(Clone, Debug)]
pub struct Indentation {
    pub place: Place,
    /// Ends a logical line. It has a pattern, and is skipped on blank lines and inside brackets.
    pub newline: usize,
    pub indent: usize,
    pub dedent: usize,
    /// Opening and closing tokens between which layout means nothing.
    pub brackets: Vec<(usize, usize)>,
    /// A line is an error if its block would depend on the width of a tab.
    pub has_strict_tabs: bool,
}
