//! A parser's tables: sections of little-endian 32-bit words, each after its length.
//!
//! They are one byte string, which rustc compiles far faster than arrays. Actions and gotos are matrices with a row
//! for each state, cut into pages that equal stretches share; a cell of 0 stands for the default.
//!
//! Trees need two more parts, which programs without trees leave out. For a small grammar, a section has each state's
//! actions and then its gotos, written out in half words. The tables of a descent plan may follow it.

/// How many cells a page has.
pub const PAGE: usize = 16;
/// A word that stands for nothing.
pub const NONE: usize = u32::MAX as usize;

record! {
    Sections {
        /// One [`Header`].
        header,
        entries,
        /// A [`Row`] each.
        states,
        /// For each row: its first page that is not all defaults, a count, so many pages, and one for all others.
        index,
        pages,
        reductions,
        kinds,
        displays,
        /// An [`Empty`] each, in the order in which they are tried.
        empties,
        /// A [`Production`] each, if actions are ever run from the tables.
        productions,
        /// Lists, each after its length. The first is empty.
        lists,

    }
}

record! {
    Header {
        /// The kind of the end of input.
        end,
        depth_limit,
        /// Up to this depth in these tables, the generated parser is surely within its limit.
        safe_depth,
        longest_delay,
        /// How many tokens look-aheads may read for each byte of the text.
        look_ahead_limit,
        stack_limit,
    }
}

record! {
    /// Where a state's rows start in the index.
    Row {
        actions,
        default_action,
        gotos,
    }
}

record! {
    Reduction {
        /// How many states leave the stack.
        pop,
        column,
        /// One more than the state that follows, where the column has nothing.
        default_goto,
        /// The length of the rule that ends here, or [`NONE`].
        length,
        /// How many tokens were shifted after the rule's last symbol.
        delay,
        /// As written, before any copies were made.
        variable,
        /// The number of the [`Production`], or [`NONE`] for a rule that only hands its one symbol on.
        production,
        /// The kind of the node that the rule makes, or [`NONE`].
        node,
        /// A list of positions in the rule, each followed by its field.
        fields,
    }
}

record! {
    /// A kind of token or node. Its texts are ranges of the tables' string.
    Kind {
        flags,
        /// The token that must close it, or [`NONE`].
        closer,
        name_start,
        name_end,
        wording_start,
        wording_end,
        spelling_start,
        spelling_end,
    }
}

/// The flags of a [`Kind`].
pub const IS_SKIPPED: usize = 1;
pub const IS_CLOSER: usize = 2;
pub const IS_OPERATOR: usize = 4;
/// It stands for `same_line` or `&(…)`, and users never see it.
pub const IS_MARKER: usize = 8;
pub const IS_IMPLIED: usize = 16;

record! {
    /// A token without text, which the parser supplies to itself.
    Empty {
        kind,
        /// Some of the flags below.
        flags,
        /// For a look-ahead, the entry that checks it; else [`NONE`].
        entry,
        /// A list of the tokens that it may stand before.
        before,
        /// A list of the tokens that it must come after, unless that is empty.
        after,
    }
}

/// The flags of an [`Empty`].
pub const ON_SAME_LINE: usize = 1;
pub const AT_LINE_BREAK: usize = 2;
/// Line breaks make no difference, even to a marker, which always has [`ON_SAME_LINE`] or an entry.
pub const ANYWHERE: usize = 4;
/// It stands whether or not anything is acceptable.
pub const ALWAYS: usize = 8;

record! {
    /// A rule as its action sees it. Alternatives with `error` come after the grammar's own.
    Production {
        has_action,
        /// A list of the positions whose values it takes.
        needs,
        /// A list of the productions with `error` that can stand in for it.
        stand_ins,
        /// For one of those, a list of its symbols: twice a kind, twice a variable plus one, or [`NONE`] for `error`.
        symbols,
    }
}

record! {
    /// A rule that messages call by a name.
    Display {
        wording_start,
        wording_end,
        variable,
        /// A list of its first tokens.
        first,
        /// A list of tokens that it matches.
        word,
    }
}

/// A cell of the actions.
#[derive(Clone, Copy)]
pub enum Action {
    Reject,
    /// To a [`state`].
    Shift(usize),
    Reduce(usize),
    Accept,
}

impl Action {
    /// Never 0, which a cell keeps for the default.
    pub const fn encode(self) -> usize {
        match self {
            Self::Reject => 1 << 2,
            Self::Shift(state) => state << 2 | 1,
            Self::Reduce(reduction) => reduction << 2 | 2,
            Self::Accept => 3,
        }
    }

    #[inline(always)]
    pub const fn decode(cell: usize) -> Self {
        match cell & 3 {
            1 => Self::Shift(cell >> 2),
            2 => Self::Reduce(cell >> 2),
            3 => Self::Accept,
            _ => Self::Reject,
        }
    }
}

/// A state's number, and in the two lowest bits what it adds to the depth of nesting, with a sign.
pub const fn state(index: usize, nesting: i8) -> usize {
    index << 2 | (nesting & 3) as usize
}
/// A marker that stands before no token. Where it is acceptable, a prefix may not end before those of its `after`.
pub const BARRIER: usize = 16;
