//! Tests on several bytes at once. This is the only unsafe code that Syntagme ships.
//!
//! Tests are constants in generated code, so once all this is inlined only their instructions remain.

cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        #[allow(unsafe_code)]
        mod sse2;
        #[cfg(test)]
        mod word;
        pub(super) use sse2::Sse2 as Native;
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        #[allow(unsafe_code)]
        mod neon;
        #[cfg(test)]
        mod word;
        pub(super) use neon::Neon as Native;
    }
    _ => {
        mod word;
        pub(super) use word::Word as Native;
    }
}
#[cfg(test)]
mod tests;

/// A question about a byte.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    /// It is this one.
    Is(u8),
    /// It lies between these two, inclusive. They are not 0 and 255.
    Within(u8, u8),
    /// It lies between these two once its bit 5 is set, which makes an ASCII letter lower case.
    Folded(u8, u8),
}

/// A block of consecutive bytes, or of a yes or a no for each of them.
pub(super) trait Lanes: Copy {
    const WIDTH: usize;

    /// The bytes from `at`, if there are enough.
    fn load(bytes: &[u8], at: usize) -> Option<Self>;
    fn no() -> Self;
    fn test(self, test: Test) -> Self;
    fn or(self, other: Self) -> Self;
    /// One bit for each yes, or else for each no. Earlier bytes have lower bits.
    fn bits(self, of_noes: bool) -> u64;
    /// Bit `i` for a yes to byte `i`.
    fn packed(self) -> u64;
    /// The place in its block of the first byte that has a bit.
    fn first(bits: u64) -> usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(self, tests: &[Test]) -> Self {
        let mut answers = Self::no();
        let mut at = 0;
        while at < tests.len() {
            answers = answers.or(self.test(tests[at]));
            at += 1;
        }
        answers
    }
}

/// The `N` bytes from `at`, if there are that many. In a loop this costs one comparison; `get` costs two.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) const fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at < bytes.len().saturating_sub(N - 1) {
        // SAFETY: `at + N <= bytes.len()`, and bytes need no alignment.
        Some(unsafe { &*bytes.as_ptr().add(at).cast() })
    } else {
        None
    }
}
