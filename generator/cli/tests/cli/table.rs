//! The table in docs/cli.md of what exists for which notation. `UPDATE=1` rewrites it.

use std::path::Path;

use syntagme_workbench::common::Second;
use syntagme_workbench::verbs::{OPERATIONS, forms};

use crate::common::Sandbox;

/// A notation's heading, a file in it, and a word or a term to give the verbs.
const SAMPLES: [(&str, &str, &str, &str); 10] = [
    ("`.gram`", "a.gram", "pub rule s = \"a\" s \"b\" | \"b\";", "b"),
    ("`.y`", "a.y", "%%\ns: 'a' s 'b' | 'b';", "b"),
    ("`.cfg`", "a.cfg", "S -> a S b | b", "b"),
    ("types 0, 1", "monotone.cfg", "S -> a S B | a b\nb B -> b b", "ab"),
    ("`.fa`", "a.fa", "start 1\naccept 2\n1 a 1\n1 b 2", "b"),
    ("`.re`", "a.re", "a*b", "b"),
    ("`.pda`", "a.pda", "start 1\naccept empty 2\n1 a ε -> 1 A\n1 b A -> 2 ε\n2 b A -> 2 ε", "ab"),
    ("`.mso`", "a.mso", "alphabet a b\nexists x. b(x)", "b"),
    ("`.mso` on terms", "terms.mso", "alphabet a/1 b/0\nexists x. a(x)", "a(b)"),
    (
        "`.ta`",
        "a.ta",
        "Ops a:1 b:0\nAutomaton A\nStates q\nFinal States q\nTransitions\nb -> q\na(q) -> q",
        "a(b)",
    ),
];

/// Each row's name and its command, in which `FILE`, `WORD` and `AT` are to be filled in.
fn commands() -> Vec<(String, String)> {
    let verbs =
        ["check FILE", "lex FILE --text WORD", "parse FILE --text WORD", "generate FILE", "equiv FILE FILE"];
    let verbs = verbs.into_iter().chain(["words FILE --max-length 2", "pump FILE --text WORD"]);
    let verbs = verbs.chain(["draw FILE", "report FILE"]);
    let verbs = verbs.map(|command| (command.split(' ').next().unwrap().to_owned(), command.to_owned()));
    let forms =
        forms().map(|form| (format!("--to {}", form.name), format!("convert FILE --to {}", form.name)));
    let operations = OPERATIONS.iter().map(|operation| {
        let second = match operation.second {
            Second::Nothing => "",
            Second::Description => "FILE",
            Second::Mapping => "--by b->b",
        };
        (format!("combine {}", operation.name), format!("combine {} FILE {second} AT", operation.name))
    });
    let mut rows: Vec<(String, String)> = Vec::new();
    for row in verbs.chain(forms).chain(operations) {
        rows.extend((!rows.iter().any(|known| known.0 == row.0)).then_some(row));
    }
    rows
}

fn table() -> String {
    let sandbox = Sandbox::with(&SAMPLES.map(|(_, file, text, _)| (file, text)));
    let headings = SAMPLES.map(|sample| sample.0).join(" | ");
    let mut table = format!("| | {headings} |\n|---|{}\n", ":-:|".repeat(SAMPLES.len()));
    for (name, command) in commands() {
        table += &format!("| `{name}` |");
        for (_, file, _, word) in SAMPLES {
            let at = if word.contains('(') && (name.ends_with("concat") || name.ends_with("star")) {
                "--at b"
            } else {
                ""
            };
            let line = command.replace("FILE", file).replace("WORD", word).replace("AT", at);
            let outcome = sandbox.run(&line.split_whitespace().collect::<Vec<_>>());
            // An operation that leaves its class of languages explains that, and makes nothing.
            let exists = outcome.code != 2 && (outcome.code == 0 || !name.starts_with("combine"));
            assert!(exists || name != "check", "{outcome:?}");
            table += if exists { " • |" } else { " |" };
        }
        table += "\n";
    }
    table
}

#[test]
fn the_table_of_notations_is_true() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/cli.md");
    let page = std::fs::read_to_string(&path).unwrap();
    let (before, rest) = page.split_once("<!-- table -->\n").unwrap();
    let (shown, after) = rest.split_once("<!-- end of table -->").unwrap();
    let table = table();
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(path, format!("{before}<!-- table -->\n{table}<!-- end of table -->{after}")).unwrap();
    } else {
        let stale: Vec<&str> = table.lines().filter(|row| !shown.contains(row)).collect();
        assert!(shown == table, "run this test with UPDATE=1; these rows are new:\n{}", stale.join("\n"));
    }
}
