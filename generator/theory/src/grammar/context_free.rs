//! The representation of a context-free grammar.

use crate::id::dense_id;

dense_id! {
    /// A letter of a grammar's language.
    Terminal
}

dense_id! {
    /// A symbol that rules rewrite.
    Variable
}

dense_id! {
    /// A rule, numbered in the order that it was added.
    RuleId
}

/// A terminal or a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A letter of the language.
    Terminal(Terminal),
    /// A symbol that rules rewrite.
    Variable(Variable),
}

impl Symbol {
    /// The variable, if it is one.
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Terminal(_) => None,
        }
    }

    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Variable(_) => None,
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Variable> for Symbol {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

/// `left → right`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// The variable that is rewritten.
    pub left: Variable,
    /// What it becomes; empty for ε.
    pub right: Vec<Symbol>,
}

/// A context-free grammar. Names are only for display: symbols are told apart by number.
///
/// ```
/// use syntagme_theory::grammar::Grammar;
///
/// let mut grammar = Grammar::new("S");
/// let (s, a) = (grammar.start(), grammar.add_terminal("a"));
/// grammar.add_rule(s, vec![a.into(), s.into()]);
/// grammar.add_rule(s, vec![]);
/// assert_eq!(grammar.rules_of(s).len(), 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    terminal_names: Vec<String>,
    variable_names: Vec<String>,
    rules: Vec<Rule>,
    rules_by_left: Vec<Vec<RuleId>>,
    start: Variable,
}

impl Rule {
    /// The variables of its right side.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> {
        self.right.iter().filter_map(|symbol| symbol.variable())
    }
}

impl Grammar {
    /// A grammar with only its start variable, which is number 0.
    pub fn new(start_name: impl Into<String>) -> Self {
        Self {
            terminal_names: Vec::new(),
            variable_names: vec![start_name.into()],
            rules: Vec::new(),
            rules_by_left: vec![Vec::new()],
            start: Variable::new(0),
        }
    }

    /// The same symbols and start, with no rule.
    pub fn without_rules(&self) -> Self {
        Self {
            terminal_names: self.terminal_names.clone(),
            variable_names: self.variable_names.clone(),
            rules: Vec::new(),
            rules_by_left: vec![Vec::new(); self.variable_count()],
            start: self.start,
        }
    }

    /// Adds a terminal.
    pub fn add_terminal(&mut self, name: impl Into<String>) -> Terminal {
        self.terminal_names.push(name.into());
        Terminal::new(self.terminal_names.len() - 1)
    }

    /// Adds a variable with no rule.
    pub fn add_variable(&mut self, name: impl Into<String>) -> Variable {
        self.variable_names.push(name.into());
        self.rules_by_left.push(Vec::new());
        Variable::new(self.variable_names.len() - 1)
    }

    /// Adds a rule, even if an equal one is there.
    pub fn add_rule(&mut self, left: Variable, right: Vec<Symbol>) -> RuleId {
        let id = RuleId::new(self.rules.len());
        self.rules.push(Rule { left, right });
        self.rules_by_left[left.index()].push(id);
        id
    }

    /// The variable that derivations start from.
    pub fn start(&self) -> Variable {
        self.start
    }

    /// Makes another variable the start.
    pub fn set_start(&mut self, start: Variable) {
        self.start = start;
    }

    /// The end of input, as a look-ahead: the number after the last terminal.
    pub fn end(&self) -> Terminal {
        Terminal::new(self.terminal_names.len())
    }

    /// The number of terminals, without [`end`](Self::end).
    pub fn terminal_count(&self) -> usize {
        self.terminal_names.len()
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.variable_names.len()
    }

    /// The terminals, in order.
    pub fn terminals(&self) -> impl DoubleEndedIterator<Item = Terminal> + use<> {
        (0..self.terminal_count()).map(Terminal::new)
    }

    /// The variables, in order.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Variable> + use<> {
        (0..self.variable_count()).map(Variable::new)
    }

    /// All rules, indexed by [`RuleId`].
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// One rule.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The rules that rewrite a variable.
    pub fn rules_of(&self, left: Variable) -> &[RuleId] {
        &self.rules_by_left[left.index()]
    }

    /// A symbol's name; `$` for the end of input.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => {
                self.terminal_names.get(terminal.index()).map_or("$", String::as_str)
            }
            Symbol::Variable(variable) => &self.variable_names[variable.index()],
        }
    }

    /// The same symbols, with the rules that pass a test. It is given each rule's number too.
    pub(crate) fn keeping(&self, keeps: &dyn Fn(usize, &Rule) -> bool) -> Self {
        let mut result = self.without_rules();
        for (_, rule) in self.rules.iter().enumerate().filter(|&(at, rule)| keeps(at, rule)) {
            result.add_rule(rule.left, rule.right.clone());
        }
        result
    }

    /// The number of symbols on both sides of all rules.
    pub(crate) fn size(&self) -> usize {
        self.rules.iter().map(|rule| rule.right.len() + 1).sum()
    }
}
