//! The texts of `valid.txt` and `invalid.txt`, whose verdicts `acorn.js` confirms.

use syntagme_example_javascript::ast::Goal;
use syntagme_example_javascript::{Arena, Context, grammar, parse};

fn cases(file: &str) -> impl Iterator<Item = (String, Goal)> {
    file.lines().filter(|line| !line.starts_with("# ")).map(|line| {
        let (text, goal) =
            line.strip_prefix("module: ").map_or((line, Goal::Script), |text| (text, Goal::Module));
        (text.replace('⏎', "\n"), goal)
    })
}

fn is_valid(text: &str, goal: Goal) -> bool {
    crate::parse_without_recovery(&Arena::new(), text, goal).is_ok()
}

#[test]
fn accepts_the_valid_cases_with_any_line_ending() {
    for (text, goal) in cases(include_str!("valid.txt")) {
        assert!(is_valid(&text, goal), "{text}");
        assert!(is_valid(&text.replace('\n', "\r\n"), goal), "with CRLF: {text}");
        assert!(is_valid(&text.replace('\n', "\u{2028}"), goal), "with U+2028: {text}");
        assert!(is_valid(&format!("\u{FEFF}{text}"), goal), "with a BOM: {text}");
    }
}

#[test]
fn rejects_the_invalid_cases() {
    for (text, goal) in cases(include_str!("invalid.txt")) {
        assert!(!is_valid(&text, goal), "{text}");
    }
}

#[test]
fn recovery_and_lossless_trees_give_the_same_verdicts() {
    for (text, goal) in cases(include_str!("valid.txt")).chain(cases(include_str!("invalid.txt")).step_by(16))
    {
        let (arena, text) = (Arena::new(), text.as_str());
        let mut context = Context::new(&arena, text, goal);
        let (tree, errors) = match goal {
            Goal::Script => grammar::tree_script(text, &mut context),
            Goal::Module => grammar::tree_module(text, &mut context),
        };
        assert_eq!(tree.root().text(), text);
        let mut context = Context::new(&arena, text, goal);
        let refusal = match goal {
            Goal::Script => grammar::parse_script(text, &mut context).err(),
            Goal::Module => grammar::parse_module(text, &mut context).err(),
        };
        assert_eq!(errors.is_empty(), refusal.is_none(), "{text}");
        assert_eq!(parse(&arena, text, goal).1.is_empty(), is_valid(text, goal), "{text}");
    }
}
