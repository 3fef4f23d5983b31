//! The `.jff` files of JFLAP 4 to 7, in which each character is a symbol.

use roxmltree::Node;

use super::{JflapType, Production, Reader, Transition, Word, child, children, text};
use crate::common::Result;

fn characters(text: &str) -> Word {
    text.chars().map(String::from).collect()
}

impl Reader<'_> {
    pub(super) fn version7(&mut self, root: Node) -> Result<&'static JflapType> {
        let name = child(root, "type").ok_or_else(|| self.error(root, "a JFLAP file needs a `<type>`"))?;
        let kind = self.kind(name.text().unwrap_or_default().trim(), name.range())?;
        // Version 4 has no `<automaton>` around the states.
        let parts = child(root, "automaton").unwrap_or(root);
        self.states7(parts)?;
        self.jflap.stack = characters("Z");
        for node in children(parts, "transition") {
            let (from, to) = (self.state(node, text(node, "from"))?, self.state(node, text(node, "to"))?);
            let (pop, push) = (self.label(node, "pop", &characters)?, self.label(node, "push", &characters)?);
            let reads = match self.range(node).filter(|_| kind.name == "fa").transpose()? {
                Some(range) => {
                    self.budget.spend(range.clone().count())?;
                    range.map(|letter| vec![letter.into()]).collect()
                }
                None => vec![self.label(node, "read", &characters)?],
            };
            for read in reads {
                self.add_transition(Transition { from, to, read, pop: pop.clone(), push: push.clone() })?;
            }
        }
        self.productions7(root)?;
        if let Some(node) = child(root, "expression") {
            let expression = node.text().unwrap_or_default();
            self.budget.spend(expression.len())?;
            if expression.trim().contains(char::is_whitespace) {
                self.warn_once(
                    node,
                    "blanks are passed over, though to JFLAP they are letters".into(),
                    "remove them",
                );
            }
            if expression.contains('|') {
                self.warn_once(node, "as in JFLAP, `|` is a letter".into(), "for a union, write `+`");
            }
            self.jflap.expression = characters(&expression.replace(char::is_whitespace, ""));
            self.jflap.span = node.range();
        }
        Ok(kind)
    }

    fn states7(&mut self, parts: Node) -> Result<()> {
        for node in children(parts, "state") {
            let name = child(node, "name").and_then(|name| name.text()).or(node.attribute("name"));
            let state =
                self.add_state(node, node.attribute("id").unwrap_or_default(), name.unwrap_or_default())?;
            self.jflap.states[state].is_final = child(node, "final").is_some();
            if child(node, "initial").is_some() && self.jflap.initial.replace(state).is_some() {
                return Err(self
                    .error(node, "a JFLAP automaton has one initial state, and this is a second")
                    .into());
            }
        }
        Ok(())
    }

    /// The letters of a label such as `[0-9]`. JFLAP takes any `[` for the start of a range, and drops the rest
    /// of the label.
    fn range(&self, transition: Node) -> Option<Result<std::ops::RangeInclusive<char>>> {
        let label = text(transition, "read");
        let (before, after) = label.split_once('[')?;
        match after.chars().take(5).collect::<Vec<_>>()[..] {
            [first, '-', last, ']'] if before.is_empty() && first <= last => Some(Ok(first..=last)),
            [_, _, _, ..] => {
                let error = self
                    .error(transition, format!("`{label}` is not one range, and JFLAP reads no other `[`"));
                Some(Err(error.help("give each range, such as `[a-z]`, a transition of its own").into()))
            }
            _ => None,
        }
    }

    /// The capitals are the variables, and the first left side is the start.
    fn productions7(&mut self, root: Node) -> Result<()> {
        for node in children(root, "production") {
            let (left, right) =
                (self.label(node, "left", &characters)?, self.label(node, "right", &characters)?);
            if !left.is_empty() || !right.is_empty() {
                self.jflap.productions.push(Production { left, right, span: node.range() });
            }
        }
        let rules = &self.jflap.productions;
        let is_capital = |symbol: &&String| symbol.starts_with(char::is_uppercase);
        if let Some(first) =
            rules.first().filter(|first| !matches!(&first.left[..], [only] if is_capital(&only)))
        {
            self.jflap.span = first.span.clone();
            let message = "the first left side is the start, so it must be one capital";
            return Err(self.jflap.error(self.source, message).into());
        }
        let sides = rules.iter().map(|rule| &rule.left).chain(rules.iter().map(|rule| &rule.right));
        self.jflap.variables = sides.flatten().filter(is_capital).cloned().collect();
        Ok(())
    }
}
