//! Knows which names are types at the point that the parser has reached.
//!
//! A scope needs no opening. Each declaration is noted with its place in the text, and closing a scope undoes those
//! that stand after its start. So no action has to run before the parser knows that a scope has begun.

use rustc_hash::FxHashSet;

/// The types that GCC declares by itself on x86-64.
const BUILT_IN: [&str; 6] =
    ["__builtin_va_list", "__builtin_ms_va_list", "__int128_t", "__uint128_t", "__float80", "__float128"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Type,
    /// An object, a function or an enumerator.
    Other,
}

pub struct Scopes<'a> {
    types: FxHashSet<&'a str>,
    /// The declarations in scope that made a name a type, or hid one. Most do neither.
    changes: Vec<Change<'a>>,
    /// The types that parameter lists have hidden, each with the end of its list.
    hidden_by_prototypes: Vec<Change<'a>>,
}

#[derive(Clone, Copy)]
struct Change<'a> {
    name: &'a str,
    place: usize,
}

impl<'a> Scopes<'a> {
    pub fn new() -> Self {
        Self { types: BUILT_IN.into_iter().collect(), changes: Vec::new(), hidden_by_prototypes: Vec::new() }
    }

    /// Goes back to the start of a file.
    pub fn clear(&mut self) {
        self.close(0);
        self.hidden_by_prototypes.clear();
    }

    #[inline]
    pub fn is_type(&self, name: &str) -> bool {
        self.types.contains(name)
    }

    #[inline]
    pub fn declare(&mut self, name: &'a str, place: usize, meaning: Meaning) {
        if self.is_type(name) != (meaning == Meaning::Type) {
            self.flip(name);
            self.changes.push(Change { name, place });
        }
    }

    /// Ends the scope that began at `start`.
    #[inline]
    pub fn close(&mut self, start: usize) {
        while self.undo_one(start).is_some() {}
    }

    /// Ends the scope of a parameter list, which may turn out to be that of a definition.
    pub fn close_prototype(&mut self, start: usize, end: usize) {
        while let Some(name) = self.undo_one(start) {
            self.hidden_by_prototypes.push(Change { name, place: end });
        }
    }

    /// Declares again, at `place`, what the parameter list that ended at `end` had declared.
    pub fn reopen_prototype(&mut self, end: usize, place: usize) {
        while let Some(hidden) = self.hidden_by_prototypes.pop() {
            if hidden.place == end {
                self.declare(hidden.name, place, Meaning::Other);
            }
        }
    }

    #[inline]
    fn undo_one(&mut self, start: usize) -> Option<&'a str> {
        let name = self.changes.pop_if(|change| change.place >= start)?.name;
        self.flip(name);
        Some(name)
    }

    fn flip(&mut self, name: &'a str) {
        if !self.types.remove(name) {
            self.types.insert(name);
        }
    }
}
