//! The `.mso` notation of formulas. The reader checks as it goes that each name is bound and of the right kind.

use std::collections::HashSet;

use syntagme_theory::logic::{Formula, Quantified};

use crate::common::limits::STEPS;
use crate::common::{Context, Diagnostic, Result, Source, plain_digits, set};
use crate::terms::alphabet::Alphabet;
use crate::terms::scanner::{Names, Scanner, Token};

const IFF: &[&str] = &["<->", "<=>", "↔", "⇔", "⟷", "⟺"];
const IMPLIES: &[&str] = &["->", "=>", "→", "⇒", "⟹"];
const OR: &[&str] = &["|", "||", "\\/", "∨", "or"];
const AND: &[&str] = &["&", "&&", "/\\", "∧", "and"];
const EXISTS: &[&str] = &["exists", "∃"];
const FORALL: &[&str] = &["forall", "∀"];
const DOTS: &[&str] = &[".", ":", "·", "⋅", ","];

/// A closed formula, as a description. Its automaton stands in for it in most verbs.
#[derive(Debug)]
pub struct FormulaFile {
    pub alphabet: Alphabet,
    pub formula: Formula,
}

pub fn read(source: &Source, context: &mut Context) -> Result<FormulaFile> {
    context.budget(&STEPS).spend(source.text.len() * 4)?;
    let (Some(alphabet), lines) = Alphabet::read(source, context)? else {
        let error =
            source.error(source.lines().next().unwrap_or(""), "a formula comes after an `alphabet` line");
        return Err(error.help("write `alphabet a b` for words, or `alphabet f/2 a/0` for terms").into());
    };
    let scanner = Scanner::new(source, lines.into_iter(), Names::Plain);
    let mut reader = Reader {
        scanner,
        symbols: HashSet::from_iter(alphabet.names()),
        alphabet: &alphabet,
        scope: Vec::new(),
    };
    let formula = reader.formula()?;
    reader.scanner.finish("a connective")?;
    drop(reader);
    Ok(FormulaFile { alphabet, formula })
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    alphabet: &'a Alphabet,
    symbols: HashSet<&'a str>,
    scope: Vec<Quantified>,
}

type Read = Result<Formula, Diagnostic>;

fn not(formula: Formula) -> Formula {
    Formula::Not(Box::new(formula))
}

impl Reader<'_> {
    fn deeper(&mut self, read: fn(&mut Self) -> Read) -> Read {
        let depth = self.scanner.descend()?;
        let formula = read(self)?;
        self.scanner.return_to(depth);
        Ok(formula)
    }

    fn formula(&mut self) -> Read {
        let left = self.implication()?;
        if !self.scanner.eat(IFF) {
            return Ok(left);
        }
        Ok(Formula::Iff(Box::new(left), Box::new(self.deeper(Self::formula)?)))
    }

    fn implication(&mut self) -> Read {
        let left = self.list(OR, Formula::Or, |reader| reader.list(AND, Formula::And, Self::unary))?;
        if !self.scanner.eat(IMPLIES) {
            return Ok(left);
        }
        Ok(Formula::Implies(Box::new(left), Box::new(self.deeper(Self::implication)?)))
    }

    fn list(
        &mut self,
        separators: &[&str],
        join: fn(Vec<Formula>) -> Formula,
        part: fn(&mut Self) -> Read,
    ) -> Read {
        let mut parts = vec![part(self)?];
        while self.scanner.eat(separators) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn unary(&mut self) -> Read {
        if self.scanner.eat(&["!", "¬", "~"]) || !self.symbols.contains(&"not") && self.scanner.eat(&["not"])
        {
            return self.deeper(Self::unary).map(not);
        }
        if self.scanner.peek().is(EXISTS) || self.scanner.peek().is(FORALL) {
            return self.quantifier();
        }
        for (open, close) in [("(", ")"), ("[", "]")] {
            if self.scanner.eat(&[open]) {
                let inner = self.deeper(Self::formula)?;
                return self.scanner.expect(&[close]).map(|()| inner);
            }
        }
        if self.scanner.eat(&["true", "⊤"]) {
            return Ok(Formula::And(Vec::new()));
        }
        if self.scanner.eat(&["false", "⊥"]) {
            return Ok(Formula::Or(Vec::new()));
        }
        match (self.scanner.peek().is_name, self.scanner.peek_second().is(&["("])) {
            (true, true) => self.predicate(),
            (true, false) => self.relation(),
            (false, _) if self.symbols.contains(&self.scanner.peek().written) => Err(self
                .scanner
                .expected("a formula")
                .help("a symbol that is not a word goes between quotes: `\"+\"(x)`")),
            (false, _) => Err(self.scanner.expected("a formula")),
        }
    }

    /// Whether a token can be a variable, given the one after it.
    fn is_variable(&self, token: &Token, is_applied: bool) -> bool {
        let is_taken = Formula::is_keyword(token.written)
            || is_applied && (token.is(&["not"]) || self.symbols.contains(&token.written));
        token.is_name && token.written.starts_with(char::is_alphabetic) && !is_taken
    }

    fn quantifier(&mut self) -> Read {
        let quantifier = self.scanner.take();
        let (outer, mut depths) = (self.scope.len(), Vec::new());
        if !self.is_variable(self.scanner.peek(), false) {
            return Err(self.scanner.expected("a variable"));
        }
        let has_dot = loop {
            depths.push(self.scanner.descend()?);
            let name = plain_digits(self.scanner.take().written);
            self.scope.push(if name.starts_with(char::is_uppercase) {
                Quantified::Set(name)
            } else {
                Quantified::Position(name)
            });
            // A comma parts two variables, or stands for the dot.
            let had_comma = self.scanner.eat(&[","]);
            let (next, after) = (self.scanner.peek(), self.scanner.peek_second());
            let goes_on = after.is(DOTS)
                || after.is(&["(", "[", "∃", "∀"])
                || after.is_name && !after.is(&["in", "sub"]);
            if !(goes_on && self.is_variable(next, after.is(&["("]))) {
                break had_comma || self.scanner.eat(DOTS);
            }
        };
        let body = if has_dot { self.formula()? } else { self.unary()? };
        if !has_dot && [IFF, IMPLIES, OR, AND].iter().any(|connective| self.scanner.peek().is(connective)) {
            let error = self
                .scanner
                .source
                .error(quantifier.written, "it is not clear how far this quantifier reaches");
            return Err(error.help("put a dot after its variable: it then reaches as far right as it can"));
        }
        self.scanner.return_to(depths[0]);
        let bind = if quantifier.is(EXISTS) { Formula::Exists } else { Formula::Forall };
        Ok(self.scope.drain(outer..).rfold(body, |body, variable| bind(variable, Box::new(body))))
    }

    /// `a(x)`, `succ(x, y)` or `child0(x, y)`.
    fn predicate(&mut self) -> Read {
        let (name, source) = (self.scanner.take(), self.scanner.source);
        self.scanner.expect(&["("])?;
        let x = self.variable(Some(false))?;
        let y = self.scanner.eat(&[","]).then(|| self.variable(Some(false))).transpose()?;
        self.scanner.expect(&[")"])?;
        let place =
            plain_digits(name.written).strip_prefix("child").and_then(|digits| digits.parse::<usize>().ok());
        let (message, help) = match (y, self.alphabet, place) {
            (None, ..) if self.symbols.contains(&&*name.text) => {
                return Ok(Formula::Symbol(name.text.to_string(), x));
            }
            (None, ..) if Formula::is_keyword(name.written) => {
                (format!("`{}` takes two positions", name.text), None)
            }
            (None, ..) => (
                format!("`{}` is not in the alphabet", name.text),
                Some(format!("the alphabet is {}", set(self.alphabet.symbols()))),
            ),
            (Some(y), Alphabet::Letters(_), _) if name.is(&["succ"]) => return Ok(Formula::Successor(x, y)),
            (Some(y), Alphabet::Ranked(ranked), Some(place)) => {
                if ranked.labels().any(|label| ranked.arity(label) > place) {
                    return Ok(Formula::Child(place, x, y));
                }
                (format!("no symbol has a child number {place}"), Some("children are numbered from 0".into()))
            }
            (Some(_), Alphabet::Letters(_), _) => (
                format!("`{}` is no relation on words", name.text),
                Some("the next position is `succ(x, y)`".into()),
            ),
            (Some(_), ..) => (
                format!("`{}` is no relation on terms", name.text),
                Some("children are `child0(x, y)`, `child1(x, y)`…".into()),
            ),
        };
        Err(help.into_iter().fold(source.error(name.written, message), Diagnostic::help))
    }

    fn relation(&mut self) -> Read {
        let x = self.variable(None)?;
        let is_set = x.starts_with(char::is_uppercase);
        let signs: &[&str] = if is_set {
            &["sub", "⊆", "⊇", "=", "!=", "≠"]
        } else {
            &["in", "∈", "∉", "<", ">", "<=", "≤", ">=", "≥", "=", "!=", "≠"]
        };
        if !self.scanner.peek().is(signs) {
            let after = if is_set { "`sub` or `=` after a set" } else { "`in`, `<` or `=` after a position" };
            return Err(self.scanner.expected(after));
        }
        let sign = self.scanner.take();
        let y = self.variable(Some(is_set || sign.is(&["in", "∈", "∉"])))?;
        let (x, y) = if sign.is(&[">", ">=", "≥", "⊇"]) { (y, x) } else { (x, y) };
        let formula = match sign.written {
            "sub" | "⊆" | "⊇" => Formula::Subset(x, y),
            "in" | "∈" | "∉" => Formula::In(x, y),
            "<" | ">" => Formula::Less(x, y),
            "<=" | "≤" | ">=" | "≥" => {
                Formula::Or(vec![Formula::Less(x.clone(), y.clone()), Formula::Equal(x, y)])
            }
            _ if is_set => Formula::And(vec![Formula::Subset(x.clone(), y.clone()), Formula::Subset(y, x)]),
            _ => Formula::Equal(x, y),
        };
        Ok(if sign.is(&["!=", "≠", "∉"]) { not(formula) } else { formula })
    }

    /// A bound variable, which `wants_set` may require to be a set or a position.
    fn variable(&mut self, wants_set: Option<bool>) -> Result<String, Diagnostic> {
        if !self.is_variable(self.scanner.peek(), false) {
            return Err(self.scanner.expected("a variable"));
        }
        let (written, source) = (self.scanner.take().written, self.scanner.source);
        let name = plain_digits(written);
        let kind = |is_set| if is_set { "a set" } else { "a position" };
        match (name.starts_with(char::is_uppercase), wants_set) {
            (is_set, Some(wanted)) if is_set != wanted => {
                let error = source.error(
                    written,
                    format!("`{name}` is {}, where {} is needed", kind(is_set), kind(wanted)),
                );
                Err(error.note("lower-case variables are positions, and capitalised ones are sets"))
            }
            _ if self.scope.iter().any(|bound| bound.name() == name) => Ok(name),
            _ => {
                let error = source.error(written, format!("no quantifier binds `{name}`"));
                Err(error.help(format!("a formula must be closed: add `exists {name}.` or `forall {name}.`")))
            }
        }
    }
}
