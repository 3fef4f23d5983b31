//! A prompt that asks for another line while what has been typed is only incomplete.

use std::io::{self, BufRead, Write};

use crate::{Diagnostic, compile, syntax};

pub enum Entry {
    /// They are kept for later entries.
    Functions,
    /// They are run at once, as the body of `main`.
    Statements,
}

/// Runs each entry of `input`, and writes the prompts, what is printed and the faults to `output`.
pub fn prompt(mut input: impl BufRead, mut output: impl Write, colour: bool) -> io::Result<()> {
    let (mut functions, mut typed) = (String::new(), String::new());
    loop {
        write!(output, "{}", if typed.is_empty() { "> " } else { ". " })?;
        output.flush()?;
        let has_ended = input.read_line(&mut typed)? == 0;
        let answer = match syntax::parse_entry(&typed) {
            Err(error) if error.is_incomplete() && !has_ended => continue,
            Err(error) => Diagnostic::from(&error).render("prompt", &typed, colour),
            Ok(entry) => answer(&entry, &typed, &mut functions, colour),
        };
        write!(output, "{answer}")?;
        if has_ended {
            return writeln!(output);
        }
        typed.clear();
    }
}

fn answer(entry: &Entry, typed: &str, functions: &mut String, colour: bool) -> String {
    let text = match entry {
        Entry::Functions => format!("{functions}{typed}\nfn main() {{}}"),
        Entry::Statements => format!("{functions}fn main() {{\n{typed}\n}}"),
    };
    let mut answer = String::new();
    let mut print = |line: String| answer.extend([&line, "\n"]);
    match (compile(&text).and_then(|program| program.run(&mut print).map_err(|fault| vec![fault])), entry) {
        (Ok(()), Entry::Functions) => functions.push_str(typed),
        (Ok(()), Entry::Statements) => {}
        (Err(faults), _) => answer.extend(faults.iter().map(|fault| fault.render("prompt", &text, colour))),
    }
    answer
}
