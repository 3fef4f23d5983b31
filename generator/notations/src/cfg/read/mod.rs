//! Reading `.cfg` and `.bnf` files, as people type them.
//!
//! `layout` finds the rules, `spacing` and `operators` settle how to read them, `tokens` cuts them up,
//! and `expand` makes plain alternatives of them.

mod comments;
mod expand;
mod layout;
mod names;
mod operators;
mod slashes;
mod spacing;
mod tokens;
mod warnings;

use std::collections::HashMap;

use syntagme_compiler::diagnostic::source::Place;
use syntagme_theory::grammar::{Grammar, Symbol, Variable};

use crate::common::limits::{RULES, STEPS};
use crate::common::word::characters;
use crate::common::{Context, Diagnostic, Result, Source, unknown_name};
use expand::Expander;
use layout::Layout;
use tokens::Token;

pub use expand::Helper;
pub use layout::ARROWS;
pub use names::Names;
pub use operators::{Operators, SIGNS};
pub use tokens::{Kind, Scanner, Spacing, angle_length, is_letter};
pub use warnings::looks_like_variable;

/// The rules of a file, which may have several symbols on the left.
pub struct Rules {
    /// The symbols and the start, with no rule.
    pub symbols: Grammar,
    /// Left and right sides. Each left side holds a variable.
    pub rules: Vec<(Vec<Symbol>, Vec<Symbol>)>,
    /// Where each rule is written.
    pub places: Vec<Place>,
    /// Whether the start is made up, with one rule for the sequence that `%start` names.
    pub starts_with_sequence: bool,
    /// The variables that stand for operators of EBNF.
    pub operators: HashMap<Variable, Helper>,
}

pub fn rules(source: &Source, by_extension: Operators, context: &mut Context) -> Result<Rules> {
    // Each byte may be a token, and all are held at once.
    context.budget(&STEPS).spend(10 * source.text.len() + 20 * source.lines().count())?;
    let is_printed = source.text.starts_with("%symbols words\n") && source.text.contains(" -> ");
    let conventions = context.conventions.clone();
    let text = if is_printed { source.text.clone() } else { comments::blanked(&source.text) };
    let text = if conventions.has_slash_choice() { slashes::as_bars(text) } else { text };
    let source = &Source { text, ..source.clone() };
    let mut layout = Layout::new(source, context)?;
    check_directives(&layout, source)?;
    let spacing =
        setting(&layout, "%symbols", [("words", Spacing::Words), ("letters", Spacing::Letters)], source)?;
    let operators =
        setting(&layout, "%operators", [("ebnf", Operators::All), ("none", Operators::None)], source)?;
    layout.drop_terminators(source, context);

    let spacing = spacing.or((operators == Some(Operators::All)).then_some(Spacing::Words));
    let (scanner, doubt) = spacing::scanner(&layout, spacing, &conventions, source);
    context.warn_all(doubt);
    let (lefts, mut rights) = sides(&layout, &scanner);
    let mut reading = operators::decide(operators.unwrap_or(by_extension), &layout, &rights, source, context);
    let mut errors = Vec::new();
    if reading.is_strict {
        for ((rule, right), marks) in layout.rules.iter().zip(&mut rights).zip(&mut reading.marks) {
            errors.extend(strict_signs(rule.arrow, right, marks, source));
        }
    }

    context.budget(&RULES).spend(expand::weight(&rights, &reading.marks))?;
    let mut expander = Expander::new(source, names(&lefts, &rights));
    let (mut rules, mut places) = (Vec::new(), Vec::new());
    for (at, rule) in layout.rules.iter().enumerate() {
        let left: Vec<Symbol> = lefts[at].iter().map(|token| expander.names.symbol(token)).collect();
        if !lefts[at].iter().all(Token::is_symbol) || left.iter().all(|symbol| symbol.variable().is_none()) {
            let error = source.error(rule.left, "this left side is not a variable");
            errors.push(
                error.help("a name of several words goes between angle brackets, as in `<noun phrase>`"),
            );
            continue;
        }
        match expander.alternatives(rule.left, &rights[at], &reading.marks[at]) {
            Ok(alternatives) => {
                for (right, first) in alternatives {
                    rules.push((left.clone(), right));
                    places.push(source.place(first));
                }
            }
            Err(error) => errors.push(error),
        }
    }
    if !errors.is_empty() {
        return Err(errors.into());
    }
    let operators = expander.operators();
    let Expander { mut names, helpers, .. } = expander;
    for (left, right, owner) in helpers {
        rules.push((vec![left.into()], right));
        places.push(source.place(owner));
    }
    if !layout.is_printed() && !conventions.is_terminal("/") {
        context.warn_all(slashes::warning(&lefts, &rights, source));
    }
    context.warn_all(warnings::warnings(&rights, &names, layout.is_printed(), &conventions, source));

    let (written, start) = start_sequence(&layout, &scanner, &mut names, source)?;
    let starts_with_sequence = !matches!(start[..], [Symbol::Variable(_)]);
    let start = match start[..] {
        [Symbol::Variable(only)] => only,
        _ => {
            let made_up = names.fresh(if names.variable("S").is_some() { "Start" } else { "S" });
            rules.push((vec![made_up.into()], start));
            places.push(source.place(written));
            made_up
        }
    };
    names.symbols.set_start(start);
    Ok(Rules { symbols: names.symbols, rules, places, starts_with_sequence, operators })
}

/// The tokens of each left side, and of each right side.
fn sides<'a>(layout: &Layout<'a>, scanner: &Scanner) -> (Vec<Vec<Token<'a>>>, Vec<Vec<Token<'a>>>) {
    layout.rules.iter().map(|rule| (scanner.tokens(&[rule.left]), scanner.tokens(&rule.pieces))).unzip()
}

fn check_directives(layout: &Layout, source: &Source) -> Result<(), Diagnostic> {
    const KNOWN: [&str; 3] = ["%start", "%symbols", "%operators"];
    for (at, directive) in layout.directives.iter().enumerate() {
        if !KNOWN.contains(&directive.name) {
            return Err(unknown_name("directive", directive.name, KNOWN).at(source.place(directive.name)));
        }
        if layout.directives[..at].iter().any(|earlier| earlier.name == directive.name) {
            return Err(source.error(directive.name, format!("`{}` is given twice", directive.name)));
        }
    }
    Ok(())
}

fn setting<T: Copy>(
    layout: &Layout,
    name: &str,
    choices: [(&str, T); 2],
    source: &Source,
) -> Result<Option<T>, Diagnostic> {
    let Some(directive) = layout.directive(name) else { return Ok(None) };
    let chosen = choices.iter().find(|(word, _)| *word == directive.value).map(|&(_, value)| Some(value));
    chosen.ok_or_else(|| {
        source.error(directive.name, format!("`{name}` takes `{}` or `{}`", choices[0].0, choices[1].0))
    })
}

/// In a file that quotes its signs, drops the commas of ISO's EBNF and refuses the operators that we lack.
fn strict_signs(
    arrow: &str,
    right: &mut Vec<Token>,
    marks: &mut Vec<bool>,
    source: &Source,
) -> Option<Diagnostic> {
    if arrow == "=" {
        (*right, *marks) =
            right.drain(..).zip(marks.drain(..)).filter(|(token, _)| !token.is_among(",")).unzip();
    }
    let is_count = |three: &&[Token]| {
        three[0].is_among("{")
            && three[0].is_glued
            && three[1].kind == Kind::Name
            && three[1].text.parse::<u32>().is_ok()
    };
    let is_unknown = |token: &&Token| {
        token.is_among("-~&!^./")
            || token.kind == Kind::Punctuation
                && token.is_glued
                && token.written.len() > 1
                && token.written.starts_with(['*', '+', '?'])
    };
    let sign = right
        .iter()
        .find(is_unknown)
        .or_else(|| right.windows(3).find(is_count).map(|three| &three[1]))?
        .written;
    let error = source.error(sign, format!("`{sign}` is not an operator here"));
    Some(
        error
            .note("the operators are `|`, `( )`, `[ ]`, `{ }`, `*`, `+` and `?`")
            .help(format!("write \"{sign}\" if it is a terminal")),
    )
}

/// A name alone on a left side is a variable. If some left side has several, so is any capitalised name.
fn names(lefts: &[Vec<Token>], rights: &[Vec<Token>]) -> Names {
    let all = || lefts.iter().chain(rights).flatten();
    let alone = lefts.iter().filter(|left| left.len() == 1).flatten();
    let is_context_free = lefts.iter().all(|left| left.len() == 1);
    let capitalised = all().filter(|token| !is_context_free && looks_like_variable(token.written));
    let variables = alone.chain(capitalised).filter(|token| token.kind == Kind::Name);
    Names::new(variables.map(|token| token.written), all().map(|token| token.text.to_string()).collect())
}

/// What `%start` names, or else the first left side.
fn start_sequence<'a>(
    layout: &Layout<'a>,
    scanner: &Scanner,
    names: &mut Names,
    source: &Source,
) -> Result<(&'a str, Vec<Symbol>), Diagnostic> {
    let Some(directive) = layout.directive("%start") else {
        let left = layout.rules[0].left;
        let error = || {
            source
                .error(left, "the first left side is the start, so it must be one variable")
                .help("put another rule first, or add a line such as `%start S`")
        };
        return Ok((left, vec![names.variable(left).ok_or_else(error)?.into()]));
    };
    let variable = |token: &Token| {
        let known = names.symbols.variables().map(|variable| names.symbols.name(variable));
        let found = names.variable(token.written).map(Symbol::from);
        found.ok_or_else(|| {
            unknown_name("variable", token.written, known.take(20)).at(source.place(token.written))
        })
    };
    let mut tokens = scanner.tokens(&[directive.value]);
    if let [only] = &tokens[..]
        && names.variable(only.written).is_none()
        && characters(only.written).all(|letter| names.variable(letter).is_some())
    {
        tokens = scanner.tokens(&characters(only.written).collect::<Vec<_>>());
    }
    if tokens.is_empty() {
        return Err(source.error(directive.name, "`%start` needs a variable, or several"));
    }
    Ok((directive.value, tokens.iter().map(variable).collect::<Result<_, _>>()?))
}
