//! Tiny, a language of integers, booleans and functions. `docs/tutorial.md` walks through it.

mod check;
mod diagnostic;
mod evaluate;
mod ir;
mod loops;
mod prompt;

mod syntax {
    syntagme::include_grammar!("tiny");
}

use syntagme::View;

pub use diagnostic::Diagnostic;
pub use ir::Program;
pub use prompt::prompt;

/// Gives the checked program, or all its faults in the order of the text.
pub fn compile(text: &str) -> Result<Program, Vec<Diagnostic>> {
    let (tree, errors) = syntax::tree_program(text);
    let mut diagnostics: Vec<Diagnostic> = errors.iter().map(Diagnostic::from).collect();
    diagnostics.extend(loops::stray_breaks(tree.root()));
    let program = syntax::tree::Program::cast(tree.root()).map(|root| check::check(root, &mut diagnostics));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    program.filter(|_| diagnostics.is_empty()).ok_or(diagnostics)
}
