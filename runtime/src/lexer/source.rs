//! What a lexer can read.

use core::fmt::Debug;
use core::ops::Range;

/// The input of a [`Lexer`](struct@crate::Lexer): `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
///
/// The trait is sealed: no other type can implement it.
pub trait Source: sealed::Bytes {
    /// A borrowed part of it: `&str` or `&[u8]`.
    type Slice<'a>: Copy + Debug + Eq
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize {
        self.as_byte_slice().len()
    }

    /// Whether it has no bytes.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The part between two boundaries, or `None` if `range` is anything else.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token can start or end at this byte.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

pub(super) mod sealed {
    pub trait Bytes {
        fn as_byte_slice(&self) -> &[u8];
    }

    impl Bytes for str {
        #[inline]
        fn as_byte_slice(&self) -> &[u8] {
            self.as_bytes()
        }
    }

    impl Bytes for [u8] {
        #[inline]
        fn as_byte_slice(&self) -> &[u8] {
            self
        }
    }
}
