//! The code of one state, for either form of a procedure.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::descent::{Call, CallKind, State, Step, Stop};
use syntagme_theory::grammar::Terminal;

use super::Descent;
use super::ascent::exit_type;
use super::locals::{Local, Locals, corner_locals};
use crate::emit::fragments::number;
use crate::emit::parser::tokens::{Hotness, look_up};
use crate::emit::parser::values::Symbols;
use crate::lower::Type;

/// Where the two forms differ.
pub trait Flow {
    /// In the flat form, which is cold, every assignment is a `let`.
    fn hotness(&self) -> Hotness;
    /// Goes on to a state that neither returns nor fails. The edges of a state are asked for in order.
    fn go(&mut self, state: usize) -> TokenStream;
    /// Leaves the procedure with a value.
    fn leave(&mut self, value: TokenStream) -> TokenStream;
}

/// Whether a state's code is written out wherever it is reached.
pub fn is_exit(state: &State) -> bool {
    matches!(state.step, Step::Return | Step::Leave(_) | Step::Fail)
}

struct Frame<'a> {
    locals: &'a Locals<'a>,
    state: usize,
    from: usize,
    delay: usize,
}

impl Symbols for Frame<'_> {
    fn delay(&self) -> usize {
        self.delay
    }

    fn value(&self, position: usize) -> TokenStream {
        self.locals.read(self.state, Local::Value(self.from + position))
    }

    fn start(&self, gap: usize) -> TokenStream {
        self.locals.read(self.state, Local::Start(self.from + gap))
    }

    fn end(&self, gap: usize) -> TokenStream {
        self.locals.read(self.state, Local::End(self.from + gap))
    }
}

impl Descent<'_> {
    /// `None` for a procedure that ascends.
    pub(super) fn result_type(&self, procedure: usize) -> Option<&Type> {
        let procedure = &self.plan.procedures[procedure];
        (!procedure.ascends).then(|| self.emitter.type_of(procedure.goal.into()))
    }

    pub(super) fn spelled(&self, result: Option<&Type>) -> TokenStream {
        result.map_or_else(|| exit_type(self.emitter), |result| self.emitter.rust_type(result))
    }

    pub(super) fn has_precedence(&self, procedure: usize) -> bool {
        self.precedences[procedure].is_passed()
    }

    /// With its comma, if the callee takes one.
    pub(super) fn precedence_argument(&self, call: Call) -> Option<TokenStream> {
        let precedence = self.precedences[call.procedure].number(call.precedence);
        self.has_precedence(call.procedure).then(|| quote!(#precedence,))
    }

    /// The parameters that stay as they are for the whole call, with their types.
    pub(super) fn settings(&self, procedure: usize) -> Vec<(Ident, TokenStream)> {
        let precedence = self.has_precedence(procedure).then(|| (format_ident!("_precedence"), quote!(u32)));
        precedence
            .into_iter()
            .chain(self.variants.are_several(procedure).then(|| (format_ident!("_variant"), quote!(usize))))
            .collect()
    }

    /// The point after a state's shift, or the variant of its callee.
    fn link(&self, procedure: usize, state: usize) -> TokenStream {
        look_up(&self.variants.links[procedure][state], &quote!(_variant))
    }

    /// The parameters after the parser, with their types.
    pub(super) fn parameters(&self, procedure: usize) -> Vec<(Ident, TokenStream)> {
        let locals = &self.locals[procedure];
        let corner = corner_locals(self.emitter, &self.plan.procedures[procedure], 0).into_iter();
        self.settings(procedure)
            .into_iter()
            .chain(corner.map(|local| (locals.name(0, local), locals.type_of(0, local))))
            .collect()
    }

    pub(super) fn head(&self, name: &Ident, procedure: usize) -> TokenStream {
        let (names, types): (Vec<_>, Vec<_>) = self.parameters(procedure).into_iter().unzip();
        self.emitter.method(
            name,
            &quote!(#(mut #names: #types),*),
            &self.spelled(self.result_type(procedure)),
        )
    }

    /// The arguments after the parser.
    pub(super) fn arguments(&self, procedure: usize, state: usize, call: Call) -> TokenStream {
        let (locals, precedence) = (&self.locals[procedure], self.precedence_argument(call));
        let corner = locals.arguments(state, call).into_iter().map(|local| locals.read(state, local));
        let variant =
            self.variants.are_several(call.procedure).then(|| self.link(procedure, state)).into_iter();
        quote!(#precedence #(#variant,)* #(#corner),*)
    }

    /// The code that follows an edge.
    pub(super) fn edge(&self, procedure: usize, state: usize, flow: &mut dyn Flow) -> TokenStream {
        match self.plan.procedures[procedure].states[state].step {
            Step::Return => flow.leave(self.result(procedure, state)),
            Step::Leave(exit) => flow.leave(self.exit(procedure, state, exit)),
            Step::Fail => quote!(return __None;),
            _ => flow.go(state),
        }
    }

    fn result(&self, procedure: usize, state: usize) -> TokenStream {
        if self.result_type(procedure) == Some(&Type::Unit) {
            quote!(())
        } else {
            self.locals[procedure].read(state, Local::Value(0))
        }
    }

    fn leave_if(
        &self,
        test: &TokenStream,
        procedure: usize,
        state: usize,
        flow: &mut dyn Flow,
    ) -> TokenStream {
        let leave = flow.leave(self.result(procedure, state));
        quote!(if #test { #leave })
    }

    /// Statements that never fall off their end.
    pub(super) fn state(&self, procedure: usize, at: usize, flow: &mut dyn Flow) -> TokenStream {
        let (locals, State { step, next, .. }) =
            (&self.locals[procedure], &self.plan.procedures[procedure].states[at]);
        let from = locals.effect(at).map_or(0, |effect| effect.from);
        let value = match *step {
            Step::Choose(ref cases) => {
                let test = self.precedences[procedure].early_test(cases, next);
                let stop = test.map(|test| self.leave_if(&test, procedure, at, flow));
                let choice = self.choice(procedure, cases, next, flow);
                let settle = self.emitter.settle_for_choice(
                    &cases.iter().map(|case| case.iter().map(|it| it.index()).collect()).collect::<Vec<_>>(),
                );
                return quote!(#settle #stop #choice);
            }
            Step::Switch(ref cases) => return self.switch(procedure, cases, next, flow),
            Step::Return | Step::Leave(_) | Step::Fail => return self.edge(procedure, at, flow),
            Step::Resume(ref exits) => return self.resume(procedure, at, exits, flow),
            Step::CheckPrecedence(terminal) => {
                let test = |wanted| self.precedences[procedure].test(terminal, wanted);
                let stop = test(Stop::Return).map(|test| self.leave_if(&test, procedure, at, flow));
                let refuse = test(Stop::Fail).map(|test| quote!(if #test { return __None; }));
                let rest = self.edge(procedure, next[0], flow);
                return quote!(#stop #refuse #rest);
            }
            Step::Shift(terminal) => Some(self.emitter.take(
                terminal,
                locals.live(next[0]).contains(&Local::Value(from)),
                flow.hotness(),
                &self.link(procedure, at),
            )),
            Step::Call(call) => Some(self.call(procedure, at, call)),
            Step::Complete(completion) if self.emitter.is_silent(completion.rule) => None,
            Step::Complete(completion) => Some(
                self.emitter
                    .value(completion.rule, &Frame { locals, state: at, from, delay: completion.delay }),
            ),
        };
        let returns = self.plan.procedures[procedure].states[next[0]].step == Step::Return;
        if let Some(value) = value.as_ref().filter(|_| returns) {
            return flow.leave(value.clone());
        }
        let (assignment, rest) =
            (self.assignment(procedure, at, value, flow.hotness()), self.edge(procedure, next[0], flow));
        quote!(#assignment #rest)
    }

    /// Sets the locals of the next state. `value` is that of the new symbol.
    fn assignment(
        &self,
        procedure: usize,
        at: usize,
        value: Option<TokenStream>,
        hotness: Hotness,
    ) -> TokenStream {
        let (locals, next) = (&self.locals[procedure], self.plan.procedures[procedure].states[at].next[0]);
        let (mut targets, mut sources, mut target) = (Vec::new(), Vec::new(), None);
        for &local in locals.live(next) {
            let name = locals.name(next, local);
            match locals.source(at, local).map(|source| locals.read(at, source)) {
                None => target = Some(name),
                Some(source) if name == source.to_string() => {}
                Some(source) => {
                    targets.push(name);
                    sources.push(source);
                }
            }
        }
        // The value comes last: it may move the cursor, which the others read.
        if let Some(value) = value {
            targets.push(target.unwrap_or_else(|| format_ident!("_")));
            sources.push(value);
        }
        let binding = (hotness == Hotness::Cold).then(|| quote!(let));
        match (&targets[..], &sources[..]) {
            ([], _) => TokenStream::new(),
            ([target], [source]) if target == "_" => quote!(#source;),
            ([target], [source]) => quote!(#binding #target = #source;),
            _ => quote!(#binding (#(#targets),*) = (#(#sources),*);),
        }
    }

    fn switch(
        &self,
        procedure: usize,
        cases: &[Vec<usize>],
        next: &[usize],
        flow: &mut dyn Flow,
    ) -> TokenStream {
        let mut table = vec![Some(cases.len()); self.variants.count(procedure)];
        for (case, variants) in cases.iter().enumerate() {
            variants.iter().for_each(|&variant| table[variant] = Some(case));
        }
        let (case, numbers) = (look_up(&table, &quote!(_variant)), (0..cases.len()).map(number));
        let mut arms: Vec<TokenStream> = next.iter().map(|&next| self.edge(procedure, next, flow)).collect();
        let otherwise = arms.pop();
        quote!(match #case { #(#numbers => { #arms })* _ => { #otherwise } })
    }

    fn choice(
        &self,
        procedure: usize,
        cases: &[Vec<Terminal>],
        next: &[usize],
        flow: &mut dyn Flow,
    ) -> TokenStream {
        let pattern =
            |terminals: &Vec<Terminal>| self.emitter.kinds.any_of(terminals.iter().map(|it| it.index()));
        let patterns: Vec<TokenStream> = cases.iter().map(pattern).collect();
        let mut arms: Vec<TokenStream> = next.iter().map(|&next| self.edge(procedure, next, flow)).collect();
        let otherwise = arms.pop();
        match (cases, &arms[..]) {
            ([], _) => quote!(#otherwise),
            ([only], [arm])
                if only.len() == 1 && is_exit(&self.plan.procedures[procedure].states[next[1]]) =>
            {
                quote!(if _p.cursor.kind != #(#patterns)* { #otherwise } #arm)
            }
            _ => quote!(match _p.cursor.kind { #(#patterns => { #arms })* _ => { #otherwise } }),
        }
    }

    fn call(&self, procedure: usize, at: usize, call: Call) -> TokenStream {
        let (function, arguments) = (&self.names[call.procedure], self.arguments(procedure, at, call));
        let direct = quote!(__rt::or_stop!(#function(_p, #arguments)));
        match self.recursion.kind(procedure, at) {
            CallKind::Plain => direct,
            CallKind::Nesting => quote!({
                if !_p.depth.enter() {
                    _p.too_deep();
                    return __None;
                }
                let _value = #direct;
                _p.depth.leave();
                _value
            }),
            CallKind::Chain => {
                let flat = self.flat_name(call.procedure);
                quote!(if _p.depth.link() { let _value = #direct; _p.depth.unlink(); _value } else { __rt::or_stop!(#flat(_p, #arguments)) })
            }
        }
    }
}
