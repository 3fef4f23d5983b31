//! Parse trees as graphs.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::Value;
use syntagme_theory::grammar::words::{Ambiguity, find_ambiguity, rules_never_overlap};
use syntagme_theory::grammar::{Grammar, ParseTree, TreeEvent};

use super::graph::{Edge, Graph, Kind, STEPS_AN_ELEMENT, Shape};
use super::label;
use crate::common::limits::{STEPS, TREES};
use crate::common::{
    Description, Diagnostic, Failure, ParseOptions, Report, Result, Session, Source, outline, word,
};
use crate::lr::Rules;
use crate::verbs;
use crate::views::grammar_file;

const DEFAULT_MAX_LENGTH: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable,
    Token,
    /// The ε under an empty rule.
    Empty,
    /// A token that the repair of an error skipped.
    Junk,
    /// What the repair of an error put in.
    Missing,
}

pub struct TreeNode {
    pub name: String,
    /// A token's text, if that says more than its name.
    pub text: Option<String>,
    pub role: Role,
    pub parent: Option<usize>,
}

/// Each node comes before its children, and a variable has at least one.
pub struct Tree(pub Vec<TreeNode>);

impl Tree {
    fn add(&mut self, name: &str, role: Role, parent: Option<usize>) -> usize {
        self.close_before(parent);
        self.0.push(TreeNode { name: name.to_owned(), text: None, role, parent });
        self.0.len() - 1
    }

    /// Puts ε under the last node if it is a variable and what comes next is not its child.
    fn close_before(&mut self, next_parent: Option<usize>) {
        let last = self.0.len().checked_sub(1);
        if next_parent != last && self.0.last().is_some_and(|node| node.role == Role::Variable) {
            self.0.push(TreeNode { name: "ε".into(), text: None, role: Role::Empty, parent: last });
        }
    }

    pub fn new(grammar: &Grammar, parsed: &ParseTree) -> Self {
        let (mut tree, mut open) = (Self(Vec::new()), Vec::new());
        for event in parsed.events(grammar) {
            let parent = open.last().copied();
            match event {
                TreeEvent::Enter(rule) => {
                    open.push(tree.add(grammar.name(grammar.rule(rule).left), Role::Variable, parent));
                }
                TreeEvent::Leaf(terminal) => _ = tree.add(grammar.name(terminal), Role::Token, parent),
                TreeEvent::Exit(_) => _ = open.pop(),
            }
        }
        tree.close_before(None);
        tree
    }

    /// Reads a tree as `parse --json` lists it, which is alike for every notation and engine.
    fn of_listing(nodes: &[Value], input: &str) -> Self {
        let (mut tree, mut numbers) = (Self(Vec::new()), Vec::new());
        for node in nodes {
            let number = |key: &str| node[key].as_u64().map(|number| number as usize);
            let role = match node["role"].as_str() {
                Some("node") => Some(Role::Variable),
                Some("token") => Some(Role::Token),
                Some("junk") => Some(Role::Junk),
                Some("missing") => Some(Role::Missing),
                _ => None,
            };
            let name = node["name"].as_str().unwrap_or_default();
            let parent = number("parent").and_then(|parent| numbers[parent]);
            let added = role.map(|role| tree.add(name, role, parent));
            if let (Some(added), Some(Role::Token | Role::Junk)) = (added, role) {
                let text = number("start").zip(number("end")).and_then(|(start, end)| input.get(start..end));
                let says_more =
                    |text: &&str| ![*text, &word::quoted(text)].contains(&name) && !text.is_empty();
                tree.0[added].text = text.filter(says_more).map(str::to_owned);
            }
            numbers.push(added);
        }
        tree.close_before(None);
        tree
    }

    pub fn graph(&self, title: &str) -> Graph {
        let mut graph = Graph::new(Kind::Tree, title);
        graph.starts.push(0);
        for (to, TreeNode { name, text, role, parent }) in self.0.iter().enumerate() {
            let node =
                graph.add_node(name, if *role == Role::Variable { Shape::Variable } else { Shape::Token });
            node.lines.extend(text.iter().flat_map(|text| label::wrapped(text, 20)));
            node.lines.extend(match role {
                Role::Junk => Some("(skipped)".into()),
                Role::Missing => Some("(missing)".into()),
                _ => None,
            });
            node.is_marked = matches!(role, Role::Junk | Role::Missing);
            graph.edges.extend(parent.map(|from| Edge { from, to, lines: Vec::new() }));
        }
        graph
    }

    /// Each node's name, with the tokens under it.
    fn phrases(&self) -> Vec<(&str, Range<usize>)> {
        let mut read = 0;
        let mut phrases = Vec::new();
        for node in &self.0 {
            let start = read;
            read += usize::from(node.role == Role::Token);
            phrases.push((&*node.name, start..read));
        }
        for (at, node) in self.0.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                phrases[parent].1.end = phrases[parent].1.end.max(phrases[at].1.end);
            }
        }
        phrases
    }
}

/// Two trees, in which the phrases that the other lacks are marked if they are trees of one word.
pub fn pair(trees: [&Tree; 2], captions: [&str; 2]) -> Vec<Graph> {
    let phrases = trees.map(Tree::phrases);
    let word =
        |side: usize| trees[side].0.iter().filter(|node| node.role == Role::Token).map(|node| &node.name);
    let is_one_word = word(0).eq(word(1));
    let graph = |side: usize| {
        let others: HashSet<_> = phrases[1 - side].iter().collect();
        let mut graph = trees[side].graph(captions[side]);
        for (node, phrase) in graph.nodes.iter_mut().zip(&phrases[side]) {
            node.is_marked = is_one_word && node.shape == Shape::Variable && !others.contains(phrase);
        }
        graph.notes.push(captions[side].to_owned());
        graph
    };
    vec![graph(0), graph(1)]
}

pub const TWO_TREES: [&str; 2] = ["One tree", "Another tree"];

/// Parses an input: its tree, or two if it is ambiguous, and its errors. With errors, there is a tree
/// only if the parser repairs them.
pub fn parse(
    description: &Description,
    input: &Source,
    rule: Option<&str>,
    session: &mut Session,
) -> Result<(Vec<Tree>, Report)> {
    let file = description.as_gram();
    let has_parser =
        file.and_then(|file| file.engines.as_ref()).is_some_and(|engines| engines.chosen.is_some());
    let options = ParseOptions { all: !has_parser, rule: rule.map(str::to_owned), ..ParseOptions::default() };
    let rules =
        if file.is_some() { None } else { grammar_file(description, session)?.map(Description::Grammar) };
    let parser = match &rules {
        Some(rules) => rules,
        None if file.is_some() => description,
        None => return Err(Failure::Unsupported),
    };
    session.budget(&STEPS).spend(input.text.len() * STEPS_AN_ELEMENT)?;
    let mut report = session.scoped(|session| {
        (session.settings.json, session.settings.steps) = (true, false);
        session.limits.given.push((TREES.name, 2));
        verbs::parse(parser, input, &options, session)
    })?;
    if let Some(tree) = report.tree.take() {
        report.set("tree", outline::entries(&tree).collect::<Value>());
    }
    let listed = match report.json.get("trees") {
        Some(Value::Array(trees)) => trees.iter().collect(),
        _ => Vec::from_iter(report.json.get("tree")),
    };
    let trees = listed.into_iter().filter_map(Value::as_array);
    Ok((trees.map(|nodes| Tree::of_listing(nodes, &input.text)).collect(), report))
}

/// The two trees of a shortest ambiguous word.
pub fn ambiguity(Rules { grammar, preferences, .. }: &Rules, session: &Session) -> Result<Vec<Graph>> {
    let max_length = session.settings.max_length.unwrap_or(DEFAULT_MAX_LENGTH);
    let found = match Rules::new(grammar, preferences, &[grammar.start()]).parser(None, session) {
        Ok(parser) if parser.conflicts().is_empty() => Ambiguity::Impossible,
        _ if rules_never_overlap(grammar, &mut session.budget(&STEPS)) == Ok(true) => Ambiguity::Impossible,
        _ => find_ambiguity(grammar, preferences, max_length, &session.budget(&STEPS)),
    };
    match found {
        Ambiguity::Found { trees, .. } => {
            Ok(pair(trees.each_ref().map(|tree| Tree::new(grammar, tree)).each_ref(), TWO_TREES))
        }
        Ambiguity::Impossible => Err(Failure::impossible(Diagnostic::error("this grammar is not ambiguous"))),
        Ambiguity::NotUpTo(length) => {
            let tried =
                length.map_or("that was tried".into(), |length| format!("of length {length} or less"));
            let error = Diagnostic::error(format!("no word {tried} has two trees"));
            Err(Failure::undecided(error.help("`--max-length` and `--limit steps=N` widen the search")))
        }
    }
}
