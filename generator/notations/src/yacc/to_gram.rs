//! Writes a yacc grammar as a `.gram` file that makes the same choices.
//!
//! Yacc settles what precedence leaves by shifting, or else by the earlier rule. That is what
//! `#[greedy]` does if every rule that loses somewhere has it.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Write;

use syntagme_theory::grammar::{
    Associativity, Grammar, Level, Move, Preferences, RuleId, Terminal, cyclic_variables, useful_rules,
};
use syntagme_theory::lr;

use super::Yacc;
use super::names::Names;
use crate::common::limits::PARSER_STATES;
use crate::common::{Context, Diagnostic, Failure, Result, count};

const WIDEST_LINE: usize = 100;

/// The rules that are carried over, numbered in yacc's order, and the attributes that they need.
struct Conversion<'a> {
    yacc: &'a Yacc,
    grammar: Grammar,
    /// Each rule's number in the file.
    origins: Vec<RuleId>,
    /// The token whose level each rule has in yacc.
    prec_tokens: Vec<Option<Terminal>>,
    greedy: BTreeSet<RuleId>,
    /// Rules with no level in yacc that would take one from an earlier token, and be decided by it.
    unranked: BTreeSet<RuleId>,
}

pub fn convert(yacc: &Yacc, context: &mut Context) -> Result<String> {
    let plain = yacc.rules_without_error();
    let useful = useful_rules(&yacc.with_rules(yacc.grammar.without_rules(), &plain).0, &yacc.entries);
    let origins: Vec<RuleId> =
        plain.iter().zip(useful).filter_map(|(&rule, useful)| useful.then_some(rule)).collect();
    let (grammar, preferences) = yacc.with_rules(yacc.grammar.without_rules(), &origins);
    if let Some(&entry) = yacc.entries.iter().find(|&&entry| grammar.rules_of(entry).is_empty()) {
        let reason = Diagnostic::error(format!("`{}` derives no input without `error`", grammar.name(entry)));
        return Err(Failure::impossible(reason.at(yacc.variable_places[entry.index()])));
    }
    let dropped = yacc.grammar.rules().len() - plain.len();
    if dropped > 0 {
        let warning = Diagnostic::warning(format!("left out: {} with `error`", count(dropped, "rule")));
        context.warn(warning.note("a rule marked `#[tree]` recovers from errors by itself"));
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
    Ok(conversion.text())
}

impl Conversion<'_> {
    /// The token that a `.gram` file takes an alternative's level from.
    fn implied_prec_token(&self, rule: RuleId) -> Option<Terminal> {
        let mut terminals = self.grammar.rule(rule).right.iter().rev().filter_map(|symbol| symbol.terminal());
        terminals.find(|&terminal| self.yacc.preferences.terminal_level(terminal).is_some())
    }

    /// The rules as they are written out: by variable, each variable where its first rule was.
    fn written_order(&self) -> Vec<RuleId> {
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

    fn text(&self) -> String {
        let mut is_used = vec![false; self.yacc.tokens.len()];
        let terminals =
            self.grammar.rules().iter().flat_map(|rule| &rule.right).filter_map(|symbol| symbol.terminal());
        terminals.for_each(|terminal| is_used[terminal.index()] = true);
        let names = Names::new(self.yacc, &is_used);
        let mut text = "// The rules of a yacc grammar, without their actions.\n\n".to_owned();
        self.write_tokens(&names, &is_used, &mut text);
        self.write_precedence(&names, &is_used, &mut text);
        for rules in self
            .written_order()
            .chunk_by(|&one, &other| self.grammar.rule(one).left == self.grammar.rule(other).left)
        {
            let left = self.grammar.rule(rules[0]).left;
            let head = format!(
                "{}rule {}",
                if self.yacc.entries.contains(&left) { "pub " } else { "" },
                names.of(left.into())
            );
            let alternatives: Vec<String> =
                rules.iter().map(|&rule| self.alternative(rule, &names)).collect();
            let line = format!("{head} = {};", alternatives.join(" | "));
            _ = match line.len() <= WIDEST_LINE {
                true => writeln!(text, "\n{line}"),
                false => writeln!(text, "\n{head} {{\n    {},\n}}", alternatives.join(",\n    ")),
            };
        }
        text
    }

    fn write_tokens(&self, names: &Names, is_used: &[bool], text: &mut String) {
        let used = || self.grammar.terminals().filter(|terminal| is_used[terminal.index()]);
        let is_token = |blank: char| used().any(|terminal| names.texts[terminal.index()].starts_with(blank));
        let blanks: String =
            " \t\r\n".chars().filter(|&blank| !is_token(blank)).flat_map(char::escape_debug).collect();
        if !blanks.is_empty() {
            _ = writeln!(text, "skip {} = r\"[{blanks}]+\";", names.space);
        }
        let mut named = used().filter(|terminal| !names.tokens[terminal.index()].starts_with('"')).peekable();
        if named.peek().is_some() {
            *text += "\n// Yacc leaves the text of tokens to a lexer. Each of these matches its alias or its own name,\n";
            *text += "// until you give it its real text or a pattern such as r\"[0-9]+\".\n";
        }
        for terminal in named {
            _ = writeln!(text, "token {} = {:?};", names.of(terminal.into()), names.texts[terminal.index()]);
        }
    }

    fn write_precedence(&self, names: &Names, is_used: &[bool], text: &mut String) {
        let prec_tokens: HashSet<Terminal> = self.prec_tokens.iter().flatten().copied().collect();
        let mut lines =
            Vec::from_iter((!self.unranked.is_empty()).then(|| format!("level {};", names.unranked)));
        for members in &self.yacc.levels {
            let kind = match self.yacc.preferences.terminal_level(members[0]).map(|level| level.associativity)
            {
                Some(Associativity::Left) => "left",
                Some(Associativity::Right) => "right",
                Some(Associativity::Forbidden) => "nonassoc",
                Some(Associativity::Unspecified) | None => "level",
            };
            let kept =
                members.iter().filter(|member| is_used[member.index()] || prec_tokens.contains(member));
            let kept: Vec<&str> = kept.map(|&member| names.of(member.into())).collect();
            lines.extend((!kept.is_empty()).then(|| format!("{kind} {};", kept.join(" "))));
        }
        if !lines.is_empty() {
            _ = writeln!(text, "\nprecedence {{\n    {}\n}}", lines.join("\n    "));
        }
    }

    fn alternative(&self, rule: RuleId, names: &Names) -> String {
        let mut parts = Vec::from_iter(self.greedy.contains(&rule).then(|| "#[greedy]".to_owned()));
        let token =
            self.prec_tokens[rule.index()].filter(|&token| Some(token) != self.implied_prec_token(rule));
        let level = token
            .map(|token| names.of(token.into()))
            .or(self.unranked.contains(&rule).then_some(&names.unranked));
        parts.extend(level.map(|level| format!("#[prec({level})]")));
        let right = &self.grammar.rule(rule).right;
        parts.extend(
            right
                .iter()
                .map(|&symbol| names.of(symbol))
                .chain(right.is_empty().then_some("()"))
                .map(str::to_owned),
        );
        parts.join(" ")
    }
}
