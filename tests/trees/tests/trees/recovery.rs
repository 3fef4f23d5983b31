use syntagme::{Error, Tree};
use syntagme_test_trees::{blocks, layout};

use crate::{check_tree, outline};

fn advice(text: &str) -> Vec<String> {
    let (tree, errors) = blocks::tree_file(text);
    check_tree(text, &tree, &errors);
    errors.iter().map(|error| error.suggestion().map_or(String::new(), ToString::to_string)).collect()
}

#[test]
fn one_edit_mends_one_mistake() {
    assert_eq!(advice("print 1 print 2;"), ["insert `;`"]);
    assert_eq!(advice("let a = = 1;"), ["remove `=`"]);
    assert_eq!(advice("let a + 1;"), ["replace `+` with `=`"]);
    assert_eq!(advice("let = 1;"), ["insert a name"]);
    assert_eq!(advice("whiel a do end"), ["replace `whiel` with `while`"]);
}

#[test]
fn the_repair_that_gets_furthest_wins() {
    assert_eq!(advice("a do print 1; print 2; print 3; end"), ["insert `while`"]);
    assert_eq!(advice("while a do print 1; } print 2; print 3; print 4;"), ["replace `}` with `end`"]);
    assert_eq!(advice("while a do print 1; } print 2; print 3; print 4; end"), ["remove `}`"]);
}

#[test]
fn a_repair_may_come_before_the_error() {
    let (_, errors) = blocks::tree_file("print f(a, b) print 1; end");
    assert_eq!(errors.len(), 1);
    assert_eq!((errors[0].span(), errors[0].suggestion().unwrap().span()), (14..19, 0..5));
}

#[test]
fn every_mistake_is_reported_even_next_to_another() {
    assert_eq!(
        advice("print (1;\nlte b = 2 $ ;\n{ print 3 }"),
        ["insert `)`", "replace `lte` with `let`", "remove `$`", "insert `;`"]
    );
}

#[test]
fn a_text_that_stops_short_is_completed() {
    let (tree, errors) = blocks::tree_file("{ while f(a");
    assert_eq!(outline(&tree), "(file (Block { (While while (Call f ( (expr a) ‹)›) ‹do› ‹end›) ‹}›))");
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0].suggestion().unwrap().replacement(), Some(")do end}"));
}

#[test]
fn junk_is_skipped_to_where_an_enclosing_rule_goes_on() {
    let (tree, errors) = blocks::tree_file("{ print (1 = = : : = = } print 2;");
    assert_eq!(
        outline(&tree),
        "(file (Block { (Print print (Group ( (expr 1) «=» «=» «:» «:» «=» «=» ‹)›) ‹;›) }) (Print print (expr 2) ;))"
    );
    assert_eq!(errors.len(), 1);
}

#[test]
fn lexical_errors_recover() {
    assert_eq!(
        advice("print 0; print $€£ + 1; print \"ab\n;"),
        ["replace `$€£` with a number", "insert `\"`"]
    );
    let text = "match a:\n  b = ()\n c = ()\nd = (e f)\n";
    let (tree, errors) = layout::tree_file(text);
    check_tree(text, &tree, &errors);
    assert_eq!(errors.iter().map(|error| error.position().unwrap().line).collect::<Vec<_>>(), [3, 4]);
}

/// The only error's message, the line of its opener, and the text after its suggestion.
fn mended(text: &str, (tree, errors): (Tree<'_>, Vec<Error>)) -> (String, Option<usize>, String) {
    check_tree(text, &tree, &errors);
    let [error] = &errors[..] else { panic!("{errors:#?}") };
    let (suggestion, mut mended) = (error.suggestion().unwrap(), text.to_owned());
    mended.replace_range(suggestion.span(), suggestion.replacement().unwrap_or("?"));
    (error.message().to_owned(), error.opener().map(|span| text[..span.end].lines().count()), mended)
}

#[test]
fn a_missing_closer_goes_where_the_indentation_suggests() {
    let inner = "    print 1;\n".repeat(20);
    let valid = format!("{{\n  {{\n{inner}  }}\n  print 2;\n}}\n{}", "print 3;\n".repeat(20));
    let text = valid.replace("  }\n", "");
    let (message, opener, mended) = mended(&text, blocks::tree_file(&text));
    assert_eq!((message.as_str(), opener), ("expected `}` to close this `{`, found end of input", Some(2)));
    assert_eq!(mended, valid.replace("\n  }", "}"));
}

#[test]
fn a_missing_quote_is_put_back() {
    for text in ["print f(\"a, b. c);\nprint 2;", "print f(a, b. c\");\nprint 2;"] {
        let mended = mended(text, blocks::tree_file(text)).2;
        assert_eq!((mended.matches('"').count(), blocks::parse_file(&mended)), (2, Ok(())), "{mended}");
    }
}

#[test]
fn quotes_inside_a_string_are_one_error() {
    for string in [r#""it is 6" long, or more""#, r#""say "a, b; c" to it""#] {
        let text = format!("print {string};\nprint 2;");
        assert_eq!(mended(&text, blocks::tree_file(&text)).2, "print ?;\nprint 2;");
    }
}

mod quoting {
    syntagme::grammar! {
        skip Space = r"\s+";
        token Name = r"[a-z]+";
        #[push(string)] token Quote = "'";
        #[mode(string)] token Text = r"[^'\n]+";
        #[mode(string)] #[pop] token Unquote = "'";

        #[tree]
        pub rule file = (Name "=" Quote Text Unquote)*;
    }
}

#[test]
fn a_mode_that_lasts_to_the_end_of_its_line_shows_its_opener() {
    let text = "a = 'b'\nc = 'd e\nf = 'g'\n";
    let expected =
        ("this `'` is not closed before the end of the line".into(), Some(2), text.replace('e', "e'"));
    assert_eq!(mended(text, quoting::tree_file(text)), expected);
}

#[test]
fn a_closer_may_be_missing_inside_the_line_of_its_opener() {
    let valid = format!("{{\n  {{ {{ print 1; }} print 2; }}\n{}}}\nprint 4;\n", "  print 3;\n".repeat(20));
    let text = valid.replace("; } print", "; print");
    let (_, opener, mended) = mended(&text, blocks::tree_file(&text));
    assert_eq!((opener, mended.lines().nth(1).unwrap().matches('}').count()), (Some(2), 2));
}

#[test]
fn a_supposed_closer_gives_later_lines_their_layout() {
    let text = "match a:\n  b = (c, d\n  match e:\n    f = ()\ng = ()\n";
    let (_, opener, mended) = mended(text, layout::tree_file(text));
    assert_eq!((opener, mended), (Some(2), text.replace('d', "d)")));
}

#[test]
fn a_lost_line_break_or_indentation_is_one_error() {
    let valid = "match a:\n    b = ()\n    match c:\n        d = ()\n    e = ()\nf = ()\n";
    let shape = |tree: &Tree<'_>| {
        Vec::from_iter(
            tree.root().descendants().filter(|node| !node.is_token()).map(|node| node.ancestors().count()),
        )
    };
    for (old, new) in [(":\n    b", ": b"), ("\n    b", "\nb"), ("\n    match", " match")] {
        let text = valid.replace(old, new);
        let (tree, errors) = layout::tree_file(&text);
        assert_eq!((errors.len(), shape(&tree)), (1, shape(&layout::tree_file(valid).0)), "{text}");
    }
}

#[test]
fn a_line_in_the_wrong_block_is_told_its_indentation() {
    for (lines, advice) in [
        ("    b = ()\n  c = ()\n    d = ()\n", "change the indentation of this line from 2 to 4"),
        ("    b = ()\n      c = ()\n", "change the indentation of this line from 6 to 4"),
        ("b = ()\n", "indent this line further"),
        ("    b = ()\nc = ()\n  d = ()\n", "remove the indentation of this line"),
    ] {
        let errors = layout::tree_file(&format!("match a:\n{lines}e = ()\n")).1;
        let given = Vec::from_iter(errors.iter().map(|error| error.suggestion().unwrap().to_string()));
        assert_eq!(given, [advice], "{lines}");
    }
}

#[test]
fn a_mistake_that_makes_only_a_marker_missing_shows_in_the_tree() {
    let (tree, errors) = same_line::tree_file("a\n!");
    assert_eq!((errors.len(), tree.root().has_errors()), (1, true));
}

mod same_line {
    syntagme::grammar! {
        skip Space = r"\s+";
        #[tree]
        pub rule file = "a" same_line "!";
    }
}

#[test]
fn many_open_brackets_hide_nothing() {
    let text = format!("print {} : : :\n{}let = 2;", "(".repeat(30), "print 1;\n".repeat(60));
    let (tree, errors) = blocks::tree_file(&text);
    check_tree(&text, &tree, &errors);
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span().start)), [37, text.len() - 4]);
}

#[test]
fn prose_is_no_flood_and_hides_nothing() {
    let prose = "this is not a program, (nor is this; it has 2 or 3 words\n".repeat(20);
    let text = format!("print 1;\n{prose}{}let = 2;", "print 1;\n".repeat(20));
    let errors = blocks::tree_file(&text).1;
    assert!(errors.len() <= 5, "{errors:#?}");
    assert_eq!(errors[errors.len() - 1].span().start, text.len() - 4);
    assert_eq!(blocks::tree_file(&"let a = 1\n".repeat(50)).1.len(), 50);
}

/// Both would take minutes if the work were quadratic.
#[test]
fn junk_and_long_stacks_take_linear_work() {
    let mut random = fastrand::Rng::with_seed(3);
    let pieces = ["(", ")", "{", "}", "a ", "1 ", "+", ";", "let ", "end ", "$", ","];
    let junk: String = (0..20_000).map(|_| *random.choice(&pieces).unwrap()).collect();
    let (tree, errors) = blocks::tree_file(&junk);
    assert!(errors.len() > 10 && tree.root().name() == "file");
    let chain = format!("{}{}", "a;".repeat(100_000), "a;a;a;a;;".repeat(3000));
    assert_eq!(blocks::tree_chain(&chain).1.len(), 3000);
}
