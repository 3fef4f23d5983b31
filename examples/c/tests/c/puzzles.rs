use syntagme_example_c::{Bump, Context, grammar, parse, recover};

use crate::gcc;

/// Expressions that are valid only where `T` is a type, and only where it is a value.
pub const PROBES: [&str; 2] = ["sizeof(T *)", "sizeof T"];

/// The verdict, on which the three entry points must agree.
pub fn accepts(text: &str) -> bool {
    let arena = Bump::new();
    let error = parse(text, &arena).err();
    assert_eq!(recover(text, &arena).1.is_empty(), error.is_none(), "{text}");
    let (tree, errors) = grammar::tree_translation_unit(text, &mut Context::new(&arena));
    assert_eq!(tree.root().text(), text);
    assert_eq!(errors.is_empty(), error.is_none(), "{text}");
    error.is_none()
}

fn puzzles() -> (Vec<String>, Vec<bool>) {
    let mut puzzles = Vec::new();
    for (mark, body) in include_str!("puzzles.txt").lines().filter_map(|line| line.split_once(' ')) {
        let text = format!("typedef int T; {body}\n");
        match mark {
            "+" | "-" => puzzles.push((text, mark == "+")),
            "T" | "v" => {
                puzzles.extend(
                    PROBES.map(|probe| text.replace('@', probe)).into_iter().zip([mark == "T", mark == "v"]),
                );
            }
            _ => {}
        }
    }
    assert!(puzzles.len() > 150);
    puzzles.into_iter().unzip()
}

pub fn assert_verdicts(texts: &[String], expected: &[bool], found: impl IntoIterator<Item = bool>) {
    let both = texts.iter().zip(expected).zip(found);
    let wrong: Vec<_> =
        both.filter(|((_, expected), found)| *expected != found).map(|(case, _)| case).collect();
    assert!(wrong.is_empty(), "the verdicts should be {wrong:?}");
}

#[test]
fn puzzles_have_their_verdicts() {
    let (texts, verdicts) = puzzles();
    assert_verdicts(&texts, &verdicts, texts.iter().map(|text| accepts(text)));
}

#[test]
#[ignore = "needs gcc"]
fn gcc_gives_the_same_verdicts() {
    let (texts, verdicts) = puzzles();
    assert_verdicts(&texts, &verdicts, gcc::verdicts("puzzles", &texts));
}
