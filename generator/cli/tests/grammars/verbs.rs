use serde_json::json;

use crate::common::Sandbox;

const AMBIGUOUS: &str = "S → abSA | ε; A → Aa | ε";
const SUMS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

#[test]
fn textbook_ambiguous_grammar() {
    let files = [("g.cfg", AMBIGUOUS), ("same.re", "ε|(ab)+a*"), ("other.re", "(ab)*a*")];
    let sandbox = Sandbox::with(&files);
    let report = sandbox.shell("syntagme check g.cfg --json").json(1);
    assert_eq!(report["ambiguity"]["word"], json!(["a", "b", "a", "b", "a"]));
    assert_eq!(sandbox.shell("syntagme equiv g.cfg other.re --json").json(1)["witness"], json!(["a"]));
    assert_ne!(sandbox.shell("syntagme equiv g.cfg same.re").code, 1);
    let words = |file| sandbox.run(&["words", file, "--max-length", "10"]).exits(0);
    assert_eq!(words("g.cfg"), words("same.re"));
}

#[test]
fn textbook_balanced_words() {
    let files = [("a.cfg", "S → aSbS | bSaS | ε"), ("b.cfg", "S → aTS | bUS | ε; T → aTT | b; U → bUU | a")];
    let sandbox = Sandbox::with(&files);
    for (file, code, verdict) in [("a.cfg", 1, "ambiguous"), ("b.cfg", 0, "unambiguous")] {
        assert_eq!(sandbox.run(&["words", file, "--max-length", "10", "--count"]).exits(0), "351\n");
        let report = sandbox.run(&["check", file, "--json"]).json(code);
        assert_eq!(
            (&report["ambiguity"]["verdict"], &report["classes"]["ll1"]),
            (&json!(verdict), &json!(code == 0))
        );
    }
    assert_eq!(sandbox.shell("syntagme equiv a.cfg b.cfg --json").json(0)["verdict"], "equal");
}

#[test]
fn unambiguity_is_not_claimed_without_a_proof() {
    let report = Sandbox::with(&[("g.cfg", "S -> A | B; A -> aAb | ab; B -> aBbb | abb")])
        .shell("syntagme check g.cfg --json --max-length 8")
        .json(1);
    assert_eq!(report["ambiguity"], json!({"verdict": "undecided", "max_length": 8}));
}

#[test]
fn every_form_reads_back_with_the_same_words() {
    let forms = "fresh-start no-empty no-unit productive reachable reduced proper named-terminals binary cnf gnf \
                 almost-gnf no-direct-left-recursion no-left-recursion left-factored";
    for text in [AMBIGUOUS, SUMS, "S -> S a T; T -> T b b | b S", "S -> ε"] {
        let sandbox = Sandbox::with(&[("g.cfg", text)]);
        let words = sandbox.shell("syntagme words g.cfg --max-length 5").exits(0);
        for form in forms.split_whitespace() {
            let outcome = sandbox
                .shell(&format!("syntagme convert g.cfg --to {form} | syntagme words - --max-length 5"));
            assert_eq!((&*outcome.stderr, &outcome.stdout), ("", &words), "{form} of {text}");
        }
    }
}

#[test]
fn every_method_gives_the_same_tree_and_error() {
    let sandbox = Sandbox::with(&[("g.cfg", "S -> A B\nA -> a\nB -> b | S C\nC -> b")]);
    let parse = |text, method, code| {
        sandbox.run(&["parse", "g.cfg", "--text", text, "--method", method, "--json"]).json(code)
    };
    let tree = parse("aabb", "earley", 0)["tree"].clone();
    assert_eq!(tree[1], json!({"name": "A", "role": "node", "parent": 0, "start": 0, "end": 1}));
    for method in ["earley", "cyk", "ll1", "lr", "breadth-first", "depth-first", "bottom-up"] {
        assert_eq!(parse("aabb", method, 0)["tree"], tree, "{method}");
        let error = &parse("aaba", method, 1)["errors"][0];
        assert_eq!((&error["start"], &error["expected"]), (&json!(3), &json!(["b"])), "{method}");
    }
}

#[test]
fn endless_searches_and_forests_stop() {
    let sandbox = Sandbox::with(&[("pairs.cfg", "S -> SS | a"), ("cycle.cfg", "S -> S | a")]);
    sandbox
        .shell("syntagme parse pairs.cfg --text aa --method depth-first --limit steps=100000")
        .complains(3, &["--limit steps"]);
    let report = sandbox.shell("syntagme parse cycle.cfg --text a --all --json").json(0);
    assert_eq!((&report["tree_count"], report["trees"].as_array().unwrap().len()), (&json!("infinite"), 5));
    assert_eq!(
        sandbox.shell("syntagme parse pairs.cfg --text aaaaa --all --json").json(0)["trees"]
            .as_array()
            .unwrap()
            .len(),
        14
    );
}

#[test]
fn eighty_levels_are_compared_both_ways() {
    let levels = |line: &dyn Fn(usize) -> String, count| (0..count).map(line).collect::<String>();
    let doubling = levels(&|i| format!("X{i} -> a X{0} X{0}\n", i + 1), 80);
    let regrouped = levels(&|i| format!("X{i} -> a Z{i}\nZ{i} -> a X{0} X{0} X{1}\n", i + 2, i + 1), 79);
    let files =
        [doubling.clone() + "X80 -> b", regrouped + "X79 -> a X80 X80\nX80 -> b", doubling + "X80 -> b | c"];
    let sandbox = Sandbox::with(&[("a.cfg", &files[0]), ("b.cfg", &files[1]), ("c.cfg", &files[2])]);
    assert!(sandbox.shell("syntagme equiv a.cfg b.cfg").exits(0).contains("Korenjak"));
    assert!(sandbox.shell("syntagme equiv a.cfg c.cfg").exits(1).contains(&((1_u128 << 81) - 1).to_string()));
}

#[test]
fn a_form_that_does_not_exist_says_why() {
    let sandbox = Sandbox::with(&[("sums.cfg", SUMS), ("two.cfg", "S -> A | B; A -> aAb | c; B -> aBd | c")]);
    sandbox.shell("syntagme convert sums.cfg --to simple").complains(1, &["`id` is the beginning"]);
    sandbox
        .shell("syntagme convert two.cfg --to simple --limit steps=200000")
        .complains(3, &["no simple form"]);
}

#[test]
fn course_grammars_become_gram_files_of_the_same_language() {
    for text in [
        SUMS,
        "<rule> ::= <list> \"\\\"\" | list\n<list> ::= <list> fn | <é 1>\n<é 1> ::= 1 | <dead>\n<dead> ::= x <dead>",
    ] {
        let sandbox = Sandbox::with(&[("g.cfg", text)]);
        sandbox.shell("syntagme convert g.cfg --to gram -o g.gram && syntagme generate g.gram").exits(0);
        sandbox.shell("syntagme equiv g.cfg g.gram").exits(0);
    }
    Sandbox::with(&[("g.cfg", AMBIGUOUS)])
        .shell("syntagme convert g.cfg --to gram")
        .complains(0, &["conflicts"]);
}

#[test]
fn the_rules_of_gram_and_yacc_files_work_as_grammars() {
    let gram = |associativity, name| {
        format!("precedence {{ {associativity} \"+\"; }}\npub rule {name} = {name} \"+\" {name} | \"n\";")
    };
    let files = [gram("left", "e"), gram("left", "n"), gram("nonassoc", "e")];
    let sandbox = Sandbox::with(&[
        ("old.gram", &files[0]),
        ("renamed.gram", &files[1]),
        ("changed.gram", &files[2]),
        ("conflict.gram", "token N = r\"[0-9]\"; pub rule e = e \"+\" e | N;"),
        ("g.y", "%%\nn: 'n' | n '+' 'n';"),
        ("g.cfg", "S -> n | n + S"),
    ]);
    sandbox.shell("syntagme equiv old.gram renamed.gram && syntagme equiv g.y g.cfg").exits(0);
    assert_eq!(
        sandbox.shell("syntagme equiv old.gram changed.gram --json").json(1)["witness"],
        json!(["n", "+", "n", "+", "n"])
    );
    assert_eq!(sandbox.shell("syntagme words changed.gram --max-length 9").exits(0), "n\nn + n\n");
    assert_eq!(sandbox.shell("syntagme parse conflict.gram --text 1+2+3 --json").json(0)["tree_count"], 2);
}

#[test]
fn a_printed_name_may_end_with_a_dash() {
    for dash in ["-", "–", "—", "−", "="] {
        let sandbox = Sandbox::with(&[("g.cfg", &format!("%symbols words\n+x{dash} -> a"))]);
        sandbox.write("again.cfg", sandbox.run(&["convert", "g.cfg", "--to", "grammar"]).exits(0));
        sandbox.run(&["equiv", "g.cfg", "again.cfg"]).exits(0);
    }
}
