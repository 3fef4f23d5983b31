use std::fmt;

macro_rules! keywords {
    ($($name:ident $spelling:literal)*) => {
        /// A specifier or a qualifier of one word. Two `long` make one `LongLong`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($name),* }

        impl Keyword {
            const ALL: &[Self] = &[$(Self::$name),*];

            pub fn spelling(self) -> &'static str {
                match self { $(Self::$name => $spelling),* }
            }
        }
    };
}

keywords! {
    Typedef "typedef" Extern "extern" Static "static" ThreadLocal "_Thread_local" Auto "auto" Register "register"
    Inline "inline" Noreturn "_Noreturn"
    Const "const" Restrict "restrict" Volatile "volatile" Atomic "_Atomic"
    Signed "signed" Unsigned "unsigned" Short "short" Long "long" LongLong "long long"
    Void "void" Bool "_Bool" Char "char" Int "int" Int128 "__int128" Float "float" Double "double"
    Float16 "_Float16" Float32 "_Float32" Float64 "_Float64" Float128 "_Float128"
    Float32x "_Float32x" Float64x "_Float64x" Complex "_Complex"
}

/// A set of keywords. It prints them in their usual order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Keywords(u32);

impl Keywords {
    pub const NONE: Self = Self(0);

    pub const fn of(keywords: &[Keyword]) -> Self {
        match keywords {
            [] => Self::NONE,
            [first, rest @ ..] => Self::of(rest).with(*first),
        }
    }

    pub const fn with(self, keyword: Keyword) -> Self {
        Self(self.0 | 1 << keyword as u32)
    }

    pub const fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    pub const fn shared_with(self, others: Self) -> Self {
        Self(self.0 & others.0)
    }

    pub const fn contains(self, keyword: Keyword) -> bool {
        self.0 & 1 << keyword as u32 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Keyword> {
        Keyword::ALL.iter().copied().filter(move |&keyword| self.contains(keyword))
    }
}

impl fmt::Display for Keywords {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.iter().map(Keyword::spelling).collect::<Vec<_>>().join(" "))
    }
}

impl fmt::Debug for Keywords {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_set().entries(self.iter()).finish()
    }
}
