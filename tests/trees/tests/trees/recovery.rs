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
        ["replace `$€£` with a number", "replace `\"ab` with a number"]
    );
    let text = "match a:\n  b = ()\n c = ()\nd = (e f)\n";
    let (tree, errors) = layout::tree_file(text);
    check_tree(text, &tree, &errors);
    assert_eq!(errors.iter().map(|error| error.position().unwrap().line).collect::<Vec<_>>(), [3, 4]);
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
