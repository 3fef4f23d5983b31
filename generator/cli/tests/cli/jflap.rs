//! JFLAP's files.

use crate::common::Sandbox;

#[test]
fn jflap_automata_and_expressions_are_read() {
    let moves = [
        (0, 7, "<read>ab</read>"),
        (7, 0, "<read/>"),
        (7, 7, "<read>[0-2]</read>"),
        (7, 7, "<read>&lt;</read>"),
    ];
    let moves = moves.map(|(from, to, read)| {
        format!("<transition><from>{from}</from><to>{to}</to>{read}</transition>&#13;\n")
    });
    let parts = format!(
        "<state id=\"0\" name=\"q\"><x>1.0</x><initial/></state><state id=\"7\" name=\"q\"><final/></state>{}",
        moves.concat()
    );
    let file = |inside: &str| {
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?><!--JFLAP--><structure>{inside}</structure>")
    };
    let sandbox = Sandbox::with(&[
        ("new.jff", &file(&format!("<type>fa</type><automaton>{parts}</automaton>"))),
        ("old.jff", &file(&format!("<type>fa</type>{parts}"))),
        ("re.jff", &file("<type>re</type><expression>ab(0+1+2+&lt;+ab+!)*</expression>")),
        ("expected.re", "(ab[0-2<]*)+"),
    ]);
    for name in ["new.jff", "old.jff", "re.jff"] {
        sandbox.run(&["equiv", name, "expected.re"]).exits(0);
    }
}

/// An automaton of JFLAP 7 with one move, from its initial state to its final one.
fn one_move(label: &str) -> String {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    let step = format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    format!("<structure><type>fa</type><automaton>{states}{step}</automaton></structure>")
}

fn expression(text: &str) -> String {
    format!("<structure><type>re</type><expression>{text}</expression></structure>")
}

#[test]
fn what_jflap_reads_otherwise_than_people_mean_is_named() {
    for (file, words, warning) in [
        (one_move("a,b"), "a , b\n", "one word of 3 symbols"),
        (one_move("λ"), "ε\n", "to JFLAP it is a letter"),
        (expression("a|b"), "a | b\n", "`|` is a letter"),
        (expression("a + b"), "a\nb\n", "blanks are passed over"),
    ] {
        let outcome = Sandbox::with(&[("m.jff", &file)]).run(&["words", "m.jff"]);
        assert_eq!(outcome.stdout, words);
        outcome.complains(0, &[warning]);
    }
}

#[test]
fn what_jflap_cannot_run_is_refused() {
    for (file, message) in [
        (one_move("[a-z][0-9]"), "not one range"),
        (one_move("a").replace("<final/>", "<initial/>"), "this is a second"),
        (one_move("a").replace("<initial/>", ""), "no initial state"),
        (one_move("a").replace("<to>1", "<to>2"), "no state has the id `2`"),
        (expression("a+"), "lacks an operand"),
        (expression("(a"), "never closed"),
        (expression(&"(".repeat(100_000)), "nest more than 200"),
        ("<a b=\"/>\">".repeat(100_000), "nests more than 100"),
    ] {
        Sandbox::with(&[("m.jff", &file)]).run(&["check", "m.jff"]).complains(2, &[message, "m.jff:1:"]);
    }
}

#[test]
fn version_8_has_symbols_of_several_characters() {
    let part = |name: &str, inside: &str| format!("<structure type=\"{name}\">{inside}</structure>");
    let each = |tag: &str, list: &str| -> String {
        list.split(' ').map(|one| format!("<{tag}>{one}</{tag}>")).collect()
    };
    let state = |tag: &str, id: u8| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let automaton = |moves: &[(u8, &str, u8)]| {
        let step = |&(from, label, to): &(u8, &str, u8)| {
            format!("<transition>{label}{}{}</transition>", state("from", from), state("to", to))
        };
        part("final_states", &state("state", 1))
            + &part("state_set", &(state("state", 0) + &state("state", 1)))
            + &part("start_state", &state("state", 0))
            + &part("transition_set", &moves.iter().map(step).collect::<String>())
    };
    let letters = |name| part(name, &each("symbol", "if i fi"));
    let fsa = automaton(&[(0, "<input>iffi</input>", 1), (0, "<input/>", 1)]) + &letters("input_alph");
    let pda = automaton(&[
        (0, "<input>if</input><pop>Z0</pop><push>XZ0</push>", 0),
        (0, "<input>fi</input><pop>X</pop><push/>", 1),
        (0, "<input/><pop>Z0</pop><push/>", 1),
    ]) + &letters("input_alph")
        + &part("stack_alph", &each("symbol", "X Z0"))
        + &part("BOS_symbol", "<value>Z0</value>");
    let rules = "<lhs>End</lhs><rhs>fi</rhs> <lhs>S</lhs><rhs>ifEnd</rhs> <lhs>S</lhs><rhs/>";
    let grammar = letters("terminal_alph")
        + &part("variable_alph", &each("symbol", "End S"))
        + &part("start_var", "<value>S</value>")
        + &part("production_set", &each("production", rules));
    let regex = letters("input_alph") + &part("exp", "<exp>iffi+λ</exp>");
    for file in [
        part("editor_panel", &part("transition_graph", &part("fsa", &fsa))),
        part("pda", &pda),
        part("grammar", &grammar),
        part("regex", &regex),
    ] {
        let outcome = Sandbox::with(&[("m.jflap", &file)]).run(&["words", "m.jflap"]);
        assert_eq!((&*outcome.stdout, &*outcome.stderr), ("ε\nif fi\n", ""), "{file}");
    }
}
