//! The declarations of a converted yacc grammar, with the tokens of a flex file or with placeholders.

use std::collections::HashSet;

use syntagme_theory::grammar::{self, Associativity, RuleId, Terminal};

use super::Role;
use super::names::Names;
use super::to_gram::Conversion;
use crate::common::{Context, Diagnostic, Result, Source};
use crate::foreign::flex;
use crate::gram::draft::{Alternative, Class, Draft, Element, Level, Pattern, Rule, Symbol, Token};

impl Conversion<'_> {
    pub fn draft(&self, lexer: Option<&Source>, context: &mut Context) -> Result<Draft> {
        let (yacc, recovering) = (self.yacc, self.recovering_rules(context));
        let rules = self.grammar.rules().iter().chain(recovering.iter().map(|&rule| yacc.grammar.rule(rule)));
        let mut is_used = vec![false; yacc.tokens.len()];
        let plain = rules.flat_map(|rule| &rule.right).filter(|&&symbol| yacc.role(symbol) == Role::Plain);
        plain.filter_map(|symbol| symbol.terminal()).for_each(|terminal| is_used[terminal.index()] = true);
        let names = Names::new(yacc, &is_used);
        let origin = if lexer.is_some() { "The tokens of a flex file and the rules" } else { "The rules" };
        let heading = vec![format!("{origin} of a yacc grammar, without their actions.")];
        let mut draft = Draft { heading, ..Draft::default() };
        let tokens = match lexer {
            Some(lexer) => self.add_lexer(lexer, &names, &is_used, &mut draft, context)?,
            None => add_placeholders(&names, &is_used, &mut draft),
        };
        draft.levels = self.levels(&names, &tokens, &is_used);
        let elements = |right: &[grammar::Symbol]| {
            let element = |&symbol: &grammar::Symbol| match (symbol, yacc.role(symbol)) {
                (_, Role::End) => None,
                (_, Role::Error) => Some(Symbol::Name("error".to_owned())),
                (grammar::Symbol::Terminal(it), _) => Some(Symbol::choice(tokens[it.index()].clone())),
                (grammar::Symbol::Variable(it), _) => Some(Symbol::Name(names.variables[it.index()].clone())),
            };
            Vec::from_iter(right.iter().filter_map(element).map(Element::from))
        };
        let left = |rule: RuleId| self.grammar.rule(rule).left;
        for rules in self.written_order().chunk_by(|&one, &other| left(one) == left(other)) {
            let (variable, mut alternatives) = (left(rules[0]), Vec::new());
            for &rule in rules {
                let token =
                    self.prec_tokens[rule.index()].filter(|&it| Some(it) != self.implied_prec_token(rule));
                let unranked = self.unranked.contains(&rule).then(|| Symbol::Name(names.unranked.clone()));
                alternatives.push(Alternative {
                    is_greedy: self.greedy.contains(&rule),
                    level: token.map(|token| tokens[token.index()][0].clone()).or(unranked),
                    ..Alternative::new(elements(&self.grammar.rule(rule).right))
                });
            }
            let own =
                recovering.iter().map(|&rule| yacc.grammar.rule(rule)).filter(|rule| rule.left == variable);
            alternatives.extend(own.map(|rule| Alternative::new(elements(&rule.right))));
            let mut rule = Rule::new(&names.variables[variable.index()], alternatives);
            if yacc.entries.contains(&variable) {
                rule.publish();
                rule.recovers = !recovering.is_empty();
            }
            draft.rules.push(rule);
        }
        Ok(draft)
    }

    /// The rules with `error` that carry over, by their numbers in the file.
    fn recovering_rules(&self, context: &mut Context) -> Vec<RuleId> {
        let (yacc, mut kept) = (self.yacc, Vec::new());
        for (at, rule) in yacc.grammar.rules().iter().enumerate() {
            let errors = rule.right.iter().filter(|&&symbol| yacc.role(symbol) == Role::Error).count();
            let mut variables = rule.right.iter().filter_map(|symbol| symbol.variable()).chain([rule.left]);
            let reason = match errors {
                0 => continue,
                2.. => "an alternative has at most one `error`",
                _ if variables.any(|it| self.grammar.rules_of(it).is_empty()) => {
                    "it needs a variable that no valid input goes through"
                }
                _ => {
                    kept.push(RuleId::new(at));
                    continue;
                }
            };
            context.warn(
                Diagnostic::warning("this rule with `error` is left out")
                    .at(yacc.rule_places[at])
                    .note(reason),
            );
        }
        kept
    }

    /// Gives the symbols that stand for each terminal.
    fn add_lexer(
        &self,
        lexer: &Source,
        names: &Names,
        is_used: &[bool],
        draft: &mut Draft,
        context: &mut Context,
    ) -> Result<Vec<Vec<Symbol>>> {
        let all = || {
            self.yacc.tokens.iter().zip(&names.tokens).zip(is_used).filter(|it| it.0.0.role == Role::Plain)
        };
        let character = |token: &super::TokenInfo| {
            token.text.as_ref().filter(|_| token.name.is_none())?.parse::<char>().ok()
        };
        let named = all().filter_map(|((token, symbol), _)| match (&token.name, symbol) {
            (Some(name), Symbol::Name(spelled)) => Some((&**name, &**spelled)),
            _ => None,
        });
        let characters = all().filter(|it| *it.1).filter_map(|it| character(it.0.0)).collect();
        let parser = flex::Parser { tokens: named.collect(), characters, names: names.others.clone() };
        let (kinds, mut tokens) = (flex::add_tokens(lexer, parser, draft, context)?, Vec::new());
        for (at, token) in self.yacc.tokens.iter().enumerate() {
            let kind = token.name.clone().or(character(token).map(flex::kind_of));
            tokens.push(kind.and_then(|kind| kinds.get(&kind).cloned()).unwrap_or_else(|| {
                if !is_used[at] {
                    return vec![names.tokens[at].clone()];
                }
                let (name, text) =
                    (self.yacc.grammar.name(Terminal::new(at)), format!("<{}>", names.texts[at]));
                let warning = Diagnostic::warning(format!(
                    "no rule of {} returns {name}, so it stands for the text `{text}`",
                    lexer.name
                ));
                context.warn(warning.at(token.place));
                let name = if let Symbol::Name(name) = &names.tokens[at] {
                    name.clone()
                } else {
                    format!("Missing{at}")
                };
                draft.tokens.push(Token::new(&name, Pattern::text(text)));
                vec![Symbol::Name(name)]
            }));
        }
        Ok(tokens)
    }

    fn levels(&self, names: &Names, tokens: &[Vec<Symbol>], is_used: &[bool]) -> Vec<Level> {
        let prec_tokens: HashSet<Terminal> = self.prec_tokens.iter().flatten().copied().collect();
        let unranked = Level {
            associativity: Associativity::Unspecified,
            members: vec![Symbol::Name(names.unranked.clone())],
        };
        let level = |members: &Vec<Terminal>| {
            let associativity = self.yacc.preferences.terminal_level(members[0])?.associativity;
            let kept =
                members.iter().filter(|member| is_used[member.index()] || prec_tokens.contains(member));
            let members = Vec::from_iter(kept.flat_map(|member| &tokens[member.index()]).cloned());
            (!members.is_empty()).then_some(Level { associativity, members })
        };
        (!self.unranked.is_empty())
            .then_some(unranked)
            .into_iter()
            .chain(self.yacc.levels.iter().filter_map(level))
            .collect()
    }
}

fn add_placeholders(names: &Names, is_used: &[bool], draft: &mut Draft) -> Vec<Vec<Symbol>> {
    let used = || {
        names.tokens.iter().zip(&names.texts).zip(is_used).filter_map(|(it, &is_used)| is_used.then_some(it))
    };
    let blanks = " \t\r\n".chars().filter(|&blank| !used().any(|(_, text)| text.starts_with(blank)));
    let blanks = Class::of(blanks.map(|blank| (blank, blank)));
    if !blanks.is_empty() {
        draft.tokens.push(Token::skip(&names.space, Pattern::from(blanks).repeated((1, None), false)));
    }
    let mut comment = vec![
        "Yacc leaves the text of tokens to a lexer. Each of these matches its alias or its own name,"
            .to_owned(),
        "until you give it its real text or a pattern such as r\"[0-9]+\".".to_owned(),
    ];
    for (symbol, text) in used() {
        if let Symbol::Name(name) = symbol {
            draft.tokens.push(Token {
                comment: std::mem::take(&mut comment),
                ..Token::new(name, Pattern::text(text))
            });
        }
    }
    names.tokens.iter().map(|symbol| vec![symbol.clone()]).collect()
}
