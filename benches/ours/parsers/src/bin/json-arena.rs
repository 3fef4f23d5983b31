use contestant::json::{self, Census};

mod parser {
    syntagme::include_grammar!("json_arena");
}

/// [`json::Value`], with slices of an arena for its vectors.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(&'a [Value<'a>]),
    Object(&'a [(&'a str, Value<'a>)]),
}

fn on_heap(value: Value<'_>) -> json::Value<'_> {
    match value {
        Value::Null => json::Value::Null,
        Value::Bool(it) => json::Value::Bool(it),
        Value::Number(it) => json::Value::Number(it),
        Value::String(it) => json::Value::String(it),
        Value::Array(items) => json::Value::Array(items.iter().copied().map(on_heap).collect()),
        Value::Object(members) => {
            json::Value::Object(members.iter().map(|&(name, it)| (name, on_heap(it))).collect())
        }
    }
}

fn main() {
    let mut arena = bumpalo::Bump::new();
    contestant::serve(|text, digest| {
        arena.reset();
        let value = parser::parse_element(text, &mut &arena).expect("valid JSON");
        digest.add("tree", &value);
        digest.add_unmeasured("census", || Census::of(&on_heap(value)));
    });
}
