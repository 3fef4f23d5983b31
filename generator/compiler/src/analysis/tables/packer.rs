//! Writes one machine's sections.

use syntagme_tables::parser::{self as layout, Header, Kind, NONE, Row, Sections};
use syntagme_theory::grammar::Symbol;
use syntagme_theory::machine::{Action, Completion, GotoColumn, StateId};

use super::pages::Pages;
use super::{
    Contents, Packed, RuleShape, SPECIAL_KINDS, TokenInfo, brackets, displays, empties, first_node_kind,
};
use crate::analysis::Checked;
use crate::lower::{Empty, Value};

/// Trees are built faster from tables that are not compressed. They may take 128 KB.
const MOST_FLAT_CELLS: usize = 1 << 16;

pub fn pack_machine(contents: Contents<'_>, safe_depth: usize) -> Packed {
    let Contents { machine, checked, is_bare, .. } = contents;
    let delays = machine.reductions.iter().filter_map(|reduction| Some(reduction.completes?.delay));
    let header = Header {
        end: checked.vocabulary.tokens.len(),
        depth_limit: checked.depth_limit().min(NONE),
        stack_limit: checked.stack_limit().min(NONE),
        look_ahead_limit: checked.look_ahead_limit(),
        safe_depth: safe_depth.min(NONE),
        longest_delay: delays.max().unwrap_or(0),
    };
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
    let [kinds, displays, empties, productions] = if is_bare {
        Default::default()
    } else {
        [packer.kinds(), packer.displays(), packer.empties(), packer.productions()]
    };
    let flat = packer.flat(&states, count + 1);
    let Packer { pages, lists, strings, .. } = packer;
    let (header, index, pages) = (header.into_array().into(), pages.index, pages.cells);
    let sections = Sections {
        header,
        entries,
        states,
        index,
        pages,
        reductions,
        kinds,
        displays,
        empties,
        productions,
        lists,
    };
    Packed { bytes: written(&sections.into_array()), for_trees: written(&[flat]), strings }
}

fn written(sections: &[Vec<usize>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for section in sections {
        bytes.extend_from_slice(&(section.len() as u32).to_le_bytes());
        for &word in section {
            bytes.extend_from_slice(&(word as u32).to_le_bytes());
        }
    }
    bytes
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
        layout::state(state.index(), self.contents.machine.states[state.index()].nesting)
    }

    fn action(&self, action: Action) -> usize {
        let cell = match action {
            Action::Error => layout::Action::Reject,
            Action::Shift(state) => layout::Action::Shift(self.state(state)),
            Action::Reduce(reduction) => layout::Action::Reduce(reduction.index()),
            Action::Accept => layout::Action::Accept,
        };
        cell.encode()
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
            let (actions, gotos) = (self.pages.add_row(&actions), self.pages.add_row(gotos));
            words.extend(Row { actions, default_action: self.action(row.otherwise), gotos }.into_array());
        }
        words
    }

    /// The rows of `states` written out in half words, for trees, if they are small enough.
    fn flat(&self, states: &[usize], column_count: usize) -> Vec<usize> {
        let kind_count = first_node_kind(self.contents.checked.vocabulary.tokens.len());
        let size = self.contents.machine.states.len() * (kind_count + column_count);
        if self.contents.shape.nodes.is_empty() || size > MOST_FLAT_CELLS {
            return Vec::new();
        }
        let mut cells = Vec::with_capacity(size + 1);
        for &row in states.as_chunks().0 {
            let Row { actions, default_action, gotos } = Row::from_array(row);
            self.pages.write_row(actions, kind_count, default_action, &mut cells);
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
        let Contents { machine, checked: Checked { expansion, vocabulary, .. }, shape, .. } = self.contents;
        let (grammar, tokens) = (&expansion.grammar, &vocabulary.tokens);
        let mut words = Vec::new();
        for reduction in &machine.reductions {
            let mut record = layout::Reduction {
                pop: reduction.pop,
                column: self.columns[reduction.column],
                default_goto: self.state(machine.gotos[reduction.column].otherwise) + 1,
                length: NONE,
                production: NONE,
                node: NONE,
                ..Default::default()
            };
            if let Some(Completion { rule, delay }) = reduction.completes {
                let written = expansion.written_rule(rule);
                let RuleShape { node, fields } = shape.of(expansion, rule);
                let fields: Vec<usize> = fields.iter().flat_map(|&(at, field)| [at, field.into()]).collect();
                record = layout::Reduction {
                    length: grammar.rule(rule).right.len(),
                    delay,
                    variable: expansion.written_variable(grammar.rule(rule).left).index(),
                    production: written.map_or(NONE, |rule| rule.index()),
                    node: node.map_or(NONE, |node| first_node_kind(tokens.len()) + node),
                    fields: self.list(&fields),
                    ..record
                };
            }
            words.extend(record.into_array());
        }
        words
    }

    fn kinds(&mut self) -> Vec<usize> {
        let Contents { checked: Checked { expansion, vocabulary, .. }, shape, .. } = self.contents;
        let (grammar, tokens) = (
            &expansion.written().grammar,
            &vocabulary.tokens.iter().map(TokenInfo::from).collect::<Vec<_>>(),
        );
        let closers = brackets::closers(grammar, tokens);
        let mut is_closer = vec![false; tokens.len()];
        closers.iter().flatten().for_each(|&closer| is_closer[closer] = true);
        let operators = displays::operators(grammar, tokens);
        let mut words = Vec::new();
        for (kind, token) in tokens.iter().enumerate() {
            let emptiness = match vocabulary.tokens[kind].empty {
                Some(Empty::Implied(_)) => layout::IS_IMPLIED,
                Some(Empty::Marker(_)) => layout::IS_MARKER,
                None => 0,
            };
            let flags = emptiness
                | (usize::from(token.is_skipped) * layout::IS_SKIPPED)
                | (usize::from(is_closer[kind]) * layout::IS_CLOSER)
                | (usize::from(operators[kind]) * layout::IS_OPERATOR);
            let texts = [&token.name, &token.wording(), token.spelling.as_deref().unwrap_or("")];
            words.extend(self.kind(flags, closers[kind], texts));
        }
        for (name, wording) in SPECIAL_KINDS {
            words.extend(self.kind(
                usize::from(name == "Layout") * layout::IS_SKIPPED,
                None,
                [name, wording, ""],
            ));
        }
        for name in &shape.nodes {
            words.extend(self.kind(0, None, [name, "", ""]));
        }
        words
    }

    fn kind(&mut self, flags: usize, closer: Option<usize>, texts: [&str; 3]) -> [usize; Kind::FIELDS] {
        let [[name_start, name_end], [wording_start, wording_end], [spelling_start, spelling_end]] =
            texts.map(|text| self.string(text));
        let closer = closer.unwrap_or(NONE);
        Kind { flags, closer, name_start, name_end, wording_start, wording_end, spelling_start, spelling_end }
            .into_array()
    }

    fn displays(&mut self) -> Vec<usize> {
        let mut words = Vec::new();
        let Checked { expansion, program, .. } = self.contents.checked;
        let wording = |copy| {
            Some((copy, program.rules.get(expansion.written_variable(copy).index())?.display.clone()?))
        };
        let wordings: Vec<_> = expansion.grammar.variables().filter_map(wording).collect();
        for display in displays::describe(&expansion.grammar, &wordings) {
            let [wording_start, wording_end] = self.string(display.wording);
            let (variable, first, word) = (
                expansion.written_variable(display.variable).index(),
                self.list(&display.first),
                self.list(&display.word),
            );
            words.extend(layout::Display { wording_start, wording_end, variable, first, word }.into_array());
        }
        words
    }

    fn empties(&mut self) -> Vec<usize> {
        let mut words = Vec::new();
        for empty in empties(self.contents.checked) {
            let (before, after) =
                (self.list(&empty.before.iter().collect::<Vec<_>>()), self.list(&empty.after));
            words.extend(
                layout::Empty {
                    kind: empty.kind,
                    flags: empty.flags,
                    entry: empty.entry.unwrap_or(NONE),
                    before,
                    after,
                }
                .into_array(),
            );
        }
        words
    }

    fn productions(&mut self) -> Vec<usize> {
        let checked @ Checked { program, vocabulary, .. } = self.contents.checked;
        let (expansion, mut words) = (checked.expansion.written(), Vec::new());
        let (rule_count, stand_ins) = (expansion.productions.len(), &expansion.stand_ins);
        let code = |symbol: &Option<Symbol>| match symbol {
            Some(Symbol::Terminal(token)) => 2 * token.index(),
            Some(Symbol::Variable(variable)) => 2 * variable.index() + 1,
            None => NONE,
        };
        for (at, (left, symbols, production)) in
            expansion.all_productions().enumerate().filter(|_| checked.runs_actions_from_tables())
        {
            let rivals: Vec<usize> = (0..stand_ins.len())
                .filter(|&it| stand_ins[it].left == left)
                .map(|it| rule_count + it)
                .collect();
            let record = layout::Production {
has_action: matches!(production.value, Value::Action(action, _) if program.actions[action].body.is_some()).into(),
needs: self.list(&expansion.taken(&production.value, |at| symbols[at], vocabulary)),
stand_ins: self.list(&rivals),
symbols: if at < rule_count { 0 } else { self.list(&symbols.iter().map(code).collect::<Vec<_>>()) },
};
            words.extend(record.into_array());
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
