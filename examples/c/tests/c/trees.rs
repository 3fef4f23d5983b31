use serde_json::{Value as Json, json};
use syntagme_example_c::ast::{Expression, Statement};
use syntagme_example_c::{Bump, parse, to_json};

fn tree(text: &str) -> Json {
    serde_json::from_str(&to_json(parse(text, &Bump::new()).unwrap())).unwrap()
}

/// The text of a node, with brackets around each node in it that has others in it.
fn bracketed(text: &str, node: &Json) -> String {
    let bounds = |node: &Json| ["start", "end"].map(|key| node[key].as_u64().unwrap() as usize);
    let mut children: Vec<&Json> =
        node.as_object().unwrap().values().filter(|it| it["start"].is_u64()).collect();
    children.sort_by_key(|child| bounds(child));
    let ([mut at, end], mut shown) = (bounds(node), String::new());
    for child in &children {
        shown.extend([&text[at..bounds(child)[0]], &bracketed(text, child)]);
        at = bounds(child)[1];
    }
    if children.is_empty() { text[at..end].to_owned() } else { format!("‹{shown}{}›", &text[at..end]) }
}

#[test]
fn operators_and_statements_group_as_the_standard_says() {
    for expected in [
        "‹‹a || ‹b && ‹c | ‹d ^ ‹e & ‹f == ‹g < ‹h << ‹i + ‹j * k››››››››››;›",
        "‹‹‹‹‹‹‹‹‹‹‹a % b› - c› >> d› >= e› != f› & g› ^ h› | i› && j› || k›;›",
        "‹‹‹a - b› - ‹‹c / d› / e››;›",
        "‹‹‹a = ‹b += ‹c ? ‹d, e› : ‹f ? g : ‹h || i›››››, j›;›",
        "‹‹-‹*‹‹‹a[b]›.c›++›››;›",
        "‹‹(T) ‹- a››;›",
        "‹‹(a) - b›;›",
        "‹if (a) ‹if (b) break; else continue;››",
    ] {
        let text = format!("typedef int T; void f(void) {{ {} }}", expected.replace(['‹', '›'], ""));
        assert_eq!(bracketed(&text, &tree(&text)[1]["definition"]["body"]["items"][0]), expected);
    }
}

#[test]
fn a_name_decides_between_a_declaration_and_an_expression() {
    let file = tree("typedef int T; void f(int a) { T * b; a * b; { T (T); T (a); } T (c); }");
    let items = &file[1]["definition"]["body"]["items"];
    let nodes = [&items[0], &items[1], &items[2]["items"][0], &items[2]["items"][1], &items[3]];
    assert_eq!(nodes.map(|it| &it["node"]), ["Ordinary", "Expression", "Ordinary", "Expression", "Ordinary"]);
}

#[test]
fn a_declaration_has_all_its_parts() {
    let none = json!({ "keywords": "", "others": [] });
    let size = json!({ "node": "Integer", "start": 30, "end": 31, "text": "2" });
    let name = json!({ "node": "Name", "start": 28, "end": 29, "name": "a", "inner": null });
    let array =
        json!({ "node": "Array", "start": 28, "end": 32, "qualifiers": none, "size": size, "inner": name });
    let declarator = json!({ "node": "Pointer", "start": 27, "end": 32, "qualifiers": none, "inner": array });
    let expected = json!([{
        "node": "Ordinary", "start": 0, "end": 38,
        "specifiers": { "keywords": "static const long long int", "others": [] },
        "declarators": [{ "declarator": declarator, "asm_name": null, "attributes": [], "initializer": [] }],
    }]);
    assert_eq!(tree("long static int long const *a[2] = {};"), expected);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "# 1 \"a.c\"\nint a; // one\n#pragma once\nint /* two\n*/ b;\n";
    let [windows, old_mac] = ["\r\n", "\r"].map(|end| text.replace('\n', end));
    for saved in [text, &format!("\u{feff}{text}"), &windows, &old_mac, text.trim_end()] {
        assert_eq!(parse(saved, &Bump::new()).unwrap().len(), 2, "{saved:?}");
    }
}

#[test]
fn long_chains_take_no_stack() {
    for link in ["a + ", "a = ", "a ? a : ", "a ?: ", "- ", "(int) ", "if (a) a; else ", "case 1: "] {
        let (text, arena) = (format!("void f(void) {{ {} a; }}", link.repeat(1_000)), Bump::new());
        let file = parse(&text, &arena).unwrap_or_else(|error| panic!("{link}: {}", error.message()));
        assert!(to_json(file).matches("node").count() > 1_000);
    }
}

#[test]
fn the_commonest_nodes_are_small() {
    assert!(size_of::<Expression<'_>>() <= 40 && size_of::<Statement<'_>>() <= 48);
}
