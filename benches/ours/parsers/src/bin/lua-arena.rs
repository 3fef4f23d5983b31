use contestant::lua as boxed;
use context::Context;

#[path = "../../../../../examples/lua-arena/src/ast.rs"]
mod ast;
#[path = "../../../../../examples/lua-arena/src/context.rs"]
mod context;
mod lua {
    syntagme::include_grammar!("arena");
}

fn main() {
    let mut arena = bumpalo::Bump::new();
    contestant::serve(|text, digest| {
        arena.reset();
        digest.add("tree", &lua::parse_file(text.as_bytes(), &mut Context::new(&arena)).expect("valid Lua"));
    });
}
