use syntagme_compiler::{Builder, Engine};

fn main() {
    let grammars = [
        (cfg!(feature = "expressions"), "src/expressions.gram"),
        (cfg!(feature = "json"), "../../../examples/json/src/json.gram"),
        (cfg!(feature = "json-arena"), "src/json_arena.gram"),
        (cfg!(feature = "lua"), "../../../examples/lua/src/lua.gram"),
        (cfg!(feature = "lua-arena"), "../../../examples/lua-arena/src/arena.gram"),
        (cfg!(feature = "xkb"), "src/xkb.gram"),
    ];
    for (_, grammar) in grammars.into_iter().filter(|&(is_wanted, _)| is_wanted) {
        if cfg!(feature = "lr") {
            Builder::new().engine(Engine::Lr).build(grammar).unwrap_or_else(|error| panic!("{error}"));
        } else {
            syntagme_compiler::build(grammar);
        }
    }
}
