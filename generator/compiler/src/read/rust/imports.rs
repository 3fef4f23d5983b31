//! `use` items, split into one for each name, so that files which import the same name can be joined.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Ident, ItemUse, UseTree};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::read::Code;
use crate::read::input::Parsed;

/// A longer path is left as it is: it would be copied for each name.
const LONGEST_PREFIX: usize = 20;

/// A whole `use` item.
#[derive(Clone, Debug)]
pub struct Import {
    pub tokens: TokenStream,
    pub place: Place,
}

/// Without its `;`.
impl std::fmt::Display for Import {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.tokens.to_string().replace(" :: ", "::").trim_end_matches([' ', ';']))
    }
}

impl Import {
    pub fn split(code: &Code) -> Parsed<Vec<Self>> {
        let place = code.place();
        let faulty = |error| Diagnostic::error(format!("this is no `use` item: {error}")).at(place);
        let ItemUse { mut attrs, vis, use_token, leading_colon, tree, .. } = code.parse()?.map_err(faulty)?;
        attrs.retain(|attribute| !attribute.path().is_ident("doc"));
        let mut paths = Vec::new();
        flatten(&mut Vec::new(), &tree, &mut paths);
        let item = |path| Self { tokens: quote!(#(#attrs)* #vis #use_token #leading_colon #path;), place };
        Ok(paths.into_iter().map(item).collect())
    }
}

fn flatten<'a>(prefix: &mut Vec<&'a Ident>, tree: &'a UseTree, paths: &mut Vec<TokenStream>) {
    match tree {
        UseTree::Path(path) if prefix.len() < LONGEST_PREFIX => {
            prefix.push(&path.ident);
            flatten(prefix, &path.tree, paths);
            prefix.pop();
        }
        UseTree::Group(group) => group.items.iter().for_each(|item| flatten(prefix, item, paths)),
        // In `a::{self}`, it means `a`.
        UseTree::Name(name) if name.ident == "self" && !prefix.is_empty() => {
            paths.push(quote!(#(#prefix)::*))
        }
        UseTree::Rename(rename) if rename.ident == "self" && !prefix.is_empty() => {
            let name = rename.rename.to_token_stream();
            paths.push(quote!(#(#prefix)::* as #name));
        }
        _ => paths.push(quote!(#(#prefix::)* #tree)),
    }
}
