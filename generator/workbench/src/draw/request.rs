//! `draw`: chooses what to show of a description.

use super::trees::{self, TWO_TREES};
use super::{Format, Picture, automata, items, lexer, tracks};
use crate::common::{
    Description, Diagnostic, Failure, Report, Result, Session, Source, Status, unknown_name,
};
use crate::lr::{self, Rules};
use crate::views::{automaton_of, own_automaton};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Automaton,
    Railroad,
    Lr,
    Lexer,
    Ambiguity,
}

/// The options of `draw`.
#[derive(Debug, Default)]
pub struct Request {
    pub show: Option<Subject>,
    /// A text whose tree is drawn, and the entry point that parses it.
    pub input: Option<Source>,
    pub rule: Option<String>,
    pub method: Option<String>,
    pub part: Option<String>,
    pub depth: Option<usize>,
}

fn lacks(description: &Description, what: &str) -> Failure {
    Failure::usage(format!("{} has no {what} to draw", description.kind()))
}

impl Request {
    /// The faults of the input, and the picture, unless the input has no tree.
    pub fn draw(
        mut self,
        description: &Description,
        format: Format,
        session: &mut Session,
    ) -> Result<(Report, Option<String>)> {
        let mut report = Report::new(Status::Yes);
        let picture = match &self.input {
            None => self.picture(description, session)?,
            Some(input) => {
                let (found, parsed) = match trees::parse(description, input, self.rule.as_deref(), session) {
                    Err(Failure::Unsupported) => return Err(lacks(description, "parse trees")),
                    outcome => outcome?,
                };
                report.status = parsed.status;
                report.diagnostics = parsed.errors.into_iter().map(|error| error.diagnostic).collect();
                Picture::Graphs(match &found[..] {
                    [] => return Ok((report, None)),
                    [only] => vec![only.graph("A parse tree")],
                    [one, other, ..] => trees::pair([one, other], TWO_TREES),
                })
            }
        };
        Ok((report, Some(picture.part(self.part.as_deref(), self.depth, session)?.write(format, session)?)))
    }

    /// Takes `part` if the subject has made use of it.
    pub fn picture(&mut self, description: &Description, session: &mut Session) -> Result<Picture> {
        let gram = description.as_gram();
        let subject = match self.show {
            Some(Subject::Lr) | None if self.method.is_some() => Subject::Lr,
            Some(_) if self.method.is_some() => return Err(Failure::usage("`--method` is for `--show lr`")),
            Some(subject) => subject,
            None if gram.is_some_and(|file| file.engines.is_none()) => Subject::Lexer,
            None if matches!(description, Description::Pushdown(_)) => Subject::Automaton,
            None => match own_automaton(description, session)? {
                Some(automaton) => return Ok(Picture::Graphs(vec![automata::finite(&automaton, session)?])),
                None => Subject::Railroad,
            },
        };
        let no_rules = || lacks(description, "context-free rules and no automaton on words");
        let graph = match (subject, description) {
            (Subject::Railroad, _) => {
                return Ok(Picture::Railroads(tracks::diagrams(description, session)?.ok_or_else(no_rules)?));
            }
            (Subject::Ambiguity, _) => {
                let rules = Rules::of(description, session)?.ok_or_else(no_rules)?;
                return Ok(Picture::Graphs(trees::ambiguity(&rules, session)?));
            }
            (Subject::Automaton, Description::Pushdown(pda)) => automata::pushdown(pda, session)?,
            (Subject::Automaton, _) => {
                let error = Diagnostic::error("this is not regular in shape, so it has no finite automaton")
                    .help(
                        "`--show lr` draws a grammar's LR automaton; `convert --to pda` makes a pushdown one",
                    );
                let automaton = automaton_of(description, session)?;
                automata::finite(&automaton.ok_or_else(|| Failure::impossible(error))?, session)?
            }
            (Subject::Lr, _) => {
                let name = self.method.as_deref().unwrap_or("lr").to_lowercase().replace(['(', ')'], "");
                let unknown = || unknown_name("method", &name, ["lr0", "slr", "lalr", "lr1"]);
                let method = lr::method_named(&name).ok_or_else(unknown)?;
                items::graph(&Rules::of(description, session)?.ok_or_else(no_rules)?, method, session)?
            }
            (Subject::Lexer, _) => {
                let file = gram.ok_or_else(|| lacks(description, "lexer"))?;
                let token = self.part.as_deref().and_then(|name| lexer::token_named(file, name));
                self.part.take_if(|_| token.is_some());
                lexer::graph(file, token, session)?
            }
        };
        Ok(Picture::Graphs(vec![graph]))
    }
}
