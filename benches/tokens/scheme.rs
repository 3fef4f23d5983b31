//! The tokens of Guile's Scheme. Held out: the generator is never tuned on them.

#[derive(crate::Lexer, Clone, Copy, Debug, PartialEq)]
#[logos(subpattern part = r#"[^ \t\n\r\x0C()\[\]";]"#)]
#[logos(skip r"[ \t\n\r\x0C]+")]
#[logos(skip(r";[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token {
    #[regex(r#"[^ \t\n\r\x0C()\[\]";#'`,](?&part)*"#, priority = 1)] Symbol,
    #[regex(r"[+-]?([0-9]+(\.[0-9]*|/[0-9]+)?|\.[0-9]+)|#[xbo]-?[0-9A-Fa-f]+", priority = 5)] Number,
    #[regex(r#""([^"\\]|\\(.|\n))*""#)] String,
    #[regex(r"#\\(.|\n)(?&part)*")] Character,
    #[regex(r"#(t|f|true|false)", priority = 5)] Boolean,
    #[regex(r"#:(?&part)+")] Keyword,
    #[regex(r"#[A-Za-z!*{|](?&part)*", priority = 1)] Special,
    #[token(".", priority = 5)] Dot,
    #[token("#;")] DatumComment,
    #[regex(r"#?'")] Quote,
    #[regex(r"#?`")] Quasiquote,
    #[regex(r"#?,")] Unquote,
    #[regex(r"#?,@")] UnquoteSplicing,
    #[token("#(")] OpenVector,
    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
}
