#[allow(dead_code, reason = "only one entry is measured")]
mod grammar {
    syntagme::include_grammar!("javascript");
}

fn main() {
    contestant::serve(|text, digest| {
        digest.add("accepted", &grammar::parse_script(text).expect("valid JavaScript"))
    });
}
