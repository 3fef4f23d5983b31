//! The automaton as nested blocks: the place in the code is the state.
//!
//! The code reads `bytes`, `start` and `state`, moves `at`, and may `break 'direct` to hand the token over.

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;

use super::byte_set::ByteSet;
use super::constants::Constants;
use super::guess::Guesses;
use super::row::{Gates, Row, Step, group};
use super::scanner::Keeper;
use super::{number, pattern};
use crate::emit::flow::{self, Edge, Shape};
use crate::emit::fragments::label;
use crate::lexer::Lexer;

/// How many states get code, nearest the start first; the rest are left to the interpreter. If their
/// loops are too tangled to nest, the next figure is tried.
const DIRECT_STATES: [usize; 4] = [400, 100, 25, 0];
const MOST_COPIES: usize = 100;
/// With more ranges than this, a state looks its byte up rather than comparing it.
const MOST_RANGES: usize = 6;
/// A loop over so many bytes is a name, a string or a comment, and is seldom short.
pub(super) const BROAD: usize = 26;

/// What the code is for.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    /// Returns the next `Lexeme`. These skips `continue 'token` instead, unless `all` is true.
    Lexeme { hidden: &'a [bool], guesses: Option<&'a Guesses>, keeper: Keeper },
    /// Returns `Some(end)` of the one token that starts with these bytes, of which one is at `at`.
    End { first_bytes: &'a ByteSet },
}

/// A piece of code that may be reached from several places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Root,
    /// The start of a token in a mode.
    Entry(usize),
    /// The same, at a byte for which that is not enough to know.
    Anchored(usize),
    State(usize),
    /// Looks up a name that has ended.
    Keywords(usize),
}

pub(super) struct Writer<'a> {
    pub(super) lexer: &'a Lexer,
    pub(super) goal: Goal<'a>,
    pub(super) constants: &'a mut Constants,
    pub(super) direct_states: usize,
    rows: HashMap<(usize, bool), Rc<Row>>,
    /// The nodes that the code written so far goes to, in order.
    targets: Vec<Node>,
    /// The code for each of those jumps, last first. It is empty while the graph is being found.
    jumps: Vec<TokenStream>,
}

/// The code, which never falls off its end, and how many nodes it has.
pub(super) fn direct_code(lexer: &Lexer, goal: Goal<'_>, constants: &mut Constants) -> (TokenStream, usize) {
    for direct_states in DIRECT_STATES {
        let (rows, targets, jumps) = Default::default();
        let mut trial = Constants::default();
        let mut writer = Writer { lexer, goal, constants: &mut trial, direct_states, rows, targets, jumps };
        let (nodes, successors) = writer.graph();
        if let Some(structure) = flow::structure(&successors, 0, MOST_COPIES) {
            let nodes: Vec<Node> = structure.origin.iter().map(|&origin| nodes[origin]).collect();
            let code = Writer { constants, ..writer }.shape(&structure.root, &nodes);
            // Should it never hand over, rustc would call what follows unreachable.
            return (quote!(if false { break 'direct; } #code), nodes.len());
        }
    }
    (quote!(break 'direct;), 0)
}

impl Writer<'_> {
    /// Writes each node once, only to learn where it goes.
    fn graph(&mut self) -> (Vec<Node>, Vec<Vec<usize>>) {
        let (mut nodes, mut successors) = (vec![Node::Root], Vec::new());
        let mut numbers = HashMap::from([(Node::Root, 0)]);
        while let Some(&node) = nodes.get(successors.len()) {
            self.node(node);
            let number = |target| {
                *numbers.entry(target).or_insert_with(|| {
                    nodes.push(target);
                    nodes.len() - 1
                })
            };
            successors.push(self.targets.drain(..).map(number).collect());
        }
        (nodes, successors)
    }

    fn shape(&mut self, shape: &Shape, nodes: &[Node]) -> TokenStream {
        match shape {
            Shape::Loop { header, body } => {
                let (label, body) = (label("again", *header), self.shape(body, nodes));
                quote!(#label: loop { #body })
            }
            Shape::Block { join, body, then } => {
                let (label, body, then) =
                    (label("to", *join), self.shape(body, nodes), self.shape(then, nodes));
                quote!(#label: { #body } #then)
            }
            Shape::Node { node, edges } => {
                let jump = |edge: &Edge| match edge {
                    Edge::Inline(shape) => self.shape(shape, nodes),
                    Edge::Break(join) => [quote!(break), label("to", *join), quote!(;)].into_iter().collect(),
                    Edge::Continue(header) => {
                        [quote!(continue), label("again", *header), quote!(;)].into_iter().collect()
                    }
                };
                self.jumps = edges.iter().rev().map(jump).collect();
                self.node(nodes[*node])
            }
        }
    }

    pub(super) fn go(&mut self, node: Node) -> TokenStream {
        self.targets.push(node);
        self.jumps.pop().unwrap_or_default()
    }

    pub(super) fn row(&mut self, state: usize, is_entry: bool) -> Rc<Row> {
        let row = || Rc::new(Row::new(self.lexer, state, is_entry, self.direct_states, Gates::Heeded));
        Rc::clone(self.rows.entry((state, is_entry)).or_insert_with(row))
    }

    fn node(&mut self, node: Node) -> TokenStream {
        match node {
            Node::Root => self.root(),
            Node::Entry(mode) => self.entry(mode),
            Node::Anchored(mode) => self.anchored(mode),
            Node::State(state) => self.state(state),
            Node::Keywords(host) => {
                let (keywords, host) = (self.constants.keywords(host), self.constants.kinds.one(host));
                quote!(return rt::Lexeme { kind: #keywords.kind(bytes, start, at, #host), start, end: at };)
            }
        }
    }

    /// Takes one step, on a byte that is known not to be among `settled`.
    pub(super) fn branch(&mut self, row: &Row, settled: &ByteSet, is_entry: bool) -> TokenStream {
        let open = row
            .bytes
            .iter()
            .copied()
            .enumerate()
            .filter(|&(byte, step)| !settled.0[byte] && step != row.at_end());
        let mut arms = group(open);
        if arms.is_empty() {
            return self.step(row.at_end(), row, is_entry);
        }
        let ranges: usize = arms.iter().map(|(_, bytes)| bytes.chunk_by(|a, b| a + 1 == *b).count()).sum();
        let has_long_range =
            arms.iter().any(|(_, bytes)| bytes.chunk_by(|a, b| a + 1 == *b).any(|run| run.len() > 2));
        let mut subject = quote!(rt::byte(bytes, at));
        if ranges > MOST_RANGES && has_long_range {
            // The number of its arm, or 255, which with 256 arms is one of them.
            let mut table = vec![255; 256];
            for (arm, (_, keys)) in arms.iter_mut().enumerate() {
                std::mem::replace(keys, vec![arm]).into_iter().for_each(|byte| table[byte] = arm);
            }
            let table = self.constants.table(table);
            subject = quote!(rt::lookup(&#table, bytes, at));
        }
        let patterns: Vec<_> = arms.iter().map(|(_, keys)| pattern(keys, 2)).collect();
        let steps: Vec<_> = arms.iter().map(|&(step, _)| self.step(step, row, is_entry)).collect();
        let otherwise = self.step(row.at_end(), row, is_entry);
        quote!(match #subject { #(#patterns => { #steps })* _ => { #otherwise } })
    }

    pub(super) fn step(&mut self, step: Step, row: &Row, is_entry: bool) -> TokenStream {
        match step {
            Step::Move(_) | Step::Gated { .. } => self.move_on(step, quote!(at += 1;), row, is_entry),
            Step::Accept { kind, back: 0 } => self.accept(kind),
            Step::Accept { kind, back } => {
                let (back, accept) = (number(back), self.accept(kind));
                quote!(at -= #back; #accept)
            }
            Step::Anchored(mode) => self.go(Node::Anchored(mode)),
            Step::HandOver => quote!(break 'direct;),
            Step::Decode => {
                let mut arms =
                    group(self.lexer.alphabet.wide_letters().map(|letter| (letter, row.letters[letter])));
                let mut patterns: Vec<_> = arms.iter().map(|(_, letters)| pattern(letters, 2)).collect();
                patterns.splice(arms.len() - 1.., [quote!(_)]);
                let steps =
                    arms.drain(..).map(|(step, _)| self.move_on(step, quote!(at = after;), row, is_entry));
                // The interpreter knows about byte-order marks.
                let mark = is_entry.then(|| {
                    quote!(if at == 0 {
                        break 'direct;
                    })
                });
                quote! {
                    #mark
                    let (letter, after) = AUTOMATON.read_wide(bytes, at);
                    match letter { #(#patterns => { #steps })* }
                }
            }
        }
    }

    /// A step, where `consume` takes the letter.
    fn move_on(&mut self, step: Step, consume: TokenStream, row: &Row, is_entry: bool) -> TokenStream {
        match step {
            Step::Move(next) => self.advance(consume, next, is_entry),
            Step::Gated { next, gate, otherwise } => {
                let (is_open, then) = (
                    any_takes_part(&self.lexer.dependence.gate_lists[gate]),
                    self.advance(consume, next, is_entry),
                );
                let otherwise = self.step(
                    otherwise.map_or(Step::HandOver, |(kind, back)| Step::Accept { kind, back }),
                    row,
                    is_entry,
                );
                quote!(if #is_open { #then } #otherwise)
            }
            step => self.step(step, row, is_entry),
        }
    }

    pub(super) fn keeper(&self) -> Keeper {
        if let Goal::Lexeme { keeper, .. } = self.goal { keeper } else { Keeper::Lexer }
    }

    fn advance(&mut self, consume: TokenStream, next: usize, is_entry: bool) -> TokenStream {
        let check = (is_entry && self.lexer.backups.may_overrun(next)).then(|| {
            let may_repeat = self.keeper().may_repeat();
            quote!(if #may_repeat { break 'direct; })
        });
        let then = match self.sole_token(next) {
            Some(kind) => self.accept(kind),
            None => self.go(Node::State(next)),
        };
        quote!(#check #consume #then)
    }

    /// The token that ends in this state whatever follows.
    pub(super) fn sole_token(&mut self, state: usize) -> Option<usize> {
        let row = self.row(state, false);
        let Step::Accept { kind, back: 0 } = row.at_end() else { return None };
        row.letters.iter().all(|&step| step == row.at_end()).then_some(kind)
    }

    pub(super) fn has_keywords(&self, kind: usize) -> bool {
        self.lexer.keywords.iter().any(|set| set.host == kind)
    }

    fn accept(&mut self, kind: usize) -> TokenStream {
        let Goal::Lexeme { hidden, .. } = self.goal else { return quote!(return Some(at);) };
        if self.has_keywords(kind) {
            return self.go(Node::Keywords(kind));
        }
        let nesting = self.keeper().nesting();
        let change = self.lexer.spec.tokens[kind].mode_change.map(|change| number(change.encode()));
        let change = change.map(|change| quote!(#nesting.change_mode(#change);));
        let (skip, kind) = (
            hidden[kind].then(|| quote!(if !all { #change continue 'token; })),
            self.constants.kinds.one(kind),
        );
        quote!(#skip return rt::Lexeme { kind: #kind, start, end: at };)
    }
}

/// Tests the bits of these kinds, which are sorted, in the parser's `row`.
fn any_takes_part(kinds: &[usize]) -> TokenStream {
    let bytes = kinds.chunk_by(|a, b| a / 8 == b / 8).map(|kinds| {
        let (byte, mask) = (number(kinds[0] / 8), number(kinds.iter().map(|kind| 1 << (kind % 8)).sum()));
        quote!(row[TAKES_PART + #byte] & #mask)
    });
    quote!((#(#bytes)|*) != 0)
}
