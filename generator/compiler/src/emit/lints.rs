//! The lint levels of generated code.
//!
//! rustc and Clippy pass over what another crate's macro has written, and on every route our code counts as that. So it
//! needs next to no `allow`, which is an error where the lint is forbidden. The functions that hold the user's code are
//! linted. Only their levels depend much on what the crate says.

use proc_macro2::TokenStream;
use quote::quote;

/// What rustc may say of the function that we put around an action.
const AROUND_ACTIONS: &str =
    "unused_mut unused_braces unreachable_code unused_lifetimes single_use_lifetimes";

/// What Clippy may say of it.
const CLIPPY_AROUND_ACTIONS: &str = "
    allow_attributes allow_attributes_without_reason blanket_clippy_restriction_lints arbitrary_source_item_ordering
    needless_lifetimes elidable_lifetime_names extra_unused_lifetimes extra_unused_type_parameters single_char_lifetime_names
    too_many_arguments ptr_arg boxed_local borrowed_box type_complexity needless_pass_by_value needless_pass_by_ref_mut
    trivially_copy_pass_by_ref large_types_passed_by_value fn_params_excessive_bools missing_const_for_fn single_call_fn
    let_unit_value semicolon_if_nothing_returned implicit_return diverging_sub_expression let_underscore_untyped
    result_large_err unnecessary_wraps redundant_closure_call double_parens match_bool absolute_paths";

const CLIPPY_GROUPS: [&str; 10] = [
    "all",
    "cargo",
    "complexity",
    "correctness",
    "nursery",
    "pedantic",
    "perf",
    "restriction",
    "style",
    "suspicious",
];

const RUSTC_GROUPS: [&str; 7] = [
    "warnings",
    "unused",
    "nonstandard_style",
    "bad_style",
    "let_underscore",
    "future_incompatible",
    "keyword_idents",
];

/// The levels that a crate sets, as far as they can be found.
#[derive(Clone, Debug, Default)]
pub struct Lints {
    pub forbidden: Vec<String>,
    pub denied: Vec<String>,
    pub allowed: Vec<String>,
}

impl Lints {
    /// For our own items, against the few lints that look inside macros.
    pub fn ours(&self) -> TokenStream {
        let denied = self.denied.iter().map(String::as_str).filter(|lint| !is_about_safety(lint));
        self.allowing(denied.chain(["warnings"]))
    }

    /// For the user's `use` items, which may only serve the rules of an import that are not used.
    pub fn imports(&self) -> TokenStream {
        // Clippy calls an attribute on a `use` useless unless it names such a lint.
        if self.allowing(["unused_imports"]).is_empty() {
            return TokenStream::new();
        }
        let clippy =
            ["clippy::pedantic", "clippy::allow_attributes", "clippy::allow_attributes_without_reason"];
        self.allowing(clippy.into_iter().chain(["unused_imports"]))
    }

    /// An attribute that allows those of some lints that are surely not forbidden.
    pub fn allowing<'a>(&self, lints: impl IntoIterator<Item = &'a str>) -> TokenStream {
        let is_free = |lint: &&str| !self.forbidden.iter().any(|forbidden| may_overlap(lint, forbidden));
        attribute(&quote!(allow), lints.into_iter().filter(is_free))
    }

    /// Whether the function around an action must itself be written so that rustc has nothing to say of it.
    pub fn forbids_allowances(&self) -> bool {
        AROUND_ACTIONS.split(' ').any(|lint| !self.can_lower(lint))
    }

    /// For the block that holds the user's code. Its lints only warn, so that a build which passed with a version that hid
    /// them still does.
    pub fn users(&self) -> TokenStream {
        let raised = self.denied.iter().chain(&self.forbidden).map(String::as_str);
        let raised: Vec<&str> =
            raised.filter(|lint| !is_about_safety(lint) && self.can_lower(lint)).collect();
        // A group must not bring back what the crate has excepted from it.
        let excepted = self.allowed.iter().map(String::as_str);
        let excepted =
            excepted.filter(|lint| !is_group(lint) && raised.iter().any(|it| may_overlap(lint, it)));
        let clippy: Vec<String> =
            CLIPPY_AROUND_ACTIONS.split_whitespace().map(|lint| format!("clippy::{lint}")).collect();
        let rustc = AROUND_ACTIONS.split(' ').filter(|_| !self.forbids_allowances());
        // Some lints, such as `non_ascii_idents`, only take a level for a whole crate.
        let ignored = raised.first().map(|_| "unused_attributes");
        let allowed = rustc.chain(clippy.iter().map(String::as_str)).chain(excepted).chain(ignored);

        let overrules = self.forbidden.iter().any(|lint| is_group(lint)).then_some("forbidden_lint_groups");
        let first = overrules.into_iter().chain(["unknown_lints", "renamed_and_removed_lints"]);
        let lowered = raised.iter().copied().chain(["warnings", "clippy::correctness"]);
        let attributes = [
            attribute(&quote!(allow), first.filter(|lint| self.can_lower(lint))),
            attribute(&quote!(warn), lowered.filter(|lint| self.can_lower(lint))),
            attribute(&quote!(allow), allowed.filter(|lint| self.can_lower(lint))),
        ];
        attributes.into_iter().collect()
    }

    /// rustc lets an item overrule a `forbid` that names a group, with a warning that can itself be allowed.
    fn can_lower(&self, lint: &str) -> bool {
        let groups_yield =
            !self.forbidden.iter().any(|it| it == "future_incompatible" || it == "forbidden_lint_groups");
        self.forbidden
            .iter()
            .all(|forbidden| !may_overlap(lint, forbidden) || groups_yield && is_group(forbidden))
    }
}

fn attribute<'a>(level: &TokenStream, lints: impl Iterator<Item = &'a str>) -> TokenStream {
    let mut lints: Vec<&str> = lints.collect();
    lints.sort_unstable();
    lints.dedup();
    let lints = lints.join(",").parse::<TokenStream>().ok().filter(|lints| !lints.is_empty());
    lints.map(|lints| quote!(#[#level(#lints)])).unwrap_or_default()
}

fn is_group(lint: &str) -> bool {
    match lint.strip_prefix("clippy::") {
        Some(name) => CLIPPY_GROUPS.contains(&name),
        None => RUSTC_GROUPS.contains(&lint) || lint.ends_with("_idioms") || lint.ends_with("_compatibility"),
    }
}

/// Whether a `forbid` may cover some of what a name stands for.
fn may_overlap(lint: &str, forbidden: &str) -> bool {
    // As a level, `warnings` changes no other lint's.
    lint == forbidden || forbidden == "warnings" || may_hold(forbidden, lint) || may_hold(lint, forbidden)
}

/// Exact for the groups that matter most, and otherwise true unless a lint is known to be elsewhere.
fn may_hold(group: &str, lint: &str) -> bool {
    let starts_with = |starts: &[&str]| starts.iter().any(|start| lint.starts_with(start));
    match group {
        _ if !is_group(group) || group == "warnings" => false,
        "unused" => starts_with(&["unused_", "unreachable_", "dead_", "path_", "redundant_semi", "map_unit"]),
        "nonstandard_style" | "bad_style" => starts_with(&["non_camel", "non_snake", "non_upper"]),
        _ if group.starts_with("clippy::") => lint.starts_with("clippy::"),
        _ => {
            let is_ours = AROUND_ACTIONS.split(' ').any(|ours| ours == lint);
            !is_ours
                && !starts_with(&["clippy::", "warnings", "missing_docs", "unsafe_code", "unused_imports"])
        }
    }
}

/// Actions were never exempt from these.
fn is_about_safety(lint: &str) -> bool {
    lint.starts_with("unsafe_")
}
