//! Reads a text as the lexer and the parser of a `.gram` file would.

use syntagme::__private::scan::Lexemes;
use syntagme::__private::{Irregular, Lexeme, Tables};
use syntagme::{Error, Tree};
use syntagme_compiler::analysis::tree::shape;

use super::GramFile;
use crate::common::{Result, Source};

impl GramFile {
    /// The tokens that a parser would see, and in their midst the stretches that are no token.
    pub fn tokens<'a>(
        &'a self,
        input: &'a Source,
    ) -> Result<impl Iterator<Item = Result<Lexeme, (Lexeme, &'static str)>> + 'a> {
        let tokens = &self.checked.vocabulary.tokens;
        Ok(Lexemes::new(self.lexer()?.tables(), &input.text).filter_map(|lexeme| {
            let fault = match Irregular::from_kind(lexeme.kind, tokens.len() as u16) {
                None => return (!tokens[usize::from(lexeme.kind)].is_skipped).then_some(Ok(lexeme)),
                Some(Irregular::Layout) => return None,
                Some(Irregular::Unrecognised) => "no token matches this text",
                Some(Irregular::Unclosed) => "the text ends before this is closed",
                Some(Irregular::BadDedent) => "this indentation matches no enclosing block",
            };
            Some(Err((lexeme, fault)))
        }))
    }

    /// What `tree_name` gives for an entry, whether or not the rule has `#[tree]`.
    pub fn tree<'src>(&self, entry: usize, text: &'src str) -> Result<(Tree<'src>, Vec<Error>)> {
        let (checked, engines) = (&self.checked, self.rules()?);
        let tables = match self.tables.get() {
            Some(&tables) => tables,
            None => {
                let shape = shape(&checked.program, &checked.vocabulary, &checked.expansion);
                let (bytes, strings) = checked.tables(engines, &shape.map_err(|error| *error)?).leak();
                self.tables.get_or_init(|| Box::leak(Box::new(Tables::new(bytes, strings))))
            }
        };
        Ok(tables.tree(entry, text, Lexemes::new(self.lexer()?.tables(), text)))
    }
}
