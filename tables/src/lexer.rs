//! A lexer's tables: columns, each stored as a width of 1, 2 or 4 bytes, a length in bytes, and its numbers.
//!
//! The automaton reads letters: classes of characters that no pattern tells apart. The last letter is the end of the
//! input. State 0 has no moves.

/// So many bytes follow the last column, so that each number can be read as four bytes.
pub const PADDING: usize = 3;

record! {
    Columns {
        /// One [`Header`].
        header,
        byte_letters,
        /// A trie from a character to its letter: on its bits above 10, then from 4 to 10, then below 4.
        wide_blocks,
        wide_rows,
        wide_letters,
        /// For each letter, what kind of neighbour it is to an anchor.
        sides,
        /// The state in which a token starts, by mode and by the side before it.
        entries,
        /// By state and letter.
        moves,
        /// For each state, where its choices start; 0 if it does not accept.
        accept_sets,
        /// Lists, best first, of (kind + 1, the start of its trailing context or 0), each ended by 0.
        choices,
        /// For each state, where a list starts in `gate_lists`, or 0. A scan enters it only if one of those tokens takes part.
        gates,
        /// Lists of kinds, each after its length.
        gate_lists,
        /// For each token, one number for each [`Fact`].
        facts,
        recipes,
        closer_texts,
        keywords,
        /// Each ended by 0.
        mode_names,
        /// For each mode, whether a text may end inside it.
        may_end,
    }
}

record! {
    Header {
        /// The kind of the end of input.
        end,
        is_text,
        /// Whether a letter stands for characters in UTF-8, rather than for bytes.
        decodes,
        looks_behind,
        /// Whether any token has a [`Fact::Dependence`].
        has_dependent_tokens,
        letter_count,
        invalid_letter,
        /// The size of the memo of failures: 0 if backing up is bounded.
        memo_words,
        /// The states that check trailing context.
        first_trailing,
        after_trailing,
        last_block,
        has_layout,
        has_strict_tabs,
        newline,
        indent,
        dedent,
    }
}

/// The numbers that are kept for each token.
#[derive(Clone, Copy)]
pub enum Fact {
    IsSkipped,
    /// 0 for none, or a [`ModeChange`].
    ModeChange,
    /// [`IS_CONTEXTUAL`] and [`IS_CONDITIONAL`].
    Dependence,
    /// One more than the token that always has the same text where this one drops out, or 0.
    Fallback,
    /// 0 for none, 1 to open, 2 to close.
    Bracket,
    /// Where its closer's recipe starts, or 0.
    Closer,
    /// Where its keyword table starts, or 0.
    Keywords,
}

impl Fact {
    pub const COUNT: usize = Self::Keywords as usize + 1;
}

record! {
    /// The first bytes of a table of keywords.
    KeywordHeader {
        bucket_bits,
        slot_bits,
        /// 1 if no hashed keyword is over 8 bytes, else 2.
        words,
        /// Whether the second word is needed to tell keywords from one another.
        hashes_both,
        ignores_case,
    }
}

/// The token takes part only where the parser can read it.
pub const IS_CONTEXTUAL: usize = 1;
/// The user's code says whether a text is the token.
pub const IS_CONDITIONAL: usize = 2;

/// What a token does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Pop,
    Push(usize),
    Switch(usize),
}

impl ModeChange {
    /// Never 0.
    pub const fn encode(self) -> usize {
        match self {
            Self::Pop => 1,
            Self::Push(mode) => 2 * mode + 2,
            Self::Switch(mode) => 2 * mode + 3,
        }
    }

    #[inline(always)]
    pub const fn decode(fact: usize) -> Option<Self> {
        match fact {
            0 => None,
            1 => Some(Self::Pop),
            _ if fact & 1 == 0 => Some(Self::Push(fact / 2 - 1)),
            _ => Some(Self::Switch(fact / 2 - 1)),
        }
    }
}

/// In the table of guesses, it stands for the length of a token that is one byte, and neither a word nor a keyword.
pub const SIGN: u16 = u16::MAX;
