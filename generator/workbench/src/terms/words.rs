//! `words` on a set of terms. In prefix order terms are the words of a grammar, and a term's
//! length is its number of nodes.

use syntagme_notations::cfg::GrammarFile;
use syntagme_theory::grammar::words::Sampler;
use syntagme_theory::tree::{Term, TreeAutomaton};

use crate::common::limits::STEPS;
use crate::common::{Result, Session, WordSink, Words};
use crate::grammar;

pub fn words(automaton: &TreeAutomaton, wanted: Words, session: &Session, sink: WordSink) -> Result<()> {
    let file = GrammarFile::new(automaton.prefix_grammar());
    grammar::words::words(&file, wanted, session, &mut |names| sink(&[&term(automaton, names)]))
}

pub fn count(automaton: &TreeAutomaton, max_size: usize, session: &mut Session) -> Result<String> {
    let deterministic = automaton.determinized(&mut session.budget(&STEPS))?.automaton;
    let mut counter = Sampler::new(&deterministic.prefix_grammar(), 0);
    counter.reach(max_size, &mut session.budget(&STEPS))?;
    Ok(counter.unambiguous_count().to_string())
}

fn term(automaton: &TreeAutomaton, names: &[&str]) -> String {
    let alphabet = automaton.alphabet();
    let symbols = names.iter().filter_map(|&name| Some((name, alphabet.arity(alphabet.find(name)?))));
    Term::from_prefix(symbols).expect("the grammar derives only terms").to_string()
}
