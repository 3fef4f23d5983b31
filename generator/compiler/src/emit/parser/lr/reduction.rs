//! The code that pops a rule's symbols and makes its value.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syntagme_theory::grammar::RuleId;

use super::{Lr, stack_name};
use crate::emit::parser::values::Symbols;

/// The symbols of a rule, once they are in local variables.
struct Popped {
    length: usize,
}

impl Symbols for Popped {
    fn value(&self, position: usize) -> TokenStream {
        let name = format_ident!("_symbol{position}");
        quote!(#name)
    }

    fn start(&self, gap: usize) -> TokenStream {
        let name = format_ident!("_gap{gap}");
        if gap == self.length { quote!(_p.cursor.start) } else { quote!(#name.1) }
    }

    fn end(&self, gap: usize) -> TokenStream {
        let name = format_ident!("_gap{gap}");
        if gap == self.length { quote!(_p.end) } else { quote!(#name.0) }
    }
}

impl Lr<'_> {
    /// A block with the rule's value. Only the slots of the first `pushed` symbols are on the stacks, and
    /// the last symbol's value, if it is not, is in the variable `value`. `None` if there is nothing to do.
    pub(super) fn reduction(&self, rule: RuleId, pushed: usize) -> Option<TokenStream> {
        let (slots, needs) = (&self.layout.rules[rule.index()], &self.needs[rule.index()]);
        let mut steps = TokenStream::new();
        for (at, slot) in slots.iter().enumerate().rev() {
            let (symbol, gap) = (format_ident!("_symbol{at}"), format_ident!("_gap{}", at + 1));
            steps.extend(slot.stack.map(stack_name).map(|stack| match at < pushed {
                true => quote!(let #symbol = __rt::popped(&mut _s.#stack);),
                false => quote!(let #symbol = _value;),
            }));
            steps.extend(
                (slot.has_gap && at < pushed).then(|| quote!(let #gap = __rt::popped(&mut _s.gaps);)),
            );
        }
        if !slots.is_empty() && needs.spans.iter().any(|span| span.start == 0) {
            steps.extend(quote!(let _gap0 = _s.gaps[_s.gaps.len() - 1];));
        }
        if steps.is_empty() && self.emitter.is_silent(rule) {
            return None;
        }
        let value = self.emitter.value(rule, &Popped { length: slots.len() });
        Some(quote!({ #steps #value }))
    }
}
