//! Reads rules, their alternatives and their symbols.

use proc_macro2::Delimiter;

use super::ast::{Alternative, Element, Flag, Name, Recover, Rule, Spelling, Symbol, SymbolKind};
use super::attributes::Attributes;
use super::hints::{self, after_symbols};
use crate::diagnostic::Diagnostic;
use crate::read::input::{Input, Parsed};
use crate::read::rust::expression_length;
use crate::read::token::{DEEPEST, Gap, Kind, Token, starts_with, too_deep};

/// A rule with its name and attributes, and nothing else yet.
pub fn declare(name: Name, mut attributes: Attributes<'_>, errors: &mut Vec<Diagnostic>) -> Rule {
    let mut rule = Rule {
        name,
        docs: std::mem::take(&mut attributes.docs),
        is_public: false,
        restriction: None,
        is_imported: false,
        tree: None,
        prefix: None,
        stream: None,
        recover: None,
        inline: None,
        flags: Vec::new(),
        display: None,
        parameters: Vec::new(),
        value_type: None,
        alternatives: Vec::new(),
    };
    attributes.each(errors, |attribute| {
        match attribute.name.text.as_str() {
            "tree" => rule.tree = Some(attribute.name.place),
            "display" => rule.display = Some(attribute.arguments.string("a string")?.0),
            "inline" => rule.inline = Some(attribute.name.place),
            "prefix" => rule.prefix = Some(attribute.name.place),
            "stream" => rule.stream = Some(attribute.name.place),
            "recover" => {
                let arguments = &mut attribute.arguments;
                let reset = arguments
                    .eat_word("reset")
                    .then(|| arguments.expect("=").and_then(|()| arguments.expression("an expression")));
                rule.recover = Some(Recover { place: attribute.name.place, reset: reset.transpose()? });
            }
            "greedy" | "prec" | "span" | "node" | "when" => {
                return Err(attribute.unknown("a rule", &[]).help("put it before an alternative").into());
            }
            _ => {
                return Err(attribute
                    .unknown("a rule", &["tree", "recover", "prefix", "stream", "display", "inline"]));
            }
        }
        Ok(())
    });
    rule
}

/// What follows the name: flags, parameters, type and alternatives.
pub fn definition(input: &mut Input<'_>, rule: &mut Rule, errors: &mut Vec<Diagnostic>) -> Parsed<()> {
    if let Some(mut inside) = input.eat_group(Delimiter::Bracket) {
        rule.flags = inside.names("a flag")?;
        inside.finish("`,` or `]`")?;
    }
    if input.eat("<") {
        while !input.eat(">") {
            rule.parameters.push(input.name("a parameter")?);
            if !input.at(">") {
                input.expect(",")?;
            }
        }
    }
    rule.value_type = input.value_type().map_err(|error| error.help(hints::RULE))?;
    if let Some(inside) = input.eat_group(Delimiter::Brace) {
        input.eat(";");
        if inside.is_empty() {
            let error = Diagnostic::error(format!("`{}` has no alternative", rule.name.text));
            return Err(error.at(rule.name.place).help(hints::EMPTY).into());
        }
        rule.alternatives = block(inside, errors);
        return Ok(());
    }
    if !input.eat("=") {
        return Err(input.expected("`=` or `{`").help(hints::RULE).into());
    }
    input.eat("|");
    loop {
        rule.alternatives.push(alternative(input, errors)?);
        if input.at("=>") {
            let help = "actions need the long form: `rule name -> Type { symbols => action, … }`";
            return Err(input.expected("`|` or `;`").help(help).into());
        }
        if input.eat(";") {
            return Ok(());
        }
        if !input.eat("|") {
            let help =
                input.at(",").then_some("symbols in a row take no commas, and `|` separates alternatives");
            return Err(after_symbols(input, "`;`", help));
        }
    }
}

/// A faulty alternative is left out, and the next one is read.
fn block(mut input: Input<'_>, errors: &mut Vec<Diagnostic>) -> Vec<Alternative> {
    let mut alternatives = Vec::new();
    while !input.is_empty() {
        match alternative_with_action(&mut input, errors) {
            Ok(alternative) => alternatives.push(alternative),
            Err(error) => {
                errors.push(*error);
                let starts_line =
                    |at: usize| input.rest.get(at).is_none_or(|next| matches!(next.gap, Gap::Line { .. }));
                let commas = || (0..input.rest.len()).filter(|&at| input.rest[at].is_punct(','));
                input.take(commas().find(|&at| starts_line(at + 1)).map_or(usize::MAX, |at| at + 1));
            }
        }
    }
    alternatives
}

fn alternative_with_action(input: &mut Input<'_>, errors: &mut Vec<Diagnostic>) -> Parsed<Alternative> {
    if input.at("|") {
        return Err(input.expected("an alternative").help(hints::COMMAS).into());
    }
    let mut alternative = alternative(input, errors)?;
    let mut ends_in_block = false;
    if input.eat("=>") {
        if input.at("?") {
            return Err(input
                .expected("an action")
                .help("any action can fail: use `?` or `return Err(…)` inside it")
                .into());
        }
        let length = expression_length(input.rest);
        if starts_with(&input.rest[length..], "=>") {
            let next_line =
                input.rest[..length].iter().rposition(|token| matches!(token.gap, Gap::Line { .. }));
            input.take(next_line.filter(|&at| at > 0).unwrap_or(length));
            return Err(input.expected("`,` after the action"));
        }
        ends_in_block =
            input.rest[..length].last().is_some_and(|last| last.group(Delimiter::Brace).is_some());
        alternative.action = Some(input.code(length, "an action")?);
    } else if input.at("|") {
        return Err(input.expected("`,` or `=>`").help(hints::COMMAS).into());
    }
    if input.eat(",") || input.is_empty() || ends_in_block {
        return Ok(alternative);
    }
    Err(match alternative.action {
        Some(_) => input.expected("`,`"),
        None => after_symbols(input, "a symbol, `=>` or `,`", None),
    })
}

fn alternative(input: &mut Input<'_>, errors: &mut Vec<Diagnostic>) -> Parsed<Alternative> {
    let before = *input;
    let attributes = input.attributes()?;
    if input.is_empty() && attributes.list.is_empty() && !attributes.docs.is_empty() {
        return Err(after_symbols(&before, "an alternative", None));
    }
    let first = input.place();
    // Before an action, the empty sequence needs no brackets.
    let elements = if input.at("=>") { Vec::new() } else { sequence(input, 0)? };
    let mut alternative = Alternative {
        place: first.to(input.previous),
        elements,
        action: None,
        precedence: None,
        greedy: None,
        span: None,
        node: None,
        conditions: Vec::new(),
    };
    attributes.each(errors, |attribute| {
        let arguments = &mut attribute.arguments;
        match attribute.name.text.as_str() {
            "prec" => alternative.precedence = Some(arguments.reference("a token or the name of a level")?),
            "greedy" => alternative.greedy = Some(attribute.name.place),
            "span" => alternative.span = Some(arguments.variable("a name for the span")?),
            "node" => alternative.node = Some(arguments.name("a name for the node")?),
            "when" => alternative.conditions = conditions(arguments)?,
            _ => return Err(attribute.unknown("an alternative", &["prec", "greedy", "span", "node", "when"])),
        }
        Ok(())
    });
    Ok(alternative)
}

/// `A, !B | C`
fn conditions(input: &mut Input<'_>) -> Parsed<Vec<Vec<Flag>>> {
    let mut conditions = Vec::new();
    while conditions.is_empty() || (input.eat(",") && !input.is_empty()) {
        let mut flags = Vec::new();
        while flags.is_empty() || input.eat("|") {
            flags.push(Flag { is_on: !input.eat("!"), name: input.name("a flag")? });
        }
        conditions.push(flags);
    }
    Ok(conditions)
}

fn sequence(input: &mut Input<'_>, depth: usize) -> Parsed<Vec<Element>> {
    let mut elements = Vec::new();
    while starts_symbol(input) {
        elements.push(element(input, depth)?);
    }
    if elements.is_empty() { Err(after_symbols(input, "a symbol", Some(hints::EMPTY))) } else { Ok(elements) }
}

fn starts_symbol(input: &Input<'_>) -> bool {
    match input.peek().map(|token| &token.kind) {
        Some(Kind::Word(_)) => !super::items::surely_starts_item(input),
        Some(Kind::Literal(_)) => true,
        Some(Kind::Group(group)) => group.delimiter == Delimiter::Parenthesis,
        Some(Kind::Punct('!' | '&')) => input.skipping(1).eat_group(Delimiter::Parenthesis).is_some(),
        _ => false,
    }
}

fn element(input: &mut Input<'_>, depth: usize) -> Parsed<Element> {
    // Every binding is mutable.
    if input.word() == Some("mut") && binds(&input.rest[1..]) {
        input.take(1);
    }
    let (mut binding, mut span) = (None, None);
    if binds(input.rest) {
        binding = Some(input.code(1, "a name")?).filter(|code| code.to_string() != "_");
        if input.eat("@") {
            span = Some(input.variable("a name for the span")?);
        }
        input.expect(":")?;
    }
    Ok(Element { binding, span, symbol: symbol(input, depth)? })
}

fn binds(tokens: &[Token]) -> bool {
    match tokens {
        [first, next, ..] => {
            let is_pattern = first.word().is_some() || first.group(Delimiter::Parenthesis).is_some();
            is_pattern && (next.is_punct(':') || next.is_punct('@'))
        }
        _ => false,
    }
}

fn symbol(input: &mut Input<'_>, mut depth: usize) -> Parsed<Symbol> {
    let first = input.place();
    if depth > DEEPEST {
        return Err(too_deep(first).into());
    }
    let mut kind = primary(input, depth + 1)?;
    loop {
        let symbol = Symbol { kind, place: first.to(input.previous) };
        kind = match ["?", "*", "+"].into_iter().find(|operator| input.eat(operator)) {
            None => return Ok(symbol),
            Some("?") => SymbolKind::Optional(Box::new(symbol)),
            Some(operator) => {
                SymbolKind::Repetition { item: Box::new(symbol), at_least_one: operator == "+" }
            }
        };
        // Operators pile up on the deepest symbol inside too, so few are allowed in a row.
        depth += DEEPEST / 4;
        if depth > 2 * DEEPEST {
            let error = Diagnostic::error("too many of `?`, `*` and `+` pile up here").at(input.previous);
            return Err(error.note("at most 8 go in a row, and fewer deep inside brackets").into());
        }
    }
}

fn primary(input: &mut Input<'_>, depth: usize) -> Parsed<SymbolKind> {
    let first = input.place();
    if input.eat("!") {
        return excluded_tokens(input.group(Delimiter::Parenthesis)?);
    }
    if input.eat("&") {
        let kind = primary(input, depth)?;
        return Ok(SymbolKind::Ahead(Box::new(Symbol { kind, place: first.to(input.previous) })));
    }
    if let Some(mut inside) = input.eat_group(Delimiter::Parenthesis) {
        if inside.is_empty() {
            return Ok(SymbolKind::Group(vec![Vec::new()]));
        }
        let mut choices = vec![sequence(&mut inside, depth)?];
        while inside.eat("|") {
            choices.push(sequence(&mut inside, depth)?);
        }
        if inside.at("=>") {
            return Err(inside.expected("`|` or `)`").help("a group has no action; make it a rule").into());
        }
        if !inside.is_empty() {
            let help = inside.at(",").then_some("arguments go in angle brackets: `list<item, \",\">`");
            return Err(after_symbols(&inside, "a symbol, `|` or `)`", help));
        }
        return Ok(SymbolKind::Group(choices));
    }
    if input.word().is_none() {
        return Ok(SymbolKind::Reference(input.reference("a symbol")?.spelling));
    }
    let name = input.name("a symbol")?;
    // Other square brackets are most likely EBNF's option, which has its own hint.
    let has_sign = |inside: Input<'_>| ["+", "~", "?"].iter().any(|sign| inside.at(sign));
    let flags = { *input }.eat_group(Delimiter::Bracket).filter(|&inside| has_sign(inside));
    input.take(usize::from(flags.is_some()));
    let kind = match input.eat("<") {
        true => SymbolKind::Application(name, arguments(input, depth)?),
        false => SymbolKind::Reference(Spelling::Name(name.text)),
    };
    match flags {
        Some(inside) => flagged(Symbol { kind, place: first.to(input.previous) }, inside),
        None => Ok(kind),
    }
}

fn excluded_tokens(mut inside: Input<'_>) -> Parsed<SymbolKind> {
    let mut tokens = vec![inside.reference("a token")?];
    while inside.eat("|") {
        tokens.push(inside.reference("a token")?);
    }
    let help = "`!(…)` lists single tokens; to look further, give the rival alternative a `&(…)`";
    inside.finish("`|` or `)`").map_err(|error| error.help(help))?;
    Ok(SymbolKind::Not(tokens))
}

fn flagged(rule: Symbol, mut inside: Input<'_>) -> Parsed<SymbolKind> {
    let (mut switched, mut passed) = (Vec::new(), Vec::new());
    while !inside.is_empty() {
        match ["+", "~", "?"].into_iter().find(|sign| inside.eat(sign)) {
            Some("?") => passed.push(inside.name("a flag")?),
            Some(sign) => switched.push(Flag { name: inside.name("a flag")?, is_on: sign == "+" }),
            None => return Err(inside.expected("`+`, `~` or `?` before the flag")),
        }
        if !inside.is_empty() {
            inside.expect(",")?;
        }
    }
    Ok(SymbolKind::Flagged { rule: Box::new(rule), switched, passed })
}

/// What follows the `<`.
fn arguments(input: &mut Input<'_>, depth: usize) -> Parsed<Vec<Symbol>> {
    let mut arguments = Vec::new();
    while arguments.is_empty() || !input.eat(">") {
        let first = input.place();
        let mut elements = sequence(input, depth)?;
        arguments.push(match elements.as_slice() {
            [Element { binding: None, span: None, .. }] => elements.remove(0).symbol,
            _ => Symbol { kind: SymbolKind::Group(vec![elements]), place: first.to(input.previous) },
        });
        if !input.at(">") && !input.eat(",") {
            let help = input.at("|").then_some("a choice among symbols goes in brackets: `(a | b)`");
            return Err(after_symbols(input, "`,` or `>`", help));
        }
    }
    Ok(arguments)
}
