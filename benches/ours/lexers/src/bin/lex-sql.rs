use syntagme::Lexer;

#[path = "../../../../tokens/sql.rs"]
mod tokens;

fn main() {
    contestant::serve_tokens!(tokens::Token);
}
