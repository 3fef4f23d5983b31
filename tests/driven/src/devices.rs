//! Each device by itself, on every engine.

/// Runs the tests on the parser that each engine makes of a file in `grammars`.
macro_rules! on_every_engine {
    ($name:ident $($test:item)*) => {
        mod $name {
            on_every_engine!(@ $name descent $($test)*);
            on_every_engine!(@ $name lr $($test)*);
            on_every_engine!(@ $name lr_tables $($test)*);
        }
    };
    (@ $name:ident $engine:ident $($test:item)*) => {
        mod $engine {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($engine), "_", stringify!($name), ".rs"));
            $($test)*
        }
    };
}

use std::ops::Range;

#[derive(Default)]
pub struct Notes {
    has_percent_comments: bool,
    comments: Vec<String>,
}

impl Notes {
    fn comment(&mut self, text: &str, span: Range<usize>) -> Result<(), &'static str> {
        self.comments.push(format!("{text}@{span:?}"));
        if text.contains('!') { Err("no shouting") } else { Ok(()) }
    }
}

on_every_engine! {
    modes

    use syntagme::ErrorKind;

    #[test]
    fn a_switch_replaces_the_mode_so_a_pop_leaves_both() {
        assert_eq!(parse_file("a <k k= v=# > b", &mut <_>::default()), Ok(vec!["a", " v=# ", "b"]));
    }

    #[test]
    fn a_text_may_end_only_in_the_modes_that_say_so() {
        let parse = |text| parse_file(text, &mut <_>::default());
        assert_eq!(parse("a END <b #"), Ok(vec!["a", " <b #"]));
        assert_eq!(parse("a END"), Ok(vec!["a"]));
        assert!(tree_file("a END <b #", &mut <_>::default()).1.is_empty());
        for text in ["a <k", "a <k=v"] {
            let error = parse(text).unwrap_err();
            assert!(error.is_incomplete(), "{text}: {error}");
        }
    }

    #[test]
    fn the_action_of_a_skip_runs_once_whatever_follows() {
        for (text, errors) in [("#1\na #2\nb #3", 0), ("#1\na #2\n$ #3", 1)] {
            let [mut parsed, mut recovered] = <[crate::devices::Notes; 2]>::default();
            assert_eq!(parse_file(text, &mut parsed).is_err(), errors > 0);
            assert_eq!(recover_file(text, &mut recovered).1.len(), errors);
            assert_eq!(recovered.comments, ["#1@0..2", "#2@5..7", "#3@10..12"]);
            assert_eq!(parsed.comments, recovered.comments[..3 - errors]);
        }
    }

    #[test]
    fn the_action_of_a_skip_can_fail() {
        for text in ["a #!\nb #!", "a #!", "a #!\nb $"] {
            let error = parse_file(text, &mut <_>::default()).unwrap_err();
            assert_eq!((error.kind(), error.span(), error.message()), (ErrorKind::Action, 2..4, "no shouting"));
        }
        let (value, errors) = recover_file("a #!\nb #!", &mut <_>::default());
        assert_eq!((value, errors.len()), (Some(vec!["a", "b"]), 2));
        assert_eq!(tree_file("a #!\nb #!", &mut <_>::default()).1, errors);
    }

    #[test]
    fn a_skip_whose_condition_is_false_leaves_its_text_to_tokens() {
        for (has_percent_comments, items, comments) in [(true, vec!["a", "c"], 2), (false, vec!["a", "%", "b", "%", "c"], 0)] {
            let notes = || crate::devices::Notes { has_percent_comments, comments: Vec::new() };
            let (text, mut seen) = ("a % b\n% \nc", notes());
            assert_eq!((parse_file(text, &mut seen), seen.comments.len()), (Ok(items.clone()), comments));
            assert_eq!(recover_file(text, &mut notes()), (Some(items.clone()), Vec::new()));
            let (tree, _) = tree_file(text, &mut notes());
            assert!(tree.root().tokens().filter(|it| !it.is_trivia()).map(|it| it.text()).eq(items));
        }
    }

    #[test]
    fn a_run_of_skips_with_conditions_takes_no_stack() {
        let notes = &mut crate::devices::Notes { has_percent_comments: true, comments: Vec::new() };
        assert_eq!(parse_file(&("% \n".repeat(20_000) + "a"), notes), Ok(vec!["a"]));
    }
}

on_every_engine! {
    long

    /// Reading to the end from each `<` would take minutes.
    #[test]
    fn long_tokens_that_never_win_keep_lexing_linear() {
        const COUNT: usize = 30_000;
        // They are not acceptable; one is, and never ends; one is, and only the other ends.
        for (first, last) in [("n", ";"), ("s", ""), ("b", ";")] {
            let text = [first, &"<".repeat(COUNT), last].concat();
            assert_eq!(parse_file(&text), Ok(COUNT));
            assert!(!module_path!().ends_with("tables") || tree_file(&text).1.is_empty());
        }
    }

    #[test]
    fn a_token_that_was_passed_over_can_still_win_further_on() {
        for count in [1, 5, 40] {
            let text = format!("l{0}.{0};", "<".repeat(count));
            assert_eq!((parse_file(&text), tree_file(&text).1), (Ok(count), Vec::new()));
        }
    }
}

on_every_engine! {
    arrows

    use syntagme::ErrorKind;

    /// The number of arrows, and how often a `(` was read.
    fn reads(text: &str) -> (usize, usize) {
        let mut reads = std::cell::Cell::new(0);
        (parse_all(text, &mut reads).unwrap(), reads.get())
    }

    fn nested(depth: usize, inside: &str, closer: &str) -> String {
        ["(".repeat(depth), inside.to_owned(), closer.repeat(depth)].concat()
    }

    #[test]
    fn no_look_ahead_is_checked_twice_at_one_place() {
        // Each of the 40 checks reads the rest once, and a `(` again after a check that holds.
        for (closer, arrows) in [(")", 0), (")>x", 40)] {
            let (found, count) = reads(&nested(40, "x", closer));
            assert!(found == arrows && count <= 41 * 40, "{found} arrows, {count} reads");
        }
    }

    #[test]
    fn look_aheads_side_by_side_take_linear_time() {
        let [one, two, many] = [1, 2, 101].map(|count| reads(&"((x)(x)>x)".repeat(count)).1);
assert_eq!(many - one, 100 * (two - one));
    }

    #[test]
    fn reading_too_far_ahead_is_a_limit_that_names_its_setting() {
        let text = nested(60, &"x".repeat(1000), ")");
        let error = parse_all(&text, &mut <_>::default()).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::Limit, 0));
        assert!(error.message().contains("limit look_ahead"), "{error}");
        let (tree, errors) = tree_all(&text, &mut <_>::default());
        assert!(tree.root().text() == text);
for errors in [errors, recover_all(&text, &mut <_>::default()).1] {
            assert_eq!(Vec::from_iter(errors.iter().map(|it| (it.kind(), it.message()))), [(error.kind(), error.message())]);
        }
    }

    #[test]
    fn look_aheads_that_nest_too_deeply_are_a_limit() {
        let text = nested(5000, "x", ")");
        assert_eq!(parse_all(&text, &mut <_>::default()).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(recover_all(&text, &mut <_>::default()).1[0].kind(), ErrorKind::Limit);
    }
}

on_every_engine! {
    outside

    use crate::letters;

    #[test]
    fn a_look_ahead_reads_tokens_from_outside_and_leaves_their_values() {
        assert_eq!(parse_item(letters("(a b) > ((c) (d) > e)")).unwrap(), "[ab to c[d to e]]");
        assert_eq!(parse_item(letters("(a (b)) > c")).unwrap_err().span(), 8..9);
        let (value, errors) = recover_item(letters("(a b) > > c"));
        assert_eq!((value.as_deref(), errors.len()), (Some("[ab to c]"), 1));
    }
}
