//! The table in docs/cli.md of what works on which files. `UPDATE=1` rewrites it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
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

/// The notations that the page names together, by their headings.
const FAMILIES: [(&str, &[&str]); 4] = [
    ("regular", &["`.fa`", "`.re`", "`.mso`"]),
    ("context-free", &["`.gram`", "`.y`", "`.cfg`", "`.pda`"]),
    ("types 0 and 1", &["types 0, 1"]),
    ("trees", &["`.mso` on terms", "`.ta`"]),
];

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Verb,
    Form,
    Operation,
}

struct Command {
    column: Column,
    name: &'static str,
    /// `FILE`, `WORD` and `AT` are to be filled in.
    line: String,
}

fn commands() -> Vec<Command> {
    let verbs =
        ["check FILE", "lex FILE --text WORD", "parse FILE --text WORD", "generate FILE", "equiv FILE FILE"];
    let verbs = verbs.into_iter().chain(["words FILE --max-length 2", "pump FILE --text WORD"]);
    let verbs = verbs.chain(["draw FILE", "report FILE"]);
    let verbs = verbs.map(|line| (Column::Verb, line.split(' ').next().unwrap(), line.to_owned()));
    let forms = forms().map(|form| (Column::Form, form.name, format!("convert FILE --to {}", form.name)));
    let operations = OPERATIONS.iter().map(|operation| {
        let second = match operation.second {
            Second::Nothing => "",
            Second::Description => "FILE",
            Second::Mapping => "--by b->b",
        };
        (Column::Operation, operation.name, format!("combine {} FILE {second} AT", operation.name))
    });
    let mut commands: Vec<Command> = Vec::new();
    for (column, name, line) in verbs.chain(forms).chain(operations) {
        if commands.iter().all(|known| known.line != line) {
            commands.push(Command { column, name, line });
        }
    }
    commands
}

/// The headings of the notations that a command takes.
fn notations(sandbox: &Sandbox, Command { column, name, line }: &Command) -> Vec<&'static str> {
    let taken = SAMPLES.into_iter().filter(|(_, file, _, word)| {
        let at = if word.contains('(') && ["concat", "star"].contains(name) { "--at b" } else { "" };
        let line = line.replace("FILE", file).replace("WORD", word).replace("AT", at);
        let outcome = sandbox.run(&line.split_whitespace().collect::<Vec<_>>());
        // An operation that leaves its class of languages explains that, and makes nothing.
        let exists = outcome.code != 2 && (outcome.code == 0 || *column != Column::Operation);
        assert!(exists || *name != "check", "{outcome:?}");
        exists
    });
    taken.map(|(heading, ..)| heading).collect()
}

/// Whole families by their names, then the other notations.
fn in_families(mut notations: Vec<&str>) -> String {
    let mut names = Vec::new();
    for (family, members) in FAMILIES {
        if members.iter().all(|member| notations.contains(member)) {
            notations.retain(|notation| !members.contains(notation));
            names.push(family);
        }
    }
    if names.len() == FAMILIES.len() { "all".to_owned() } else { [names, notations].concat().join(", ") }
}

/// A row for each set of notations, the largest first, with the commands that take just those.
fn table() -> String {
    let sandbox = Sandbox::with(&SAMPLES.map(|(_, file, text, _)| (file, text)));
    let mut rows: BTreeMap<_, Vec<Command>> = BTreeMap::new();
    for command in commands() {
        let notations = notations(&sandbox, &command);
        rows.entry((Reverse(notations.len()), in_families(notations))).or_default().push(command);
    }
    let mut table = "| Works on | Commands | `convert --to` | `combine` |\n|---|---|---|---|\n".to_owned();
    for ((_, files), commands) in rows {
        let cells = [Column::Verb, Column::Form, Column::Operation].map(|column| {
            let names = commands.iter().filter(|it| it.column == column).map(|it| format!("`{}`", it.name));
            names.collect::<Vec<_>>().join(", ")
        });
        table += &format!("| {files} | {} |\n", cells.join(" | "));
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
