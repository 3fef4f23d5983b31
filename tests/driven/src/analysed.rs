//! Whether a grammar has a parser. The build script uses this too.

use syntagme_compiler::analysis::{self, Checked, Engines, Findings};
use syntagme_compiler::read::gram::Loader;

pub fn check(grammar: &str) -> (Findings, Option<Checked>) {
    let mut loader = Loader::new("");
    loader.read_text("test.gram".as_ref(), grammar);
    analysis::check(loader)
}

/// Most random grammars have conflicts, and this does not stop to explain them.
pub fn with_parser(grammar: &str) -> Option<(Checked, Engines)> {
    let mut checked = check(grammar).1.filter(Checked::has_sound_tokens)?;
    let engines = checked.engines().ok()?;
    (engines.chosen.is_some() && checked.late_mistakes(&engines).is_empty()).then_some((checked, engines))
}
