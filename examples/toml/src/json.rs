//! The tagged JSON of toml-test, in which `1` is `{"type":"integer","value":"1"}`.

use std::borrow::Cow;

use syntagme_example_command::json::{self, Shape};

use crate::{Datetime, Document, TableId, Value};

enum Node<'a> {
    Value(&'a Value<'a>),
    Text(Cow<'a, str>),
}

impl Document<'_> {
    /// The document in the tagged JSON of toml-test, on one line. A [`Value::Error`] is `null`.
    pub fn to_tagged_json(&self) -> String {
        json::write(Node::Value(&Value::Table(TableId::ROOT)), |node| match node {
            Node::Value(value) => self.shape(value),
            Node::Text(text) => Shape::String(text),
        })
    }

    fn shape<'a>(&'a self, value: &'a Value<'a>) -> Shape<'a, Node<'a>> {
        let (tag, text): (&str, Cow<'_, str>) = match value {
            Value::Table(table) => {
                let entries = self[*table].entries().iter();
                return Shape::Object(entries.map(|(key, value)| (&**key, Node::Value(value))).collect());
            }
            Value::Array(items) => return Shape::Array(items.iter().map(Node::Value).collect()),
            Value::Error(_) => return Shape::Null,
            Value::String(text) => ("string", Cow::Borrowed(text)),
            Value::Integer(number) => ("integer", number.to_string().into()),
            Value::Float(number) => ("float", format!("{number:?}").to_lowercase().into()),
            Value::Boolean(truth) => ("bool", truth.to_string().into()),
            Value::Datetime(moment) => {
                let tag = match moment {
                    Datetime::Offset(..) => "datetime",
                    Datetime::Local(..) => "datetime-local",
                    Datetime::LocalDate(_) => "date-local",
                    Datetime::LocalTime(_) => "time-local",
                };
                (tag, moment.to_string().into())
            }
        };
        Shape::Object(vec![("type", Node::Text(tag.into())), ("value", Node::Text(text))])
    }
}
