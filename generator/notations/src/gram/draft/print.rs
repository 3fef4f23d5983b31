//! Lays a draft out as a person would.

use std::fmt::{self, Display};

use syntagme_theory::grammar::Associativity;

use super::{
    Alternative, Draft, Element, Level, ModeChange, OutsideToken, Pattern, Repetition, Rule, Symbol, Token,
    Trailing,
};

const WIDEST_LINE: usize = 100;
const INDENT: &str = "    ";

impl Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subpatterns = self.subpatterns.needed_by(self.tokens.iter().flat_map(Token::patterns));
        let subpatterns = subpatterns.iter().map(|it| {
            commented(&it.comment, format!("subpattern {} = {};\n", it.name, raw(&it.pattern.to_string())))
        });
        let tokens = self.tokens.iter().map(|token| commented(&token.comment, token.to_string()));
        let end = self.end_token.iter().map(|name| format!("#[implied(end)] token {name};\n"));
        let outside = self.outside.iter().map(|it| block(&format!("extern {}", it.token_type), &it.tokens));
        let sections: [String; 8] = [
            comment(&self.heading, ""),
            self.uses.iter().map(|path| format!("use {path};\n")).collect(),
            self.settings.iter().map(|setting| format!("{setting};\n")).collect(),
            subpatterns.collect(),
            tokens.chain(end).collect(),
            outside.collect(),
            if self.levels.is_empty() { String::new() } else { block("precedence", &self.levels) },
            rules(&self.rules),
        ];
        let filled = sections.iter().map(|it| it.trim_start_matches('\n')).filter(|it| !it.is_empty());
        f.write_str(&Vec::from_iter(filled).join("\n"))
    }
}

fn comment(lines: &[String], indent: &str) -> String {
    lines.iter().map(|line| format!("{indent}// {line}").trim_end().to_owned() + "\n").collect()
}

/// A blank line sets a comment off from what is above it.
fn commented(lines: &[String], declaration: String) -> String {
    if lines.is_empty() { declaration } else { format!("\n{}{declaration}", comment(lines, "")) }
}

fn block(head: &str, lines: &[impl Display]) -> String {
    format!("{head} {{\n{}}}\n", joined(lines, ""))
}

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

/// A list between brackets, or nothing for an empty one.
fn bracketed(open: &str, items: impl IntoIterator<Item = impl Display>, close: &str) -> String {
    let inside = joined(items, ", ");
    if inside.is_empty() { inside } else { format!("{open}{inside}{close}") }
}

fn raw(regex: &str) -> String {
    let needed = regex.split('"').skip(1).map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len());
    let hashes = "#".repeat(needed.max().unwrap_or(0));
    format!("r{hashes}\"{regex}\"{hashes}")
}

fn operand(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Text { text, ignores_case: false } => format!("{text:?}"),
        _ => raw(&pattern.to_string()),
    }
}

impl Token {
    fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let trailing =
            self.trailing.iter().map(|(Trailing::FollowedBy(it) | Trailing::NotFollowedBy(it))| it);
        [&self.pattern].into_iter().chain(&self.within).chain(&self.without).chain(trailing)
    }

    pub(super) fn attributes(&self) -> String {
        let ignores_case = matches!(self.pattern, Pattern::Text { ignores_case: true, .. });
        attributes([
            (!self.modes.is_empty()).then(|| bracketed("mode(", &self.modes, ")")),
            self.mode_change.as_ref().map(|change| match change {
                ModeChange::Push(mode) => format!("push({mode})"),
                ModeChange::Switch(mode) => format!("switch({mode})"),
                ModeChange::Pop => "pop".to_owned(),
            }),
            (self.priority != 0).then(|| format!("priority({})", self.priority)),
            self.literal().filter(|_| ignores_case).map(|_| "ignore_case".to_owned()),
            self.is_ordered.then(|| "ordered".to_owned()),
            self.trailing.as_ref().map(|trailing| match trailing {
                Trailing::FollowedBy(pattern) => format!("followed_by({})", operand(pattern)),
                Trailing::NotFollowedBy(pattern) => format!("not_followed_by({})", operand(pattern)),
            }),
            self.display.as_ref().map(|name| format!("display({name:?})")),
        ])
    }
}

/// Each with a blank after it.
fn attributes(all: impl IntoIterator<Item = Option<String>>) -> String {
    all.into_iter().flatten().map(|attribute| format!("#[{attribute}] ")).collect()
}

impl Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = if self.is_skipped { "skip" } else { "token" };
        let pattern = self.literal().map_or_else(|| operand(&self.pattern), |text| format!("{text:?}"));
        write!(f, "{}{keyword} {} = {pattern}", self.attributes(), self.name)?;
        self.within.iter().try_for_each(|pattern| write!(f, " & {}", operand(pattern)))?;
        self.without.iter().try_for_each(|pattern| write!(f, " - {}", operand(pattern)))?;
        writeln!(f, ";")
    }
}

impl Display for OutsideToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{INDENT}{}", comment(&self.comment, INDENT), self.symbol)?;
        match &self.value {
            Some((value_type, value)) => writeln!(f, " -> {value_type} = {} => {value};", self.pattern),
            None => writeln!(f, " = {};", self.pattern),
        }
    }
}

impl Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Forbidden => "nonassoc",
            Associativity::Unspecified => "level",
        };
        writeln!(f, "{INDENT}{keyword} {};", joined(&self.members, " "))
    }
}

/// Rules of one line stand together, and blank lines surround the others.
fn rules(rules: &[Rule]) -> String {
    let (mut text, mut was_long) = (String::new(), false);
    for rule in rules {
        let line = rule.line();
        if was_long || line.is_none() || !rule.comment.is_empty() {
            text.push('\n');
        }
        was_long = line.is_none();
        text += &comment(&rule.comment, "");
        let marks =
            [(rule.has_tree, "#[tree]\n"), (rule.recovers, "#[recover]\n"), (rule.is_inline, "#[inline]\n")];
        text.extend(marks.into_iter().filter_map(|(is_on, attribute)| is_on.then_some(attribute)));
        text += &line.unwrap_or_else(|| {
            let line = |it: &Alternative| format!("{}{INDENT}{it},\n", comment(&it.comment, INDENT));
            block(&rule.head(), &Vec::from_iter(rule.alternatives.iter().map(line)))
        });
    }
    text
}

impl Rule {
    fn head(&self) -> String {
        format!(
            "{}rule {}{}{}{}",
            bracketed("", &self.visibility, " "),
            self.name,
            bracketed("[", &self.flags, "]"),
            bracketed("<", &self.parameters, ">"),
            bracketed(" -> ", &self.value_type, ""),
        )
    }

    /// The short form, if it has one that fits.
    fn line(&self) -> Option<String> {
        let is_plain = self.alternatives.iter().all(|it| it.action.is_none() && it.comment.is_empty());
        let line = is_plain.then(|| format!("{} = {};\n", self.head(), joined(&self.alternatives, " | ")));
        line.filter(|line| line.len() <= WIDEST_LINE + 1)
    }
}

impl Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&attributes([
            self.condition
                .as_ref()
                .map(|(flag, is_on)| format!("when({}{flag})", if *is_on { "" } else { "!" })),
            self.is_greedy.then(|| "greedy".to_owned()),
            self.level.as_ref().map(|level| format!("prec({level})")),
            self.node.as_ref().map(|name| format!("node({name})")),
            self.span.as_ref().map(|name| format!("span({name})")),
        ]))?;
        f.write_str(&sequence(&self.elements))?;
        self.action.iter().try_for_each(|action| write!(f, " => {action}"))
    }
}

fn sequence(elements: &[Element]) -> String {
    if elements.is_empty() { "()".to_owned() } else { joined(elements, " ") }
}

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.binding, &self.span) {
            (binding, Some(span)) => write!(f, "{}@{span}:", binding.as_deref().unwrap_or("_"))?,
            (Some(binding), None) => write!(f, "{binding}:")?,
            (None, None) => {}
        }
        self.symbol.fmt(f)
    }
}

impl Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Regex(regex) => f.write_str(&raw(regex)),
            Self::Application { name, flags, arguments } => {
                let flags =
                    flags.iter().map(|(flag, is_on)| format!("{}{flag}", if *is_on { '+' } else { '~' }));
                write!(f, "{name}{}{}", bracketed("[", flags, "]"), bracketed("<", arguments, ">"))
            }
            Self::Repeat(item, Repetition::Optional) => write!(f, "{item}?"),
            Self::Repeat(item, Repetition::Any) => write!(f, "{item}*"),
            Self::Repeat(item, Repetition::AtLeastOne) => write!(f, "{item}+"),
            _ if *self == Self::empty() => f.write_str("()"),
            Self::Group(choices) => write!(f, "({})", joined(choices.iter().map(|it| sequence(it)), " | ")),
        }
    }
}
