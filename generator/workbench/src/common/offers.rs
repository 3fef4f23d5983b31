//! The forms and operations that each family of languages offers.

use super::{Description, Result, Session, Source};

/// A description, or `None` if the input is not of a kind that this family handles.
pub type Offer = Result<Option<Description>>;

pub fn offer(made: impl Into<Description>) -> Offer {
    Ok(Some(made.into()))
}

/// Offers what a construction made, with the step that says how.
pub fn explained(made: impl Into<Description>, heading: &str, how: &str, session: &mut Session) -> Offer {
    session.explain(heading, how);
    offer(made)
}

/// A target of `convert --to`. Several families may offer one name, each for its own kinds.
#[derive(Debug)]
pub struct Form {
    pub name: &'static str,
    pub about: &'static str,
    pub convert: fn(&Description, &mut Session) -> Offer,
}

/// A form that `$through` gives: a function of the description, the session and one more argument.
macro_rules! form {
    ($name:literal, $about:literal, $through:ident, $argument:expr) => {
        Form { name: $name, about: $about, convert: |from, session| $through(from, session, $argument) }
    };
}
pub(crate) use form;

/// What `combine` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Union,
    Intersect,
    Difference,
    Concat,
    Star,
    Complement,
    Reverse,
    LeftQuotient,
    RightQuotient,
    Map,
    Unmap,
    Substitute,
}

/// What an operation takes after its first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Second {
    Nothing,
    Description,
    /// A file or the text of `--by`.
    Mapping,
}

/// The operands of `combine`: `second` or `mapping` is there if the operation's [`Second`] says so.
pub struct Operands<'a> {
    pub first: &'a Description,
    pub second: Option<&'a Description>,
    pub mapping: Option<&'a Source>,
    /// The symbol of `--at`, for the product and star of tree languages.
    pub at: Option<&'a str>,
}
