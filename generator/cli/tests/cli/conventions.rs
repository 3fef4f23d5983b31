//! What any command does: help, suggestions, colour, limits, pipes and output files.

use crate::common::Sandbox;

fn sandbox() -> Sandbox {
    Sandbox::with(&[("all.re", "(a|b)*"), ("wide.re", "(a|b)*a(a|b){9}"), ("bad.re", "(")])
}

#[test]
fn every_verb_has_help_with_an_example() {
    let sandbox = sandbox();
    let help = sandbox.run(&["-h"]).exits(0);
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let verbs: Vec<&str> = listed.filter(|&verb| verb != "help").collect();
    assert!(verbs.len() >= 11, "{help}");
    for verb in verbs {
        let help = sandbox.run(&[verb, "--help"]).exits(0);
        assert!(
            help.split_once("Example").is_some_and(|(_, rest)| rest.contains(&format!("syntagme {verb} "))),
            "{help}"
        );
    }
    sandbox.run(&[]).complains(2, &["Usage"]);
}

#[test]
fn a_mistyped_name_gets_a_suggestion() {
    for (arguments, meant) in [
        ("equvi all.re all.re", "'equiv'"),
        ("words all.re --max-lenght 2", "'--max-length'"),
        ("convert all.re --to mindfa", "`min-dfa`"),
        ("convert all.re --to minimal", "mean `min-dfa`"),
        ("convert all.re --to Chomsky", "mean `cnf`"),
        ("parse all.re abba", "--text 'abba'"),
        ("combine revrse all.re", "`reverse`"),
        ("check al.re", "all.re?"),
        ("check all.re --from jf", "`jff`"),
        ("check all.re --limit state=1", "`states`"),
        ("grade all.re all.re --require dfq", "`dfa`"),
    ] {
        sandbox().shell(&format!("syntagme {arguments}")).complains(2, &[meant]);
    }
}

#[test]
fn completions_know_the_forms() {
    for shell in ["bash", "zsh", "fish"] {
        let script = sandbox().run(&["completions", shell]).exits(0);
        assert!(script.contains("max-length") && script.contains("min-dfa"), "{shell}");
    }
}

#[test]
fn colour_is_for_terminals_and_heeds_no_color() {
    let has_colour = |line| sandbox().shell(line).stderr.contains('\u{1B}');
    assert!(!has_colour("syntagme check bad.re"));
    assert!(has_colour("env -u NO_COLOR CLICOLOR_FORCE=1 syntagme check bad.re"));
    assert!(!has_colour("NO_COLOR=1 CLICOLOR_FORCE=1 syntagme check bad.re"));
    assert!(has_colour("NO_COLOR=1 syntagme check bad.re --color always"));
}

#[test]
fn a_limit_is_named_with_the_way_to_raise_it() {
    let sandbox = sandbox();
    sandbox
        .shell("syntagme convert wide.re --to min-dfa --limit states=200")
        .complains(2, &["200 automaton states", "--limit states=2000"]);
    sandbox.shell("syntagme convert wide.re --to min-dfa --limit states=2000").exits(0);
    sandbox.shell("syntagme check all.re --limit file-bytes=3").complains(2, &["--limit file-bytes=30"]);
    sandbox
        .shell("echo 'a{999}{999}{999}' | syntagme check - --limit states=1000")
        .complains(2, &["--limit states="]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let outcome = sandbox().shell("(syntagme words all.re --max-length 60; echo $? >&2) | head -n 2");
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("ε\na\n", "0\n"));
}

#[test]
fn an_output_file_is_replaced_whole_or_left_alone() {
    let sandbox = sandbox();
    sandbox.write("out/kept.fa", "old");
    sandbox.shell("ln -s out/kept.fa link.fa; ln out/kept.fa out/twin.fa; chmod 640 out/kept.fa").exits(0);
    sandbox.shell("syntagme convert wide.re --to min-dfa --limit states=200 -o link.fa").exits(2);
    assert_eq!(sandbox.read("out/kept.fa"), "old");
    sandbox.shell("syntagme convert all.re --to min-dfa -o link.fa").exits(0);
    assert!(sandbox.read("out/kept.fa").starts_with("alphabet a b"));
    assert_eq!(sandbox.read("out/twin.fa"), "old", "the file was written in place");
    assert_eq!(
        sandbox.shell("ls -A out; ls -l out/kept.fa | cut -c1-10").exits(0),
        "kept.fa\ntwin.fa\n-rw-r-----\n"
    );
    sandbox
        .shell("syntagme convert all.re --to dfa -o missing/x.fa")
        .complains(2, &["cannot write missing/x.fa"]);
}

#[test]
fn an_output_file_of_another_notation_is_named() {
    let sandbox = sandbox();
    let convert = |file| sandbox.run(&["convert", "all.re", "--to", "dfa", "-o", file]);
    convert("out.re").complains(0, &["will be read as a regular expression", "name the file .fa"]);
    convert("out.jff").complains(2, &["not written"]);
    assert_eq!(convert("out.fa").stderr + &convert("out.txt").stderr, "");
    sandbox.run(&["equiv", "all.re", "out.txt"]).exits(0);
}

#[test]
fn one_missing_input_does_not_stop_the_others() {
    let sandbox = sandbox();
    sandbox.write("word", "ab");
    let outcome = sandbox.shell("syntagme parse all.re nothing word --json");
    assert!(outcome.stderr.contains("cannot read nothing"));
    let answer = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["accepted"].as_bool();
    assert_eq!(outcome.exits(2).lines().map(answer).collect::<Vec<_>>(), [None, Some(true)]);
    sandbox.shell("syntagme equiv - -").complains(2, &["only once"]);
    sandbox.shell("syntagme generate all.re").complains(2, &["does not apply to a regular expression"]);
}

#[test]
fn a_word_may_come_through_a_pipe_whatever_the_notation() {
    let sandbox = Sandbox::with(&[
        ("a.re", "ab"),
        ("a.fa", "start 1\naccept 3\n1 a 2\n2 b 3"),
        ("a.mso", "alphabet a b\nexists x. b(x)"),
    ]);
    for command in ["parse a.re -", "parse a.mso -", "parse a.fa - --all", "draw a.re --input -"] {
        sandbox.shell(&format!("echo ab | syntagme {command}")).exits(0);
    }
}

#[test]
fn steps_come_as_data_too() {
    let made = sandbox().shell("syntagme convert all.re --to min-dfa --steps --json").json(0);
    assert_eq!(made["text"], "alphabet a b\nstart 1\naccept 1\n1 a 1\n1 b 1\n");
    assert!(
        made["steps"]
            .as_array()
            .unwrap()
            .iter()
            .any(|block| block["header"] == serde_json::json!(["", "a", "b"]))
    );
}

#[test]
fn the_end_of_a_text_is_placed_as_a_generated_parser_places_it() {
    let sandbox = Sandbox::with(&[("a.gram", r#"skip S = r"\s+"; pub rule a = "a" "b";"#)]);
    let long = format!("a{}\n", " ".repeat(1000));
    for (text, place) in [
        ("a", "1:2"),
        ("\u{feff}a", "1:2"),
        ("a\n", "2:1"),
        ("a\r\n", "2:1"),
        ("a\n\n ", "3:2"),
        ("\n", "2:1"),
        (&long, "2:1"),
    ] {
        sandbox.write("a.txt", text);
        sandbox.run(&["parse", "a.gram", "a.txt"]).complains(1, &[&format!("--> a.txt:{place}\n")]);
        sandbox.run(&["parse", "a.gram", "--text", text]).complains(1, &[&format!(":{place}\n")]);
    }
}
