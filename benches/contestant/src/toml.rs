//! The form in which TOML's values are compared.

use std::collections::BTreeMap;

use crate::Digest;

/// A value, with its keys sorted.
#[derive(Debug)]
pub enum Canonical {
    String(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(String),
    Array(Vec<Canonical>),
    Table(BTreeMap<String, Canonical>),
}

impl Digest {
    /// Hands over a document. Only for the check, `convert` gives its values.
    pub fn add_values<T>(&mut self, document: &T, convert: impl FnOnce(&T) -> Canonical) {
        let document = std::hint::black_box(document);
        self.add("accepted", &());
        self.add_unmeasured("values", || convert(document));
    }
}
