//! Errors and their places.

use syntagme::{ColumnUnit, Error, ErrorKind, LineIndex, Position};

mod sums {
    syntagme::grammar! {
        skip Space = r"\s+";
        #[display("a numeral")]
        token Number = r"[0-9]+";
        token Name = r"[a-zé]+";

        pub rule sum = list1<term, "+">;
        #[display("a summand")]
        rule term = Name | "#" Number | "(" sum ")";
    }
}

#[test]
fn an_error_says_what_and_where() {
    let error: Error = sums::parse_sum("a +\né b").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, 7..8));
    assert_eq!(error.position(), Some(Position { line: 2, column: 3 }));
    assert_eq!((error.found(), error.expected()), (Some("Name"), &["\"+\"", "end of input"][..]));
    assert!(error.opener().is_none() && error.suggestion().is_none() && error.action_error().is_none());
    assert!(error.to_string().contains(error.message()));
    assert_eq!(error.clone(), error);
    assert_eq!(size_of::<Error>(), size_of::<usize>());
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.is::<Error>());
}

#[test]
fn a_message_uses_the_names_that_the_grammar_gives() {
    assert!(sums::parse_sum("a + )").unwrap_err().message().contains("a summand"));
    assert!(sums::parse_sum("# )").unwrap_err().message().contains("a numeral"));
}

#[test]
fn a_snippet_shows_the_place() {
    let text = "a + (b +\nc";
    let error = sums::parse_sum(text).unwrap_err();
    assert_eq!((error.span(), error.opener()), (10..10, Some(4..5)));
    let plain = error.snippet("sum.txt", text).to_string();
    assert!(plain.contains("sum.txt:2:2") && plain.contains("a + (b +") && !plain.contains('\x1b'));
    assert!(error.snippet("sum.txt", text).ansi(true).to_string().contains('\x1b'));
}

#[test]
fn columns_come_in_three_units() {
    let lines = LineIndex::new("one\r\n😀 two");
    for (unit, column) in [(ColumnUnit::Byte, 6), (ColumnUnit::Char, 3), (ColumnUnit::Utf16, 4)] {
        assert_eq!(lines.position(10, unit), Position { line: 2, column });
        assert_eq!(lines.offset(Position { line: 2, column }, unit), Some(10));
    }
}
