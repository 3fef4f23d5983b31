//! Nicolas Seriot's JSONTestSuite, on the generated parser and on the Earley interpreter.

use std::path::Path;
use std::{env, fs};

use syntagme::__private::scan::Lexemes;
use syntagme_compiler::analysis::{self, Checked};
use syntagme_compiler::read::gram::Loader;
use syntagme_example_json::{parse, validate};
use syntagme_theory::Budget;
use syntagme_theory::earley::Interpreter;
use syntagme_theory::grammar::Terminal;

fn interpreter_accepts(grammar: &Checked, text: &str) -> bool {
    let (tokens, rules) = (&grammar.vocabulary.tokens, &grammar.expansion);
    let kinds =
        Lexemes::new(grammar.lexer.as_ref().unwrap().tables(), text).map(|lexeme| usize::from(lexeme.kind));
    let word: Vec<Terminal> =
        kinds.filter(|&kind| !tokens.get(kind).is_some_and(|it| it.is_skipped)).map(Terminal::new).collect();
    let mut interpreter = Interpreter::new(&rules.grammar, &rules.preferences, rules.entries[0]);
    interpreter.accepts(&word, &mut Budget::new("steps", usize::MAX)).unwrap()
}

#[test]
#[ignore = "needs SYNTAGME_JSON_SUITE, the folder of JSONTestSuite's y_ and n_ files"]
fn the_suite_is_accepted_and_rejected_as_it_says() {
    let mut loader = Loader::new(env!("CARGO_MANIFEST_DIR"));
    loader.read_file(Path::new("src/json.gram"));
    let grammar = analysis::check(loader).1.unwrap();
    let (mut accepted, mut rejected) = (0, 0);
    for file in fs::read_dir(env::var_os("SYNTAGME_JSON_SUITE").expect("SYNTAGME_JSON_SUITE")).unwrap() {
        let (name, path) = file.map(|file| (file.file_name().into_string().unwrap(), file.path())).unwrap();
        let (is_valid, count) = match name.get(..2) {
            Some("y_") => (true, &mut accepted),
            Some("n_") => (false, &mut rejected),
            _ => continue,
        };
        // What is not UTF-8 is no JSON, and cannot be given to a parser of `&str`.
        let verdicts = String::from_utf8(fs::read(path).unwrap()).map_or([false; 3], |text| {
            [parse(&text).is_ok(), validate(&text).is_ok(), interpreter_accepts(&grammar, &text)]
        });
        assert_eq!(verdicts, [is_valid; 3], "{name}");
        *count += 1;
    }
    assert!(accepted >= 95 && rejected >= 186, "{accepted} accepted, {rejected} rejected");
}
