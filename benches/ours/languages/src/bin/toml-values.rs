use contestant::toml::Canonical;
use toml::{Document, Table, Value};

fn main() {
    contestant::serve(|text, digest| {
        let document = toml::parse(text).expect("valid TOML");
        digest.add_values(&document, |document| canonical_table(document, document.root()));
    });
}

fn canonical_table(document: &Document<'_>, table: &Table<'_>) -> Canonical {
    Canonical::Table(
        table.entries().iter().map(|(key, it)| (key.to_string(), canonical(document, it))).collect(),
    )
}

fn canonical(document: &Document<'_>, value: &Value<'_>) -> Canonical {
    match value {
        Value::String(text) => Canonical::String(text.to_string()),
        Value::Integer(number) => Canonical::Integer(*number),
        Value::Float(number) => Canonical::Float(*number),
        Value::Boolean(truth) => Canonical::Boolean(*truth),
        Value::Datetime(moment) => Canonical::Datetime(moment.to_string()),
        Value::Array(items) => Canonical::Array(items.iter().map(|it| canonical(document, it)).collect()),
        Value::Table(table) => canonical_table(document, &document[*table]),
        Value::Error(_) => unreachable!("only recovery makes these"),
    }
}
