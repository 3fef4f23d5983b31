//! The files of flex and lex.

mod action;
mod lexer;
mod options;
mod patterns;
mod syntax;
mod trailing;

mod grammar {
    syntagme::include_grammar!("flex");
}

use self::action::{Outcome, Vocabulary, macros_with_effects};
use self::lexer::Lexer;
use self::options::Options;
use self::patterns::Patterns;
use self::syntax::{Declaration, Item, Rule};
use super::{Reading, Request};
use crate::common::{Context, Result, Source};
use crate::gram::draft::lexicon::Kinds;
use crate::gram::draft::names::Names;
use crate::gram::draft::{Draft, Token, Trailing};

/// What a yacc file asks of its lexer.
#[derive(Default)]
pub struct Parser<'a> {
    /// Each token's name in the yacc file, and in the result.
    pub tokens: Vec<(&'a str, &'a str)>,
    /// The characters that its rules quote.
    pub characters: Vec<char>,
    /// With all its names taken.
    pub names: Names,
}

/// A file of tokens only.
pub fn convert(source: &Source, request: &Request, context: &mut Context) -> Result<Draft> {
    request.refuse_companion()?;
    request.refuse_starts()?;
    let heading = vec!["The tokens of a flex file, without their actions.".to_owned()];
    let mut draft = Draft { heading, ..Draft::default() };
    add_tokens(source, Parser::default(), &mut draft, context)?;
    Ok(draft)
}

/// The kind of the token that is returned as a character.
pub fn kind_of(character: char) -> String {
    format!("'{character}'")
}

pub fn add_tokens(
    source: &Source,
    parser: Parser,
    draft: &mut Draft,
    context: &mut Context,
) -> Result<Kinds> {
    let (file, mut reading) =
        Reading::parse(source, &source.text, grammar::parse_file).map_err(|error| *error)?;
    let (options, mut definitions, mut macros) = (Options::of(&file), Vec::new(), Vec::new());
    for declaration in &file.declarations {
        match declaration {
            Declaration::Definition(name, body) => {
                definitions.push((reading.comments_before(name), *name, body))
            }
            Declaration::Code(code) => macros.extend(macros_with_effects(code)),
            Declaration::Directive(line) => draft.heading.extend(reading.comments_before(line)),
        }
    }
    draft.heading.extend(reading.comments_before(file.divider));
    let mut written = Vec::new();
    flatten(&file.items, &[], &mut written);
    let tokens = Vec::from_iter(parser.tokens.iter().map(|&(name, _)| name));
    let vocabulary = Vocabulary { tokens: &tokens, macros: &macros };
    let mut patterns = Patterns::new(source, definitions);
    let mut lexer = Lexer::new(source, &options, parser);
    let mut final_modes = options.modes(&["*"], source)?;
    for (at, (conditions, rule)) in written.iter().enumerate() {
        // `|` stands for the next rule's action.
        let words = written[at..].iter().map(|(_, rule)| &rule.action[..]).find(|words| *words != ["|"]);
        let action = vocabulary.action(words.unwrap_or_default());
        for (place, loss) in action.losses.iter().filter(|_| rule.action != ["|"] && rule.pattern.is_some()) {
            context.warn(source.warning(place, loss));
        }
        let modes = options.modes(conditions, source)?;
        let Some(pattern) = &rule.pattern else {
            if matches!(action.outcome, Outcome::Named(_) | Outcome::Character(_)) {
                context.warn(source.warning(rule.text, "a token at the end of the input is left out"));
            }
            let fails = rule.action.iter().any(|word| word.to_lowercase().contains("error"));
            final_modes.retain(|mode| !(fails && !conditions.is_empty() && modes.contains(mode)));
            continue;
        };
        let trailing =
            rule.trailing.as_ref().map(|it| patterns.pattern(it, options.flags, context)).transpose()?;
        let token = Token {
            comment: reading.comments_before(rule.text),
            pattern: patterns.pattern(pattern, options.flags, context)?,
            trailing: trailing.map(Trailing::FollowedBy),
            modes: if modes == ["main"] { Vec::new() } else { modes },
            mode_change: action.transition.and_then(|it| options.mode_change(it, source, context)),
            ..Token::default()
        };
        lexer.add(token, &action, rule.text, &patterns.definitions, context);
    }
    draft.subpatterns = patterns.definitions;
    lexer.finish(&file, final_modes, draft, context)
}

/// Each rule, with the start conditions of all the scopes around it.
fn flatten<'a>(items: &'a [Item<'a>], outer: &[&'a str], rules: &mut Vec<(Vec<&'a str>, &'a Rule<'a>)>) {
    for item in items {
        match item {
            Item::Rule(rule) => rules.push((outer.to_vec(), rule)),
            Item::Scope(conditions, inner) => {
                let own =
                    conditions.iter().flat_map(|it| it.trim_matches(['<', '>']).split(',')).map(str::trim);
                flatten(inner, &Vec::from_iter(outer.iter().copied().chain(own)), rules);
            }
        }
    }
}
