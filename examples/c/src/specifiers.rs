//! Gathers a declaration's specifiers, and refuses the keywords that cannot stand together (6.7.1 and 6.7.2).

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use crate::Mistake;
use crate::ast::Keyword::{self, *};
use crate::ast::{Attribute, Keywords, Specifier, Specifiers};

/// The specifiers read so far. Keywords take no room in the arena.
pub struct SpecifierList<'a> {
    keywords: Keywords,
    others: ArenaVec<'a, Specifier<'a>>,
}

pub enum Item<'a> {
    Keyword(Keyword),
    Other(Specifier<'a>),
}

impl From<Keyword> for Item<'_> {
    fn from(keyword: Keyword) -> Self {
        Self::Keyword(keyword)
    }
}

impl<'a> From<Specifier<'a>> for Item<'a> {
    fn from(specifier: Specifier<'a>) -> Self {
        Self::Other(specifier)
    }
}

impl<'a> SpecifierList<'a> {
    #[inline]
    pub fn new(arena: &'a Bump) -> Self {
        Self { keywords: Keywords::NONE, others: ArenaVec::new_in(arena) }
    }

    #[inline]
    pub fn with(mut self, next: impl Into<Item<'a>>) -> Result<Self, Mistake> {
        match next.into() {
            Item::Keyword(keyword) => self.keywords = add(self.keywords, keyword)?,
            Item::Other(specifier) => self.others.push(specifier),
        }
        Ok(self)
    }

    #[inline]
    pub fn finish(self) -> Specifiers<'a> {
        Specifiers { keywords: self.keywords, others: self.others.into_bump_slice() }
    }

    /// The attributes, if there is nothing else.
    pub fn into_attributes(self) -> Result<&'a [Attribute<'a>], Mistake> {
        let mut all = ArenaVec::new_in(self.others.bump());
        for specifier in &self.others {
            let Specifier::Attributes { attributes } = specifier else { return Err(Mistake::NoType) };
            all.extend_from_slice_copy(attributes);
        }
        (self.keywords == Keywords::NONE).then(|| all.into_bump_slice()).ok_or(Mistake::NoType)
    }
}

fn add(known: Keywords, next: Keyword) -> Result<Keywords, Mistake> {
    if next == Long && known.contains(Long) {
        return add(known.without(Keywords::of(&[Long])), LongLong);
    }
    let clashing = known.shared_with(rivals(next));
    if clashing == Keywords::NONE { Ok(known.with(next)) } else { Err(Mistake::Clash(clashing, next)) }
}

/// The keywords that cannot stand beside this one.
fn rivals(keyword: Keyword) -> Keywords {
    const STORAGE: Keywords = Keywords::of(&[Typedef, Extern, Static, ThreadLocal, Auto, Register]);
    const TYPES: Keywords = Keywords::of(&[
        Signed, Unsigned, Short, Long, LongLong, Void, Bool, Char, Int, Int128, Float, Double, Float16,
        Float32, Float64, Float128, Float32x, Float64x, Complex,
    ]);
    macro_rules! but {
        ($all:ident: $($friend:ident)*) => { const { $all.without(Keywords::of(&[$($friend),*])) } };
    }
    match keyword {
        Inline | Noreturn | Const | Restrict | Volatile | Atomic => Keywords::NONE,
        Typedef | Auto | Register => STORAGE,
        Extern | Static => but!(STORAGE: ThreadLocal),
        ThreadLocal => but!(STORAGE: Extern Static),
        Void | Bool => TYPES,
        // GNU has complex integers.
        Signed | Unsigned => but!(TYPES: Char Short Int Long LongLong Int128 Complex),
        Char | Int128 => but!(TYPES: Signed Unsigned Complex),
        Short | LongLong => but!(TYPES: Signed Unsigned Int Complex),
        Long => but!(TYPES: Signed Unsigned Int Double Complex),
        Int => but!(TYPES: Signed Unsigned Short Long LongLong Complex),
        Double => but!(TYPES: Long Complex),
        Float | Float16 | Float32 | Float64 | Float128 | Float32x | Float64x => but!(TYPES: Complex),
        Complex => const { Keywords::of(&[Void, Bool, Complex]) },
    }
}
