use syntagme::Lexer;

#[path = "../../../../tokens/scheme.rs"]
mod tokens;

fn main() {
    contestant::serve_tokens!(tokens::Token);
}
