//! Showing derivation trees.

use serde_json::{Value, json};
use syntagme_notations::cfg::print::Spelling;
use syntagme_theory::grammar::{Grammar, ParseTree, TreeEvent, Variable};

use crate::common::word::Letter;

/// Deeper nodes are indented no further, and say their depth instead.
const MOST_INDENTED: usize = 60;

/// The nodes of a tree, without those of the `hidden` variables, whose children take their place.
pub fn events(grammar: &Grammar, tree: &ParseTree, hidden: &dyn Fn(Variable) -> bool) -> Vec<TreeEvent> {
    let is_shown = |event: &TreeEvent| match *event {
        TreeEvent::Enter(rule) | TreeEvent::Exit(rule) => !hidden(grammar.rule(rule).left),
        TreeEvent::Leaf(_) => true,
    };
    tree.events(grammar).filter(is_shown).collect()
}

/// For each event, the number of children of the node that it opens.
fn child_counts(events: &[TreeEvent]) -> Vec<usize> {
    let (mut counts, mut open) = (vec![0; events.len()], Vec::new());
    for (at, event) in events.iter().enumerate() {
        if let TreeEvent::Exit(_) = event {
            open.pop();
            continue;
        }
        open.last().inspect(|&&parent: &&usize| counts[parent] += 1);
        open.extend(matches!(event, TreeEvent::Enter(_)).then_some(at));
    }
    counts
}

/// One node a line, with ε under an empty rule. A leaf also shows its letter's text, if that is not its name.
pub fn text(grammar: &Grammar, spelling: &Spelling, events: &[TreeEvent], letters: &[Letter]) -> String {
    let mut letters = letters.iter();
    let mut text = String::new();
    // For each open node, how many of its children are still to come.
    let mut awaited: Vec<usize> = Vec::new();
    let mut add_line = |awaited: &mut [usize], name: &str| {
        if let Some((siblings, above)) = awaited.split_last_mut() {
            *siblings -= 1;
            text.extend(above.iter().take(MOST_INDENTED).map(|&rest| if rest > 0 { "│  " } else { "   " }));
            text.extend((above.len() > MOST_INDENTED).then(|| format!("({}) ", above.len() + 1)));
            text += if *siblings > 0 { "├─ " } else { "└─ " };
        }
        text.extend([name, "\n"]);
    };
    for (&event, children) in events.iter().zip(child_counts(events)) {
        match event {
            TreeEvent::Leaf(terminal) => {
                match letters.next().filter(|letter| letter.text != grammar.name(terminal)) {
                    Some(letter) => {
                        add_line(&mut awaited, &format!("{} {:?}", grammar.name(terminal), letter.text))
                    }
                    None => add_line(&mut awaited, spelling.of(terminal)),
                }
            }
            TreeEvent::Enter(rule) => {
                add_line(&mut awaited, spelling.of(grammar.rule(rule).left));
                awaited.push(children.max(1));
                if children == 0 {
                    add_line(&mut awaited, "ε");
                }
            }
            TreeEvent::Exit(_) => _ = awaited.pop(),
        }
    }
    text
}

/// The nodes, each before its children, as for a `.gram` file. Spans are given if the letters are.
pub fn json(grammar: &Grammar, spelling: &Spelling, events: &[TreeEvent], letters: &[Letter]) -> Value {
    let mut nodes: Vec<Value> = Vec::new();
    // Each open node, with how many letters came before it.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut read = 0;
    for &event in events {
        let parent = open.last().map(|&(node, _)| node);
        let (node, from) = match event {
            TreeEvent::Enter(rule) => {
                open.push((nodes.len(), read));
                nodes.push(
                    json!({"name": spelling.of(grammar.rule(rule).left), "role": "node", "parent": parent}),
                );
                continue;
            }
            TreeEvent::Leaf(terminal) => {
                nodes.push(json!({"name": grammar.name(terminal), "role": "token", "parent": parent}));
                read += 1;
                (nodes.len() - 1, read - 1)
            }
            TreeEvent::Exit(_) => open.pop().unwrap_or_default(),
        };
        if let Some(before) = letters.get(..read).filter(|_| !letters.is_empty()) {
            let end = before.last().map_or(0, |last| last.span.end);
            nodes[node]["start"] = before.get(from).map_or(end, |first| first.span.start).into();
            nodes[node]["end"] = end.into();
        }
    }
    nodes.into()
}
