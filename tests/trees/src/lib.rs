//! The parsers that the tests use.

#![allow(missing_docs, reason = "each grammar says what it is for")]

pub mod blocks {
    syntagme::include_grammar!("blocks");
}

pub mod blocks_lr {
    syntagme::include_grammar!("blocks_lr");
}

/// The same grammars with a skip that has an action. That drives their lexers, so generated code builds their trees.
pub mod driven {
    pub mod blocks {
        include!(concat!(env!("OUT_DIR"), "/blocks_driven.rs"));
    }

    pub mod late {
        include!(concat!(env!("OUT_DIR"), "/late_driven.rs"));
    }

    pub mod layout {
        include!(concat!(env!("OUT_DIR"), "/layout_driven.rs"));
    }

    pub mod shapes {
        include!(concat!(env!("OUT_DIR"), "/shapes_driven.rs"));
    }
}

pub mod late {
    syntagme::include_grammar!("late");
}

pub mod layout {
    syntagme::include_grammar!("layout");
}

pub mod shapes {
    syntagme::include_grammar!("shapes");
}

pub mod values {
    syntagme::include_grammar!("values");
}

pub mod values_lr {
    syntagme::include_grammar!("values_lr");
}

/// What the actions of `values` have done.
#[derive(Debug, Default, PartialEq)]
pub struct Journal(pub Vec<String>);

impl Journal {
    pub fn note(&mut self, text: &str) {
        self.0.push(text.to_owned());
    }

    pub fn declare(&mut self, name: &str) -> Result<(), String> {
        if self.0.iter().any(|known| known == name) {
            return Err(format!("`{name}` is declared twice"));
        }
        self.note(name);
        Ok(())
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/errors.md")]
struct ErrorsPage;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/trees.md")]
struct TreesPage;
