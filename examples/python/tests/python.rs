//! What needs no Python. `reference.rs` checks the same texts against `ast.parse`.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use syntagme::{ColumnUnit, LineIndex, ParseError};
use syntagme_example_python::ast::{Expr, Stmt};
use syntagme_example_python::{Bump, decode, json, parse, recover, tree_file};

fn cases(file: &str) -> impl Iterator<Item = (String, &str)> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with("# ")).map(|line| {
        let (text, error) = line.split_once("  ⇒ ").unwrap_or((line, ""));
        (text.replace('⏎', "\n").replace('␍', "\r").replace('⇥', "\t").replace('␌', "\x0C"), error)
    })
}

fn body(text: &str) -> Value {
    let tree = json::write(&parse(text, &Bump::new()).unwrap());
    serde_json::from_str::<Value>(&tree).unwrap()["body"].take()
}

/// A tree in brief: each node's class, and the fields that are not empty in the order of their names.
fn outline(tree: &Value) -> String {
    let all = |items: &mut dyn Iterator<Item = &Value>| {
        items.map(outline).filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ")
    };
    match tree {
        Value::Null => String::new(),
        Value::String(text) => text.replace("Load", ""),
        Value::Array(items) => all(&mut items.iter()),
        Value::Object(fields) => {
            let mut shown: Vec<_> =
                fields.iter().filter(|it| !["_type", "start", "end"].contains(&&**it.0)).collect();
            shown.sort_by_key(|it| it.0);
            let inside = all(&mut shown.iter().map(|it| it.1));
            match fields["_type"].as_str().unwrap() {
                "Name" | "Constant" | "Expr" => inside,
                class => format!("{class}({inside})"),
            }
        }
        other => other.to_string(),
    }
}

#[test]
fn valid_texts_parse_in_every_way() {
    let arena = Bump::new();
    for (text, _) in cases(include_str!("valid.txt")) {
        let module = parse(&text, &arena).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        let (recovered, errors) = recover(&text, &arena);
        assert_eq!((recovered.map(|it| json::write(&it)), errors), (Some(json::write(&module)), vec![]));
        let (tree, errors) = tree_file(&text);
        assert_eq!((tree.root().text(), errors), (&*text, vec![]));
    }
}

#[test]
fn invalid_texts_get_an_error_at_the_fault() {
    for (text, expected) in cases(include_str!("invalid.txt")) {
        let error = parse(&text, &Bump::new()).expect_err(&text);
        let at = LineIndex::new(&text).position(error.span().start, ColumnUnit::Char);
        let found = match &error {
            ParseError::Parser(error) => format!("{}:{} {}", at.line, at.column, error.message()),
            ParseError::User { error, .. } => format!("{}:{} {error}", at.line, at.column),
        };
        assert!(!expected.is_empty() && found.starts_with(expected), "{text:?}: {found}");
    }
}

#[test]
fn the_context_decides_between_readings() {
    for (text, expected) in [
        ("match(x)", "Call(x match)"),
        ("match -x", "BinOp(match Sub x)"),
        ("match -x:\n case case: _", "Match(match_case(_ MatchAs(case)) UnaryOp(USub x))"),
        ("with (a, b): c", "With(c withitem(a) withitem(b))"),
        ("with (a, b) as c: d", "With(d withitem(Tuple(a b) Store c))"),
        ("[a, *b] = c", "Assign(List(Store Store a Starred(Store Store b)) c)"),
        ("-a ** -b * c", "BinOp(UnaryOp(USub BinOp(a Pow UnaryOp(USub b))) Mult c)"),
        ("'a' f'{b=:>{c}}'", "JoinedStr(ab= FormattedValue(-1 JoinedStr(> FormattedValue(-1 c)) b))"),
    ] {
        assert_eq!(outline(&body(text)), expected, "{text}");
    }
}

#[test]
fn constants_have_their_values() {
    for (text, expected) in [
        ("0x_fF", json!(255)),
        ("1_0.5e-1", json!(1.05)),
        ("18446744073709551616", json!({ "_type": "int", "literal": "18446744073709551616" })),
        ("'\\101\\x42\\N{BULLET}\\q' r'\\n' '''\r\n'''", json!("AB•\\q\\n\n")),
        ("b'\\xff\\u'", json!({ "_type": "bytes", "hex": "ff5c75" })),
    ] {
        assert_eq!(body(text)[0]["value"]["value"], expected, "{text}");
    }
    assert!(json::write(&parse("'\\ud800é'", &Bump::new()).unwrap()).contains(r#""\ud800\u00e9""#));
}

#[test]
fn spans_count_bytes_of_the_file() {
    let text = "if é:\n  f'{ (b) }';\n\n# c\n";
    let covered = |node: &Value| {
        let [start, end] = ["start", "end"].map(|key| node[key].as_u64().unwrap() as usize);
        &text[start..end]
    };
    let statement = &body(text)[0];
    assert_eq!(covered(statement), "if é:\n  f'{ (b) }';");
    assert_eq!(covered(&statement["body"][0]["value"]["values"][0]["value"]), "b");
}

#[test]
fn recovery_keeps_the_rest() {
    let arena = Bump::new();

    let (module, errors) = recover("a = 1 +\nif b\n  f() = 2\nc", &arena);
    assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [7, 12, 15]);
    let tree: Value = serde_json::from_str(&json::write(&module.unwrap())).unwrap();
    assert_eq!(outline(&tree["body"]), "Assign(Store a BinOp(1 Add Error())) If(Error() b) c");
}

#[test]
fn a_mistake_that_shows_lines_later_is_one_error() {
    for (text, advice) in [
        ("def f(a, b:\n    c = g(a, b, a + b)\n    if c:\n        return 1\n    return 2\n", "insert `)`"),
        (
            "def f():\n    \"\"\"It is not closed.\n    return 1\n\ndef g():\n    return 2\n",
            "insert `\"\"\"`",
        ),
        (
            "match a:\n    case 1:\n        b()\n   case 2:\n        c()\n",
            "change the indentation of this line from 3 to 4",
        ),
    ] {
        let errors = recover(text, &Bump::new()).1;
        let [syntagme::ParseError::Parser(error)] = &errors[..] else { panic!("{text}: {errors:#?}") };
        assert_eq!(error.suggestion().unwrap().to_string(), advice);
    }
}

#[test]
fn chains_take_no_stack_and_nesting_has_a_limit() {
    let arena = Bump::new();
    for (first, link, last) in [
        ("", "a + ", "a"),
        ("", "a ** ", "a"),
        ("", "not ", "a"),
        ("", "-", "a"),
        ("", "a if b else ", "c"),
        ("", "lambda: ", "a"),
        ("a", ".b()", ".c: int"),
        ("if a: b\n", "elif c: d\n", ""),
    ] {
        let text = [first, &link.repeat(3000), last].concat();
        let module = parse(&text, &arena).unwrap_or_else(|error| panic!("{link}: {error}"));
        assert!(json::write(&module).len() > text.len());
    }
    for (open, close) in [("(", ")"), ("[", "]"), ("f(", ")"), ("a[", "]"), ("{1: ", "}"), ("(1, -", ")")] {
        let nested = |depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(recover(&nested(200), &arena).1, [], "Python allows 200 of {open}");
        assert!(parse(&nested(10_000), &arena).is_err());
        assert!(parse(&format!("f'{{ {} }}'", nested(10_000)), &arena).is_err());
    }
}

#[test]
fn nodes_are_small() {
    assert!(size_of::<Expr<'_>>() <= 40 && size_of::<Stmt<'_>>() <= 56);
}

#[test]
fn files_are_decoded_as_they_declare() {
    assert_eq!(
        decode(b"#!python\r\n# coding: latin-1\n'\xe9'").unwrap(),
        "#!python\r\n# coding: latin-1\n'é'"
    );
    assert_eq!(decode(b"# coding=koi8-r\n'\xc1'").unwrap(), "# coding=koi8-r\n'а'");
    for (bytes, before, message) in [
        (&b"a\n# coding: latin-1\n\xe9"[..], 20, "this byte is not valid UTF-8"),
        (b"# coding: none", 10, "unknown encoding `none`"),
        (b"'\0'", 1, "a source file cannot hold a null byte"),
    ] {
        let error = decode(bytes).unwrap_err();
        assert_eq!((error.before.len(), &*error.to_string()), (before, message));
    }
}

#[test]
fn the_command_reports_each_file() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let files: [(_, &[u8]); 3] =
        [("good.py", b"\xef\xbb\xbfa\r\nb"), ("bad.py", b"f() = 1\nb\ndel 1\n"), ("bytes.py", b"a\n'\xff'")];
    for (name, bytes) in files {
        std::fs::write(folder.join(name), bytes).unwrap();
    }
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_syntagme-example-python"));
        let output = command.current_dir(folder).args(arguments).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code(), out, errors)
    };
    let errors = "bad.py:1:1: cannot assign to a call\nbad.py:3:5: cannot delete a literal\n\
                  bytes.py:2:2: this byte is not valid UTF-8\n";
    assert_eq!(run(&files.map(|it| it.0)), (Some(1), "good.py: 2 statements\n".into(), errors.into()));
    let (code, tree, _) = run(&["--json", "good.py"]);
    assert_eq!((code, outline(&serde_json::from_str(&tree).unwrap())), (Some(0), "Module(a b)".into()));
}
