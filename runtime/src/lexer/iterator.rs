//! The iterator over a text's tokens.

use core::fmt::{self, Debug};

use super::{Fault, Lex, Source, SpannedIter};

/// Bytes of a lexer's input.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a text. It goes on after an error.
///
/// `Token::lexer(text)` makes one, for an enum `Token` with `#[derive(Lexer)]`. Callbacks are given it
/// too, at their match.
///
/// ```
/// # #[cfg(feature = "lexer")] {
/// #[derive(syntagme::Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize, skip(r"\n", |lexer| lexer.extras += 1))]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one\ntwo!");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span(), lexer.remainder()), ("two", 4..7, "!"));
/// assert_eq!(lexer.extras, 1);
/// # }
/// ```
pub struct Lexer<'src, T: Lex<'src>> {
    /// State of your own, for callbacks to use.
    pub extras: T::Extras,
    pub(super) source: &'src T::Source,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) state: T::__State,
    pub(super) fault: Fault,
    pub(super) is_partial: bool,
}

impl<'src, T: Lex<'src>> Lexer<'src, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'src T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'src T::Source, extras: T::Extras) -> Self {
        let (state, fault) = Default::default();
        Self { extras, source, start: 0, end: 0, state, fault, is_partial: false }
    }

    /// A lexer for the beginning of a longer input. It stops before the first match that more input
    /// could change; its [`remainder`](Self::remainder) is then what has to be read again.
    ///
    /// Nothing else passes from one piece to the next. A lexer for the remainder starts as at the start of a
    /// text: in its main mode, outside any indented block, with nothing before it for `^` or `\b` to see.
    ///
    /// It is slower than a whole lexer. Where matches back up or look far ahead, or modes nest deeply, its time
    /// is quadratic in the length of a piece, so keep pieces to some kilobytes.
    pub fn new_partial(source: &'src T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with these extras.
    pub fn partial_with_extras(source: &'src T::Source, extras: T::Extras) -> Self {
        Self { is_partial: true, ..Self::with_extras(source, extras) }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'src T::Source {
        self.source
    }

    /// Where the last token or error is.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'src> {
        self.source.slice(self.span()).expect("tokens start and end at boundaries")
    }

    /// All the input after the last token or error.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'src> {
        self.source.slice(self.end..self.source.len()).expect("tokens end at boundaries")
    }

    /// The cause of the last error. Before the first, it is [`Fault::Unrecognised`].
    pub fn fault(&self) -> Fault {
        self.fault
    }

    /// Makes the last token `bytes` longer.
    ///
    /// # Panics
    ///
    /// If it would then end past the input, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.end.saturating_add(bytes);
        assert!(self.source.is_boundary(end), "`bump` past the end of the input or into a character");
        self.end = end;
    }

    /// Reads a soft keyword as an ordinary word. `token` is the last token; if its variant has
    /// `#[lexer(soft = Name)]` the result is what `Name` makes of the same text (`None` if its callback
    /// skips it). Any other token comes back as it is.
    pub fn demote(&mut self, token: T) -> Option<Result<T, T::Error>> {
        token.__demote(self)
    }

    /// Pairs each token or error with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'src, T> {
        SpannedIter(self)
    }

    /// Goes on from here with other tokens, converting the extras.
    ///
    /// The span is kept. The new lexer starts in its main mode, outside any indented block.
    #[inline]
    pub fn morph<U>(self) -> Lexer<'src, U>
    where
        U: Lex<'src, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with these extras.
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'src, U>
    where
        U: Lex<'src, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    pub fn morph_default_extras<U>(self) -> Lexer<'src, U>
    where
        U: Lex<'src, Source = T::Source, Extras: Default>,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// Like [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'src, U>
    where
        U: Lex<'src, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, source, start, end, state: _, fault, is_partial } = self;
        Lexer { extras: convert(extras), source, start, end, state: Default::default(), fault, is_partial }
    }
}

impl<'src, T: Lex<'src>> Iterator for Lexer<'src, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'src, T: Lex<'src, Extras: Clone>> Clone for Lexer<'src, T> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), state: self.state.clone(), ..*self }
    }
}

impl<'src, T: Lex<'src, Source: Debug, Extras: Debug>> Debug for Lexer<'src, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
