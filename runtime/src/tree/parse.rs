//! From a text to its tree and errors. Valid input never meets the recovery.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::Tree;
use super::draft::Draft;
use super::layout::{Element, Layout};
use crate::actions::{Actions, Follower, Runner};
use crate::driver::depth::Gauge;
use crate::driver::input::Input;
use crate::driver::report::Reporter;
use crate::error::{Error, Limit};
use crate::leaf::{Leaf, Role, lexemes};
use crate::lexeme::{Irregular, Lexeme};
use crate::text::Text;

impl Input<'_> {
    /// The tree of the text and its errors, given lexemes that cover it and do not depend on the parser.
    #[inline]
    pub fn tree_of<T: Text + ?Sized>(
        self,
        entry: usize,
        text: &T,
        lexemes: impl Iterator<Item = Lexeme>,
    ) -> (Tree<'_>, Vec<Error>) {
        let leaves = self.leaves_of(lexemes);
        self.build(entry, text, Some(leaves))
    }

    /// The same for any grammar. Conditions are taken to be false.
    pub fn tree<T: Text + ?Sized>(self, entry: usize, text: &T) -> (Tree<'_>, Vec<Error>) {
        self.build(entry, text, None)
    }

    /// The same for a grammar with conditions, which need its actions. `finish` words the error of one that fails.
    pub fn tree_with<'src, T: Text + ?Sized, A: Actions>(
        mut self,
        entry: usize,
        text: &'src T,
        actions: &mut A,
        finish: impl Fn(Error, Option<A::Failure>) -> Error,
    ) -> (Tree<'src>, Vec<Error>) {
        let runner = &mut Runner::new(&self, entry, actions);
        let (layout, errors) = self.layout(entry, None, Some(runner));

        let errors = self.with_failures(errors, take(actions.failures()), Vec::new(), finish);
        (Tree::new(text, self.tables, layout), errors)
    }

    fn build<'src, T: Text + ?Sized>(
        mut self,
        entry: usize,
        text: &'src T,
        leaves: Option<Vec<Leaf>>,
    ) -> (Tree<'src>, Vec<Error>) {
        let (layout, errors) = self.layout(entry, leaves, None);
        (Tree::new(text, self.tables, layout), errors)
    }

    fn layout(
        &mut self,
        entry: usize,
        leaves: Option<Vec<Leaf>>,
        follower: Option<&mut dyn Follower>,
    ) -> (Layout, Vec<Error>) {
        let tables = self.tables;
        if let Some(error) = self.refusal_of_length("a tree") {
            let element = |kind, role| Element { leaf: Leaf::new(kind, role, 0), parent: 0, after: 2 };
            let junk = element(Irregular::Unrecognised.kind(tables.end), Role::Junk);
            let elements = Box::new([element(tables.error_kind(), Role::Node), junk]);
            return (Layout::without_wrappers(elements), vec![error]);
        }
        let is_faulty = leaves.is_some();
        let valid = leaves.map(|leaves| (Draft::new(tables, entry, &leaves), leaves, Vec::new()));
        let (draft, leaves, mut errors): (Draft, _, _) =
            valid.filter(|(draft, ..)| draft.is_accepted).unwrap_or_else(|| {
                let (mut leaves, errors) = self.leaves(entry, is_faulty, follower);
                self.move_empties_back(&mut leaves);
                (Draft::new(tables, entry, &leaves), leaves, errors)
            });
        if draft.deepest as usize > tables.safe_depth {
            let (mut gauge, tokens) = (Gauge::new(tables, entry), lexemes(&leaves).zip(&leaves));
            if let Some((token, _)) = tokens
                .filter(|(_, leaf)| !leaf.role.is_extra())
                .find(|&(token, _)| gauge.is_too_deep_at(token))
            {
                // A syntax error at the same token comes first, as it does from a generated parser.
                let at = errors.partition_point(|other| other.span().start <= token.start);
                errors.insert(at, Reporter::new(self).past(Limit::Depth, token.start..token.end));
            }
        }
        (draft.finish(tables, &leaves), errors)
    }

    /// Implied tokens and markers are found at the next token, but belong right after the one before.
    fn move_empties_back(&self, leaves: &mut [Leaf]) {
        let mut first_extra = 0;
        for at in 0..leaves.len() * usize::from(self.tables.empties().next().is_some()) {
            if leaves[at].role == Role::Marker
                || (leaves[at].role == Role::Token && self.tables.is_implied(leaves[at].kind))
            {
                leaves[at].start = leaves[first_extra].start;
                leaves[first_extra..=at].rotate_right(1);
                first_extra += 1;
            } else if !leaves[at].role.is_extra() {
                first_extra = at + 1;
            }
        }
    }
}
