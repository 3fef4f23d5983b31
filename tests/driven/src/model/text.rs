//! A model as a `.gram` file.

use super::{Alternative, Associativity, FLAGS, Family, Flags, Implied, Model, TOKENS, Term, Token};

fn joined<T>(all: impl IntoIterator<Item = T>, separator: &str, show: impl FnMut(T) -> String) -> String {
    all.into_iter().map(show).collect::<Vec<_>>().join(separator)
}

fn only_if(holds: bool, text: impl Into<String>) -> String {
    if holds { text.into() } else { String::new() }
}

/// Such as `[+A, ~B]`.
fn flag_list(groups: &[(&str, Flags)]) -> String {
    let named = |&(sign, flags): &(&str, Flags)| {
        (0..FLAGS.len())
            .filter(|flag| flags >> flag & 1 == 1)
            .map(|flag| format!("{sign}{}", FLAGS[flag]))
            .collect::<Vec<_>>()
    };
    let list = groups.iter().flat_map(named).collect::<Vec<_>>().join(", ");
    only_if(!list.is_empty(), format!("[{list}]"))
}

impl Model {
    /// Each action passes its rule's number, its alternative's, and all that it binds to `Log::node`.
    pub fn text(&self) -> String {
        let mut text = format!("use crate::log::{{Log, Node}};\ncontext log: Log;\n{}", self.vocabulary());
        let level = |&(associativity, token): &(Associativity, usize)| {
            format!("{} T{token};", ["left", "right", "nonassoc"][associativity as usize])
        };
        text += &only_if(
            !self.levels.is_empty(),
            format!("precedence {{ {} }}\n", joined(&self.levels, " ", level)),
        );
        text += &only_if(!self.is_outside, "#[tree] ");
        text += &only_if(self.has_prefix, "#[prefix] ");
        text += if self.has_reset { "#[recover(reset = log.clear())]\npub " } else { "#[recover]\npub " };
        for (number, rule) in self.rules.iter().enumerate() {
            text += &format!("rule r{number}{} -> Node {{\n", flag_list(&[("", rule.flags)]));
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                let (symbols, arguments) = self.alternative(alternative);
                text +=
                    &format!("    {symbols} => log.at(&whole).node(\"r{number}.{index}\", {arguments})?,\n");
            }
            text += "}\n";
        }
        text
    }

    fn vocabulary(&self) -> String {
        if self.is_outside {
            let line = |(number, token): (usize, &Token)| {
                format!("T{number} -> &'static str = '{0}' => \"{0}\";", token.pattern[0].0)
            };
            return format!("extern char {{ {} }}\n", joined(self.tokens.iter().enumerate(), " ", line));
        }
        let all_are_contextual = self.tokens.iter().all(|token| token.is_contextual);
        let mut text = only_if(all_are_contextual, "tokens contextual;\n") + "skip Space = r\"[ \\n]+\";\n";
        if let Some(comment) = &self.comment {
            text += &format!("{} => |_, span| log.comments.push(span);\n", comment.text("skip Comment"));
        }
        for (number, token) in self.tokens.iter().enumerate() {
            let actions = if self.family == Family::Conditions { "log.actions.len()" } else { "0" };
            text += &only_if(token.is_contextual && !all_are_contextual, "#[contextual] ");
            text += &only_if(
                token.has_condition,
                format!("#[when(|text| Log::answer({number}, text, {actions}))] "),
            );
            text += &format!("{};\n", token.text(&format!("token T{number}")));
        }
        text + &joined(&self.implied, "", Implied::text)
    }

    /// Its symbols, and the arguments of its action: all that it binds, then the spans of its tokens again.
    fn alternative(&self, alternative: &Alternative) -> (String, String) {
        let (mut words, mut arguments, mut tokens) = (Vec::new(), Vec::new(), Vec::new());
        let test = |&(flag, is_on): &(usize, bool)| only_if(!is_on, "!") + FLAGS[flag];
        let conditions = joined(&alternative.conditions, ", ", |tests| joined(tests, " | ", test));
        words.extend((!conditions.is_empty()).then(|| format!("#[when({conditions})]")));
        words.extend(alternative.is_greedy.then(|| "#[greedy]".to_owned()));
        words.push("#[span(whole)]".to_owned());
        for (at, element) in alternative.elements.iter().enumerate() {
            let name = if element.is_bound { format!("x{at}") } else { "_".to_owned() };
            let binding = format!("{name}{}:", only_if(element.has_span, format!("@s{at}")));
            words.push(only_if(element.is_bound || element.has_span, binding) + &self.term(&element.term));
            arguments.extend(element.is_bound.then(|| format!("&x{at}")));
            arguments.extend(element.has_span.then(|| format!("&s{at}")));
            tokens.extend(
                (element.has_span && matches!(element.term, Term::Token(_))).then(|| format!("&s{at}")),
            );
        }
        // A stand-in may match a token inside a rule whose action has seen it already.
        if alternative.elements.iter().any(|element| element.term == Term::Error) {
            tokens.clear();
        }
        words.extend(alternative.elements.is_empty().then(|| "()".to_owned()));
        arguments.extend(alternative.has_span.then(|| "&whole".to_owned()));
        (words.join(" "), format!("&[{}], &[{}]", arguments.join(", "), tokens.join(", ")))
    }

    fn term(&self, term: &Term) -> String {
        let group = |terms: &[Term]| format!("({})", joined(terms, " ", |term| self.term(term)));
        let operand = |terms: &[Term]| if let [only] = terms { self.term(only) } else { group(terms) };
        match term {
            Term::Token(token) => format!("T{token}"),
            Term::Rule { number, on, off } => format!("r{number}{}", flag_list(&[("+", *on), ("~", *off)])),
            Term::Optional(inner) => operand(inner) + "?",
            Term::Repeated(inner) => operand(inner) + "*",
            Term::Not(tokens) => format!("!({})", joined(tokens, " | ", |token| format!("T{token}"))),
            Term::SameLine => "same_line".to_owned(),
            Term::Ahead(number) => format!("&{}", group(&self.look_aheads[*number])),
            Term::Error => "error".to_owned(),
        }
    }
}

impl Token {
    fn text(&self, head: &str) -> String {
        let part = |&(letters, repeats): &(&str, bool)| match self.is_literal {
            true => letters.to_owned(),
            false => format!("[{}]{}", letters.escape_default(), only_if(repeats, "+")),
        };
        let priority = only_if(self.priority != 0, format!("#[priority({})] ", self.priority));
        format!(
            "{priority}{head} = {}\"{}\"",
            only_if(!self.is_literal, "r"),
            joined(&self.pattern, "", part)
        )
    }
}

impl Implied {
    fn text(&self) -> String {
        let conditions = [
            self.at_line_break.then(|| "line_break".to_owned()),
            self.before.map(|token| format!("before(T{token})")),
            self.at_end.then(|| "end".to_owned()),
            (!self.after.is_empty())
                .then(|| format!("after({})", joined(&self.after, ", ", |it| format!("T{it}")))),
            self.always.then(|| "always".to_owned()),
        ];
        let list = joined(conditions.into_iter().flatten(), ", ", String::from);
        format!("#[implied{}] token T{TOKENS};\n", only_if(!list.is_empty(), format!("({list})")))
    }
}
