//! What can be typed at a place. The text there is unfinished, so this goes by the token before.

use std::collections::BTreeMap;

use syntagme::Node;

use super::file::File;
use super::names::{self, BUILT_IN, Sort, Space};
use super::project::Project;
use crate::syntax::{self, kind};

const DECLARATIONS: &str = "rule pub token skip subpattern soft precedence indentation extern import use context \
    generics error lists runtime input tokens may_end_in engine limit";
const ON_DECLARATIONS: &str = "tree recover prefix stream inline display priority followed_by not_followed_by \
    ignore_case ordered mode push pop switch contextual when implied";
const ON_ALTERNATIVES: &str = "prec greedy span node when";

/// Words, each with its sort if the grammar declares it.
pub type Candidates = BTreeMap<String, Option<Sort>>;

enum Wanted {
    Nothing,
    Keywords(&'static str),
    Names(Space),
}

pub fn candidates(project: &Project, file: &File, offset: usize) -> Candidates {
    let space = match wanted(file, offset) {
        Wanted::Nothing => return Candidates::new(),
        Wanted::Keywords(words) => return words.split(' ').map(|word| (word.to_owned(), None)).collect(),
        Wanted::Names(space) => space,
    };
    let mut candidates = Candidates::new();
    let grammar = project.grammar_of(&file.path);
    let item = file.items().take_while(|item| item.span().start <= offset).last();
    let parameters = item.filter(|_| space == Space::Symbol).map(|item| Space::Parameter(item.span().start));
    let own = file.occurrences.iter().filter(|it| Some(it.space) == parameters);
    for name in grammar.iter().flat_map(|file| &file.occurrences).filter(|it| it.space == space).chain(own) {
        if let Some(sort) = name.declares {
            let known = candidates.entry(name.name.clone()).or_insert(Some(sort));
            *known = (*known).min(Some(sort));
        }
    }
    let built_in: &[&str] = match space {
        Space::Symbol => &BUILT_IN,
        Space::Mode => &["main"],
        _ => &[],
    };
    for &word in built_in {
        candidates.entry(word.to_owned()).or_default();
    }
    candidates
}

fn wanted(file: &File, offset: usize) -> Wanted {
    let typed = file.text()[..offset].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    if typed.ends_with("(?&") {
        return Wanted::Names(Space::Subpattern);
    }
    let around = offset.checked_sub(1).and_then(|last| file.tree.token_at(last));
    let is_prose = |token: Node<'_>| match token.is_trivia() {
        true => !syntax::is_blank(token) && token.kind() != kind::COMMENT_END,
        false => syntax::is_text(token) && offset < token.span().end,
    };
    if around.is_some_and(is_prose) {
        return Wanted::Nothing;
    }
    let mut earlier =
        file.tree.root().tokens().filter(syntax::is_written).filter(|it| it.span().end <= typed.len());
    let Some(before) = earlier.next_back() else { return Wanted::Keywords(DECLARATIONS) };
    let is_in = |kind| syntax::enclosing(before, kind).is_some();
    let ends = |node: Node<'_>| node.span().end == before.span().end && !node.has_errors();
    if before.text() == "[" && earlier.next_back().is_some_and(|hash| hash.text() == "#") {
        return Wanted::Keywords(if is_in(kind::RULE_DECLARATION) {
            ON_ALTERNATIVES
        } else {
            ON_DECLARATIONS
        });
    }
    let is_item_attribute =
        |node: Node<'_>| ends(node) && node.parent().is_some_and(|it| it.kind() == kind::ITEM);
    if before.ancestors().any(|node| (node.kind() == kind::ITEM && ends(node)) || is_item_attribute(node)) {
        return Wanted::Keywords(DECLARATIONS);
    }
    if let Some(rust) = before.ancestors().find(|&node| syntax::is_opaque(node)) {
        return match rust.kind() {
            kind::ATTRIBUTE_ARGUMENTS => names::argument_space(rust).map_or(Wanted::Nothing, Wanted::Names),
            kind::BLOCK_EXPRESSION if ends(rust) && is_in(kind::RULE_BLOCK) => Wanted::Names(Space::Symbol),
            _ => Wanted::Nothing,
        };
    }
    match (before.kind(), syntax::role(before)) {
        (kind::FAT_ARROW | kind::THIN_ARROW | kind::AT, _) => Wanted::Nothing,
        (_, kind::SWITCH) | (kind::OPEN_BRACKET | kind::COMMA, kind::FLAGS) => Wanted::Names(Space::Flag),
        (_, kind::VISIBILITY) => Wanted::Keywords("rule"),
        (_, kind::PRECEDENCE_BLOCK) => Wanted::Keywords("left right nonassoc level"),
        (_, kind::INDENTATION_BLOCK) => Wanted::Keywords("newline indent dedent brackets strict_tabs"),
        (kind::ENGINE, kind::SETTING) => Wanted::Keywords("descent lr"),
        (kind::LIMIT, kind::SETTING) => Wanted::Keywords("depth stack look_ahead states parser_states"),
        (kind::MAY_END_IN | kind::COMMA, kind::SETTING) => Wanted::Names(Space::Mode),
        _ if [kind::RULE_BLOCK, kind::SHORT_BODY, kind::LEVEL, kind::ROLE, kind::SOFT_KEYWORDS]
            .into_iter()
            .any(is_in) =>
        {
            Wanted::Names(Space::Symbol)
        }
        _ => Wanted::Nothing,
    }
}
