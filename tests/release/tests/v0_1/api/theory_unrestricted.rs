//! The documented items of `syntagme_theory::unrestricted`.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;
use syntagme_theory::{Budget, OverBudget};
use syntagme_theory::grammar::{Grammar, Symbol, Terminal};
use syntagme_theory::unrestricted::{ChomskyType, PhraseGrammar, Production, Rewriting};

mod phrase_grammar_api {
    use super::*;
    implements!(PhraseGrammar: Clone + Debug + Eq + PartialEq + Send + Sync);
    const _: fn(&PhraseGrammar, &PhraseGrammar) -> PhraseGrammar = PhraseGrammar::union;
    const _: fn(&PhraseGrammar, &PhraseGrammar) -> PhraseGrammar = PhraseGrammar::concatenation;
    const _: fn(&PhraseGrammar) -> PhraseGrammar = PhraseGrammar::star;
    const _: fn(&PhraseGrammar) -> PhraseGrammar = PhraseGrammar::reversal;
    const _: fn(&PhraseGrammar, &[(String, PhraseGrammar)]) -> PhraseGrammar = PhraseGrammar::substitution;
    const _: fn(&PhraseGrammar, &mut Budget) -> Result<Option<PhraseGrammar>, OverBudget> = PhraseGrammar::context_sensitive;
    const _: fn(&Grammar) -> PhraseGrammar = PhraseGrammar::new;
    const _: fn(&mut PhraseGrammar, Vec<Symbol>, Vec<Symbol>) = PhraseGrammar::add_rule;
    const _: fn(&PhraseGrammar) -> &Grammar = PhraseGrammar::symbols;
    const _: fn(&PhraseGrammar) -> &[Production] = PhraseGrammar::rules;
    const _: fn(&PhraseGrammar) -> Option<Grammar> = PhraseGrammar::context_free;
    const _: fn(&PhraseGrammar) -> (ChomskyType, Option<usize>) = PhraseGrammar::chomsky_type;
    const _: fn(&PhraseGrammar) -> Option<usize> = PhraseGrammar::shortening_rule;
    const _: fn(&PhraseGrammar) -> Option<usize> = PhraseGrammar::context_breaking_rule;
    const _: fn(&PhraseGrammar, &[Terminal], &mut Budget) -> Result<Option<Vec<Rewriting>>, OverBudget> = PhraseGrammar::derivation;
    fn sentential_forms<'a>(it: &'a PhraseGrammar, steps: &'a [Rewriting]) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        PhraseGrammar::sentential_forms(it, steps)
    }
    const _: fn(&PhraseGrammar, usize, &mut BTreeSet<Vec<Terminal>>, &mut Budget) -> Result<(), OverBudget> = PhraseGrammar::collect_words;
}

mod production_api {
    use super::*;
    implements!(Production: Clone + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn literal(left: Vec<Symbol>, right: Vec<Symbol>) -> Production { Production { left, right } }
    const _: fn(&Production) -> bool = Production::keeps_context;
}

mod chomsky_type_api {
    use super::*;
    implements!(ChomskyType: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + Send + Sync);
    fn variants(it: ChomskyType) {
        match it {
            ChomskyType::Unrestricted => {}
            ChomskyType::Monotone => {}
            ChomskyType::ContextFree => {}
            ChomskyType::Regular => {}
        }
    }
}

mod rewriting_api {
    use super::*;
    implements!(Rewriting: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn field_rule(it: Rewriting) -> usize { it.rule }
    fn field_at(it: Rewriting) -> usize { it.at }
}
