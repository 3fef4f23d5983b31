//! Reads the tables that the compiler packs.
//!
//! They are little-endian 32-bit words in one byte string, which rustc compiles far faster than
//! arrays. Each section is its length in words, then records of a fixed size. Actions and gotos are
//! matrices with a row for each state, cut into pages that equal stretches share; a cell of 0 stands
//! for the default.

#[cfg(feature = "tree")]
pub(crate) mod for_trees;

use core::fmt;

use crate::lexeme::Irregular;

type Word = [u8; 4];

const PAGE: usize = 16;
/// A word that stands for nothing.
const NONE: usize = u32::MAX as usize;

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
    entries: &'static [[Word; 1]],
    /// Where its actions start in `index`, its default action, where its gotos start.
    states: &'static [[Word; 3]],
    /// For each row: its first page that is not all defaults, a count, so many pages, and one for all others.
    index: &'static [[Word; 1]],
    pages: &'static [[Word; PAGE]],
    reductions: &'static [[Word; 8]],
    /// Flags, the closer, and three strings: the name, the wording, the spelling.
    kinds: &'static [[Word; 8]],
    /// A wording, a variable, and two lists: its first tokens, and a word of it.
    displays: &'static [[Word; 5]],
    /// Lists, each after its length. The first is empty.
    lists: &'static [[Word; 1]],
    /// For the trees of a small grammar, each state's actions and then its gotos, written out in half words.
    flat: &'static [[u8; 2]],
    /// The rest: nothing, or the tables of the descent plan, without names.
    plan: &'static [Word],
    strings: &'static str,
}

/// Twice a state's number, plus one if it counts towards the nesting limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(u32);

impl State {
    /// Enough of a state to look its moves up.
    #[cfg(feature = "recovery")]
    pub fn numbered(index: usize) -> Self {
        Self((index << 1) as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize >> 1
    }

    /// What it adds to the depth.
    #[inline(always)]
    pub fn nesting(self) -> usize {
        self.0 as usize & 1
    }
}

pub(crate) enum Action {
    Reject,
    Shift(State),
    Reduce(Reduction),
    Accept,
}

#[derive(Clone, Copy)]
pub(crate) struct Reduction(&'static [Word; 8]);

impl Reduction {
    /// How many states leave the stack.
    #[inline(always)]
    pub fn pop(self) -> usize {
        read(self.0[0])
    }

    /// Reductions with the same one lead to the same states.
    #[cfg(feature = "recovery")]
    pub fn destination(self) -> [Word; 2] {
        [self.0[1], self.0[2]]
    }

    /// The length of the rule that ends here, if one does.
    #[inline(always)]
    pub fn length(self) -> Option<usize> {
        Some(read(self.0[3])).filter(|&length| length != NONE)
    }

    /// How many tokens were shifted after the rule's last symbol.
    #[inline(always)]
    pub fn delay(self) -> usize {
        read(self.0[4])
    }

    pub fn variable(self) -> usize {
        read(self.0[5])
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

#[derive(Clone, Copy)]
pub(crate) struct List(&'static [[Word; 1]]);

impl List {
    #[inline(always)]
    pub fn iter(self) -> impl ExactSizeIterator<Item = u16> {
        self.0.iter().map(|&[word]| read(word) as u16)
    }
}

const fn section<const N: usize>(words: &mut &'static [Word]) -> &'static [[Word; N]] {
    let (length, rest) = words.split_at(1);
    let (section, rest) = rest.split_at(read(length[0]));
    *words = rest;
    section.as_chunks().0
}

impl Tables {
    /// Takes what the compiler has packed.
    pub const fn new(bytes: &'static [u8], strings: &'static str) -> Self {
        let mut words = bytes.as_chunks().0;
        let [end, depth_limit, safe_depth, longest_delay] = section(&mut words)[0];
        Self {
            end: read(end) as u16,
            depth_limit: read(depth_limit),
            safe_depth: read(safe_depth),
            longest_delay: read(longest_delay),
            entries: section(&mut words),
            states: section(&mut words),
            index: section(&mut words),
            pages: section(&mut words),
            reductions: section(&mut words),
            kinds: section(&mut words),
            displays: section(&mut words),
            lists: section(&mut words),
            flat: section::<1>(&mut words).as_flattened().as_flattened().as_chunks().0,
            plan: words,
            strings,
        }
    }

    pub(crate) fn entry(&self, entry: usize) -> State {
        State(read(self.entries[entry][0]) as u32)
    }

    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    #[inline(always)]
    fn cell(&self, row: Word, column: usize, default: Word) -> usize {
        let ([first], [count]) = (self.index[read(row)], self.index[read(row) + 1]);
        let [page] = self.index[read(row) + 2 + (column / PAGE).wrapping_sub(read(first)).min(read(count))];
        let cell = read(self.pages[read(page)][column % PAGE]);
        core::hint::select_unpredictable(cell == 0, read(default), cell)
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, kind: u16) -> Action {
        let [row, default, _] = self.states[state.index()];
        self.decode(self.cell(row, kind.into(), default))
    }

    #[inline(always)]
    fn decode(&self, code: usize) -> Action {
        match code & 3 {
            1 => Action::Shift(State((code >> 2) as u32)),
            2 => Action::Reduce(Reduction(&self.reductions[code >> 2])),
            3 => Action::Accept,
            _ => Action::Reject,
        }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, uncovered: State, reduction: Reduction) -> State {
        let [_, _, row] = self.states[uncovered.index()];
        State((self.cell(row, read(reduction.0[1]), reduction.0[2]) - 1) as u32)
    }

    /// In an LR automaton's tables, it is also the number of the rule.
    #[inline(always)]
    pub(crate) fn number_of(&self, reduction: Reduction) -> usize {
        self.reductions.element_offset(reduction.0).unwrap_or(0)
    }

    pub(crate) fn irregular(&self, kind: u16) -> Option<Irregular> {
        Irregular::from_kind(kind, self.end)
    }

    /// Whether the parser never sees lexemes of this kind.
    #[inline(always)]
    pub(crate) fn is_skipped(&self, kind: u16) -> bool {
        read(self.kinds[usize::from(kind)][0]) & 1 != 0
    }

    pub(crate) fn is_closer(&self, kind: u16) -> bool {
        read(self.kinds[usize::from(kind)][0]) & 2 != 0
    }

    /// Whether it stands between the operands of some rule.
    pub(crate) fn is_operator(&self, kind: u16) -> bool {
        read(self.kinds[usize::from(kind)][0]) & 4 != 0
    }

    /// The token that must close this one.
    pub(crate) fn closer(&self, kind: u16) -> Option<u16> {
        let closer = read(self.kinds[usize::from(kind)][1]);
        (closer != NONE).then_some(closer as u16)
    }

    /// As the grammar writes it: `Number`, `"+"`.
    pub(crate) fn name(&self, kind: u16) -> &'static str {
        self.string(&self.kinds[usize::from(kind)][2..])
    }

    /// As messages say it: `a number`, `` `+` ``.
    pub(crate) fn wording(&self, kind: u16) -> &'static str {
        self.string(&self.kinds[usize::from(kind)][4..])
    }

    /// The text of a literal token.
    pub(crate) fn spelling(&self, kind: u16) -> Option<&'static str> {
        Some(self.string(&self.kinds[usize::from(kind)][6..])).filter(|text| !text.is_empty())
    }

    pub(crate) fn displays(&self) -> impl Iterator<Item = Display> {
        self.displays.iter().map(|record| Display {
            wording: self.string(record),
            variable: read(record[2]),
            first: self.list(record[3]),
            word: self.list(record[4]),
        })
    }

    fn string(&self, bounds: &[Word]) -> &'static str {
        &self.strings[read(bounds[0])..read(bounds[1])]
    }

    #[inline(always)]
    fn list(&self, at: Word) -> List {
        let at = read(at);
        List(&self.lists[at + 1..][..read(self.lists[at][0])])
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables").field("states", &self.state_count()).finish_non_exhaustive()
    }
}
