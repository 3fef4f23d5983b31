use contestant::lua as boxed;
use context::Context;

#[path = "../../../../../examples/lua-arena/src/ast.rs"]
mod ast;
#[path = "../../../../../examples/lua-arena/src/context.rs"]
mod context;
#[path = "../../../logos/src/long_brackets.rs"]
mod long_brackets;
#[path = "../spanned.rs"]
mod spanned;
#[path = "../lua/tokens.rs"]
mod tokens;
lalrpop_util::lalrpop_mod!(lua_arena);

fn main() {
    let mut arena = bumpalo::Bump::new();
    contestant::serve(|text, digest| {
        arena.reset();
        let tokens = spanned::tokens::<tokens::Token>(text);
        let chunk = lua_arena::ChunkParser::new().parse(&mut Context::new(&arena), tokens);
        digest.add("tree", &chunk.expect("valid Lua"));
    });
}
