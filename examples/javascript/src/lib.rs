//! ECMAScript 2024, from the grammar of its specification (`javascript.gram`) to a syntax tree in an arena.
//!
//! ```
//! use syntagme_example_javascript::ast::{Goal, StatementKind};
//! use syntagme_example_javascript::{Arena, parse};
//!
//! let arena = Arena::new();
//! let (program, errors) = parse(&arena, "let half = x => x / 2 // no semicolon\nhalf(4)", Goal::Script);
//! assert!(errors.is_empty());
//! let program = program.unwrap();
//! assert!(matches!(program.body.statements[0].kind, StatementKind::Variables(..)));
//! assert_eq!(program.comments.len(), 1);
//!
//! // A text with errors has a tree too, and all of them are reported.
//! let (program, errors) = parse(&arena, "f(1 +);\n1 = 2;", Goal::Script);
//! assert_eq!((program.unwrap().body.statements.len(), errors.len()), (2, 2));
//! ```
//!
//! The early errors of the specification are reported, but for those that need scopes. The README lists the limits.

pub mod ast;
mod context;
mod escapes;
pub mod estree;
mod nodes;
mod pending;
mod regexp;

use std::collections::BTreeSet;

pub use bumpalo::Bump as Arena;

use self::ast::{Goal, Program, Span};
pub use self::context::{Context, Error};

/// The generated parser, which leaves early errors in the [`Context`]. Its lossless trees only check the syntax.
pub mod grammar {
    syntagme::include_grammar!("javascript");
}

/// As much of the program as can be made of the source, and all its errors in order.
pub fn parse<'a>(arena: &'a Arena, source: &'a str, goal: Goal) -> (Option<Program<'a>>, Vec<Error>) {
    if u32::try_from(source.len()).is_err() {
        return (None, vec![Error::Early(Span::from(0..0), "the text is longer than 4 GiB".into())]);
    }
    let mut context = Context::new(arena, source, goal);
    let (program, syntax_errors) = match goal {
        Goal::Script => grammar::recover_script(source, &mut context),
        Goal::Module => grammar::recover_module(source, &mut context),
    };
    let mut errors = context.into_errors();
    if !syntax_errors.is_empty() {
        drop_consequences(&mut errors, &syntax_errors, source);
    }
    errors.extend(syntax_errors.into_iter().map(Error::Syntax));
    errors.sort_by_key(|error| error.span().start);
    errors.dedup_by_key(|error| error.span().start);
    (program, errors)
}

/// An early error on a line that recovery has repaired may only be due to the repair.
fn drop_consequences(early_errors: &mut Vec<Error>, syntax_errors: &[syntagme::Error], source: &str) {
    let breaks: Vec<usize> = source.match_indices('\n').map(|(at, _)| at).collect();
    let line = |offset: usize| breaks.partition_point(|&at| at < offset);
    let places =
        syntax_errors.iter().flat_map(|error| [Some(error.span()), error.suggestion().map(|it| it.span())]);
    let repaired: BTreeSet<usize> = places.flatten().map(|span| line(span.start)).collect();
    early_errors.retain(|error| {
        repaired.range(line(error.span().start)..).next().is_none_or(|&next| next > line(error.span().end))
    });
}
