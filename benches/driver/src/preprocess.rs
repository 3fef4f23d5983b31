//! Runs C files through GCC's preprocessor.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::files;

/// A file with all its headers, and without line markers.
pub fn whole(root: &Path, file: &Path, flags: &[String]) -> Result<String> {
    files::output(Command::new("gcc").args(["-E", "-P"]).args(flags).arg(file).current_dir(root))
}

/// The types that a file's headers declare, a form feed, and the file's own text. `None` if GCC refuses it.
///
/// The rest of the headers would be nine tenths of the text, and is the same in every file.
pub fn own_part(root: &Path, file: &Path, flags: &[String]) -> Result<Option<String>> {
    let mut gcc = Command::new("gcc");
    gcc.args(["-E", "-ftrack-macro-expansion=0"])
        .args(flags)
        .arg(file)
        .current_dir(root)
        .stderr(Stdio::null());
    let output = gcc.output().context("cannot run gcc")?;
    let own_name = format!("\"{}\"", file.display());
    let (mut types, mut own, mut is_own, mut is_type, mut depth) =
        (String::new(), String::new(), false, false, 0);
    for line in String::from_utf8_lossy(&output.stdout).split_inclusive('\n') {
        if line.starts_with("# ") {
            is_own = line.contains(&own_name);
        } else if is_own {
            own += line;
        } else if !line.starts_with('#') {
            is_type |= depth == 0 && line.contains("typedef");
            depth += line.matches('{').count() as isize - line.matches('}').count() as isize;
            types.extend(Some(line).filter(|line| is_type && !line.trim().is_empty()));
            is_type &= depth != 0 || !line.trim_end().ends_with(';');
        }
    }
    Ok((output.status.success() && own.contains(';')).then(|| format!("{types}\x0C\n{own}")))
}
