//! Compiles flags, restrictions on the next terminal and look-aheads away, into a plain grammar.
//!
//! A variable is copied for each value of the flags that it depends on, and for each set of terminals that it may not
//! start with. In `statement → !("{") expression ";"`, the expression is a copy whose rules leave out `"{"` on the
//! left; its other symbols are the usual ones. A restriction at the end of a rule is left for what comes after it, so
//! variables are also copied by what they leave. This is Bar-Hillel's product, with restrictions for states.
//!
//! What only the text can tell becomes a [`Marker`]: an empty terminal, which the lexer supplies where it is
//! acceptable and its test holds. A look-ahead is one as it stands. `same_line` must not drop the rivals of its
//! alternative, so they take the marker too, wherever the LR automaton shows that they meet (`refine`).

mod product;
mod refine;

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{Grammar, Preferences, RuleId, Terminal, Variable};
use crate::{BitSet, Budget, OverBudget, lr};

/// A set of flags, one bit each.
pub type Flags = u64;

/// Holds if one of these flags is on, or one of those is off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Condition {
    /// The flags that satisfy it by being on.
    pub on: Flags,
    /// Those that do by being off.
    pub off: Flags,
}

/// What stands before a symbol of a rule, or at its end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Mark<Ahead = Variable> {
    /// Switches flags for the symbol.
    Set(Condition),
    /// The next terminal is none of these.
    Not(Vec<Terminal>),
    /// No line break comes before the next terminal.
    SameLine,
    /// The text ahead starts with this.
    Ahead(Ahead),
}

/// What a rule has besides its symbols.
#[derive(Clone, Debug, Default)]
pub struct Annotations {
    /// It is there only if all hold.
    pub conditions: Vec<Condition>,
    /// Each with the number of symbols before it.
    pub marks: Vec<(usize, Mark)>,
}

/// A grammar with annotations.
#[derive(Clone, Copy, Debug)]
pub struct Annotated<'a> {
    /// Its rules, without them.
    pub grammar: &'a Grammar,
    /// The preferences, which copies inherit.
    pub preferences: &'a Preferences,
    /// They start with all flags off.
    pub entries: &'a [Variable],
    /// By entry, whether more text may follow it.
    pub may_end_early: &'a [bool],
    /// By rule.
    pub annotations: &'a [Annotations],
    /// By variable, the flags that it has. Inside it, the others are off.
    pub flags: &'a [Flags],
    /// Terminals that stand for no text, and so are on no line.
    pub implied: &'a [Terminal],
}

/// An empty terminal that the rewriting adds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Marker {
    /// The next terminal is one of these, and on the same line.
    SameLine(Vec<Terminal>),
    /// The text ahead starts with a word of the entry of this number.
    Ahead(usize),
    /// A look-ahead that ends in a restriction is over, since what comes next obeys it.
    Finish(Next),
    /// It is never supplied. Where it is acceptable, an entry ends in a restriction, and may not end before one of these.
    Barrier {
        /// What the restriction rules out.
        terminals: Vec<Terminal>,
        /// Whether it does so only after a line break.
        is_for_new_line: bool,
    },
}

/// What may come after a look-ahead.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Next {
    /// One of these, or the end of the text.
    Anywhere(Vec<Terminal>),
    /// One of these, if it is on the same line.
    OnSameLine(Vec<Terminal>),
}

/// Where a rule of the plain grammar comes from.
#[derive(Clone, Debug)]
pub struct Origin {
    /// `None` for a rule that only leads from an entry to a copy of it.
    pub rule: Option<RuleId>,
    /// Where each of its symbols now stands, among markers.
    pub positions: Vec<usize>,
}

/// A plain grammar. It starts with the terminals and the variables of the annotated one; some of those may be unused.
#[derive(Clone, Debug)]
pub struct Specialized {
    /// Its rules are in the order of their origins.
    pub grammar: Grammar,
    /// The preferences of the origins.
    pub preferences: Preferences,
    /// Those that were given, then those of look-aheads.
    pub entries: Vec<Variable>,
    /// By variable, what it is a copy of.
    pub variables: Vec<Variable>,
    /// By rule.
    pub rules: Vec<Origin>,
    /// The terminals after the given ones.
    pub markers: Vec<Marker>,
    /// By variable, the terminals that it was not to start with.
    restrictions: Vec<BitSet>,
    /// The terminals of each marker that stands before a whole variable, and those that the variable has as written.
    shared: BTreeSet<(Vec<Terminal>, Vec<Terminal>)>,
}

/// What the LR automaton has shown to be needed.
#[derive(Debug, Default)]
struct Refinements {
    /// Terminals that take their `same_line` marker wherever they stand.
    always_marked: BTreeSet<usize>,
    /// The first terminals of variables that cannot have one marker before them.
    unshared: BTreeSet<Vec<Terminal>>,
    /// Points whose rules are split by the next terminal, with the sets that tell the parts apart.
    splits: BTreeMap<Point, BTreeSet<BitSet>>,
}

/// A place in the annotated grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Point {
    Start(Variable),
    /// After so many symbols of a rule.
    Within(RuleId, usize),
}

/// The class of each reading, where those that no set tells apart are one, and the number of classes.
fn parts(sets: &BTreeSet<BitSet>, readings: usize) -> (Vec<usize>, usize) {
    crate::numbering::classify(
        (0..readings).map(|reading| sets.iter().map(|set| set.contains(reading)).collect::<Vec<_>>()),
    )
}

/// How often the grammar may be rewritten.
const MOST_ROUNDS: usize = 24;

impl Annotated<'_> {
    /// The plain grammar and its parser. Each is allowed the budget, where a rule takes a part of a unit.
    pub fn specialize(&self, budget: &Budget) -> Result<(Specialized, lr::Parser), OverBudget> {
        let (mut refinements, mut rounds) =
            (Refinements::default(), Budget::new("rounds of rewriting", MOST_ROUNDS));
        loop {
            rounds.spend(1)?;
            let plain = product::build(self, &refinements, budget.clone())?;
            let parser = lr::build(&plain.grammar, &plain.preferences, &plain.entries, &mut budget.clone())?;
            if !refinements.learn(self, &plain, &parser) {
                return Ok((plain, parser));
            }
        }
    }
}
