//! The public API, as a program uses it.

use syntagme_workbench::{Exercise, Reader, Status, check, compare, convert, page, parse, read, words};

#[test]
fn a_conflict_points_into_the_text_that_was_read() {
    let answer = check(&read("sum.cfg", "# sums\nE -> E + E | a").unwrap()).unwrap();
    assert_eq!(answer.status(), Status::No);
    assert!(answer.text().contains("ambiguous"), "{}", answer.text());
    assert_eq!(answer.messages()[0].line(), Some(2));
    assert!(answer.messages()[0].to_string().contains("sum.cfg:2"));
}

#[test]
fn a_gram_file_parses_text_and_has_a_page() {
    let grammar = read("list.gram", "pub rule list = \"(\" list* \")\";").unwrap();
    assert!(parse(&grammar, "(())").unwrap().text().contains("list"));
    assert_eq!(parse(&grammar, "(()").unwrap().status(), Status::No);
    assert_eq!(words(&grammar, 4).unwrap(), [&["(", ")"][..], &["(", "(", ")", ")"]]);
    assert!(page(&grammar, "<Lists>").unwrap().contains("&lt;Lists&gt;"));
}

#[test]
fn an_import_is_refused_whether_or_not_its_file_exists() {
    for path in ["missing.gram", concat!(env!("CARGO_MANIFEST_DIR"), "/../cli/tests/new/sample.gram")] {
        let error = read("a.gram", format!("import {path:?};\npub rule a = \"a\";")).unwrap_err();
        assert_eq!(error.messages()[0].text(), "a.gram imports a file, and none can be read from here");
    }
}

#[test]
fn a_warning_about_the_second_of_two_objects_does_not_point_into_the_first() {
    let second = read("b.y", "%token END 0\n%%\ns: t 'b' | 'a';\nt: 'a' END;").unwrap();
    let answer = compare(&read("a.re", "a").unwrap(), &second).unwrap();
    assert_eq!(
        answer.text(),
        "different: only the second has this word, which is a shortest such word\n  a b\n"
    );
    assert_eq!(answer.messages()[0].line(), None);
}

#[test]
fn unknown_names_are_errors() {
    let pattern = Reader::default().notation("re").unwrap().read("pattern.fa", "a*").unwrap();
    assert_eq!(pattern.kind(), "a regular expression");
    let errors = [
        (convert(&pattern, "dfaa").unwrap_err(), "there is no form `dfaa`"),
        (Exercise::new(&pattern).unwrap().require("short").unwrap_err(), "there is no form `short`"),
        (Reader::default().limit("time", 1).unwrap_err(), "there is no limit `time`"),
        (Reader::default().notation("doc").unwrap_err(), "there is no notation `doc`"),
    ];
    for (error, text) in errors {
        assert_eq!((error.messages()[0].text(), error.is_limit()), (text, false));
    }
}

#[test]
fn an_answer_without_a_proof_is_compared_up_to_the_length() {
    let reference = read("palindromes.cfg", "S -> a S a | b S b | ε").unwrap();
    let answer = "S -> a S a | b S b | a a | ε";
    let mark = Exercise::new(&reference).unwrap().max_length(4).grade("answer.cfg", answer);
    assert_eq!((mark.name(), mark.status()), ("answer.cfg", Status::Undecided));
    assert_eq!(mark.detail(), "right up to length 4");
}
