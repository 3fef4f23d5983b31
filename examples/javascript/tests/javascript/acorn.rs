//! Runs `acorn.js`. `SYNTAGME_NODE_MODULES` names a `node_modules` folder with the packages of `package.json`.

use std::path::Path;
use std::process::Command;

fn agrees(check: &str) {
    let modules = std::env::var_os("SYNTAGME_NODE_MODULES").expect("SYNTAGME_NODE_MODULES is set");
    let status = Command::new("node")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/javascript/acorn.js"))
        .arg(env!("CARGO_BIN_EXE_syntagme-example-javascript"))
        .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("javascript-{check}")))
        .arg(check)
        .env("NODE_PATH", modules)
        .status();
    assert!(status.expect("node runs").success());
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_on_the_cases() {
    agrees("cases");
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_on_test262_parser_tests() {
    agrees("test262");
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_on_real_libraries() {
    agrees("libraries");
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_with_one_token_changed() {
    agrees("mutants");
}
