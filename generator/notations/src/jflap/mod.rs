//! The XML of JFLAP's files, in either of its two layouts.
//!
//! Each type of description is then built from its parts.

mod grammar;
mod nesting;
mod pushdown;
mod regular;
mod version7;
mod version8;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use roxmltree::Node;
use syntagme_theory::Budget;

use crate::common::limits::STATES;
use crate::common::word::is_epsilon;
use crate::common::{Context, Diagnostic, Result, Source, count};
use crate::description::Description;

/// A `<type>` of file.
struct JflapType {
    name: &'static str,
    read: fn(&Jflap, &Source, &mut Context) -> Result<Description>,
}

const TYPES: [JflapType; 4] = [
    JflapType { name: "fa", read: |file, source, _| Ok(regular::automaton(file, source)?.into()) },
    JflapType {
        name: "re",
        read: |file, source, _| regular::expression(file, source).map(Description::Expression),
    },
    JflapType { name: "grammar", read: |file, source, _| Ok(grammar::rules(file, source)?.into()) },
    JflapType {
        name: "pda",
        read: |file, source, context| Ok(pushdown::read(file, source, context)?.into()),
    },
];

/// Symbols; none for ε.
pub type Word = Vec<String>;

/// The parts of a file.
#[derive(Debug, Default)]
pub struct Jflap {
    /// The input alphabet, where the file declares one.
    pub letters: Word,
    pub states: Vec<State>,
    initial: Option<usize>,
    pub transitions: Vec<Transition>,
    /// What the stack holds at the start.
    pub stack: Word,
    /// The start comes first.
    pub variables: Word,
    pub productions: Vec<Production>,
    /// Letters and operators.
    pub expression: Word,
    /// The expression, or else what gives the type.
    pub span: Range<usize>,
}

#[derive(Debug)]
pub struct State {
    /// No two are the same.
    pub name: String,
    pub is_final: bool,
}

#[derive(Clone, Debug)]
pub struct Transition {
    /// A position in `states`.
    pub from: usize,
    pub to: usize,
    pub read: Word,
    pub pop: Word,
    pub push: Word,
}

#[derive(Debug)]
pub struct Production {
    pub left: Word,
    pub right: Word,
    pub span: Range<usize>,
}

impl Jflap {
    /// An error about the whole.
    pub fn error(&self, source: &Source, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(source.place_of(self.span.clone()))
    }

    pub fn initial_state(&self, source: &Source) -> Result<usize> {
        Ok(self.initial.ok_or_else(|| self.error(source, "this automaton has no initial state"))?)
    }
}

pub fn read(source: &Source, context: &mut Context) -> Result<Description> {
    nesting::check(source)?;
    let xml = roxmltree::Document::parse(&source.text).map_err(|error| {
        let line = source.text.lines().nth(error.pos().row as usize - 1).unwrap_or_default();
        source.error(line.trim(), format!("this is not the XML of a JFLAP file: {error}"))
    })?;
    let root = xml.root_element();
    let mut reader = Reader {
        source,
        budget: context.budget(&STATES),
        context,
        jflap: Jflap::default(),
        positions: HashMap::new(),
        names: HashSet::new(),
        warned: HashSet::new(),
    };
    let kind = if root.has_attribute("type") { reader.version8(root)? } else { reader.version7(root)? };
    let Reader { jflap, .. } = reader;
    (kind.read)(&jflap, source, context)
}

/// What the two layouts share.
struct Reader<'a> {
    source: &'a Source,
    context: &'a mut Context,
    /// Each symbol of a label may become a state.
    budget: Budget,
    jflap: Jflap,
    /// By id.
    positions: HashMap<String, usize>,
    names: HashSet<String>,
    warned: HashSet<String>,
}

impl Reader<'_> {
    fn error(&self, node: Node, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.source.place_of(node.range()))
    }

    fn kind(&mut self, name: &str, span: Range<usize>) -> Result<&'static JflapType> {
        self.jflap.span = span;

        TYPES.iter().find(|known| known.name == name).ok_or_else(|| {
            let known: Vec<&str> = TYPES.iter().map(|known| known.name).collect();
            let error =
                self.jflap.error(self.source, format!("JFLAP files of type `{name}` are not supported"));
            error.note(format!("the types that are: {}", known.join(", "))).into()
        })
    }

    /// Only ids tell states apart: names may repeat, or be missing.
    fn add_state(&mut self, node: Node, id: &str, name: &str) -> Result<usize> {
        let (id, position) = (id.trim(), self.jflap.states.len());
        if id.is_empty() {
            return Err(self.error(node, "this state has no id").into());
        }
        if self.positions.insert(id.to_owned(), position).is_some() {
            return Err(self.error(node, format!("two states have the id {id}")).into());
        }
        let mut name = if name.is_empty() { format!("q{id}") } else { name.to_owned() };
        while !self.names.insert(name.clone()) {
            name += &format!("_{id}");
        }
        self.jflap.states.push(State { name, is_final: false });
        Ok(position)
    }

    fn state(&self, node: Node, id: &str) -> Result<usize> {
        let known = self.positions.get(id.trim()).copied();
        Ok(known.ok_or_else(|| self.error(node, format!("no state has the id `{}`", id.trim())))?)
    }

    fn add_transition(&mut self, transition: Transition) -> Result<()> {
        let Transition { read, pop, push, .. } = &transition;
        self.budget.spend(read.len().max(1) + pop.len() + push.len())?;
        self.jflap.transitions.push(transition);
        Ok(())
    }

    /// The word in the child `tag`, as `split` cuts it. JFLAP takes any text letter by letter, so this warns of
    /// those that people type for something else.
    fn label(&mut self, node: Node, tag: &str, split: &dyn Fn(&str) -> Word) -> Result<Word> {
        let text = text(node, tag);
        self.budget.spend(2 * text.len())?;
        let word = split(text);
        let signs = if matches!(tag, "read" | "input") { " ,;/|+-*.λε" } else { " |λε" };
        let has_sign =
            word.iter().any(|symbol| symbol.chars().count() == 1 && signs.contains(symbol.as_str()));
        let is_list = matches!(tag, "pop" | "push") && text.contains(',');
        if matches!(text, "λ" | "ε") {
            let message = format!("`{text}` is read as the empty word, though to JFLAP it is a letter");
            self.warn_once(node, message, "in JFLAP, leave the field empty");
            return Ok(Word::new());
        }
        if word.len() > 1
            && (is_epsilon(text) || (has_sign || is_list) && text.contains(char::is_alphanumeric))
        {
            let message = format!("as in JFLAP, `{text}` is one word of {}", count(word.len(), "symbol"));
            self.warn_once(
                node,
                message,
                "give each choice a transition or a rule of its own; an empty field is ε",
            );
        }
        Ok(word)
    }

    fn warn_once(&mut self, node: Node, message: String, help: &str) {
        if self.warned.insert(message.clone()) {
            self.context.warn(Diagnostic::warning(message).at(self.source.place_of(node.range())).help(help));
        }
    }
}

fn children<'a, 'input>(node: Node<'a, 'input>, tag: &str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.tag_name().name() == tag)
}

fn child<'a, 'input>(node: Node<'a, 'input>, tag: &str) -> Option<Node<'a, 'input>> {
    children(node, tag).next()
}

fn text<'a>(node: Node<'a, '_>, tag: &str) -> &'a str {
    child(node, tag).and_then(|child| child.text()).unwrap_or_default()
}
