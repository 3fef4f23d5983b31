//! Each notation keeps its meaning, and its verbs, forms and operations.

use std::fs;

use crate::folder::Folder;

/// The words of `a*b`, which every file of `ab` describes, up to 3 letters.
const AB: &str = "b, a b, a a b";
/// The terms that every file of `combs` describes, up to 5 nodes.
const COMBS: &str = "a, f(a, a), f(a, f(a, a))";

#[test]
fn every_file_has_its_language() {
    let folder = Folder::new("languages");
    for (name, files, length, words) in [("ab", 19, 3, AB), ("combs", 3, 5, COMBS)] {
        let entries: Vec<_> = fs::read_dir(folder.0.join(name)).unwrap().map(Result::unwrap).collect();
        assert_eq!(entries.len(), files);
        for entry in entries {
            let file = format!("{name}/{}", entry.file_name().display());
            assert_eq!(folder.words(&file, length), words, "{file}");
        }
    }
    assert_eq!(folder.words("anbn.cfg", 4), "ε, a b, a a b b");
    assert_eq!(folder.words("anbn.pda", 4), "ε, a b, a a b b");
    assert_eq!(folder.words("abc.cfg", 6), "a b c, a a b b c c");
}

#[test]
fn files_are_read_as_they_were_saved() {
    let folder = Folder::new("saved");
    let text = folder.read("ab/a.fa").replace('\n', "\r\n");
    folder.write(
        "WIDE.FA",
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    folder.write("answer.fa.txt", &text);
    folder.write("expression.fa", "a*b");
    for extension in ["yy", "ypp", "yacc"] {
        folder.write(&format!("a.{extension}"), folder.read("ab/a.y"));
    }
    for file in ["WIDE.FA", "answer.fa.txt", "expression.fa --from re", "a.yy", "a.ypp", "a.yacc"] {
        assert_eq!(folder.words(file, 3), AB, "{file}");
    }
    for notation in ["gram", "y", "cfg", "bnf", "fa", "re", "pda", "mso"] {
        folder.exits(0, &format!("equiv - ab/a.re --from {notation} < ab/a.{notation}"));
    }
    folder.exits(0, "equiv - ab/a.re < ab/a.fa");
}

#[test]
fn the_table_of_the_manual_holds() {
    let folder = Folder::new("table");
    let on_words = ["a.gram", "a.y", "a.cfg", "type1.cfg", "a.fa", "a.re", "a.pda", "a.mso"];
    let files = on_words.map(|name| format!("ab/{name}")).into_iter();
    let files: Vec<_> = files.chain(["combs/a.mso", "combs/a.ta"].map(String::from)).collect();
    for row in folder.read("table.txt").lines().skip(1) {
        let (marks, name) = row.split_once(' ').unwrap();
        for (file, _) in files.iter().zip(marks.chars()).filter(|(_, mark)| *mark == 'x') {
            let on_terms = file.starts_with("combs");
            let (word, rules, at) = if on_terms {
                ("f(a, f(a, f(a, a)))", "a -> a", "--at a")
            } else {
                ("a a a a b", "a -> b", "")
            };
            let line = match name {
                "lex" | "parse" | "pump" => format!("{name} {file} --text '{word}'"),
                "equiv" if on_terms => format!("equiv {file} combs/a.tre"),
                "equiv" => format!("equiv {file} all.re"),
                "combine star" => format!("{name} {file} {at}"),
                "combine concat" => format!("{name} {file} {file} {at}"),
                "combine complement" | "combine reverse" => format!("{name} {file}"),
                "combine map" | "combine unmap" | "combine substitute" => {
                    format!("{name} {file} --by '{rules}'")
                }
                _ if name.starts_with("combine") => format!("{name} {file} {file}"),
                _ if name.starts_with("--to") => format!("convert {file} {name}"),
                _ => format!("{name} {file}"),
            };
            let code = i32::from(name == "equiv" && !on_terms);
            assert!(!folder.exits(code, &line).is_empty(), "{line}");
        }
    }
}

#[test]
fn forms_keep_the_language_and_read_back() {
    let folder = Folder::new("forms");
    for (extension, forms) in [
        ("fa", "nfa no-epsilon trim complete dfa min-dfa residuals monoid transition-monoid"),
        (
            "cfg",
            "grammar right-regular left-regular fresh-start no-empty no-unit productive reachable reduced",
        ),
        ("cfg", "proper named-terminals binary cnf no-direct-left-recursion no-left-recursion left-factored"),
        ("cfg", "almost-gnf gnf simple canonical context-sensitive"),
        ("pda", "pda final-state empty-stack final-and-empty elementary"),
        ("re", "regex"),
        ("mso", "mso"),
        ("gram", "gram"),
    ] {
        for form in forms.split(' ') {
            folder.exits(0, &format!("convert ab/notes.fa --to {form} -o made.{extension}"));
            assert_eq!(folder.words(&format!("made.{extension}"), 3), AB, "{form}");
        }
    }
    for (extension, form) in [("ta", "min-dfa"), ("tre", "regex"), ("mso", "mso")] {
        folder.exits(0, &format!("convert combs/a.ta --to {form} -o made.{extension}"));
        assert_eq!(folder.words(&format!("made.{extension}"), 5), COMBS, "{form}");
    }
    let minimal = "alphabet a b\nstart 1\naccept 2\n1 a 1\n1 b 2\n2 a 3\n2 b 3\n3 a 3\n3 b 3\n";
    assert_eq!(folder.exits(0, "convert ab/a.mso --to min-dfa"), minimal);
}

#[test]
fn operations_give_their_languages() {
    let folder = Folder::new("operations");
    for (operation, extension, length, words) in [
        ("union anbn.cfg ab/a.re", "cfg", 2, "ε, b, a b"),
        ("intersect anbn.cfg ab/a.re", "cfg", 6, "a b"),
        ("difference anbn.pda ab/a.re", "pda", 4, "ε, a a b b"),
        ("concat ab/a.re ab/a.fa", "fa", 3, "b b, a b b, b a b"),
        ("star ab/a.re", "fa", 2, "ε, b, a b, b b"),
        ("complement ab/a.re", "fa", 2, "ε, a, a a, b a, b b"),
        ("reverse abc.cfg", "cfg", 3, "c b a"),
        ("left-quotient ab/a.re ab/a.fa", "fa", 3, "ε"),
        ("right-quotient ab/a.re ab/a.fa", "fa", 2, "ε, a, a a"),
        ("map ab/a.re swap.map", "fa", 2, "a, b a"),
        ("unmap ab/a.re --by 'x -> aa; y -> ab'", "fa", 2, "y, x y"),
        ("substitute ab/a.re --by 'a -> x | y; b -> @ab/a.fa'", "fa", 2, "b, a b, x b, y b"),
        ("map combs/a.tre --by 'f(x, y) -> g(y)'", "ta", 2, "a, g(a)"),
        ("union - all.re --from fa --from re < ab/a.fa", "fa", 1, "ε, a, b"),
    ] {
        folder.exits(0, &format!("combine --output made.{extension} {operation}"));
        assert_eq!(folder.words(&format!("made.{extension}"), length), words, "{operation}");
    }
}
