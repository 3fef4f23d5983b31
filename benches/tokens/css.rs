//! The tokens of CSS.

#[derive(crate::Lexer, Clone, Copy, Debug, PartialEq)]
#[logos(subpattern part = r"[A-Za-z0-9_\-[^\x00-\x7F]]|\\[^\n]")]
#[logos(subpattern name = r"(--|-?([A-Za-z_[^\x00-\x7F]]|\\[^\n]))(?&part)*")]
#[logos(subpattern number = r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)")]
#[logos(skip r"[ \t\n\r\x0C]+")]
#[logos(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"(?&name)")] Name,
    #[regex(r"(?&name)\(")] Function,
    #[regex(r"@(?&name)")] AtKeyword,
    #[regex(r"#(?&part)+")] Hash,
    #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)] String,
    #[regex(r#"url\([^"'() \t\n\\]*\)"#)] Url,
    #[regex(r"(?&number)")] Number,
    #[regex(r"(?&number)%")] Percentage,
    #[regex(r"(?&number)(?&name)")] Dimension,
    #[token("!important")] Important,
    #[regex(r"[~|^$*]=")] Matches,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[regex(r"[-+*/<=>~|&!]")] Delimiter,
}
