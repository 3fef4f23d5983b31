//! Runs GCC, which must be on the PATH.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn scratch_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// What GCC prints, when it must succeed.
pub fn output(arguments: &[&str], file: &Path) -> String {
    let output = Command::new("gcc").arg("-std=gnu11").args(arguments).arg(file).output().expect("gcc");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Whether `gcc -fsyntax-only` accepts each text. What C11 dropped is an error, where GCC would only warn.
pub fn verdicts(folder: &str, texts: &[String]) -> Vec<bool> {
    let folder = scratch_folder(folder);
    let names: Vec<String> = (0..texts.len()).map(|number| format!("{number}.i")).collect();
    names.iter().zip(texts).for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    let mut gcc = Command::new("gcc");
    gcc.args(["-std=gnu11", "-fsyntax-only", "-Werror=implicit", "-fno-diagnostics-show-caret"]);
    let messages = gcc.args(&names).current_dir(folder).env("LC_ALL", "C").output().expect("gcc").stderr;
    let messages = String::from_utf8_lossy(&messages);
    let errors = messages.lines().filter(|line| line.contains(" error: "));
    let rejected: HashSet<&str> = errors.filter_map(|line| line.split(':').next()).collect();
    names.iter().map(|name| !rejected.contains(name.as_str())).collect()
}
