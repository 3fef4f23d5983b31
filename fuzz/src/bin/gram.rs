//! A `.gram` file, from its bytes to Rust source or to rendered messages.
#![no_main]

use std::path::Path;

use syntagme_compiler::analysis;
use syntagme_compiler::cargo::runtime_path;
use syntagme_compiler::emit::parser::Job;
use syntagme_compiler::read::encoding;
use syntagme_compiler::read::gram::Loader;

libfuzzer_sys::fuzz_target!(|input: &[u8]| syntagme_fuzz::survive(input, compile));

fn compile(input: &[u8]) {
    // An import would open whichever file the fuzzer happened to name.
    let Some(decoded) = encoding::decode(input).ok().filter(|it| !it.text.contains("import")) else { return };
    let mut loader = Loader::new("");
    loader.read_text(Path::new("input.gram"), &decoded.text);
    loader.declarations.limits.parser_states = Some(400);
    loader.declarations.limits.lexer_states = Some(400);
    let (mut findings, checked) = analysis::check(loader);
    match analysis::finish(checked, &mut findings) {
        Some((checked, engines)) => {
            let (sources, runtime) = (&findings.sources, runtime_path::usual());
            let source = Job { checked: &checked, engines: &engines, sources, runtime }
                .file(syntagme_compiler::emit::print::Layout::Plain);
            findings.diagnostics.extend(source.err().map(|error| *error));
        }
        None => assert!(findings.diagnostics.iter().any(|it| it.is_error()), "refused without a reason"),
    }
    for diagnostic in &findings.diagnostics {
        diagnostic.render(&findings.sources, false);
    }
}
