use std::fs;
use std::process::Command;

use syntagme::ErrorKind;
use syntagme_example_c::ast::{DeclarationKind, StatementKind};
use syntagme_example_c::{Bump, parse, recover};

use crate::gcc::scratch_folder;

#[test]
fn a_mistake_names_its_cause_and_its_place() {
    for (text, place, message) in [
        ("typedef int T; int a = 1 + T;", "T", "expected an expression, found `T`"),
        ("unsigned float a;", "unsigned float", "`float` cannot go with `unsigned`"),
        ("void f(void) { static; }", "static", "these specifiers lack a type"),
        ("int *a {}", "int *a", "this has a body, but does not declare a function"),
        (
            "#include <a.h>\nint a;",
            "#include <a.h>",
            "expected a declaration or end of input, found `#include <a.h>`",
        ),
        ("int a = 1 + ;", ";", "expected an expression, found `;`"),
    ] {
        let error = parse(text, &Bump::new()).unwrap_err();
        assert_eq!((&text[error.span()], error.message()), (place, message));
        assert_eq!(recover(text, &Bump::new()).1[0].span(), error.span(), "{text}");
    }
}

#[test]
fn recovery_keeps_the_tree_and_the_scopes() {
    let text = "typedef int T
        int f(int T) {
            T = (T + 1;
            return T * ;
        }
        T g(void) { return 1 + T; }
        T last;";
    let arena = Bump::new();
    let (file, errors) = recover(text, &arena);
    let lines: Vec<usize> =
        errors.iter().map(|error| text[..error.span().start].split('\n').count()).collect();
    assert_eq!(lines, [2, 3, 4, 6]);
    let [_, first, _, last] = file.unwrap() else { panic!("{file:?}") };
    let DeclarationKind::Function { definition } = first.kind else { panic!("{first:?}") };
    assert!(matches!(definition.body.kind, StatementKind::Compound { items: [_, _] }));
    assert_eq!(&text[last.span.range()], "T last;");
}

#[test]
fn deep_nesting_is_refused() {
    for (start, opener) in [("int a = ", "("), ("int ", "("), ("void f(void) ", "{"), ("", "struct {")] {
        let text = format!("{start}{}", opener.repeat(2_000));
        assert_eq!(parse(&text, &Bump::new()).unwrap_err().kind(), ErrorKind::Limit);
        assert!(!recover(&text, &Bump::new()).1.is_empty());
    }
}

#[test]
fn the_command_reports_on_each_file() {
    let folder = scratch_folder("command");
    fs::write(folder.join("good.c"), ";").unwrap();
    fs::write(folder.join("bad.c"), "int a = ;\n  int int b;").unwrap();
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_syntagme-example-c"));
        let output = command.current_dir(&folder).args(arguments).output().unwrap();
        (output.status.code(), [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap()))
    };
    let json = "[{\"node\":\"Empty\",\"start\":0,\"end\":1}]\n";
    assert_eq!(run(&["--json", "good.c"]), (Some(0), [json, ""].map(String::from)));
    let errors = "bad.c:1:9: expected an initializer, found `;`\nbad.c:2:3: `int` cannot go with `int`\n";
    assert_eq!(run(&["bad.c", "good.c"]), (Some(1), ["good.c: 1 declaration\n", errors].map(String::from)));
}
