//! Writes one machine's sections, in the order that the runtime reads them.

use syntagme_theory::machine::{Action, GotoColumn, StateId};

use super::pages::Pages;
use super::{Contents, Packed, RuleShape, SPECIAL_KINDS, brackets, displays, first_node_kind};

/// Trees are built faster from tables that are not compressed. They may take 128 KB.
const MOST_FLAT_CELLS: usize = 1 << 16;

/// A word that stands for nothing.
const NONE: usize = u32::MAX as usize;

pub fn pack_machine(contents: Contents<'_>, safe_depth: usize) -> Packed {
    let Contents { machine, grammar, .. } = contents;
    let delays = machine.reductions.iter().filter_map(|reduction| Some(reduction.completes?.delay));
    let scalars = vec![
        grammar.terminal_count(),
        contents.depth_limit.min(NONE),
        safe_depth.min(NONE),
        delays.max().unwrap_or(0),
    ];
    // The columns without exceptions share the first, which stays empty.
    let mut count = 0;
    let number = |column: &GotoColumn| {
        if column.exceptions.is_empty() {
            0
        } else {
            count += 1;
            count
        }
    };
    let columns = machine.gotos.iter().map(number).collect();
    let mut packer =
        Packer { contents, columns, pages: Pages::default(), lists: vec![0], strings: String::new() };
    let entries = machine.entries.iter().map(|&entry| packer.state(entry)).collect();
    let (states, reductions) = (packer.states(), packer.reductions());
    let (kinds, displays) = (packer.kinds(), packer.displays());
    let flat = packer.flat(&states, count + 1);
    let Packer { pages, lists, strings, .. } = packer;
    let mut bytes = Vec::new();
    for section in
        [scalars, entries, states, pages.index, pages.cells, reductions, kinds, displays, lists, flat]
    {
        bytes.extend_from_slice(&(section.len() as u32).to_le_bytes());
        for word in section {
            bytes.extend_from_slice(&(word as u32).to_le_bytes());
        }
    }
    Packed { bytes, strings }
}

struct Packer<'a> {
    contents: Contents<'a>,
    /// The packed number of each column of gotos.
    columns: Vec<usize>,
    pages: Pages,
    lists: Vec<usize>,
    strings: String,
}

impl Packer<'_> {
    fn state(&self, state: StateId) -> usize {
        state.index() << 1 | usize::from(self.contents.machine.states[state.index()].nests)
    }

    /// Never 0, which a cell keeps for the default.
    fn action(&self, action: Action) -> usize {
        match action {
            Action::Error => 1 << 2,
            Action::Shift(state) => self.state(state) << 2 | 1,
            Action::Reduce(reduction) => reduction.index() << 2 | 2,
            Action::Accept => 3,
        }
    }

    fn states(&mut self) -> Vec<usize> {
        let machine = self.contents.machine;
        let mut gotos = vec![Vec::new(); machine.states.len()];
        for (column, targets) in machine.gotos.iter().enumerate() {
            for &(uncovered, target) in &targets.exceptions {
                gotos[uncovered.index()].push((self.columns[column], self.state(target) + 1));
            }
        }
        let mut words = Vec::new();
        for (row, gotos) in machine.states.iter().zip(&gotos) {
            let actions: Vec<_> =
                row.actions.iter().map(|&(on, action)| (on.index(), self.action(action))).collect();
            words.push(self.pages.add_row(&actions));
            words.push(self.action(row.otherwise));
            words.push(self.pages.add_row(gotos));
        }
        words
    }

    /// The rows of `states` written out in half words, for trees, if they are small enough.
    fn flat(&self, states: &[usize], column_count: usize) -> Vec<usize> {
        let kind_count = first_node_kind(self.contents.grammar.terminal_count());
        let size = self.contents.machine.states.len() * (kind_count + column_count);
        if self.contents.shape.nodes.is_empty() || size > MOST_FLAT_CELLS {
            return Vec::new();
        }
        let mut cells = Vec::with_capacity(size + 1);
        for &[actions, default, gotos] in states.as_chunks().0 {
            self.pages.write_row(actions, kind_count, default, &mut cells);
            self.pages.write_row(gotos, column_count, 0, &mut cells);
        }
        cells.resize(size.next_multiple_of(2), 0);
        let mut words = Vec::with_capacity(size / 2 + 1);
        for &[low, high] in cells.as_chunks().0 {
            if low.max(high) > u16::MAX.into() {
                return Vec::new();
            }
            words.push(low | high << 16);
        }
        words
    }

    fn reductions(&mut self) -> Vec<usize> {
        let Contents { machine, grammar, tokens, shape, .. } = self.contents;
        let mut words = Vec::new();
        for reduction in &machine.reductions {
            let default = self.state(machine.gotos[reduction.column].otherwise) + 1;
            words.extend([reduction.pop, self.columns[reduction.column], default]);
            let Some(completion) = reduction.completes else {
                words.extend([NONE, 0, NONE, NONE, 0]);
                continue;
            };
            let rule = grammar.rule(completion.rule);
            let RuleShape { node, fields } =
                shape.rules.get(completion.rule.index()).cloned().unwrap_or_default();
            let node = node.map_or(NONE, |node| first_node_kind(tokens.len()) + node);
            let fields: Vec<usize> = fields.iter().flat_map(|&(at, field)| [at, field.into()]).collect();
            words.extend([rule.right.len(), completion.delay, rule.left.index(), node, self.list(&fields)]);
        }
        words
    }

    fn kinds(&mut self) -> Vec<usize> {
        let Contents { grammar, tokens, shape, .. } = self.contents;
        if tokens.len() < grammar.terminal_count() {
            return Vec::new();
        }
        let closers = brackets::closers(grammar, tokens);
        let mut is_closer = vec![false; tokens.len()];
        closers.iter().flatten().for_each(|&closer| is_closer[closer] = true);
        let operators = displays::operators(grammar, tokens);
        let mut words = Vec::new();
        for (kind, token) in tokens.iter().enumerate() {
            let flags = usize::from(token.is_skipped)
                | usize::from(is_closer[kind]) << 1
                | usize::from(operators[kind]) << 2;
            words.extend([flags, closers[kind].unwrap_or(NONE)]);
            for text in [&token.name, &token.wording(), token.spelling.as_deref().unwrap_or("")] {
                words.extend(self.string(text));
            }
        }
        for (name, wording) in SPECIAL_KINDS {
            words.extend([usize::from(name == "Layout"), NONE]);
            for text in [name, wording, ""] {
                words.extend(self.string(text));
            }
        }
        for name in &shape.nodes {
            let [start, end] = self.string(name);
            words.extend([0, NONE, start, end, start, end, 0, 0]);
        }
        words
    }

    fn displays(&mut self) -> Vec<usize> {
        let mut words = Vec::new();
        for display in displays::describe(self.contents.grammar, self.contents.displays) {
            words.extend(self.string(display.wording));
            words.extend([display.variable.index(), self.list(&display.first), self.list(&display.word)]);
        }
        words
    }

    fn string(&mut self, text: &str) -> [usize; 2] {
        self.strings.push_str(text);
        [self.strings.len() - text.len(), self.strings.len()]
    }

    fn list(&mut self, items: &[usize]) -> usize {
        if items.is_empty() {
            return 0;
        }
        self.lists.push(items.len());
        self.lists.extend_from_slice(items);
        self.lists.len() - items.len() - 1
    }
}
