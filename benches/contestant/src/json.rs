//! The result of the JSON suites.

use crate::Digest;
pub use crate::json_value::Value;

/// How many values of each kind a document has: what can be compared with a tool that builds another tree.
#[derive(Debug, Default)]
pub struct Census {
    pub nulls: usize,
    pub bools: usize,
    pub numbers: usize,
    pub strings: usize,
    pub arrays: usize,
    pub objects: usize,
}

impl Census {
    pub fn of(value: &Value) -> Self {
        Self::default().counting(value)
    }

    fn counting(mut self, value: &Value) -> Self {
        match value {
            Value::Null => self.nulls += 1,
            Value::Bool(_) => self.bools += 1,
            Value::Number(_) => self.numbers += 1,
            Value::String(_) => self.strings += 1,
            Value::Array(items) => {
                self.arrays += 1;
                return items.iter().fold(self, Self::counting);
            }
            Value::Object(members) => {
                self.objects += 1;
                return members.iter().map(|(_, value)| value).fold(self, Self::counting);
            }
        }
        self
    }
}

/// Measures a parser, and the dropping of its tree.
pub fn serve_parser(parse: impl Fn(&str) -> Option<Value<'_>>) {
    crate::serve(|text, digest| {
        let value = parse(text).expect("valid JSON");
        digest.add("tree", &value);
        digest.add_unmeasured("census", || Census::of(&value));
    });
}

/// Measures a validator. So that saying yes is not enough, it must also refuse damaged copies.
pub fn serve_validator(is_valid: impl Fn(&str) -> bool) {
    const DAMAGED_COPIES: usize = 16;
    crate::serve(|text, digest: &mut Digest| {
        assert!(is_valid(text));
        digest.add_unmeasured("verdicts", || {
            let verdict = |copy| {
                let (before, after) =
                    text.split_at(text.floor_char_boundary(text.len() * copy / DAMAGED_COPIES));
                is_valid(&format!("{before}\u{1}{after}"))
            };
            (0..DAMAGED_COPIES).map(verdict).collect::<Vec<_>>()
        });
    });
}
