use syntagme::ErrorKind;
use syntagme_example_toml::{Value, parse, recover};

#[test]
fn a_mistake_names_its_cause_and_its_place() {
    for (text, place, message) in [
        ("a = 1\n'a' = 2", "'a' = 2", "`a` is already defined"),
        ("[a.b]\n[a]\n[a]", "[a]", "`a` is already defined"),
        ("a.b = 1\n[a]", "[a]", "`a` is already defined"),
        ("a = []\n[[a]]", "[[a]]", "`a` is already defined"),
        ("a = { 'b c' = 1, 'b c' = 2 }", "'b c' = 2", "`\"b c\"` is already defined"),
        ("a.b = 1\na.b.c = 2", "a.b.c = 2", "`a.b` is not a table"),
        ("a = {}\n[a.b]", "[a.b]", "`a` is an inline table, so nothing can be added to it"),
        ("[a.b]\n[a]\nb.c = 1", "b.c = 1", "`b` has a header, so a dotted key cannot add to it"),
        (r#"a = "\uD800""#, r#""\uD800""#, "U+D800 is not a Unicode scalar value"),
        ("a = 9223372036854775808", "9223372036854775808", "this number does not fit in 64 bits"),
        ("a = 1900-02-29", "1900-02-29", "there is no such date"),
        ("a = 24:00:00", "24:00:00", "there is no such time"),
        ("a = =", "=", "expected a value, found `=`"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((&text[error.span()], error.message()), (place, message));
        assert_eq!(recover(text).1[0].span(), error.span(), "{text}");
    }
}

#[test]
fn recovery_keeps_the_sound_values() {
    let text = "a = 1\nb =\nc = [1 2]\nd = 2001-13-01\ne = { f = 1\ng = 5\n[h\ni = 6\n[]\na = 7\n";
    let (document, errors) = recover(text);
    let lines: Vec<usize> =
        errors.iter().map(|error| text[..error.span().start].split('\n').count()).collect();
    assert_eq!(lines, [2, 3, 4, 5, 7, 9]);
    let document = document.unwrap();
    for (key, number) in [("a", 1), ("e.f", 1), ("g", 5), ("h.i", 6)] {
        assert_eq!(document.get(key.split('.')), Some(&Value::Integer(number)), "{key}");
    }
    assert!(matches!(document.get(["d"]), Some(Value::Error(place)) if &text[place.clone()] == "2001-13-01"));
}

#[test]
fn a_long_string_that_is_never_closed_is_one_error() {
    let text = "a = \"\"\"\nsome words,\nand more\nb = 1\n[c]\nd = \"e\"\n";
    let (document, errors) = recover(text);
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.message())), ["`\"\"\"` is never closed"]);
    assert_eq!(document.unwrap().get(["b"]), Some(&Value::Integer(1)));
}

#[test]
fn deep_nesting_is_refused() {
    for (opener, closer) in [("[", "]"), ("{a=", "}")] {
        let text = format!("a = {}1{}", opener.repeat(5_000), closer.repeat(5_000));
        assert_eq!(parse(&text).unwrap_err().kind(), ErrorKind::Limit);
        assert!(!recover(&text).1.is_empty());
    }
}
