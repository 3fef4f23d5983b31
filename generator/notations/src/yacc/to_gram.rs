//! Writes a yacc grammar as a `.gram` file that makes the same choices.
//!
//! Yacc settles what precedence leaves by shifting, or else by the earlier rule. That is what
//! `#[greedy]` does if every rule that loses somewhere has it.

use std::collections::BTreeSet;

use syntagme_theory::grammar::{
    Associativity, Grammar, Level, Move, Preferences, RuleId, Terminal, cyclic_variables, useful_rules,
};
use syntagme_theory::lr;

use super::Yacc;

use crate::common::limits::PARSER_STATES;
use crate::common::{Context, Diagnostic, Failure, Result, Source};
use crate::gram::draft::Draft;

/// The rules that are carried over, numbered in yacc's order, and the attributes that they need.
pub(super) struct Conversion<'a> {
    pub yacc: &'a Yacc,
    pub grammar: Grammar,
    /// Each rule's number in the file.
    origins: Vec<RuleId>,
    /// The token whose level each rule has in yacc.
    pub prec_tokens: Vec<Option<Terminal>>,
    pub greedy: BTreeSet<RuleId>,
    /// Rules with no level in yacc that would take one from an earlier token, and be decided by it.
    pub unranked: BTreeSet<RuleId>,
}

/// `lexer` is a flex file.
pub fn convert(yacc: &Yacc, lexer: Option<&Source>, context: &mut Context) -> Result<Draft> {
    let plain = yacc.rules_without_error();
    let useful = useful_rules(&yacc.with_rules(yacc.grammar.without_rules(), &plain).0, &yacc.entries);
    let origins: Vec<RuleId> =
        plain.iter().zip(useful).filter_map(|(&rule, useful)| useful.then_some(rule)).collect();
    let (grammar, preferences) = yacc.with_rules(yacc.grammar.without_rules(), &origins);
    if let Some(&entry) = yacc.entries.iter().find(|&&entry| grammar.rules_of(entry).is_empty()) {
        let reason = Diagnostic::error(format!("`{}` derives no input without `error`", grammar.name(entry)));
        return Err(Failure::impossible(reason.at(yacc.variable_places[entry.index()])));
    }
    context.warn_all(yacc.end_warning());
    if let Some((variable, _)) = grammar.variables().zip(cyclic_variables(&grammar)).find(|it| it.1) {
        let message = format!(
            "`{}` can be rewritten to just itself, which a .gram file refuses",
            grammar.name(variable)
        );
        let warning = Diagnostic::warning(message).at(yacc.variable_places[variable.index()]);
        context.warn(warning.help("make the recursion take a token: the items of a list cannot be empty"));
    }

    let parser = lr::build(&grammar, &preferences, &yacc.entries, &mut context.budget(&PARSER_STATES))?;
    let token = |(at, &origin): (usize, &RuleId)| {
        let last = yacc.grammar.rule(origin).right.iter().rev().find_map(|symbol| symbol.terminal());
        preferences.rule_level(RuleId::new(at)).and(yacc.marked[origin.index()].or(last))
    };
    let prec_tokens = origins.iter().enumerate().map(token).collect();
    let mut conversion = Conversion {
        yacc,
        grammar,
        origins,
        prec_tokens,
        greedy: BTreeSet::new(),
        unranked: BTreeSet::new(),
    };
    for choice in parser.choices() {
        let is_weighed =
            choice.moves[0] == Move::Shift && preferences.terminal_level(choice.lookahead).is_some();
        for &candidate in &choice.moves {
            let Move::Reduce(rule) = candidate else { continue };
            if choice.kept.binary_search(&candidate).is_ok_and(|rank| rank > 0) {
                conversion.greedy.insert(rule);
            }
            if is_weighed
                && conversion.prec_tokens[rule.index()].is_none()
                && conversion.implied_prec_token(rule).is_some()
            {
                conversion.unranked.insert(rule);
            }
        }
    }
    if let Some(rule) = conversion.first_difference(&preferences, &parser) {
        let warning = Diagnostic::warning("a conflict of this rule may not go yacc's way in the result");
        let place = yacc.rule_places[conversion.origins[rule.index()].index()];
        context.warn(
            warning.at(place).help("keep the rules of each variable together, and give this one a `%prec`"),
        );
    }
    for rule in &conversion.greedy {
        let warning =
            Diagnostic::warning("yacc settles a conflict against this rule, and so does the result");
        let place = yacc.rule_places[conversion.origins[rule.index()].index()];
        context.warn(
            warning
                .at(place)
                .note("an input that needs it to end there is refused, although the rules derive it"),
        );
    }
    conversion.draft(lexer, context)
}

impl Conversion<'_> {
    /// The token that a `.gram` file takes an alternative's level from.
    pub fn implied_prec_token(&self, rule: RuleId) -> Option<Terminal> {
        let mut terminals = self.grammar.rule(rule).right.iter().rev().filter_map(|symbol| symbol.terminal());
        terminals.find(|&terminal| self.yacc.preferences.terminal_level(terminal).is_some())
    }

    /// The rules as they are written out: by variable, each variable where its first rule was.
    pub fn written_order(&self) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = (0..self.origins.len()).map(RuleId::new).collect();
        rules.sort_by_key(|&rule| self.grammar.rules_of(self.grammar.rule(rule).left)[0]);
        rules
    }

    /// Makes every choice again as the result would, and gives a rule of one that comes out otherwise.
    fn first_difference(&self, original: &Preferences, parser: &lr::Parser) -> Option<RuleId> {
        let raised = |level: Level| Level { rank: level.rank + 1, ..level };
        let loosest = Level { rank: 0, associativity: Associativity::Unspecified };
        let (mut result, mut renumbered) = (Preferences::default(), self.origins.clone());
        for terminal in self.grammar.terminals() {
            original
                .terminal_level(terminal)
                .inspect(|&level| result.set_terminal_level(terminal, raised(level)));
        }
        for (at, rule) in self.written_order().into_iter().enumerate() {
            renumbered[rule.index()] = RuleId::new(at);
            let level =
                original.rule_level(rule).map(raised).or(self.unranked.contains(&rule).then_some(loosest));
            level.inspect(|&level| result.set_rule_level(RuleId::new(at), level));
            if self.greedy.contains(&rule) {
                result.set_greedy(RuleId::new(at));
            }
        }
        let moved =
            |moves: &[Move]| -> BTreeSet<Move> {
                moves
                    .iter()
                    .map(|&old| {
                        if let Move::Reduce(rule) = old {
                            Move::Reduce(renumbered[rule.index()])
                        } else {
                            old
                        }
                    })
                    .collect()
            };
        let choice = parser.choices().iter().find(|choice| {
            let kept = result.resolve(choice.lookahead, &Vec::from_iter(moved(&choice.moves)));
            kept != Vec::from_iter(moved(&choice.kept[..choice.kept.len().min(1)]))
        })?;
        choice
            .moves
            .iter()
            .find_map(|&candidate| if let Move::Reduce(rule) = candidate { Some(rule) } else { None })
    }
}
