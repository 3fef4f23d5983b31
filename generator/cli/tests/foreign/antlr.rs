//! ANTLR's grammars.

use crate::common::Sandbox;
use crate::{assert_language, convert, texts, tokens, verdicts};

pub const CALCULATOR: &str = r#"/** Sums. */
grammar Calc;
@header { import java.util.*; /* } */ }
program : (items+=expr ';')* EOF ;
expr : <assoc=right> expr '^' expr     # Power
     | '-' expr                        # Negation
     | left=expr op=('*' | '/') expr   # Product
     | expr (PLUS | '-') expr          # Sum
     | expr '?' expr ':' expr          # Choice
     | (NAME | NUMBER | IF) { n++; }   # Atom
     | '(' expr ')'                    # Group
     ;
PLUS : '+' ;
IF : [iI] [fF] ;
NAME : LETTER (LETTER | DIGIT)* ;
ELSE : 'else' ; // never wins
NUMBER : DIGIT+ ;
fragment LETTER : 'a'..'z' | [\p{Lu}_] ;
fragment DIGIT : [0-9] ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
LINE : '#' ~[\r\n]* ('\n' | EOF) -> skip ;
SPACE : [ \t\r\n]+ -> skip ;
"#;

/// The tree of a text whose tokens are single letters, with brackets around each node that has several children.
fn grouped(sandbox: &Sandbox, text: &str) -> String {
    fn add(at: usize, nodes: &[serde_json::Value], text: &str) -> String {
        let children = (0..nodes.len()).filter(|&child| nodes[child]["parent"] == at);
        match &Vec::from_iter(children.map(|child| add(child, nodes, text)))[..] {
            [] => text[nodes[at]["start"].as_u64().unwrap() as usize..][..1].to_owned(),
            [only] => only.clone(),
            children => format!("({})", children.concat()),
        }
    }
    let report = sandbox.run(&["parse", "g.g4", "--rule", "expr", "--json", "--text", text]).json(0);
    add(0, report["tree"].as_array().unwrap(), text)
}

#[test]
fn an_earlier_alternative_binds_tighter() {
    let sandbox = Sandbox::with(&[("g.g4", CALCULATOR)]);
    assert_eq!(grouped(&sandbox, "1-2-3*4"), "((1-2)-(3*4))");
    assert_eq!(grouped(&sandbox, "-1^-2^3*4"), "((-(1^(-(2^3))))*4)");
    assert_eq!(grouped(&sandbox, "1+2?3:4?5:6"), "(((1+2)?3:4)?5:6)");
}

#[test]
fn an_earlier_lexer_rule_wins_a_tie() {
    let sandbox = Sandbox::with(&[("g.g4", CALCULATOR)]);
    assert_eq!(
        tokens(&sandbox, "g.g4", "If /* a */ else /* b */ Éte1 # end"),
        r#"IF"If" NAME"else" NAME"Éte1""#
    );
    assert_language("g.g4", CALCULATOR, &["", "a + 1; (2);"], &["a +;", "1"]);
}

#[test]
fn an_earlier_alternative_outlasts_the_end_of_a_lazy_repetition() {
    let grammar = r#"lexer grammar g; TEXT: '"' ('\\"' | .)*? '"'; NOTE: '(*' (NOTE | .)*? '*)'; TAG: '<' .*? ('>' | '>>'); OTHER: .;"#;
    assert_eq!(
        tokens(&Sandbox::with(&[("g.g4", grammar)]), "g.g4", r#""a\"b"(*(**)*)*)<a>>"#),
        r#"TEXT"\"a\\\"b\"" NOTE"(*(**)*)" OTHER"*" OTHER")" TAG"<a>" OTHER">""#
    );
}

#[test]
fn a_label_may_come_again() {
    assert_language("g.g4", "grammar g; s: a='x' (',' a='x') (b='y' b='y')*;", &["x,xyy"], &["x,xy"]);
}

#[test]
fn conflicts_come_before_a_limit_that_they_lead_to() {
    let options = String::from_iter(('a'..='l').map(|letter| format!(" ('{letter}' 'z' | 'z')?")));
    let sandbox = Sandbox::with(&[("g.g4", &format!("grammar g; s: 'i' s ('e' s)? | 'x'{options} 'y';"))]);
    sandbox.run(&["check", "g.g4"]).complains(1, &["is ambiguous"]);
    assert_eq!(verdicts(&sandbox, &["g.g4"], &["iixazzyexy", "ixae"]), [true, false]);
}

#[test]
fn labels_and_comments_carry_over() {
    let outcome = convert("g.g4", CALCULATOR);
    for part in [
        "// Sums.",
        "#[node(Product)] left:expr op:(\"*\" | \"/\") expr",
        "subpattern digit",
        "// never wins",
    ] {
        assert!(outcome.stdout.contains(part), "{part}: {}", outcome.stdout);
    }
    outcome.complains(0, &["embedded code is left out", "g.g4:3:1"]);
}

#[test]
fn a_grammar_is_gathered_from_its_files() {
    let lexer = "lexer grammar Words; import Common; options { caseInsensitive = true; } tokens { TEXT }\n\
        SAY: 'say'; QUOTE: '\"' -> pushMode(Inside);\n\
        mode Inside; END: '\"' -> type(QUOTE), popMode; PLAIN: ~[\"\\\\]+ -> type(TEXT); ESCAPE: '\\\\' . -> type(TEXT);";
    let parser = "parser grammar Speech; options { tokenVocab = Words; } all: ('say' QUOTE TEXT* QUOTE | ~(SAY | QUOTE))+ EOF;";
    let common = "lexer grammar Common; SAY: 'overridden'; DOT: '.'; SPACE: ' ' -> skip;";
    let sandbox =
        Sandbox::with(&[("in/Words.g4", lexer), ("in/Speech.g4", parser), ("in/Common.g4", common)]);
    for grammar in [&["in/Speech.g4"][..], &["in/Words.g4", "--lexer", "in/Speech.g4"]] {
        assert_eq!(
            verdicts(&sandbox, grammar, &["SAY \"a \\\" b\" .", "say .", "overridden"]),
            [true, false, false]
        );
    }
    convert("Speech.g4", parser).complains(2, &["cannot read Words.g4", "Speech.g4:1:47"]);
}

#[test]
fn the_end_of_input_can_end_an_inner_rule() {
    let text = "grammar g; all: line+; line: 'a' (';' | EOF);";
    assert_language("g.g4", text, &["a;a", "a;"], &["aa"]);
}

#[test]
fn conflicts_are_explained() {
    let sandbox = Sandbox::with(&[("g.g4", "grammar g; s: 'i' s ('e' s)? | 'x';")]);
    sandbox.run(&["convert", "g.g4", "--to", "gram"]).complains(0, &["it has conflicts"]);
    sandbox.run(&["check", "g.g4"]).complains(1, &["is ambiguous"]);
    assert_eq!(verdicts(&sandbox, &["g.g4"], &["iixex", "ixe"]), [true, false]);
}

#[test]
fn what_cannot_be_kept_is_warned_of() {
    for (rules, message) in [
        ("s: {ok}? 'a';", "a predicate is left out"),
        ("s: INDENT 'a';", "no lexer rule makes `INDENT`"),
        ("s: C; C: '(' C* ')';", "`C` is recursive"),
        ("s: B; A: 'a' -> more; B: 'b';", "`more` becomes a skip"),
        ("s: 'a' e '*'; e: e '*' e | e '+' e | 'n';", "can also follow a whole `e`"),
        (
            "s: a '+' 'x' | 'n' '*' '+' e; a: 'n' '*'; e: e '*' e | e '+' e | 'n';",
            "also settles a conflict of `a`",
        ),
    ] {
        convert("g.g4", &format!("grammar g;\n{rules}")).complains(0, &[message, "g.g4:2:"]);
    }
    convert("g.g4", "grammar g;\ns: tern; term: 'a';").complains(2, &["did you mean `term`", "g.g4:2:4"]);
    convert("g.g4", "grammar g;\ns: 'a'").complains(2, &["g.g4:2:7"]);
}

fn random_expression(random: &mut fastrand::Rng, size: usize) -> String {
    if size == 0 {
        return "1".to_owned();
    }
    let (form, split) = (random.usize(..7), random.usize(..size));
    let (left, right) = (random_expression(random, split), random_expression(random, size - split - 1));
    match form {
        0 => format!("{left}+-{right}"),
        1 => format!("-{left}?1-1:{right}"),
        _ => format!("{left}{}{right}", ["^", "*", "/", "+", "-"][form - 2]),
    }
}

#[test]
#[ignore = "needs ANTLR and a JDK"]
fn trees_are_those_of_antlr() {
    let mut random = fastrand::Rng::with_seed(4);
    let texts = Vec::from_iter((0..30).map(|_| random_expression(&mut random, 6)));
    let sandbox = Sandbox::with(&[("g.g4", CALCULATOR), ("input", &texts.join("\n"))]);
    assert_eq!(
        Vec::from_iter(texts.iter().map(|text| grouped(&sandbox, text))),
        Vec::from_iter(run_with_antlr(&sandbox, include_str!("Grouped.java")).lines())
    );
}

fn run_with_antlr(sandbox: &Sandbox, program: &str) -> String {
    sandbox.write("Program.java", program);
    let jars = ["antlr4", "antlr4-runtime", "antlr3-runtime", "stringtemplate4"]
        .map(|jar| format!("/usr/share/java/{jar}.jar"));
    sandbox.shell(&format!("java -cp {} Program.java", jars.join(":"))).exits(0)
}

/// It cannot match the empty text, which ANTLR refuses inside a repetition.
fn random_pattern(random: &mut fastrand::Rng, depth: usize) -> String {
    if depth == 0 {
        return ["'a'", "'b'", "'ab'", "[ab]", "[a-c]", "'c'"][random.usize(..6)].to_owned();
    }
    let [one, other] = [depth - 1, random.usize(..depth)].map(|depth| random_pattern(random, depth));
    let sign = ["*?", "+?", "??", "*?", "*", "?"][random.usize(..6)];
    match random.usize(..4) {
        0 => format!("({one} | {other})"),
        1 => format!("({other} {one}{sign})"),
        _ => format!("({one}{sign} {other})"),
    }
}

#[test]
#[ignore = "needs ANTLR and a JDK"]
fn lazy_repetitions_end_as_in_antlr() {
    let mut random = fastrand::Rng::with_seed(20);
    let starts = '\u{100}'..'\u{164}';
    let rule = |start| format!("T{}: '{start}' {};\n", start as u32, random_pattern(&mut random, 3));
    let grammar = format!("lexer grammar g;\n{}OTHER: .;", String::from_iter(starts.clone().map(rule)));
    let input = String::from_iter(
        starts.flat_map(|start| texts("abc", 5).into_iter().map(move |text| format!("{start}{text}"))),
    );
    let sandbox = Sandbox::with(&[("g.g4", &grammar), ("input", &input)]);
    let (ours, theirs) = (
        sandbox.run(&["lex", "g.g4", "input"]).exits(0),
        run_with_antlr(&sandbox, include_str!("Ends.java")),
    );
    let offsets = Vec::from_iter(input.char_indices().map(|(at, _)| at).chain([input.len()]));
    for (token, end) in ours.lines().zip(theirs.lines()) {
        let end = offsets[end.parse::<usize>().unwrap()];
        assert!(token.contains(&format!("..{end}\t")), "{token} ends at {end} for ANTLR\n{grammar}");
    }
    assert_eq!(ours.lines().count(), theirs.lines().count());
}
