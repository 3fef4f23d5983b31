//! What two syntax trees of different shapes can be compared by: where their nodes of a few sorts are.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::{Checksum, Digest};

/// For each sort of node, how many there are and a fingerprint of their spans. Their order does not matter.

pub struct Outline {
    sorts: BTreeMap<&'static str, (u64, u64)>,
    /// Whether to print each node, to find where two contestants differ.
    is_listed: bool,
}

impl Outline {
    /// Adds a node.
    pub fn add(&mut self, sort: &'static str, span: Range<usize>) {
        if self.is_listed {
            eprintln!("{sort} {span:?}");
        }
        let mixed = |sum: Checksum| Checksum(sum.0.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(27));
        let (count, sum) = self.sorts.entry(sort).or_default();
        *count += 1;
        *sum = sum.wrapping_add(mixed(mixed(Checksum(span.start as u64)).and(span.end as u64)).0);
    }

    /// Adds the nodes of a tree in JSON, whose objects begin `{"TAG":"CLASS","start":1,"end":2`.
    pub fn add_json(&mut self, json: &str, tag: &str, sort_of: impl Fn(&str) -> Option<&'static str>) {
        fn offset<'a>(text: &'a str, key: &str) -> (usize, &'a str) {
            let text = text.strip_prefix(key).expect("a node with a span");
            let (digits, rest) = text.split_at(text.find([',', '}']).expect("an object's end"));
            (digits.parse().expect("an offset"), rest)
        }
        for object in json.split(&format!(r#"{{"{tag}":""#)).skip(1) {
            let (class, rest) = object.split_once('"').expect("a string's end");
            if let Some(sort) = sort_of(class) {
                let (start, rest) = offset(rest, r#","start":"#);
                self.add(sort, start..offset(rest, r#","end":"#).0);
            }
        }
    }
}

impl Digest {
    /// Hands over a tree. Only for the check, `describe` adds its nodes to an outline.
    pub fn add_tree<T>(&mut self, tree: &T, describe: impl FnOnce(&T, &mut Outline)) {
        let tree = std::hint::black_box(tree);
        self.add("accepted", &());
        self.add_unmeasured("outline", || {
            let mut outline =
                Outline { sorts: BTreeMap::new(), is_listed: std::env::var_os("LIST_NODES").is_some() };
            describe(tree, &mut outline);
            outline.sorts
        });
    }
}
