//! The lint levels of generated code.
//!
//! Our code is exempt from lints, and the user's actions are not. A level cannot be changed inside a `forbid`, so
//! both depend on what the crate says.

use proc_macro2::TokenStream;
use quote::quote;

/// What our code may set off, by group. Others, such as `missing_docs` and `unused_must_use`, it never does.
const OURS: &[(&str, &str)] = &[
    (
        "unused",
        "dead_code unused_imports unused_variables unused_assignments unused_mut unused_macros unused_labels",
    ),
    ("unused", "unused_parens unused_braces unreachable_code unreachable_patterns path_statements"),
    ("nonstandard_style", "non_snake_case non_camel_case_types non_upper_case_globals"),
    ("rust_2018_idioms", "elided_lifetimes_in_paths explicit_outlives_requirements"),
    (
        "warnings",
        "private_interfaces private_bounds mismatched_lifetime_syntaxes unreachable_pub unused_results",
    ),
    ("warnings", "unused_qualifications unused_lifetimes single_use_lifetimes trivial_numeric_casts"),
    ("warnings", "missing_debug_implementations missing_copy_implementations variant_size_differences"),
    ("clippy", "clippy::all clippy::pedantic clippy::nursery clippy::restriction"),
];

/// What the function that we put around an action may set off.
const AROUND_ACTIONS: &[(&str, &str)] = &[
    ("unused", "dead_code unused_mut unused_braces unused_parens unreachable_code unreachable_patterns"),
    ("nonstandard_style", "non_snake_case"),
    ("rust_2018_idioms", "elided_lifetimes_in_paths"),
    ("warnings", "unused_qualifications unused_lifetimes single_use_lifetimes"),
    ("clippy", "clippy::pedantic clippy::nursery clippy::restriction"),
    (
        "clippy::all",
        "clippy::needless_lifetimes clippy::extra_unused_lifetimes clippy::extra_unused_type_parameters",
    ),
    ("clippy::all", "clippy::too_many_arguments clippy::ptr_arg clippy::boxed_local clippy::type_complexity"),
    (
        "clippy::all",
        "clippy::let_unit_value clippy::unused_unit clippy::diverging_sub_expression clippy::result_large_err",
    ),
    ("clippy::all", "clippy::redundant_closure_call clippy::double_parens clippy::result_unit_err"),
];

/// The levels that a crate sets, as far as they can be found.
#[derive(Clone, Debug, Default)]
pub struct Lints {
    pub forbidden: Vec<String>,
    pub denied: Vec<String>,
}

impl Lints {
    /// For our own items.
    pub fn ours(&self) -> TokenStream {
        self.allowing(OURS)
    }

    /// For a function around the user's code. Its lints warn even where they are denied, so that a build which passed
    /// with an earlier version still does.
    pub fn users(&self) -> TokenStream {
        let denied = self.denied.iter().map(String::as_str).chain(["warnings", "clippy::correctness"]);
        let lowered = denied.filter(|lint| !self.is_bound(lint) && !is_about_safety(lint));
        let (lowered, allow) =
            (lowered.filter_map(|lint| lint.parse::<TokenStream>().ok()), self.allowing(AROUND_ACTIONS));
        quote!(#[warn(#(#lowered),*)] #allow)
    }

    fn forbids(&self, lint: &str) -> bool {
        self.forbidden.iter().any(|forbidden| forbidden == lint)
    }

    /// Whether a lint is forbidden, or is a group that may hold one that is.
    fn is_bound(&self, lint: &str) -> bool {
        let forbids_any = |start: &str| self.forbidden.iter().any(|forbidden| forbidden.starts_with(start));
        match lint {
            "unused" => {
                ["unused", "unreachable_", "dead_code", "path_statements"].into_iter().any(forbids_any)
            }
            "clippy::pedantic" | "clippy::nursery" | "clippy::restriction" => forbids_any("clippy::"),
            "clippy::all" | "clippy::correctness" => {
                ["all", "correctness", "suspicious", "style", "complexity", "perf"]
                    .iter()
                    .any(|group| self.forbids(&format!("clippy::{group}")))
            }
            _ => self.forbids(lint),
        }
    }

    fn allowing(&self, lints: &[(&str, &str)]) -> TokenStream {
        let free = lints.iter().filter(|(group, _)| *group == "warnings" || !self.forbids(group));
        let free: Vec<&str> =
            free.flat_map(|(_, lints)| lints.split(' ')).filter(|lint| !self.is_bound(lint)).collect();
        let free: TokenStream = free.join(",").parse().unwrap_or_default();
        quote!(#[allow(#free)])
    }
}

/// Actions were never exempt from these.
fn is_about_safety(lint: &str) -> bool {
    lint.starts_with("unsafe_")
}
