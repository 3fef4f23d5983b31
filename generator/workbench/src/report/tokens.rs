//! The section on the tokens of a `.gram` file.

use syntagme_compiler::lexer::spec::{Lookahead, ModeChange, Pattern, TokenSpec};
use syntagme_compiler::lower::{Empty, TokenSource};
use syntagme_notations::gram::GramFile;

use super::html::{row, symbols, text};
use super::page::Page;
use crate::common::{Session, word};
use crate::draw::{self, lexer};

/// The `id` of a token's row; a literal that is only quoted has none.
pub fn anchor(file: &GramFile, name: &str) -> Option<String> {
    let tokens = &file.checked.vocabulary.tokens;
    let kind = tokens.iter().position(|token| token.name == name).filter(|_| !name.starts_with('"'))?;
    Some(format!("token-{kind}"))
}

pub fn section(page: &mut Page, file: &GramFile, session: &mut Session) {
    let vocabulary = &file.checked.vocabulary;
    let spec = match &vocabulary.source {
        TokenSource::Text(spec) => Some(spec),
        TokenSource::Outside { .. } => None,
    };
    page.section("Tokens", session, |html, session| {
        let (mut rows, mut literals) = (Vec::new(), Vec::new());
        for (kind, token) in vocabulary.tokens.iter().enumerate().filter(|(_, token)| !token.is_marker()) {
            let Some(id) = anchor(file, &token.name) else {
                literals.push(&*token.name);
                continue;
            };
            let meaning = match (spec, &token.empty) {
                (None, _) => "from outside".into(),
                (_, Some(Empty::Implied(_))) => "no text<div class=\"aside\">implied</div>".into(),
                (Some(spec), _) => meaning(&spec.tokens[kind], &spec.modes),
            };
            rows.push(row(&format!(" id=\"{id}\""), [text(&token.name), meaning]));
        }
        let subpatterns = spec.iter().flat_map(|spec| &spec.subpatterns);
        rows.extend(subpatterns.map(|each| {
            row("", [text(&each.name), text(&each.regex) + "<div class=\"aside\">a subpattern</div>"])
        }));
        rows.extend(
            (!literals.is_empty()).then(|| row("", ["literals".into(), symbols(&literals.join(" "))])),
        );
        html.table(&["token", "matches"], rows.into_iter());
        if spec.is_some() {
            let drawing = draw::fitted(&lexer::graph(file, None, session)?, session)?;
            html.folded("The lexer's automaton", |html| html.picture(&drawing));
        }
        Ok(())
    });
}

/// As markup.
fn meaning(token: &TokenSpec, modes: &[String]) -> String {
    let mode = |number: usize| number.checked_sub(1).map_or("main", |at| &modes[at]);
    let remarks = [
        token.until.as_ref().map(|(closer, _)| format!("until {}", word::quoted(closer))),
        token.lookahead.as_ref().map(|lookahead| match lookahead {
            Lookahead::FollowedBy(pattern) => format!("followed by {}", spell(pattern)),
            Lookahead::NotFollowedBy(pattern) => format!("not followed by {}", spell(pattern)),
        }),
        token.ignores_case.then(|| "in any case".into()),
        (token.priority != 0).then(|| format!("priority {}", token.priority)),
        (token.modes != [0])
            .then(|| format!("in {}", Vec::from_iter(token.modes.iter().map(|&at| mode(at))).join(", "))),
        token.mode_change.map(|change| match change {
            ModeChange::Push(number) => format!("enters {}", mode(number)),
            ModeChange::Switch(number) => format!("switches to {}", mode(number)),
            ModeChange::Pop => "leaves its mode".into(),
        }),
        token.is_contextual.then(|| "contextual".into()),
        token.is_conditional.then(|| "with a condition".into()),
        token.is_skipped.then(|| "skipped".into()),
    ];
    let remarks: Vec<String> = remarks.into_iter().flatten().collect();
    let pattern = token.pattern.as_ref().map_or("no text".into(), spell);
    format!("{}<div class=\"aside\">{}</div>", text(&pattern), text(&remarks.join("; ")))
}

fn spell(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Literal(literal, _) => word::quoted(literal),
        Pattern::Spellings(texts) => Vec::from_iter(texts.iter().map(|text| word::quoted(text))).join(" | "),
        Pattern::Bytes(bytes, _) => format!("b\"{}\"", bytes.escape_ascii()),
        Pattern::Regex(regex, _) => regex.clone(),
        Pattern::Intersection(one, other) => format!("({}) & ({})", spell(one), spell(other)),
        Pattern::Difference(one, other) => format!("({}) - ({})", spell(one), spell(other)),
        Pattern::Complement(inner) => format!("!({})", spell(inner)),
    }
}
