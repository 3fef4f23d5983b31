//! Reads the declarations of one file, going on after a faulty one.

use std::collections::HashMap;

use proc_macro2::Delimiter;
use syntagme_theory::grammar::Associativity;

use super::ast::{Declarations, Level, Name, Reference, SoftKeywords, Spelling, declared_twice};
use super::attributes::Attributes;
use super::settings::once;
use super::{hints, rules, token_declarations};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::diagnostic::suggest::with_suggestion;
use crate::lexer::spec::Subpattern;
use crate::read::input::{Input, Parsed};
use crate::read::token::{Gap, Kind, Token};
use crate::read::{Code, rust};

const KEYWORDS: &[&str] = &[
    "rule",
    "pub",
    "token",
    "skip",
    "precedence",
    "use",
    "import",
    "context",
    "engine",
    "limit",
    "subpattern",
    "soft",
    "indentation",
    "extern",
    "generics",
    "error",
    "lists",
    "runtime",
    "input",
    "tokens",
    "may_end_in",
];

/// How many tokens of attributes and visibility may come before `use`.
const LONGEST_USE_HEAD: usize = 200;

pub struct ItemReader<'a> {
    pub declarations: &'a mut Declarations,
    pub errors: &'a mut Vec<Diagnostic>,
    pub seen: &'a mut Seen,
    pub is_imported: bool,
}

/// What has been declared, to recognise what another file repeats.
#[derive(Debug, Default)]
pub struct Seen {
    /// By their words: tokens, `use` items and subpatterns, each with its index among its sort.
    items: HashMap<String, usize>,
    /// The limits that the first file sets.
    pub limits: HashMap<String, Place>,
}

impl Seen {
    /// The index of an earlier item with these words. If there is none, this one is remembered.
    fn earlier(&mut self, words: String, index: usize) -> Option<usize> {
        Some(*self.items.entry(words).or_insert(index)).filter(|&first| first != index)
    }
}

/// `import "path";`, which the caller follows before reading on.
pub struct Import {
    pub path: String,
    pub place: Place,
}

/// Whether these words cannot be symbols of a rule whose `;` was forgotten.
pub fn surely_starts_item(input: &Input<'_>) -> bool {
    match input.rest {
        [first, after @ ..] if first.word() == Some("pub") => {
            let restriction = after.first().and_then(|token| token.group(Delimiter::Parenthesis));
            after.get(usize::from(restriction.is_some())).and_then(Token::word) == Some("rule")
        }
        [first, second, third, ..] if matches!(first.word(), Some("rule" | "token" | "skip")) => {
            let defines = third.is_punct('-') || third.group(Delimiter::Brace).is_some();
            let after = input.skipping(2);
            second.word().is_some() && (defines || (after.at("=") && !after.at("=>")))
        }
        _ => false,
    }
}

impl ItemReader<'_> {
    /// Reads up to the next import or the end.
    pub fn read(&mut self, input: &mut Input<'_>) -> Option<Import> {
        while !input.is_empty() {
            let before = input.rest.len();
            match self.item(input) {
                Ok(None) => {}
                Ok(Some(import)) => return Some(import),
                Err(error) => {
                    self.errors.push(*error);
                    input.take(usize::from(input.rest.len() == before));
                    skip_to_item(input);
                }
            }
        }
        None
    }

    fn item(&mut self, input: &mut Input<'_>) -> Parsed<Option<Import>> {
        let start = input.rest;
        let is_head = |token: &&Token| {
            token.word() == Some("pub")
                || matches!(token.kind, Kind::Punct('#') | Kind::Doc(_) | Kind::Group(_))
        };
        let head = start.iter().take(LONGEST_USE_HEAD).take_while(is_head).count();
        if input.skipping(head).word() == Some("use") && !input.skipping(1).at("!") {
            return self.use_item(input, head + 1).map(|()| None);
        }
        let attributes = input.attributes()?;
        if attributes.list.is_empty() && (input.is_empty() || input.eat(";")) {
            return Ok(None);
        }
        let Some(keyword) = input.word().filter(|word| KEYWORDS.contains(word)) else {
            let error = input.expected("a declaration such as `rule` or `token`");
            if let Some(help) = input.word().and_then(hints::misplaced) {
                return Err(error.help(help).into());
            }
            let error = error.note("a title or a remark needs `//` before it");
            if input.rest.get(1).is_some_and(|next| matches!(next.kind, Kind::Punct('=' | ':' | '-'))) {
                return Err(error.help(hints::RULE).into());
            }
            return Err(with_suggestion(error, input.word().unwrap_or(""), KEYWORDS.iter().copied()).into());
        };
        match keyword {
            "pub" | "rule" => self.rule(input, attributes)?,
            "token" | "skip" => self.token(input, attributes, start)?,
            _ => {
                let on = format!("`{keyword}`");
                attributes.each(self.errors, |attribute| Err(attribute.unknown(&on, &[])));
                return self.plain_item(keyword, input);
            }
        }
        Ok(None)
    }

    fn plain_item(&mut self, keyword: &str, input: &mut Input<'_>) -> Parsed<Option<Import>> {
        input.take(1);
        match keyword {
            "import" => {
                let (path, place) = input.string("a path in quotes")?;
                return input.expect(";").map(|()| Some(Import { path, place }));
            }
            "precedence" => self.precedence(input.group(Delimiter::Brace)?),
            "context" => self.context(input)?,
            "engine" => self.engine(input)?,
            "generics" => self.generics(input)?,
            "error" => self.error_type(input)?,
            "lists" => self.lists(input)?,
            "runtime" => self.runtime(input)?,
            "input" => self.declarations.bytes = Some(input.setting("bytes")?),
            "tokens" => self.declarations.contextual = Some(input.setting("contextual")?),
            "may_end_in" => {
                self.declarations.final_modes.extend(input.names("a mode")?);
                input.expect(";")?;
            }
            "limit" => self.limit(input)?,
            "extern" => self.outside_tokens(input)?,
            "subpattern" => self.subpattern(input)?,
            "soft" => {
                let token = input.reference("the token that the keywords can also be")?;
                input.expect("=")?;
                self.declarations.soft_keywords.push(SoftKeywords { token, keywords: input.references()? });
            }
            _ => {
                let indentation = token_declarations::indentation(input)?;
                once(
                    "indentation",
                    self.declarations.indentation.as_ref().map(|it| it.place),
                    indentation.place,
                )?;
                self.declarations.indentation = Some(indentation);
            }
        }
        Ok(None)
    }

    /// `head` is the length of its attributes, its visibility and `use`.
    fn use_item(&mut self, input: &mut Input<'_>, head: usize) -> Parsed<()> {
        let ends = |&at: &usize| input.rest[at].is_punct(';') || starts_item(&input.skipping(at));
        let length = (head..input.rest.len()).find(ends).unwrap_or(input.rest.len());
        let mut item = *input;
        input.take(length);
        input.expect(";")?;
        for import in rust::Import::split(&item.code(length + 1, "a path")?)? {
            if self.seen.earlier(import.tokens.to_string(), self.declarations.uses.len()).is_none() {
                self.declarations.uses.push(import);
            }
        }
        Ok(())
    }

    fn rule(&mut self, input: &mut Input<'_>, attributes: Attributes<'_>) -> Parsed<()> {
        let is_public = input.eat_word("pub");
        let is_restricted = input.peek().is_some_and(|token| token.group(Delimiter::Parenthesis).is_some());
        let restriction = is_restricted.then(|| input.code(1, "a visibility")).transpose()?;
        if !input.eat_word("rule") {
            let help = match input.word().and_then(hints::misplaced) {
                Some(help) => help,
                None if input.at("#") => "an attribute goes before `pub`",
                None => "`pub rule` and `pub(crate) rule` mark entry points; nothing else has a visibility",
            };
            return Err(input.expected("`rule`").help(help).into());
        }
        let mut rule = rules::declare(input.name("the rule's name")?, attributes, self.errors);
        (rule.is_public, rule.restriction, rule.is_imported) = (is_public, restriction, self.is_imported);
        // A faulty rule is declared all the same, so that its uses are not errors too.
        let outcome = rules::definition(input, &mut rule, self.errors);
        self.declarations.rules.push(rule);
        outcome
    }

    fn token(&mut self, input: &mut Input<'_>, attributes: Attributes<'_>, start: &[Token]) -> Parsed<()> {
        let is_skipped = input.word() == Some("skip");
        input.take(1);
        let Name { text, place } =
            input.name("the token's name").map_err(|error| error.help(hints::TOKEN))?;
        let mut token = token_declarations::declare(
            Reference { spelling: Spelling::Name(text), place },
            attributes,
            self.errors,
        );
        (token.is_skipped, token.is_imported) = (is_skipped, self.is_imported);
        let outcome = token_declarations::definition(input, &mut token);
        let written = Code::new(&start[..start.len() - input.rest.len()]);
        let tokens = &mut self.declarations.tokens;
        match written.and_then(|code| self.seen.earlier(code.words(), tokens.len())).map(|at| &mut tokens[at])
        {
            Some(known) if known.is_imported || token.is_imported => known.is_imported = true,
            _ => tokens.push(token),
        }
        outcome
    }

    fn outside_tokens(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let token_type = input.rust_type()?;
        once("extern", self.declarations.outside_type.as_ref().map(Code::place), token_type.place())?;
        self.declarations.outside_type = Some(token_type);
        self.lines(input.group(Delimiter::Brace)?, |reader, inside| {
            let attributes = inside.attributes()?;
            if let Some(other) = attributes.list.iter().find(|attribute| attribute.name.text != "display") {
                reader.errors.push(*other.unknown("an `extern` token", &["display"]));
            }
            let mut token =
                token_declarations::declare(inside.reference("a token's name")?, attributes, reader.errors);
            token.is_imported = reader.is_imported;
            let outcome = token_declarations::outside_definition(inside, &mut token);
            reader.declarations.tokens.push(token);
            outcome
        });
        Ok(())
    }

    fn precedence(&mut self, inside: Input<'_>) {
        const KINDS: [(&str, Associativity); 4] = [
            ("left", Associativity::Left),
            ("right", Associativity::Right),
            ("nonassoc", Associativity::Forbidden),
            ("level", Associativity::Unspecified),
        ];
        self.lines(inside, |reader, inside| {
            inside.attributes()?.each(reader.errors, |attribute| Err(attribute.unknown("a level", &[])));
            let first = inside.place();
            let kind = KINDS.iter().find(|(word, _)| inside.eat_word(word));
            let &(_, associativity) =
                kind.ok_or_else(|| inside.expected("`left`, `right`, `nonassoc` or `level`"))?;
            let members = inside.references()?;
            let is_kind =
                |member: &&Reference| KINDS.iter().any(|(word, _)| member.spelling.to_string() == *word);
            if let Some(kind) = members.iter().find(is_kind) {
                reader.errors.push(
                    Diagnostic::error(format!("expected `;` before `{}`", kind.spelling)).at(kind.place),
                );
            }
            let (place, is_imported) = (first.to(inside.previous), reader.is_imported);
            reader.declarations.levels.push(Level { associativity, members, place, is_imported });
            Ok(())
        });
    }

    /// Reads the lines of a block, going on after the `;` of a faulty one.
    fn lines(&mut self, mut inside: Input<'_>, line: impl Fn(&mut Self, &mut Input<'_>) -> Parsed<()>) {
        while !inside.is_empty() {
            if let Err(error) = line(self, &mut inside) {
                self.errors.push(*error);
                inside.take(
                    inside.rest.iter().position(|token| token.is_punct(';')).map_or(usize::MAX, |at| at + 1),
                );
            }
        }
    }

    fn subpattern(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let name = input.name("the subpattern's name")?;
        input.expect("=")?;
        let Reference { spelling, place } = input.reference("a regular expression")?;
        let regex = match spelling {
            Spelling::Regex(regex) => regex,
            Spelling::Literal(text) => regex_syntax::escape(&text),
            Spelling::Name(other) => format!("(?&{other})"),
        };
        let known = &mut self.declarations.subpatterns;
        match self.seen.earlier(format!("subpattern {}", name.text), known.len()).map(|at| &known[at]) {
            None => known.push(Subpattern { name: name.text, regex, place }),
            Some(first) if first.regex == regex => {}
            Some(first) => self.errors.push(declared_twice(&name.text, name.place, first.place)),
        }
        input.expect(";")
    }
}

fn starts_item(input: &Input<'_>) -> bool {
    let Some(token) = input.peek() else { return true };
    let opens = token.word().is_some_and(|word| KEYWORDS.contains(&word))
        || token.is_punct('#')
        || matches!(token.kind, Kind::Doc(_));
    (opens && token.gap == Gap::Line { indent: 0 }) || surely_starts_item(input)
}

fn skip_to_item(input: &mut Input<'_>) {
    while !starts_item(input) && !input.eat(";") {
        input.take(1);
    }
}
