//! The `.tre` notation: rational expressions on terms, such as `f(x, a)*x .x (a | b)`.

use syntagme_theory::tree::{RankedAlphabet, TreeExpression};

use crate::common::limits::STEPS;
use crate::common::{Context, Diagnostic, Result, Source};
use crate::terms::alphabet::{Alphabet, declare};
use crate::terms::scanner::{Names, Scanner};

/// An expression, as a description. Its automaton stands in for it in the verbs.
#[derive(Debug)]
pub struct TreeExpressionFile {
    /// What the `alphabet` line lists, if there is one.
    pub declared: RankedAlphabet,
    pub expression: TreeExpression,
}

impl TreeExpressionFile {
    pub fn read(source: &Source, context: &mut Context) -> Result<Self> {
        // Each symbol becomes an automaton, and those of a union are all held at once.
        context.budget(&STEPS).spend(source.text.len() * 64)?;
        let (declared, lines) = match Alphabet::read(source, context)? {
            (Some(Alphabet::Letters(letters)), _) if !letters.is_empty() => {
                let error = source
                    .error(source.lines().next().unwrap_or(""), "the symbols of terms need their arities");
                return Err(error.help("write, for instance, `alphabet f/2 a/0`").into());
            }
            (Some(Alphabet::Ranked(ranked)), lines) => (ranked, lines),
            (_, lines) => (RankedAlphabet::new(), lines),
        };
        let mut reader =
            Reader { scanner: Scanner::new(source, lines.into_iter(), Names::Plain), used: declared.clone() };
        let expression = reader.union()?;
        reader.scanner.finish("`|`, `.x` or `*x`")?;
        Ok(Self { declared, expression })
    }

    pub fn print(&self) -> String {
        let line = (self.declared.labels().len() > 0).then(|| Alphabet::Ranked(self.declared.clone()).line());
        format!("{}{}\n", line.unwrap_or_default(), self.expression)
    }
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// Keeps each symbol to one arity.
    used: RankedAlphabet,
}

impl Reader<'_> {
    fn union(&mut self) -> Result<TreeExpression, Diagnostic> {
        let mut members = vec![self.product()?];
        while self.scanner.eat(&["|", "+", "∪"]) {
            members.push(self.product()?);
        }
        Ok(if members.len() == 1 { members.remove(0) } else { TreeExpression::Union(members) })
    }

    fn product(&mut self) -> Result<TreeExpression, Diagnostic> {
        let depth = self.scanner.descend()?;
        let mut product = self.star()?;
        while self.scanner.eat(&[".", "·", "∘", "◦"]) {
            self.scanner.descend()?;
            product = TreeExpression::Product(Box::new(product), self.variable()?, Box::new(self.star()?));
        }
        self.scanner.return_to(depth);
        Ok(product)
    }

    fn star(&mut self) -> Result<TreeExpression, Diagnostic> {
        let mut star = self.primary()?;
        while self.scanner.eat(&["*"]) {
            self.scanner.descend()?;
            star = TreeExpression::Star(Box::new(star), self.variable()?);
        }
        Ok(star)
    }

    fn variable(&mut self) -> Result<String, Diagnostic> {
        let name = self.scanner.name("the leaf to graft at, as in `A*x` or `A .x B`")?;
        declare(&mut self.used, self.scanner.source, name.written, &name.text, 0)?;
        Ok(name.text.to_string())
    }

    fn primary(&mut self) -> Result<TreeExpression, Diagnostic> {
        if self.scanner.eat(&["∅"]) {
            return Ok(TreeExpression::Union(Vec::new()));
        }
        if self.scanner.eat(&["("]) {
            let inner = self.union()?;
            return self.scanner.expect(&[")"]).map(|()| inner);
        }
        let (name, mut children) = (self.scanner.name("a symbol, `∅` or `(`")?, Vec::new());
        if self.scanner.eat(&["("]) && !self.scanner.eat(&[")"]) {
            while children.is_empty() || self.scanner.eat(&[","]) {
                children.push(self.union()?);
            }
            self.scanner.expect(&[")"])?;
        }
        declare(&mut self.used, self.scanner.source, name.written, &name.text, children.len())?;
        Ok(TreeExpression::Apply(name.text.to_string(), children))
    }
}
