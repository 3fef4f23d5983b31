//! Indentation tokens.

use syntagme::{Fault, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip "#.*")]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, brackets(Open, Close)))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("(")]
    #[token("[")]
    Open,
    #[token(")")]
    #[token("]")]
    Close,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

fn names(text: &str) -> String {
    let name = |item: Result<Token, ()>| item.map_or("Error".into(), |token| format!("{token:?}"));
    Token::lexer(text).map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn blocks_close_together() {
    assert_eq!(
        names("a\n b\n  c\nd"),
        "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline"
    );
}

#[test]
fn blocks_close_at_the_end() {
    assert_eq!(names("a\n b"), "Name Newline Indent Name Newline Dedent");
}

#[test]
fn brackets_and_blank_lines_mean_nothing() {
    assert_eq!(names("a(\n  [b\n ])\n\n   # c\nd\n"), "Name Open Open Name Close Close Newline Name Newline");
}

#[test]
fn a_bad_dedent_says_so() {
    let mut lexer = Token::lexer("a\n   b\n c\n");
    assert!(lexer.any(|item| item.is_err()));
    assert_eq!((lexer.fault(), lexer.span()), (Fault::BadDedent, 8..8));
    assert_eq!(lexer.fault().to_string(), "this line's indentation matches no enclosing block");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t]+", skip r"\\\r?\n")]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, strict_tabs))]
enum Strict {
    #[regex("[a-z]+")]
    Name,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

#[test]
fn strict_tabs_refuse_what_depends_on_the_width_of_a_tab() {
    let errors = |text| Strict::lexer(text).filter(Result::is_err).count();
    assert_eq!(errors("a\n\tb\n\t  c\n\t  \td\n\te\nf"), 0);
    assert_eq!(errors("a\n\tb\n        c\n        d\ne"), 1);
    assert_eq!(errors("a\n  b\n\tc"), 1);
    assert_eq!(errors("a\n\tb\n\t\tc\n        d"), 1);
}

#[test]
fn of_joined_lines_the_first_that_is_indented_counts() {
    let tokens = |text| Strict::lexer(text).collect::<Vec<_>>();
    for text in ["a\n b\n \\\nc", "a\n b\n\\\n \\\r\n   c", "a\n b\n\\\n c"] {
        assert_eq!(tokens(text), tokens("a\n b\n c"), "{text:?}");
    }
}
