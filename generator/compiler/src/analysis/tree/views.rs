//! The typed views of a grammar, as data.

use crate::analysis::tables::TreeShape;

#[derive(Debug)]
pub struct Views {
    /// What the tables must make for the views to work.
    pub shape: TreeShape,
    /// The name of each kind's constant, the kind, and its name in the grammar.
    pub(crate) constants: Vec<(String, u16, String)>,
    pub(crate) views: Vec<View>,
}

#[derive(Debug)]
pub(crate) struct View {
    pub name: String,
    pub doc: String,
    /// What follows `enter_` in the visitor, unless another view has its nodes visited.
    pub visited_as: Option<String>,
    pub kinds: Vec<u16>,
    pub body: Body,
}

#[derive(Debug)]
pub(crate) enum Body {
    Struct(Vec<Accessor>),
    Enum(Vec<Variant>),
}

/// Some kinds, and the view to see them through; without one, they are plain nodes.
#[derive(Debug)]
pub(crate) struct Target {
    pub kinds: Vec<u16>,
    pub view: Option<String>,
}

#[derive(Debug)]
pub(crate) struct Accessor {
    pub name: String,
    pub target: Target,
    /// `None` where the kinds alone tell its children from the others.
    pub field: Option<u8>,
    pub is_required: bool,
    pub may_repeat: bool,
}

#[derive(Debug)]
pub(crate) struct Variant {
    pub name: String,
    pub target: Target,
    /// If it holds the node's only child, and not the node, the kind of that node.
    pub parent: Option<u16>,
}
