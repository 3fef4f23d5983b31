//! Each verb's flags, exit codes and JSON.

use std::process::Command;

use serde_json::json;

use crate::folder::{Folder, checkout, holds};

#[test]
fn flags_are_taken_and_exit_codes_answer() {
    let folder = Folder::new("codes");
    for (code, line) in [
        (0, "--help"),
        (0, "--version"),
        (0, "parse -h"),
        (2, "unknown-verb"),
        (2, "check"),
        (2, "check sum.gram --unknown-flag"),
        (2, "check absent.gram"),
        (2, "check tie.gram"),
        (2, "check class/broken.fa"),
        (0, "check if.y --steps"),
        (1, "check conflict.gram --limit example-steps=1000"),
        (1, "check minus.cfg --max-length 5"),
        (2, "check sum.gram --limit unknown=1"),
        (2, "check sum.gram --limit file-bytes=10"),
        (2, "check conflict.gram --limit parser-states=1"),
        (2, "check ab/a.mso --limit formula-steps=1"),
        (2, "convert ab/a.re --to dfa --limit states=1"),
        (2, "convert balanced.cfg --to cnf --limit rules=1"),
        (2, "draw ab/a.fa --limit picture=1"),
        (0, "lex sum.gram sum.txt"),
        (0, "lex sum.gram - < sum.txt"),
        (1, "lex sum.gram --text ?"),
        (0, "parse sum.gram sum.txt - < sum.txt"),
        (1, "parse sum.gram sum.txt --rule term"),
        (1, "parse sum.gram --text 1 --text +"),
        (0, "parse minus.cfg --text n-n-n --all --derivation rightmost --limit trees=1"),
        (1, "parse anbn.pda --text aab"),
        (1, "parse abc.cfg --text aabcc"),
        (1, "parse combs/a.ta --text 'f(f(a, a), a)'"),
        (3, "parse endless.cfg --text bb --limit steps=5000"),
        (0, "generate if.y"),
        (1, "generate conflict.gram"),
        (0, "convert minus.cfg --to no-left-recursion,gnf --textbook --steps"),
        (1, "convert anbn.cfg --to dfa"),
        (2, "convert anbn.cfg --to unknown-form"),
        (1, "combine intersect anbn.cfg balanced.cfg"),
        (0, "equiv ab/a.re all.re --included"),
        (1, "equiv all.re ab/a.re --included"),
        (0, "equiv ab/a.fa ab/table.fa --morphism"),
        (1, "pump anbn.cfg --text aab"),
        (0, "draw sum.gram --show railroad --part term --depth 1"),
        (0, "draw sum.gram --show lexer --part Number"),
        (0, "draw sum.gram --input sum.txt --rule sum"),
        (1, "draw sum.gram --text '1 +'"),
        (0, "draw anbn.cfg --show lr --method slr"),
        (0, "draw ab/a.cfg --show automaton"),
        (0, "draw minus.cfg --show ambiguity --max-length 5"),
        (0, "report sum.gram --input sum.txt --rule sum"),
        (0, "report anbn.cfg --text aab"),
        (0, "grade ab/a.re class/right.fa --require dfa,trim --from fa --jobs 1"),
        (1, "grade ab/a.re class/right.fa --require complete -j 2"),
        (3, "grade balanced.cfg balanced-too.cfg --max-length 4"),
        (2, "completions unknown-shell"),
    ] {
        folder.exits(code, line);
    }
    for method in "earley cyk ll1 lr lr0 slr lalr lr1 breadth-first depth-first bottom-up".split(' ') {
        folder.exits(0, &format!("parse ab/a.cfg --text aab --method {method}"));
        folder.exits(1, &format!("parse ab/a.cfg --text aba --method {method}"));
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(folder.exits(0, &format!("completions {shell}")).contains("max-length"));
    }
}

#[test]
fn results_and_messages_go_their_own_ways() {
    let folder = Folder::new("streams");
    for (when, is_coloured) in [("always", true), ("never", false), ("auto", false)] {
        let output = folder.output(&format!("words class/broken.fa --color {when}"));
        assert!(output.stdout.is_empty() && !output.stderr.is_empty());
        assert_eq!(output.stderr.contains(&0x1b), is_coloured);
    }
    assert_eq!(
        folder.exits(0, "parse -q sum.gram sum.txt") + &folder.exits(1, "parse --quiet sum.gram --text +"),
        ""
    );
    folder.write("kept.fa", "before");
    folder.exits(1, "convert anbn.cfg --to dfa --output kept.fa");
    assert_eq!(folder.read("kept.fa"), "before");
}

#[test]
fn check() {
    let folder = Folder::new("check");
    let sum = json!({"kind": "*", "engine": "descent", "conflicts": [], "classes": "*", "lalr_states": "*"});
    folder.prints(0, "check sum.gram", &[sum]);
    let (rule, example) = (json!({"rule": "*", "line": 1}), json!({"input": "*", "derivation": "*"}));
    let conflict = json!({
        "kind": "shift/reduce", "message": "*", "help": "*", "count": "*", "lookaheads": ["\"else\""],
        "rules": [rule, rule], "ambiguous": true, "examples": [example, example], "position": 3,
    });
    folder.prints(1, "check conflict.gram", &[json!({"engine": null, "conflicts": [conflict]})]);
    folder.prints(0, "check if.y", &[json!({"lalr_conflicts": {"shift_reduce": 1, "reduce_reduce": 0}})]);
    folder.prints(0, "check ab/a.re", &[json!({"minimal_states": 3, "empty": false, "finite": false})]);
    folder.prints(0, "check abc.cfg", &[json!({"chomsky_type": 1, "chomsky_obstacle": "*"})]);
    let formula = json!({"satisfiable": true, "valid": false, "example": ["b"], "counterexample": [], "minimal_states": 3});
    folder.prints(0, "check ab/a.mso", &[formula]);
}

#[test]
fn lex_and_parse() {
    let folder = Folder::new("parse");
    assert_eq!(folder.exits(0, "lex sum.gram --text '12 +'"), "0..2\tNumber\t\"12\"\n3..4\t\"+\"\t\"+\"\n");
    folder.prints(0, "lex sum.gram --text ' 12'", &[json!({"token": "Number", "start": 1, "end": 3})]);
    let error =
        json!({"start": 2, "end": 3, "expected": ["\"+\"", "end of input"], "message": "*", "help": "*"});
    let lines = [
        json!({"input": "1", "accepted": true, "errors": []}),
        json!({"accepted": false, "errors": [error]}),
    ];
    folder.prints(1, "parse sum.gram --text 1 --text '1 2'", &lines);
    folder.prints(3, "parse endless.cfg --text bb --limit steps=5000", &[json!({"accepted": null})]);
    let node = |name, parent| json!({"name": name, "role": "*", "parent": parent, "start": 0, "end": 1});
    folder.prints(0, "parse minus.cfg --text n", &[json!({"tree": [node("E", None), node("n", Some(0))]})]);
    let trees = json!({"tree_count": 2, "trees": ["*", "*"]});
    folder.prints(0, "parse minus.cfg --text n-n-n --all", &[trees]);
    let traced = json!({"trace": "*", "derivation": "*"});
    folder.prints(0, "parse anbn.cfg --text ab --method ll1 --derivation leftmost", &[traced]);
    folder.prints(0, "parse anbn.pda --text aabb", &[json!({"moves": [0, 0, 1, 2], "run": "*"})]);
}

#[test]
fn convert_and_combine() {
    let folder = Folder::new("convert");
    for line in ["convert ab/a.re --to min-dfa", "combine star anbn.cfg"] {
        folder.prints(0, line, &[json!({"kind": "*", "text": folder.exits(0, line)})]);
    }
    let steps = folder.json(0, "convert ab/a.re --to min-dfa --steps")[0]["steps"].take();
    assert!(holds(&steps[0], &json!({"type": "*"})));
    for block in steps.as_array().unwrap() {
        assert!(
            ["heading", "text", "listing", "stage", "list", "table"]
                .contains(&block["type"].as_str().unwrap())
        );
    }
}

#[test]
fn equiv() {
    let folder = Folder::new("equiv");
    folder.prints(0, "equiv ab/a.gram ab/a.mso", &[json!({"verdict": "equal", "proof": "*"})]);
    let different = json!({"verdict": "different", "witness": ["b"], "side": "second", "shortest": true});
    folder.prints(1, "equiv class/wrong.re ab/a.fa", &[different]);
    folder.prints(1, "equiv anbn.cfg ab/a.fa", &[json!({"witness": [], "side": "first"})]);
    let undecided = json!({"verdict": "undecided", "max_length": 4, "samples": "*"});
    folder.prints(3, "equiv balanced.cfg balanced-too.cfg --max-length 4 --seed 7", &[undecided]);
}

#[test]
fn words_and_pump() {
    let folder = Folder::new("words");
    folder.prints(0, "words anbn.cfg --max-length 2", &[json!({"word": []}), json!({"word": ["a", "b"]})]);
    folder.prints(0, "words combs/a.ta --max-length 1", &[json!({"word": ["a"]})]);
    assert_eq!(folder.exits(0, "words all.re --count"), "127\n");
    folder.prints(0, "words all.re --count --max-length 3", &[json!({"count": 15})]);
    folder.prints(
        0,
        "words all.re --count --max-length 59",
        &[json!({"count": ((1_u64 << 60) - 1).to_string()})],
    );
    let drawn = folder.exits(0, "words ab/a.re --random 3 --seed 5");
    assert!(drawn.lines().count() == 3 && drawn.lines().all(|word| word.trim_start_matches("a ") == "b"));
    assert_eq!(drawn, folder.exits(0, "words ab/a.re --random 3 --seed 5"));
    folder.prints(0, "pump ab/a.fa --text ab", &[json!({"x": [], "y": ["a"], "z": ["b"], "samples": "*"})]);
    let parts = json!({"u": "*", "v": ["a"], "w": "*", "x": ["b"], "y": "*", "samples": "*"});
    folder.prints(0, "pump anbn.cfg --text aabb", &[parts]);
}

#[test]
fn draw_and_report() {
    let folder = Folder::new("draw");
    for (format, extensions, mark) in
        [("svg", "svg", "<svg"), ("dot", "dot gv", "digraph"), ("tikz", "tex tikz", "\\begin{tikzpicture}")]
    {
        assert!(folder.exits(0, &format!("draw ab/a.fa --format {format}")).contains(mark));
        for extension in extensions.split(' ') {
            folder.exits(0, &format!("draw ab/a.fa -o picture.{extension}"));
            assert!(folder.read(&format!("picture.{extension}")).contains(mark));
        }
    }
    folder.exits(0, "report ab/a.fa -o page.html");
    assert!(folder.read("page.html").contains("<html"));
    for line in
        ["draw ab/a.fa --output a.svg", "report ab/a.fa --output a.html", "generate sum.gram --output a.rs"]
    {
        let (command, file) = line.split_once(" --output ").unwrap();
        folder.exits(0, line);
        folder.prints(0, command, &[json!({"text": folder.read(file)})]);
    }
}

#[test]
fn grade() {
    let folder = Folder::new("grade");
    let rows = json!([
        {"answer": "*", "verdict": "unreadable", "line": 3, "max_length": "*", "detail": "*", "warnings": "*"},
        {"verdict": "equal", "lacking_forms": []},
        {"verdict": "different", "wrongly": "rejects", "witness": ["b"], "lacking_forms": ["dfa"]},
    ]);
    folder.prints(1, "grade ab/a.re class --require dfa", &[rows.clone()]);
    folder.exits(1, "grade ab/a.re class --require dfa -o marks.json");
    assert!(holds(&serde_json::from_str(&folder.read("marks.json")).unwrap(), &rows));
    let csv = folder.exits(1, "grade ab/a.re class --csv");
    assert!(csv.starts_with("answer,verdict,wrongly,witness,max_length,line,form,detail,warnings"));
    assert!(csv.contains("wrong.re,different,rejects,b,"));
    folder.exits(1, "grade ab/a.re class --output marks.csv");
    assert_eq!(folder.read("marks.csv"), format!("\u{feff}{csv}"));
    let forms = "cnf,complete,context-free,context-sensitive,dfa,dpda,gnf,grammar,left-factored,left-regular,ll1,\
        min-dfa,monotone,mso,nfa,no-empty,no-epsilon,no-left-recursion,no-unit,pda,proper,reduced,regex,\
        right-regular,simple,trim";
    folder.prints(1, &format!("grade ab/a.re ab/a.cfg --require {forms}"), &[json!([{"verdict": "equal"}])]);
}

#[test]
fn new() {
    let folder = Folder::new("new");
    folder.exits(0, &format!("new first --path '{}'", checkout().display()));
    assert!(folder.read("first/Cargo.toml").contains("runtime"));
    folder.write("first/Cargo.toml", "mine");
    folder.exits(2, "new first");
    assert_eq!(folder.read("first/Cargo.toml"), "mine");
    folder.exits(0, "new second --grammar ab/a.gram --from gram --name renamed --git file:///checkout");
    let manifest = folder.read("second/Cargo.toml");
    assert!(manifest.contains("\"renamed\"") && manifest.contains("file:///checkout"));
    folder.exits(0, "new third --grammar if.y");
    assert!(folder.0.join("third/build.rs").is_file());
}

#[test]
fn generate_writes_a_module_that_builds_and_parses() {
    let folder = Folder::new("generate");
    let runtime = checkout().join("runtime");
    let package = "[package]\nname = 'sum'\nedition = '2021'\n[[bin]]\nname = 'sum'\npath = 'sum_main.rs'";
    let dependency = format!("[dependencies]\nsyntagme = {{ path = '{}' }}", runtime.display());
    folder.write("Cargo.toml", format!("{package}\n{dependency}\n[workspace]\n"));
    folder.exits(0, "generate sum.gram -o sum.rs");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--target-dir", "target"]).current_dir(&folder.0);
    let output = cargo.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(String::from_utf8_lossy(&output.stdout), "Ok(6) Err(3..4) sum 1\n", "{errors}");
}
