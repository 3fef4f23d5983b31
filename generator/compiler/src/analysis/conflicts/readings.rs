//! Draws the two trees of an ambiguity, showing only where they differ.

use std::collections::HashMap;

use syntagme_theory::grammar::{Grammar, ParseTree, RuleId, Terminal, TreeEvent};

use super::Written;

/// Longer stretches of input, and larger trees, are cut.
const MOST_TOKENS: usize = 40;
const MOST_LINES: usize = 40;

pub struct Readings<'a> {
    /// The name of the innermost variable that holds the whole difference.
    pub root: &'a str,
    pub trees: [String; 2],
    /// Where they are two rules for the same text: those, and its first token.
    pub rivals: Option<([RuleId; 2], Terminal)>,
}

/// Equal subtrees over the same tokens are one node.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// `None` for a token.
    rule: Option<RuleId>,
    start: usize,
    end: usize,
    children: Vec<usize>,
}

#[derive(Default)]
struct Nodes {
    all: Vec<Node>,
    numbers: HashMap<Node, usize>,
    /// Whether each node is in the first tree, and in the second.
    owners: Vec<[bool; 2]>,
}

/// A tree's word, with a • before the token at `position`.
pub fn input(grammar: &Grammar, tree: &ParseTree, position: usize) -> String {
    let word = tree.word(grammar);
    [&spell(grammar, &word[..position]), "•", &spell(grammar, &word[position..])].join(" ").trim().to_owned()
}

fn spell(grammar: &Grammar, word: &[Terminal]) -> String {
    let mut names: Vec<&str> = word.iter().map(|&terminal| grammar.name(terminal)).collect();
    if names.len() > MOST_TOKENS {
        names.splice(MOST_TOKENS / 2..names.len() - MOST_TOKENS / 2, ["…"]);
    }
    names.join(" ")
}

pub fn draw<'a>(written: &'a Written<'_>, trees: &[ParseTree; 2]) -> Readings<'a> {
    let mut nodes = Nodes::default();
    let mut roots = [0, 1].map(|side| nodes.add(written.grammar, &trees[side], side));
    while let Some(inner) = nodes.only_difference(roots) {
        roots = inner;
    }
    let word = trees[0].word(written.grammar);
    let root = nodes.all[roots[0]].rule.map_or("", |rule| written.left(rule));
    let [one, other] = roots.map(|root| &nodes.all[root]);
    let rules = one.rule.zip(other.rule).filter(|(first, second)| first != second && one.start < one.end);
    let rivals = rules.map(|(first, second)| ([first, second], word[one.start]));
    Readings { root, rivals, trees: roots.map(|root| nodes.draw(written, &word, root)) }
}

impl Nodes {
    fn add(&mut self, grammar: &Grammar, tree: &ParseTree, side: usize) -> usize {
        let (mut open, mut read, mut last) = (Vec::new(), 0, 0);
        for event in tree.events(grammar) {
            let node = match event {
                TreeEvent::Enter(rule) => {
                    open.push(Node { rule: Some(rule), start: read, end: read, children: Vec::new() });
                    continue;
                }
                TreeEvent::Leaf(_) => {
                    read += 1;
                    Node { rule: None, start: read - 1, end: read, children: Vec::new() }
                }
                TreeEvent::Exit(_) => Node { end: read, ..open.pop().expect("a node is entered first") },
            };
            last = *self.numbers.entry(node).or_insert_with_key(|node| {
                self.all.push(node.clone());
                self.owners.push([false; 2]);
                self.all.len() - 1
            });
            self.owners[last][side] = true;
            if let Some(parent) = open.last_mut() {
                parent.children.push(last);
            }
        }
        last
    }

    /// The children that two nodes differ in, if they have the same rule and differ in nothing else.
    fn only_difference(&self, pair: [usize; 2]) -> Option<[usize; 2]> {
        let [one, other] = pair.map(|node| &self.all[node]);
        let mut differences = one.children.iter().zip(&other.children).filter(|(one, other)| one != other);
        let (&first, &second) = differences.next()?;
        (one.rule == other.rule && differences.next().is_none()).then_some([first, second])
    }

    fn draw(&self, written: &Written<'_>, word: &[Terminal], root: usize) -> String {
        let mut lines = Vec::new();
        let mut pending = vec![(root, String::new(), String::new())];
        while let Some((at, branch, margin)) = pending.pop() {
            if lines.len() == MOST_LINES {
                lines.push("…".to_owned());
                break;
            }
            let node = &self.all[at];
            let text = if node.start == node.end {
                "ε".to_owned()
            } else {
                spell(written.grammar, &word[node.start..node.end])
            };
            let Some(rule) = node.rule else {
                lines.push(branch + &text);
                continue;
            };
            let name = written.left(rule);
            if self.owners[at] == [true; 2] && at != root {
                lines.push(format!("{branch}{name}: {text}"));
            } else if node.children.iter().all(|&child| self.all[child].rule.is_none()) {
                lines.push(format!("{branch}{name}{}: {text}", written.line_note(rule)));
            } else {
                lines.push(format!("{branch}{name}{}", written.line_note(rule)));
                for (from_last, &child) in node.children.iter().rev().enumerate() {
                    let (fork, stem) = if from_last == 0 { ("└ ", "  ") } else { ("├ ", "│ ") };
                    pending.push((child, margin.clone() + fork, margin.clone() + stem));
                }
            }
        }
        lines.join("\n")
    }
}
