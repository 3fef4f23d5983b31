//! Runs Tiny programs, and checks that the tutorial shows this crate as it is.

use std::path::Path;
use std::process::Command;

const PRIMES: &str = include_str!("../programs/primes.tiny");

/// What a program prints, or else its faults, each after the text that it points at.
fn outcome(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let ran = tiny::compile(text)
        .and_then(|program| program.run(&mut |line| lines.push(line)).map_err(|fault| vec![fault]));
    lines.extend(
        ran.err().into_iter().flatten().map(|fault| format!("{}: {}", &text[fault.span], fault.message)),
    );
    lines
}

fn in_main(body: &str) -> Vec<String> {
    outcome(&format!("fn main() {{ {body} }}"))
}

#[test]
fn programs_run() {
    assert_eq!(outcome(PRIMES).join(" "), "2 3 5 7 11 13 17 19");
    assert_eq!(in_main("print 10 - 2 - 3 * -1; print !true || 1 < 2 && true;"), ["11", "true"]);
    assert_eq!(in_main("let x = 1; if false {} else { let x = true; print x; } print x;"), ["true", "1"]);
    assert_eq!(in_main("while true { break; } print false && 1 / 0 == 1;"), ["false"]);
}

#[test]
fn names_and_types_are_checked() {
    assert_eq!(
        in_main("print y; f(); break;"),
        ["y: there is no variable `y`", "f: there is no function `f`", "break;: `break` is outside any loop"]
    );
    assert_eq!(
        in_main("let x = 1; x = true; print main();"),
        ["true: expected an `int`, found a `bool`", "main(): this has no value"]
    );
    assert_eq!(in_main("main(1);"), ["main(1): `main` has 0 parameters, not 1"]);
    assert_eq!(
        outcome("fn f() -> int { if true { return 1; } } fn f() {}"),
        [
            ": there is no `fn main()`",
            "f: this function can end without returning a value",
            "f: `f` is defined twice"
        ]
    );
}

#[test]
fn checks_go_on_around_syntax_errors_and_add_none_for_them() {
    assert_eq!(
        in_main("let x = ; print x + 1; print y;"),
        [";: expected an expression, found `;`", "y: there is no variable `y`"]
    );
}

#[test]
fn a_missing_brace_hides_no_later_function() {
    let text =
        "fn f() {\n    while true {\n        break;\n    print 1 + true;\n}\n\nfn main() {\n    f(1);\n}\n";
    let expected = [
        "true: expected an `int`, found a `bool`",
        "fn: expected `}` to close this `{`, found `fn`",
        "f(1): `f` has 0 parameters, not 1",
    ];
    assert_eq!(outcome(text), expected);
}

#[test]
fn running_can_fail_but_not_crash() {
    assert_eq!(in_main("print 1 / 0;"), ["1 / 0: division by zero"]);
    assert_eq!(in_main("main();"), ["main(): calls nest too deeply"]);
    assert!(
        in_main(&format!("print 1{};", " + 1".repeat(20_000)))[0].ends_with("this expression is too deep")
    );
}

#[test]
fn the_prompt_asks_for_more_only_while_that_can_help() {
    let session = |typed: &str| {
        let mut shown = Vec::new();
        tiny::prompt(typed.as_bytes(), &mut shown, false).unwrap();
        String::from_utf8(shown).unwrap()
    };
    let typed = "fn twice(n: int) -> int {\n return 2 * n;\n}\n\nprint twice( // of what?\n21);\n";
    assert_eq!(session(typed), "> . . > > . 42\n> \n");

    let mistaken = session("print (1 + );\nprint 2;");
    assert!(mistaken.starts_with("> Error: expected an expression, found `)`"), "{mistaken}");
    assert!(mistaken.ends_with("> 2\n> \n"), "{mistaken}");
    assert!(session("if true {\n").starts_with("> . Error: expected `}` to close this `{`"));
    assert!(session("fn f() { g(); }\nf();\n").contains("there is no function `f`"));
}

#[test]
fn every_fault_of_a_damaged_program_renders() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut faults = 0;
    for _ in 0..300 {
        let mut text = PRIMES.to_owned();
        for _ in 0..3 {
            let at = random.usize(..text.len() - 8);
            text.replace_range(
                at..at + random.usize(..8),
                random.choice(["", "(", "}", " if ", "$", ";"]).unwrap(),
            );
        }
        for fault in tiny::compile(&text).err().into_iter().flatten() {
            assert!(fault.render("damaged.tiny", &text, false).contains(&fault.message));
            faults += 1;
        }
    }
    assert!(faults > 300);
}

#[test]
fn the_tutorial_quotes_this_crate_and_its_output() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = folder.join("../..");
    let read = |path: &Path| std::fs::read_to_string(path).unwrap();
    let flush = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let files = ["src", "programs"]
        .iter()
        .flat_map(|name| folder.join(name).read_dir().unwrap())
        .map(|entry| entry.unwrap().path());
    let sources: String = files.chain([folder.join("build.rs")]).map(|path| flush(&read(&path))).collect();
    let (mut excerpts, mut runs) = (0, 0);
    for block in read(&root.join("docs/tutorial.md")).split("```").skip(1).step_by(2) {
        let (language, body) = block.split_once('\n').unwrap();
        if let Some(run) = body.strip_prefix("$ cargo run -q -p syntagme-example-tiny ") {
            let (program, shown) = run.split_once('\n').unwrap();
            let output =
                Command::new(env!("CARGO_BIN_EXE_tiny")).arg(program).current_dir(&root).output().unwrap();
            assert_eq!(
                flush(&String::from_utf8([output.stdout, output.stderr].concat()).unwrap()),
                flush(shown)
            );
            runs += 1;
        } else if matches!(language, "rust" | "gram" | "tiny") {
            assert!(sources.contains(&flush(body)), "not in the crate:\n{body}");
            excerpts += 1;
        }
    }
    assert!(excerpts > 5 && runs == 2);
}
