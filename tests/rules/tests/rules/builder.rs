//! The build script's side.

use syntagme::__private::check_version;
use syntagme_compiler::Builder;

const TOTALS: &str = "grammars/totals.gram";

#[test]
fn a_depth_limit_of_zero_is_refused() {
    let error = Builder::new().depth_limit(0).generate(TOTALS).unwrap_err();
    assert_eq!(error.to_string(), "error: `Builder::depth_limit` takes a number from 1 up");
}

#[test]
fn a_file_is_tied_to_the_version_that_generated_it() {
    let version = env!("CARGO_PKG_VERSION");
    assert!(Builder::new().generate(TOTALS).unwrap().contains(&format!("check_version(\"{version}\")")));
    check_version(version);
    assert!(std::panic::catch_unwind(|| check_version("0.0.1")).is_err());
}

#[test]
fn a_missing_file_is_looked_for_in_src() {
    let report = |path| Builder::new().generate(path).unwrap_err().to_string();
    assert!(report("absent.gram").ends_with("help: the path is relative to Cargo.toml"));
    assert!(report("lib.rs").ends_with(&format!("write `src{}lib.rs`", std::path::MAIN_SEPARATOR)));
}
