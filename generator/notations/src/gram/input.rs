//! Reads a text as the lexer and the parser of a `.gram` file would.

use syntagme::__private::scan::{Automaton, Lexemes};
use syntagme::__private::{Input, Irregular, Lexeme, Tables};
use syntagme::{Error, Tree};
use syntagme_compiler::analysis::tree::shape;

use super::GramFile;
use crate::common::{Result, Source};

impl GramFile {
    /// The tokens that the parser of an entry would take, markers too, and in their midst the stretches that are no token.
    pub fn tokens<'a>(
        &'a self,
        entry: usize,
        input: &'a Source,
    ) -> Result<impl Iterator<Item = Result<Lexeme, (Lexeme, &'static str)>> + 'a> {
        let tokens = &self.checked.vocabulary.tokens;
        let lexemes: Box<dyn Iterator<Item = Lexeme>> =
            match self.engines.is_some() && self.checked.is_driven() {
                true => Box::new(self.input(&input.text)?.tokens(entry)),
                false => Box::new(Lexemes::new(self.lexer()?.tables(), &input.text)),
            };
        Ok(lexemes.filter_map(|lexeme| {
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
        let input = self.input(text)?;
        Ok(match self.checked.is_driven() {
            true => input.tree(entry, text),
            false => input.tree_of(entry, text, Lexemes::new(self.lexer()?.tables(), text)),
        })
    }

    fn input<'src>(&self, text: &'src str) -> Result<Input<'src>> {
        let (checked, engines) = (&self.checked, self.rules()?);
        let (tables, automaton) = match self.tables.get() {
            Some(&tables) => tables,
            None => {
                let shape = shape(&checked.program, &checked.vocabulary, &checked.expansion);
                let (bytes, strings) = checked.tables(engines, &shape.map_err(|error| *error)?).leak();
                let automaton = Automaton::new(self.lexer()?.tables().to_vec().leak());
                self.tables.get_or_init(|| Box::leak(Box::new((Tables::new(bytes, strings), automaton))))
            }
        };
        Ok(Input::new(tables, automaton, text.as_bytes(), false))
    }
}
