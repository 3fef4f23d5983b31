use contestant::toml::Canonical;
use toml::de::{DeTable, DeValue};

/// `DeTable` is the crate's fastest way to values: it borrows strings, and leaves numbers as text.
fn main() {
    contestant::serve(|text, digest| {
        let table = DeTable::parse(text).expect("valid TOML");
        digest.add_values(&table, |table| canonical_table(table.get_ref()));
    });
}

fn canonical_table(table: &DeTable<'_>) -> Canonical {
    Canonical::Table(
        table.iter().map(|(key, it)| (key.get_ref().to_string(), canonical(it.get_ref()))).collect(),
    )
}

fn canonical(value: &DeValue<'_>) -> Canonical {
    match value {
        DeValue::String(text) => Canonical::String(text.to_string()),
        DeValue::Integer(number) => {
            Canonical::Integer(i64::from_str_radix(number.as_str(), number.radix()).expect("64 bits"))
        }
        DeValue::Float(number) => Canonical::Float(number.as_str().parse().expect("a float")),
        DeValue::Boolean(truth) => Canonical::Boolean(*truth),
        DeValue::Datetime(moment) => Canonical::Datetime(moment.to_string()),
        DeValue::Array(items) => Canonical::Array(items.iter().map(|it| canonical(it.get_ref())).collect()),
        DeValue::Table(table) => canonical_table(table),
    }
}
