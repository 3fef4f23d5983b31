use std::borrow::Cow;

use syntagme_example_toml::{Value, grammar, parse};

fn value(text: &str) -> Value<'static> {
    parse(format!("key = {text}").leak()).unwrap().get(["key"]).unwrap().clone()
}

#[test]
fn the_same_text_is_a_key_or_a_value_by_its_place() {
    let document = parse("1.5 = 1.5\ntrue = true\n2001-02-03 = inf\n[[a]]\nb = [[1]]").unwrap();
    assert_eq!(document.get(["1", "5"]), Some(&Value::Float(1.5)));
    assert_eq!(document.get(["true"]), Some(&Value::Boolean(true)));
    assert_eq!(document.get(["2001-02-03"]), Some(&Value::Float(f64::INFINITY)));
    assert!(document.to_tagged_json().ends_with(r#""a":[{"b":[[{"type":"integer","value":"1"}]]}]}"#));
}

#[test]
fn numbers_have_their_values() {
    let integers =
        [("+1_000", 1000), ("0xfF", 255), ("0o17", 15), ("0b1_0", 2), ("-9223372036854775808", i64::MIN)];
    for (text, number) in integers {
        assert_eq!(value(text), Value::Integer(number));
    }
    assert_eq!(value("-1_0.2_5e-1"), Value::Float(-1.025));
}

#[test]
fn strings_are_borrowed_unless_they_change() {
    assert!(matches!(value(r#""plain""#), Value::String(Cow::Borrowed("plain"))));
    assert!(matches!(value("'''\n\\n''''"), Value::String(Cow::Borrowed("\\n'"))));
    assert_eq!(value(r#""\t\u00e9\U0001F600\\\"""#), Value::String("\té😀\\\"".into()));
    assert_eq!(value("\"\"\"\na \\ \n\n  b\"\"\"\"\""), Value::String("a b\"\"".into()));
}

#[test]
fn dates_and_times_print_as_in_rfc_3339() {
    for (text, printed) in [
        ("2000-02-29 23:59:60.5z", "2000-02-29T23:59:60.500Z"),
        ("1979-05-27t07:32:00-00:30", "1979-05-27T07:32:00-00:30"),
        ("07:32:00.1234567899", "07:32:00.123456789"),
        ("1979-05-27 # a day", "1979-05-27"),
    ] {
        let Value::Datetime(moment) = value(text) else { panic!("{text}") };
        assert_eq!(moment.to_string(), printed);
    }
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "# top\na = \"\"\"\nx\\\n y\nz\"\"\"\nb = '''\nx\ny'''\n[c]\nd = [\n  1, # one\n]\n";
    for saved in [format!("\u{feff}{text}"), text.replace('\n', "\r\n"), text.trim_end().to_owned()] {
        assert_eq!(parse(&saved).unwrap(), parse(text).unwrap());
        let (tree, errors) = grammar::tree_toml(&saved);
        assert_eq!((tree.root().text(), errors.len()), (&*saved, 0));
    }
}

#[test]
fn wide_tables_and_long_keys_are_read() {
    let wide: String = (0..100).map(|number| format!("k{number} = {number}\n")).collect();
    let document = parse(&wide).unwrap();
    for number in 0..100 {
        assert_eq!(document.get([&*format!("k{number}")]), Some(&Value::Integer(number)));
        assert!(parse(&format!("{wide}k{number} = 0")).is_err());
    }
    let long = format!("{}a = 1", "a.".repeat(30_000));
    assert_eq!(parse(&long).unwrap().to_tagged_json().matches('{').count(), 30_002);
}
