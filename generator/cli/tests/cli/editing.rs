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
