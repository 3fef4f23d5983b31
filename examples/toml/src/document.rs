//! The tree of values.

use std::borrow::Cow;
use std::ops::{Index, Range};

use foldhash::HashMap;

use crate::Datetime;

/// Up to this many keys, reading through a table is quicker than hashing.
const MOST_KEYS_WITHOUT_INDEX: usize = 16;

/// A document. Strings and keys are borrowed from the text, unless they have escapes.
///
/// Tables stand side by side and refer to one another by [`TableId`]. So a key with a million dots takes no stack
/// to build, clone or drop.
#[derive(Clone, Debug, PartialEq)]
pub struct Document<'src> {
    pub(crate) tables: Vec<Table<'src>>,
}

/// The place of a table in its document: `document[id]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableId(pub(crate) usize);

/// A value.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Value<'src> {
    String(Cow<'src, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value<'src>>),
    Table(TableId),
    /// The place of a value that recovery could not read.
    Error(Range<usize>),
}

/// Keys with their values, in the order of the text.
#[derive(Clone, Debug, PartialEq)]
pub struct Table<'src> {
    entries: Vec<(Cow<'src, str>, Value<'src>)>,
    index: Option<Box<HashMap<Cow<'src, str>, usize>>>,
    pub(crate) origin: Origin,
}

/// What made a table, which decides what may add to it later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// `a` in `[a.b]`. It can still be defined.
    Implied,
    /// `[a]` or `[[a]]`.
    Header,
    /// `a` in `a.b = 1`.
    DottedKey,
    /// `{ … }`. Nothing outside the braces adds to it.
    Inline,
}

impl TableId {
    pub(crate) const ROOT: Self = Self(0);
}

impl<'src> Document<'src> {
    /// The table at the top.
    pub fn root(&self) -> &Table<'src> {
        &self[TableId::ROOT]
    }

    /// Every table, with those that no key leads to because recovery could not read their header.
    pub fn tables(&self) -> &[Table<'src>] {
        &self.tables
    }

    /// The value at a dotted key.
    pub fn get<'key>(&self, parts: impl IntoIterator<Item = &'key str>) -> Option<&Value<'src>> {
        parts.into_iter().try_fold(&Value::Table(TableId::ROOT), |value, part| match value {
            Value::Table(table) => self[*table].get(part),
            _ => None,
        })
    }
}

impl<'src> Index<TableId> for Document<'src> {
    type Output = Table<'src>;

    fn index(&self, id: TableId) -> &Table<'src> {
        &self.tables[id.0]
    }
}

impl<'src> Table<'src> {
    pub(crate) fn new(origin: Origin) -> Self {
        Self { entries: Vec::new(), index: None, origin }
    }

    /// All the keys, each with its value.
    pub fn entries(&self) -> &[(Cow<'src, str>, Value<'src>)] {
        &self.entries
    }

    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Value<'src>> {
        self.position(key).map(|at| &self.entries[at].1)
    }

    pub(crate) fn get_mut(&mut self, key: &str) -> Option<&mut Value<'src>> {
        self.position(key).map(|at| &mut self.entries[at].1)
    }

    #[inline]
    fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            Some(index) => index.get(key).copied(),
            None => self.entries.iter().position(|(known, _)| known == key),
        }
    }

    /// Adds a key that the table does not have.
    #[inline]
    pub(crate) fn push(&mut self, key: Cow<'src, str>, value: Value<'src>) {
        self.entries.push((key, value));
        if self.entries.len() > MOST_KEYS_WITHOUT_INDEX {
            self.update_index();
        }
    }

    fn update_index(&mut self) {
        let index = self.index.get_or_insert_default();
        let unindexed = self.entries[index.len()..].iter().map(|(key, _)| key.clone());
        index.extend(unindexed.zip(index.len()..));
    }
}
