//! Terms, and homomorphisms of terms, as people type them.

use std::collections::HashSet;

use syntagme_theory::tree::{RankedAlphabet, Term, TermHomomorphism};

use super::scanner::{Names, Scanner};
use crate::common::limits::STEPS;
use crate::common::scan::ARROWS;
use crate::common::{Context, Diagnostic, Result, Source};

/// A term, with the text of each node's symbol.
pub struct Written<'a> {
    pub term: Term,
    pub symbols: Vec<&'a str>,
}

/// Reads a whole source as one term.
pub fn read<'a>(source: &'a Source, context: &Context) -> Result<Written<'a>> {
    context.budget(&STEPS).spend(source.text.len() * 4)?;
    let mut scanner = Scanner::new(source, source.text.lines(), Names::Loose);
    let term = next_term(&mut scanner)?;
    scanner.finish("the end of the term")?;
    Ok(term)
}

fn next_term<'a>(scanner: &mut Scanner<'a>) -> Result<Written<'a>, Diagnostic> {
    let (mut nodes, mut open) = (Vec::new(), Vec::new());
    loop {
        nodes.push((scanner.name("a symbol")?, 0));
        if scanner.eat(&["("]) && !scanner.eat(&[")"]) {
            open.push(nodes.len() - 1);
            continue;
        }
        while let Some(&parent) = open.last() {
            nodes[parent].1 += 1;
            if scanner.eat(&[","]) {
                break;
            }
            scanner.expect(&[")"]).map_err(|_| scanner.expected("`,` or `)`"))?;
            open.pop();
        }
        if open.is_empty() {
            let term = Term::from_prefix(nodes.iter().map(|(name, arity)| (&*name.text, *arity)));
            let symbols = nodes.iter().map(|(name, _)| name.written).collect();
            return Ok(Written { term: term.expect("the brackets balance"), symbols });
        }
    }
}

/// Reads rules such as `f(x, y) -> g(y, x)`, parted by line breaks, `;` or `,`. `listed` is the
/// alphabet that their left sides should belong to, if that is known.
pub fn homomorphism(
    source: &Source,
    listed: Option<&RankedAlphabet>,
    context: &mut Context,
) -> Result<TermHomomorphism> {
    context.budget(&STEPS).spend(source.text.len() * 4)?;
    let mut scanner = Scanner::new(source, source.lines(), Names::Loose);
    let mut homomorphism = TermHomomorphism::new();
    loop {
        let Written { term: left, symbols } = next_term(&mut scanner)?;
        let (name, mut seen) = (left.name(0), HashSet::new());
        if let Some(odd) =
            (1..left.size()).find(|&node| left.children(node).len() > 0 || !seen.insert(left.name(node)))
        {
            let error = source.error(symbols[odd], "a left side is one symbol above distinct parameters");
            return Err(error.help("write, for instance, `f(x, y) -> g(y, x)`").into());
        }
        if homomorphism.domain().find(name).is_some() {
            return Err(source.error(symbols[0], format!("`{name}` has two images")).into());
        }
        if listed.is_some_and(|alphabet| alphabet.find(name).is_none()) {
            context.warn(source.warning(symbols[0], format!("the language has no symbol `{name}`")));
        }
        scanner.expect(ARROWS)?;
        let right = next_term(&mut scanner)?;
        let is_applied =
            |&node: &usize| seen.contains(right.term.name(node)) && right.term.children(node).len() > 0;
        if let Some(node) = (0..right.term.size()).find(is_applied) {
            return Err(source.error(right.symbols[node], "a parameter takes no children").into());
        }
        let parameters = left.children(0).map(|node| left.name(node).to_owned()).collect();
        homomorphism.insert(name, parameters, right.term)?;
        scanner.eat(&[";", ","]);
        if scanner.peek().is_end() {
            return Ok(homomorphism);
        }
    }
}
