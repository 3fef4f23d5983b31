//! The parser rules of an ANTLR grammar.

use std::collections::{HashMap, HashSet};

use super::lexer::Tokens;
use super::load::{Placed, Whole};
use super::patterns::literal;
use super::syntax::{self, Atom, is_token};
use crate::common::{Diagnostic, Result, Source, with_suggestion};
use crate::gram::draft::names::{Names, camel_case, name_of_text, snake_case};
use crate::gram::draft::{Alternative, Draft, Element, Pattern, Repetition, Rule, Symbol, Token};

/// More tokens than this, standing for one, get a rule.
const MOST_IN_PLACE: usize = 3;

pub struct Parser<'a> {
    whole: &'a Whole<'a>,
    tokens: &'a Tokens,
    names: Names,
    pub rule_names: HashMap<&'a str, String>,
    /// What `EOF` becomes, unless it ends an entry point.
    end: Symbol,
    /// Where it does so.
    pub inner_ends: Vec<(&'a Source, &'a str)>,
    /// The symbols of the kinds that have a rule or a placeholder of their own.
    made: HashMap<String, Symbol>,
    pub draft: Draft,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub fn new(whole: &'a Whole<'a>, tokens: &'a Tokens, mut names: Names, draft: Draft) -> Self {
        let rule_names =
            whole.parser.iter().map(|it| (it.rule.name, names.fresh(&snake_case(it.rule.name)))).collect();
        let end = draft.end_token.clone().map_or(Symbol::empty(), Symbol::Name);
        Self {
            whole,
            tokens,
            names,
            rule_names,
            end,
            inner_ends: Vec::new(),
            made: HashMap::new(),
            draft,
            warnings: Vec::new(),
        }
    }

    /// Adds a rule for each of the grammar's, with the same alternatives, before the rules that those need.
    pub fn add_rules(&mut self, entries: &[usize]) -> Result<()> {
        let numbers: HashMap<&str, usize> =
            self.whole.parser.iter().enumerate().map(|(at, it)| (it.rule.name, at)).collect();
        let (mut needed, mut waiting, mut called) =
            (HashSet::<usize>::from_iter(entries.iter().copied()), entries.to_vec(), HashSet::new());
        while let Some(at) = waiting.pop() {
            for used in self.whole.parser[at].rule.atoms().iter().filter_map(|it| numbers.get(it.name()?)) {
                called.insert(*used);
                waiting.extend(needed.insert(*used).then_some(used));
            }
        }
        let mut rules = Vec::new();
        for (at, placed) in self.whole.parser.iter().enumerate() {
            let known = self.inner_ends.len();
            let alternatives = placed
                .rule
                .alternatives
                .iter()
                .map(|it| self.alternative(it, !called.contains(&at), placed.source));
            let alternatives = alternatives.collect::<Result<_>>()?;
            let mut rule = Rule {
                comment: placed.comment.clone(),
                ..Rule::new(&self.rule_names[placed.rule.name], alternatives)
            };
            if entries.contains(&at) {
                rule.publish();
            }
            self.inner_ends.truncate(if needed.contains(&at) { usize::MAX } else { known });
            rules.push(rule);
        }
        self.draft.rules.splice(0..0, rules);
        Ok(())
    }

    fn alternative(
        &mut self,
        written: &'a syntax::Alternative,
        is_outermost: bool,
        source: &'a Source,
    ) -> Result<Alternative> {
        let elements = self.elements(written, is_outermost, source)?;
        Ok(Alternative { node: written.label.map(camel_case), ..Alternative::new(elements) })
    }

    /// With `is_last`, nothing can follow the alternative but the end of the text.
    fn elements(
        &mut self,
        written: &'a syntax::Alternative,
        is_last: bool,
        source: &'a Source,
    ) -> Result<Vec<Element>> {
        if let Some((command, _)) = written.commands.first() {
            return Err(source.error(command, "only a lexer rule takes commands").into());
        }
        let matching = Vec::from_iter(written.elements.iter().filter(|it| !matches!(it.atom, Atom::Code(_))));
        let mut elements = Vec::new();
        for (at, syntax::Element { label, atom, suffix }) in matching.iter().enumerate() {
            let is_last =
                is_last && at + 1 == matching.len() && suffix.is_none_or(|sign| sign.starts_with('?'));
            let symbol = self.symbol(atom, is_last, source)?;
            let symbol =
                suffix.iter().fold(symbol, |symbol, sign| symbol.repeated(Repetition::of_sign(sign)));
            let binding = label.map(snake_case).map(|name| if name == "mut" { name + "_" } else { name });
            elements.push(Element { binding, span: None, symbol });
        }
        // A label may be used again, but a name is bound once.
        let (mut elements, mut bound) = (Symbol::sequence(elements).into_elements(), HashSet::new());
        for element in &mut elements {
            element.binding.take_if(|name| !bound.insert(name.clone()));
        }
        Ok(elements)
    }

    fn symbol(&mut self, atom: &'a Atom, is_last: bool, source: &'a Source) -> Result<Symbol> {
        Ok(match atom {
            Atom::Name("EOF") if is_last => Symbol::empty(),
            Atom::Name(name @ "EOF") => {
                self.inner_ends.push((source, name));
                self.end.clone()
            }
            Atom::Name(name) if is_token(name) => self.token(name, source),
            Atom::Name(_) | Atom::Call(_) => {
                let name = atom.name().unwrap_or_default();
                let unknown = || {
                    with_suggestion(
                        source.error(name, format!("there is no rule `{name}`")),
                        name,
                        self.rule_names.keys().copied(),
                    )
                };
                Symbol::Name(self.rule_names.get(name).ok_or_else(unknown)?.clone())
            }
            Atom::Literal(_) => {
                self.kind_of(atom, source)?.map_or(Symbol::NOTHING, |kind| self.of_kind(&kind))
            }
            Atom::Any => self.all_but(&[], "any_token"),
            Atom::Not(sign, inner) => {
                let members = match &**inner {
                    Atom::Group(choice) => {
                        Vec::from_iter(choice.iter().flat_map(|it| &it.elements).map(|it| &it.atom))
                    }
                    one => vec![one],
                };
                if !members.iter().all(|it| matches!(it, Atom::Literal(_)) || it.name().is_some_and(is_token))
                {
                    return Err(source.error(sign, "`~` takes a set of single tokens").into());
                }
                let kinds = members
                    .iter()
                    .filter_map(|it| self.kind_of(it, source).transpose())
                    .collect::<Result<Vec<_>>>()?;
                let name = kinds
                    .first()
                    .map_or("token".to_owned(), |kind| snake_case(&name_of_text(kind.trim_matches('\''))));
                self.all_but(&kinds, &format!("not_{name}"))
            }
            Atom::Group(choice) => {
                let choices =
                    choice.iter().map(|it| self.elements(it, is_last, source).map(Symbol::sequence));
                Symbol::choice(choices.collect::<Result<Vec<_>>>()?)
            }
            Atom::Range(written, _) | Atom::Set(written) => {
                return Err(source.error(written, "only a lexer rule can match a set of characters").into());
            }
            Atom::Code(_) => Symbol::empty(),
        })
    }

    fn kind_of(&self, atom: &Atom, source: &Source) -> Result<Option<String>> {
        Ok(match atom {
            Atom::Literal(written) => {
                literal(written, source)?.and_then(|text| self.tokens.literals.get(&text).cloned())
            }
            _ => atom.name().map(str::to_owned),
        })
    }

    fn token(&mut self, name: &str, source: &Source) -> Symbol {
        let has_rule =
            || self.whole.lexer.iter().any(|Placed { rule, .. }| rule.name == name && !rule.is_fragment);
        if !self.tokens.kinds.contains_key(name) && !self.made.contains_key(name) && !has_rule() {
            let message = format!("no lexer rule makes `{name}`, so it stands for the text `<{name}>`");
            self.warnings.push(source.warning(name, message));
            let spelled = if self.whole.lexer.iter().any(|it| it.rule.name == name)
                || self.whole.declared.contains(&name)
            {
                name.to_owned()
            } else {
                self.names.fresh(name)
            };
            self.draft
                .tokens
                .push(Token { priority: 1, ..Token::new(&spelled, Pattern::text(format!("<{name}>"))) });
            self.made.insert(name.to_owned(), Symbol::Name(spelled));
        }
        self.of_kind(name)
    }

    /// One that is skipped or hidden never reaches the parser.
    fn of_kind(&mut self, kind: &str) -> Symbol {
        let members = self.tokens.kinds.get(kind).cloned().unwrap_or_default();
        match self.made.get(kind) {
            Some(known) => known.clone(),
            None if members.len() <= MOST_IN_PLACE => Symbol::choice(members),
            None => self.helper(kind.to_owned(), &format!("any_{}", snake_case(kind)), members),
        }
    }

    fn all_but(&mut self, excluded: &[String], name: &str) -> Symbol {
        let key = format!("~{}", excluded.join(" "));
        let kinds = self.tokens.order.iter().filter(|kind| !excluded.contains(kind));
        let members = Vec::from_iter(kinds.flat_map(|kind| &self.tokens.kinds[kind]).cloned());
        match self.made.get(&key) {
            Some(known) => known.clone(),
            None => self.helper(key, name, members),
        }
    }

    fn helper(&mut self, key: String, name: &str, members: Vec<Symbol>) -> Symbol {
        let name = self.names.fresh(name);
        self.draft.rules.push(Rule::of(&name, Symbol::choice(members)));
        self.made.entry(key).or_insert(Symbol::Name(name)).clone()
    }

    pub fn fresh(&mut self, name: &str) -> String {
        self.names.fresh(name)
    }
}
