//! Text that is an error or not, depending on a construct around it that has not ended yet.
//!
//! Actions run from the inside out, so `break` is built before the loop that allows it. It waits on a stack. The loop
//! takes off all that lies inside it, and a function reports what is left. Each entry is taken off once, so the checks
//! take linear time.

use std::collections::BTreeMap;

use crate::Context;
use crate::ast::{Identifier, Span};

/// Entries in the order of the actions that noted them.
pub(crate) struct Stack<T = ()>(Vec<(Span, T)>);

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Stack<T> {
    pub fn push(&mut self, at: impl Into<Span>, entry: T) {
        self.0.push((at.into(), entry));
    }

    /// Takes off an entry inside the construct that has just ended, which covers `span`.
    #[inline]
    pub fn pop_inside(&mut self, span: Span) -> Option<(Span, T)> {
        self.0.pop_if(|(at, _)| at.start >= span.start)
    }

    #[inline]
    pub fn allow_inside(&mut self, span: Span) {
        while self.pop_inside(span).is_some() {}
    }
}

/// What belongs to the nearest function that is not an arrow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Arguments,
    NewTarget,
    SuperProperty,
    SuperCall,
}

/// What a [`Use`] can belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    Program,
    Function,
    Method,
    Constructor,
    /// The value of a field, or a static block.
    Initializer,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LabelUse {
    Break,
    Continue,
    Declaration,
}

#[derive(Default)]
pub(crate) struct Pending<'a> {
    /// What strict code may not have, with the message.
    pub sloppy: Stack<&'static str>,
    pub uses: Stack<Use>,
    /// Those in constructors, which wait for their class.
    pub super_calls: Stack,
    /// `yield` and `await` expressions, which parameters may not have.
    pub suspensions: Stack,
    /// `await` as a name, which the parameters of an async arrow may not have.
    pub await_names: Stack,
    pub breaks: Stack,
    pub continues: Stack,
    label_order: Stack<&'a str>,
    labels: BTreeMap<(&'a str, Span), LabelUse>,
    /// Errors in object literals that are none in patterns, by the end of the object.
    pub only_in_patterns: BTreeMap<u32, (Span, &'static str)>,
    /// The ends of the spread elements that a last comma follows, in order. Patterns may not have that.
    pub commas_after_spread: Vec<u32>,
}

impl<'a> Context<'a> {
    /// Reports what a construct may not have, now that it has turned out to be strict.
    pub(crate) fn close_strict(&mut self, span: Span) {
        while let Some((at, message)) = self.pending.sloppy.pop_inside(span) {
            self.error(at, message);
        }
    }

    /// Settles what cannot reach out of a function, be it an arrow or not.
    pub(crate) fn close_body(&mut self, span: Span) {
        self.pending.suspensions.allow_inside(span);
        self.pending.await_names.allow_inside(span);
        while let Some((at, ())) = self.pending.breaks.pop_inside(span) {
            self.error(at, "`break` must be inside a loop or a `switch`");
        }
        while let Some((at, ())) = self.pending.continues.pop_inside(span) {
            self.error(at, "`continue` must be inside a loop");
        }
        while let Some((at, name)) = self.pending.label_order.pop_inside(span) {
            if let Some(LabelUse::Break | LabelUse::Continue) = self.pending.labels.remove(&(name, at)) {
                self.error(at, format!("no statement around this has the label `{name}`"));
            }
        }
    }

    /// Settles all but strictness, at the end of anything but an arrow.
    pub(crate) fn close_home(&mut self, span: Span, home: Home) {
        self.close_body(span);
        while let Some((at, used)) = self.pending.uses.pop_inside(span) {
            match (used, home) {
                (Use::Arguments, Home::Initializer) => {
                    self.error(at, "a field or a static block cannot use `arguments`");
                }
                (Use::NewTarget, Home::Program) => self.error(at, "`new.target` must be inside a function"),
                (Use::SuperProperty, Home::Program | Home::Function) => {
                    self.error(at, "`super` must be inside a method");
                }
                (Use::SuperCall, Home::Constructor) => self.pending.super_calls.push(at, ()),
                (Use::SuperCall, _) => self.error(at, "`super()` must be inside a constructor"),
                _ => {}
            }
        }
    }

    pub(crate) fn use_label(&mut self, label: &Identifier<'a>, used: LabelUse) {
        self.pending.label_order.push(label.span, label.name);
        self.pending.labels.insert((label.name, label.span), used);
    }

    /// Settles the uses of a label in the statement that it stands before, which has just ended.
    pub(crate) fn close_label(&mut self, label: &Identifier<'a>, is_loop: bool) {
        let inside = (label.name, label.span)..(label.name, Span { start: u32::MAX, end: u32::MAX });
        while let Some((&(name, at), &used)) = self.pending.labels.range(inside.clone()).next() {
            self.pending.labels.remove(&(name, at));
            match used {
                LabelUse::Declaration => self.error(at, format!("the label `{name}` is already in use")),
                LabelUse::Continue if !is_loop => self.error(at, format!("`{name}` does not label a loop")),
                _ => {}
            }
        }
        self.use_label(label, LabelUse::Declaration);
    }
}
