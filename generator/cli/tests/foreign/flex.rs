//! Flex files, alone and with a yacc file.

use crate::common::Sandbox;
use crate::{convert, texts, tokens, verdicts};

pub const CALCULATOR: &str = r#"%{
#include "g.tab.h"
%}
%option noyywrap nodefault
%x COMMENT
/* One digit. */
DIGIT   [[:digit:]]
%%
"/*"            BEGIN(COMMENT);
<COMMENT>{
    "*/"        { BEGIN INITIAL; }
    .|\n        ;
    <<EOF>>     { yyerror("unclosed"); yyterminate(); }
}
{DIGIT}+/".."   |
{DIGIT}+        { yylval = atoi(yytext);
                  return NUMBER; /* } */ }
{DIGIT}+"."{DIGIT}*   return REAL;
(?i:to)|".."    return TO;
[a-z]+          return NAME;
"let"           return LET;
[ \t\n]+
.               return yytext[0];
%%
int unused;
"#;

const PARSER: &str = "%token NUMBER REAL NAME TO LET\n%left '+'\n%%\nall: %empty | all e ';' | all error ';';\n\
    e: e '+' e | NUMBER | REAL | NAME | NUMBER TO NUMBER;\n";

#[test]
fn the_first_rule_wins_and_trailing_context_counts() {
    let sandbox = Sandbox::with(&[("g.l", CALCULATOR)]);
    let expected = r#"NUMBER"1" TO".." NUMBER_2"2" TO"TO" NAME"let" NAME"too""#;
    assert_eq!(tokens(&sandbox, "g.l", "1..2 /* * */ TO let too"), expected);
    assert!(tokens(&sandbox, "g.l", "1. 1.5").ends_with(r#""1." REAL"1.5""#));
}

#[test]
fn with_a_yacc_file_it_is_one_grammar() {
    let sandbox = Sandbox::with(&[("g.l", CALCULATOR), ("g.y", PARSER)]);
    let converted = sandbox.run(&["convert", "g.y", "g.l", "--to", "gram"]).exits(0);
    assert_eq!(sandbox.run(&["convert", "g.l", "g.y", "--to", "gram"]).exits(0), converted);
    assert!(converted.contains("#[recover]") && converted.contains(r#"all error ";""#), "{converted}");
    sandbox.write("g.gram", converted);
    assert!(sandbox.run(&["generate", "g.gram"]).exits(0).contains("pub fn recover_all"));
    for grammar in [&["g.gram"][..], &["g.y", "--lexer", "g.l"]] {
        assert_eq!(
            verdicts(&sandbox, grammar, &["1..2 + x; 3.;", "1 ? 2;", "1; /*", ";"]),
            [true, false, false, false]
        );
    }
}

#[test]
fn what_c_decides_is_warned_of() {
    for (rule, message) in [
        ("a { if (x) return A; return B; }", "C decides which token"),
        ("a { if (x) { return A; } }", "C decides which token"),
        ("a return x ? A : B;", "C computes this token"),
        ("a return 0;", "ends the input early"),
        ("a yyterminate();", "ends the input early"),
        ("a { REJECT; }", "`REJECT` is left out"),
        ("a { yyless(0); return A; }", "`yyless` is left out"),
        ("a BEGIN(saved);", "C computes this start condition"),
        ("a if (x) BEGIN(INITIAL);", "C decides whether"),
        ("a GIVE(A);", "the macro `GIVE`"),
        ("\\xE9 return A;", "flex matches a byte"),
        ("a/b+c return A;\nab return B;", "another rule may win"),
    ] {
        let text = format!("%{{\n#define GIVE(x) return x\n%}}\n%option nodefault\n%%\n{rule}\n");
        convert("g.l", &text).complains(0, &[message, "g.l:6:"]);
    }
    convert("g.l", "%%\na return A;").complains(0, &["flex echoes", "g.l:1:1"]);
    convert("g.l", "%%\n{A} ;").complains(2, &["`A` is not defined", "g.l:2:2"]);
    convert("g.l", "A {A}\n%%\n{A} ;").complains(2, &["through itself"]);
    convert("g.l", "%%\n<S>a ;").complains(2, &["no start condition `S`", "g.l:2:2"]);
}

#[test]
fn yacc_files_lose_nothing_silently() {
    let code = "%%\ns: 'a' { printf(\"%\" PRIuPTR\"(bytes)\\n\", n); };";
    assert!(convert("g.y", code).exits(0).contains("pub rule s = \"a\";"));
    convert("g.y", "%%\ns : a 'b' | 'b' 'b' ; a : ;").complains(0, &["settles a conflict", "g.y:2:"]);
    convert("g.y", "%%\ns: 'a' | b 'c';\nb: error;").complains(0, &["`error` is left out", "g.y:3:4"]);
    let sandbox = Sandbox::with(&[("g.l", "%%\n. return A;"), ("g.y", "%token A B\n%%\ns: A B;")]);
    sandbox
        .run(&["convert", "g.y", "g.l", "--to", "gram"])
        .complains(0, &["no rule of g.l returns B", "g.y:1:10"]);
}

fn random_rules(random: &mut fastrand::Rng) -> String {
    let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
    let rule = |at| {
        let conditions = pick(&["", "", "", "<I>", "<X>", "<*>"]);
        let pattern = pick(&[
            "a",
            "ab",
            "a+",
            "[ab]+",
            "a*b",
            "(ab){1,2}",
            "[^a]",
            "b|ba",
            "^a",
            "{D}c?",
            "\"c\"",
            "[a-c]{-}[b]",
        ]);
        let trailing = pick(&["", "", "", "/b", "/bc", "/c"]);
        let change = pick(&["", "", "", "BEGIN(I);", "BEGIN(X);", "BEGIN(INITIAL);"]);
        format!("{conditions}{pattern}{trailing} {{ {change} return {}; }}\n", ["A", "B", "C", "D", "E"][at])
    };
    (0..5).map(rule).collect::<String>() + "<*>.|\\n return Z;\n"
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn tokens_are_those_of_flex() {
    const MAIN: &str =
        "int main(void) { int kind; while ((kind = yylex())) printf(\"%c%d \", kind, (int) yyleng); }";
    let (mut random, mut compared) = (fastrand::Rng::with_seed(1975), 0);
    let input = texts("abc", 4).join("\n");
    for _ in 0..40 {
        let kinds = "enum { A = 'A', B, C, D, E, Z = 'Z' };";
        let file = format!(
            "%{{\n{kinds}\n%}}\n%option noyywrap\n%s I\n%x X\nD a|b\n%%\n{}%%\n{MAIN}\n",
            random_rules(&mut random)
        );
        let sandbox = Sandbox::with(&[("g.l", &file), ("input", &input)]);
        let (ours, theirs) = (
            sandbox.run(&["lex", "g.l", "input"]),
            sandbox.shell("flex g.l && cc lex.yy.c && ./a.out < input"),
        );
        if !ours.stderr.contains("another rule may win")
            && !theirs.stderr.contains("dangerous trailing context")
        {
            let token = |line: &str| {
                let (span, name) = line.split_once('\t').unwrap();
                let (start, end) = span.split_once("..").unwrap();
                format!("{}{} ", &name[..1], end.parse::<usize>().unwrap() - start.parse::<usize>().unwrap())
            };
            assert_eq!(ours.exits(0).lines().map(token).collect::<String>(), theirs.exits(0), "{file}");
            compared += 1;
        }
    }
    assert!(compared >= 20, "{compared}");
}
