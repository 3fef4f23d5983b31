//! The change that is most likely to remove a conflict.

use syntagme_theory::BitSet;
use syntagme_theory::grammar::{
    FirstSets, Grammar, Move, Rule, RuleId, Symbol, Terminal, Variable, reachable_variables,
};
use syntagme_theory::lr::{Cause, Example};

use super::{Notation, Written, lookaheads_of, readings, rules_of, some_of};

pub fn fix(written: &Written<'_>, cause: &Cause) -> String {
    let Move::Reduce(ending) = cause.moves[1] else { unreachable!("only the first move can be the shift") };
    let (rule, next) = (written.cite(ending), written.token(cause.conflicts[0].lookahead));
    let shifts = cause.moves[0] == Move::Shift;
    if let Example::Diverging { trees, .. } = &cause.example {
        let inline =
            format!("write out `{}` where it is used, so that the choice can wait", written.left(ending));
        return match written.notation {
            Notation::Gram => {
                let [one, other] = trees.each_ref().map(|tree| tree.word(written.grammar));
                let alike = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
                let deciding = written
                    .token(*one.get(alike).or(other.get(alike)).unwrap_or(&cause.conflicts[0].lookahead));
                let device = flag(written, cause).map(|device| format!("; {device}")).unwrap_or_default();
                format!(
                    "{inline}, or start an alternative with a look-ahead `&(…)` that reaches {deciding}{device}; `#[greedy]` would settle it too, but rejects inputs like the second"
                )
            }
            Notation::Yacc | Notation::Course if nests(written.grammar, ending) => format!(
                "`{}` nests in itself, so it cannot be written out; this takes other rules, and some languages, such as the palindromes, have no LR grammar at all",
                written.left(ending)
            ),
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
            let devices =
                [restriction(written, cause), flag(written, cause), line_break(written, cause, ending)];
            let device =
                devices.into_iter().flatten().next().map(|device| format!("; {device}")).unwrap_or_default();
            format!("to always go on with {next}, put `#[greedy]` on the alternative with {rule}{device}")
        }
        Notation::Gram => {
            let device = restriction(written, cause).map(|device| format!("; {device}")).unwrap_or_default();
            format!(
                "remove the overlap, or put `#[greedy]` on the alternative that should lose, such as {rule}{device}"
            )
        }
        Notation::Yacc if shifts => {
            format!(
                "yacc goes on with {next}; to say so, give {rule} a `%prec` looser than a `%precedence` for {next}"
            )
        }
        Notation::Yacc => format!("yacc takes the earlier rule, so {rule} loses here; remove the overlap"),
    }
}

/// Whether the variable of a rule can stand in the middle of one of its own rules.
fn nests(grammar: &Grammar, rule: RuleId) -> bool {
    let left = grammar.rule(rule).left;
    let middles =
        grammar.rules_of(left).iter().filter_map(|&rule| grammar.rule(rule).right.split_last()?.1.get(1..));
    let inside = Vec::from_iter(middles.flatten().filter_map(|symbol| symbol.variable()));
    reachable_variables(grammar, &inside)[left.index()]
}

/// Where two alternatives match one text, and just one of them can also start in other ways.
fn restriction(written: &Written<'_>, cause: &Cause) -> Option<String> {
    let Example::Ambiguous { trees, .. } = &cause.example else { return None };
    let ((rules, token), first) = (readings::draw(written, trees).rivals?, FirstSets::new(written.grammar));
    let has_other_starts = |rule: &&RuleId| {
        let mut starts = BitSet::new(written.grammar.terminal_count() + 1);
        first.add_sequence(&written.grammar.rule(**rule).right, &mut starts);
        starts.len() > 1
    };
    let [&wider] = rules.iter().filter(has_other_starts).collect::<Vec<_>>()[..] else { return None };
    Some(format!("or start {} with `!({})`", written.cite(wider), written.grammar.name(token)))
}

/// Where an operator is also what follows the operand in another rule, as JavaScript's `in` is.
fn flag(written: &Written<'_>, cause: &Cause) -> Option<String> {
    let (grammar, operator) = (written.grammar, rules_of(cause)[0]?);
    let [Symbol::Variable(operand), token @ Symbol::Terminal(_), ..] = grammar.rule(operator).right[..]
    else {
        return None;
    };
    let has_other_use =
        grammar.rules().iter().any(|rule| rule.left != operand && rule.right.contains(&token));
    (operand == grammar.rule(operator).left && has_other_use).then(|| {
        format!(
            "to leave {} out in some places, give `{}` a flag and that alternative a `#[when(…)]`",
            written.cite(operator),
            written.left(operator)
        )
    })
}

/// Where the token could also start the next item of a list, as after a `return` without a semicolon.
fn line_break(written: &Written<'_>, cause: &Cause, ending: RuleId) -> Option<String> {
    let (grammar, next) = (written.grammar, cause.conflicts[0].lookahead);
    let first = FirstSets::new(grammar);
    let starts_item = |rule: &Rule| matches!(rule.right[..], [Symbol::Variable(list), Symbol::Variable(item)] if list == rule.left && first.of(item).contains(next.index()));
    let is_item = grammar.rule(ending).right.first() != Some(&grammar.rule(ending).left.into());
    (is_item && written.same_line(next.into()).is_none() && grammar.rules().iter().any(starts_item))
        .then(|| "to go on only within a line, also write `same_line` before what goes on".to_owned())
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
