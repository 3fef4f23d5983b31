//! Rust code for a grammar. One emitter serves build scripts, the macros and the command line.
//!
//! All but the entry points stands in one anonymous constant, where the user's names are in scope and
//! ours, which start with `__`, are seen by nobody else. An engine supplies a function `__entry<i>` for
//! each entry; everything that it needs from the rest is a method of `Emitter`. Local variables start
//! with `_`, so that no constant of the user's is taken for their pattern.

mod actions;
mod descent;
mod entries;
mod executor;
mod hooks;
mod lists;
mod lr;
mod names;
mod signatures;
mod state;
mod tokens;
mod tracer;
mod tree;
mod user_code;
mod values;

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syntagme_theory::grammar::RuleId;

use super::kinds::Kinds;
use super::lexer::{Host, Rows, Take};
use super::print::{Layout, Splices};
use crate::analysis::tables::TreeShape;
use crate::analysis::tree::Views;
use crate::analysis::tree::names::{Scope, Words};
use crate::analysis::{Checked, Engines};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Sources;
use crate::lower::{Expansion, Program, Type, Vocabulary};
use crate::read::Code;
use crate::read::rust::Generics;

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
    pub host: Host,
}

impl Job<'_> {
    /// The text of a file.
    pub fn file(&self, layout: Layout) -> Result<String, Box<Diagnostic>> {
        let emitter = Emitter::new(self, Route::File(layout));
        let (items, runtime, version) = (emitter.items()?, &emitter.host.runtime, env!("CARGO_PKG_VERSION"));
        let check = emitter.unlinted(&quote!(const _: () = #runtime::__private::check_version(#version);));
        let items = quote!(#items #check);
        Ok(emitter.splices.print(items, layout))
    }

    /// The expansion of a macro.
    pub fn expansion(&self, route: Route) -> Result<TokenStream, Box<Diagnostic>> {
        Emitter::new(self, route).items()
    }
}

/// What an engine makes of a text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Values,
    Tree,
}

struct Emitter<'a> {
    job: &'a Job<'a>,
    mode: Mode,
    route: Route,
    host: Host,
    generics: &'a Generics,
    /// Whether the parser tells the lexer what it accepts.
    is_driven: bool,
    /// See [`Checked::readings`].
    readings: Vec<Vec<usize>>,
    vocabulary: &'a Vocabulary,
    program: &'a Program,
    expansion: &'a Expansion,
    /// The type of the items of each stack on which lists are gathered.
    stacks: Vec<&'a Type>,
    /// Whether anything needs to know where a sequence of symbols ends.
    tracks_spans: bool,
    /// By terminal, for a lexer that is not driven.
    takes: Vec<Take>,
    /// The function of each action.
    action_names: Vec<Ident>,
    /// For each action, whether the code so far calls it.
    is_called: RefCell<Vec<bool>>,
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
        let named = job.checked.declarations.runtime.as_ref();
        let host = Host {
            runtime: named.map_or_else(|| job.host.runtime.clone(), Code::to_stream),
            ..job.host.clone()
        };
        let is_driven = job.checked.is_driven();
        let mut emitter = Self {
            job,
            mode: Mode::Values,
            route,
            host,
            generics: &program.types.generics,
            is_driven,
            readings: job.checked.readings(),
            vocabulary,
            program,
            expansion,
            stacks: lists::stacks(expansion),
            tracks_spans: false,
            takes: job.checked.lexer.as_ref().filter(|_| !is_driven).map_or(Vec::new(), Take::all),
            action_names: actions::names(program),
            is_called: RefCell::new(vec![false; program.actions.len()]),
            take_sites: RefCell::new(vec![0; vocabulary.tokens.len()]),
            splices: Splices::new(job.sources),
            kinds,
        };
        emitter.tracks_spans = (0..expansion.productions.len())
            .map(RuleId::new)
            .any(|rule| !emitter.needs(rule).spans.is_empty());
        emitter
    }

    /// An item that only builds with a feature of the runtime. A printer cannot lay out what is inside a macro.
    fn needs_feature(&self, feature: &str, item: &TokenStream) -> TokenStream {
        let runtime = &self.host.runtime;
        let check = format_ident!("__needs_{feature}");
        match self.route {
            Route::File(layout) if layout != Layout::Plain => quote!(#runtime::#check!(); #item),
            _ => quote!(#runtime::#check! { #item }),
        }
    }

    fn items(&self) -> Result<TokenStream, Box<Diagnostic>> {
        let (Job { checked, engines, .. }, Host { runtime, lints }) = (self.job, &self.host);
        let has_tree = self.program.entries.iter().any(|entry| entry.has_tree);
        let views =
            has_tree.then(|| Views::new(self.program, self.vocabulary, self.expansion)).transpose()?;
        let tables =
            checked.tables(engines, views.as_ref().map_or(&TreeShape::default(), |views| &views.shape));
        let (for_trees, tables) = (Literal::byte_string(&tables.for_trees), tables.expression(runtime));
        let tree_tables =
            has_tree.then(|| quote!(static __TREE_TABLES: __rt::Tables = __TABLES.with_trees(#for_trees);));
        let tracer = views
            .as_ref()
            .filter(|_| self.has_tracer())
            .map(|views| self.tracer(&views.shape))
            .transpose()?;
        let views = views.map(|views| self.needs_feature("tree", &views.module(&self.host)));
        let (engine, rows) = self.engine()?;
        let (allow, text) = (lints.ours(), self.text_type());
        let declarations = [
            quote!(
                use ::core::option::Option::{self as __Option, None as __None, Some as __Some};
            ),
            quote!(
                use ::core::result::Result::{self as __Result, Err as __Err, Ok as __Ok};
            ),
            quote!(use #runtime::__private::{self as __rt, Vec as __Vec};),
            quote!(
                type __Span = ::core::ops::Range<usize>;
            ),
            quote!(type __Text = #text;),
        ];
        let (parser, hooks, executor) = (self.parser(&rows), self.hooks(), self.executor());
        let (types, [functions, actions]) = (self.type_aliases(), self.actions());
        let types = self.unlinted(&quote!(#(#allow #declarations)* #types #functions));
        let users = quote!(#types #actions);

        let tables = quote!(#runtime::__private::Tables = #tables);
        Ok(self.around(
            &users,
            &quote!(#tree_tables #parser #hooks #executor #engine #tracer),
            &tables,
            views,
        ))
    }

    fn engine(&self) -> Result<(TokenStream, Rows), Box<Diagnostic>> {
        let Job { checked, engines, .. } = self.job;
        match &engines.descent {
            Some(Ok(plan)) => descent::procedures(self, plan),
            _ => Ok((lr::parser(self, &engines.lr), Rows::new(checked, &engines.points.all))),
        }
    }

    /// A function of ours. `parameters` follow the parser, `_p`.
    fn method(&self, name: &Ident, parameters: &TokenStream, result: &dyn ToTokens) -> TokenStream {
        let (generics, arguments, bounds) =
            (self.generics.parameters(), self.generics.arguments(), self.bounds());
        quote!(fn #name<#generics>(_p: &mut __Parser<'_, #arguments>, #parameters) -> __Option<#result> #bounds)
    }

    /// The `where` clause of each item that has the grammar's generics.
    fn bounds(&self) -> TokenStream {
        self.tokens(self.generics.where_clause())
    }

    /// A type that has no size, and uses each generic parameter.
    fn phantom(&self) -> TokenStream {
        let types = self
            .generics
            .others
            .iter()
            .filter(|parameter| parameter.constant.is_none())
            .map(|parameter| &parameter.name);
        let lifetimes = &self.generics.lifetimes;
        quote!((&'src (), #(&#lifetimes (),)* #(*const #types,)*))
    }

    fn text_type(&self) -> TokenStream {
        if self.job.checked.declarations.bytes.is_some() {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        }
    }

    /// What actions fail with.
    fn failure_type(&self) -> TokenStream {
        self.program.error_type.as_ref().map_or(quote!(__rt::AnyError), |written| quote!(#written))
    }
}

fn named_kinds(vocabulary: &Vocabulary) -> Kinds {
    let tokens = vocabulary.tokens.iter().map(|token| Words::of_token(&token.name, token.literal.as_deref()));
    let mut scope = Scope::default();
    let name = |words: Words| format_ident!("{}", scope.claim(&words.snake().to_uppercase()));
    Kinds { names: tokens.chain([Words::of_name("end of input")]).map(name).collect() }
}
