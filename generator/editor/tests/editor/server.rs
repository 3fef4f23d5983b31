//! The language server, as an editor uses it.

use serde_json::{Value, json};

use crate::client::Client;
use crate::corpus;

const MAIN: &str = r#"import "parts/tokens.gram";
precedence { left "+"; right Negate; }
/// A sum.
pub rule sum -> i32 {
    /* 😀 */ a:sum "+" b:sum => a + b,
    #[prec(Negate)] "-" a:sum => -a,
    a:boxed<Number> => *a,
    Number,
}
rule boxed<Item> -> Box<Item> { "(" it:Item ")" => Box::<Item>::new(it) }
"#;
const TOKENS: &str = "subpattern digit = r\"[0-9]\";\r\ntoken Number -> i32 = r\"(?&digit)+\";\r\n";
const OTHER: &str = "import \"parts/tokens.gram\";\npub rule all = Number*;\n";

fn client(name: &str) -> Client {
    let files = [("main.gram", MAIN), ("parts/tokens.gram", TOKENS), ("other.gram", OTHER)];
    let mut client = Client::start(name, &[&files[..], &[("apart.gram", "token Number = \"1\";")]].concat());
    client.edit("main.gram", MAIN);
    client.diagnostics("main.gram", 0);
    client
}

fn field(list: &Value, key: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|it| it[key].as_str().unwrap().to_owned()).collect()
}

#[test]
fn conflicts_come_with_their_examples_and_go_when_mended() {
    let mut client = client("conflicts");
    client.edit("main.gram", "pub rule e = e \"+\" e | \"x\";");
    let (text, message) = client.diagnostics("main.gram", 1).remove(0);
    assert_eq!(text, "e \"+\" e");
    assert!(message.contains("\"x\" \"+\" \"x\" • \"+\" \"x\""), "{message}");
    client.edit("main.gram", "pub rule e = e \"+\" \"x\" | \"x\"; rule spare = e;");
    assert_eq!(client.diagnostics("main.gram", 1)[0].0, "spare");
}

#[test]
fn an_unsaved_import_counts_and_is_checked_in_its_grammar() {
    let mut client = client("unsaved");
    client.edit("parts/tokens.gram", &TOKENS.replace("Number", "Count"));
    assert_eq!(client.diagnostics("main.gram", 2)[0].0, "Number");
    client.edit("parts/tokens.gram", &TOKENS.replace("[0-9]", "[9-0]"));
    let (text, message) = client.diagnostics("main.gram", 1).remove(0);
    assert!(text == "\"parts/tokens.gram\"" && message.starts_with("in tokens.gram: "), "{text} {message}");
    client.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": client.uri("parts/tokens.gram") } }),
    );
    client.diagnostics("main.gram", 0);
}

#[test]
fn an_open_bracket_hides_no_other_error() {
    let mut client = client("brackets");
    let text = "pub rule a = (b c;\nrule b = \"b\";\nrule c = \"c\" a bb;\nrule d = \"d\" \"e\");\n";
    for text in [text, &text.replace("\"e\")", "\"e\"]")] {
        client.edit("main.gram", text);
        let places: Vec<_> = client.diagnostics("main.gram", 3).into_iter().map(|(text, _)| text).collect();
        assert_eq!(places, [";", &text[text.len() - 3..][..1], "bb"]);
    }
    let found = client.ask("definition", "main.gram", "(b ^c", json!({})).unwrap();
    assert_eq!(client.locations(&found), ["main.gram:2 c"]);
}

#[test]
fn quick_fixes_mend_the_file() {
    let mut client = client("fixes");
    for (right, wrong, cursor) in
        [("b:sum", "b:smu", "b:^smu"), ("a:boxed", "a:boxde", "^boxde"), ("gram\";", "gram\"", "^precedence")]
    {
        client.edit("main.gram", &MAIN.replace(right, wrong));
        client.diagnostics("main.gram", if wrong == "gram\"" { 3 } else { 1 });
        let actions = client.ask("codeAction", "main.gram", cursor, json!({})).unwrap();
        client.apply(&actions[0]["edit"]);
        assert_eq!(client.text("main.gram"), MAIN);
        client.diagnostics("main.gram", 0);
    }
}

#[test]
fn definitions_and_references_cross_files() {
    let mut client = client("navigation");
    let mut find = |method, name, cursor| {
        let found =
            client.ask(method, name, cursor, json!({ "context": { "includeDeclaration": false } })).unwrap();
        client.locations(&found)
    };
    assert_eq!(find("definition", "main.gram", "b:^sum"), ["main.gram:3 sum"]);
    assert_eq!(find("definition", "main.gram", "<Number^>"), ["parts/tokens.gram:1 Number"]);
    assert_eq!(find("definition", "main.gram", "(^Negate)"), ["main.gram:1 Negate"]);
    assert_eq!(find("definition", "main.gram", "parts^/"), ["parts/tokens.gram:0 "]);
    assert_eq!(find("definition", "parts/tokens.gram", "&^digit"), ["parts/tokens.gram:0 digit"]);
    assert_eq!(
        find("references", "main.gram", "<^Number"),
        ["main.gram:6 Number", "main.gram:7 Number", "other.gram:1 Number"]
    );
}

#[test]
fn renaming_changes_every_use_and_nothing_else() {
    let mut client = client("rename");
    for (name, cursor, new) in [
        ("main.gram", "<^Number", "Count"),
        ("main.gram", "it:^Item", "T"),
        ("parts/tokens.gram", "&^digit", "d"),
    ] {
        let edit = client.ask("rename", name, cursor, json!({ "newName": new })).unwrap();
        client.apply(&edit);
    }
    assert_eq!(client.text("main.gram"), MAIN.replace("Number", "Count").replace("Item", "T"));
    assert_eq!(client.text("parts/tokens.gram"), TOKENS.replace("Number", "Count").replace("digit", "d"));
    assert_eq!(client.text("other.gram"), OTHER.replace("Number", "Count"));
    assert_eq!(client.text("apart.gram"), "token Number = \"1\";");
    for taken in ["sum", "all", "list", "T", "Negate", "a b", "1", "", "x;//"] {
        client.ask("rename", "main.gram", "<^Count", json!({ "newName": taken })).unwrap_err();
    }
    client.ask("rename", "main.gram", "it:^T", json!({ "newName": "Box" })).unwrap_err();
    client.ask("prepareRename", "main.gram", "\"^-\"", json!({})).unwrap_err();
}

#[test]
fn flags_and_modes_are_renamed_apart_from_symbols() {
    let mut client = client("spaces");
    let text = "#[push(x)] token x = \"a\"; #[mode(x)] #[pop] token B = \"b\"; may_end_in x;\n\
                pub rule a = b[+x]; rule b[x] { #[when(x)] x, B }";
    client.edit("main.gram", text);
    for (cursor, new) in [("push(^x", "m"), ("+^x", "F")] {
        let edit = client.ask("rename", "main.gram", cursor, json!({ "newName": new })).unwrap();
        client.apply(&edit);
    }
    let renamed = "#[push(m)] token x = \"a\"; #[mode(m)] #[pop] token B = \"b\"; may_end_in m;\n\
                   pub rule a = b[+F]; rule b[F] { #[when(F)] x, B }";
    assert_eq!(client.text("main.gram"), renamed);
}

#[test]
fn hover_gives_the_type_the_first_tokens_and_an_example() {
    let hover = client("hover").ask("hover", "main.gram", "b:^sum", json!({})).unwrap();
    let text = "````gram\npub rule sum -> i32\n````\n\nA sum.\n\nStarts with: `Number`, `\"-\"`, `\"(\"`\n\nShortest example: `Number`";
    assert_eq!(hover["contents"]["value"], text);
}

#[test]
fn completion_follows_the_place() {
    let mut client = client("completion");
    for (typed, offered, withheld) in [
        ("rule x = Nu^", "Number", "rule"),
        ("rule x<P> { a:^ }", "P", "Item"),
        ("rule x { \"a\" => {} ^ }", "sum", "rule"),
        ("to^", "token", "sum"),
        ("#[^", "display", "greedy"),
        ("rule x { #[gr^] sum }", "greedy", "display"),
        ("rule x[In] = x[+^];", "In", "sum"),
        ("token X = r\"(?&^\";", "digit", "sum"),
        ("#[push(^)] token X = \"x\";", "main", "sum"),
    ] {
        client.edit("main.gram", &format!("{MAIN}/**/{}", typed.replace('^', "")));
        let words = field(
            &client.ask("completion", "main.gram", &format!("/**/{typed}"), json!({})).unwrap(),
            "label",
        );
        assert!(
            words.iter().any(|it| it == offered) && words.iter().all(|it| it != withheld),
            "{typed}: {words:?}"
        );
    }
    for cursor in ["a + ^b", "A s^um"] {
        assert_eq!(client.ask("completion", "main.gram", cursor, json!({})).unwrap(), json!([]));
    }
}

#[test]
fn outline_colours_and_formatting() {
    let mut client = client("whole");
    let outline = client.ask("documentSymbol", "main.gram", "^", json!({})).unwrap();
    assert_eq!(
        [field(&outline, "name"), field(&outline, "detail")],
        [["sum", "boxed"], ["i32", "Box<Item>"]]
    );

    client.edit("main.gram", "//😀\r\nrule  a=\"😀\" a;");
    let (comment, keyword, rule, string) = (1, 0, 8, 2);
    let tokens =
        [[0, 0, 4, comment], [1, 0, 4, keyword], [0, 6, 1, rule], [0, 2, 4, string], [0, 5, 1, rule]];
    let data: Vec<u32> = tokens.into_iter().flat_map(|token| token.into_iter().chain([0])).collect();
    assert_eq!(client.ask("semanticTokens/full", "main.gram", "^", json!({})).unwrap()["data"], json!(data));

    let edits = client.ask("formatting", "main.gram", "^", json!({})).unwrap();
    client.apply(&json!({ "changes": { client.uri("main.gram"): edits } }));
    assert_eq!(client.text("main.gram"), "//😀\r\nrule a = \"😀\" a;\r\n");
}

#[test]
fn diagnostics_never_belong_to_an_older_text() {
    let mut client = client("stale");
    for number in 0..100 {
        client.edit("main.gram", &format!("pub rule a = missing{number};"));
    }
    client.edit("main.gram", "pub rule a = \"a\";");
    client.ask("hover", "main.gram", "^a =", json!({})).unwrap();
    for published in &client.published {
        let number = published["version"].as_u64().unwrap() - 2;
        assert!(
            field(&published["diagnostics"], "message")
                .iter()
                .all(|it| it.contains(&format!("`missing{number}`")))
        );
    }
    client.diagnostics("main.gram", 0);
}

#[test]
fn broken_texts_and_requests_get_answers() {
    let mut client = client("broken");
    let deep = format!("rule a = {}", "(".repeat(2000));
    for (number, text) in
        corpus::mutants(3, 50).into_iter().chain([deep, "\u{feff}\r\"".to_owned(), String::new()]).enumerate()
    {
        client.edit("main.gram", &text);
        let position = json!({ "line": number % 2, "character": number % 37 });
        for method in
            ["hover", "completion", "definition", "documentSymbol", "semanticTokens/full", "formatting"]
        {
            let parameters =
                json!({ "textDocument": { "uri": client.uri("main.gram") }, "position": position });
            client.request(&format!("textDocument/{method}"), parameters).unwrap();
        }
    }
    assert!(client.published.iter().all(|it| !it.to_string().contains("Syntagme failed")));
    assert!(client.request("textDocument/hover", json!(3)).unwrap_err().contains("textDocument.uri"));
    assert!(client.request("no/such", json!({})).unwrap_err().contains("no/such"));
}
