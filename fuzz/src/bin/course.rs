//! A file in the course notation that the first byte picks: read, printed, read back and checked.
#![no_main]

use syntagme_fuzz::{in_session, read};
use syntagme_workbench::common::Session;
use syntagme_workbench::verbs;

/// `seed.py` has the same list.
const NOTATIONS: [&str; 9] = ["fa", "re", "cfg", "bnf", "pda", "ta", "tre", "mso", "jff"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| syntagme_fuzz::survive(input, check));

fn check(input: &[u8]) {
    let [choice, file @ ..] = input else { return };
    let notation = NOTATIONS[usize::from(*choice) % NOTATIONS.len()];
    in_session(|session| {
        let description = read(notation, file, session)?;
        let printed = description.print();
        // These two are printed in another notation.
        if !matches!(notation, "bnf" | "jff") && printed.len() < 10_000 {
            // With the default limits, as escapes can make the text longer.
            let Ok(again) = read(notation, printed.as_bytes(), &mut Session::default()) else {
                panic!("cannot read back this .{notation}:\n{printed}");
            };
            assert_eq!(again.kind(), description.kind());
        }
        verbs::check(&description, session).map(drop)
    });
}
