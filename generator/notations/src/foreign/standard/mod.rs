//! The notations of standards: ABNF, and the EBNF of the W3C and of ISO. Their rules are about characters.
//!
//! `lower` turns the rules into patterns, `split` chooses which of those are tokens, and `safety` checks
//! that longest match then keeps the language.

mod abnf;
mod detect;
mod ebnf;
mod lower;
mod safety;
mod split;
mod syntax;

use super::Request;
use crate::common::{Context, Result, Source};
use crate::gram::draft::Draft;

pub use detect::dialect_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Abnf,
    W3c,
    Iso,
}

impl Dialect {
    pub fn convert(self, source: &Source, request: &Request, context: &mut Context) -> Result<Draft> {
        request.refuse_companion()?;
        let source = &if self == Self::Abnf { abnf::without_page_breaks(source) } else { source.clone() };
        let (definitions, is_document) = self.read(source, context)?;
        let rules = lower::lower(self, definitions, is_document, source, request, context)?;
        split::draft(&rules, context)
    }

    /// The definitions, and whether they stand in the midst of prose.
    fn read<'a>(
        self,
        source: &'a Source,
        context: &mut Context,
    ) -> Result<(Vec<syntax::Commented<'a>>, bool)> {
        match self {
            Self::Abnf => abnf::read(source, context),
            Self::W3c => Ok((ebnf::read_w3c(source)?, false)),
            Self::Iso => Ok((ebnf::read_iso(source)?, false)),
        }
    }

    /// What two spellings of one name have in common.
    fn key(self, name: &str) -> String {
        match self {
            Self::Abnf => name.to_ascii_lowercase(),
            Self::W3c => name.to_owned(),
            Self::Iso => name.split_whitespace().collect(),
        }
    }
}
