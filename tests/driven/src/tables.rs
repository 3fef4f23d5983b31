//! The table driver needs no Rust compiler, so it can be tried on many more grammars.

use syntagme::__private::scan::Automaton;
use syntagme::__private::{Input, Tables};
use syntagme_compiler::analysis::{Checked, tree::shape};

use syntagme_theory::Budget;
use syntagme_theory::earley::Interpreter;
use syntagme_theory::grammar::Terminal;

use crate::agreement::check_tree;
use crate::analysed::with_parser;
use crate::model::{FAMILIES, Family, Model, batch};
use crate::oracle::{Extent, Oracle, Verdict};
use crate::{Outcome, check_all, same, texts};

/// A grammar as the command line runs it.
pub struct Loaded {
    checked: Checked,
    tables: &'static Tables,
    automaton: Automaton<'static>,
}

impl Loaded {
    pub fn new(grammar: &str) -> Option<Self> {
        let (checked, engines) = with_parser(grammar)?;
        let shape = shape(&checked.program, &checked.vocabulary, &checked.expansion).unwrap();
        let (bytes, strings) = checked.tables(&engines, &shape).leak();
        let automaton = Automaton::new(checked.lexer.as_ref().unwrap().tables().to_vec().leak());
        Some(Self { checked, tables: Box::leak(Box::new(Tables::new(bytes, strings))), automaton })
    }

    pub fn input<'a>(&'a self, text: &'a str) -> Input<'a> {
        Input::new(self.tables, &self.automaton, text.as_bytes(), false)
    }
}

/// Counts the texts that are accepted and rejected.
fn check(model: &Model, loaded: &Loaded, counts: &mut [usize; 2]) -> Outcome {
    let (oracle, expansion) = (Oracle::new(model), &loaded.checked.expansion);
    let mut earley = Interpreter::new(&expansion.grammar, &expansion.preferences, expansion.entries[0]);
    for text in &texts::samples(model, &oracle) {
        let (built, verdict) =
            (loaded.input(text).tree(0, text.as_str()), oracle.verdict(text, Extent::Whole));
        check_tree(model, text, &built, &verdict).map_err(|fault| format!("{text:?}: {fault}"))?;
        counts[usize::from(!built.1.is_empty())] += usize::from(verdict != Verdict::Open);

        let word: Vec<_> =
            loaded.input(text).tokens(0).map(|token| Terminal::new(token.kind.into())).collect();
        if word.len() < 20 {
            let is_word = word.iter().all(|token| token.index() < expansion.grammar.terminal_count());
            let accepts = is_word && earley.accepts(&word, &mut Budget::new("steps", 10_000_000)).unwrap();
            same(&format!("{text:?}: whether the interpreter accepts it"), accepts, built.1.is_empty())?;
        }
    }
    Ok(())
}

/// `SYNTAGME_TABLES=5000+300` takes 300 grammars of each family, from seed 5000 on.
#[test]
fn the_table_driver_agrees_with_the_oracle_and_the_interpreter() {
    let (first, count) = batch("SYNTAGME_TABLES", "1000+2");
    // Conditions are Rust, and so is a lexer from outside.
    let families = FAMILIES.into_iter().filter(|it| !matches!(it, Family::Conditions | Family::Outside));
    let load = |model: Model| {
        let loaded = std::panic::catch_unwind(|| Loaded::new(&model.text()));
        loaded.unwrap_or_else(|_| panic!("seed {}\n{}", model.seed, model.text())).map(|it| (model, it))
    };
    let cases = families.flat_map(|family| {
        Model::all(family, first)
            .filter(|it| !it.has_conditions())
            .take(200 * count)
            .filter_map(load)
            .take(count)
    });
    let (mut grammars, mut counts) = (0, [0; 2]);
    check_all(cases, |model, loaded| {
        grammars += 1;
        check(model, &loaded, &mut counts)
    });
    println!("{grammars} grammars; texts accepted and rejected: {counts:?}");
    assert!(
        grammars == 7 * count && counts.iter().all(|&texts| texts > 5 * grammars),
        "{grammars}: {counts:?}"
    );
}

/// The rules under the root of a text's tree, or the first byte of its error.
fn reading(grammar: &str, text: &str) -> Result<String, usize> {
    let loaded = Loaded::new(&format!(r#"skip Space = r"\s+"; {grammar}"#)).unwrap();
    let (tree, errors) = loaded.input(text).tree(0, text);
    let rules =
        tree.root().children().map(|node| node.name()).filter(|name| name.starts_with(char::is_lowercase));
    errors.first().map_or(Ok(rules.collect()), |error| Err(error.span().start))
}

#[test]
fn a_look_ahead_obeys_the_restriction_at_its_end() {
    let grammar = |mark| {
        format!(
            r#"pub rule s = &("a" {mark}) one | other; rule one = "a" ("b" | "c")?; rule other = "a" ("b" | "c")?;"#
        )
    };
    for (mark, text, rule) in [
        (r#"!("b")"#, "a b", "other"),
        (r#"!("b")"#, "a\nc", "one"),
        (r#"!("b")"#, "a", "one"),
        ("same_line", "a b", "one"),
        ("same_line", "a\nb", "other"),
        (r#"same_line !("b")"#, "a b", "other"),
        (r#"same_line !("b")"#, "a c", "one"),
    ] {
        assert_eq!(reading(&grammar(mark), text).as_deref(), Ok(rule), "{mark} in {text:?}");
    }
}

#[test]
fn the_order_of_look_aheads_is_that_of_the_rule_where_they_meet() {
    let grammar = r#"
        pub rule s = "x" &("a" "a") one | "y" t | "z" (&("a" "a" "a") other)+ "." | "z" &("a") one;
        rule t = &("a") "a"+ | &("a" "a") "a"+ ".";
        rule one = "a"+;
        rule other = "a" "a" "a";"#;
    assert_eq!(reading(grammar, "y a a").as_deref(), Ok("t"));
    assert_eq!(reading(grammar, "y a a ."), Err(6));
    assert_eq!(reading(grammar, "z a a a .").as_deref(), Ok("other"));
}

#[test]
fn a_look_ahead_drops_no_rival_where_its_own_alternative_is_ruled_out() {
    let rules = r#"rule one = &(("a" | "b") "c") ("a" | "b") "c"; rule other = ("a" | "b") "c" "d";"#;
    let grammar =
        format!(r#"pub rule s = "x" !("a") one | "x" other | "y" same_line one? "." | "y" other; {rules}"#);
    for (text, rule) in [("x b c", "one"), ("x a c d", "other"), ("y a c .", "one"), ("y\na c d", "other")] {
        assert_eq!(reading(&grammar, text).as_deref(), Ok(rule), "{text:?}");
    }
    let both = format!(r#"pub rule s = !("a") one "x" | one "y"; {rules}"#);
    for (text, is_accepted) in [("b c x", true), ("b c y", true), ("a c y", true), ("a c x", false)] {
        assert_eq!(reading(&both, text).is_ok(), is_accepted, "{text:?}");
    }
}

#[test]
fn an_implied_token_that_is_rejected_is_among_the_tokens() {
    let loaded =
        Loaded::new(r#"#[implied(always, after("a"), end)] token End; pub rule s = "a" | "b" End;"#).unwrap();
    let name = |kind: u16| &*loaded.checked.vocabulary.tokens[usize::from(kind)].name;
    assert_eq!(Vec::from_iter(loaded.input("a").tokens(0).map(|token| name(token.kind))), ["\"a\"", "End"]);
}

/// The lexer reports all other skips, which costs time.
#[test]
fn a_tree_infers_only_the_skip_that_never_touches_itself() {
    let cases = [
        (r#"skip S = r"\s+";"#, Some("S")),
        (r##"skip C = r"\A#.*"; skip S = r"[ \n]+"; #[mode(m)] token M = "m";"##, Some("S")),
        (r#"skip S = " ";"#, None),
        (r#"skip S = r" +|\n+";"#, None),
        (r#"skip S = r"\n *";"#, None),
        (r#"skip S = r"-* +";"#, None),
        (r#"skip S = r" +" => |_| ();"#, None),
    ];
    for (skips, expected) in cases {
        let checked = crate::analysed::check(&format!(r#"{skips} pub rule a = "a";"#)).1.unwrap();
        let kind = checked.lexer.as_ref().unwrap().run_of_blanks(&checked.vocabulary);
        assert_eq!(kind.map(|kind| checked.vocabulary.tokens[kind].name.as_str()), expected, "{skips}");
    }
}
