//! Small things that generated parsers call.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

/// Lets an enum name the parameters of `T` at no cost, whether or not its other variants do.
pub type Never<T> = (Infallible, PhantomData<T>);

/// From the start of a sequence's first token to the end of its last. An empty sequence, whose next
/// token starts after the one before it ends, stands right after the one before.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn span(start: usize, end: usize) -> Range<usize> {
    start.min(end)..end
}

/// The top of one of an LR parser's stacks, which its automaton knows to be there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn popped<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("a reduction pops what was pushed")
}

/// The lowest precedence that stops at a token: 0 for one that is no operator.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn level<const N: usize>(levels: &[u8; N], kind: u16) -> u32 {
    levels.get(usize::from(kind)).map_or(0, |&level| level.into())
}

/// An entry of a table of variants or rows, whose numbers have `N` bytes each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn link<const N: usize>(table: &[u8], variant: usize) -> usize {
    let mut word = [0; 4];
    if let Some(entry) = table.as_chunks::<N>().0.get(variant) {
        word[..N].copy_from_slice(entry);
    }
    u32::from_le_bytes(word) as usize
}

/// Whether a set of bits has this member, counted from a byte.
#[inline(always)]
pub fn has_bit(bits: &[u8], first_byte: usize, member: u16) -> bool {
    bits[first_byte + usize::from(member / 8)] >> (member % 8) & 1 == 1
}

/// `<fn(&()) -> T as Borrowing<'a>>::Output` is `T`, with `'a` for each lifetime that it leaves unsaid.
pub trait Borrowing<'a> {
    /// That type.
    type Output;
}

impl<'a, T, F: FnOnce(&'a ()) -> T> Borrowing<'a> for F {
    type Output = T;
}

/// Has any type, without telling rustc that it never returns.
#[cold]
pub fn never<T>() -> T {
    unreachable!()
}

/// `?` on an `Option`, without the two calls that rustc would check and compile at each of hundreds of places.
#[doc(hidden)]
#[macro_export]
macro_rules! __or_stop {
    ($result:expr) => {
        match $result {
            ::core::option::Option::Some(__value) => __value,
            ::core::option::Option::None => return ::core::option::Option::None,
        }
    };
}
