//! A grammar with its names resolved and its parameters filled in, still shaped as it was written.

use std::collections::BTreeMap;

use syntagme_theory::grammar::{Grammar, Level, Terminal, Variable};

use syntagme_theory::specialize::{Condition, Flags};

use super::{Term, Type, Types, Vocabulary};
use crate::diagnostic::source::Place;
use crate::read::Code;
use crate::read::gram::ast::Recover;

#[derive(Debug)]
pub struct Program {
    /// The rules without parameters, in their order, then the copies of the others.
    pub rules: Vec<Rule>,
    pub entries: Vec<Entry>,
    pub actions: Vec<Action>,
    pub types: Types,
    /// Its name in actions, and its type.
    pub context: Option<(Code, Type)>,
    /// What `error` declares.
    pub error_type: Option<Type>,
    pub token_levels: BTreeMap<Terminal, Level>,
    /// The names of the flags, by bit.
    pub flags: Vec<String>,
}

#[derive(Debug)]
pub struct Rule {
    /// With its arguments, if it has any: `pair<Name, value>`.
    pub name: String,
    /// An index into [`Declarations::rules`](crate::read::gram::ast::Declarations::rules).
    pub declaration: usize,
    pub place: Place,
    pub display: Option<String>,
    pub value_type: Type,
    /// Those that it declares. A rule with parameters passes on all.
    pub flags: Flags,
    /// Whether it may be written out in place, to settle a conflict.
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    pub place: Place,
    pub elements: Vec<Element>,
    /// An index into [`Program::actions`]. Without one, the value is that of the element that is used, or `()`.
    pub action: Option<usize>,
    /// Whether the action's last argument is the alternative's span.
    pub passes_span: bool,
    /// What `#[prec]` says.
    pub level: Option<Level>,
    pub is_greedy: bool,
    /// What `#[node]` says.
    pub node: Option<String>,
    /// What `#[when]` says.
    pub conditions: Vec<Condition>,
}

impl Alternative {
    /// Whether only recovery uses it.
    pub fn has_error(&self) -> bool {
        self.elements.iter().any(|element| element.term == Term::Error)
    }
}

#[derive(Debug)]
pub struct Element {
    pub term: Term,
    pub place: Place,
    /// Its binding, if that is a plain name.
    pub label: Option<String>,
    /// An action's arguments are, for each element in turn, the value and the span that it passes.
    pub passes_value: bool,
    pub passes_span: bool,
}

/// `pub rule`
#[derive(Debug)]
pub struct Entry {
    /// An index into [`Program::rules`].
    pub rule: usize,
    pub docs: Vec<String>,
    /// The `(crate)` of `pub(crate)`.
    pub restriction: Option<Code>,
    pub has_tree: bool,
    pub has_prefix: bool,
    pub has_stream: bool,
    pub recover: Option<Recover>,
}

/// A function that holds the user's code.
#[derive(Debug)]
pub struct Action {
    pub place: Place,
    /// A pattern and a type for each argument; no type means a span.
    pub parameters: Vec<(Option<Code>, Option<Type>)>,
    pub result: Type,
    /// Without a body it hands on its one argument, so that rustc compares the two types.
    pub body: Option<Code>,
    /// The parameters of the rule that the body mentions, with the types that they stand for.
    pub type_arguments: Vec<(String, Type)>,
}

impl Action {
    pub fn may_fail(&self) -> bool {
        self.body.as_ref().is_some_and(Code::may_fail)
    }
}

impl Program {
    /// A grammar with no rule yet, with a terminal for each token and a variable for each rule.
    pub(super) fn symbols(&self, vocabulary: &Vocabulary) -> Grammar {
        let mut grammar = Grammar::new(self.rules.first().map_or("start", |rule| &rule.name));
        for token in &vocabulary.tokens {
            grammar.add_terminal(&token.name);
        }
        for rule in self.rules.iter().skip(1) {
            grammar.add_variable(&rule.name);
        }
        grammar.set_start(Variable::new(self.entries.first().map_or(0, |entry| entry.rule)));
        grammar
    }

    /// A term as a grammar would write it.
    pub fn spell(&self, term: &Term, vocabulary: &Vocabulary) -> String {
        term.spell(&|leaf| match leaf {
            Term::Token(token) => vocabulary.tokens[token.index()].name.clone(),
            Term::Rule(rule) => self.rules[*rule].name.clone(),
            Term::Flagged(rule, switch) => {
                let sign = |bit: usize| {
                    [(switch.on, '+'), (switch.off, '~')].into_iter().find(|(flags, _)| flags >> bit & 1 == 1)
                };
                let flags = self
                    .flags
                    .iter()
                    .enumerate()
                    .filter_map(|(bit, name)| Some(format!("{}{name}", sign(bit)?.1)));
                format!("{}[{}]", self.rules[*rule].name, flags.collect::<Vec<_>>().join(", "))
            }
            _ => String::new(),
        })
    }

    /// The type of a term's value. The error is a group whose choices disagree.
    pub fn type_of<'t>(&self, term: &'t Term, vocabulary: &Vocabulary) -> Result<Type, &'t Term> {
        Ok(match term {
            Term::Token(token) => vocabulary.tokens[token.index()].value_type.clone(),
            Term::Rule(rule) | Term::Flagged(rule, _) => self.rules[*rule].value_type.clone(),
            Term::Mark(_) => Type::Unit,
            Term::Error => Type::Span,
            Term::Optional(inner) => Type::Option(Box::new(self.type_of(inner, vocabulary)?)),
            Term::Repetition(repetition) => self.types.list_of(self.type_of(&repetition.item, vocabulary)?),
            Term::Group(choices) => {
                let mut types = Vec::new();
                for choice in choices {
                    let kept = choice.iter().filter(|member| member.is_kept_among(choice));
                    types.push(Type::tuple(
                        kept.map(|member| self.type_of(&member.term, vocabulary))
                            .collect::<Result<_, _>>()?,
                    ));
                }
                if !types.iter().all(|other| other.may_equal(&types[0])) {
                    return Err(term);
                }
                types.swap_remove(0)
            }
        })
    }
}

impl Entry {
    /// Whether it can end before the text does.
    pub fn may_end_early(&self) -> bool {
        self.has_prefix || self.has_stream
    }
}
