//! Turns a stack into an input that really leads the parser to it.

use super::distances::Distances;
use crate::grammar::{Grammar, Move, ParseTree, RuleId, Terminal, TreeEvent};
use crate::lr::items::{Item, NOTHING, Production};
use crate::lr::parser::Parser;
use crate::machine::StateId;
use crate::{Budget, OverBudget};

/// The reductions that build a stack when `lookahead` follows, and the number of terminals that they cover.
///
/// Each variable takes its shortest rule that the preferences allow before what comes after it.
pub(super) fn prefix(
    grammar: &Grammar,
    parser: &Parser,
    distances: &Distances<'_>,
    stack: &[usize],
    mut lookahead: Terminal,
    budget: &mut Budget,
) -> Result<Option<(Vec<RuleId>, usize)>, OverBudget> {
    let items = &parser.items;
    let (mut pieces, mut length) = (Vec::new(), 0);
    'symbols: for pair in stack.windows(2).rev() {
        let symbol = items.next[parser.automaton.states[pair[1]].kernel[0] - 1];
        if symbol < items.width {
            (lookahead, length) = (Terminal::new(symbol), length + 1);
            continue;
        }
        let mut starts = items.starts[symbol].clone();
        starts.sort_by_key(|&start| (start != distances.shortest_rule[symbol], distances.rest[start]));
        for start in starts {
            let tree = shortest_tree(parser, distances, start, budget)?;
            let word = tree.word(grammar);
            if is_allowed(grammar, parser, StateId::new(pair[0]), &tree, &[&word[..], &[lookahead]].concat())
            {
                (lookahead, length) = (word.first().copied().unwrap_or(lookahead), length + word.len());
                pieces.push(tree.reductions(grammar));
                continue 'symbols;
            }
        }
        return Ok(None);
    }
    Ok(Some((pieces.into_iter().rev().flatten().collect(), length)))
}

/// The tree that starts with the rule of this item and goes on with shortest rules.
fn shortest_tree(
    parser: &Parser,
    distances: &Distances<'_>,
    start: usize,
    budget: &mut Budget,
) -> Result<ParseTree, OverBudget> {
    let items = &parser.items;
    let (mut rules, mut pending) = (Vec::new(), vec![start]);
    while let Some(item) = pending.pop() {
        budget.spend(4)?;
        if items.all[item].dot == 0 {
            rules.extend(items.all[item].production.rule());
        }
        if items.next[item] != NOTHING {
            pending.push(item + 1);
        }
        if items.calls(item) {
            pending.push(distances.shortest_rule[items.next[item]]);
        }
    }
    Ok(ParseTree::from_leftmost(rules))
}

/// Whether the parser can build the tree from `state`. `input` is its word and one more terminal.
fn is_allowed(
    grammar: &Grammar,
    parser: &Parser,
    state: StateId,
    tree: &ParseTree,
    input: &[Terminal],
) -> bool {
    let (mut stack, mut read) = (vec![state], 0);
    tree.events(grammar).all(|event| {
        let symbol = match event {
            TreeEvent::Enter(_) => return true,
            TreeEvent::Leaf(terminal) => {
                read += 1;
                terminal.into()
            }
            TreeEvent::Exit(rule) => {
                if !parser.moves(stack[stack.len() - 1], input[read]).contains(&Move::Reduce(rule)) {
                    return false;
                }
                stack.truncate(stack.len() - grammar.rule(rule).right.len());
                grammar.rule(rule).left.into()
            }
        };
        parser.target(stack[stack.len() - 1], symbol).map(|next| stack.push(next)).is_some()
    })
}

/// The item whose dot stands before one of a tree's leaves.
pub(super) fn item_at(grammar: &Grammar, tree: &ParseTree, leaf: usize) -> Option<Item> {
    let (mut path, mut read) = (Vec::new(), 0);
    for event in tree.events(grammar) {
        match event {
            TreeEvent::Enter(rule) => {
                path.push(Item { production: Production::Rule(rule), dot: 0 });
                continue;
            }
            TreeEvent::Leaf(_) if read == leaf => return path.pop(),
            TreeEvent::Leaf(_) => read += 1,
            TreeEvent::Exit(_) => _ = path.pop(),
        }
        path.last_mut()?.dot += 1;
    }
    None
}
