//! The documented items of `syntagme_theory::grammar`.

use std::fmt::Debug;
use std::hash::Hash;
use syntagme_theory::{BitSet, Budget, Natural, OverBudget, Side, grammar};
use syntagme_theory::grammar::{
    Associativity, FirstSets, Form, Grammar, Level, Ll1Table, Move, ParseTree, Preferences, Rule, RuleId,
    Symbol, Terminal, TreeEvent, Variable, equivalence, rewrite, words,
};
use syntagme_theory::grammar::equivalence::{Comparison, Effort, Proof, SimpleForms};
use syntagme_theory::grammar::parsing::CykTable;
use syntagme_theory::grammar::rewrite::{Method, Step, Steps};
use syntagme_theory::grammar::words::{Ambiguity, Finiteness, Sampler, WordsByLength};
use syntagme_theory::simple::{Pair, SimpleGrammar, Witness};

use super::is;

const _: fn(&Grammar) -> bool = grammar::is_regular;
const _: fn(&Grammar, &FirstSets, &[Variable]) -> Vec<BitSet> = grammar::follow_sets;
const _: fn(&Grammar) -> Vec<bool> = grammar::left_recursive_variables;
const _: fn(&Grammar) -> Vec<bool> = grammar::cyclic_variables;
const _: fn(&Grammar) -> Vec<bool> = grammar::nullable_variables;
const _: fn(&Grammar) -> Vec<bool> = grammar::productive_variables;
const _: fn(&Grammar, &[Variable]) -> Vec<bool> = grammar::reachable_variables;
const _: fn(&Grammar, &[Variable]) -> Vec<bool> = grammar::useful_rules;
const _: fn((&Grammar, &Preferences), (&Grammar, &Preferences), Effort) -> Comparison = equivalence::compare;
const _: fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::chomsky_form;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::name_terminals;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::split_long_rules;
const _: fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::remove_empty_rules;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::left_factor;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::fresh_start;
const _: fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::almost_greibach_form;
const _: fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::greibach_form;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::remove_direct_left_recursion;
const _: fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::remove_left_recursion;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::reduce;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::remove_unproductive;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::remove_unreachable;
const _: fn(&Grammar, Method, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::proper_form;
const _: fn(&Grammar, &mut Budget, &mut Steps) -> Result<Grammar, OverBudget> = rewrite::remove_unit_rules;
const _: fn(&Grammar, &Preferences, usize, &Budget) -> Ambiguity = words::find_ambiguity;
const _: fn(&Grammar, usize, &mut Budget) -> Result<Vec<Vec<Terminal>>, OverBudget> = words::words_up_to;
const _: fn(&Grammar) -> Finiteness = words::finiteness;

mod form_api {
    use super::*;
    implements!(Form: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: Form) {
        match it {
            Form::RightRegular => {}
            Form::LeftRegular => {}
            Form::Simple => {}
            Form::Ll1 => {}
            Form::Reduced => {}
            Form::NoEmptyRules => {}
            Form::NoUnitRules => {}
            Form::Proper => {}
            Form::Chomsky => {}
            Form::Greibach => {}
            Form::NoLeftRecursion => {}
            Form::NoCycles => {}
            Form::LeftFactored => {}
            _ => {}
        }
    }
    const _: fn(Form, &Grammar) -> bool = Form::holds;
    const _: fn(Form, &Grammar) -> Option<RuleId> = Form::obstacle;
}

mod grammar_api {
    use super::*;
    implements!(Grammar: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn new(start_name: impl Into<String>) -> Grammar { Grammar::new(start_name) }
    const _: fn(&Grammar) -> Grammar = Grammar::without_rules;
    fn add_terminal(it: &mut Grammar, name: impl Into<String>) -> Terminal {
        Grammar::add_terminal(it, name)
    }
    fn add_variable(it: &mut Grammar, name: impl Into<String>) -> Variable {
        Grammar::add_variable(it, name)
    }
    const _: fn(&mut Grammar, Variable, Vec<Symbol>) -> RuleId = Grammar::add_rule;
    const _: fn(&Grammar) -> Variable = Grammar::start;
    const _: fn(&mut Grammar, Variable) = Grammar::set_start;
    const _: fn(&Grammar) -> Terminal = Grammar::end;
    const _: fn(&Grammar) -> usize = Grammar::terminal_count;
    const _: fn(&Grammar) -> usize = Grammar::variable_count;
    fn terminals(it: &Grammar) -> impl DoubleEndedIterator<Item = Terminal> + use<> {
        Grammar::terminals(it)
    }
    fn variables(it: &Grammar) -> impl DoubleEndedIterator<Item = Variable> + use<> {
        Grammar::variables(it)
    }
    const _: fn(&Grammar) -> &[Rule] = Grammar::rules;
    const _: fn(&Grammar, RuleId) -> &Rule = Grammar::rule;
    const _: fn(&Grammar, Variable) -> &[RuleId] = Grammar::rules_of;
    fn name(it: &Grammar, symbol: impl Into<Symbol>) -> &str { Grammar::name(it, symbol) }
}

mod rule_api {
    use super::*;
    implements!(Rule: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn literal(left: Variable, right: Vec<Symbol>) -> Rule { Rule { left, right } }
}

mod rule_id_api {
    use super::*;
    implements!(RuleId: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const fn new(index: usize) -> RuleId { RuleId::new(index) }
    const fn index(it: RuleId) -> usize { RuleId::index(it) }
}

mod symbol_api {
    use super::*;
    implements!(Symbol: Clone + Copy + Debug + Eq + From<Terminal> + From<Variable> + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn variants(it: Symbol) {
        match it {
            Symbol::Terminal(a) => is::<Terminal>(a),
            Symbol::Variable(a) => is::<Variable>(a),
        }
    }
    const _: fn(Symbol) -> Option<Variable> = Symbol::variable;
    const _: fn(Symbol) -> Option<Terminal> = Symbol::terminal;
}

mod terminal_api {
    use super::*;
    implements!(Terminal: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    implements!(Symbol: From<Terminal>);
    const fn new(index: usize) -> Terminal { Terminal::new(index) }
    const fn index(it: Terminal) -> usize { Terminal::index(it) }
}

mod variable_api {
    use super::*;
    implements!(Variable: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    implements!(Symbol: From<Variable>);
    const fn new(index: usize) -> Variable { Variable::new(index) }
    const fn index(it: Variable) -> usize { Variable::index(it) }
}

mod first_sets_api {
    use super::*;
    implements!(FirstSets: Clone + Debug + Send + Sync);
    const _: fn(&Grammar) -> FirstSets = FirstSets::new;
    const _: fn(&FirstSets, Variable) -> bool = FirstSets::is_nullable;
    const _: fn(&FirstSets, Variable) -> &BitSet = FirstSets::of;
    const _: fn(&FirstSets, &[Symbol], &mut BitSet) -> bool = FirstSets::add_sequence;
}

mod ll1_table_api {
    use super::*;
    implements!(Ll1Table: Clone + Debug + Send + Sync);
    const _: fn(&Grammar) -> Ll1Table = Ll1Table::new;
    const _: fn(&Ll1Table, Variable, Terminal) -> &[RuleId] = Ll1Table::rules;
    fn conflicts(it: &Ll1Table) -> impl Iterator<Item = (Variable, Terminal, &[RuleId])> {
        Ll1Table::conflicts(it)
    }
}

mod parse_tree_api {
    use super::*;
    implements!(ParseTree: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const _: fn(Vec<RuleId>) -> ParseTree = ParseTree::from_leftmost;
    const _: fn(&Grammar, &[RuleId]) -> ParseTree = ParseTree::from_reductions;
    const _: fn(&ParseTree) -> &[RuleId] = ParseTree::leftmost;
    const _: fn(&ParseTree, &Grammar) -> Vec<RuleId> = ParseTree::reductions;
    const _: fn(&ParseTree, &Grammar) -> Vec<Terminal> = ParseTree::word;
    fn events<'a>(it: &'a ParseTree, grammar: &'a Grammar) -> impl Iterator<Item = TreeEvent> + 'a {
        ParseTree::events(it, grammar)
    }
    fn leftmost_derivation<'a>(it: &ParseTree, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        ParseTree::leftmost_derivation(it, grammar)
    }
    fn rightmost_derivation<'a>(it: &ParseTree, grammar: &'a Grammar) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        ParseTree::rightmost_derivation(it, grammar)
    }
}

mod tree_event_api {
    use super::*;
    implements!(TreeEvent: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: TreeEvent) {
        match it {
            TreeEvent::Enter(a) => is::<RuleId>(a),
            TreeEvent::Leaf(a) => is::<Terminal>(a),
            TreeEvent::Exit(a) => is::<RuleId>(a),
        }
    }
}

mod associativity_api {
    use super::*;
    implements!(Associativity: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: Associativity) {
        match it {
            Associativity::Left => {}
            Associativity::Right => {}
            Associativity::Forbidden => {}
            Associativity::Unspecified => {}
        }
    }
}

mod level_api {
    use super::*;
    implements!(Level: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn literal(rank: usize, associativity: Associativity) -> Level { Level { rank, associativity } }
}

mod move_api {
    use super::*;
    implements!(Move: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn variants(it: Move) {
        match it {
            Move::Shift => {}
            Move::Reduce(a) => is::<RuleId>(a),
        }
    }
}

mod preferences_api {
    use super::*;
    implements!(Preferences: Clone + Debug + Default + Send + Sync);
    const _: fn(&mut Preferences, Terminal, Level) = Preferences::set_terminal_level;
    const _: fn(&mut Preferences, RuleId, Level) = Preferences::set_rule_level;
    const _: fn(&mut Preferences, RuleId) = Preferences::set_greedy;
    const _: fn(&Preferences, Terminal) -> Option<Level> = Preferences::terminal_level;
    const _: fn(&Preferences, RuleId) -> Option<Level> = Preferences::rule_level;
    const _: fn(&Preferences, RuleId) -> bool = Preferences::is_greedy;
    const _: fn(&Preferences) -> bool = Preferences::is_empty;
    const _: fn(&Preferences, Terminal, &[Move]) -> Vec<Move> = Preferences::resolve;
}

mod effort_api {
    use super::*;
    implements!(Effort: Clone + Copy + Debug + Send + Sync);
    fn field_max_length(it: Effort) -> usize { it.max_length }
    fn field_steps(it: Effort) -> usize { it.steps }
    fn field_seed(it: Effort) -> u64 { it.seed }
    const _: fn(usize, usize) -> Effort = Effort::new;
}

mod comparison_api {
    use super::*;
    implements!(Comparison: Clone + Debug + Send + Sync);
    fn variants(it: Comparison) {
        match it {
            Comparison::Equal(a) => is::<Proof>(a),
            Comparison::Different { word, side, is_shortest } => is::<(Vec<String>, Side, bool)>((word, side, is_shortest)),
            Comparison::DifferentOnLongWord(a, b) => is::<(Box<SimpleForms>, Witness)>((a, b)),
            Comparison::Undecided { same_up_to, samples } => is::<(Option<usize>, usize)>((same_up_to, samples)),
            _ => {}
        }
    }
}

mod proof_api {
    use super::*;
    implements!(Proof: Clone + Debug + Send + Sync);
    fn variants(it: Proof) {
        match it {
            Proof::SameRules => {}
            Proof::SameWords => {}
            Proof::Simple(a, b) => is::<(Box<SimpleForms>, Vec<Vec<Pair>>)>((a, b)),
            _ => {}
        }
    }
}

mod simple_forms_api {
    use super::*;
    implements!(SimpleForms: Clone + Debug + Send + Sync);
    fn field_grammar(it: SimpleForms) -> SimpleGrammar { it.grammar }
    fn field_second_start(it: SimpleForms) -> Vec<Variable> { it.second_start }
    fn field_end_marker(it: SimpleForms) -> Option<Terminal> { it.end_marker }
}

mod cyk_table_api {
    use super::*;
    implements!(CykTable: Clone + Debug + Send + Sync);
    const _: fn(&Grammar, &[Terminal], &mut Budget) -> Result<CykTable, OverBudget> = CykTable::new;
    fn cell(it: &CykTable, from: usize, length: usize) -> impl Iterator<Item = Variable> + '_ {
        CykTable::cell(it, from, length)
    }
    const _: fn(&CykTable, &Grammar) -> Option<ParseTree> = CykTable::tree;
}

mod step_api {
    use super::*;
    implements!(Step: Clone + Debug + Send + Sync);
    fn field_grammar(it: Step) -> Grammar { it.grammar }
}

mod steps_api {
    use super::*;
    implements!(Steps: Clone + Debug + Send + Sync);
    const _: fn() -> Steps = Steps::recorded;
    const _: fn() -> Steps = Steps::ignored;
    const _: fn(&Steps) -> &[Step] = Steps::list;
}

mod method_api {
    use super::*;
    implements!(Method: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync);
    fn variants(it: Method) {
        match it {
            Method::Polynomial => {}
            Method::Textbook => {}
            _ => {}
        }
    }
}

mod ambiguity_api {
    use super::*;
    implements!(Ambiguity: Clone + Debug + Send + Sync);
    fn variants(it: Ambiguity) {
        match it {
            Ambiguity::Found { word, trees, is_shortest } => is::<(Vec<Terminal>, [ParseTree; 2], bool)>((word, trees, is_shortest)),
            Ambiguity::Impossible => {}
            Ambiguity::NotUpTo(a) => is::<Option<usize>>(a),
        }
    }
}

mod words_by_length_api {
    use super::*;
    implements!(WordsByLength: Clone + Debug);
    const _: fn(&Grammar) -> WordsByLength = WordsByLength::new;
    const _: fn(&Grammar, &Preferences) -> WordsByLength = WordsByLength::with_preferences;
    const _: fn(&WordsByLength) -> bool = WordsByLength::is_finite;
    const _: fn(&WordsByLength) -> usize = WordsByLength::length;
    const _: fn(&WordsByLength) -> bool = WordsByLength::is_exhausted;
    const _: fn(&mut WordsByLength, &mut Budget) -> Result<Vec<Vec<Terminal>>, OverBudget> = WordsByLength::next_length;
}

mod finiteness_api {
    use super::*;
    implements!(Finiteness: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: Finiteness) {
        match it {
            Finiteness::Empty => {}
            Finiteness::Finite(a) => is::<Natural>(a),
            Finiteness::Infinite => {}
        }
    }
}

mod sampler_api {
    use super::*;
    implements!(Sampler: Clone + Debug + Send + Sync);
    const _: fn(&Grammar, u64) -> Sampler = Sampler::new;
    const _: fn(&mut Sampler, bool) = Sampler::set_varied;
    const _: fn(&mut Sampler, usize, &mut Budget) -> Result<(), OverBudget> = Sampler::reach;
    fn lengths(it: &Sampler) -> impl Iterator<Item = usize> + '_ { Sampler::lengths(it) }
    const _: fn(&Sampler) -> Natural = Sampler::unambiguous_count;
    const _: fn(&mut Sampler, usize) -> Option<Vec<Terminal>> = Sampler::draw;
}
