//! The shape of a grammar's trees, and the typed views over them.
//!
//! Each rule as written makes a node, of the rule's kind or of its alternative's `#[node]`. Options,
//! groups and lists make none, so their symbols are children of the node around them.

mod accessors;
mod fields;
pub mod names;
mod owners;
mod plan;
pub(crate) mod views;

use std::collections::HashMap;

pub use views::Views;

use crate::analysis::tables::{RuleShape, TreeShape};
use crate::diagnostic::Diagnostic;
use crate::lower::{Expansion, Program, Vocabulary};

/// Kinds have 16 bits, and the runtime has a few of its own.
const MOST_KINDS: usize = 65_000;

/// The kinds of nodes. Alternatives with the same `#[node]` share one, even across rules.
struct Nodes {
    nodes: Vec<NodeKind>,
    /// By rule of the program, then by alternative.
    of_alternative: Vec<Vec<usize>>,
}

struct NodeKind {
    name: String,
    is_named: bool,
    /// Rules of the program, each with one of its alternatives.
    alternatives: Vec<(usize, usize)>,
}

impl Nodes {
    fn new(program: &Program, vocabulary: &Vocabulary) -> Result<Self, Box<Diagnostic>> {
        let mut known = HashMap::new();
        let (mut nodes, mut of_alternative) = (Vec::new(), vec![Vec::new(); program.rules.len()]);
        for (at, rule) in program.rules.iter().enumerate() {
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                if alternative.has_error() {
                    // No tree has it.
                    of_alternative[at].push(usize::MAX);
                    continue;
                }
                let (name, is_named) =
                    (alternative.node.as_ref().unwrap_or(&rule.name), alternative.node.is_some());
                // Two copies of a rule can be spelled alike and differ in their bindings.
                let node = *known.entry((name, (!is_named).then_some(at))).or_insert_with(|| {
                    nodes.push(NodeKind { name: name.clone(), is_named, alternatives: Vec::new() });
                    nodes.len() - 1
                });
                if vocabulary.tokens.len() + node >= MOST_KINDS {
                    let error = Diagnostic::error(format!(
                        "a tree has at most {MOST_KINDS} kinds of tokens and nodes"
                    ));
                    return Err(error
                        .at(alternative.place)
                        .help("let alternatives share their `#[node]`, or use fewer rules")
                        .into());
                }
                nodes[node].alternatives.push((at, index));
                of_alternative[at].push(node);
            }
        }
        Ok(Self { nodes, of_alternative })
    }

    fn shape(&self, expansion: &Expansion) -> TreeShape {
        let rules = expansion.grammar.rules().iter().zip(&expansion.productions).map(|(rule, production)| {
            let node = production.alternative.map(|index| self.of_alternative[rule.left.index()][index]);
            RuleShape { node, fields: Vec::new() }
        });
        TreeShape { nodes: self.nodes.iter().map(|node| node.name.clone()).collect(), rules: rules.collect() }
    }
}

/// The shape of trees that need no typed views.
pub fn shape(
    program: &Program,
    vocabulary: &Vocabulary,
    expansion: &Expansion,
) -> Result<TreeShape, Box<Diagnostic>> {
    Ok(Nodes::new(program, vocabulary)?.shape(expansion.written()))
}
