//! A picture shows what its file says.

use std::collections::BTreeSet;

use crate::common::Sandbox;
use crate::svg::{Group, Picture};
use crate::{examples, random_automaton, run};

fn draw(sandbox: &Sandbox, arguments: &str) -> Picture {
    Picture::read(&run(sandbox, &format!("draw {arguments}")).exits(0))
}

#[test]
fn arrows_join_the_states_of_the_moves_once() {
    let (sandbox, mut random) = (examples(), fastrand::Rng::with_seed(2));
    for _ in 0..40 {
        let text = random_automaton(&mut random);
        sandbox.write("a.fa", &text);
        let picture = draw(&sandbox, "a.fa");
        let (mut seen, mut pairs) = (BTreeSet::new(), BTreeSet::new());
        for edge in &picture.edges {
            let [from, to] = picture.ends(edge).map(|end| end.map(|node| &node.lines[0]));
            assert!(pairs.insert((from, to)), "parallel edges in {text}");
            let (label, to) = (edge.lines.concat(), to.unwrap());
            match from {
                Some(from) => seen.extend(label.split(", ").map(|letter| format!("{from} {letter} {to}"))),
                None => _ = seen.insert(format!("start {to}")),
            }
        }
        let accepting = picture.nodes.iter().filter(|node| node.rings.len() == 2);
        seen.extend(accepting.map(|node| format!("accept {}", node.lines[0])));
        let starts = text.lines().next().unwrap().split(' ').skip(1).map(|state| format!("start {state}"));
        assert_eq!(seen, text.lines().skip(1).map(str::to_owned).chain(starts).collect());
    }
}

#[test]
fn labels_are_short() {
    let sandbox = examples();
    let moves: String = "0123456789abcxyz,".chars().map(|letter| format!("1 \"{letter}\" 2\n")).collect();
    sandbox.write("a.fa", format!("start 1\naccept 2\n{moves}"));
    assert_eq!(draw(&sandbox, "a.fa").edges[1].lines, ["\",\", 0–9, a, b, c, x, y,", "z"]);
    assert!(draw(&sandbox, "anbn.pda").labels().contains(&"a, ε → A".to_owned()));
    let string = draw(&sandbox, "json.gram --show lexer --part String").labels();
    for label in [r#"[^\x00-\x1F"\\]"#, "[0-9A-Fa-f]", r#"["/\\bfnrt]"#] {
        assert!(string.iter().any(|own| own == label), "{string:?}");
    }
    assert!(!string.contains(&"[0-9]".to_owned()));
    sandbox.write("names.gram", r#"token Name = r"[_\p{XID_Start}]\p{XID_Continue}*";"#);
    assert_eq!(draw(&sandbox, "names.gram").labels(), ["", r"[\p{XID_Start}_]", r"[\p{XID_Continue}]"]);
}

/// A tree as a term, its children in the order that they are seen.
fn term(picture: &Picture, node: &Group) -> String {
    let ends = picture.edges.iter().map(|edge| picture.ends(edge).map(Option::unwrap));
    let mut children: Vec<&Group> =
        ends.filter(|ends| std::ptr::eq(ends[0], node)).map(|ends| ends[1]).collect();
    children.sort_by_key(|child| child.rings[0].min.0 as i64);
    let children: Vec<String> = children.iter().map(|child| term(picture, child)).collect();
    node.lines.join(":")
        + &if children.is_empty() { String::new() } else { format!("({})", children.join(" ")) }
}

#[test]
fn trees_are_those_of_the_text() {
    let sandbox = examples();
    let picture = draw(&sandbox, "sums.cfg --text id+id*id");
    assert_eq!(term(&picture, &picture.nodes[0]), "E(E(T(F(id))) + T(T(F(id)) * F(id)))");
    let picture = Picture::read(&sandbox.run(&["draw", "json.gram", "--text", "[ 12 ]"]).exits(0));
    assert_eq!(term(&picture, &picture.nodes[0]), r#"value("[" value(Number:12) "]")"#);
    let picture = Picture::read(&run(&sandbox, "draw json.gram --text [12").exits(1));
    assert_eq!(term(&picture, &picture.nodes[0]), r#"value("[" value(Number:12) "]":(missing))"#);
    run(&sandbox, "draw sums.cfg --text id+ -o tree.svg").complains(1, &["ends too soon"]);
    assert!(!sandbox.folder.join("tree.svg").exists());
}

#[test]
fn an_ambiguity_is_two_trees_side_by_side() {
    let sandbox = examples();
    for arguments in ["ambiguous.cfg --text ababa", "ambiguous.cfg --show ambiguity"] {
        let picture = draw(&sandbox, arguments);
        let top = picture.nodes[0].rings[0].min.1;
        let roots = picture.nodes.iter().filter(|node| node.rings[0].min.1 == top);
        let mut terms: Vec<String> = roots.map(|root| term(&picture, root)).collect();
        terms.sort();
        assert_eq!(terms, ["S(a b S(a b S(ε) A(A(ε) a)) A(ε))", "S(a b S(a b S(ε) A(ε)) A(A(ε) a))"]);
    }
    run(&sandbox, "draw sums.cfg --show ambiguity").complains(1, &["not ambiguous"]);
}

#[test]
fn lr_automata_have_the_textbook_states() {
    let sandbox = examples();

    assert_eq!(draw(&sandbox, "sums.cfg --method slr").nodes.len(), 12);
    assert_eq!(draw(&sandbox, "sums.cfg --method lr1").nodes.len(), 22);
    let conflicts = |method| {
        let nodes = draw(&sandbox, &format!("sums.cfg --method {method}")).nodes;
        nodes.iter().filter(|node| node.classes.contains("marked")).count()
    };
    assert_eq!([conflicts("lr0"), conflicts("slr")], [2, 0]);
}

#[test]
fn a_large_picture_is_refused_and_the_offered_part_is_drawn() {
    let sandbox = examples();
    sandbox.write("wide.re", "(a|b)*a(a|b){8}");
    run(&sandbox, "convert wide.re --to min-dfa -o wide.fa").exits(0);
    sandbox.write("out.svg", "old");
    for arguments in
        ["wide.fa", "json.gram --limit picture=20", "sums.cfg --text id+id*id --limit picture=12"]
    {
        let refusal = run(&sandbox, &format!("draw {arguments} -o out.svg"));
        let offer = refusal.stderr.split('`').nth(1).unwrap().to_owned();
        refusal.complains(2, &["nodes and edges in one picture", "--limit picture="]);
        assert_eq!(sandbox.read("out.svg"), "old");
        run(&sandbox, &format!("draw {arguments} {offer}")).exits(0);
    }
    let part = draw(&sandbox, "six.fa --part 4 --depth 1");
    let shown = part.nodes.iter().map(|node| (&*node.lines[0], node.classes.contains("cut")));
    assert_eq!(shown.collect::<Vec<_>>(), [("1", true), ("4", false), ("5", true)]);
    run(&sandbox, "draw json.gram --part membr").complains(2, &["did you mean `member`?"]);
}

#[test]
fn the_extension_gives_the_format() {
    let sandbox = examples();
    for (file, start) in [("a.svg", "<svg"), ("a.DOT", "digraph"), ("a.tex", "% Needs")] {
        run(&sandbox, &format!("draw six.fa --steps -o {file}")).exits(0);
        assert!(sandbox.read(file).starts_with(start));
    }
    run(&sandbox, "draw six.fa -o a.png").complains(2, &["does not write .png"]);
    run(&sandbox, "draw json.gram -o a.tex").complains(2, &["not as TikZ"]);
}

#[test]
fn the_pictures_of_the_manual_are_current() {
    let sandbox = examples();
    for (file, arguments) in
        [("number", "json.gram --show lexer --part Number"), ("ambiguity", "ambiguous.cfg --show ambiguity")]
    {
        let path = format!("{}/../../docs/pictures/{file}.svg", env!("CARGO_MANIFEST_DIR"));
        let drawn = run(&sandbox, &format!("draw {arguments}")).exits(0);
        if std::env::var_os("UPDATE").is_some() {
            std::fs::write(&path, &drawn).unwrap();
        }
        assert!(std::fs::read_to_string(path).unwrap() == drawn, "run this test with UPDATE=1");
    }
}
