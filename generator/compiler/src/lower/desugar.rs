//! Rewrites options, repetitions and groups into plain productions.
//!
//! An option or a choice is written out in place: `a b? c` becomes `a c` and `a b c`. A variable of its
//! own would have to be recognised before the parser could know that it is there, which makes
//! conflicts, and would hide its operators from precedence. Only where that would take too many
//! productions does it get one, and only if that makes no conflict.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use syntagme_theory::grammar::{Level, Preferences, Symbol, Terminal, Variable};
use syntagme_theory::specialize::{Annotations, Condition, Mark};

use super::{
    Alternative, Expansion, Lists, MOST_TOKENS, Origin, Production, Program, Repetition, Rule, StandIn,
    Strategy, SymbolCount, Term, Value, VariableInfo, Vocabulary,
};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;

/// How many productions a sequence is written out into.
const MOST_VARIANTS: usize = 16;
/// The same, where precedence or a conflict needs them written out.
const MOST_NEEDED_VARIANTS: usize = 1024;

/// Holds the place of `error` among the symbols. No token has this number.
fn error_symbol() -> Symbol {
    Terminal::new(MOST_TOKENS).into()
}

/// One way to write out a term.
#[derive(Clone)]
pub(super) struct Variant {
    pub symbols: Vec<Symbol>,
    /// Each with the number of symbols before it.
    pub marks: Vec<(usize, Mark)>,
    pub value: Value,
}

impl Variant {
    pub fn new(symbols: Vec<Symbol>, value: Value) -> Self {
        Self { symbols, marks: Vec::new(), value }
    }
}

/// The marks, once `offset` symbols stand before theirs.
pub(super) fn shifted(marks: &[(usize, Mark)], offset: usize) -> Vec<(usize, Mark)> {
    marks.iter().map(|(gap, mark)| (gap + offset, mark.clone())).collect()
}

/// One way to write out a sequence, with the value and the symbols of each of its terms.
#[derive(Clone, Default)]
pub(super) struct Sequence {
    pub symbols: Vec<Symbol>,
    pub marks: Vec<(usize, Mark)>,
    pub values: Vec<Value>,
    ranges: Vec<Range<usize>>,
}

pub(super) type Expanded<T> = Result<T, Box<Diagnostic>>;

impl Expansion {
    pub fn new(program: &Program, vocabulary: &Vocabulary, strategy: &Strategy) -> Expanded<Self> {
        let mut expander = Expander::run(program, vocabulary, &strategy.inlined, HashSet::new())?;
        let valued: HashSet<Origin> = expander
            .helpers
            .keys()
            .filter(|(_, is_used)| *is_used)
            .map(|(origin, _)| origin.clone())
            .collect();
        if strategy.lists == Lists::Shared {
            return Ok(Expander::run(program, vocabulary, &strategy.inlined, valued)?.expansion);
        }
        expander.expansion.has_twin_lists =
            expander.helpers.keys().any(|(origin, is_used)| !is_used && valued.contains(origin));
        Ok(expander.expansion)
    }
}

pub(super) struct Expander<'a> {
    pub program: &'a Program,
    pub vocabulary: &'a Vocabulary,
    /// By origin, and by whether the value is used.
    pub helpers: HashMap<(Origin, bool), Variable>,
    pub always_valued: HashSet<Origin>,
    inlined: &'a HashSet<Term>,
    /// The rules that are being written out in place.
    open_rules: Vec<usize>,
    /// The element being expanded.
    pub place: Place,
    pub symbols: SymbolCount,
    pub expansion: Expansion,
}

impl<'a> Expander<'a> {
    fn run(
        program: &'a Program,
        vocabulary: &'a Vocabulary,
        inlined: &'a HashSet<Term>,
        always_valued: HashSet<Origin>,
    ) -> Expanded<Self> {
        let grammar = program.symbols(vocabulary);
        let entries: Vec<Variable> = program.entries.iter().map(|entry| Variable::new(entry.rule)).collect();
        let mut preferences = Preferences::default();
        for (&token, &level) in &program.token_levels {
            preferences.set_terminal_level(token, level);
        }
        let info = |rule: &super::Rule| VariableInfo {
            place: rule.place,
            value_type: rule.value_type.clone(),
            origin: Origin::Rule,
        };
        let variables = program.rules.iter().map(info).collect();
        let expansion = Expansion {
            grammar,
            preferences,
            entries,
            variables,
            productions: Vec::new(),
            has_twin_lists: false,
            annotations: Vec::new(),
            stand_ins: Vec::new(),
            copies: None,
        };
        let place = Place::Tokens(proc_macro2::Span::call_site());
        let mut expander = Self {
            program,
            vocabulary,
            helpers: HashMap::new(),
            always_valued,
            inlined,
            open_rules: Vec::new(),
            place,
            symbols: SymbolCount::default(),
            expansion,
        };
        for (at, rule) in program.rules.iter().enumerate() {
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                expander.alternative(Variable::new(at), index, alternative)?;
            }
        }
        Ok(expander)
    }

    fn alternative(&mut self, left: Variable, index: usize, alternative: &Alternative) -> Expanded<()> {
        for (Variant { symbols, marks, value }, ranges) in self.written_out(alternative)? {
            // An operator in a greedy alternative must not make it win a conflict.
            let level =
                alternative.level.or_else(|| self.level_of(&symbols).filter(|_| !alternative.is_greedy));
            let production =
                Production { place: alternative.place, value, alternative: Some(index), elements: ranges };
            if alternative.has_error() {
                let symbols =
                    symbols.into_iter().map(|symbol| (symbol != error_symbol()).then_some(symbol)).collect();
                self.expansion.stand_ins.push(StandIn { left, symbols, production });
                continue;
            }
            self.add(left, symbols, production, level, alternative.is_greedy);
            self.expansion
                .annotations
                .push(Annotations { conditions: alternative.conditions.clone(), marks });
        }
        Ok(())
    }

    /// Each way to write an alternative out, with the symbols that each of its elements became.
    fn written_out(&mut self, alternative: &Alternative) -> Expanded<Vec<(Variant, Vec<Range<usize>>)>> {
        let terms: Vec<_> =
            alternative.elements.iter().map(|it| (&it.term, it.passes_value, it.place)).collect();
        let variant = |Sequence { symbols, marks, values, ranges }| {
            let mut arguments = Vec::new();
            for ((element, value), range) in alternative.elements.iter().zip(values).zip(&ranges) {
                arguments.extend(element.passes_value.then_some(value));
                arguments.extend(element.passes_span.then(|| Value::Span(range.clone())));
            }
            arguments.extend(alternative.passes_span.then_some(Value::Span(0..symbols.len())));
            let value = match alternative.action {
                Some(action) => Value::Action(action, arguments),
                None => Value::tuple(arguments),
            };
            (Variant { symbols, marks, value }, ranges)
        };
        Ok(self.sequence(&terms)?.into_iter().map(variant).collect())
    }

    /// The alternatives of an `#[inline]` rule. Within them, the rule itself stays a variable.
    fn in_place(&mut self, rule: usize) -> Expanded<Vec<Variant>> {
        let (program, place, mut variants) = (self.program, self.place, Vec::new());
        self.open_rules.push(rule);
        for alternative in &program.rules[rule].alternatives {
            variants.extend(self.written_out(alternative)?.into_iter().map(|(variant, _)| variant));
        }
        self.open_rules.pop();
        self.place = place;
        // The flags of the rule that takes them in must not reach their symbols.
        let shield = Condition { on: 0, off: !program.rules[rule].flags };
        for Variant { symbols, marks, .. } in
            variants.iter_mut().filter(|_| shield.off != 0 && !program.flags.is_empty())
        {
            let variables = (0..symbols.len()).filter(|&at| symbols[at].variable().is_some());
            marks.splice(0..0, variables.map(|at| (at, Mark::Set(shield))));
            marks.sort_by_key(|&(at, _)| at);
        }
        Ok(variants)
    }

    pub fn level_of(&self, symbols: &[Symbol]) -> Option<Level> {
        symbols.iter().rev().find_map(|symbol| self.program.token_levels.get(&symbol.terminal()?)).copied()
    }

    fn runs_code(&self, rule: usize) -> bool {
        let mut actions = self.program.rules[rule].alternatives.iter().filter_map(|it| it.action);
        actions.any(|action| self.program.actions[action].body.is_some())
    }

    pub fn add(
        &mut self,
        left: Variable,
        right: Vec<Symbol>,
        production: Production,
        level: Option<Level>,
        is_greedy: bool,
    ) {
        let rule = self.expansion.grammar.add_rule(left, right);
        self.expansion.productions.push(production);
        if let Some(level) = level {
            self.expansion.preferences.set_rule_level(rule, level);
        }
        if is_greedy {
            self.expansion.preferences.set_greedy(rule);
        }
    }

    /// Works from the right, so that the option that ends a greedy alternative is always in place.
    pub fn sequence(&mut self, terms: &[(&Term, bool, Place)]) -> Expanded<Vec<Sequence>> {
        let (mut choices, mut count) = (Vec::new(), 1);
        for &(term, is_used, place) in terms.iter().rev() {
            self.place = place;
            let mut variants = self.variants(term, is_used)?;
            let is_needed = || {
                self.inlined.contains(term)
                    || variants.iter().any(|variant| self.level_of(&variant.symbols).is_some())
            };
            if variants.len() > 1 && count * variants.len() > MOST_VARIANTS && !is_needed() {
                variants = vec![self.helper(Origin::Choice(term.clone()), is_used)?];
            }
            count *= variants.len();
            if count > MOST_NEEDED_VARIANTS {
                let message =
                    format!("the options and choices here combine in more than {MOST_NEEDED_VARIANTS} ways");
                return Err(Diagnostic::error(message)
                    .at(place)
                    .help("move some of the choices to a rule")
                    .into());
            }
            choices.push(variants);
        }
        let longest =
            |variants: &Vec<Variant>| variants.iter().fold(1, |most, it| it.symbols.len().max(most));
        self.symbols.add(count * choices.iter().map(longest).sum::<usize>(), self.place)?;
        let mut sequences = vec![Sequence::default()];
        for variants in choices.iter().rev() {
            let mut longer = Vec::new();
            for sequence in sequences {
                for (mut sequence, variant) in std::iter::repeat_n(sequence, variants.len()).zip(variants) {
                    let offset = sequence.symbols.len();
                    sequence.symbols.extend(&variant.symbols);
                    sequence.marks.extend(shifted(&variant.marks, offset));
                    sequence.values.push(variant.value.shifted(offset));
                    sequence.ranges.push(offset..sequence.symbols.len());
                    longer.push(sequence);
                }
            }
            sequences = longer;
        }
        Ok(sequences)
    }

    /// The values of the variants mean nothing unless `is_used`.
    pub fn variants(&mut self, term: &Term, is_used: bool) -> Expanded<Vec<Variant>> {
        Ok(match term {
            Term::Token(token) => {
                let symbols = match self.vocabulary.soft_keywords.contains_key(token) {
                    true => self.helper(Origin::Soft(*token), true)?.symbols,
                    false => vec![(*token).into()],
                };
                vec![Variant::new(symbols, Value::Token(0, *token))]
            }
            Term::Rule(rule) if self.inlined.contains(term) && !self.open_rules.contains(rule) => {
                if !is_used && self.runs_code(*rule) {
                    let Rule { name, .. } = &self.program.rules[*rule];
                    let message = format!(
                        "`{name}` is written out in place here, where its actions run only if its value is bound"
                    );
                    return Err(Diagnostic::error(message)
                        .at(self.place)
                        .help(format!("bind it: `_value:{name}`"))
                        .into());
                }
                self.in_place(*rule)?
            }
            Term::Rule(rule) => vec![Variant::new(vec![Variable::new(*rule).into()], Value::Symbol(0))],
            Term::Flagged(rule, switch) => vec![Variant {
                symbols: vec![Variable::new(*rule).into()],
                marks: vec![(0, Mark::Set(*switch))],
                value: Value::Symbol(0),
            }],
            Term::Error => vec![Variant::new(vec![error_symbol()], Value::Span(0..1))],
            Term::Mark(mark) => {
                let mark = match &**mark {
                    Mark::Ahead(term) => Mark::Ahead(self.variable(Origin::Ahead(term.clone()), false)?),
                    Mark::Not(tokens) => Mark::Not(tokens.clone()),
                    Mark::Set(switch) => Mark::Set(*switch),
                    Mark::SameLine => Mark::SameLine,
                };
                vec![Variant { symbols: Vec::new(), marks: vec![(0, mark)], value: Value::Unit }]
            }
            Term::Optional(inner) => {
                let present =
                    |variant: Variant| Variant { value: Value::Some(Box::new(variant.value)), ..variant };
                let absent = Variant::new(Vec::new(), Value::None);
                self.variants(inner, is_used)?.into_iter().map(present).chain([absent]).collect()
            }
            Term::Repetition(repetition) => self.repetition(repetition, is_used)?,
            Term::Group(choices) => {
                let mut variants = Vec::new();
                for choice in choices {
                    let terms: Vec<_> = choice
                        .iter()
                        .map(|it| (&it.term, is_used && it.is_kept_among(choice), self.place))
                        .collect();
                    for Sequence { symbols, marks, values, .. } in self.sequence(&terms)? {
                        let kept = values
                            .into_iter()
                            .zip(&terms)
                            .filter_map(|(value, term)| term.1.then_some(value));
                        variants.push(Variant { symbols, marks, value: Value::tuple(kept.collect()) });
                    }
                }
                variants
            }
        })
    }

    fn repetition(&mut self, repetition: &Repetition, is_used: bool) -> Expanded<Vec<Variant>> {
        let Repetition { item, separator, at_least_one, may_trail } = repetition.clone();
        let mut list = self.helper(Origin::List { item, separator: separator.clone() }, is_used)?;
        if self.program.types.gathers {
            list.value = Value::Gathered(0);
        }
        let mut variants = vec![list.clone()];
        if let Some(separator) = separator.filter(|_| may_trail) {
            for Sequence { symbols, marks, .. } in self.sequence(&[(&separator, false, self.place)])? {
                variants.push(Variant {
                    symbols: [list.symbols.clone(), symbols].concat(),
                    marks: shifted(&marks, 1),
                    value: list.value.clone(),
                });
            }
        }
        variants.extend((!at_least_one).then_some(Variant::new(Vec::new(), Value::EmptyList)));
        Ok(variants)
    }
}
