//! JSON Lines from a pipe.

use std::io::Write;
use std::process::{Command, Stdio};

fn piped(input: &[u8]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_syntagme-example-json"));
    let command = command.arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn lines_are_counted_and_a_fault_has_its_place() {
    let lines = "{\"name\": \"é😀\", \"tags\": [1, 2.5, null]}\r\n".repeat(3000);
    assert_eq!(piped(format!("\u{feff}{lines}7").as_bytes()), "-: 18001 values in 3001 lines\n");
    assert_eq!(piped(b""), "-: 0 values in 0 lines\n");
    assert_eq!(piped(b"1\n[2,]\n"), "-: expected a value, found `]` at line 2, column 4\n");
    assert_eq!(piped(b"1\n\"caf\xE9\"\n"), "-: the byte at offset 6 is not UTF-8\n");
}
