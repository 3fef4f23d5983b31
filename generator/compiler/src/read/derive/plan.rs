//! From attributes to the definitions that the token compiler takes.

use super::attributes::Attributes;
use super::definition::Definition;
use super::indentation::Layout;
use super::item::{Enum, Fields};
use super::names::Names;
use super::{error, priority};
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::{Indentation, LexerSpec, MOST_MODES, ModeChange, Subpattern, TokenSpec};
use crate::read::input::{Name, Parsed};

const MAIN_MODE: &str = "main";

#[derive(Default)]
pub struct Plan {
    /// One token for each definition, then the indent and the dedent.
    pub spec: LexerSpec,
    /// For each kind, whether the scanner hands it out even if it is a skip.
    pub reported: Vec<bool>,
    /// The variants of the kinds after the definitions.
    pub without_pattern: Vec<usize>,
    /// The variant for a line break that means nothing.
    pub blank: Option<usize>,
}

impl Plan {
    pub fn new(item: &Enum, attributes: &Attributes, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let Attributes { options, definitions, .. } = attributes;
        let Some(modes) = report(modes(definitions), diagnostics) else { return Self::default() };
        let mut spec = LexerSpec {
            // Unicode stays on inside a subpattern that is text, wherever it is used.
            subpatterns: (options.subpatterns.iter().cloned())
                .map(|subpattern| Subpattern { regex: format!("(?u){}", subpattern.regex), ..subpattern })
                .collect(),
            modes: modes.in_order[1..].to_vec(),
            final_modes: options
                .final_modes
                .iter()
                .filter_map(|name| report(mode_number(&modes, name), diagnostics))
                .collect(),
            state_limit: options.state_limit.map(|limit| limit.try_into().unwrap_or(usize::MAX)),
            is_bytes: options.is_bytes(),
            ..LexerSpec::default()
        };
        spec.tokens = definitions
            .iter()
            .map(|definition| token(item, definition, &spec, &modes, diagnostics))
            .collect();
        let runs_code = |definition: &Definition| {
            definition.callback.as_ref().is_some_and(|callback| !callback.always_skips())
        };
        let reported = definitions.iter().map(runs_code).collect();
        let mut plan = Self { spec, reported, without_pattern: Vec::new(), blank: None };
        if let Some(layout) = &options.layout {
            plan.add_layout(item, attributes, layout, diagnostics);
        }
        plan
    }

    fn add_layout(
        &mut self,
        item: &Enum,
        attributes: &Attributes,
        layout: &Layout,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let mut kinds = |name| report(matched(item, attributes, name), diagnostics).unwrap_or_default();
        let newline = kinds(&layout.newline);
        for &kind in layout.comments.iter().flat_map(&mut kinds) {
            self.spec.tokens[kind].is_skipped = true;
            self.reported[kind] = true;
        }
        let mut brackets = Vec::new();
        for (open, close) in &layout.brackets {
            let (open, close) = (kinds(open), kinds(close));
            // Only the side of each kind matters, so any partner will do.
            let pairs = open.iter().copied().cycle().zip(close.iter().copied().cycle());
            brackets.extend(pairs.take(open.len().max(close.len())));
        }
        if newline.len() > 1 {
            diagnostics.push(
                error(layout.newline.place, "the `newline` variant has only one pattern")
                    .help("join its patterns with `|`"),
            );
        }

        let mut variant = |name| report(unmatched(item, attributes, name), diagnostics);
        self.blank = layout.blank.as_ref().and_then(&mut variant);
        let (Some(indent), Some(dedent), &[newline]) =
            (variant(&layout.indent), variant(&layout.dedent), newline)
        else {
            return;
        };
        let first = self.spec.tokens.len();
        for name in [&layout.indent, &layout.dedent] {
            self.spec.tokens.push(TokenSpec::new(name.to_string(), name.place, None));
            self.reported.push(false);
        }
        self.without_pattern = vec![indent, dedent];
        let place = layout.place;
        self.spec.indentation = Some(Indentation {
            place,
            newline,
            indent: first,
            dedent: first + 1,
            brackets,
            has_strict_tabs: layout.has_strict_tabs,
        });
    }
}

fn token(
    item: &Enum,
    definition: &Definition,
    spec: &LexerSpec,
    modes: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenSpec {
    let name = match definition.variant {
        Some(variant) => item.variants[variant].name.to_string(),
        None => format!("skip {}", definition.written),
    };
    let mut number = |name| report(mode_number(modes, name), diagnostics);
    let push = definition.push.as_ref().and_then(&mut number).map(ModeChange::Push);
    let switch = definition.switch.as_ref().and_then(&mut number).map(ModeChange::Switch);
    let priority = definition.priority.unwrap_or_else(|| priority::score(spec, &definition.pattern));
    TokenSpec {
        is_skipped: definition.is_skip(),
        priority: priority.try_into().unwrap_or(i64::MAX),
        ignores_case: definition.ignores_case,
        lookahead: definition.lookahead.clone(),
        until: definition.until.clone(),
        modes: definition.modes.as_ref().map_or(vec![0], |names| names.iter().filter_map(number).collect()),
        mode_change: push.or(switch).or(definition.pop.as_ref().map(|_| ModeChange::Pop)),
        ..TokenSpec::new(name, definition.place, Some(definition.pattern.clone()))
    }
}

/// A mode exists by having a token.
fn modes(definitions: &[Definition]) -> Parsed<Names> {
    let mut modes = Names::default();
    modes.add(MAIN_MODE.to_owned());
    for name in definitions.iter().flat_map(|definition| definition.modes.iter().flatten()) {
        modes.add(name.to_string());
        if modes.in_order.len() > MOST_MODES {
            return Err(error(name.place, format!("a lexer has at most {MOST_MODES} modes")).into());
        }
    }
    Ok(modes)
}

fn mode_number(modes: &Names, name: &Name) -> Parsed<usize> {
    modes.number(name, &|| {
        error(name.place, format!("no token is in the mode `{name}`"))
            .help(format!("add `mode({name})` to its tokens"))
    })
}

/// The kinds of a variant that needs a pattern.
pub fn matched<'a>(item: &Enum, attributes: &'a Attributes, name: &Name) -> Parsed<&'a [usize]> {
    let kinds = &attributes.kinds[item.variant_named(name)?];
    if kinds.is_empty() {
        return Err(error(name.place, format!("`{name}` needs a `#[token]` or a `#[regex]`")).into());
    }
    Ok(kinds)
}

/// The index of a variant that the lexer makes by itself.
fn unmatched(item: &Enum, attributes: &Attributes, name: &Name) -> Parsed<usize> {
    let variant = item.variant_named(name)?;
    if item.variants[variant].fields != Fields::None || !attributes.kinds[variant].is_empty() {
        return Err(error(
            name.place,
            format!("`{name}` comes from the layout: it has no pattern and no field"),
        )
        .into());
    }
    Ok(variant)
}

fn report<T>(result: Parsed<T>, diagnostics: &mut Vec<Diagnostic>) -> Option<T> {
    result.map_err(|fault| diagnostics.push(*fault)).ok()
}
