//! What a report holds, as far as can be seen without a browser.

use crate::{examples, run};

/// Each stretch that comes after `open` and before `close`.
fn between<'a>(page: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    page.split(open).skip(1).map(|rest| rest.split_once(close).unwrap().0).collect()
}

#[test]
fn a_grammar_has_its_sections_and_every_link_stays_inside() {
    let sandbox = examples();
    let page = run(&sandbox, "report lua.gram --text x=1").exits(0);
    let sections = "Summary, Parse, Rules, Tokens, FIRST and FOLLOW, Normal forms, Sample sentences, Source";
    assert_eq!(between(&page, "<h2>", "</h2>").join(", "), sections);
    assert!(!page.contains("limit reached") && !page.contains("src="));
    let (links, ids) = (between(&page, "href=\"", "\""), between(&page, " id=\"", "\""));
    assert!(links.iter().any(|link| link.starts_with("#token-")) && links.contains(&"#rule-1"));
    for link in links.iter().filter(|&&link| link != "data:,") {
        assert!(link.strip_prefix('#').is_some_and(|id| ids.contains(&id)), "{link}");
    }
    let [one, other] = [(); 2].map(|()| run(&sandbox, "report json.gram").exits(0));
    assert!(one == other, "two runs wrote different pages");
}

#[test]
fn a_conflict_has_its_trees() {
    let sandbox = examples();
    sandbox.write("a.y", "%%\ne: e '+' e | 'n';");
    sandbox.write("a.gram", "pub rule e = e \"+\" e | \"n\";");
    for file in ["ambiguous.cfg", "a.y", "a.gram"] {
        let page = run(&sandbox, &format!("report {file}")).exits(0);
        let section = between(&page, "<section id=\"conflicts\">", "</section>")[0];
        assert_eq!(between(section, "<title>", "</title>"), ["One tree", "Another tree"]);
        assert!(between(section, "<h3>", "</h3>")[0].starts_with("<code>"));
        let tables = between(&page, "<section id=\"parsing-tables\">", "</section>")[0];
        assert!(between(tables, "<h3>", "</h3>").last().unwrap().ends_with("LR(1) table"));
    }
}

#[test]
fn a_step_marks_what_it_changes() {
    let sandbox = examples();
    sandbox.write("a.cfg", "S -> T | a a\nT -> b | \"|\"");
    let page = run(&sandbox, "report a.cfg").exits(0);
    let step = between(&page, "<h3>Unit rules</h3>", "</pre>")[0];
    assert_eq!(between(step, "<del>", "</del>"), ["T"]);
    let added = between(step, "<ins>", "</ins>");
    assert!(added.len() == 2 && added[0] == "b" && added[1].contains("&quot;|&quot;"), "{added:?}");
}

#[test]
fn a_section_past_a_limit_says_so_and_the_others_stand() {
    let sandbox = examples();
    sandbox.write("wide.re", "(a|b)*a(a|b){8}");
    let page = run(&sandbox, "report wide.re --limit states=200 --limit picture=40").exits(0);
    assert!(page.contains("--limit states=") && page.contains("A part: ") && page.contains("Sample words"));
}
