//! The limits that `--limit NAME=N` raises.

use syntagme_theory::OverBudget;

use super::{Diagnostic, Result, unknown_name};

/// A named bound. Refusals are traced back to it by `unit`, so no two share one.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub name: &'static str,
    /// What is counted, in the plural.
    pub unit: &'static str,
    pub default: usize,
}

pub const STATES: Limit = Limit { name: "states", unit: "automaton states", default: 1_000_000 };
pub const RULES: Limit = Limit { name: "rules", unit: "rules", default: 1_000_000 };
pub const STEPS: Limit = Limit { name: "steps", unit: "steps", default: 20_000_000 };
pub const FILE_BYTES: Limit = Limit { name: "file-bytes", unit: "bytes of one file", default: 100_000_000 };

/// The states of an LR automaton, which are far larger than a finite automaton's.
pub const PARSER_STATES: Limit = Limit {
    name: "parser-states",
    unit: "parser states",
    default: syntagme_compiler::analysis::DEFAULT_PARSER_STATES,
};

/// The search for examples of conflicts. Reaching this limit is no error: the examples just say less.
pub const EXAMPLE_STEPS: Limit = Limit {
    name: "example-steps",
    unit: "steps of search",
    default: syntagme_compiler::analysis::conflicts::SEARCH_STEPS,
};

/// Reaching this limit is no error: the list is cut, and says so.
pub const TREES: Limit = Limit { name: "trees", unit: "trees", default: 1000 };

pub const FORMULA_STEPS: Limit =
    Limit { name: "formula-steps", unit: "steps on the automata of a formula", default: 20_000_000 };

pub const PICTURE: Limit = Limit { name: "picture", unit: "nodes and edges in one picture", default: 600 };

/// Reaching this limit is no error: the comparison is undecided.
pub const CLAIMS: Limit = Limit {
    name: "claims",
    unit: "claims tried for a proof",
    default: syntagme_theory::grammar::proof::DEFAULT_CLAIMS,
};

pub const ALL: [Limit; 10] =
    [STATES, RULES, STEPS, CLAIMS, FILE_BYTES, PARSER_STATES, EXAMPLE_STEPS, TREES, FORMULA_STEPS, PICTURE];

/// How the limits stand for one piece of work.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    /// Those that the user set, by name. The last of a name counts.
    pub given: Vec<(&'static str, usize)>,
    /// Grading has many answers to get through, and gives each a part of the defaults.
    pub has_reduced_defaults: bool,
}

pub fn named(name: &str) -> Result<&'static Limit> {
    let unknown = || unknown_name("limit", name, ALL.map(|limit| limit.name));
    Ok(ALL.iter().find(|limit| limit.name == name).ok_or_else(unknown)?)
}

/// Reads the `NAME=N` of `--limit`.
pub fn parse_setting(setting: &str) -> Result<(&'static str, usize)> {
    let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
    let limit = named(name)?;
    let value = value.replace('_', "").parse().map_err(|_| {
        Diagnostic::error(format!("`--limit {setting}` needs a whole number"))
            .help(format!("the default is `--limit {name}={}`", limit.default))
    })?;
    Ok((limit.name, value))
}

/// Says which limit was reached, and how to raise it.
pub fn refusal(over: OverBudget) -> Diagnostic {
    let error = Diagnostic::error(format!("limit reached: this {over}"));
    match ALL.iter().find(|limit| limit.unit == over.unit()) {
        Some(limit) => {
            let higher = over.limit().max(1).saturating_mul(10);
            error.help(format!("raise it with `--limit {}={higher}`", limit.name))
        }
        None => error,
    }
}
