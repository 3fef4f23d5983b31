//! Writes a tree as JSON without recursion. A chain such as `1 + 1 + …` makes a tree as deep as the text is long.

use std::borrow::Cow;

/// The top level of a value. Its children are nodes of type `N`, which are only opened when their turn comes.
pub enum Shape<'a, N> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(u64),
    /// A string.
    String(Cow<'a, str>),
    /// JSON to copy, for what the others cannot say: a fraction, or a string with a lone surrogate.
    Verbatim(Cow<'a, str>),
    /// An array.
    Array(Vec<N>),
    /// An object.
    Object(Vec<(&'a str, N)>),
}

enum Step<'a, N> {
    Value(N),
    Key(&'a str),
    Close(char),
}

/// The JSON of a tree, on one line. `open` gives the top level of each node.
pub fn write<'a, N>(root: N, mut open: impl FnMut(N) -> Shape<'a, N>) -> String {
    let quoted = |text: &str| serde_json::Value::from(text).to_string();
    let (mut json, mut steps) = (String::new(), vec![Step::Value(root)]);
    while let Some(step) = steps.pop() {
        if !matches!(step, Step::Close(_)) && !json.is_empty() && !json.ends_with(['[', '{', ':']) {
            json.push(',');
        }
        match step {
            Step::Close(closer) => json.push(closer),
            Step::Key(key) => json.extend([&quoted(key), ":"]),
            Step::Value(node) => match open(node) {
                Shape::Null => json.push_str("null"),
                Shape::Bool(value) => json.push_str(&value.to_string()),
                Shape::Number(value) => json.push_str(&value.to_string()),
                Shape::String(text) => json.push_str(&quoted(&text)),
                Shape::Verbatim(text) => json.push_str(&text),
                Shape::Array(items) => {
                    json.push('[');
                    steps.push(Step::Close(']'));
                    steps.extend(items.into_iter().rev().map(Step::Value));
                }
                Shape::Object(members) => {
                    json.push('{');
                    steps.push(Step::Close('}'));
                    for (key, node) in members.into_iter().rev() {
                        steps.extend([Step::Value(node), Step::Key(key)]);
                    }
                }
            },
        }
    }
    json
}
