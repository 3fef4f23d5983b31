//! What the command prints.

use std::process::Command;

use serde_json::{Value, json};

/// The exit code, the output and the errors.
fn run(options: &[&str], file: &str, text: &str) -> (Option<i32>, String, String) {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join(file), text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_syntagme-example-javascript"));
    let output = command.current_dir(folder).args(options).arg(file).output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn the_extension_tells_a_module_from_a_script() {
    let text = "export default await a // b";
    assert_eq!(
        run(&[], "goal.mjs", text),
        (Some(0), "goal.mjs: statements: 1, comments: 1\n".into(), "".into())
    );
    assert_eq!(run(&[], "goal.js", text).0, Some(1));
}

#[test]
fn reports_every_error_with_its_place() {
    let expected = "faults.js:1:9: expected an expression, found `;`\n\
        faults.js:2:1: this cannot be assigned to\n\
        faults.js:3:7: in this regular expression: this range is out of order\n";
    assert_eq!(
        run(&[], "faults.js", "let é = ;\n1 = 2;\nx = /[b-a]/"),
        (Some(1), "".into(), expected.into())
    );
}

#[test]
fn prints_estree_with_offsets_in_bytes() {
    let left = json!({ "type": "Identifier", "start": 1, "end": 3, "name": "é" });
    let right =
        json!({ "type": "Literal", "start": 7, "end": 11, "value": null, "raw": "0xFn", "bigint": "15" });
    let sum = json!({ "type": "BinaryExpression", "start": 0, "end": 11, "left": left, "operator": "+", "right": right });
    let statement = json!({ "type": "ExpressionStatement", "start": 0, "end": 11, "expression": sum });
    let program =
        json!({ "type": "Program", "start": 0, "end": 12, "body": [statement], "sourceType": "script" });
    assert_eq!(
        serde_json::from_str::<Value>(&run(&["--json"], "tree.js", "(é) + 0xFn\n").1).unwrap(),
        program
    );
}
