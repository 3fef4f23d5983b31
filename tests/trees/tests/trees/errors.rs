use syntagme::{ColumnUnit, Error, ErrorKind, LineIndex};
use syntagme_test_trees::{blocks, blocks_lr, late, layout};

fn error(text: &str) -> Error {
    let error = blocks::parse_file(text).unwrap_err();
    assert_eq!(blocks_lr::parse_file(text).as_ref(), Err(&error));
    error
}

#[test]
fn an_error_has_its_place_and_its_tokens() {
    let error = error("print 1;\nlet é 3;");
    assert_eq!((error.kind(), error.span(), error.found()), (ErrorKind::Syntax, 16..17, Some("Number")));
    assert_eq!(error.expected(), ["\":\"", "\"=\""]);
    assert_eq!(error.to_string(), "expected `:` or `=`, found `3` at line 2, column 7");
    assert_eq!(size_of::<Result<(), Error>>(), size_of::<usize>());
}

#[test]
fn operators_that_do_not_associate_are_not_expected() {
    let mut expected = error("print a < 1 < 2;").expected().to_vec();
    expected.sort_unstable();
    assert_eq!(expected.concat().replace('"', ""), "*+,-/;^");
}

#[test]
fn a_rule_is_named_only_where_it_can_start() {
    assert_eq!(error("let a: = 1;").message(), "expected a type, found `=`");
    assert_eq!(error("let = 1;").message(), "expected a name, found `=`");
    assert_eq!(error("print 1 + ;").message(), "expected an expression, found `;`");
    assert_eq!(error("print 1 =").message(), "expected an operator, `;` or `,`, found `=`");
    assert_eq!(error("=").message(), "expected a statement or end of input, found `=`");
    assert_eq!(
        late::parse_file("x").unwrap_err().message(),
        "expected a first, `(` or end of input, found `x`"
    );
}

#[test]
fn an_unclosed_opener_is_shown() {
    let bracket = error("print f(1, (2);");
    assert_eq!(
        bracket.to_string(),
        "expected `)` to close this `(` at line 1, column 8, found `;` at line 1, column 15"
    );
    assert_eq!(bracket.opener(), Some(7..8));
    assert_eq!(error("while a do {}").message(), "expected `end` to close this `while`, found end of input");
    assert_eq!(error("{ function f(a) }").message(), "expected `end` to close this `function`, found `}`");
    assert_eq!(error("function f(a b) end").message(), "expected `,` or `)`, found `b`");
}

#[test]
fn lexical_errors_say_what_is_wrong() {
    let stray = error("print 1 ‹");
    assert_eq!(
        (stray.kind(), stray.span(), stray.message()),
        (ErrorKind::Lexical, 8..11, "unrecognised character `‹`")
    );
    assert!(stray.expected().contains(&"\";\""));
    assert_eq!(error("\0").message(), "unrecognised character `\\0`");
    assert_eq!(error("print \"ab\n").message(), "unfinished or malformed token `\"ab`");
    assert_eq!(error("print [=[ a\nb ]]").message(), "`[=[ a…` is never closed");
    let dedent = layout::parse_file("match a:\n  b = ()\n c = ()\n").unwrap_err();
    assert_eq!(dedent.to_string(), "this indentation matches no enclosing block at line 3, column 2");
}

#[test]
fn a_snippet_shows_both_places_and_the_repair() {
    let text = "print 0;\nprint (1 +\n  2;\n";
    let expected = "\
error: expected `)` to close this `(`, found `;`
 --> a.txt:3:4
  |
2 | print (1 +
  |       - opened here
3 |   2;
  |    ^
  |
help: insert `)`
  |
3 |   2);
  |    +";
    let errors = blocks::tree_file(text).1;
    assert_eq!(errors[0].snippet("a.txt", text).to_string(), expected);
    assert!(errors[0].snippet("a.txt", text).ansi(true).to_string().contains('\x1b'));
    assert!(errors[0].snippet("a.txt", "another").to_string().ends_with("line 3, column 4 in a.txt"));
}

#[test]
fn a_snippet_cuts_long_lines_and_keeps_their_columns() {
    let text = format!("\n{}print ({}2;", "print é;".repeat(1000), "1 + ".repeat(5000));
    let shown = blocks::tree_file(&text).1[0].snippet("a.txt", &text).to_string();
    assert!(shown.len() < 2000, "{shown}");
    for part in ["--> a.txt:2:28009\n", "a.txt:2:8007\n", "opened here", "+ 2);"] {
        assert!(shown.contains(part), "{part}: {shown}");
    }
}

#[test]
fn far_places_on_one_line_each_keep_their_column() {
    for (opener, fault) in [(1000, 30_100), (301, 9000), (7, 4008), (400, 4400)] {
        let text = format!("{:1$}(2{2:>3$}", "print", opener - 1, ";", fault - opener - 1);
        for has_colour in [false, true] {
            let shown = error(&text).snippet("a.txt", &text).ansi(has_colour).to_string();
            let columns: Vec<usize> =
                shown.lines().filter_map(|line| line.split_once("a.txt:1:")?.1.parse().ok()).collect();
            assert_eq!(columns, [fault, opener][..if fault - opener > 4000 { 2 } else { 1 }], "{shown}");
        }
    }
}

#[test]
fn an_accent_is_escaped_only_where_it_stands_alone() {
    assert!(error("let \"e\u{301}\"").message().ends_with("found `\"e\u{301}\"`"));
    assert_eq!(error("\u{301}").message(), "unrecognised character `\\u{301}`");
}

#[test]
fn a_snippet_puts_the_end_of_the_text_where_the_error_does() {
    let long = format!("print {}1\n", "1 + ".repeat(2000));
    for text in ["print", "print\n", "print\r\n", "print\n\n ", "print 1\n\n\n", "\u{feff}print (1\n", &long]
    {
        for error in blocks::tree_file(text).1.into_iter().chain([error(text)]) {
            let (shown, at) = (error.snippet("a.txt", text).to_string(), error.position().unwrap());
            assert_eq!(at, LineIndex::new(text).position(text.len(), ColumnUnit::Char));
            assert!(shown.contains(&format!("--> a.txt:{}:{}\n", at.line, at.column)), "{at}: {shown}");
        }
    }
    let shown = error("print\n").snippet("a.txt", "print\n").to_string();
    assert!(shown.ends_with(" --> a.txt:2:1\n  |\n1 | print\n2 |\n  | ^"), "{shown}");
}
