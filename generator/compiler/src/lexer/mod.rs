//! From token definitions to a lexer's automaton and tables.
//!
//! `pattern` makes a minimal automaton of each token, `automaton` joins them in one and checks it, and `tables`
//! packs that for the runtime.

pub mod automaton;
pub mod pattern;
pub mod spec;
pub(crate) mod tables;

use syntagme_theory::regular::Dfa;
use syntagme_theory::{Budget, OverBudget};

use self::automaton::backup::Backups;
pub use self::automaton::check::Tie;
use self::automaton::dependence::Dependence;
use self::automaton::keywords::{self, KeywordSet};
use self::automaton::{check, union::Union};
use self::pattern::{Token, alphabet::Alphabet, trailing_context};
use self::spec::LexerSpec;
use crate::diagnostic::{Diagnostic, has_errors};

const DEFAULT_STATE_LIMIT: usize = 10_000;
/// Past this a lexer's tables would take hundreds of megabytes to build.
const GREATEST_STATE_LIMIT: usize = 200_000;
/// Kinds have 16 bits, and a few come after the tokens'.
const MOST_TOKENS: usize = 65_000;

/// A checked lexer, ready to be run from its tables or emitted as code.
#[derive(Clone, Debug)]
pub struct Lexer {
    pub(crate) spec: LexerSpec,
    pub(crate) alphabet: Alphabet,
    pub(crate) tokens: Vec<Token>,
    pub(crate) trailing_contexts: Vec<Dfa>,
    pub(crate) union: Union,
    pub(crate) keywords: Vec<KeywordSet>,
    pub(crate) backups: Backups,
    pub(crate) dependence: Dependence,
    ties: Vec<Tie>,
    pub(crate) tables: Vec<u8>,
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

    /// The first skip that a tree can infer from a gap: any stretch of it is one lexeme, and it does nothing.
    #[cfg(feature = "parser")]
    pub fn run_of_blanks(&self, vocabulary: &crate::lower::Vocabulary) -> Option<usize> {
        (0..vocabulary.tokens.len()).find(|&kind| {
            vocabulary.tokens[kind].is_idle_skip()
                && self.spec.tokens[kind].mode_change.is_none()
                && self.tokens[kind].closer.is_none()
                && self.union.is_run(kind)
        })
    }

    /// Replaces the tokens after the first `kept` by those of `spec`, which have no patterns.
    #[cfg(feature = "parser")]
    pub(crate) fn set_markers(&mut self, kept: usize, spec: &LexerSpec) {
        if self.spec.tokens.len().max(spec.tokens.len()) > kept {
            self.spec.tokens.clone_from(&spec.tokens);
            self.tokens.resize_with(spec.tokens.len(), Token::default);
            self.dependence.is_contextual.resize(spec.tokens.len(), false);
            self.dependence.fallbacks.resize(spec.tokens.len(), None);
            self.tables = tables::pack(self);
        }
    }

    /// A shortest text of a token, with control characters escaped.
    pub fn sample(&self, kind: usize) -> Option<String> {
        let quoted =
            self.alphabet.quote(&self.tokens[kind].language.as_ref()?.0.iter().find_map(Dfa::shortest_word)?);
        Some(quoted[1..quoted.len() - 1].replace("\\\"", "\""))
    }

    /// Those that are left for the parser to judge.
    pub fn ties(&self) -> &[Tie] {
        &self.ties
    }

    /// Whether some token can drop out of longest match, to the good of another.
    pub fn has_dependent_tokens(&self) -> bool {
        self.dependence.is_contextual.contains(&true)
            || self.spec.tokens.iter().any(|token| token.is_conditional)
    }

    pub(crate) fn has_modes_or_layout(&self) -> bool {
        self.has_modes() || self.spec.indentation.is_some()
    }

    pub(crate) fn has_modes(&self) -> bool {
        self.spec.tokens.iter().any(|token| token.mode_change.is_some())
    }

    pub(crate) fn has_unbounded_context(&self) -> bool {
        self.trailing_contexts.iter().any(trailing_context::is_unbounded)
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
    let parsed = pattern::parse_all(spec, found);
    let alphabet = Alphabet::new(spec, &parsed)?;
    let (tokens, trailing_contexts) = pattern::build_all(spec, &parsed, &alphabet, limit, found);
    let (union, keywords) = keywords::union_without_keywords(spec, &tokens, &alphabet, limit)?;
    let dependence = Dependence::new(spec, &union, &keywords);
    let backups = Backups::new(&union, &trailing_contexts, &alphabet, &dependence);
    let mut lexer = Lexer {
        spec: spec.clone(),
        alphabet,
        tokens,
        trailing_contexts,
        union,
        keywords,
        backups,
        dependence,
        ties: Vec::new(),
        tables: Vec::new(),
    };
    lexer.ties = check::ties(&lexer, found);
    if found.is_empty() {
        check::tokens_that_never_win(&lexer, found);
        check::swallowed_blanks(&lexer, found);
        lexer.tables = tables::pack(&lexer);
    }
    Ok(lexer)
}

/// The most states that any one automaton may have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StateLimit(usize);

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
