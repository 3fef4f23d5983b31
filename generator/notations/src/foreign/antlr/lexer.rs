//! The tokens of an ANTLR grammar.

use std::collections::{HashMap, HashSet};

use super::load::{Placed, Whole};
use super::patterns::{self, literal};
use super::syntax::{Alternative, Atom, Element};

use crate::common::{Context, Result};
use crate::gram::draft::lexicon::{self, Kinds, LexerRule};
use crate::gram::draft::names::{Names, name_of_text, snake_case};
use crate::gram::draft::{Definitions, Draft, ModeChange, Pattern, Token};

pub struct Tokens {
    pub kinds: Kinds,
    /// Each kind that the parser can meet, in the order of the rules.
    pub order: Vec<String>,
    /// The kind that each literal of the parser stands for.
    pub literals: HashMap<String, String>,
}

/// Recursive rules nest as deep as the lexer's limit on states allows.
pub fn declare(whole: &Whole, names: &mut Names, draft: &mut Draft, context: &mut Context) -> Result<Tokens> {
    for depth in [6, 3].into_iter().filter(|_| patterns::has_recursion(&whole.lexer)) {
        let (mut own_names, mut trial, warnings) = (names.clone(), draft.clone(), context.warnings.clone());
        let tokens = declare_to_depth(whole, depth, &mut own_names, &mut trial, context)?;
        if trial.checked().is_some() {
            (*names, *draft) = (own_names, trial);
            return Ok(tokens);
        }
        context.warnings = warnings;
    }
    declare_to_depth(whole, 1, names, draft, context)
}

fn declare_to_depth(
    whole: &Whole,
    depth: usize,
    names: &mut Names,
    draft: &mut Draft,
    context: &mut Context,
) -> Result<Tokens> {
    let patterns = patterns::lower(&whole.lexer, depth, &mut draft.subpatterns, context)?;
    let (mut rules, literals) = implicit_tokens(whole, names)?;
    let quoted: HashSet<&String> = literals.values().collect();
    let (mut modes, mut mode_names) = (Vec::<(&str, String)>::new(), Names::without(["main"]));
    for mode in whole.lexer.iter().filter(|it| !it.rule.is_fragment).filter_map(|it| it.mode) {
        if modes.iter().all(|known| known.0 != mode) {
            modes.push((mode, mode_names.fresh(&snake_case(mode))));
        }
    }
    for (placed, patterns) in whole.lexer.iter().zip(patterns).filter(|it| !it.0.rule.is_fragment) {
        let alternatives = Vec::from_iter(placed.rule.alternatives.iter().zip(patterns));
        for (at, run) in alternatives.chunk_by(|one, other| one.0.commands == other.0.commands).enumerate() {
            let pattern = Pattern::choice(run.iter().map(|it| it.1.clone()));
            let token = Token {
                is_ordered: order_matters(&pattern, &draft.subpatterns),
                comment: if at == 0 { placed.comment.clone() } else { Vec::new() },
                modes: modes.iter().filter(|it| Some(it.0) == placed.mode).map(|it| it.1.clone()).collect(),
                ..Token::new(
                    if at == 0 { placed.rule.name.to_owned() } else { names.fresh(placed.rule.name) },
                    pattern,
                )
            };
            let mut rule = with_commands(token, run[0].0, placed, &modes, context);
            if rule.token.mode_change.is_some() && draft.subpatterns.is_nullable(&rule.token.pattern) {
                let message = "no token is empty, so the mode does not change on an empty match";
                context.warn(placed.source.warning(placed.rule.name, message));
            }
            rule.is_quoted = rule.kind.as_ref().is_some_and(|kind| quoted.contains(kind));
            // Such as a rule that only matches `EOF`.
            if !matches_only_nothing(&rule.token.pattern) {
                rules.push(rule);
            } else if rule.kind.is_some() {
                context.warn(
                    placed
                        .source
                        .warning(placed.rule.name, "this rule matches no character, and is left out"),
                );
            }
        }
    }
    let (mut seen, modes) = (HashSet::new(), Vec::from_iter(modes.into_iter().map(|it| it.1)));
    let order =
        rules.iter().filter_map(|rule| rule.kind.clone()).filter(|kind| seen.insert(kind.clone())).collect();
    draft.settings.extend((!modes.is_empty()).then(|| format!("may_end_in {}", modes.join(", "))));
    Ok(Tokens { kinds: lexicon::declare(rules, draft), order, literals })
}

/// ANTLR tries the ways through a rule in order, which shows only where a lazy repetition meets another choice.
fn order_matters(pattern: &Pattern, definitions: &Definitions) -> bool {
    let is_choice =
        |part: &Pattern| matches!(part, Pattern::Choice(_) | Pattern::Repeat { is_lazy: false, .. });
    definitions.has(pattern, Pattern::is_lazy) && definitions.has(pattern, is_choice)
}

fn matches_only_nothing(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Anchor(_)) || *pattern == Pattern::NOTHING || *pattern == Pattern::text("")
}

/// A literal in a parser rule means the lexer rule that is just that literal. Without one, it comes before all of them.
fn implicit_tokens(whole: &Whole, names: &mut Names) -> Result<(Vec<LexerRule>, HashMap<String, String>)> {
    let mut aliases = HashMap::new();
    for Placed { rule, source, .. } in whole.lexer.iter().filter(|it| !it.rule.is_fragment) {
        let [only] = &rule.alternatives[..] else { continue };
        let elements = Vec::from_iter(only.elements.iter().filter(|it| !matches!(it.atom, Atom::Code(_))));
        if let [Element { atom: Atom::Literal(written), suffix: None, .. }] = elements[..] {
            aliases.entry(literal(written, source)?).or_insert(rule.name);
        }
    }
    let (mut rules, mut literals) = (Vec::new(), HashMap::new());
    for Placed { rule, source, .. } in &whole.parser {
        for atom in rule.atoms() {
            let Atom::Literal(written) = atom else { continue };
            let Some(text) =
                literal(written, source)?.filter(|it| !it.is_empty() && !literals.contains_key(it))
            else {
                continue;
            };
            let kind =
                aliases.get(&Some(text.clone())).map_or_else(|| format!("'{text}'"), |&name| name.to_owned());
            if kind.starts_with('\'') {
                let token =
                    Token::new(names.fresh(&name_of_text(&text)), Pattern::cased(&text, whole.ignores_case));
                rules.push(LexerRule {
                    token,
                    kind: Some(kind.clone()),
                    is_quoted: true,
                    is_anonymous: true,
                });
            }
            literals.insert(text, kind);
        }
    }
    Ok((rules, literals))
}

fn with_commands(
    mut token: Token,
    alternative: &Alternative,
    placed: &Placed,
    modes: &[(&str, String)],
    context: &mut Context,
) -> LexerRule {
    let mut kind = placed.rule.name;
    for &(command, argument) in &alternative.commands {
        let mut warn = |message: &str| context.warn(placed.source.warning(command, message));
        let mode = match argument {
            Some("DEFAULT_MODE" | "0") => Some("main".to_owned()),
            _ => modes.iter().find(|it| Some(it.0) == argument).map(|it| it.1.clone()),
        };
        let change = match (command, argument, mode) {
            ("popMode", ..) => ModeChange::Pop,
            ("pushMode", _, Some(mode)) => ModeChange::Push(mode),
            ("mode", _, Some(mode)) => ModeChange::Switch(mode),
            other => {
                match other {
                    ("type", Some(name), _) => kind = name,
                    ("channel", Some("DEFAULT_TOKEN_CHANNEL" | "0"), _) => {}
                    ("skip" | "channel", ..) => token.is_skipped = true,
                    ("more", ..) => {
                        warn("`more` becomes a skip, so the next token's text does not hold this one's");
                        token.is_skipped = true;
                    }
                    _ => warn("this command is not understood, and is left out"),
                }
                continue;
            }
        };
        token.mode_change = match (token.mode_change.take(), change) {
            (None, change)
            | (Some(ModeChange::Switch(_)), change @ (ModeChange::Switch(_) | ModeChange::Pop)) => {
                Some(change)
            }
            (Some(ModeChange::Pop), ModeChange::Push(mode)) => Some(ModeChange::Switch(mode)),
            (Some(ModeChange::Push(_)), ModeChange::Switch(mode)) => Some(ModeChange::Push(mode)),
            (Some(ModeChange::Push(_)), ModeChange::Pop) => None,
            (_, change) => {
                warn("a token changes the mode once, so only this last change is kept");
                Some(change)
            }
        };
    }
    let kind = (!token.is_skipped).then(|| kind.to_owned());
    LexerRule::new(token, kind)
}
