//! Rust in a derive's attributes means what it means anywhere else.

use crate::tokens;

fn नमस्ते(text: &str) -> usize {
    text.len()
}

#[derive(syntagme::Lexer, Debug)]
#[allow(dead_code, reason = "the fields are printed")]
enum Token<'src> {
    #[token("a", |_| &Ok(1_u8) as &Result<u8, u8>, priority = 9)]
    Cast(&'static Result<u8, u8>),
    #[regex("[0-9]", |lexer| -> u32 { 2 * lexer.slice().parse::<u32>().unwrap() })]
    Doubled(u32),
    #[regex("b+", |lexer| match नमस्ते(lexer.slice()) { 1 => '\u{01_F6_00}', _ => 'b' }, priority = 9)]
    Matched(char),
    #[token("c", |_| [1, 2])]
    Array([u8; 6 & 3]),
    #[token("d", |_| (1. ..2.))]
    Range(std::ops::Range<f64>),
    #[token("e", |_| str::trim as fn(&str) -> &str)]
    Pointer(fn(&str) -> &str),
    #[token("f")]
    Text(&'src str),
}

#[test]
fn callbacks_and_fields_are_read_whole() {
    let shown = "Cast(Ok(1)):a | Doubled(8):4 | Matched('😀'):b | Array([1, 2]):c | Range(1.0..2.0):d | Text(\"f\"):f";
    assert_eq!(tokens::<Token<'_>>("a4bcdf"), shown);
    let Some(Ok(Token::Pointer(trim))) = Token::lexer("e").next() else { panic!("no pointer") };
    assert_eq!(trim(&String::from(" x ")), "x");
}
