//! Trees, recovery and typed views.

use syntagme::{Error, Event, Kind, Node, Tree, View, Visit};

use self::settings::tree::{FieldList, File, Item, List, Pair, Value, Visitor, kind};

mod settings {
    syntagme::include_grammar!("settings");
}

#[derive(syntagme::Parser)]
#[grammar = "grammars/settings.gram"]
struct Settings;

#[test]
fn a_tree_is_lossless() {
    let build: for<'src> fn(&'src str) -> (Tree<'src>, Vec<Error>) = settings::tree_file;
    let text = " a = [1, 2];";
    let (tree, errors) = build(text);
    let root: Node<'_> = tree.root();
    assert!(errors.is_empty() && !root.has_errors() && settings::parse_file(text).is_ok());
    assert_eq!(root.tokens().map(|token| token.text()).collect::<String>(), text);
    assert_eq!(root.children().map(|child| child.name()).collect::<Vec<_>>(), ["Space", "item"]);
    assert!(root.first_child().unwrap().is_trivia());

    let two = tree.token_at(9).unwrap();
    assert_eq!((two.kind(), two.span(), two.is_token()), (kind::NUMBER, 9..10, true));
    let list = two.parent().unwrap().parent().unwrap();
    assert_eq!((list.name(), list.text()), ("List", "[1, 2]"));
    assert_eq!(list.next_sibling().unwrap().text(), ";");
    let entered = root.walk().filter(|event| matches!(event, Event::Enter(_))).count();
    assert_eq!(entered, root.descendants().filter(|node| !node.is_token()).count());

    assert_eq!(rowan::GreenNode::to_string(&tree.to_rowan()), text);
    let owned: Tree<'static> = build(&text.to_owned()).0.into_owned();
    assert_eq!(std::thread::spawn(move || owned.root().span()).join().unwrap(), 0..12);
}

#[test]
fn views_follow_the_grammar() {
    let (tree, errors) = settings::tree_file("a <= 9 = [(1, {x y}), -2] : t; b = 3;");
    assert_eq!(errors, []);
    assert!(Item::cast(tree.root()).is_none());
    let items: Vec<Item<'_>> = File::cast(tree.root()).unwrap().items().collect();
    let key: Node<'_> = items[0].key();
    let (bound, annotation): (Option<Node<'_>>, Option<Node<'_>>) = (items[0].bound(), items[0].type_());
    assert_eq!((key.text(), bound.unwrap().text(), annotation.unwrap().text()), ("a", "9", "t"));
    assert!(items[1].bound().is_none());
    assert_eq!(items[1].span(), 31..37);

    fn shown(value: Value<'_>) -> String {
        match value {
            Value::List(list) => List::items(list).map(shown).collect::<Vec<_>>().join(";"),
            Value::Pair(pair) => format!("{}&{}", shown(Pair::left(pair)), shown(pair.right())),
            Value::FieldList(fields) => FieldList::names(fields).map(|name| name.text()).collect(),
            Value::Number(number) => number.text().to_owned(),
            Value::Other(_) => format!("other {}", value.node().text()),
        }
    }
    assert_eq!(shown(items[0].value()), "1&xy;other -2");

    let kinds: [Kind; 4] = [kind::NAME, kind::LESS_EQUAL, kind::FIELD_LIST, kind::PAIR];
    let counts = kinds.map(|kind| tree.root().descendants().filter(|node| node.kind() == kind).count());
    assert_eq!(counts, [5, 1, 1, 1]);
    assert!(matches!(tree.root().kind(), kind::FILE));
}

#[test]
fn a_visitor_enters_and_leaves() {
    struct Log(String);

    impl<'tree> Visitor<'tree> for Log {
        fn enter_item(&mut self, item: Item<'tree>) -> Visit {
            self.0 += item.key().text();
            Visit::Children
        }

        fn leave_item(&mut self, _: Item<'tree>) {
            self.0 += ".";
        }

        fn enter_pair(&mut self, _: Pair<'tree>) -> Visit {
            Visit::Skip
        }

        fn token(&mut self, token: Node<'tree>) {
            if token.kind() == kind::NUMBER {
                self.0 += token.text();
            }
        }
    }

    let mut log = Log(String::new());
    log.visit(settings::tree_file("a = [1, (2, 3), 4]; b = 5;").0.root());
    assert_eq!(log.0, "a14.b5.");
}

#[test]
fn recovery_supposes_and_leaves_out_tokens() {
    let text = "a = [1; b = 2 $;";
    let (tree, errors) = Settings::tree_file(text);
    assert!(Settings::parse_file(text).is_err() && tree.root().has_errors());
    assert_eq!(settings_tree::File::cast(tree.root()).unwrap().items().count(), 2);
    let repairs = errors.iter().map(|error| error.suggestion().unwrap());
    let repairs: Vec<_> = repairs.map(|repair| (repair.span(), repair.replacement())).collect();
    assert_eq!(repairs, [(6..6, Some("]")), (14..15, Some(""))]);
    let faults = tree.root().tokens().filter(|token| token.is_missing() || token.is_junk());
    let faults: Vec<_> = faults.map(|token| (token.span(), token.is_missing())).collect();
    assert_eq!(faults, [(6..6, true), (14..15, false)]);
}
