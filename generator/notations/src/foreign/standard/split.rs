//! Splits a grammar of characters into tokens and rules.
//!
//! At first each rule without recursion is a token. A token that longest match could misread is then opened up into
//! a rule, down to single characters if need be, where nothing can go wrong. Of the splits that keep the language, the
//! first that is deterministic is taken.

use std::collections::{BTreeSet, HashMap, HashSet};

use syntagme_theory::Budget;

use super::lower::Rules;
use super::safety;
use crate::common::limits::STATES;
use crate::common::{Context, Failure, Result};
use crate::gram::draft::automata::Alphabet;
use crate::gram::draft::names::{Names, camel_case, name_of_text};
use crate::gram::draft::{Class, Draft, Pattern, Repetition, Rule, Symbol, Token};

/// A split that needs more is not worth waiting for, as another may follow.
const MOST_TRIAL_STATES: usize = 3000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entries {
    /// An entry point without recursion is a rule over its parts, which are not opened any further.
    Parts,
    /// It is one token.
    Whole,
}

pub fn draft(rules: &Rules, context: &Context) -> Result<Draft> {
    let has_regular_entry = rules.entries.iter().any(|&at| rules.regular.get(&rules.all[at].name).is_some());
    let (blanks, mut fallback) = (Vec::from_iter(blank_rules(rules).take(3).map(Some).chain([None])), None);
    for entries in [Entries::Parts, Entries::Whole].into_iter().skip(usize::from(!has_regular_entry)) {
        for (blank, is_contextual) in blanks.iter().flat_map(|&blank| [(blank, false), (blank, true)]) {
            let mut plan = Plan::new(rules, entries, blank);
            let Some(draft) = plan.refined(entries, is_contextual, &mut context.budget(&STATES))? else {
                continue;
            };
            if draft.is_deterministic(MOST_TRIAL_STATES) {
                return Ok(draft);
            }
            // Without a parser to drive the lexer, no token can be contextual.
            if entries == Entries::Whole && !is_contextual {
                fallback.get_or_insert(draft);
            }
        }
    }
    fallback.ok_or_else(|| Failure::usage("no choice of tokens keeps the language of this grammar"))
}

/// The rules that are any run of some blanks.
fn blank_rules(rules: &Rules) -> impl Iterator<Item = &str> {
    let is_blank =
        |class: Class| class.ranges().flat_map(|(first, last)| first..=last).all(char::is_whitespace);
    rules.all.iter().filter_map(move |rule| match &rule.pattern {
        Pattern::Repeat { item, min: 0 | 1, max: None, .. } => {
            is_blank(rules.regular.class(item)?).then_some(&*rule.name)
        }
        _ => None,
    })
}

struct Plan<'a> {
    rules: &'a Rules,
    /// The rules that stay rules.
    open: HashSet<&'a str>,
    /// The literals that are read a character at a time.
    spelled: Vec<Pattern>,
    /// Disjoint classes, which all classes are to be made of.
    atoms: Option<Vec<Class>>,
    /// The rule that is to become a `skip`.
    blank: Option<&'a str>,
}

/// A token in the making.
pub(super) struct Piece {
    pub symbol: Symbol,
    pub pattern: Pattern,
    /// The rule that it is named after.
    rule: Option<String>,
}

impl<'a> Plan<'a> {
    fn new(rules: &'a Rules, entries: Entries, blank: Option<&'a str>) -> Self {
        let names = || rules.all.iter().map(|rule| &*rule.name);
        let mut open: HashSet<&str> = names().filter(|name| rules.regular.get(name).is_none()).collect();
        if entries == Entries::Parts {
            open.extend(rules.entries.iter().map(|&at| &*rules.all[at].name));
        }
        let mut has_blank: HashSet<&str> = blank.into_iter().collect();
        for rule in
            rules.regular.needed_by(&Vec::from_iter(names().map(|name| Pattern::Named(name.to_owned()))))
        {
            if rule.pattern.references().iter().any(|name| has_blank.contains(name)) {
                has_blank.insert(&rule.name);
                open.insert(&rule.name);
            }
        }
        Self { rules, open, spelled: Vec::new(), atoms: None, blank }
    }

    /// The draft, once no token can be misread; `None` if this plan has none.
    fn refined(
        &mut self,
        entries: Entries,
        is_contextual: bool,
        budget: &mut Budget,
    ) -> Result<Option<Draft>> {
        loop {
            let (mut draft, pieces) = Builder::new(self, budget).build()?;
            let blank = self.blank.map(|name| Pattern::Named(name.to_owned()));
            if self.blank.is_some() && !safety::take_blanks(&mut draft) {
                return Ok(None);
            }
            let clashes = safety::clashes(&draft, &pieces, blank.as_ref(), is_contextual, budget)?;
            if clashes.is_empty() {
                draft.settings.extend(is_contextual.then(|| "tokens contextual".to_owned()));
                return Ok(Some(draft));
            }
            if entries == Entries::Parts || !self.open_up(&clashes, &pieces, budget)? {
                return Ok(None);
            }
        }
    }

    /// Opens the coarser token of each clash, and says whether there was any to open.
    fn open_up(
        &mut self,
        clashes: &BTreeSet<[usize; 2]>,
        pieces: &[Piece],
        budget: &mut Budget,
    ) -> Result<bool> {
        let (rules, before) = (self.rules, self.open.len() + self.spelled.len());
        for clash in clashes {
            let patterns = || clash.iter().filter_map(|&at| Some(&pieces.get(at)?.pattern));
            let named = patterns()
                .find_map(|it| if let Pattern::Named(name) = it { rules.regular.get(name) } else { None });
            match (named, patterns().find(|it| rules.regular.class(it).is_none())) {
                (Some(rule), _) => _ = self.open.insert(&rule.name),
                (_, Some(text)) if !self.spelled.contains(text) => self.spelled.push(text.clone()),
                _ => {}
            }
        }
        if self.open.len() + self.spelled.len() > before {
            self.atoms = None;
            return Ok(true);
        }
        let classes = Vec::from_iter(pieces.iter().filter_map(|piece| rules.regular.class(&piece.pattern)));
        Ok(self.atoms.replace(Alphabet::new(&classes, budget)?.classes()).is_none())
    }
}

struct Builder<'a> {
    plan: &'a Plan<'a>,
    budget: &'a mut Budget,
    names: Names,
    pieces: Vec<Piece>,
    /// By pattern, as a regular expression.
    numbers: HashMap<String, usize>,
    wanted: Vec<String>,
}

impl<'a> Builder<'a> {
    fn new(plan: &'a Plan<'a>, budget: &'a mut Budget) -> Self {
        let names = Names::without(plan.rules.all.iter().map(|rule| &*rule.name));
        Self { plan, budget, names, pieces: Vec::new(), numbers: HashMap::new(), wanted: Vec::new() }
    }

    fn build(mut self) -> Result<(Draft, Vec<Piece>)> {
        let Plan { rules, open, blank, .. } = self.plan;
        let numbers: HashMap<&str, usize> =
            rules.all.iter().enumerate().map(|(at, it)| (&*it.name, at)).collect();
        let mut made = vec![None; rules.all.len()];
        self.wanted.extend(rules.entries.iter().rev().map(|&at| rules.all[at].name.clone()));
        while let Some(name) = self.wanted.pop() {
            let (at, is_open) = (numbers[&*name], open.contains(&*name));
            if made[at].is_none() {
                let whole = Pattern::Named(name.clone());
                let mut rule =
                    Rule::of(name, self.symbol(if is_open { &rules.all[at].pattern } else { &whole })?);
                rule.comment.extend(rules.all[at].comment.iter().filter(|_| is_open).cloned());
                made[at] = Some(rule);
            }
        }
        for &at in &rules.entries {
            made[at].iter_mut().for_each(Rule::publish);
        }
        // The first entry point is the one that `syntagme parse` takes.
        let first = made[rules.entries[0]].take();
        let rules_made = first.into_iter().chain(made.into_iter().flatten()).collect();
        let mut draft = Draft { subpatterns: rules.regular.clone(), rules: rules_made, ..Draft::default() };
        if let Some(rule) = blank.and_then(|name| rules.regular.get(name)) {
            let skip = Token::skip(self.names.fresh(&camel_case(&rule.name)), rule.pattern.clone());
            draft.tokens.push(Token { comment: rule.comment.clone(), ..skip });
        }
        draft.tokens.extend(self.pieces.iter().filter_map(|piece| self.declaration(piece)));
        draft.tokens.iter_mut().for_each(|token| token.exclude_empty_text(&rules.regular));
        draft.prune();
        Ok((draft, self.pieces))
    }

    fn declaration(&self, Piece { symbol, pattern, rule }: &Piece) -> Option<Token> {
        let (Symbol::Name(name), rules) = (symbol, self.plan.rules) else { return None };
        let rule = rule.as_deref().and_then(|name| rules.regular.get(name));
        let comment = rule.map_or(Vec::new(), |rule| rule.comment.clone());
        let token = Token { comment, ..Token::new(name, pattern.clone()) };
        Some(match rule.filter(|_| matches!(pattern, Pattern::Named(_))) {
            None => token,
            Some(rule) => match rules.exceptions.get(&rule.name).cloned() {
                Some([kept, removed]) => Token { pattern: kept, without: vec![removed], ..token },
                None => Token { pattern: rule.pattern.clone(), ..token },
            },
        })
    }

    fn symbol(&mut self, pattern: &Pattern) -> Result<Symbol> {
        const STATES_A_SYMBOL: usize = 20;
        self.budget.spend(STATES_A_SYMBOL)?;
        let Plan { rules, open, blank, .. } = self.plan;
        let is_blank = |pattern: &Pattern| matches!(pattern, Pattern::Named(name) if Some(&**name) == *blank);
        Ok(match pattern {
            Pattern::Repeat { item, min: 0, .. } if is_blank(item) => safety::any_blanks(),
            _ if is_blank(pattern) && rules.regular.is_nullable(pattern) => safety::any_blanks(),
            _ if is_blank(pattern) => safety::some_blanks(),
            Pattern::Named(name) if open.contains(&**name) => {
                self.wanted.push(name.clone());
                Symbol::Name(name.clone())
            }
            Pattern::Sequence(parts) => Symbol::sequence(self.symbols(parts)?.into_iter().map(Into::into)),
            Pattern::Choice(parts) => Symbol::choice(self.symbols(parts)?),
            Pattern::Repeat { item, min, max, .. } => self.repetition(item, *min, *max)?,
            Pattern::Named(name) => self.token(pattern, Some(name))?,
            _ => self.token(pattern, None)?,
        })
    }

    fn symbols(&mut self, patterns: &[Pattern]) -> Result<Vec<Symbol>> {
        patterns.iter().map(|pattern| self.symbol(pattern)).collect()
    }

    /// Rules have no counts, so `2*4a` becomes `a a (a a?)?`.
    fn repetition(&mut self, item: &Pattern, min: u32, max: Option<u32>) -> Result<Symbol> {
        const MOST_NESTED: u32 = 30;
        let copies = if max.is_none() { min.saturating_sub(1) } else { min };
        let mut parts = (0..copies).map(|_| self.symbol(item)).collect::<Result<Vec<_>>>()?;
        match max.map(|max| max - min) {
            None => parts.push(self.symbol(item)?.repeated(if min == 0 {
                Repetition::Any
            } else {
                Repetition::AtLeastOne
            })),
            Some(mut extra) => {
                while extra > 0 {
                    let mut nested = Symbol::empty();
                    for _ in 0..extra.min(MOST_NESTED) {
                        nested = Symbol::sequence([self.symbol(item)?.into(), nested.into()])
                            .repeated(Repetition::Optional);
                    }
                    extra = extra.saturating_sub(MOST_NESTED);
                    parts.push(nested);
                }
            }
        }
        Ok(Symbol::sequence(parts.into_iter().map(Into::into)))
    }

    fn token(&mut self, pattern: &Pattern, rule: Option<&str>) -> Result<Symbol> {
        let Plan { rules, spelled, atoms, .. } = self.plan;
        if let (Some(class), Some(atoms)) = (rules.regular.class(pattern), atoms) {
            let inside =
                atoms.iter().filter(|atom| atom.ranges().next().is_some_and(|it| class.contains(it.0)));
            let rule = rule.filter(|_| inside.clone().count() == 1);
            return Ok(Symbol::choice(Vec::from_iter(
                inside.map(|atom| self.piece(atom.clone().into(), rule)),
            )));
        }
        let plain =
            rules.regular.literal(pattern).or_else(|| rules.regular.class(pattern).map(Pattern::from));
        Ok(match plain {
            Some(Pattern::Text { text, .. }) if text.is_empty() => Symbol::empty(),
            Some(ref literal @ Pattern::Text { ref text, ignores_case }) if spelled.contains(literal) => {
                let letters =
                    Vec::from_iter(text.chars().map(|it| Pattern::cased(&it.to_string(), ignores_case)));
                Symbol::sequence(self.symbols(&letters)?.into_iter().map(Into::into))
            }
            Some(plain) if plain == Pattern::NOTHING => Symbol::NOTHING,
            Some(plain) => self.piece(plain, rule),
            None if rules.regular.is_nullable(pattern) => {
                self.piece(pattern.clone(), rule).repeated(Repetition::Optional)
            }
            None => self.piece(pattern.clone(), rule),
        })
    }

    fn piece(&mut self, pattern: Pattern, rule: Option<&str>) -> Symbol {
        let at = *self.numbers.entry(pattern.to_string()).or_insert(self.pieces.len());
        if at == self.pieces.len() {
            let symbol = match (&pattern, rule) {
                (_, Some(rule)) => Symbol::Name(self.names.fresh(&camel_case(rule))),
                (Pattern::Text { text, ignores_case: false }, _) => Symbol::Literal(text.clone()),
                (Pattern::Text { text, .. }, _) => Symbol::Name(self.names.fresh(&name_of_text(text))),
                _ => Symbol::Regex(pattern.to_string()),
            };
            self.pieces.push(Piece { symbol, pattern, rule: rule.map(str::to_owned) });
        }
        self.pieces[at].symbol.clone()
    }
}
