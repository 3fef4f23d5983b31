//! Lays a lexer out as the bytes that the runtime's `scan::Automaton` reads.

use std::collections::HashMap;

use syntagme_tables::lexer::{Columns, Fact, Header, IS_CONDITIONAL, IS_CONTEXTUAL, PADDING};
use syntagme_theory::regular::Dfa;

use crate::lexer::Lexer;
use crate::lexer::pattern::alphabet::Alphabet;
use crate::lexer::pattern::closer::{Boundary, Part};
use crate::lexer::spec::ModeChange;

/// A state's number in the tables, where 0 is the dead state.
pub(crate) fn state_number(state: usize) -> usize {
    state + 1
}

/// The size of the runtime's memo of failures: two positions and three sets of states.
pub(crate) fn memo_words(lexer: &Lexer) -> usize {
    if lexer.backups.is_unbounded() {
        2 + 3 * state_number(lexer.union.dfa.state_count()).div_ceil(64)
    } else {
        0
    }
}

pub(crate) fn pack(lexer: &Lexer) -> Vec<u8> {
    let (spec, alphabet, union) = (&lexer.spec, &lexer.alphabet, &lexer.union);
    let mut states = States { moves: vec![0; alphabet.len()], accept_sets: vec![0] };
    states.add(&union.dfa, false);
    let first_trailing = states.accept_sets.len();
    let trailing_contexts: Vec<usize> =
        lexer.trailing_contexts.iter().map(|trailing| states.add(trailing, true)).collect();
    let after_trailing = states.accept_sets.len();
    let (mut choices, mut accept_set_starts) = (vec![0], Vec::new());
    for accept_set in &union.accept_sets {
        accept_set_starts.push(choices.len());
        choices.extend(accept_set.iter().flat_map(|choice| {
            [choice.kind + 1, choice.trailing.map_or(0, |trailing| trailing_contexts[trailing])]
        }));
        choices.push(0);
    }
    for state in 0..union.dfa.state_count() {
        states.accept_sets[state_number(state)] =
            union.dfa.label(state).map_or(0, |label| accept_set_starts[label as usize]);
    }
    let mut extras = Extras { recipes: vec![0], closer_texts: Vec::new(), keywords: vec![0] };
    let facts: Vec<usize> =
        (0..spec.tokens.len()).flat_map(|kind| extras.facts(lexer, kind, &mut states)).collect();
    let [wide_blocks, wide_rows, wide_letters] = wide_letters(alphabet);
    let (has_layout, newline, indent, dedent) = spec
        .indentation
        .as_ref()
        .map_or((0, 0, 0, 0), |layout| (1, layout.newline, layout.indent, layout.dedent));
    let header = Header {
        end: spec.tokens.len(),
        is_text: usize::from(!spec.is_bytes),
        decodes: usize::from(alphabet.decodes),
        looks_behind: usize::from(union.looks_behind()),
        has_dependent_tokens: usize::from(lexer.has_dependent_tokens()),
        letter_count: alphabet.len(),
        invalid_letter: alphabet.invalid.unwrap_or(alphabet.end()),
        memo_words: memo_words(lexer),
        first_trailing,
        after_trailing,
        last_block: wide_blocks.len().saturating_sub(1),
        has_layout,
        has_strict_tabs: spec.indentation.as_ref().is_some_and(|layout| layout.has_strict_tabs).into(),
        newline,
        indent,
        dedent,
    };
    let (gates, gate_lists) = gates(lexer);
    let mode_names = ["main"].into_iter().chain(spec.modes.iter().map(String::as_str));
    let columns = Columns {
        header: header.into_array().into(),
        byte_letters: (0..if alphabet.decodes { 0x80 } else { 0x100 })
            .map(|byte| alphabet.letter(byte))
            .collect(),
        wide_blocks,
        wide_rows,
        wide_letters,
        sides: alphabet.sides.iter().map(|&side| side as usize).collect(),
        entries: union.entries.iter().flatten().map(|entry| entry.map_or(0, state_number)).collect(),
        moves: states.moves,
        accept_sets: states.accept_sets,
        choices,
        gates,
        gate_lists,
        facts,
        recipes: extras.recipes,
        closer_texts: extras.closer_texts,
        keywords: extras.keywords,
        mode_names: mode_names.flat_map(|name| name.bytes().chain([0])).map(usize::from).collect(),
        may_end: (0..=spec.modes.len()).map(|mode| usize::from(spec.final_modes.contains(&mode))).collect(),
    };
    let mut tables = Vec::new();
    columns.into_array().iter().for_each(|column| write_column(column, &mut tables));
    tables.extend([0; PADDING]);
    tables
}

fn gates(lexer: &Lexer) -> (Vec<usize>, Vec<usize>) {
    if !lexer.has_dependent_tokens() {
        return Default::default();
    }
    let (mut lists, mut starts) = (vec![0], Vec::new());
    for list in &lexer.dependence.gate_lists {
        starts.push(lists.len());
        lists.push(list.len());
        lists.extend(list);
    }
    let gates = lexer.dependence.gates.iter().map(|gate| gate.map_or(0, |gate| starts[gate]));
    ([0].into_iter().chain(gates).collect(), lists)
}

fn write_column(column: &[usize], tables: &mut Vec<u8>) {
    let width = match column.iter().max() {
        None | Some(..=0xFF) => 1,
        Some(..=0xFFFF) => 2,
        Some(_) => 4,
    };
    tables.push(width as u8);
    tables.extend(((column.len() * width) as u32).to_le_bytes());
    for number in column {
        tables.extend_from_slice(&number.to_le_bytes()[..width]);
    }
}

/// The states of all the automata, one after another.
struct States {
    moves: Vec<usize>,
    accept_sets: Vec<usize>,
}

impl States {
    /// Returns the number of the automaton's start.
    fn add(&mut self, dfa: &Dfa, reads_the_end: bool) -> usize {
        let start = self.accept_sets.len();
        for state in 0..dfa.state_count() {
            let row = self.moves.len();
            self.moves.resize(row + dfa.letter_count(), 0);
            for (letter, to) in dfa.moves(state) {
                if reads_the_end || letter + 1 < dfa.letter_count() {
                    self.moves[row + letter] = start + to;
                }
            }
            self.accept_sets.push(usize::from(dfa.is_accepting(state)));
        }
        start
    }
}

/// What tokens' facts point into.
struct Extras {
    recipes: Vec<usize>,
    closer_texts: Vec<usize>,
    keywords: Vec<usize>,
}

impl Extras {
    fn facts(&mut self, lexer: &Lexer, kind: usize, states: &mut States) -> [usize; Fact::COUNT] {
        let token = &lexer.spec.tokens[kind];

        let mut brackets = lexer.spec.indentation.iter().flat_map(|layout| &layout.brackets);
        let bracket = brackets.find_map(|&(open, close)| [open, close].iter().position(|&side| side == kind));
        let closer = lexer.tokens[kind].closer.as_ref().map_or(0, |parts| self.recipe(parts, states));
        let keywords = lexer.keywords.iter().find(|set| set.host == kind).map_or(0, |set| {
            self.keywords.extend(set.table.iter().map(|&byte| usize::from(byte)));
            self.keywords.len() - set.table.len()
        });
        let mut facts = [0; Fact::COUNT];
        facts[Fact::IsSkipped as usize] = token.is_skipped.into();
        facts[Fact::ModeChange as usize] = token.mode_change.map_or(0, ModeChange::encode);
        facts[Fact::Dependence as usize] = usize::from(lexer.dependence.is_contextual[kind]) * IS_CONTEXTUAL
            + usize::from(token.is_conditional) * IS_CONDITIONAL;
        facts[Fact::Fallback as usize] = lexer.dependence.fallbacks[kind].map_or(0, |kind| kind + 1);
        facts[Fact::Bracket as usize] = bracket.map_or(0, |side| side + 1);
        facts[Fact::Closer as usize] = closer;
        facts[Fact::Keywords as usize] = keywords;
        facts
    }

    fn recipe(&mut self, parts: &[Part], states: &mut States) -> usize {
        let start = self.recipes.len();
        self.recipes.push(parts.len());
        for part in parts {
            match part {
                Part::Text(text) => {
                    let from = self.closer_texts.len();
                    self.closer_texts.extend(text.bytes().map(usize::from));
                    self.recipes.extend([0, 2, from, 2, from + text.len()]);
                }
                Part::Group(ends) => {
                    self.recipes.push(1);
                    self.recipes.extend(ends.iter().flat_map(|end| match end {
                        Boundary::AfterLongest(dfa) => [0, states.add(dfa, false)],
                        Boundary::BeforeEnd(length) => [1, *length],
                    }));
                }
            }
        }
        start
    }
}

/// A trie from characters to letters: blocks of 64 rows of 16, with equal ones shared.
///
/// Blocks after the last change of letter are left out but for one.
fn wide_letters(alphabet: &Alphabet) -> [Vec<usize>; 3] {
    let (mut blocks, mut rows, mut letters) = (Vec::new(), Shared::default(), Shared::default());
    let stretches = &alphabet.stretches;
    // The letter of all of a range of characters, if they have the same.
    let sole_letter = |first: u32, length: u32| {
        let stretch = alphabet.stretch(first);
        stretches.get(stretch + 1).is_none_or(|next| next.0 >= first + length).then_some(stretches[stretch].1)
    };
    let block_count = if alphabet.decodes { stretches[stretches.len() - 1].0.div_ceil(1024) + 1 } else { 0 };
    let mut uniform_blocks: HashMap<usize, usize> = HashMap::new();
    for first in (0..block_count).map(|block| block * 1024) {
        let mut row = |first: u32| {
            // ASCII is never looked up here.
            let first = first.max(0x80);
            let each = || (first..first + 16).map(|code| alphabet.letter(code)).collect();
            letters.number(sole_letter(first, 16).map_or_else(each, |letter| vec![letter; 16]))
        };
        let mut block = || rows.number((0..64).map(|at| row(first + at * 16)).collect());
        blocks.push(match sole_letter(first, 1024) {
            Some(letter) => *uniform_blocks.entry(letter).or_insert_with(block),
            None => block(),
        });
    }
    [blocks, rows.column, letters.column]
}

/// A column of chunks of one size, each kept once.
#[derive(Default)]
struct Shared {
    column: Vec<usize>,
    numbers: HashMap<Vec<usize>, usize>,
}

impl Shared {
    fn number(&mut self, chunk: Vec<usize>) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(chunk).or_insert_with_key(|chunk| {
            self.column.extend(chunk);
            next
        })
    }
}
