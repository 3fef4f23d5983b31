//! Reads the declarations and the rules of a yacc file, keeping what bears on its grammar.

use syntagme_compiler::diagnostic::source::Place;
use syntagme_theory::grammar::Associativity;

use super::scan::{Kind, Token, scan};
use crate::common::{Diagnostic, Result, Source, with_suggestion};

/// Symbols are tokens of the file: names, characters or strings.
#[derive(Debug, Default)]
pub struct File<'a> {
    pub tokens: Vec<TokenDeclaration<'a>>,
    /// Those of `%nterm`, which may be left without rules.
    pub variables: Vec<Token<'a>>,
    /// Loosest first.
    pub levels: Vec<(Associativity, Vec<Token<'a>>)>,
    pub starts: Vec<Token<'a>>,
    pub rules: Vec<Rule<'a>>,
    /// The numbers of `%expect` and `%expect-rr`, and where the last of them stands.
    pub expected: Option<((usize, usize), Place)>,
    /// Whether `%define lr.type` asks for more than LALR(1).
    pub is_full_lr: bool,
    /// `%no-default-prec`: only `%prec` gives a rule a level.
    pub has_explicit_levels: bool,
}

#[derive(Debug)]
pub struct TokenDeclaration<'a> {
    pub symbol: Token<'a>,
    pub number: Option<usize>,
    pub alias: Option<Token<'a>>,
}

#[derive(Debug)]
pub struct Rule<'a> {
    pub left: Token<'a>,
    /// Symbols and mid-rule actions.
    pub right: Vec<Token<'a>>,
    pub precedence: Option<Token<'a>>,
    pub place: Place,
}

const GRAMMAR_DIRECTIVES: &str = "%token %term %nterm %left %right %nonassoc %binary %precedence %start %expect \
    %expect-rr %define %default-prec %no-default-prec";
/// These shape only the code that yacc writes.
const CODE_DIRECTIVES: &str = "%code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files \
    %glr-parser %header %ident %initial-action %language %lex-param %locations %name-prefix %no-lines \
    %nondeterministic-parser %output %param %parse-param %printer %pure-parser %require %skeleton %token-table \
    %type %union %verbose %yacc";

struct Reader<'a> {
    source: &'a Source,
    tokens: Vec<Token<'a>>,
    at: usize,
    file: File<'a>,
}

pub fn read(source: &Source) -> Result<File<'_>> {
    let mut reader = Reader { source, tokens: scan(source)?, at: 0, file: File::default() };
    while !reader.eat("%%") {
        if reader.peek().kind == Kind::Directive {
            reader.declaration()?;
        } else if reader.take(|kind| *kind == Kind::Prologue).is_none() && !reader.eat(";") {
            let wanted = if reader.starts_rule() || reader.peek().kind == Kind::End {
                "`%%` before the rules"
            } else {
                "a declaration"
            };
            return Err(reader.expected(wanted).into());
        }
    }
    while reader.peek().kind != Kind::End {
        if reader.starts_rule() {
            reader.rules()?;
        } else if reader.peek().kind == Kind::Directive {
            reader.declaration()?;
        } else if reader.take(|kind| *kind == Kind::Prologue).is_none() && !reader.eat(";") {
            return Err(reader.expected("a rule, such as `name: symbols ;`").into());
        }
    }
    if reader.file.rules.is_empty() {
        return Err(reader.expected("a rule").into());
    }
    Ok(reader.file)
}

fn is_symbol(kind: &Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Character(_) | Kind::String(_))
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &Token<'a> {
        &self.tokens[self.at]
    }

    /// The next token, if it is of a wanted kind and is not the name of the next rule.
    fn take(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> Option<Token<'a>> {
        let token = self.peek().clone();
        (token.kind != Kind::End && is_wanted(&token.kind) && !self.starts_rule()).then(|| {
            self.at += 1;
            token
        })
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek().text == text;
        self.at += usize::from(is_there);
        is_there
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        self.source.error(self.peek().text, format!("expected {wanted}"))
    }

    fn number(&mut self) -> Option<usize> {
        let Kind::Number(number) = self.peek().kind else { return None };
        self.at += 1;
        Some(number)
    }

    /// The `;` after a rule is optional, so a colon is what tells the next rule from a symbol.
    fn starts_rule(&self) -> bool {
        match &self.tokens[self.at..] {
            [name, Token { kind: Kind::Reference, .. }, colon, ..] | [name, colon, ..] => {
                name.kind == Kind::Name && colon.text == ":"
            }
            _ => false,
        }
    }

    fn declaration(&mut self) -> Result<()> {
        let written = self.peek().text;
        self.at += 1;
        match written.replace('_', "-").as_str() {
            "%token" | "%term" => _ = self.token_list(true)?,
            "%left" => self.level(Associativity::Left)?,
            "%right" => self.level(Associativity::Right)?,
            "%nonassoc" | "%binary" => self.level(Associativity::Forbidden)?,
            "%precedence" => self.level(Associativity::Unspecified)?,
            "%nterm" => {
                let variables = self.symbol_list()?;
                self.file.variables.extend(variables);
            }
            "%start" => {
                let starts = self.symbol_list()?;
                self.file.starts.extend(starts);
            }
            name @ ("%expect" | "%expect-rr") => {
                let number = self.number().ok_or_else(|| self.expected("a number"))?;
                let mut counts = self.file.expected.map_or((0, 0), |(counts, _)| counts);
                *(if name == "%expect" { &mut counts.0 } else { &mut counts.1 }) = number;
                self.file.expected = Some((counts, self.source.place(written)));
            }
            name @ ("%default-prec" | "%no-default-prec") => {
                self.file.has_explicit_levels = name == "%no-default-prec"
            }
            "%define" => {
                if self.eat("lr.type") {
                    self.file.is_full_lr = !self.peek().text.contains("lalr");
                }
                self.skip_arguments();
            }
            name if CODE_DIRECTIVES.split(' ').any(|known| known == name) => self.skip_arguments(),
            _ => {
                let error =
                    self.source.error(written, format!("`{written}` is not a declaration of yacc or Bison"));
                let known = GRAMMAR_DIRECTIVES.split(' ').chain(CODE_DIRECTIVES.split(' '));
                return Err(with_suggestion(error, written, known).into());
            }
        }
        Ok(())
    }

    fn skip_arguments(&mut self) {
        while self.eat("=")
            || self.take(|kind| !matches!(kind, Kind::Directive | Kind::Mark | Kind::Prologue)).is_some()
        {
        }
    }

    fn next_symbol(&mut self) -> Option<Token<'a>> {
        while self.take(|kind| *kind == Kind::Tag).is_some() {}
        self.take(is_symbol)
    }

    fn symbol_list(&mut self) -> Result<Vec<Token<'a>>> {
        let symbols: Vec<_> = std::iter::from_fn(|| self.next_symbol()).collect();
        if symbols.is_empty() { Err(self.expected("a symbol").into()) } else { Ok(symbols) }
    }

    /// Only `%token` gives aliases: in a precedence line, a string is a token of its own.
    fn token_list(&mut self, has_aliases: bool) -> Result<Vec<Token<'a>>> {
        let mut symbols = Vec::new();
        while let Some(symbol) = self.next_symbol() {
            let number = self.number();
            let takes_alias = has_aliases && !matches!(symbol.kind, Kind::String(_));
            let alias = self.take(|kind| takes_alias && matches!(kind, Kind::String(_)));
            self.file.tokens.push(TokenDeclaration { symbol: symbol.clone(), number, alias });
            symbols.push(symbol);
        }
        Ok(symbols)
    }

    fn level(&mut self, associativity: Associativity) -> Result<()> {
        let symbols = self.token_list(false)?;
        if symbols.is_empty() {
            return Err(self.expected("a token").into());
        }
        self.file.levels.push((associativity, symbols));
        Ok(())
    }

    fn rules(&mut self) -> Result<()> {
        let left = self.peek().clone();
        self.at += 1;
        self.take(|kind| *kind == Kind::Reference);
        self.eat(":");
        loop {
            self.alternative(&left)?;
            while self.eat(";") {}
            if !self.eat("|") {
                return Ok(());
            }
        }
    }

    fn alternative(&mut self, left: &Token<'a>) -> Result<()> {
        let opener = self.tokens[self.at - 1].text;
        let (mut right, mut precedence, mut empty) = (Vec::new(), None, None);
        loop {
            let written = self.peek().text;
            if let Some(token) = self.take(|kind| is_symbol(kind) || *kind == Kind::Code) {
                right.push(token);
                self.take(|kind| *kind == Kind::Reference);
            } else if self.eat("%prec") {
                let token = self.take(is_symbol).ok_or_else(|| self.expected("a token"))?;
                if precedence.replace(token).is_some() {
                    return Err(self.source.error(written, "a rule has only one `%prec`").into());
                }
            } else if self.eat("%empty") {
                empty = Some(written);
            } else if ["%dprec", "%merge", "%expect", "%expect-rr"].iter().any(|name| self.eat(name)) {
                self.take(|kind| matches!(kind, Kind::Number(_) | Kind::Tag))
                    .ok_or_else(|| self.expected("a number or a tag"))?;
            } else if (written == "=" || self.peek().kind == Kind::Tag)
                && self.tokens[self.at + 1].kind == Kind::Code
            {
                self.at += 1;
            } else {
                break;
            }
        }
        right.pop_if(|last| last.kind == Kind::Code);
        if let (Some(empty), false) = (empty, right.is_empty()) {
            return Err(self.source.error(empty, "this rule is not empty").into());
        }
        let place = match (right.first(), right.last()) {
            (Some(first), Some(last)) => self.source.place(first.text).to(self.source.place(last.text)),
            _ => self.source.place(empty.unwrap_or(opener)),
        };
        self.file.rules.push(Rule { left: left.clone(), right, precedence, place });
        Ok(())
    }
}
