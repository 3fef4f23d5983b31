//! Mistakes, each above what rustc must say of it. `tests/derive` compiles this file.

#![allow(dead_code)]

use new_name::Lexer;

#[derive(Lexer)]
pub struct NoEnum;
//  ^ error: `Lexer` can only be derived for an enum

#[derive(Lexer)]
#[lexer(skipp " ", utf8 = maybe, skip, extras = u8, extras = u16)]
//      ^ did you mean `skip`?
//                        ^ expected `true` or `false`
//                                   ^ expected a string literal
//                                                  ^ `extras` is given twice
#[logos(source = [u8], error(u8, colour = 1), type T = u8)]
//      ^ write `utf8 = false`
//                               ^ expected a callback
//                                                 ^ has no type parameter `T`
#[lexer = "a"]
//^ expected `#[lexer(skip
#[token("a")]
//^ belongs on a variant
pub enum Options {}

#[derive(Lexer)]
pub enum Arguments {
    #[token('a')]
//          ^ expected a string literal
    #[token("b" "c")]
//              ^ expected `,`
    #[token]
//    ^ expected `#[token(
    #[token("d", priorty = 1, priority = -1, ignore(ascii_case))]
//               ^ did you mean `priority`?
//                                       ^ expected a whole number
//                                                  ^ cannot be ignored
    #[token("e", first, callback = second)]
//                      ^ `callback` is given twice
    #[regex("f", followed_by = "a", not_followed_by = "b")]
//                                  ^ at most one
    #[regex("g" - )]
//                ^ expected a string literal
    #[token("h", push(main), pop)]
//                           ^ both push and pop
    #[token("i", push(strnig))]
//                    ^ did you mean `string`?
    #[token("j", mode(string))]
    #[lexer(skip " ")]
//          ^ a variant has no option `skip`
    A,
    #[token("k")]
    Pair(u8, u8),
//  ^ has no field, or one without a name
    // A mistake in a pattern comes with those in the attributes.
    #[regex("(l")]
//          ^ unclosed group
    B,
}

// A lexer with mistakes can still be used without further errors.
pub fn count() -> usize {
    Arguments::lexer("a").spanned().count()
}

#[derive(Lexer)]
pub enum Patterns {
    #[regex("(?&missing)")]
//          ^ missing
    #[regex(b"\xff")]
//          ^ UTF-8
    A,
}

#[derive(Lexer)]
pub enum MatchesNothing {
    #[regex("[0-9]*")]
//          ^ empty
    Digits,
}

#[derive(Lexer)]
pub enum Tie {
    #[regex("[a-c]+")]
//          ^ it ties with this token
    Early,
    #[regex("[c-e]+")]
//          ^ "c"
    Late,
}

#[derive(Lexer)]
#[lexer(state_limit = 100)]
pub enum TooLarge {
    #[regex("[ab]*a[ab]{12}")]
//          ^ `Explosive`
    Explosive,
}

#[derive(Lexer)]
pub enum Shadowed {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
//          ^ warning:
    If,
}

#[derive(Lexer)]
#[allow(deprecated)]
pub enum ShadowedOnPurpose {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
}

#[derive(Lexer)]
pub enum Generic<'a, 'b, T> {
//                   ^ which lifetime is the input's
//                       ^ needs a type for `T`
    A(&'a &'b T),
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = Word, dedent = Dedant))]
//                            ^ needs a `#[token]`
//                                           ^ comes from the layout
//                                                          ^ did you mean `Dedent`?
#[lexer(indentation(newline = Line), indentation(brackets(Word)))]
//      ^ needs `newline`, `indent` and `dedent`
//                                               ^ an opening and a closing
pub enum Layout {
    #[token("a")]
    #[lexer(soft = Name)]
//                 ^ has no variant `Name`
    Word,
    Line,
    Dedent,
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1u8))]
//                ^ the callback of a `skip` cannot return `u8`
pub enum Types {
    #[token("a", |_| "text")]
//               ^ whose value is `u8` cannot return `&str`
    #[token("b", |lexer| lexer.slise())]
//                             ^ no method named `slise`
    Number(u8),
    #[token("d")]
    WithoutCallback(u8),
//  ^ holds its text, a `&str`, and not a `u8`
}

#[derive(Lexer)]
pub enum NoAllocator {
//       ^ need the `alloc` feature
    #[token("a", push(inner))]
    #[token("b", mode(inner), pop)]
    A,
}

#[derive(Lexer)]
#[lexer(subpattern digit = "0", subpattern digit = "1")]
//                                         ^ the subpattern `digit` is given twice
#[lexer(skip = " ", indentation(newline = A, indent = B, dedent = C, brackets(A, A)))]
//           ^ `skip` takes no `=`
//                                                                               ^ cannot both open and close
pub enum Slips {
    #[regex("(?&digit)")]
    #[token('a')]
//          ^ goes in double quotes
    A,
    #[token("b")]
    #[lexer(soft = A)]
    #[lexer(soft = C)]
//          ^ `soft` is given twice
    B,
}

#[rustfmt::skip]
mod parser { new_name::include_grammar!("any"); }
//           ^ a parser needs the `alloc` feature
