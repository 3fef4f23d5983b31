//! Finds the owner of each symbol of a production, by matching it against the terms it was written from.

use syntagme_theory::grammar::{RuleId, Symbol};

use super::owners::{Claim, Owner};
use crate::lower::{Expansion, Origin, Program, Term, Vocabulary};

pub struct Matcher<'a> {
    pub program: &'a Program,
    pub vocabulary: &'a Vocabulary,
    pub expansion: &'a Expansion,
}

/// The owners of the first few symbols, for each way that something can match those.
type Matches<'a> = Vec<Vec<Owner<'a>>>;

impl<'a> Matcher<'a> {
    pub fn owners(&self, id: RuleId) -> Vec<Owner<'a>> {
        let (rule, production) = (self.expansion.grammar.rule(id), &self.expansion.productions[id.index()]);
        if let Some(index) = production.alternative {
            let elements = &self.program.rules[rule.left.index()].alternatives[index].elements;
            let owners = elements.iter().zip(&production.elements).flat_map(|(element, range)| {
                let symbols = &rule.right[range.clone()];
                whole(self.term(&element.term, Claim::of(element, self.vocabulary), symbols), symbols)
            });
            return owners.collect();
        }
        let symbols = &rule.right[..];
        match &self.expansion.variables[rule.left.index()].origin {
            Origin::List { item, separator } if symbols.first() == Some(&rule.left.into()) => {
                let rest: Vec<_> = separator
                    .iter()
                    .map(|term| (term, Claim::DROPPED))
                    .chain([(item, Claim::HELPER)])
                    .collect();
                [vec![Owner::Unbound], whole(self.sequence(&rest, &symbols[1..]), &symbols[1..])].concat()
            }
            Origin::List { item, .. } => whole(self.term(item, Claim::HELPER, symbols), symbols),
            Origin::Choice(term) => whole(self.term(term, Claim::HELPER, symbols), symbols),
            _ => vec![Owner::Unbound; symbols.len()],
        }
    }

    fn term(&self, term: &'a Term, claim: Claim<'a>, symbols: &[Symbol]) -> Matches<'a> {
        let first = symbols.first().copied();
        let origin = first
            .and_then(Symbol::variable)
            .map(|variable| &self.expansion.variables[variable.index()].origin);
        let mut matches = Matches::new();
        if matches!(origin, Some(Origin::Choice(choice)) if choice == term) {
            matches.push(vec![claim.on_helper(term)]);
        }
        match term {
            Term::Token(token) if first == Some((*token).into()) || origin == Some(&Origin::Soft(*token)) => {
                matches.push(vec![claim.owner])
            }
            Term::Rule(rule) | Term::Flagged(rule, _)
                if first.and_then(Symbol::variable).is_some_and(|variable| variable.index() == *rule) =>
            {
                matches.push(vec![claim.owner])
            }
            Term::Mark(_) => matches.push(Vec::new()),
            Term::Token(_) | Term::Rule(_) | Term::Flagged(..) | Term::Error => {}
            Term::Optional(inner) => {
                matches.extend(self.term(inner, claim, symbols).into_iter().chain([Vec::new()]))
            }
            Term::Repetition(repetition) => {
                if matches!(origin, Some(Origin::List { item, separator }) if (item, separator) == (&repetition.item, &repetition.separator))
                {
                    let trailing = repetition.separator.iter().filter(|_| repetition.may_trail);
                    let tails = trailing.flat_map(|term| self.term(term, Claim::DROPPED, &symbols[1..]));
                    matches.extend(
                        tails.chain([Vec::new()]).map(|tail| [vec![claim.on_helper(term)], tail].concat()),
                    );
                }
                matches.extend((!repetition.at_least_one).then(Vec::new));
            }
            Term::Group(choices) => {
                for choice in choices {
                    matches
                        .extend(self.sequence(&claim.on_members(choices, choice, self.vocabulary), symbols));
                }
            }
        }
        matches
    }

    fn sequence(&self, terms: &[(&'a Term, Claim<'a>)], symbols: &[Symbol]) -> Matches<'a> {
        let mut matches = vec![Vec::new()];
        for &(term, claim) in terms {
            let mut longer = Matches::new();
            for before in &matches {
                for owners in self.term(term, claim, &symbols[before.len()..]) {
                    // Two ways to match the same symbols would be an ambiguity, so one is enough.
                    if longer.iter().all(|known| known.len() != before.len() + owners.len()) {
                        longer.push([&before[..], &owners].concat());
                    }
                }
            }
            matches = longer;
        }
        matches
    }
}

fn whole<'a>(matches: Matches<'a>, symbols: &[Symbol]) -> Vec<Owner<'a>> {
    let found = matches.into_iter().find(|owners| owners.len() == symbols.len());
    found.expect("a production matches what it was written out from")
}
