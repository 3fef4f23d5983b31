//! The tree in an arena, against the one of boxes.

use std::fs;

use bumpalo::Bump;
use syntagme_example_lua::parse_chunk;
use syntagme_example_lua_arena::ast::{Exp, Stat};
use syntagme_example_lua_arena::{Context, parse_file};

const EVERY_NODE: &str = r#"
    local a <const>, b = nil, true; ::top:: a.b, c[1] = false, ...
    while a do break end repeat goto top until not a do f "x" {1; k = 2, [3] = 4,} :m(1, 2) () end
    if a then elseif b then return elseif c then return 1, 2; else end
    for i = 1, 2, 3 do end for k, v in next, t do end
    function a.b:c(x, y, ...) end local function f(...) return function() end end
    x = -#~(f()) or a and b < c > d <= e >= f ~= g == h | i ~ j & k << l >> m .. n + o - p * q / r // s % t ^ [=[u]=]
"#;

/// Both trees print alike, and an error has the same place.
fn compare(text: &str, context: &mut Context<'_>) -> bool {
    let ours = parse_file(text.as_bytes(), context).map(|tree| format!("{tree:?}")).map_err(|it| it.span());
    assert_eq!(ours, parse_chunk(text).map(|tree| format!("{tree:?}")).map_err(|it| it.span()), "{text}");
    ours.is_ok()
}

#[test]
fn the_two_grammars_agree_on_a_text_and_on_it_without_each_word() {
    let arena = Bump::new();
    let context = &mut Context::new(&arena);
    assert!(compare(EVERY_NODE, context));
    let words: Vec<&str> = EVERY_NODE.split_whitespace().collect();
    for at in 0..words.len() {
        compare(&[&words[..at], &words[at + 1..]].concat().join(" "), context);
    }
}

#[test]
fn a_file_in_latin_1_keeps_its_bytes() {
    let arena = Bump::new();
    let context = &mut Context::new(&arena);
    let text = b"-- \xA9 1998\nlocal drink = 'caf\xE9' --[[ \xFF ]]".to_vec();
    let tree = parse_file(&text, context).unwrap();
    drop(text);
    let [Stat::Local([declared], [Exp::String(string)])] = tree.stats else { panic!("{tree:?}") };
    assert_eq!((declared.name, string.0), (context.name(b"drink"), &b"'caf\xE9'"[..]));
    assert_ne!(declared.name, context.name(b"drank"));

    let error = parse_file(b"caf\xE9 = 1", context).unwrap_err();
    assert_eq!(error.to_string(), r"unrecognised character `\xE9` at line 1, column 4");
}

#[test]
#[ignore = "needs the Debian package nmap-common"]
fn the_two_grammars_agree_on_real_files() {
    let arena = Bump::new();
    let context = &mut Context::new(&arena);
    let paths = fs::read_dir("/usr/share/nmap/scripts").unwrap().map(|entry| entry.unwrap().path());
    let texts = paths.filter(|path| path.extension().is_some_and(|it| it == "nse")).map(fs::read_to_string);
    assert!(texts.filter(|text| compare(text.as_ref().unwrap(), context)).count() > 500);
}
