//! Turning a right side into alternatives, with a new variable for each operator of EBNF.
//!
//! Repetitions recurse on the right, which keeps a grammar LL(1) if its manual meant it to be.

use std::collections::HashMap;

use syntagme_theory::grammar::{Symbol, Variable};

use super::names::Names;
use super::operators::closer;
use super::tokens::{Kind, Token, range};
use crate::common::{Diagnostic, Result, Source};

/// How deep brackets may nest.
const DEEPEST: usize = 200;

type Choice = Vec<Vec<Symbol>>;

/// The operator that a new variable stands for. The rules of a repetition end with a variable that goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Helper {
    Group,
    Option,
    Repetition,
    NonEmptyRepetition,
}

/// An open bracket, or the right side itself.
#[derive(Default)]
struct Level<'a> {
    opener: &'a str,
    done: Vec<(Vec<Symbol>, &'a str)>,
    current: Vec<Symbol>,
    /// The last operand, held back for a sign that may follow it.
    operand: Option<Choice>,
    first: Option<&'a str>,
    is_void: bool,
}

/// About how many rules some right sides make. An operator counts as several, for its variable too.
pub fn weight(rights: &[Vec<Token>], marks: &[Vec<bool>]) -> usize {
    let weigh = |(token, &is_operator): (&Token, &bool)| match &token.kind {
        _ if is_operator && !token.is_among(")]}") => 8,
        Kind::Bar => 1,
        Kind::Class(members) => members.len(),
        _ if is_dots(token) => 26,
        _ => 0,
    };
    rights.len() + rights.iter().flatten().zip(marks.iter().flatten()).map(weigh).sum::<usize>()
}

pub struct Expander<'a> {
    source: &'a Source,
    pub names: Names,
    /// The rules of the new variables.
    pub helpers: Vec<(Variable, Vec<Symbol>, &'a str)>,
    known: HashMap<(Helper, Choice), Variable>,
    /// The left side being read, and its name for the new variables to go by.
    owner: &'a str,
}

impl<'a> Expander<'a> {
    pub fn new(source: &'a Source, names: Names) -> Self {
        Self { source, names, helpers: Vec::new(), known: HashMap::new(), owner: "" }
    }

    pub fn operators(&self) -> HashMap<Variable, Helper> {
        self.known.iter().map(|((helper, _), &variable)| (variable, *helper)).collect()
    }

    /// The alternatives, each with the text that it starts at.
    pub fn alternatives(
        &mut self,
        left: &'a str,
        tokens: &[Token<'a>],
        marks: &[bool],
    ) -> Result<Vec<(Vec<Symbol>, &'a str)>, Diagnostic> {
        self.owner = left;
        let mut outer: Vec<Level> = Vec::new();
        let mut level = Level::default();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let written = token.written;
            level.first.get_or_insert(written);
            match (&token.kind, written) {
                (_, "(" | "[" | "{") if marks[at] => {
                    if outer.len() == DEEPEST {
                        return Err(self
                            .source
                            .error(written, format!("brackets nest more than {DEEPEST} deep"))
                            .help("give the inner part a rule of its own"));
                    }
                    outer.push(std::mem::replace(&mut level, Level { opener: written, ..Level::default() }));
                }
                (_, ")" | "]" | "}") if marks[at] => {
                    let around = outer
                        .pop()
                        .filter(|_| closer(level.opener) == written)
                        .ok_or_else(|| self.stray(written, "closes nothing"))?;
                    self.end_alternative(&mut level);
                    let choice = std::mem::replace(&mut level, around)
                        .done
                        .into_iter()
                        .map(|(right, _)| right)
                        .collect();
                    let operand = match written {
                        "]" => self.helper(Helper::Option, choice),
                        "}" => self.helper(Helper::Repetition, choice),
                        _ => choice,
                    };
                    self.push(&mut level, Some(operand));
                }
                (_, sign) if marks[at] => {
                    let operand = level.operand.take().ok_or_else(|| self.stray(sign, "follows nothing"))?;
                    let helper = match sign {
                        "?" => Helper::Option,
                        "*" => Helper::Repetition,
                        _ => Helper::NonEmptyRepetition,
                    };
                    level.operand = Some(self.helper(helper, operand));
                }
                (Kind::Bar, _) => self.end_alternative(&mut level),
                (Kind::Epsilon, _) => self.push(&mut level, Some(vec![Vec::new()])),
                (Kind::Nothing, _) => self.push(&mut level, Some(Vec::new())),
                (Kind::UnclosedQuote, _) => {
                    let error = self.source.error(written, "this quote is never closed");
                    return Err(error.help("to make it a terminal, put it between quotes of the other kind"));
                }
                (Kind::Class(members), _) => {
                    let operand = self.letters(members);
                    self.push(&mut level, Some(operand));
                }
                _ => {
                    let (operand, length) = match span(&tokens[at..]) {
                        Some((members, length)) => (self.letters(&members), length),
                        None => (vec![vec![self.names.symbol(token)]], 1),
                    };
                    self.push(&mut level, Some(operand));
                    at += length - 1;
                }
            }
            at += 1;
        }
        if !outer.is_empty() {
            return Err(self.stray(level.opener, "is never closed"));
        }
        self.end_alternative(&mut level);
        Ok(level.done)
    }

    fn stray(&self, sign: &str, fault: &str) -> Diagnostic {
        let help = format!(
            "write \"{sign}\" if it is a terminal, or add the line `%operators none` if all signs are"
        );
        self.source.error(sign, format!("this `{sign}` {fault}")).help(help)
    }

    fn letters(&mut self, members: &[char]) -> Choice {
        members.iter().map(|member| vec![self.names.terminal(&member.to_string())]).collect()
    }

    /// Adds the operand that was held back to the alternative, and holds back the next.
    fn push(&mut self, level: &mut Level, next: Option<Choice>) {
        let Some(mut operand) = std::mem::replace(&mut level.operand, next) else { return };
        if operand.len() > 1 {
            operand = self.helper(Helper::Group, operand);
        }
        level.is_void |= operand.is_empty();
        level.current.extend(operand.into_iter().flatten());
    }

    fn end_alternative(&mut self, level: &mut Level<'a>) {
        let first = level.first.take().unwrap_or(self.owner);
        let rights = match level.operand.take_if(|_| level.current.is_empty()) {
            Some(whole) => whole,
            None => {
                self.push(level, None);
                vec![std::mem::take(&mut level.current)]
            }
        };
        if !std::mem::take(&mut level.is_void) {
            level.done.extend(rights.into_iter().map(|right| (right, first)));
        }
    }

    /// The variable for an operator. Equal ones are shared, or they would conflict in an LR parser.
    fn helper(&mut self, helper: Helper, choice: Choice) -> Choice {
        let key = (helper, choice);
        if let Some(&known) = self.known.get(&key) {
            return vec![vec![known.into()]];
        }
        let model = match key.1.concat()[..] {
            [only] => self.names.symbols.name(only).to_owned(),
            _ => String::new(),
        };
        let suffix = match helper {
            Helper::Group => "group",
            Helper::Option => "opt",
            Helper::Repetition => "list",
            Helper::NonEmptyRepetition => "list1",
        };
        let variable = self.names.helper([&model, self.owner], suffix);
        let then = match helper {
            Helper::Repetition => vec![variable.into()],
            Helper::NonEmptyRepetition => self.helper(Helper::Repetition, key.1.clone()).concat(),
            Helper::Group | Helper::Option => Vec::new(),
        };
        // Repeating ε adds nothing but a cycle.
        let rights = key.1.iter().filter(|right| {
            !right.is_empty() || matches!(helper, Helper::Group | Helper::NonEmptyRepetition)
        });
        self.helpers.extend(rights.map(|right| (variable, [&right[..], &then].concat(), self.owner)));
        self.helpers.extend(
            matches!(helper, Helper::Option | Helper::Repetition).then(|| (variable, Vec::new(), self.owner)),
        );
        self.known.insert(key, variable);
        vec![vec![variable.into()]]
    }
}

/// The characters of a `"a".."z"` or an `a | … | z` that the tokens start with, and how many tokens it takes.
fn span(tokens: &[Token]) -> Option<(Vec<char>, usize)> {
    let (last, length) = match tokens {
        [first, dots, last, ..]
            if is_dots(dots) && first.kind == Kind::Quoted && last.kind == Kind::Quoted =>
        {
            (last, 3)
        }
        [_, before, dots, after, last, ..]
            if is_dots(dots) && before.kind == Kind::Bar && after.kind == Kind::Bar =>
        {
            (last, 5)
        }
        _ => return None,
    };
    Some((range(tokens[0].text.parse().ok()?, last.text.parse().ok()?)?, length))
}

fn is_dots(token: &Token) -> bool {
    token.kind == Kind::Punctuation && matches!(token.written, ".." | "..." | "…")
}
