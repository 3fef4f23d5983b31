use syntagme::{Node, View, Visit};
use syntagme_test_trees::shapes::tree::{File, Option as Choice, Shape, kind};
use syntagme_test_trees::{blocks, blocks_lr, layout, shapes};

fn with_shape(text: &str, check: fn(Shape<'_>)) {
    let (tree, errors) = shapes::tree_file(text);
    assert_eq!(errors, []);
    let shape = File::cast(tree.root()).unwrap().shapes().next().unwrap();
    assert_eq!(shape.node().text(), text);
    check(shape);
}

/// The texts of some tokens, with `_` for those that are absent.
fn texts<'tree, T: Into<Option<Node<'tree>>>>(tokens: impl IntoIterator<Item = T>) -> String {
    tokens.into_iter().map(|token| token.into().map_or("_", Node::text)).collect()
}

#[test]
fn bindings_of_one_kind_are_told_apart() {
    with_shape("range .. b , c", |shape| {
        let Shape::Range(range) = shape else { panic!() };
        assert_eq!(texts([range.from(), range.to(), range.step()]), "_bc");
    });
    with_shape("many a: p c: q f: r ;", |shape| {
        let Shape::Many(many) = shape else { panic!() };
        assert_eq!(texts([many.a(), many.b(), many.c(), many.d(), many.e(), many.f()]), "p_q__r");
    });
}

#[test]
fn bindings_reach_into_lists() {
    with_shape("map a = b c = d ;", |shape| {
        let Shape::Map(map) = shape else { panic!() };
        assert_eq!([texts(map.keys()), texts(map.values())], ["ac", "bd"]);
    });
    with_shape("picked + a b + c d ; + e f ; g", |shape| {
        let Shape::Picked(picked) = shape else { panic!() };
        assert_eq!([texts(picked.first()), texts(picked.second()), texts([picked.name()])], ["ac", "e", "g"]);
    });
    with_shape("path a x / b y / ;", |shape| {
        let Shape::Path(path) = shape else { panic!() };
        assert_eq!(texts(path.parts()), "ab");
    });
}

#[test]
fn a_choice_is_an_enum() {
    with_shape("option nil - - ;", |shape| {
        let Shape::Option(option) = shape else { panic!() };
        assert!(matches!(option.type_(), Choice::Nil(token) if token.kind() == kind::NIL));
        assert_eq!((option.type_().node().kind(), option.self_().unwrap().span()), (kind::OPTION, 13..14));
    });
    with_shape("!", |shape| assert!(matches!(shape, Shape::Visitor(_))));
    with_shape("other 1 2", |shape| {
        assert!(matches!(shape, Shape::Other(other) if texts(other.numbers()) == "12"))
    });
    with_shape("pairs a : 1 2 : !", |shape| {
        let Shape::Pairs(pairs) = shape else { panic!() };
        assert_eq!(
            texts([pairs.pair_name_number().right(), pairs.pair_number_visitor().right().node()]),
            "1!"
        );
    });
}

#[test]
fn a_soft_keyword_is_found_as_a_name() {
    let (tree, _) = layout::tree_file("match = (a, match)\n");
    let Some(layout::tree::Line::Assign(line)) =
        layout::tree::File::cast(tree.root()).unwrap().lines().next()
    else {
        panic!()
    };
    assert_eq!([texts([line.target()]), texts(line.values())], ["match", "amatch"]);
}

#[test]
fn a_soft_keyword_is_not_taken_for_a_name() {
    use layout::tree::{Alias, File, Line};

    let (tree, errors) = layout::tree_file("import match x as match\n");
    assert_eq!(errors, []);
    let Some(Line::Import(line)) = File::cast(tree.root()).unwrap().lines().next() else { panic!() };
    assert_eq!(line.name().text(), "x");
    assert!(matches!(line.alias(), Alias::Match(_)));
}

#[test]
fn copies_that_differ_only_in_bindings_have_their_own_views() {
    use layout::tree::{File, Line};

    let (tree, _) = layout::tree_file("twins p q r s\n");
    let Some(Line::Twins(line)) = File::cast(tree.root()).unwrap().lines().next() else { panic!() };
    assert_eq!(texts([line.first().a(), line.second().b()]), "ps");
}

#[test]
fn a_view_refuses_another_grammars_nodes() {
    let (tree, _) = blocks::tree_file("");
    assert!(
        blocks::tree::File::cast(tree.root()).is_some() && blocks_lr::tree::File::cast(tree.root()).is_none()
    );
}

#[test]
fn a_visitor_meets_rules_around_their_alternatives() {
    use blocks::tree::{Call, Expr, Group, Visitor};

    struct Log(String);

    impl Visitor<'_> for Log {
        fn enter_expr(&mut self, _: Expr<'_>) -> Visit {
            self.0 += "<";
            Visit::Children
        }

        fn leave_expr(&mut self, _: Expr<'_>) {
            self.0 += ">";
        }

        fn enter_call(&mut self, _: Call<'_>) -> Visit {
            Visit::Skip
        }

        fn leave_group(&mut self, _: Group<'_>) {
            self.0 += "g";
        }

        fn token(&mut self, token: Node<'_>) {
            self.0 += token.text();
        }
    }

    let mut log = Log(String::new());
    log.visit(blocks::tree_expr("(a)+f(b)").0.root());
    assert_eq!(log.0, "<<(<a>)g>+<>>");
}
