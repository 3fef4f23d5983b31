//! The `.jflap` files of JFLAP 8. They declare their alphabets, whose symbols may have several characters.

use std::collections::HashSet;

use roxmltree::Node;

use super::{JflapType, Production, Reader, Transition, Word, child, children, text};
use crate::common::Result;
use crate::common::limits::STEPS;

/// What an editor saves around the description.
const FRAMES: [&str; 3] = ["editor_panel", "transition_graph", "block_tm_graph"];

/// The signs that JFLAP's preferences offer for a union, besides `+`.
const UNIONS: [&str; 3] = ["|", "∪", "∨"];

impl Reader<'_> {
    pub(super) fn version8(&mut self, root: Node) -> Result<&'static JflapType> {
        let is_description = |node: &Node| node.attribute("type").is_some_and(|name| !FRAMES.contains(&name));
        let whole = root.descendants().find(is_description).unwrap_or(root);
        let name = match whole.attribute("type").unwrap_or_default() {
            "fsa" => "fa",
            "regex" => "re",
            other => other,
        };
        let kind =
            self.kind(name, whole.attribute_node("type").map_or(whole.range(), |name| name.range()))?;
        let part = |name: &str| whole.children().find(|part| part.attribute("type") == Some(name));
        let members = |name| part(name).into_iter().flat_map(|part| part.children()).filter(Node::is_element);
        let symbols =
            |name| members(name).filter_map(|symbol| symbol.text()).map(str::to_owned).collect::<Word>();

        for node in members("state_set") {
            self.add_state(node, text(node, "id"), text(node, "name"))?;
        }
        for node in members("final_states") {
            let state = self.state(node, text(node, "id"))?;
            self.jflap.states[state].is_final = true;
        }
        self.jflap.initial =
            members("start_state").next().map(|node| self.state(node, text(node, "id"))).transpose()?;
        self.jflap.letters = [symbols("input_alph"), symbols("terminal_alph")].concat();
        self.jflap.stack = symbols("BOS_symbol");
        self.jflap.variables = [symbols("start_var"), symbols("variable_alph")].concat();
        if kind.name == "grammar" && symbols("start_var").len() != 1 {
            return Err(self.jflap.error(self.source, "this grammar has no start variable").into());
        }

        let input = Alphabet::new([&self.jflap.letters[..], &self.jflap.variables].concat());
        let stack = Alphabet::new(symbols("stack_alph"));
        let longest = input.longest.max(stack.longest);
        self.context.budget(&STEPS).spend(self.source.text.len().saturating_mul(longest * longest / 256))?;
        let (input_word, stack_word) = (|text: &str| input.split(text), |text: &str| stack.split(text));
        for node in members("transition_set") {
            let end = |tag| self.state(node, child(node, tag).map_or("", |state| text(state, "id")));
            let (from, to) = (end("from")?, end("to")?);
            let read = self.label(node, "input", &input_word)?;
            let (pop, push) = (self.label(node, "pop", &stack_word)?, self.label(node, "push", &stack_word)?);
            self.add_transition(Transition { from, to, read, pop, push })?;
        }
        for node in members("production_set") {
            let (left, right) =
                (self.label(node, "lhs", &input_word)?, self.label(node, "rhs", &input_word)?);
            self.jflap.productions.push(Production { left, right, span: node.range() });
        }
        if let Some(node) = part("exp").and_then(|part| children(part, "exp").next()) {
            let expression = node.text().unwrap_or_default();
            self.budget.spend(expression.len())?;
            let is_union = |symbol: &String| UNIONS.contains(&&**symbol) && !input.symbols.contains(symbol);
            let operator = |symbol| if is_union(&symbol) { "+".into() } else { symbol };
            self.jflap.expression = input.split(expression).into_iter().map(operator).collect();
            self.jflap.span = node.range();
        }
        Ok(kind)
    }
}

struct Alphabet {
    symbols: HashSet<String>,
    /// In bytes.
    longest: usize,
}

impl Alphabet {
    fn new(symbols: Word) -> Self {
        Self {
            longest: symbols.iter().map(String::len).max().unwrap_or(0),
            symbols: HashSet::from_iter(symbols),
        }
    }

    /// Words are saved with nothing between their symbols. JFLAP cuts them so as to leave the fewest characters
    /// outside the alphabet, and then to have the fewest symbols.
    fn split(&self, text: &str) -> Word {
        // For each suffix: those two numbers, and where its first symbol ends.
        let mut best = vec![((0, 0), text.len()); text.len() + 1];
        for (start, character) in text.char_indices().rev() {
            let cut = |end: usize, is_known: bool| {
                let ((unknown, symbols), _) = best[end];
                ((unknown + usize::from(!is_known), symbols + 1), end)
            };
            let is_symbol =
                |&end: &usize| text.get(start..end).is_some_and(|piece| self.symbols.contains(piece));
            let known = (start + 1..=text.len().min(start + self.longest)).filter(is_symbol);
            best[start] =
                known.map(|end| cut(end, true)).fold(cut(start + character.len_utf8(), false), Ord::min);
        }
        let starts = std::iter::successors(Some(0), |&start| Some(best[start].1));
        let pieces = starts.take_while(|&start| start < text.len()).map(|start| &text[start..best[start].1]);
        pieces.filter(|piece| *piece != " ").map(str::to_owned).collect()
    }
}
