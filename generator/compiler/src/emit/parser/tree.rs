//! Writes the `tree` module: the constants of kinds, the typed views and the visitor.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::analysis::tree::views::{Accessor, Body, Target, Variant, View, Views};
use crate::emit::lexer::Host;

impl Views {
    /// The module, to stand beside the static `__TABLES`.
    pub fn module(&self, Host { runtime, lints }: &Host) -> TokenStream {
        let allow = lints.ours();
        let constants = self.constants.iter().map(|(name, kind, written)| {
            let (name, doc) = (ident(name), format!("`` {written} ``"));
            quote!(#[doc = #doc] pub const #name: #runtime::Kind = #runtime::__private::kind(#kind);)
        });
        let views = self.views.iter().map(|view| match &view.body {
            Body::Struct(accessors) => emit_struct(view, accessors, runtime),
            Body::Enum(variants) => emit_enum(view, variants, runtime),
        });
        let visitor = emit_visitor(&self.views, runtime);
        quote! {
            /// Typed views of the grammar's trees.
            #allow
            pub mod tree {
                /// The kinds of tokens and nodes.
                pub mod kind { #(#constants)* }
                #(#views)*
                #visitor
            }
        }
    }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn view_type(target: &Target, runtime: &TokenStream) -> TokenStream {
    match target.view.as_deref().map(ident) {
        Some(view) => quote!(#view<'tree>),
        None => quote!(#runtime::Node<'tree>),
    }
}

fn emit_struct(view: &View, accessors: &[Accessor], runtime: &TokenStream) -> TokenStream {
    let (name, doc, kind) = (ident(&view.name), &view.doc, view.kinds[0]);
    let accessors = accessors.iter().map(|Accessor { name, target, field, is_required, may_repeat }| {
        let (method, item) = (ident(name), view_type(target, runtime));
        let kinds = match (target.view.as_deref().map(ident), &target.kinds[..]) {
            (Some(view), [_, _, ..]) => quote!(#view::__KINDS),
            (_, kinds) => quote!(&[#(#kinds),*]),
        };
        let field = match field {
            Some(field) => quote!(::core::option::Option::Some(#field)),
            None => quote!(::core::option::Option::None),
        };
        let (result, find) = match (may_repeat, is_required) {
            (true, _) => (quote!(#runtime::Children<'tree, #item>), quote!(children)),
            (false, true) => (item, quote!(required)),
            (false, false) => (quote!(::core::option::Option<#item>), quote!(optional)),
        };
        let doc = format!("Its `{name}`.");
        quote! {
            #[doc = #doc]
            pub fn #method(self) -> #result { #runtime::__private::#find(self.node, #field, #kinds) }
        }
    });
    quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct #name<'tree> { node: #runtime::Node<'tree> }

        impl<'tree> #name<'tree> { #(#accessors)* }

        impl<'tree> #runtime::View<'tree> for #name<'tree> {
            fn cast(node: #runtime::Node<'tree>) -> ::core::option::Option<Self> {
                (#runtime::__private::kind_in(node, &super::__TABLES)? == #kind).then_some(Self { node })
            }

            fn node(self) -> #runtime::Node<'tree> { self.node }
        }
    }
}

fn emit_enum(view: &View, variants: &[Variant], runtime: &TokenStream) -> TokenStream {
    let (name, doc, all_kinds) = (ident(&view.name), &view.doc, &view.kinds);
    let (mut declared, mut casts, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
    for Variant { name, target, parent } in variants {
        let (variant, held, kinds) = (ident(name), view_type(target, runtime), &target.kinds);
        let doc = format!("The alternative `{name}`.");
        declared.push(quote!(#[doc = #doc] #variant(#held)));
        let node = quote!(#runtime::View::node(held));
        if let Some(parent) = parent {
            casts.push((kinds.len(), quote! {
                (#parent, ::core::option::Option::Some((#(#kinds)|*, child))) => #runtime::View::cast(child).map(Self::#variant)
            }));
            nodes.push(quote!(Self::#variant(held) => #node.parent().unwrap_or(#node)));
        } else {
            casts.push((
                usize::MAX,
                quote!((#(#kinds)|*, _) => #runtime::View::cast(node).map(Self::#variant)),
            ));
            nodes.push(quote!(Self::#variant(held) => #node));
        }
    }
    // A soft keyword goes before the name that it can also be, and any lone child before `Other`.
    casts.sort_by_key(|cast| cast.0);
    let casts = casts.into_iter().map(|cast| cast.1);
    let child = match variants.iter().any(|variant| variant.parent.is_some()) {
        true => quote!(#runtime::__private::only_child(node)),
        false => quote!(()),
    };
    quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum #name<'tree> { #(#declared,)* }

        impl #name<'_> { const __KINDS: &'static [u16] = &[#(#all_kinds),*]; }

        impl<'tree> #runtime::View<'tree> for #name<'tree> {
            fn cast(node: #runtime::Node<'tree>) -> ::core::option::Option<Self> {
                match (#runtime::__private::kind_in(node, &super::__TABLES)?, #child) {
                    #(#casts,)*
                    _ => ::core::option::Option::None,
                }
            }

            fn node(self) -> #runtime::Node<'tree> {
                match self { #(#nodes,)* }
            }
        }
    }
}

fn emit_visitor(views: &[View], runtime: &TokenStream) -> TokenStream {
    let mut methods = Vec::new();
    // For each kind, the calls on entering and on leaving: a rule's go around an alternative's.
    let mut calls: BTreeMap<u16, (Vec<TokenStream>, Vec<TokenStream>)> = BTreeMap::new();
    for view in views {
        let Some(visited_as) = &view.visited_as else { continue };
        let (name, enter, leave) =
            (ident(&view.name), format_ident!("enter{visited_as}"), format_ident!("leave{visited_as}"));
        let (before, after) = (
            format!("Called before the children of each [`{name}`]."),
            format!("Called after the children of each [`{name}`], even if they were skipped."),
        );
        methods.push(quote! {
            #[doc = #before]
            fn #enter(&mut self, node: #name<'tree>) -> #runtime::Visit { #runtime::Visit::Children }
            #[doc = #after]
            fn #leave(&mut self, node: #name<'tree>) {}
        });
        for &kind in &view.kinds {
            let (entering, leaving) = calls.entry(kind).or_default();
            entering.push(quote!(#runtime::__private::enter(&mut walk, node, self, Self::#enter);));
            leaving.insert(0, quote!(#runtime::__private::leave(node, self, Self::#leave);));
        }
    }
    let entering = calls.iter().map(|(kind, (calls, _))| quote!(#kind => { #(#calls)* }));
    let leaving = calls.iter().map(|(kind, (_, calls))| quote!(#kind => { #(#calls)* }));
    quote! {
        /// Has a pair of methods for each rule and each named alternative, which by default do nothing.
        pub trait Visitor<'tree> {
            /// Calls the other methods for a node and all that is in it, in order. It never recurses.
            fn visit(&mut self, node: #runtime::Node<'tree>) {
                let mut walk = node.walk();
                while let ::core::option::Option::Some(event) = ::core::iter::Iterator::next(&mut walk) {
                    match event {
                        #runtime::Event::Enter(node) => match node.kind().number() { #(#entering)* _ => {} },
                        #runtime::Event::Leave(node) => match node.kind().number() { #(#leaving)* _ => {} },
                        #runtime::Event::Token(token) => self.token(token),
                    }
                }
            }

            /// Called for each token: trivia, junk and missing ones too.
            fn token(&mut self, token: #runtime::Node<'tree>) {}

            #(#methods)*
        }
    }
}
