//! From a text to its tree and errors. Valid input is run once and never meets the recovery.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::build::{self, Draft};
use super::{Element, Tree};
use crate::driver::report::Reporter;
use crate::driver::tables::Tables;
use crate::error::{Error, ErrorKind};
use crate::leaf::{Leaf, Role, lexemes};
use crate::lexeme::{Irregular, Lexeme};

impl Tables {
    /// The tree of a text and its errors, given lexemes that cover it.
    #[inline]
    pub fn tree<'src>(
        &'static self,
        entry: usize,
        text: &'src str,
        lexemes: impl Iterator<Item = Lexeme>,
    ) -> (Tree<'src>, Vec<Error>) {
        let leaf = |kind, start: usize| {
            let role = if self.is_skipped(kind) { Role::Trivia } else { Role::Token };
            Leaf { kind, role, field: 0, start: start as u32 }
        };
        let (elements, errors) = if u32::try_from(text.len()).is_ok() {
            let mut leaves = Vec::with_capacity(text.len() / 4 + 1);
            for lexeme in lexemes {
                leaves.push(leaf(lexeme.kind, lexeme.start));
            }
            leaves.push(leaf(self.end, text.len()));
            self.elements(entry, text, leaves)
        } else {
            self.too_long()
        };
        (Tree { text: Cow::Borrowed(text), tables: self, elements }, errors)
    }

    fn elements(&'static self, entry: usize, text: &str, leaves: Vec<Leaf>) -> (Box<[Element]>, Vec<Error>) {
        let draft = build::parse(self, entry, &leaves);
        let (draft, leaves, mut errors) = if draft.is_accepted {
            (draft, leaves, Vec::new())
        } else {
            self.recover(entry, text, draft, leaves)
        };
        if draft.deepest as usize > self.safe_depth {
            let mut tokens = lexemes(&leaves)
                .zip(&leaves)
                .filter(|(_, leaf)| !leaf.role.is_extra())
                .map(|(token, _)| token);
            // A syntax error at the same token comes first, as it does from a generated parser.
            if let Some(error) = self.too_deep(entry, Some(text), &mut tokens) {
                errors
                    .insert(errors.partition_point(|other| other.span().start <= error.span().start), error);
            }
        }
        (draft.finish(self, &leaves), errors)
    }

    #[cfg(feature = "recovery")]
    fn recover(
        &'static self,
        entry: usize,
        text: &str,
        draft: Draft,
        leaves: Vec<Leaf>,
    ) -> (Draft, Vec<Leaf>, Vec<Error>) {
        drop(draft);
        let (leaves, errors) = crate::recovery::repair(self, entry, text, leaves);
        (build::parse(self, entry, &leaves), leaves, errors)
    }

    #[cfg(not(feature = "recovery"))]
    fn recover(
        &'static self,
        entry: usize,
        text: &str,
        draft: Draft,
        leaves: Vec<Leaf>,
    ) -> (Draft, Vec<Leaf>, Vec<Error>) {
        let error = self.check(entry, Some(text), &mut lexemes(&leaves)).err();
        (draft, leaves, Vec::from_iter(error))
    }

    #[cold]
    fn too_long(&'static self) -> (Box<[Element]>, Vec<Error>) {
        let element =
            |kind, role| Element { leaf: Leaf { kind, role, field: 0, start: 0 }, parent: 0, after: 2 };
        let elements = [
            element(self.error_kind(), Role::Node),
            element(Irregular::Unrecognised.kind(self.end), Role::Junk),
        ];
        let message = String::from("a text of 4 GiB or more is too long for a tree");
        let error = Error::new(ErrorKind::Limit, Reporter::new(self, Some("")).place(0..0), message);
        (Box::new(elements), vec![error])
    }
}
