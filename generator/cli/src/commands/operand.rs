//! The arguments that several commands take: a description, and inputs to it.

use std::path::{Path, PathBuf};

use syntagme_notations::foreign::Request;
use syntagme_notations::notation;
use syntagme_workbench::common::limits::STEPS;
use syntagme_workbench::common::{
    Description, Diagnostic, Failure, File, ParseError, Result, Session, Source,
};

use crate::files;

/// A description to work on.
#[derive(Debug, clap::Args)]
pub struct Operand {
    /// A grammar, automaton, expression or formula; `-` is standard input
    pub file: PathBuf,
    /// Its notation, such as cfg or fa, in place of its extension
    #[arg(long, value_name = "NOTATION")]
    pub from: Option<String>,
    /// The flex file of a yacc grammar, or the lexer grammar of an ANTLR one
    #[arg(long, value_name = "FILE")]
    pub lexer: Option<PathBuf>,
    /// Make this rule an entry point, in a grammar of ANTLR, LALRPOP or a standard; may be repeated
    #[arg(long, value_name = "RULE")]
    pub start: Vec<String>,
}

impl Operand {
    pub fn load(&self, session: &mut Session) -> Result<Description> {
        self.load_as_asked(Request::default(), session)
    }

    pub fn load_as_asked(&self, request: Request, session: &mut Session) -> Result<Description> {
        one_standard_input(self.lexer.as_deref().into_iter().chain([&*self.file]))?;
        let companion = self.lexer.as_ref().map(|path| files::read(path, session)).transpose()?;
        let request = Request { companion, starts: self.start.clone(), ..request };
        notation::read_as_asked(&files::read(&self.file, session)?, self.from.as_deref(), &request, session)
    }
}

/// The notation of each of two files. One `--from` is for the files that need it, or for both if neither does.
pub fn notations_of<'a>(files: [&Path; 2], from: &'a [String]) -> Result<[Option<&'a str>; 2]> {
    one_standard_input(files)?;
    let is_known = files.map(|file| files::notation_of(file).is_some());
    match from {
        [] => Ok([None, None]),
        [one] => Ok(is_known.map(|known| (!known || is_known == [true, true]).then_some(one.as_str()))),
        [first, second] => Ok([Some(first), Some(second)]),
        _ => Err(Failure::usage("`--from` is given more often than there are files")),
    }
}

pub fn one_standard_input<'a>(files: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    if files.into_iter().filter(|&file| file == "-").count() > 1 {
        return Err(Failure::usage("standard input, `-`, can be read only once"));
    }
    Ok(())
}

/// An input file. Program text that is not UTF-8 is in no language, so that is a fault of the input.
pub fn file_input(
    path: &Path,
    description: &Description,
    session: &mut Session,
) -> Result<Result<Source, Box<ParseError>>> {
    let file = files::read(path, session)?;
    if description.as_gram().is_none() {
        let word = file.source(true, session)?;
        // Each symbol of a typed word is kept with its text and its place.
        session.budget(&STEPS).spend(8 * word.text.len())?;
        return Ok(Ok(word));
    }
    let File { name, bytes, .. } = file;
    Ok(match String::from_utf8(bytes) {
        Ok(text) => Ok(Source::new(name, text, session)),
        Err(error) => {
            let start = error.utf8_error().valid_up_to();
            let line = error.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count() + 1;
            let diagnostic =
                Diagnostic::error(format!("{name} is not UTF-8, from byte {start} on line {line}"))
                    .help("parsers read UTF-8; save the file in that encoding");
            Err(Box::new(ParseError { span: start..start + 1, expected: Vec::new(), diagnostic }))
        }
    })
}
