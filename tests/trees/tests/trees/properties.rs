//! What holds for any text, tried on valid ones, damaged ones and junk.

use std::sync::LazyLock;

use syntagme::__private::children;
use syntagme::{Error, ErrorKind, Node, Tree, View, Visit};
use syntagme_test_trees::{blocks, blocks_lr, driven, late, layout, shapes};

use crate::check_tree;

const PROGRAM: &str = "pub let a : t = ( 1 + f ( 2 , \"s\" ) ) ^ b ; #c\n function g ( x , y ) while x < [[l]] do { print x , y ; } end end let é = 0 ;";
const LATE: &str = "a x x y ( a x x z ( ) a x x y ) a x x z";
const INDENTED: &str = "match a :\n  match match :\n    b = ( c ,\n d )\n  match = ( )\ne = ( match )\n";

/// A text's words after a few edits, or many.
fn damaged(valid: &str, random: &mut fastrand::Rng) -> String {
    let pool: Vec<&str> = valid.split(' ').chain(["$", "\"", "[[", "\n", "\u{feff}", "😀", ""]).collect();
    let mut words: Vec<&str> = valid.split(' ').collect();
    for _ in 0..*random.choice(&[0, 1, 1, 2, 3, 30]).unwrap() {
        let at = random.usize(..=words.len());
        let end = words.len().min(at + *random.choice(&[0, 0, 1, 1, 1, 9]).unwrap());
        words.splice(at..end, random.choice(&pool).copied());
    }
    words.join(" ")
}

/// All that each node says of itself and of the ways to others.
fn survey(tree: &Tree<'_>) -> Vec<String> {
    static KINDS: LazyLock<Vec<u16>> = LazyLock::new(|| (0..200).collect());
    let describe = |node: Node<'_>| {
        let ways = [
            node.parent(),
            node.first_child(),
            node.last_child(),
            node.next_sibling(),
            node.previous_sibling(),
            node.descendants().next_back(),
            tree.covering(node.span()),
        ];
        let bound =
            (0..9).map(|field| children::<Node<'_>>(node, Some(field), &KINDS).map(Node::index).collect());
        let (ways, bound) = (ways.map(|way| way.map(Node::index)), bound.collect::<Vec<Vec<_>>>());
        format!("{} {node:?} {} {ways:?} {bound:?}", node.index(), node.descendants().len())
    };
    assert!(tree.root().descendants().rev().map(Node::index).eq((0..tree.root().descendants().len()).rev()));
    tree.root().descendants().map(describe).collect()
}

type TreeOf = fn(&str) -> (Tree<'_>, Vec<Error>);

fn check(
    valid: &str,
    rounds: usize,
    tree_of: TreeOf,
    parse: fn(&str) -> Result<(), Error>,
    also: fn(&Tree<'_>, &[Error]),
) {
    let mut random = fastrand::Rng::with_seed(11);
    let mut accepted = 0;
    for _ in 0..rounds {
        let text = damaged(valid, &mut random);
        let (tree, errors) = tree_of(&text);
        check_tree(&text, &tree, &errors);
        assert_eq!(tree.root().name(), "file");
        let facts = |error: &Error| (error.kind(), error.span(), error.found(), error.expected().to_vec());
        assert_eq!(errors.first().map(facts), parse(&text).err().as_ref().map(facts), "{text:?}");
        for error in &errors {
            assert!(error.snippet("text", &text).to_string().contains("--> text:"), "{text:?}");
        }
        also(&tree, &errors);
        accepted += usize::from(errors.is_empty());
    }
    assert!(accepted > rounds / 10 && accepted < rounds / 2);
}

/// Calls the accessors of children that are required, which would panic if one were not there.
struct Required;

impl blocks::tree::Visitor<'_> for Required {
    fn enter_let(&mut self, node: blocks::tree::Let<'_>) -> Visit {
        assert!(
            [node.modifiers().node(), node.name(), node.value().node()]
                .is_sorted_by_key(|child| child.index())
        );
        Visit::Children
    }

    fn enter_binary(&mut self, node: blocks::tree::Binary<'_>) -> Visit {
        assert!(
            node.left().node().index() < node.op().index() && node.op().index() < node.right().node().index()
        );
        Visit::Children
    }
}

#[test]
fn blocks_on_both_engines() {
    check(PROGRAM, 250, blocks::tree_file, blocks::parse_file, |tree, errors| {
        let text = tree.text();
        let other = blocks_lr::tree_file(text);
        assert_eq!((other.0.to_string(), &other.1[..]), (tree.to_string(), errors));
        assert_eq!(blocks_lr::parse_file(text), blocks::parse_file(text));
        blocks::tree::Visitor::visit(&mut Required, tree.root());
        // The suggestion for a lone syntax error, where it has a text, makes the whole valid.
        if let [error] = errors
            && let Some(suggestion) = error.suggestion().filter(|_| error.kind() == ErrorKind::Syntax)
            && let Some(replacement) = suggestion.replacement()
        {
            let mut mended = text.to_owned();
            mended.replace_range(suggestion.span(), replacement);
            assert_eq!(blocks::parse_file(&mended), Ok(()), "{text:?}");
        }
    });
}

#[test]
fn rules_that_end_late() {
    check(LATE, 200, late::tree_file, late::parse_file, |_, _| {});
}

#[test]
fn indentation() {
    check(INDENTED, 200, layout::tree_file, layout::parse_file, |_, _| {});
}

#[test]
fn generated_code_builds_the_same_trees_as_the_tables() {
    let cases: [(TreeOf, TreeOf, &str); 4] = [
        (blocks::tree_file, driven::blocks::tree_file, PROGRAM),
        (late::tree_file, driven::late::tree_file, LATE),
        (layout::tree_file, driven::layout::tree_file, INDENTED),
        (
            shapes::tree_file,
            driven::shapes::tree_file,
            "range .. b , c map a = b c = d ; picked + a b ; + e f ; g many a: p f: r ; option nil - - ; pairs a : 1 2 : ! !",
        ),
    ];
    // Only generated code shares one element among a chain of nodes.
    let tree = driven::shapes::tree_file("! ! !").0;
    assert!(tree.heap_size() < 16 * tree.root().descendants().len());
    let mut random = fastrand::Rng::with_seed(12);
    for (by_tables, by_code, valid) in cases {
        for text in (0..30).map(|_| damaged(valid, &mut random)).chain([valid.to_owned()]) {
            let (expected, errors) = by_tables(&text);
            if errors.is_empty() {
                assert_eq!(survey(&by_code(&text).0), survey(&expected), "{text:?}");
            }
        }
    }
}
