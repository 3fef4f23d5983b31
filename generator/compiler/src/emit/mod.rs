//! Rust code for a grammar. One emitter serves build scripts, the macros and the command line.
//!
//! All but the entry points stands in one anonymous constant, where the user's names are in scope and
//! ours, which start with `__`, are seen by nobody else. An engine supplies a function `__entry<i>` for
//! each entry; everything that it needs from the rest is a method of `Emitter`.

mod actions;
mod descent;
mod entries;
mod lr;
mod names;
mod parser;
mod print;
mod user_code;
mod values;

use std::cell::RefCell;

use crate::template::quote;
use proc_macro2::{Ident, TokenStream};
use syntagme_theory::grammar::{FirstSets, RuleId};

use self::user_code::Splice;
use crate::analysis::{self, Checked, Engines, Findings};
use crate::diagnostic::Diagnostic;
use crate::fragments::{inline_when_optimised, label, number};
use crate::lexer::Take;
use crate::lower::{Expansion, Program, Vocabulary};
use crate::runtime_path;
use crate::source::Sources;
use crate::syntax::Loader;
use crate::tables::TreeShape;
use crate::tree::Views;

/// Where the code goes.
#[derive(Clone, Debug)]
pub enum Route {
    /// A file, to be included as a module's items.
    File,
    /// The expansion of `grammar!`.
    Inline,
    /// The expansion of a derive on the type of this name, whose visibility is also given.
    Derive(Ident, TokenStream),
}

/// A grammar with an engine, and how its code is to be written.
pub struct Job<'a> {
    pub checked: &'a Checked,
    pub engines: &'a Engines,
    pub sources: &'a Sources,
    /// The absolute path of the runtime crate.
    pub runtime: TokenStream,
}

/// Checks a grammar and, if it has no error, has `write` make its code for the crate being built.
pub fn compile<T>(
    loader: Loader,
    write: impl FnOnce(&Job<'_>) -> Result<T, Box<Diagnostic>>,
) -> (Findings, Option<T>) {
    let (mut findings, checked) = analysis::check(loader);
    let Some((checked, engines)) = &analysis::finish(checked, &mut findings) else { return (findings, None) };
    let code = write(&Job { checked, engines, sources: &findings.sources, runtime: runtime_path::find() });
    let code = code.map_err(|error| findings.diagnostics.push(*error)).ok();
    (findings, code)
}

impl Job<'_> {
    /// The text of a file.
    pub fn file(&self) -> Result<String, Box<Diagnostic>> {
        let emitter = Emitter::new(self, Route::File);
        let (items, runtime, version) = (emitter.items()?, &self.runtime, env!("CARGO_PKG_VERSION"));
        let items = quote!(#items const _: () = #runtime::__private::check_version(#version););
        Ok(print::file(items, &emitter.splices.borrow(), self.sources))
    }

    /// The expansion of a macro.
    pub fn expansion(&self, route: Route) -> Result<TokenStream, Box<Diagnostic>> {
        Emitter::new(self, route).items()
    }
}

struct Emitter<'a> {
    job: &'a Job<'a>,
    route: Route,
    vocabulary: &'a Vocabulary,
    program: &'a Program,
    expansion: &'a Expansion,
    first: FirstSets,
    /// Whether anything needs to know where a sequence of symbols ends.
    tracks_spans: bool,
    /// By terminal, unless the tokens come from outside.
    takes: Vec<Take>,
    /// The function of each action.
    action_names: Vec<Ident>,
    /// For each terminal, how many places take it.
    take_sites: RefCell<Vec<usize>>,
    splices: RefCell<Vec<Splice>>,
}

impl<'a> Emitter<'a> {
    fn new(job: &'a Job<'a>, route: Route) -> Self {
        let Checked { vocabulary, program, expansion, .. } = job.checked;
        let mut emitter = Self {
            job,
            route,
            vocabulary,
            program,
            expansion,
            first: FirstSets::new(&expansion.grammar),
            tracks_spans: false,
            takes: job.checked.lexer.as_ref().map_or(Vec::new(), Take::all),
            action_names: actions::names(program),
            take_sites: RefCell::new(vec![0; vocabulary.tokens.len()]),
            splices: RefCell::default(),
        };
        emitter.tracks_spans = (0..expansion.productions.len())
            .map(RuleId::new)
            .any(|rule| !emitter.needs(rule).spans.is_empty());
        emitter
    }

    fn items(&self) -> Result<TokenStream, Box<Diagnostic>> {
        let Job { checked, engines, runtime, .. } = self.job;
        let has_tree = self.program.entries.iter().any(|entry| entry.has_tree);
        let views =
            has_tree.then(|| Views::new(self.program, self.vocabulary, self.expansion)).transpose()?;
        let tables =
            checked.tables(engines, views.as_ref().map_or(&TreeShape::default(), |views| &views.shape));
        let tables = tables.expression(runtime);
        let views = views
            .map(|views| views.module(runtime))
            .map(|module| quote!(#runtime::__needs_tree! { #module }));
        let engine = match &engines.descent {
            Some(Ok(plan)) => descent::procedures(self, plan),
            _ => lr::parser(self, &engines.lr),
        };
        let (types, actions, parser) = (self.type_aliases(), self.actions(), self.parser());
        let inside = quote! {
            use ::core::option::Option as __Option;
            use ::core::option::Option::{None as __None, Some as __Some};
            use #runtime::__private as __rt;
            use #runtime::__private::Vec as __Vec;

            #types
            #actions
            #parser
            #engine
        };
        Ok(self.around(&inside, &quote!(#runtime::__private::Tables = #tables), views))
    }
}
