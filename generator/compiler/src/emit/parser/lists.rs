//! The expressions that build lists: by gathering the items on a stack of the `__User`, or by pushing to the user's own type.
//!
//! `user` is an expression for the `__User`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use crate::lower::{Expansion, Type, Value};

/// The type of the items of each stack.
pub fn stacks(expansion: &Expansion) -> Vec<&Type> {
    let mut stacks = Vec::new();
    for variable in &expansion.written().variables {
        if let Type::Gathering(item) = &variable.value_type
            && !stacks.contains(&&**item)
        {
            stacks.push(&**item);
        }
    }
    stacks
}

/// The local that holds the [`Value::Gathered`] of a position.
pub fn gathered(position: usize) -> Ident {
    format_ident!("_list{position}")
}

/// `expression`, once `finish` has made each list that `value` has gathered. The last lies on top, and so comes first.
pub fn with_gathered(
    value: &Value,
    finish: &dyn Fn(usize) -> TokenStream,
    expression: TokenStream,
) -> TokenStream {
    let mut positions = std::collections::BTreeSet::new();
    value.walk(&mut |value| {
        if let Value::Gathered(at) = *value {
            positions.insert(at);
        }
    });
    if positions.is_empty() {
        return expression;
    }
    let (names, lists) =
        (positions.iter().rev().map(|&at| gathered(at)), positions.iter().rev().map(|&at| finish(at)));
    quote!(({ #(let #names = #lists;)* #expression }))
}

impl Emitter<'_> {
    /// The fields of the `__User`, each with the type of its items.
    pub(super) fn stack_fields(&self) -> (Vec<Ident>, &[&Type]) {
        ((0..self.stacks.len()).map(field).collect(), &self.stacks)
    }

    fn stack(&self, list_type: &Type, user: &TokenStream) -> Option<TokenStream> {
        let Type::Gathering(item) = list_type else { return None };
        let field = field(self.stacks.iter().position(|known| *known == &**item)?);
        Some(quote!(&mut #user.#field))
    }

    /// A whole list without items.
    pub(super) fn empty_list(&self, user: &TokenStream) -> TokenStream {
        let (names, context) = (self.generics.names(), self.context_argument(user));
        let items = self.program.types.gathers.then(|| quote!(__Vec::new().drain(..),));
        match self.job.checked.declarations.lists {
            Some(_) => quote!(__list::<#(#names,)* _>(#items #context)),
            None => quote!(__Vec::new()),
        }
    }

    /// A list that has yet to get its first item.
    pub(super) fn started_list(&self, list_type: &Type, user: &TokenStream) -> TokenStream {
        self.stack(list_type, user)
            .map_or_else(|| self.empty_list(user), |stack| quote!(__rt::Gathering::on(#stack)))
    }

    /// An unfinished list with one more item. Without a `list`, that is its first.
    pub(super) fn pushed(
        &self,
        list_type: &Type,
        list: Option<TokenStream>,
        item: &TokenStream,
        user: &TokenStream,
    ) -> TokenStream {
        match (self.stack(list_type, user), list) {
            (Some(stack), Some(list)) => quote!(__rt::Gathering::and(#list, #item, #stack)),
            (Some(stack), None) => quote!(__rt::Gathering::of(#item, #stack)),
            (None, list) => {
                let (names, list) = (self.generics.names(), list.unwrap_or_else(|| self.empty_list(user)));
                quote!(__pushed::<#(#names,)* _>(#list, #item))
            }
        }
    }

    /// The whole list, for one that has been gathered.
    pub(super) fn finished(&self, list_type: &Type, list: &TokenStream, user: &TokenStream) -> TokenStream {
        let (names, stack, context) =
            (self.generics.names(), self.stack(list_type, user), self.context_argument(user));
        match self.job.checked.declarations.lists {
            Some(_) => quote!(__list::<#(#names,)* _>(__rt::Gathering::items(#list, #stack), #context)),
            None => quote!(__rt::Gathering::into_vec(#list, #stack)),
        }
    }
}

fn field(stack: usize) -> Ident {
    format_ident!("items{stack}")
}
