//! The change that is most likely to remove a conflict.

use syntagme_theory::grammar::{Move, RuleId, Symbol, Terminal, Variable};
use syntagme_theory::lr::{Cause, Example};

use super::{Notation, Written, lookaheads_of, some_of};

pub fn fix(written: &Written<'_>, cause: &Cause) -> String {
    let Move::Reduce(ending) = cause.moves[1] else { unreachable!("only the first move can be the shift") };
    let (rule, next) = (written.cite(ending), written.token(cause.conflicts[0].lookahead));
    let shifts = cause.moves[0] == Move::Shift;
    if matches!(cause.example, Example::Diverging { .. }) {
        let inline =
            format!("write out `{}` where it is used, so that the choice can wait", written.left(ending));
        return match written.notation {
            Notation::Gram => {
                format!("{inline}; `#[greedy]` would settle it too, but rejects inputs like the second")
            }
            Notation::Yacc | Notation::Course => inline,
        };
    }
    match written.notation {
        Notation::Course if cause.is_between_operators => {
            "use one variable for each level of precedence".to_owned()
        }
        Notation::Course => "change the rules so that only one of the readings is left".to_owned(),
        _ if cause.is_between_operators => rank_operators(written, cause),
        Notation::Gram if shifts => {
            format!("to always go on with {next}, put `#[greedy]` on the alternative with {rule}")
        }
        Notation::Gram => format!(
            "remove the overlap, or put `#[greedy]` on the alternative that should lose, such as {rule}"
        ),
        Notation::Yacc if shifts => {
            format!(
                "yacc goes on with {next}; to say so, give {rule} a `%prec` looser than a `%precedence` for {next}"
            )
        }
        Notation::Yacc => format!("yacc takes the earlier rule, so {rule} loses here; remove the overlap"),
    }
}

/// Names what lacks a level, or else the levels that lack an associativity.
fn rank_operators(written: &Written<'_>, cause: &Cause) -> String {
    let Written { grammar, preferences, .. } = *written;
    let is_yacc = written.notation == Notation::Yacc;
    let lookaheads = lookaheads_of(cause);
    let mut unranked: Vec<Terminal> = lookaheads.clone();
    let mut bare_rules: Vec<RuleId> = Vec::new();
    for conflict in &cause.conflicts {
        let Move::Reduce(rule) = conflict.kept[1] else { continue };
        if preferences.rule_level(rule).is_none() {
            match grammar.rule(rule).right.iter().rev().find_map(|symbol| symbol.terminal()) {
                Some(operator) if preferences.terminal_level(operator).is_none() => unranked.push(operator),
                _ => bare_rules.push(rule),
            }
        }
    }
    unranked.retain(|&terminal| preferences.terminal_level(terminal).is_none());
    unranked.sort();
    unranked.dedup();
    bare_rules.sort();
    bare_rules.dedup();

    // `#[prec]` would give all the operators of such a rule one level.
    let is_operators = |variable: &Variable| {
        let rules = grammar.rules_of(*variable);
        rules.len() > 1
            && rules.iter().all(|&rule| matches!(grammar.rule(rule).right[..], [Symbol::Terminal(_)]))
    };
    let operator =
        |&rule: &RuleId| grammar.rule(rule).right.iter().rev().nth(1)?.variable().filter(is_operators);
    if let Some(operators) = bare_rules.iter().find_map(operator) {
        let form = if is_yacc { "one rule for each" } else { "as a group such as `(\"+\" | \"*\")`" };
        return format!(
            "precedence does not reach into `{}`: write its tokens in place, {form}, and give each a level",
            grammar.name(operators)
        );
    }
    let tokens =
        |terminals: &[Terminal]| some_of(&terminals.iter().map(|&it| written.token(it)).collect::<Vec<_>>());
    let mut steps = Vec::new();
    if let Some(&first) = unranked.first() {
        let name = grammar.name(first);
        let line = if is_yacc { format!("%left {name}") } else { format!("precedence {{ left {name}; }}") };
        steps.push(format!("give {} a precedence level, as in `{line}`", tokens(&unranked)));
    }
    if !bare_rules.is_empty() {
        let rules: Vec<String> = bare_rules.iter().map(|&rule| written.cite(rule)).collect();
        steps.push(format!(
            "give {} a level with `{}`",
            some_of(&rules),
            if is_yacc { "%prec" } else { "#[prec(…)]" }
        ));
    }
    if steps.is_empty() {
        let kinds =
            if is_yacc { "`%left`, `%right` or `%nonassoc`" } else { "`left`, `right` or `nonassoc`" };
        steps.push(format!("say how {} group: make the level {kinds}", tokens(&lookaheads)));
    }
    steps.join(", and ")
}
