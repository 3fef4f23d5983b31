//! `fmt` and `lsp`, as processes.

use crate::common::Sandbox;

const UNTIDY: &str = "rule a=b|c ;";
const TIDY: &str = "rule a = b | c;\n";

#[test]
fn fmt_rewrites_what_it_can_and_leaves_the_rest() {
    let others = [("broken.gram", "rule a=(b ;"), ("course.cfg", "S -> a")];
    let sandbox = Sandbox::with(&[("a.gram", UNTIDY), ("b.gram", TIDY), others[0], others[1]]);
    sandbox.write("latin.gram", b"// \xE9\nrule a=b;");
    assert_eq!(sandbox.run(&["fmt", "--check", "a.gram", "b.gram"]).exits(1), "a.gram is not formatted\n");
    assert_eq!(sandbox.run(&["fmt", "--check", "--json", "a.gram"]).json(1)["changed"][0], "a.gram");
    assert_eq!(sandbox.shell("syntagme fmt - < a.gram").exits(0), TIDY);
    assert_eq!(sandbox.read("a.gram"), UNTIDY);

    let outcome = sandbox.run(&["fmt", "broken.gram", "course.cfg", "latin.gram", "lost.gram", "a.gram"]);
    outcome.complains(2, &["broken.gram:1:8", "not a `.gram` file", "not UTF-8", "no such file"]);
    assert_eq!(sandbox.read("a.gram"), TIDY);
    others.iter().for_each(|(name, text)| assert_eq!(sandbox.read(name), *text));
    sandbox.run(&["fmt", "--check", "a.gram"]).exits(0);
}

#[test]
fn lsp_exits_as_the_protocol_asks() {
    let framed = |messages: &[&str]| -> String {
        messages.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect()
    };
    let [initialize, initialized, shutdown, exit] = [
        r#"{"id":1,"method":"initialize","params":{}}"#,
        r#"{"method":"initialized"}"#,
        r#"{"id":2,"method":"shutdown"}"#,
        r#"{"method":"exit"}"#,
    ];
    let sandbox = Sandbox::with(&[
        ("polite", &framed(&[initialize, initialized, shutdown, exit])),
        ("abrupt", &framed(&[initialize, initialized, exit])),
    ]);
    assert!(sandbox.shell("syntagme lsp --stdio < polite").exits(0).ends_with(r#""id":2,"result":null}"#));
    sandbox.shell("syntagme lsp < abrupt").complains(1, &["without asking for a shutdown"]);
    sandbox.shell("echo hello | syntagme lsp").complains(1, &["cannot talk to the editor"]);
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_a_grammar() {
    let sandbox = Sandbox::with(&[("tokens.gram", "token Number = r\"[0-9]+\";\n"), ("sum.gram", "")]);
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    let scripts = format!(
        "--cmd 'luafile {root}/editors/neovim/syntagme.lua' -c 'luafile {root}/generator/cli/tests/cli/neovim.lua'"
    );
    let home = "XDG_CACHE_HOME=$PWD XDG_STATE_HOME=$PWD XDG_DATA_HOME=$PWD";
    sandbox.shell(&format!("{home} nvim --headless --clean -n {scripts} -c cquit sum.gram")).exits(0);
    assert_eq!(sandbox.read("tokens.gram"), "token Count = r\"[0-9]+\";\n");
    assert_eq!(
        sandbox.read("sum.gram"),
        "import \"tokens.gram\";\npub rule sum = /* 😀 */ Count \"+\" Count;\n"
    );
}
