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
mod state;
mod tree;
mod user_code;
mod values;

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::grammar::{FirstSets, RuleId};

use super::kinds::Kinds;
use super::lexer::Take;
use super::print::{Layout, Splices};
use crate::analysis::tables::TreeShape;
use crate::analysis::tree::Views;
use crate::analysis::tree::names::{Scope, Words};
use crate::analysis::{Checked, Engines};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Sources;
use crate::lower::{Expansion, Program, Vocabulary};

/// Where the code goes.
#[derive(Clone, Debug)]
pub enum Route {
    /// A file, to be included as a module's items.
    File(Layout),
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

impl Job<'_> {
    /// The text of a file.
    pub fn file(&self, layout: Layout) -> Result<String, Box<Diagnostic>> {
        let emitter = Emitter::new(self, Route::File(layout));
        let (items, runtime, version) = (emitter.items()?, &self.runtime, env!("CARGO_PKG_VERSION"));
        let items = quote!(#items const _: () = #runtime::__private::check_version(#version););
        Ok(emitter.splices.print(items, layout))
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
    kinds: Kinds,
    splices: Splices<'a>,
}

impl<'a> Emitter<'a> {
    fn new(job: &'a Job<'a>, route: Route) -> Self {
        let Checked { vocabulary, program, expansion, .. } = job.checked;
        let is_read = matches!(route, Route::File(layout) if layout != Layout::Plain);
        let kinds = if is_read { named_kinds(vocabulary) } else { Kinds::default() };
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
            splices: Splices::new(job.sources),
            kinds,
        };
        emitter.tracks_spans = (0..expansion.productions.len())
            .map(RuleId::new)
            .any(|rule| !emitter.needs(rule).spans.is_empty());
        emitter
    }

    /// An item that only builds with the runtime's trees. A printer cannot lay out what is inside a macro.
    fn needs_tree(&self, item: &TokenStream) -> TokenStream {
        let runtime = &self.job.runtime;
        match self.route {
            Route::File(layout) if layout != Layout::Plain => quote!(#runtime::__needs_tree!(); #item),
            _ => quote!(#runtime::__needs_tree! { #item }),
        }
    }

    fn items(&self) -> Result<TokenStream, Box<Diagnostic>> {
        let Job { checked, engines, runtime, .. } = self.job;
        let has_tree = self.program.entries.iter().any(|entry| entry.has_tree);
        let views =
            has_tree.then(|| Views::new(self.program, self.vocabulary, self.expansion)).transpose()?;
        let tables =
            checked.tables(engines, views.as_ref().map_or(&TreeShape::default(), |views| &views.shape));
        let tables = tables.expression(runtime);
        let views = views.map(|views| self.needs_tree(&views.module(runtime)));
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

fn named_kinds(vocabulary: &Vocabulary) -> Kinds {
    let tokens = vocabulary.tokens.iter().map(|token| Words::of_token(&token.name, token.literal.as_deref()));
    let mut scope = Scope::default();
    let name = |words: Words| format_ident!("{}", scope.claim(&words.snake().to_uppercase()));
    Kinds { names: tokens.chain([Words::of_name("end of input")]).map(name).collect() }
}
