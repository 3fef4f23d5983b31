//! A yacc file, read and converted to `.gram`.
#![no_main]

use syntagme_fuzz::{in_session, read};
use syntagme_workbench::verbs;

libfuzzer_sys::fuzz_target!(|input: &[u8]| syntagme_fuzz::survive(input, convert));

fn convert(input: &[u8]) {
    in_session(|session| {
        let grammar = read("y", input, session)?;
        verbs::convert(&grammar, "gram", session)?.print();
        Ok(())
    });
}
