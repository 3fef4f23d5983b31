//! Plans a syntax tree for a grammar without actions: a type for each rule, a field for each symbol that varies.

use syntagme_compiler::analysis::tree::names::{Scope, Words};
use syntagme_compiler::diagnostic::source::{Place, Sources};
use syntagme_compiler::lexer::spec::Pattern;
use syntagme_compiler::lower::Repetition;
use syntagme_compiler::read::gram::ast::{
    Alternative, Declarations, Element, Rule, Spelling, Symbol, SymbolKind,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// What a token matched.
    Text,
    /// The type that a token declares.
    Written(String),
    /// By its position among the definition's parameters.
    Parameter(usize),
    /// An index into the definitions, and its arguments.
    Defined(usize, Vec<Type>),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    /// Whether some fixed text is there.
    Flag,
    /// A look-ahead or `same_line`, which has no value.
    Mark,
}

/// A struct if it has one variant, and otherwise an enum.
#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub rule: String,
    pub flags: Vec<String>,
    pub parameters: Vec<String>,
    pub variants: Vec<Variant>,
    /// The written rule that it is, or that it was a group of.
    pub declaration: usize,
}

#[derive(Debug)]
pub struct Variant {
    pub name: String,
    /// Its symbols, with a binding for each field.
    pub symbols: String,
    pub fields: Vec<(String, Type)>,
}

/// The first definitions are the grammar's rules. A choice inside a rule has no one type, so it
/// becomes a rule of its own after them.
pub fn plan(declarations: &Declarations, sources: &Sources) -> Vec<Definition> {
    let mut planner = Planner {
        declarations,
        sources,
        definitions: Vec::new(),
        types: Scope::default(),
        rules: Scope::default(),
        rule: 0,
    };
    for reserved in ["Box", "Option", "Result", "String", "Vec"] {
        planner.types.claim(reserved);
    }
    for token in &declarations.tokens {
        planner.rules.claim(&token.name.spelling.to_string());
    }
    for (at, rule) in declarations.rules.iter().enumerate() {
        planner.rules.claim(&rule.name.text);
        planner.declare(rule.name.text.clone(), at);
    }
    for (at, rule) in declarations.rules.iter().enumerate() {
        planner.rule = at;
        let choices = rule.alternatives.iter().map(|Alternative { node, elements, .. }| {
            (node.as_ref().map(|name| name.text.as_str()), &elements[..])
        });
        planner.definitions[at].variants = planner.variants(choices.collect());
    }
    planner.definitions
}

/// The text at a place of a file.
pub fn written(sources: &Sources, place: Place) -> &str {
    match place {
        Place::File { file, start, end } => &sources.file(file).text[start..end],
        Place::Tokens(_) => "",
    }
}

struct Planner<'a> {
    declarations: &'a Declarations,
    sources: &'a Sources,
    definitions: Vec<Definition>,
    types: Scope,
    rules: Scope,
    /// The written rule being planned.
    rule: usize,
}

/// A symbol as it is to be written, and its value.
struct Planned {
    text: String,
    value: Type,
    words: Words,
    /// Whether its text is always the same, so that a tree need not keep it.
    is_fixed: bool,
}

impl Planner<'_> {
    fn declare(&mut self, rule: String, declaration: usize) -> usize {
        let name = Words::of_name(&rule).camel();
        let parameters: Vec<String> =
            self.declarations.rules[declaration].parameters.iter().map(|name| name.text.clone()).collect();
        let is_parameter = self
            .declarations
            .rules
            .iter()
            .flat_map(|rule| &rule.parameters)
            .any(|parameter| parameter.text == name);
        let name = if self.types.has(&name) || is_parameter { name + "Node" } else { name };
        self.definitions.push(Definition {
            name: self.types.claim(&name),
            rule,
            flags: self.declarations.rules[declaration].flags.iter().map(|name| name.text.clone()).collect(),
            parameters,
            variants: Vec::new(),
            declaration,
        });
        self.definitions.len() - 1
    }

    fn variants(&mut self, choices: Vec<(Option<&str>, &[Element])>) -> Vec<Variant> {
        let mut names = Scope::default();
        let mut variants = Vec::new();
        for (node, elements) in choices {
            let mut members = self.members(elements);
            let mut telling: Vec<&Planned> =
                members.iter().map(|(_, planned)| planned).filter(|it| it.value != Type::Mark).collect();
            telling.sort_by_key(|planned| !planned.is_fixed);
            let mut words = node
                .map(Words::of_name)
                .or(telling.first().map(|first| first.words.clone()))
                .unwrap_or(Words::of_name("empty"));
            for next in telling.iter().skip(1).take(2) {
                if names.has(&words.camel()) {
                    words = words.and(&next.words);
                }
            }
            for (element, (_, planned)) in elements.iter().zip(&mut members) {
                if matches!(&element.symbol.kind, SymbolKind::Optional(inner) if self.is_fixed(inner)) {
                    planned.value = Type::Flag;
                }
            }
            let symbols = bound(&members);
            let fields =
                members.into_iter().filter_map(|(name, planned)| Some((name?, planned.value))).collect();
            variants.push(Variant { name: names.claim(&words.camel()), symbols, fields });
        }
        variants
    }

    /// The symbols of a sequence, each with a name if it is kept.
    fn members(&mut self, elements: &[Element]) -> Vec<(Option<String>, Planned)> {
        let planned: Vec<Planned> = elements.iter().map(|element| self.symbol(&element.symbol)).collect();
        let given = |element: &Element| {
            element.binding.as_ref()?.as_name().map(|name| name.trim_start_matches("r#").to_owned())
        };
        let mut scope = Scope::default();
        let mut names: Vec<Option<String>> =
            elements.iter().map(|element| Some(scope.claim(&given(element)?))).collect();
        let unnamed: Vec<usize> =
            (0..names.len()).filter(|&at| names[at].is_none() && !planned[at].is_fixed).collect();
        for &at in &unnamed {
            let name = planned[at].words.snake();
            let namesakes: Vec<usize> =
                unnamed.iter().copied().filter(|&other| planned[other].words.snake() == name).collect();
            names[at] = Some(match namesakes[..] {
                [left, right] if unnamed.len() == 2 || (left, right + 1) == (0, names.len()) => {
                    scope.claim(if at == left { "left" } else { "right" })
                }
                _ => scope.claim(&name),
            });
        }
        names.into_iter().zip(planned).collect()
    }

    fn symbol(&mut self, symbol: &Symbol) -> Planned {
        let source = written(self.sources, symbol.place).to_owned();
        match &symbol.kind {
            SymbolKind::Reference(spelling) => self.reference(spelling, source),
            SymbolKind::Flagged { rule, .. } => Planned { text: source, ..self.symbol(rule) },
            SymbolKind::Not(_) | SymbolKind::Ahead(_) => {
                Planned { text: source, value: Type::Mark, words: Words::of_name("mark"), is_fixed: true }
            }
            SymbolKind::Optional(inner) => {
                let Planned { text, value, words, is_fixed } = self.symbol(inner);
                let words = if is_fixed { Words::of_name("has").and(&words) } else { words };
                Planned { text: text + "?", value: Type::Option(Box::new(value)), words, is_fixed: false }
            }
            SymbolKind::Repetition { item, at_least_one } => {
                let item = self.symbol(item);
                list(format!("{}{}", item.text, if *at_least_one { "+" } else { "*" }), item)
            }
            SymbolKind::Application(name, arguments) => {
                let is_declared = |rule: &Rule| rule.name.text == name.text && !rule.parameters.is_empty();
                let declared = self.declarations.rules.iter().position(is_declared);
                if declared.is_none() && Repetition::from_list_name(&name.text).is_some() {
                    let (item, separator) =
                        (self.symbol(&arguments[0]), written(self.sources, arguments[1].place));
                    return list(format!("{}<{}, {separator}>", name.text, item.text), item);
                }
                let (texts, values): (Vec<_>, _) = arguments
                    .iter()
                    .map(|argument| self.symbol(argument))
                    .map(|it| (it.text, it.value))
                    .unzip();
                let value = Type::Defined(declared.unwrap_or_default(), values);
                Planned {
                    text: format!("{}<{}>", name.text, texts.join(", ")),
                    value,
                    words: Words::of_name(&name.text),
                    is_fixed: false,
                }
            }
            SymbolKind::Group(choices) if choices.len() == 1 => self.sequence(&choices[0]),
            SymbolKind::Group(choices) => self.choice(choices, source),
        }
    }

    fn is_fixed(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            SymbolKind::Reference(spelling) => self.reference(spelling, String::new()).is_fixed,
            SymbolKind::Group(choices) => {
                choices.len() == 1
                    && choices[0].iter().all(|it| it.binding.is_none() && self.is_fixed(&it.symbol))
            }
            SymbolKind::Not(_) | SymbolKind::Ahead(_) => true,
            _ => false,
        }
    }

    fn reference(&self, spelling: &Spelling, text: String) -> Planned {
        let name = match spelling {
            Spelling::Literal(literal) => {
                return Planned {
                    text,
                    value: Type::Text,
                    words: Words::of_literal(literal),
                    is_fixed: true,
                };
            }
            Spelling::Regex(_) => {
                return Planned { text, value: Type::Text, words: Words::of_name("text"), is_fixed: false };
            }
            Spelling::Name(name) => name,
        };
        let parameter = self.declarations.rules[self.rule]
            .parameters
            .iter()
            .position(|parameter| parameter.text == *name);
        let rule = self.declarations.rules.iter().position(|rule| rule.name.text == *name);
        let token = self
            .declarations
            .tokens
            .iter()
            .find(|token| token.name.spelling == *spelling)
            .filter(|_| parameter.is_none());
        let value = match (parameter, rule, token.and_then(|token| token.value_type.as_ref())) {
            (Some(at), ..) => Type::Parameter(at),
            (_, Some(rule), _) => Type::Defined(rule, Vec::new()),
            (.., Some(declared)) => Type::Written(declared.to_string()),
            _ if token.is_none() && name == "same_line" => Type::Mark,
            _ if token.is_none() && name == "error" => Type::Written("std::ops::Range<usize>".to_owned()),
            _ => Type::Text,
        };
        // A word may be a placeholder, as in a grammar from yacc, so only punctuation and layout are left out.
        let is_fixed = matches!(value, Type::Text | Type::Mark)
            && token.is_none_or(|token| match &token.pattern {
                Some(Pattern::Literal(text, _)) => {
                    token.until.is_none() && !text.contains(char::is_alphanumeric)
                }
                pattern => pattern.is_none(),
            });
        Planned { text, value, words: Words::of_name(name), is_fixed }
    }

    /// A group's value is the tuple of what it binds, or of everything if it binds nothing.
    fn sequence(&mut self, elements: &[Element]) -> Planned {
        let members = self.members(elements);
        let is_fixed = members.iter().all(|(name, _)| name.is_none());
        let kept: Vec<&Planned> = members
            .iter()
            .filter(|(name, planned)| planned.value != Type::Mark && (is_fixed || name.is_some()))
            .map(|(_, planned)| planned)
            .collect();
        let given = elements
            .iter()
            .find_map(|element| element.binding.as_ref()?.as_name())
            .filter(|_| kept.len() == 1);
        let words = given
            .map(Words::of_name)
            .or(kept.first().map(|first| first.words.clone()))
            .unwrap_or(Words::of_name("empty"));
        let value = match &kept[..] {
            [only] => only.value.clone(),
            _ => Type::Tuple(kept.iter().map(|planned| planned.value.clone()).collect()),
        };
        Planned { text: format!("({})", bound(&members)), value, words, is_fixed }
    }

    fn choice(&mut self, choices: &[Vec<Element>], source: String) -> Planned {
        let is_text = |choice: &Vec<Element>| match &choice[..] {
            [Element { symbol: Symbol { kind: SymbolKind::Reference(spelling), .. }, .. }] => {
                self.reference(spelling, String::new()).value == Type::Text
            }
            _ => false,
        };
        if choices.iter().all(is_text) {
            return Planned {
                text: source,
                value: Type::Text,
                words: Words::of_name("token"),
                is_fixed: false,
            };
        }
        let name = self.rules.claim(&format!("{}_choice", self.definitions[self.rule].rule));
        let at = self.declare(name.clone(), self.rule);
        self.definitions[at].variants =
            self.variants(choices.iter().map(|choice| (None, &choice[..])).collect());
        let parameters = &self.definitions[at].parameters;
        let text = if parameters.is_empty() { name } else { format!("{name}<{}>", parameters.join(", ")) };
        let value = Type::Defined(at, (0..parameters.len()).map(Type::Parameter).collect());
        Planned { text, value, words: Words::of_name("choice"), is_fixed: false }
    }
}

fn list(text: String, item: Planned) -> Planned {
    Planned { text, value: Type::List(Box::new(item.value)), words: item.words.plural(), is_fixed: false }
}

fn bound(members: &[(Option<String>, Planned)]) -> String {
    let member = |(name, planned): &(Option<String>, Planned)| match name {
        Some(name) => format!("{name}:{}", planned.text),
        None => planned.text.clone(),
    };
    members.iter().map(member).collect::<Vec<_>>().join(" ")
}
