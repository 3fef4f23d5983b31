//! Equal simple rules without actions share their code.

const GRAMMAR: &str = r#"
    pub rule start = "1" first | "2" second | "3" third;
    rule first = "a" first first | "b";
    rule second = "a" two | "b";
    rule two = "a" two second | "b" second;
    rule third = "a" third third third | "b";
"#;

#[test]
fn rules_with_the_same_words_have_one_function() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("sharing.gram");
    std::fs::write(&path, GRAMMAR).unwrap();
    let source = syntagme_compiler::Builder::new().generate(path).unwrap();
    let has_function = |rule: &str| source.contains(&format!("fn __rule_{rule}_"));
    assert_eq!(["first", "second", "two", "third"].map(has_function), [true, false, false, true]);
}
