//! A group of procedures as one loop over an enum of states, whose variants carry the live locals.
//!
//! A call within the group pushes a frame on the heap, so a right-recursive list of any length takes
//! no stack. A call that leaves nothing to do afterwards pushes none.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::descent::{Call, CallKind, Step};

use super::Descent;
use super::locals::Local;
use super::steps::Flow;
use crate::emit::parser::tokens::Hotness;
use crate::lower::Type;

/// How many states in a row are written one inside the other.
const LONGEST_RUN: usize = 40;

struct Writer<'a> {
    descent: &'a Descent<'a>,
    /// The distinct result types of the group.
    results: Vec<Option<&'a Type>>,
    procedure: usize,
    ways_in: Vec<usize>,
    run: usize,
    /// The states of the procedure that have a variant, and those among them whose arm is still to write.
    heads: BTreeSet<usize>,
    pending: Vec<usize>,
    /// Each frame's variant, and by result type the arms that go on from them.
    frames: Vec<TokenStream>,
    resumptions: BTreeMap<usize, Vec<TokenStream>>,
}

impl Descent<'_> {
    pub(super) fn flat_name(&self, procedure: usize) -> Ident {
        format_ident!("{}_flat", &self.names[procedure])
    }

    /// The body of a function that only calls its flat form.
    pub(super) fn flat_call(&self, procedure: usize) -> TokenStream {
        let (flat, names) =
            (self.flat_name(procedure), self.parameters(procedure).into_iter().map(|(name, _)| name));
        quote!(#flat(_p #(, #names)*))
    }

    pub(super) fn flat(&self, index: usize, group: &[usize]) -> TokenStream {
        let (states, frames, run) =
            (format_ident!("__State{index}"), format_ident!("__Frame{index}"), format_ident!("__run{index}"));
        let mut writer = Writer {
            descent: self,
            results: Vec::new(),
            procedure: 0,
            ways_in: Vec::new(),
            run: 0,
            heads: BTreeSet::new(),
            pending: Vec::new(),
            frames: Vec::new(),
            resumptions: BTreeMap::new(),
        };
        let (mut variants, mut arms, mut functions) = (Vec::new(), Vec::new(), TokenStream::new());
        for &procedure in group {
            writer.write_procedure(procedure, &mut variants, &mut arms);
            let (head, returned) =
                (self.head(&self.flat_name(procedure), procedure), writer.returned(procedure).0);
            let (entry, names) =
                (format_ident!("Enter{procedure}"), self.parameters(procedure).into_iter().map(|it| it.0));
            functions.extend(quote! {
                #[cold]
                #[inline(never)]
                #head {
                    match #run(_p, #states::#entry(#(#names),*))? { #states::#returned(_value) => __Some(_value), _ => __None }
                }
            });
        }
        for (at, result) in writer.results.iter().enumerate() {
            let (returned, resumptions) =
                (format_ident!("Returned{at}"), writer.resumptions.remove(&at).unwrap_or_default());
            let result = self.spelled(*result);
            variants.push(quote!(#returned(#result)));
            arms.push(quote! {
                __S::#returned(_value) => match _frames.pop() { #(#resumptions)* _ => return __Some(__S::#returned(_value)) },
            });
        }
        let (frame_variants, emitter) = (&writer.frames, self.emitter);
        let (generics, arguments, bounds, phantom) = (
            emitter.generics.parameters(),
            emitter.generics.arguments(),
            emitter.bounds(),
            emitter.phantom(),
        );
        let head =
            emitter.method(&run, &quote!(mut _state: #states<#arguments>), &quote!(#states<#arguments>));
        quote! {
            #functions
            enum #states<#generics> #bounds { #(#variants,)* Never(__rt::Never<#phantom>) }
            enum #frames<#generics> #bounds { #(#frame_variants,)* Never(__rt::Never<#phantom>) }
            #head {
                use #frames as __F;
                use #states as __S;
                let mut _frames: __Vec<__F<#arguments>> = __Vec::new();
                loop {
                    match _state { #(#arms)* __S::Never(_) => return __None }
                }
            }
        }
    }
}

impl<'a> Writer<'a> {
    fn write_procedure(
        &mut self,
        procedure: usize,
        variants: &mut Vec<TokenStream>,
        arms: &mut Vec<TokenStream>,
    ) {
        let states = &self.descent.plan.procedures[procedure].states;
        (self.procedure, self.ways_in, self.heads) = (procedure, vec![0; states.len()], BTreeSet::new());
        for &next in states.iter().flat_map(|state| &state.next).chain(&[0]) {
            self.ways_in[next] += 1;
        }
        let (entry, body) = (format_ident!("Enter{procedure}"), self.descent.edge(procedure, 0, self));
        let (names, types): (Vec<_>, Vec<_>) = self.descent.parameters(procedure).into_iter().unzip();
        variants.push(quote!(#entry(#(#types),*)));
        arms.push(quote!(__S::#entry(#(#names),*) => { #body }));
        while let Some(state) = self.pending.pop() {
            let (variant, (names, types), body) =
                (self.variant(state), self.fields(state, None), self.code(state));
            variants.push(quote!(#variant(#(#types),*)));
            arms.push(quote!(__S::#variant(#(#names),*) => { #body }));
        }
    }

    fn variant(&self, state: usize) -> Ident {
        format_ident!("At{}_{state}", self.procedure)
    }

    /// The variant that holds a procedure's result, and its number.
    fn returned(&mut self, procedure: usize) -> (Ident, usize) {
        let result = self.descent.result_type(procedure);
        let at = self.results.iter().position(|&known| known == result).unwrap_or_else(|| {
            self.results.push(result);
            self.results.len() - 1
        });
        (format_ident!("Returned{at}"), at)
    }

    /// The names and types of what a state needs.
    fn fields(&self, state: usize, except: Option<Local>) -> (Vec<Ident>, Vec<TokenStream>) {
        let locals = &self.descent.locals[self.procedure];

        let live = locals.live(state).iter().filter(|&&local| Some(local) != except);
        self.descent
            .settings(self.procedure)
            .into_iter()
            .chain(live.map(|&local| (locals.name(state, local), locals.type_of(state, local))))
            .unzip()
    }

    fn code(&mut self, state: usize) -> TokenStream {
        let (descent, procedure) = (self.descent, self.procedure);
        self.run += 1;
        let code = match descent.plan.procedures[procedure].states[state].step {
            Step::Call(call) if descent.recursion.kind(procedure, state) == CallKind::Chain => {
                self.chain(state, call)
            }
            _ => descent.state(procedure, state, self),
        };
        self.run -= 1;
        code
    }

    fn chain(&mut self, state: usize, call: Call) -> TokenStream {
        let (descent, procedure) = (self.descent, self.procedure);
        let (entry, arguments) =
            (format_ident!("Enter{}", call.procedure), descent.arguments(procedure, state, call));
        let enter = quote!(_state = __S::#entry(#arguments); continue;);
        let (locals, next) =
            (&descent.locals[procedure], descent.plan.procedures[procedure].states[state].next[0]);
        let Some(result) = locals.made(state).filter(|_| !self.only_returns(next, call)) else {
            return enter;
        };

        let settings = descent.settings(procedure).into_iter().map(|(name, _)| quote!(#name));
        let kept = locals
            .live(next)
            .iter()
            .filter_map(|&local| Some(locals.read(state, locals.source(state, local)?)));
        let saved: Vec<TokenStream> = settings.chain(kept).collect();
        let (frame, (names, types)) = (self.variant(state), self.fields(next, Some(result)));
        let value = locals.live(next).contains(&result).then(|| locals.name(next, result)).into_iter();
        let (rest, returned) = (descent.edge(procedure, next, self), self.returned(call.procedure).1);
        self.frames.push(quote!(#frame(#(#types),*)));
        self.resumptions
            .entry(returned)
            .or_default()
            .push(quote!(__Some(__F::#frame(#(#names),*)) => { #(let #value = _value;)* #rest }));
        quote!(_frames.push(__F::#frame(#(#saved),*)); #enter)
    }

    /// Whether the caller would only return `()`, as the callee does.
    fn only_returns(&self, mut state: usize, call: Call) -> bool {
        let (descent, states) = (self.descent, &self.descent.plan.procedures[self.procedure].states);
        while matches!(states[state].step, Step::Complete(completion) if descent.emitter.is_silent(completion.rule))
        {
            state = states[state].next[0];
        }
        states[state].step == Step::Return
            && [self.procedure, call.procedure].iter().all(|&it| descent.result_type(it) == Some(&Type::Unit))
    }
}

impl Flow for Writer<'_> {
    fn hotness(&self) -> Hotness {
        Hotness::Cold
    }

    fn go(&mut self, state: usize) -> TokenStream {
        if self.ways_in[state] == 1 && self.run < LONGEST_RUN {
            return self.code(state);
        }
        if self.heads.insert(state) {
            self.pending.push(state);
        }
        let (variant, (names, _)) = (self.variant(state), self.fields(state, None));
        quote!(_state = __S::#variant(#(#names),*); continue;)
    }

    fn leave(&mut self, value: TokenStream) -> TokenStream {
        let returned = self.returned(self.procedure).0;
        quote!(_state = __S::#returned(#value); continue;)
    }
}
