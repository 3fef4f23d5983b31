use std::fs;
use std::process::Command;

#[test]
fn the_command_reports_on_each_file() {
    let folder = env!("CARGO_TARGET_TMPDIR");
    fs::write(format!("{folder}/good.toml"), "a = true").unwrap();
    fs::write(format!("{folder}/bad.toml"), "a = 1\na = 2\n  b = 25:00:00").unwrap();
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_syntagme-example-toml"));
        let output = command.current_dir(folder).args(arguments).output().unwrap();
        (output.status.code(), [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap()))
    };
    let json = "{\"a\":{\"type\":\"bool\",\"value\":\"true\"}}\n";
    assert_eq!(run(&["--json", "good.toml"]), (Some(0), [json, ""].map(String::from)));
    let errors = "bad.toml:2:1: `a` is already defined\nbad.toml:3:7: there is no such time\n";
    let expected = ["good.toml: 1 key at the top\n", errors].map(String::from);
    assert_eq!(run(&["bad.toml", "good.toml"]), (Some(1), expected));
}
