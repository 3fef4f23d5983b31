//! SQLite and the system's headers, after `gcc -E`.

use std::path::Path;
use std::{env, fs};

use syntagme_example_c::ast::DeclarationKind;
use syntagme_example_c::{Bump, Context, grammar, parse, recover, to_json};

use crate::gcc;

/// Parses a file by each entry point, and compares the functions that it defines with GCC's list. Gives their number.
fn check(name: &str, file: &Path, options: &[&str]) -> usize {
    let (text, arena) = (gcc::output(&[&["-E"], options].concat(), file), Bump::new());
    let declarations = parse(&text, &arena).unwrap_or_else(|error| panic!("{name}: {error}"));
    let (recovered, errors) = recover(&text, &arena);
    assert!(errors.is_empty() && to_json(recovered.unwrap()) == to_json(declarations));
    let (tree, errors) = grammar::tree_translation_unit(&text, &mut Context::new(&arena));
    assert!(errors.is_empty() && tree.root().text() == text);

    let list = gcc::scratch_folder(name).join("functions");
    gcc::output(&[&["-fsyntax-only", "-w", "-aux-info", list.to_str().unwrap()], options].concat(), file);
    let list = fs::read_to_string(list).unwrap();
    // Such a line is `/* FILE:LINE:NF */ static int name (…); …`, in which F marks a definition.
    let expected: Vec<&str> = list.lines().filter_map(|line| Some(line.split_once("F */")?.1)).collect();
    let names = declarations.iter().filter_map(|declaration| match declaration.kind {
        DeclarationKind::Function { definition } => definition.declarator.name(),
        _ => None,
    });
    assert_eq!(names.clone().count(), expected.len());
    for (name, line) in names.zip(&expected) {
        assert!(line.split([' ', '*', '(']).any(|word| word == name), "{name} is not in {line}");
    }
    println!("{name}: {} bytes, {} functions", text.len(), expected.len());
    expected.len()
}

#[test]
#[ignore = "needs gcc, and SYNTAGME_SQLITE, the path of SQLite's sqlite3.c"]
fn sqlite_is_parsed() {
    let file = env::var_os("SYNTAGME_SQLITE").expect("SYNTAGME_SQLITE");
    assert!(check("sqlite", Path::new(&file), &[]) > 2000);
}

#[test]
#[ignore = "needs gcc and glibc's headers"]
fn system_headers_are_parsed() {
    let headers = "assert complex ctype errno fenv float inttypes limits locale math setjmp signal stdalign stdarg \
        stdatomic stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype aio argp \
        arpa/inet dirent dlfcn elf fcntl glob link netdb netinet/tcp obstack poll pthread regex sched search spawn \
        sys/epoll sys/mman sys/socket sys/stat sys/wait termios ucontext unistd";
    let file = gcc::scratch_folder("headers").join("all.c");
    fs::write(&file, headers.split(' ').map(|name| format!("#include <{name}.h>\n")).collect::<String>())
        .unwrap();
    // These options bring in the most extensions and inline functions.
    assert!(check("headers", &file, &["-O2", "-D_GNU_SOURCE", "-D_FORTIFY_SOURCE=2"]) > 50);
}
