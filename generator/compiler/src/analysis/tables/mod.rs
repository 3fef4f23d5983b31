//! Packs a [`Machine`] into the tables that the runtime's driver reads.

mod brackets;
mod depth;
mod displays;
mod empties;
mod packer;
mod pages;

pub use displays::shortest_words;
pub(crate) use empties::{Empty, empties};
use packer::pack_machine;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syntagme_theory::descent::Plan;

use syntagme_theory::grammar::RuleId;
use syntagme_theory::machine::Machine;

use super::Checked;
use crate::lower::{Expansion, Token};

/// How many nesting states a parser's stack may hold, unless the grammar says otherwise.
pub const DEFAULT_DEPTH_LIMIT: usize = 256;

/// With the caller's own frames, this fits in the 1 MiB of wasm32 and of Windows's main thread.
pub const DEFAULT_STACK_LIMIT: usize = 768 << 10;

/// What a grammar that raises `limit depth`, and says nothing of the stack, is allowed for each level.
pub const STACK_A_LEVEL: usize = 5 << 10;

/// How many tokens look-aheads may read for each byte of the text.
pub const DEFAULT_LOOK_AHEAD_LIMIT: usize = 32;

/// The kinds after the tokens: the end of input, the runtime's irregular lexemes, then the root of
/// a tree that could not be completed. Each has a name and a wording.
const SPECIAL_KINDS: [(&str, &str); 6] = [
    ("end of input", "end of input"),
    ("Layout", "layout"),
    ("Unrecognised", "unrecognised text"),
    ("Unclosed", "unclosed text"),
    ("BadDedent", "this indentation"),
    ("Error", "an error"),
];

/// What messages and trees know of a terminal.
#[derive(Clone, Debug, Default)]
pub struct TokenInfo {
    /// As the grammar writes it: `Number`, or `"+"` with its quotes.
    pub name: String,
    /// The text of a literal token.
    pub spelling: Option<String>,
    /// What `#[display]` calls it.
    pub display: Option<String>,
    pub is_skipped: bool,
}

impl From<&Token> for TokenInfo {
    fn from(token: &Token) -> Self {
        Self {
            name: token.name.clone(),
            spelling: token.literal.clone(),
            display: token.display.clone(),
            is_skipped: token.is_skipped,
        }
    }
}

impl TokenInfo {
    fn wording(&self) -> String {
        match (&self.display, &self.spelling) {
            (Some(display), _) => display.clone(),
            (None, Some(text)) if !text.contains(char::is_control) => format!("`{text}`"),
            _ => self.name.clone(),
        }
    }
}

/// The nodes that the rules of a grammar make. The default is for a grammar without trees.
#[derive(Clone, Debug, Default)]
pub struct TreeShape {
    /// The name of each kind of node.
    pub nodes: Vec<String>,
    /// By rule of the grammar as it was written.
    pub rules: Vec<RuleShape>,
}

#[derive(Clone, Debug, Default)]
pub struct RuleShape {
    /// An index into [`TreeShape::nodes`]. A helper's rule has none: its symbols go to the node around it.
    pub node: Option<usize>,
    /// Positions in the rule, each with the field that typed views find it by. Fields count from 1.
    pub fields: Vec<(usize, u8)>,
}

impl TreeShape {
    /// The shape of a rule of the expansion, which may be a copy of a written one.
    pub fn of(&self, expansion: &Expansion, rule: RuleId) -> RuleShape {
        let written = expansion.written_rule(rule).and_then(|written| self.rules.get(written.index()));
        let mut shape = written.cloned().unwrap_or_default();
        shape.fields.iter_mut().for_each(|(at, _)| *at = expansion.position(rule, *at));
        shape
    }
}

/// All that goes into the tables.
#[derive(Clone, Copy, Debug)]
pub struct Contents<'a> {
    pub machine: &'a Machine,
    /// The machine completes the rules of its expansion.
    pub checked: &'a Checked,
    /// Whether the tables only follow the nesting, and give no messages.
    pub is_bare: bool,
    pub shape: &'a TreeShape,
    /// The descent parser whose nesting trees must count, where `machine` is not its own.
    pub plan: Option<&'a Plan>,
}

/// The arguments of the runtime's `Tables::new` and `Tables::with_trees`.
#[derive(Clone, Debug)]
pub struct Packed {
    pub bytes: Vec<u8>,
    pub for_trees: Vec<u8>,
    pub strings: String,
}

impl Packed {
    /// A constant expression of type `Tables`, for a `static`.
    pub fn expression(&self, runtime: &TokenStream) -> TokenStream {
        let (bytes, strings) = (Literal::byte_string(&self.bytes), &self.strings);
        quote!(#runtime::__private::Tables::new(#bytes, #strings))
    }

    /// For a program that makes its tables as it runs: the runtime wants them to last.
    pub fn leak(self) -> (&'static [u8], &'static str) {
        ([self.bytes, self.for_trees].concat().leak(), self.strings.leak())
    }
}

/// The kind of the first node, in a grammar with so many tokens.
pub fn first_node_kind(token_count: usize) -> usize {
    token_count + SPECIAL_KINDS.len()
}

pub fn pack(contents: Contents<'_>) -> Packed {
    let depth_limit = contents.checked.depth_limit();
    let Some(plan) = contents.plan else { return pack_machine(contents, depth_limit) };
    // With every state counted, the depth is the height of the stack, which bounds the plan's.
    let mut machine = contents.machine.clone();
    machine.states.iter_mut().for_each(|row| row.nesting = 1);
    let safe_height = (depth_limit / depth::levels_a_symbol(plan).max(1)).saturating_sub(1);
    let mut packed = pack_machine(Contents { machine: &machine, ..contents }, safe_height);
    let machine = &plan.machine(contents.checked.expansion.grammar.end());
    packed.for_trees.extend(
        pack_machine(Contents { machine, is_bare: true, shape: &TreeShape::default(), ..contents }, 0).bytes,
    );
    packed
}
