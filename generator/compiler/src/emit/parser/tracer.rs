//! A second copy of the engine, which builds the tree of a valid text in place of running actions.
//!
//! The tables can build any tree. But a driven lexer must ask them at each token what is acceptable, which is slow.
//! The copy has no values, so it is the smaller of the two, and it shares the lexer.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syntagme_theory::grammar::{RuleId, Symbol};

use super::{Emitter, Mode};
use crate::analysis::tables::{RuleShape, TreeShape, first_node_kind};
use crate::diagnostic::Diagnostic;
use crate::emit::fragments::number;
use crate::lower::{Entry, Expansion, Production, TreeStep, Type, Value};
use crate::read::rust::Generics;

/// Text that needs more stack than this is left to the tables, so a tree can be built on any thread.
const MOST_STACK: usize = 96 << 10;

/// How an entry's tree is tried before the tables. A condition can only be answered by running the actions.
pub(super) struct Attempts {
    /// The copy runs alone, and gives up if it meets a condition.
    pub is_alone: bool,
    /// The parser runs first, and the copy gets its answers.
    pub follows_parser: bool,
}

impl Emitter<'_> {
    pub(super) fn attempts(&self, entry: &Entry) -> Attempts {
        let tokens = || self.vocabulary.tokens.iter();
        let (is_traced, has_conditions) =
            (entry.has_tree && self.is_driven, self.vocabulary.has_conditions());
        let may_fail =
            tokens().any(|it| it.may_fail()) || self.program.actions.iter().any(|it| it.may_fail());
        let only_skips_ask = tokens().all(|token| token.is_skipped || token.condition.is_none());
        Attempts {
            is_alone: is_traced && (!has_conditions || (only_skips_ask && !may_fail)),
            follows_parser: is_traced && has_conditions && self.can_reset(entry),
        }
    }

    pub(super) fn is_traced(&self, entry: &Entry) -> bool {
        let Attempts { is_alone, follows_parser } = self.attempts(entry);
        is_alone || follows_parser
    }

    pub(super) fn has_tracer(&self) -> bool {
        self.program.entries.iter().any(|entry| self.is_traced(entry))
    }

    /// Defines `__trace(input, entry, text)`, which gives an `Option` of the tree.
    pub(super) fn tracer(&self, shape: &TreeShape) -> Result<TokenStream, Box<Diagnostic>> {
        let (expansion, generics) = (&self.traced_expansion(shape), &Generics::default());
        let emitter = Emitter {
            mode: Mode::Tree,
            expansion,
            generics,
            tracks_spans: false,
            ..Emitter::new(self.job, self.route.clone())
        };
        let ((engine, rows), runtime) = (emitter.engine()?, &self.host.runtime);
        let entries = self.program.entries.iter().enumerate().filter(|(_, entry)| self.is_traced(entry));
        let arms = entries.map(|(index, _)| {
            let (index, function) = (number(index), format_ident!("__entry{index}"));
            quote!(#index => #function(&mut _p),)
        });
        let (rows, levels) = (rows.items(), self.depth_limit());
        let bytes = number(self.job.checked.stack_limit().min(MOST_STACK));
        let blanks = self.job.checked.lexer.as_ref().and_then(|lexer| lexer.run_of_blanks(self.vocabulary));
        let blanks = self.kinds.one(blanks.unwrap_or(0));
        let function = quote! {
            fn __trace<'src>(_input: __rt::Input<'src>, _entry: usize, _text: &'src __Text) -> __Option<#runtime::Tree<'src>> {
                #rows
                struct __Parser<'run, 'src> {
                    cursor: __rt::DrivenCursor<'src>,
                    depth: __rt::Depth,
                    stop: __rt::Stop,
                    user: __rt::Tracer,
                    parameters: __rt::PhantomData<&'run ()>,
                }
                impl __Parser<'_, '_> {
                    fn too_deep(&mut self) {}
                    #[inline(never)]
                    fn take(&mut self, _row: &__Row) -> usize {
                        self.user.take(self.cursor.token());
                        __lexer::advance(&mut self.cursor, _row, &mut self.user)
                    }
                }
                #engine
                let mut _p = __Parser {
                    user: __rt::Tracer::new(&__TREE_TABLES, _text.len(), #blanks)?,
                    cursor: __rt::DrivenCursor::new(_input),
                    depth: __rt::Depth::new(#levels, #bytes),
                    stop: __rt::Stop::Fault,
                    parameters: __rt::PhantomData,
                };
                match _entry { #(#arms)* _ => __None }?;
                _p.user.finish(_text)
            }
        };
        Ok(self.needs_feature("tree", &function))
    }

    /// The same grammar, in which nothing has a value and each rule adds to the tree.
    fn traced_expansion(&self, shape: &TreeShape) -> Expansion {
        let (mut traced, written) = (self.expansion.clone(), &self.expansion.written().grammar);
        let is_one_piece = |symbol: Symbol| match symbol {
            Symbol::Terminal(token) => !self.vocabulary.tokens[token.index()].is_marker(),
            Symbol::Variable(variable) => {
                written.rules_of(self.expansion.written_variable(variable)).iter().all(|&rule| {
                    let RuleShape { node, fields } = &shape.rules[rule.index()];
                    node.is_some()
                        || (fields.is_empty()
                            && matches!(written.rule(rule).right[..], [Symbol::Terminal(_)]))
                })
            }
        };
        traced.variables.iter_mut().for_each(|variable| variable.value_type = Type::Unit);
        for (at, Production { value, .. }) in traced.productions.iter_mut().enumerate() {
            let rule = RuleId::new(at);
            let (right, shape) = (&self.expansion.grammar.rule(rule).right, shape.of(self.expansion, rule));
            let node = shape.node.map(|node| first_node_kind(self.vocabulary.tokens.len()) + node);
            *value = match (&right[..], node) {
                ([_], None) if shape.fields.is_empty() => Value::Unit,
                _ => Value::Tree(TreeStep {
                    node,
                    fields: shape.fields,
                    has_one_piece: matches!(right[..], [only] if is_one_piece(only)),
                }),
            };
        }
        traced
    }

    /// The call that ends a rule, after which `delay` tokens have been taken.
    pub(super) fn tree_step(&self, step: &TreeStep, length: usize, delay: usize) -> TokenStream {
        let (length, node) = (number(length), step.node.map(number));
        match (node, step.fields.is_empty() && delay == 0) {
            (Some(kind), true) if step.has_one_piece => quote!(_p.user.wrap(#kind)),
            (Some(kind), true) => quote!(_p.user.node(#length, #kind)),
            (None, true) => quote!(_p.user.join(#length)),
            (node, false) => {
                let (node, delay) =
                    (node.map_or(quote!(__None), |kind| quote!(__Some(#kind))), number(delay));
                let fields = step.fields.iter().map(|&(at, field)| [number(at), number(field.into())]);
                let fields = fields.map(|[position, field]| quote!((#position, #field)));
                quote!(_p.user.end(#length, #node, &[#(#fields),*], #delay))
            }
        }
    }
}
