//! Puts keys and tables in their places, and checks that none is defined twice.

use std::borrow::Cow;
use std::mem;

use crate::document::Origin;
use crate::{Document, Mistake, Table, TableId, Value};

/// The parser's context: the document so far.
pub struct Builder<'src> {
    tables: Vec<Table<'src>>,
    /// The table that takes the next `key = value`.
    current: TableId,
    /// The parts of the keys that are not yet placed. It is a stack, since a value can hold keys of its own.
    parts: Vec<Cow<'src, str>>,
}

/// Where a key's first and last parts are in the builder's stack.
#[derive(Clone, Copy)]
pub(crate) struct Key {
    first: usize,
    last: usize,
}

impl Default for Builder<'_> {
    fn default() -> Self {
        Self { tables: vec![Table::new(Origin::Header)], current: TableId::ROOT, parts: Vec::new() }
    }
}

impl<'src> Builder<'src> {
    /// Forgets what a failed parse has left.
    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub(crate) fn finish(&mut self) -> Document<'src> {
        Document { tables: mem::take(self).tables }
    }

    #[inline]
    pub(crate) fn start_key(&mut self, part: Cow<'src, str>) -> Key {
        let first = self.parts.len();
        self.extend_key(Key { first, last: first }, part)
    }

    #[inline]
    pub(crate) fn extend_key(&mut self, key: Key, part: Cow<'src, str>) -> Key {
        self.parts.push(part);
        Key { last: self.parts.len() - 1, ..key }
    }

    /// `key = value`
    #[inline]
    pub(crate) fn insert(&mut self, key: Key, value: Value<'src>) -> Result<(), Mistake> {
        let parent = self.parent(self.current, key, Origin::DottedKey)?;
        if self.tables[parent.0].get(&self.parts[key.last]).is_some() {
            return Err(Mistake::DefinedTwice(self.spell(key)));
        }
        self.attach(parent, key.last, value);
        self.parts.truncate(key.first);
        Ok(())
    }

    /// `[key]`
    pub(crate) fn open_table(&mut self, key: Key) -> Result<(), Mistake> {
        self.open(key, |builder, parent| match builder.tables[parent.0].get(&builder.parts[key.last]) {
            None => Some(builder.add_child(parent, key.last, Origin::Header)),
            Some(&Value::Table(table)) if builder.tables[table.0].origin == Origin::Implied => {
                builder.tables[table.0].origin = Origin::Header;
                Some(table)
            }
            Some(_) => None,
        })
    }

    /// `[[key]]`
    pub(crate) fn open_array_table(&mut self, key: Key) -> Result<(), Mistake> {
        self.open(key, |builder, parent| {
            if let Some(known) = builder.tables[parent.0].get(&builder.parts[key.last]) {
                builder.last_of_array_of_tables(known)?;
            }
            let table = builder.add_table(Origin::Header);
            match builder.tables[parent.0].get_mut(&builder.parts[key.last]) {
                Some(Value::Array(tables)) => tables.push(Value::Table(table)),
                _ => builder.attach(parent, key.last, Value::Array(vec![Value::Table(table)])),
            }
            Some(table)
        })
    }

    /// The keys under a faulty header go to a table outside the tree, where they clash with no others.
    pub(crate) fn open_stray_table(&mut self) {
        self.current = self.add_table(Origin::Header);
    }

    /// Gives the table that was open before.
    pub(crate) fn open_inline_table(&mut self) -> TableId {
        let table = self.add_table(Origin::Inline);
        mem::replace(&mut self.current, table)
    }

    /// Goes back to the `outer` table, and gives the inline one.
    pub(crate) fn close_inline_table(&mut self, outer: TableId) -> TableId {
        mem::replace(&mut self.current, outer)
    }

    /// Opens the table that `define` makes in the parent of a header's key, unless the key is taken.
    fn open(
        &mut self,
        key: Key,
        define: impl FnOnce(&mut Self, TableId) -> Option<TableId>,
    ) -> Result<(), Mistake> {
        let table = self
            .parent(TableId::ROOT, key, Origin::Implied)
            .and_then(|parent| define(self, parent).ok_or_else(|| Mistake::DefinedTwice(self.spell(key))));
        self.current = table.inspect_err(|_| self.open_stray_table())?;
        self.parts.truncate(key.first);
        Ok(())
    }

    /// Follows all the parts of a key but the last. The tables that it has to make get this `origin`.
    #[inline]
    fn parent(&mut self, from: TableId, key: Key, origin: Origin) -> Result<TableId, Mistake> {
        (key.first..key.last).try_fold(from, |table, last| self.enter(table, Key { last, ..key }, origin))
    }

    fn enter(&mut self, parent: TableId, key: Key, origin: Origin) -> Result<TableId, Mistake> {
        let table = match self.tables[parent.0].get(&self.parts[key.last]) {
            None => return Ok(self.add_child(parent, key.last, origin)),
            Some(&Value::Table(table)) => table,
            Some(other) => {
                self.last_of_array_of_tables(other).ok_or_else(|| Mistake::NotATable(self.spell(key)))?
            }
        };
        match (self.tables[table.0].origin, origin) {
            (Origin::Inline, _) => return Err(Mistake::ExtendsInlineTable(self.spell(key))),
            (Origin::Header, Origin::DottedKey) => return Err(Mistake::ExtendsHeaderTable(self.spell(key))),
            (Origin::Implied, _) => self.tables[table.0].origin = origin,
            _ => {}
        }
        Ok(table)
    }

    /// `None` unless `[[…]]` made the value. The tables in any other array are inline.
    fn last_of_array_of_tables(&self, value: &Value<'src>) -> Option<TableId> {
        let Value::Array(items) = value else { return None };
        let &Value::Table(table) = items.last()? else { return None };
        (self.tables[table.0].origin == Origin::Header).then_some(table)
    }

    fn add_table(&mut self, origin: Origin) -> TableId {
        self.tables.push(Table::new(origin));
        TableId(self.tables.len() - 1)
    }

    fn add_child(&mut self, parent: TableId, part: usize, origin: Origin) -> TableId {
        let table = self.add_table(origin);
        self.attach(parent, part, Value::Table(table));
        table
    }

    /// Takes the part out of the stack. No message needs it, as nothing can clash beneath a new key.
    #[inline]
    fn attach(&mut self, parent: TableId, part: usize, value: Value<'src>) {
        self.tables[parent.0].push(mem::take(&mut self.parts[part]), value);
    }

    /// The key for a message, on one line.
    #[cold]
    fn spell(&self, key: Key) -> String {
        let is_bare = |character: char| character.is_ascii_alphanumeric() || matches!(character, '_' | '-');
        let spell = |part: &Cow<'_, str>| {
            if !part.is_empty() && part.chars().all(is_bare) { part.to_string() } else { format!("{part:?}") }
        };
        self.parts[key.first..=key.last].iter().map(spell).collect::<Vec<_>>().join(".")
    }
}
