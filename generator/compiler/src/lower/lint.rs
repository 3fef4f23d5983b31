//! Rules that cannot work, and declarations that nothing uses.

use std::collections::HashSet;

use syntagme_theory::grammar::{
    Grammar, Symbol, cyclic_variables, nullable_variables, productive_variables, reachable_variables,
};
use syntagme_theory::graph::Components;
use syntagme_theory::graph::reachable;

use super::{Expansion, Origin, Program, TokenSource, Vocabulary};
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::{LexerSpec, Pattern};
use crate::read::gram::ast::{Declarations, ModeChange};

pub fn lint(
    declarations: &Declarations,
    vocabulary: &Vocabulary,
    program: &Program,
    expansion: &Expansion,
    diagnostics: &mut Vec<Diagnostic>,
) {
    suspicious_tokens(declarations, diagnostics);
    if program.entries.is_empty() {
        return;
    }
    let stand_ins = expansion
        .stand_ins
        .iter()
        .flat_map(|it| it.symbols.iter().flatten().filter_map(|symbol| symbol.variable()));
    let roots: Vec<_> =
        expansion.entries.iter().copied().chain(expansion.look_aheads()).chain(stand_ins).collect();
    let reachable = reachable_variables(&expansion.grammar, &roots);
    empty_look_aheads(expansion, diagnostics);
    endless_rules(expansion, &reachable, diagnostics);
    entries_without_newline(vocabulary, expansion, diagnostics);
    let mut is_used = vec![false; declarations.rules.len()];
    for (rule, &reachable) in program.rules.iter().zip(&reachable) {
        is_used[rule.declaration] |= reachable;
    }
    for (rule, is_used) in declarations.rules.iter().zip(is_used) {
        if !is_used && !rule.is_imported && !rule.name.text.starts_with('_') {
            let warning = Diagnostic::warning(format!("no entry point uses the rule `{}`", rule.name.text));
            diagnostics.push(warning.at(rule.name.place));
        }
    }
    unused_tokens(declarations, vocabulary, expansion, diagnostics);
}

fn endless_rules(expansion: &Expansion, reachable: &[bool], diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &expansion.grammar;
    let (unproductive, cyclic) = (unproductive(grammar), cyclic_variables(grammar));
    for variable in grammar.variables() {
        let (info, name) = (&expansion.variables[variable.index()], grammar.name(variable));
        let (message, help) = match info.origin {
            Origin::List { .. } if cyclic[variable.index()] => (
                "this repeats something that can be empty".to_owned(),
                "it would never end; make each item take a token",
            ),
            _ if cyclic[variable.index()] => (
                format!("`{name}` can be rewritten to just itself"),
                "that gives an input endlessly many trees; make the recursion take a token",
            ),
            Origin::Rule if reachable[variable.index()] && unproductive.is_on_cycle(variable.index()) => {
                (format!("`{name}` matches no input"), "it needs an alternative without recursion")
            }
            _ => continue,
        };
        diagnostics.push(Diagnostic::error(message).at(info.place).help(help));
    }
}

fn empty_look_aheads(expansion: &Expansion, diagnostics: &mut Vec<Diagnostic>) {
    let nullable = nullable_variables(&expansion.grammar);
    for (info, _) in expansion
        .variables
        .iter()
        .zip(nullable)
        .filter(|(info, is_nullable)| *is_nullable && matches!(info.origin, Origin::Ahead(_)))
    {
        let error = Diagnostic::error("this look-ahead can be empty, so it always holds").at(info.place);
        diagnostics.push(error.help("make it take a token"));
    }
}

/// With indentation every line ends in a newline token, even that of a lone expression.
fn entries_without_newline(
    vocabulary: &Vocabulary,
    expansion: &Expansion,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let TokenSource::Text(LexerSpec { indentation: Some(layout), .. }) = &vocabulary.source else { return };
    let grammar = &expansion.grammar;
    let (mut users, mut takers) = (vec![Vec::new(); grammar.variable_count()], Vec::new());
    for rule in grammar.rules() {
        for symbol in &rule.right {
            match symbol {
                Symbol::Variable(used) => users[used.index()].push(rule.left.index()),
                Symbol::Terminal(token) => {
                    takers.extend((token.index() == layout.newline).then_some(rule.left.index()))
                }
            }
        }
    }
    let takes_newline = reachable(&users, takers);
    let newline = &vocabulary.tokens[layout.newline].name;
    for &entry in expansion.entries.iter().filter(|entry| !takes_newline[entry.index()]) {
        let name = grammar.name(entry);
        let warning =
            Diagnostic::warning(format!("`{name}` takes no `{newline}`, so it cannot parse a line"));
        let warning = warning.at(expansion.variables[entry.index()].place);
        diagnostics.push(
            warning
                .note("with `indentation`, a last line without a line break gets an empty one")
                .help(format!("start from a rule such as `pub rule line = {name} {newline};`")),
        );
    }
}

/// The graph of the variables that match no input. Those on a cycle are the cause, and the others merely use them.
fn unproductive(grammar: &Grammar) -> Components {
    let productive = productive_variables(grammar);
    let mut successors = vec![Vec::new(); grammar.variable_count()];
    for rule in grammar.rules().iter().filter(|rule| !productive[rule.left.index()]) {
        successors[rule.left.index()]
            .extend(rule.right.iter().filter_map(|symbol| Some(symbol.variable()?.index())));
    }
    Components::new(&successors)
}

/// Tokens that are most likely not what was meant.
fn suspicious_tokens(declarations: &Declarations, diagnostics: &mut Vec<Diagnostic>) {
    let pushed = declarations.tokens.iter().filter_map(|token| match token.options.mode_change.as_ref()? {
        ModeChange::Push(mode) | ModeChange::Switch(mode) => Some(mode.text.as_str()),
        ModeChange::Pop => None,
    });
    let mut entered: HashSet<&str> = pushed.chain(["main"]).collect();
    for token in declarations.tokens.iter().filter(|token| !token.is_imported) {
        for mode in token.options.modes.iter().filter(|mode| entered.insert(&mode.text)) {
            let warning = Diagnostic::warning(format!("the lexer never enters the mode `{}`", mode.text));
            diagnostics
                .push(warning.at(mode.place).help(format!("give some token `#[push({})]`", mode.text)));
        }
        if let Some(Pattern::Literal(text, place)) = &token.pattern
            && (has_class(text) || is_blank_pattern(text))
        {
            let warning = Diagnostic::warning("this is literal text, but looks like a regular expression");
            diagnostics.push(
                warning.at(*place).help("write r\"…\", with `\\` before any bracket that is meant as text"),
            );
        }
    }
}

/// Whether a text has something like `[a-z]` or `[ab]+`.
fn has_class(text: &str) -> bool {
    let Some((inside, after)) = text.split_once('[').and_then(|(_, rest)| rest.split_once(']')) else {
        return false;
    };
    let is_range = |three: &[u8]| {
        three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[2].is_ascii_alphanumeric()
    };
    inside.as_bytes().windows(3).any(is_range) || (!inside.is_empty() && after.starts_with(['+', '*']))
}

/// Whether a text is blanks with the signs of a regular expression, such as `" +"` or `"[ \t]"`.
fn is_blank_pattern(text: &str) -> bool {
    let blanks = text.trim_end_matches(['+', '*']);
    let in_class = blanks.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).filter(|it| it.len() > 1);
    let blanks = in_class.unwrap_or(blanks);
    blanks != text && !blanks.is_empty() && blanks.trim().is_empty()
}

fn unused_tokens(
    declarations: &Declarations,
    vocabulary: &Vocabulary,
    expansion: &Expansion,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut is_used = vec![false; vocabulary.tokens.len()];
    for symbol in expansion.grammar.rules().iter().flat_map(|rule| &rule.right) {
        if let Symbol::Terminal(token) = symbol {
            is_used[token.index()] = true;
        }
    }
    for declaration in declarations.tokens.iter().filter(|token| !token.is_skipped) {
        let (name, place) = (declaration.name.spelling.to_string(), declaration.name.place);
        let Some(token) = vocabulary.find(&declaration.name.spelling).map(|token| token.index()) else {
            continue;
        };
        if !is_used[token] && !declaration.is_imported && !name.starts_with('_') {
            let warning = Diagnostic::warning(format!("no rule uses the token `{name}`")).at(place);
            diagnostics.push(warning.help("if it is only there to be refused, start its name with `_`"));
        }
        if let TokenSource::Text(spec) = &vocabulary.source
            && is_used[token]
            && declaration.pattern.is_none()
            && declaration.options.implied.is_none()
            && !spec
                .indentation
                .as_ref()
                .is_some_and(|layout| [layout.indent, layout.dedent].contains(&token))
        {
            diagnostics.push(
                Diagnostic::warning(format!("`{name}` has no pattern, so no text matches it")).at(place),
            );
        }
    }
}
