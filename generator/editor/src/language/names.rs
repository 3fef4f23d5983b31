//! Finds each place where a file declares or uses a name.

use std::ops::Range;

use syntagme::Node;

use crate::syntax::{self, kind};

/// The symbols that every grammar has.
pub const BUILT_IN: [&str; 6] = ["list", "list1", "list_trailing", "list1_trailing", "error", "same_line"];

/// Names in different spaces have nothing to do with one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Space {
    /// Rules, tokens and levels.
    Symbol,
    /// Of the rule that starts at this byte.
    Parameter(usize),
    /// Rules pass flags on by name, so a flag is the same in all of them.
    Flag,
    Mode,
    Subpattern,
    /// Tokens, by what stands between their quotes.
    Literal,
    Regex,
}

/// What a declaration makes of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Rule,
    Token,
    Parameter,
    Flag,
    Mode,
    Subpattern,
    /// A member of `precedence`, which is a level of its own only if it is no token.
    Level,
}

#[derive(Clone, Debug)]
pub struct Occurrence {
    pub space: Space,
    pub name: String,
    pub span: Range<usize>,
    /// `None` for a use.
    pub declares: Option<Sort>,
}

/// In the order of the text.
pub fn occurrences(root: Node<'_>) -> Vec<Occurrence> {
    let mut finder = Finder::default();
    for item in root.children() {
        let parameters = item.descendants().filter(|node| node.kind() == kind::PARAMETER);
        finder.parameters = parameters.map(|parameter| plain(parameter.text())).collect();
        finder.item_start = item.span().start;
        for piece in syntax::pieces(item).filter(syntax::is_written) {
            match piece.kind() {
                kind::ATTRIBUTE_ARGUMENTS => finder.attribute(piece),
                _ if piece.is_token() => finder.token(piece),
                _ => finder.rust(piece),
            }
        }
    }
    finder.found
}

fn plain(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

#[derive(Default)]
struct Finder<'a> {
    found: Vec<Occurrence>,
    item_start: usize,
    parameters: Vec<&'a str>,
}

impl Finder<'_> {
    fn add(&mut self, token: Node<'_>, space: Space, declares: Option<Sort>) {
        let (space, name) = match token.kind() {
            _ if syntax::is_word(token) => (space, plain(token.text()).to_owned()),
            kind::STRING | kind::CHARACTER => (Space::Literal, syntax::unquoted(token)),
            kind::RAW_STRING | kind::CURLY_RAW_STRING => (Space::Regex, syntax::unquoted(token)),
            _ => return,
        };
        self.found.push(Occurrence { space, name, span: token.span(), declares });
        self.subpatterns(token);
    }

    fn token(&mut self, token: Node<'_>) {
        let is_in = |kind| syntax::enclosing(token, kind).is_some();
        let parameter = Space::Parameter(self.item_start);
        match syntax::role(token) {
            kind::NAME if is_in(kind::RULE_DECLARATION) => self.add(token, Space::Symbol, Some(Sort::Rule)),
            kind::NAME if is_in(kind::SUBPATTERN) => {
                self.add(token, Space::Subpattern, Some(Sort::Subpattern))
            }
            kind::NAME => self.add(token, Space::Symbol, Some(Sort::Token)),
            kind::OUTSIDE_TOKEN | kind::PATTERN if syntax::is_text(token) => {
                self.add(token, Space::Symbol, Some(Sort::Token))
            }
            kind::PARAMETER => self.add(token, parameter, Some(Sort::Parameter)),
            kind::FLAG => self.add(token, Space::Flag, is_in(kind::FLAGS).then_some(Sort::Flag)),
            kind::MODE => self.add(token, Space::Mode, None),
            kind::PATTERN_OPERAND if syntax::is_text(token) => {
                let pattern = token.ancestors().filter(|node| node.kind() == kind::PATTERN).last();
                match pattern.is_some_and(|pattern| pattern.span() == token.span()) {
                    true => self.add(token, Space::Symbol, Some(Sort::Token)),
                    false => self.subpatterns(token),
                }
            }
            kind::REFERENCE if is_in(kind::SUBPATTERN) => match syntax::is_word(token) {
                true => self.add(token, Space::Subpattern, None),
                false => self.subpatterns(token),
            },
            kind::REFERENCE if is_in(kind::LEVEL) => self.add(token, Space::Symbol, Some(Sort::Level)),
            kind::REFERENCE | kind::REFERENCE_NAME => self.symbol(token),
            _ => {}
        }
    }

    fn symbol(&mut self, token: Node<'_>) {
        let is_parameter = self.parameters.contains(&plain(token.text()));
        self.add(token, if is_parameter { Space::Parameter(self.item_start) } else { Space::Symbol }, None);
    }

    /// Each `(?&name)` of a regular expression.
    fn subpatterns(&mut self, token: Node<'_>) {
        if ![kind::RAW_STRING, kind::CURLY_RAW_STRING].contains(&token.kind()) {
            return;
        }
        let text = token.text();
        for (at, opener) in text.match_indices("(?&") {
            let is_escaped = (at - text[..at].trim_end_matches('\\').len()) % 2 == 1;
            let rest = &text[at + opener.len()..];
            let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())];
            if !is_escaped && !name.is_empty() && rest[name.len()..].starts_with(')') {
                let start = token.span().start + at + opener.len();
                let (name, span) = (name.to_owned(), start..start + name.len());
                self.found.push(Occurrence { space: Space::Subpattern, name, span, declares: None });
            }
        }
    }

    fn attribute(&mut self, arguments: Node<'_>) {
        let space = argument_space(arguments);
        for token in arguments.tokens().filter(syntax::is_written) {
            match (syntax::attribute_name(arguments), space) {
                ("followed_by" | "not_followed_by", _) => self.subpatterns(token),
                ("mode", _) => self.add(token, Space::Mode, Some(Sort::Mode)),
                // Its tokens are those in `before(…)` and `after(…)`.
                ("implied", _) if syntax::enclosing(token, kind::PARENTHESES).is_none() => {}
                (_, Some(Space::Symbol)) => self.symbol(token),
                (_, Some(space)) => self.add(token, space, None),
                (_, None) => {}
            }
        }
    }

    /// In its rule's type and actions, a parameter stands for a type.
    fn rust(&mut self, piece: Node<'_>) {
        let mut before = "";
        for token in piece.tokens().filter(syntax::is_written) {
            if self.parameters.contains(&plain(token.text())) && !["::", "."].contains(&before) {
                self.symbol(token);
            }
            before = token.text();
        }
    }
}

/// What the names among an attribute's arguments are.
pub fn argument_space(arguments: Node<'_>) -> Option<Space> {
    match syntax::attribute_name(arguments) {
        "mode" | "push" | "switch" => Some(Space::Mode),
        "prec" | "implied" => Some(Space::Symbol),
        "when" if syntax::enclosing(arguments, kind::RULE_DECLARATION).is_some() => Some(Space::Flag),
        _ => None,
    }
}
