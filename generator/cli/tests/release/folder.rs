//! Runs `syntagme` in a copy of the release's files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// The copy, which is removed when dropped.
pub struct Folder(pub PathBuf);

pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

impl Folder {
    pub fn new(name: &str) -> Self {
        let path =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("release-{}-{name}", std::process::id()));
        copy(&checkout().join("tests/release/files"), &path);
        Self(path)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), contents).unwrap();
    }

    /// Runs a line of arguments, in which `'…'` quotes and a final `< FILE` gives standard input.
    pub fn output(&self, line: &str) -> Output {
        let (line, input) = match line.split_once(" < ") {
            Some((line, file)) => (line, fs::File::open(self.0.join(file)).unwrap().into()),
            None => (line, Stdio::null()),
        };
        let mut command = Command::new(env!("CARGO_BIN_EXE_syntagme"));
        for (index, part) in line.split('\'').enumerate() {
            if index % 2 == 0 {
                command.args(part.split_whitespace())
            } else {
                command.arg(part)
            };
        }
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE").stdin(input).output().unwrap()
    }

    /// Standard output, once the exit code is checked.
    #[track_caller]
    pub fn exits(&self, code: i32, line: &str) -> String {
        let output = self.output(line);
        assert_eq!(output.status.code(), Some(code), "{line}\n{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// The values that the line prints with `--json`.
    #[track_caller]
    pub fn json(&self, code: i32, line: &str) -> Vec<Value> {
        let text = self.exits(code, &format!("--json {line}"));
        serde_json::Deserializer::from_str(&text).into_iter().map(Result::unwrap).collect()
    }

    /// Checks what the line prints with `--json`. See [`holds`].
    #[track_caller]
    pub fn prints(&self, code: i32, line: &str, expected: &[Value]) {
        let found = Value::from(self.json(code, line));
        assert!(holds(&found, &expected.into()), "{line}\n{found}");
    }

    /// The words of a file up to a length, parted by commas.
    #[track_caller]
    pub fn words(&self, file: &str, length: usize) -> String {
        self.exits(0, &format!("words {file} --max-length {length}")).lines().collect::<Vec<_>>().join(", ")
    }
}

/// Whether `found` is `expected`, but that an object may have more keys and `"*"` stands for any value.
pub fn holds(found: &Value, expected: &Value) -> bool {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => {
            expected.iter().all(|(key, value)| found.get(key).is_some_and(|found| holds(found, value)))
        }
        (Value::Array(found), Value::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| holds(a, b))
        }
        _ => expected == "*" || found == expected,
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}
