#[allow(dead_code, reason = "only one entry is measured")]
mod grammar {
    syntagme::include_grammar!("python");
}

fn main() {
    contestant::serve(|text, digest| {
        digest.add("accepted", &grammar::parse_file(text).expect("valid Python"))
    });
}
