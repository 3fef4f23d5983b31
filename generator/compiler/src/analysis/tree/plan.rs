//! Plans the typed views: a struct for each kind of node, and an enum for each rule that is a choice.

use std::collections::BTreeSet;

use syntagme_theory::grammar::{RuleId, Symbol, Variable};

use super::Nodes;
use super::accessors::{ChildCounts, Children, child_counts};
use super::fields::Matcher;
use super::names::{Scope, Words};
use super::owners::Owner;
use super::views::{Accessor, Body, Target, Variant, View, Views};
use crate::analysis::tables::first_node_kind;
use crate::diagnostic::Diagnostic;
use crate::lower::{Alternative, Expansion, Program, Term, Vocabulary};

/// The field of children that no accessor gives. Bindings have those from 1 up to it.
const DROPPED: u8 = u8::MAX;
/// The code of each takes some 30 KiB to write, and far more to compile.
const MOST_VIEWS: usize = 20_000;

impl Views {
    pub fn new(
        program: &Program,
        vocabulary: &Vocabulary,
        expansion: &Expansion,
    ) -> Result<Self, Box<Diagnostic>> {
        let nodes = Nodes::new(program, vocabulary)?;
        if let Some(excess) = nodes.nodes.get(MOST_VIEWS) {
            let error =
                Diagnostic::error(format!("`#[tree]` makes views of at most {MOST_VIEWS} kinds of nodes"));
            let error = error.at(program.rules[excess.alternatives[0].0].place);
            return Err(error.help("let alternatives share their `#[node]`, or use fewer rules").into());
        }
        let mut types = Scope::default();
        types.claim("Visitor");
        let rule_views =
            program.rules.iter().map(|rule| types.claim(&Words::of_name(&rule.name).camel())).collect();
        let mut planner = Planner { program, vocabulary, nodes: &nodes, rule_views, fields: Vec::new() };
        let (views, labelled) = planner.views(&mut types);
        let expansion = expansion.written();
        let mut shape = nodes.shape(expansion);
        let matcher = Matcher { program, vocabulary, expansion };
        for (at, rule) in shape.rules.iter_mut().enumerate() {
            if rule.node.is_none_or(|node| !labelled[node].is_empty()) {
                let owners = matcher.owners(RuleId::new(at)).into_iter().enumerate();
                let needed =
                    owners.filter(|(_, owner)| rule.node.is_none_or(|node| labelled[node].contains(owner)));
                rule.fields = needed
                    .map(|(at, owner)| (at, planner.field(owner)))
                    .filter(|&(_, field)| field != 0)
                    .collect();
            }
        }
        if let Some(&excess) = planner.fields.get(usize::from(DROPPED) - 1) {
            let mut elements =
                program.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.elements);
            let place = elements
                .find(|it| it.label.as_deref() == Some(excess))
                .map_or(program.rules[0].place, |it| it.place);
            let error =
                Diagnostic::error("typed views can tell at most 254 names of bindings apart").at(place);
            return Err(error.help("use the same names for bindings in different rules").into());
        }
        Ok(Self { shape, constants: planner.constants(), views })
    }
}

struct Planner<'a> {
    program: &'a Program,
    vocabulary: &'a Vocabulary,
    nodes: &'a Nodes,
    /// The name of each rule's view.
    rule_views: Vec<String>,
    /// The bindings that have a field.
    fields: Vec<&'a str>,
}

impl<'a> Planner<'a> {
    /// The views, rules first, and for each kind of node the owners whose children need their field set.
    fn views(&mut self, types: &mut Scope) -> (Vec<View>, Vec<BTreeSet<Owner<'a>>>) {
        let (program, nodes) = (self.program, self.nodes);
        let is_enum: Vec<bool> = program.rules.iter().map(|rule| is_choice(&rule.alternatives)).collect();
        let (mut structs, mut struct_names, mut labelled) = (Vec::new(), Vec::new(), Vec::new());
        let mut methods = Scope::default();
        let mut visited_as = |name: &str| Some(methods.claim(&format!("_{}", Words::of_name(name).snake())));
        let rule_methods: Vec<_> = self.rule_views.iter().map(|name| visited_as(name)).collect();
        for (at, node) in nodes.nodes.iter().enumerate() {
            let rule = node.alternatives[0].0;
            let written =
                node.alternatives.iter().map(|&(rule, index)| &program.rules[rule].alternatives[index]);
            let alternatives: Vec<_> =
                written.filter(|it| node.is_named || !is_enum[rule] || only_symbol(it).is_none()).collect();
            let (accessors, owners) = self.accessors(&child_counts(&alternatives, self.vocabulary));
            labelled.push(owners);
            let rule_view = &self.rule_views[rule];
            let (name, doc) = match (node.is_named, is_enum[rule]) {
                (false, false) => (rule_view.clone(), format!("A node of the rule `{}`.", node.name)),
                (false, true) if alternatives.is_empty() => Default::default(),
                (false, true) => (
                    types.claim(&format!("Other{rule_view}")),
                    format!("An alternative of `{}` with no name.", node.name),
                ),
                (true, _) => {
                    let name = Words::of_name(&node.name).camel();
                    let name = if types.has(&name) { name + rule_view } else { name };
                    (types.claim(&name), format!("A node of an alternative named `{}`.", node.name))
                }
            };
            struct_names.push(name.clone());
            if !name.is_empty() {
                let visited_as = if node.is_named {
                    visited_as(&name)
                } else {
                    rule_methods[rule].clone().filter(|_| !is_enum[rule])
                };
                structs.push(View {
                    name,
                    doc,
                    visited_as,
                    kinds: vec![self.kind(at)],
                    body: Body::Struct(accessors),
                });
            }
        }
        let enums = (0..program.rules.len()).filter(|&rule| is_enum[rule]).map(|rule| View {
            name: self.rule_views[rule].clone(),
            doc: format!("A node of the rule `{}`, by its alternative.", program.rules[rule].name),
            visited_as: rule_methods[rule].clone(),
            kinds: self.kinds(Variable::new(rule).into()),
            body: Body::Enum(self.variants(rule, &struct_names)),
        });
        (enums.chain(structs).collect(), labelled)
    }

    fn variants(&self, rule: usize, struct_names: &[String]) -> Vec<Variant> {
        let (mut variants, mut names, mut seen) = (Vec::new(), Scope::default(), BTreeSet::new());
        for (alternative, &node) in
            self.program.rules[rule].alternatives.iter().zip(&self.nodes.of_alternative[rule])
        {
            let child = only_symbol(alternative).filter(|_| alternative.node.is_none());
            if alternative.has_error() || !seen.insert((node, child)) {
                continue;
            }
            let (words, target) = match child {
                Some(symbol) => (self.words(symbol), self.target(&[symbol].into())),
                None => {
                    let target =
                        Target { kinds: vec![self.kind(node)], view: Some(struct_names[node].clone()) };
                    (Words::of_name(alternative.node.as_deref().unwrap_or("other")), target)
                }
            };
            variants.push(Variant {
                name: names.claim(&words.camel()),
                target,
                parent: child.map(|_| self.kind(node)),
            });
        }
        variants
    }

    fn accessors(&mut self, child_counts: &ChildCounts<'a>) -> (Vec<Accessor>, BTreeSet<Owner<'a>>) {
        let targets: Vec<Target> =
            child_counts.values().map(|children| self.target(&children.symbols)).collect();
        let unbound = child_counts.keys().zip(&targets).filter(|(key, _)| key.0 == Owner::Unbound);
        let (shared, confused) =
            (shared_kinds(&mut targets.iter()), shared_kinds(&mut unbound.map(|it| it.1)));
        let (mut accessors, mut labelled, mut names) = (Vec::new(), BTreeSet::new(), Scope::default());
        // Bindings are last in the counts, and have the first pick of names.
        for ((&(owner, symbol), children), target) in child_counts.iter().zip(targets).rev() {
            let Children { is_required, may_repeat, .. } = *children;
            let field = target.kinds.iter().any(|kind| shared.contains(kind)).then(|| self.field(owner));
            labelled.extend(field.map(|_| owner));
            let name = match (owner, symbol) {
                (Owner::Binding(name), _) => name.trim_start_matches("r#").to_owned(),
                (_, Some(Symbol::Terminal(token)))
                    if self.vocabulary.tokens[token.index()].name.contains('"') =>
                {
                    continue;
                }
                // Without a binding, nothing tells it from a sibling of the same kind.
                _ if target.kinds.iter().any(|kind| confused.contains(kind)) => continue,
                (_, Some(symbol)) if may_repeat => self.words(symbol).plural().snake(),
                (_, Some(symbol)) => self.words(symbol).snake(),
                (_, None) => continue,
            };
            accessors.push(Accessor { name: names.claim(&name), target, field, is_required, may_repeat });
        }
        accessors.reverse();
        (accessors, labelled)
    }

    fn field(&mut self, owner: Owner<'a>) -> u8 {
        let Owner::Binding(name) = owner else { return if owner == Owner::Dropped { DROPPED } else { 0 } };
        let known = self.fields.iter().position(|&field| field == name);
        self.fields.extend((known.is_none() && self.fields.len() < DROPPED.into()).then_some(name));
        known.map_or(self.fields.len(), |at| at + 1) as u8
    }

    fn kind(&self, node: usize) -> u16 {
        (first_node_kind(self.vocabulary.tokens.len()) + node) as u16
    }

    fn kinds(&self, symbol: Symbol) -> Vec<u16> {
        let kinds: BTreeSet<u16> = match symbol {
            Symbol::Variable(rule) => self.nodes.of_alternative[rule.index()]
                .iter()
                .filter(|&&node| node != usize::MAX)
                .map(|&node| self.kind(node))
                .collect(),
            Symbol::Terminal(token) => {
                let keywords = self.vocabulary.soft_keywords.get(&token).into_iter().flatten();
                keywords.chain([&token]).map(|token| token.index() as u16).collect()
            }
        };
        kinds.into_iter().collect()
    }

    fn target(&self, symbols: &BTreeSet<Symbol>) -> Target {
        let kinds: BTreeSet<u16> = symbols.iter().flat_map(|&symbol| self.kinds(symbol)).collect();
        let rule = symbols.first().and_then(|symbol| symbol.variable()).filter(|_| symbols.len() == 1);
        Target {
            kinds: kinds.into_iter().collect(),
            view: rule.map(|rule| self.rule_views[rule.index()].clone()),
        }
    }

    fn words(&self, symbol: Symbol) -> Words {
        match symbol {
            Symbol::Variable(rule) => Words::of_name(&self.program.rules[rule.index()].name),
            Symbol::Terminal(token) => {
                let token = &self.vocabulary.tokens[token.index()];
                Words::of_token(&token.name, token.literal.as_deref())
            }
        }
    }

    /// Rules have the first pick of names, then named tokens, then alternatives, then literals.
    fn constants(&self) -> Vec<(String, u16, String)> {
        let mut wanted = Vec::new();
        for (at, node) in self.nodes.nodes.iter().enumerate() {
            wanted.push((
                if node.is_named { 2 } else { 0 },
                Words::of_name(&node.name),
                "node",
                self.kind(at),
                &node.name,
            ));
        }
        for (at, token) in self.vocabulary.tokens.iter().enumerate() {
            let words = Words::of_token(&token.name, token.literal.as_deref());
            wanted.push((
                if token.name.contains('"') { 3 } else { 1 },
                words,
                "token",
                at as u16,
                &token.name,
            ));
        }
        wanted.sort_by_key(|&(rank, ..)| rank);
        let mut names = Scope::default();
        let constants = wanted.into_iter().map(|(_, words, suffix, kind, name)| {
            let plain = words.snake().to_uppercase();
            let free = if names.has(&plain) { format!("{plain}_{}", suffix.to_uppercase()) } else { plain };
            (names.claim(&free), kind, name.clone())
        });
        constants.collect()
    }
}

/// The kinds that several of the targets have.
fn shared_kinds(targets: &mut dyn Iterator<Item = &Target>) -> BTreeSet<u16> {
    let mut seen = BTreeSet::new();
    targets.flat_map(|target| &target.kinds).copied().filter(|&kind| !seen.insert(kind)).collect()
}

fn only_symbol(alternative: &Alternative) -> Option<Symbol> {
    match alternative
        .elements
        .iter()
        .map(|element| &element.term)
        .filter(|term| !term.is_mark())
        .collect::<Vec<_>>()[..]
    {
        [&Term::Token(token)] => Some(token.into()),
        [&(Term::Rule(rule) | Term::Flagged(rule, _))] => Some(Variable::new(rule).into()),
        _ => None,
    }
}

/// Whether a rule's alternatives have names to be told apart by: their own, or that of their one symbol.
fn is_choice(alternatives: &[Alternative]) -> bool {
    let parsed = || alternatives.iter().filter(|alternative| !alternative.has_error());
    parsed().any(|alternative| alternative.node.is_some())
        || parsed().count() > 1 && parsed().all(|alternative| only_symbol(alternative).is_some())
}
