//! Reads the tables that the compiler packs.

#[cfg(feature = "tree")]
pub(crate) mod for_trees;

use core::fmt;

use syntagme_tables::parser::{self as layout, Header, Kind, NONE, PAGE, Row, Sections};

use crate::lexeme::Irregular;

type Word = [u8; 4];

#[inline(always)]
const fn read(word: Word) -> usize {
    u32::from_le_bytes(word) as usize
}

/// A parser's automaton, with the names that messages and trees need.
#[cfg_attr(not(feature = "tree"), expect(dead_code, reason = "only trees count the nesting"))]
pub struct Tables {
    /// The kind of the end of input.
    pub(crate) end: u16,
    pub(crate) depth_limit: usize,
    /// Up to this depth in these tables, the generated parser is surely within its limit.
    pub(crate) safe_depth: usize,
    pub(crate) longest_delay: usize,
    pub(crate) look_ahead_limit: usize,
    pub(crate) stack_limit: usize,
    entries: &'static [Word],
    states: &'static [[Word; Row::FIELDS]],
    index: &'static [Word],
    pages: &'static [[Word; PAGE]],
    reductions: &'static [[Word; layout::Reduction::FIELDS]],
    kinds: &'static [[Word; Kind::FIELDS]],
    displays: &'static [[Word; layout::Display::FIELDS]],
    empties: &'static [[Word; layout::Empty::FIELDS]],
    productions: &'static [[Word; layout::Production::FIELDS]],
    lists: &'static [Word],
    /// The tables that these were made from, by adding the two parts below.
    without_trees: Option<&'static Self>,
    /// For a small grammar, each state's actions and then its gotos, written out.
    flat: &'static [[u8; 2]],
    /// Nothing, or the tables of the descent plan, without names.
    plan: &'static [Word],
    strings: &'static str,
}

/// A state as [`layout::state`] packs it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(u32);

impl State {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize >> 2
    }

    /// What it adds to the depth.
    #[inline(always)]
    pub fn nesting(self) -> i32 {
        (self.0 << 30).cast_signed() >> 30
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Reject,
    Shift(State),
    Reduce(Reduction),
    Accept,
}

#[derive(Clone, Copy)]
pub(crate) struct Reduction(&'static [Word; layout::Reduction::FIELDS]);

impl Reduction {
    #[inline(always)]
    fn record(self) -> layout::Reduction<Word> {
        layout::Reduction::from_array(*self.0)
    }

    /// How many states leave the stack.
    #[inline(always)]
    pub fn pop(self) -> usize {
        read(self.record().pop)
    }

    /// Reductions with the same one lead to the same states.
    #[cfg(feature = "recovery")]
    pub fn destination(self) -> [Word; 2] {
        [self.record().column, self.record().default_goto]
    }

    /// The length of the rule that ends here, if one does.
    #[inline(always)]
    pub fn length(self) -> Option<usize> {
        Some(read(self.record().length)).filter(|&length| length != NONE)
    }

    /// How many tokens were shifted after the rule's last symbol.
    #[inline(always)]
    pub fn delay(self) -> usize {
        read(self.record().delay)
    }

    pub fn variable(self) -> usize {
        read(self.record().variable)
    }
}

/// A rule that messages call by a name, such as "an expression".
#[derive(Clone, Copy)]
pub(crate) struct Display {
    pub wording: &'static str,
    pub variable: usize,
    pub first: List,
    pub word: List,
}

/// A token without text, which the parser supplies to itself.
#[derive(Clone, Copy)]
pub(crate) struct Empty {
    pub kind: u16,
    pub flags: usize,
    /// For a look-ahead, the entry that checks it.
    pub entry: Option<usize>,
    pub before: List,
    pub after: List,
}

#[derive(Clone, Copy)]
pub(crate) struct List(&'static [Word]);

impl List {
    #[inline(always)]
    pub fn iter(self) -> impl ExactSizeIterator<Item = u16> {
        self.0.iter().map(|&word| read(word) as u16)
    }

    /// For a sorted list of kinds.
    pub fn contains(self, kind: u16) -> bool {
        self.0.binary_search_by_key(&usize::from(kind), |&word| read(word)).is_ok()
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }
}

impl Tables {
    /// Takes what the compiler has packed. The part for trees may follow in the same bytes.
    pub const fn new(bytes: &'static [u8], strings: &'static str) -> Self {
        let (mut words, mut sections, mut at) = (bytes.as_chunks().0, [&[] as &[Word]; Sections::FIELDS], 0);
        while at < sections.len() {
            (sections[at], words) = words.split_at(1).1.split_at(read(words[0]));
            at += 1;
        }
        let sections = Sections::from_array(sections);
        let header = Header::from_array(sections.header.as_chunks().0[0]);
        Self {
            end: read(header.end) as u16,
            depth_limit: read(header.depth_limit),
            safe_depth: read(header.safe_depth),
            longest_delay: read(header.longest_delay),
            look_ahead_limit: read(header.look_ahead_limit),
            stack_limit: read(header.stack_limit),
            entries: sections.entries,
            states: sections.states.as_chunks().0,
            index: sections.index,
            pages: sections.pages.as_chunks().0,
            reductions: sections.reductions.as_chunks().0,
            kinds: sections.kinds.as_chunks().0,
            displays: sections.displays.as_chunks().0,
            empties: sections.empties.as_chunks().0,
            productions: sections.productions.as_chunks().0,
            lists: sections.lists,
            without_trees: None,
            flat: &[],
            plan: &[],
            strings,
        }
        .and_trees(words)
    }

    /// The same with the part that only trees need. A program that builds none then leaves it out.
    #[must_use]
    pub const fn with_trees(&'static self, bytes: &'static [u8]) -> Self {
        Self { without_trees: Some(self), ..*self }.and_trees(bytes.as_chunks().0)
    }

    const fn and_trees(self, words: &'static [Word]) -> Self {
        let Some((&length, rest)) = words.split_first() else { return self };
        let (flat, plan) = rest.split_at(read(length));
        Self { flat: flat.as_flattened().as_chunks().0, plan, ..self }
    }

    pub(crate) fn entry(&self, entry: usize) -> State {
        State(read(self.entries[entry]) as u32)
    }

    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    #[inline(always)]
    fn cell(&self, row: Word, column: usize, default: Word) -> usize {
        let (first, count) = (self.index[read(row)], self.index[read(row) + 1]);
        let page = self.index[read(row) + 2 + (column / PAGE).wrapping_sub(read(first)).min(read(count))];
        let cell = read(self.pages[read(page)][column % PAGE]);
        core::hint::select_unpredictable(cell == 0, read(default), cell)
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, kind: u16) -> Action {
        let row = Row::from_array(self.states[state.index()]);
        self.decode(self.cell(row.actions, kind.into(), row.default_action))
    }

    #[inline(always)]
    fn decode(&self, code: usize) -> Action {
        match layout::Action::decode(code) {
            layout::Action::Shift(state) => Action::Shift(State(state as u32)),
            layout::Action::Reduce(reduction) => Action::Reduce(Reduction(&self.reductions[reduction])),
            layout::Action::Accept => Action::Accept,
            layout::Action::Reject => Action::Reject,
        }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, uncovered: State, reduction: Reduction) -> State {
        let row = Row::from_array(self.states[uncovered.index()]).gotos;
        State((self.cell(row, read(reduction.record().column), reduction.record().default_goto) - 1) as u32)
    }

    /// In an LR automaton's tables, it is also the number of the rule.
    #[inline(always)]
    pub(crate) fn number_of(&self, reduction: Reduction) -> usize {
        self.reductions.element_offset(reduction.0).unwrap_or(0)
    }

    pub(crate) fn irregular(&self, kind: u16) -> Option<Irregular> {
        Irregular::from_kind(kind, self.end)
    }

    #[inline(always)]
    fn kind(&self, kind: u16) -> Kind<Word> {
        Kind::from_array(self.kinds[usize::from(kind)])
    }

    /// Whether the parser never sees lexemes of this kind.
    #[inline(always)]
    pub(crate) fn is_skipped(&self, kind: u16) -> bool {
        read(self.kind(kind).flags) & layout::IS_SKIPPED != 0
    }

    pub(crate) fn is_closer(&self, kind: u16) -> bool {
        read(self.kind(kind).flags) & layout::IS_CLOSER != 0
    }

    /// Whether it stands for `same_line` or `&(…)`.
    pub(crate) fn is_marker(&self, kind: u16) -> bool {
        read(self.kind(kind).flags) & layout::IS_MARKER != 0
    }

    pub(crate) fn is_implied(&self, kind: u16) -> bool {
        read(self.kind(kind).flags) & layout::IS_IMPLIED != 0
    }

    /// In the order in which they are tried.
    pub(crate) fn empties(&self) -> impl Iterator<Item = Empty> + Clone {
        self.empties_from(0)
    }

    pub(crate) fn empties_from(&self, first: usize) -> impl Iterator<Item = Empty> + Clone {
        self.empties[first..].iter().map(|&record| layout::Empty::from_array(record)).map(|record| Empty {
            kind: read(record.kind) as u16,
            flags: read(record.flags),
            entry: Some(read(record.entry)).filter(|&entry| entry != NONE),
            before: self.list(record.before),
            after: self.list(record.after),
        })
    }

    /// Whether it stands between the operands of some rule.
    pub(crate) fn is_operator(&self, kind: u16) -> bool {
        read(self.kind(kind).flags) & layout::IS_OPERATOR != 0
    }

    /// The token that must close this one.
    pub(crate) fn closer(&self, kind: u16) -> Option<u16> {
        u16::try_from(read(self.kind(kind).closer)).ok()
    }

    /// As the grammar writes it: `Number`, `"+"`.
    pub(crate) fn name(&self, kind: u16) -> &'static str {
        self.string(self.kind(kind).name_start, self.kind(kind).name_end)
    }

    /// As messages say it: `a number`, `` `+` ``.
    pub(crate) fn wording(&self, kind: u16) -> &'static str {
        self.string(self.kind(kind).wording_start, self.kind(kind).wording_end)
    }

    /// The text of a literal token.
    pub(crate) fn spelling(&self, kind: u16) -> Option<&'static str> {
        Some(self.string(self.kind(kind).spelling_start, self.kind(kind).spelling_end))
            .filter(|text| !text.is_empty())
    }

    pub(crate) fn displays(&self) -> impl Iterator<Item = Display> {
        self.displays.iter().map(|&record| layout::Display::from_array(record)).map(|record| Display {
            wording: self.string(record.wording_start, record.wording_end),
            variable: read(record.variable),
            first: self.list(record.first),
            word: self.list(record.word),
        })
    }

    #[inline(never)]
    fn string(&self, start: Word, end: Word) -> &'static str {
        &self.strings[read(start)..read(end)]
    }

    #[inline(always)]
    fn list(&self, at: Word) -> List {
        let at = read(at);
        List(&self.lists[at + 1..][..read(self.lists[at])])
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables").field("states", &self.state_count()).finish_non_exhaustive()
    }
}
