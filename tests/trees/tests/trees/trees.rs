use syntagme::{ErrorKind, Event, Node, Tree};
use syntagme_test_trees::{blocks, blocks_lr, late, layout};

use crate::{check_tree, outline};

#[test]
fn a_tree_has_the_shape_of_the_grammar() {
    let (tree, errors) = blocks::tree_file("print 1 - 2 - 3 * a, f();");
    let sum = "(Binary (Binary (expr 1) - (expr 2)) - (Binary (expr 3) * (expr a)))";
    assert_eq!((outline(&tree), errors), (format!("(file (Print print {sum} , (Call f ( )) ;))"), vec![]));
    assert_eq!(outline(&blocks::tree_file("").0), "(file)");
    assert_eq!(outline(&blocks::tree_expr(" f() ").0), "(Call f ( ))");
}

#[test]
fn trivia_stay_outside_nodes_even_after_an_empty_one() {
    let text = "\u{feff}# one\n let a = 1; ";
    let expected = r##"file 0..21
  Layout 0..3 "\u{feff}"
  Comment 3..8 "# one"
  Space 8..10 "\n "
  Let 10..20
    modifiers 10..10
    "let" 10..13
    Space 13..14 " "
    Name 14..15 "a"
    Space 15..16 " "
    "=" 16..17
    Space 17..18 " "
    expr 18..19
      Number 18..19 "1"
    ";" 19..20
  Space 20..21 " "
"##;
    assert_eq!(blocks::tree_file(text).0.to_string(), expected);
}

#[test]
fn rules_that_end_late_get_their_place() {
    let text = "a x x y ( a  x x z )";
    let (tree, errors) = late::tree_file(text);
    check_tree(text, &tree, &errors);
    assert_eq!(outline(&tree), "(file (item (first a) x x y) (item ( (item (second a) (blank) x x z) )))");
}

#[test]
fn offsets_lead_to_tokens_and_nodes() {
    let text = "match a:\n b = (match,\n c)\nd = ()";
    let (tree, errors) = layout::tree_file(text);
    assert_eq!(errors, []);
    for offset in 0..text.len() {
        assert_eq!(tree.token_at(offset), tree.root().tokens().find(|token| token.span().contains(&offset)));
    }
    assert_eq!(tree.token_at(text.len()), None);
    assert_eq!(tree.node_at(15).unwrap().ancestors().map(Node::name).collect::<Vec<_>>(), ["Match", "file"]);
    assert_eq!(
        [15..17, 10..17, 0..text.len()].map(|span| tree.covering(span).unwrap().name()),
        ["\"match\"", "Assign", "file"]
    );
    assert_eq!(tree.covering(text.len()..text.len()), Some(tree.root()));
}

#[test]
fn a_walk_can_skip_and_stays_within_its_node() {
    let (tree, _) = blocks::tree_file("{print 1;}{}");
    let mut walk = tree.root().first_child().unwrap().walk();
    let mut seen = String::new();
    while let Some(event) = walk.next() {
        match event {
            Event::Enter(node) if node.name() == "Print" => walk.skip_children(),
            Event::Enter(_) => {}
            Event::Token(node) | Event::Leave(node) => seen += node.name(),
        }
    }
    assert_eq!(seen, "\"{\"Print\"}\"Block");
}

#[test]
fn a_deep_tree_is_built_printed_sent_and_dropped_on_a_small_stack() {
    let text = format!("{}1{}", "(".repeat(100_000), ")".repeat(99_000));
    let work = move || -> Tree<'static> {
        let (tree, errors) = blocks::tree_expr(&text);
        assert_eq!(
            errors.iter().map(|error| error.kind()).collect::<Vec<_>>(),
            [ErrorKind::Limit, ErrorKind::Syntax]
        );
        assert!(tree.to_string().len() < 200 * tree.root().descendants().len());
        tree.into_owned()
    };
    let tree = std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
    assert_eq!(tree.token_at(100_000).unwrap().ancestors().count(), 100_001);
    assert_eq!(tree.heap_size(), 16 * tree.root().descendants().len());
    let _: &dyn Sync = &tree;
}

#[test]
fn a_tree_is_too_deep_exactly_when_its_parser_is() {
    let nestings = [
        ("", "{", "", "}", ""),
        ("", "function f() ", "", "end ", ""),
        ("print ", "(", "1", ")", ";"),
        ("print ", "1+f(2,2^", "1", ")*2", ";"),
        ("print ", "2^", "1", "", ";"),
    ];
    let mut refusals = 0;
    for (before, open, inside, close, after) in nestings {
        for depth in 0..50 {
            let text = format!("{before}{}{inside}{}{after}", open.repeat(depth), close.repeat(depth));
            assert_eq!(blocks::tree_file(&text).1, Vec::from_iter(blocks::parse_file(&text).err()), "{text}");
            assert_eq!(
                blocks_lr::tree_file(&text).1,
                Vec::from_iter(blocks_lr::parse_file(&text).err()),
                "{text}"
            );
            refusals += usize::from(blocks::parse_file(&text).is_err());
        }
    }
    assert!((20..200).contains(&refusals));
}

#[test]
fn rowan_gets_the_same_tree() {
    let (tree, _) = blocks::tree_file("print (1 + 2; $ # end");
    let green = tree.to_rowan();
    assert_eq!(green.to_string(), tree.text());
    let (mut pending, mut kinds) = (vec![rowan::NodeOrToken::Node(&*green)], Vec::new());
    while let Some(element) = pending.pop() {
        kinds.push(element.kind().0);
        pending.extend(element.into_node().into_iter().flat_map(|node| node.children().rev()));
    }
    assert!(tree.root().descendants().map(|node| node.kind().number()).eq(kinds));
}
