//! The command against Python's own `ast.parse`. `reference.py` makes the comparison.

use std::path::Path;
use std::process::Command;

fn compare(what: &str) {
    let output = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference.py"))
        .arg(env!("CARGO_BIN_EXE_syntagme-example-python"))
        .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("python").join(what))
        .arg(what)
        .output()
        .expect("Python starts");
    println!("{}", String::from_utf8_lossy(&output.stdout));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[ignore = "needs Python 3.11, as `python3` or as $PYTHON"]
fn the_standard_library_has_pythons_trees() {
    compare("library");
}

#[test]
#[ignore = "needs Python 3.11, as `python3` or as $PYTHON"]
fn files_with_one_token_changed_have_pythons_verdicts() {
    compare("changed");
}

#[test]
#[ignore = "needs Python 3.11, as `python3` or as $PYTHON"]
fn python_agrees_with_our_own_cases() {
    compare("cases");
}
