//! From token definitions to automata and lexer code.
//!
//! Each pattern is parsed (`regex`), spelt in the lexer's `alphabet` as a nondeterministic automaton
//! (`thompson`) and made deterministic and minimal (`language`). The tokens' automata are then joined in
//! one (`union`), leaving out the `keywords` that a hash tells from names. From that come the warnings
//! (`check`), the tables (`pack`) and the direct code (`emit`).

mod alphabet;
mod anchors;
mod backup;
mod check;
mod closer;
mod emit;
mod guard;
mod keywords;
mod language;
mod lazy_subset;
#[cfg(feature = "parser")]
pub mod outline;
mod pack;
mod perfect_hash;
mod regex;
pub mod spec;
mod thompson;
mod token;
mod union;

use syntagme_theory::regular::Dfa;
use syntagme_theory::{Budget, OverBudget};

pub use self::emit::{CursorOptions, Take, emit_cursor, emit_scanner};
pub use self::regex::parse_regex;
use self::{alphabet::Alphabet, backup::Backups, keywords::KeywordSet, spec::LexerSpec};
use self::{token::Token, union::Union};
use crate::diagnostic::{Diagnostic, has_errors};

const DEFAULT_STATE_LIMIT: usize = 10_000;
/// Past this a lexer's tables would take hundreds of megabytes to build.
const GREATEST_STATE_LIMIT: usize = 200_000;
/// Kinds have 16 bits, and a few come after the tokens'.
const MOST_TOKENS: usize = 65_000;

/// A checked lexer, ready to be run from its tables or emitted as code.
#[derive(Clone, Debug)]
pub struct Lexer {
    spec: LexerSpec,
    alphabet: Alphabet,
    tokens: Vec<Token>,
    guards: Vec<Dfa>,
    union: Union,
    keywords: Vec<KeywordSet>,
    backups: Backups,
    tables: Vec<u8>,
}

impl Lexer {
    /// What the runtime's `scan::Lexemes` and `scan::Automaton` read.
    pub fn tables(&self) -> &[u8] {
        &self.tables
    }

    /// The size of the minimal automaton, without the keywords that are hashed.
    pub fn state_count(&self) -> usize {
        self.union.state_count()
    }

    /// Whether longest match can back up without bound, so that the lexer carries a remedy.
    pub fn backs_up_without_bound(&self) -> bool {
        self.backups.is_unbounded()
    }

    /// Whether the generated code needs the runtime's `alloc` feature.
    pub fn needs_alloc(&self) -> bool {
        self.has_modes_or_layout() || self.has_unbounded_context()
    }

    fn has_modes_or_layout(&self) -> bool {
        self.has_modes() || self.spec.indentation.is_some()
    }

    fn has_modes(&self) -> bool {
        self.spec.tokens.iter().any(|token| token.mode_change.is_some())
    }

    fn has_unbounded_context(&self) -> bool {
        self.guards.iter().any(guard::is_unbounded)
    }
}

/// Builds a lexer, or says all that is wrong with it. There may be warnings either way.
pub fn compile(spec: &LexerSpec, diagnostics: &mut Vec<Diagnostic>) -> Option<Lexer> {
    let mut found = Vec::new();
    let lexer = build(spec, &mut found).map_err(|error| found.push(*error)).ok();
    let is_sound = !has_errors(&found);
    diagnostics.append(&mut found);
    lexer.filter(|_| is_sound)
}

/// Faulty tokens are reported and left out, so that the others are still checked.
fn build(spec: &LexerSpec, found: &mut Vec<Diagnostic>) -> Result<Lexer, Box<Diagnostic>> {
    if let Some(token) = spec.tokens.get(MOST_TOKENS) {
        return Err(Diagnostic::error(format!("a lexer can have {MOST_TOKENS} tokens at most"))
            .at(token.place)
            .into());
    }
    let limit = StateLimit(spec.state_limit.unwrap_or(DEFAULT_STATE_LIMIT).min(GREATEST_STATE_LIMIT));
    let parsed = token::parse_all(spec, found);
    let alphabet = Alphabet::new(spec, &parsed)?;
    let (tokens, guards) = token::build_all(spec, &parsed, &alphabet, limit, found);
    let (union, keywords) = keywords::union_without_keywords(spec, &tokens, &alphabet, limit)?;
    let backups = Backups::new(&union, &guards, &alphabet);
    let mut lexer =
        Lexer { spec: spec.clone(), alphabet, tokens, guards, union, keywords, backups, tables: Vec::new() };
    check::ties(&lexer, found);
    if found.is_empty() {
        check::idle_tokens(&lexer, found);
        check::swallowed_blanks(&lexer, found);
        lexer.tables = pack::pack(&lexer);
    }
    Ok(lexer)
}

/// The most states that any one automaton may have.
#[derive(Clone, Copy, Debug)]
struct StateLimit(usize);

impl StateLimit {
    fn budget(self) -> Budget {
        Budget::new("automaton states", self.0)
    }

    /// `what` is the subject of "needs more than so many states".
    fn refusal(self, what: &str, over: OverBudget) -> Diagnostic {
        let error = Diagnostic::error(format!("{what} {over}"));
        if self.0 == GREATEST_STATE_LIMIT {
            return error.help(
                "this is the greatest limit; match less in one token and leave the rest to the parser",
            );
        }
        let more = (self.0.max(1) * 5).min(GREATEST_STATE_LIMIT);
        error.help(format!(
            "simplify the pattern, or raise the limit: `limit states {more};` in a grammar, \
             `#[lexer(state_limit = {more})]` on a derive"
        ))
    }
}
