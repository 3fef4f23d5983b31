//! Reads a `.pda` file: first each line by itself, then the stack symbols, which only the whole file explains.

use std::collections::{HashMap, HashSet};

use syntagme_theory::pushdown::{Acceptance, Move, Pda, StackSymbol};

use super::line::{self, Written};
use crate::common::limits::STEPS;
use crate::common::scan::{self, Field};
use crate::common::{Context, Diagnostic, Result, Source, alphabet, closest, word};

const KEYWORDS: [&str; 5] = ["start", "accept", "stack", "alphabet", "states"];

pub struct File<'a> {
    pub source: &'a Source,
    /// Each keyword that is there, with its line and what it lists.
    lists: HashMap<&'static str, (&'a str, Vec<Field<'a>>)>,
    pub moves: Vec<Written<'a>>,
}

pub fn read(source: &Source, context: &mut Context) -> Result<Pda> {
    let mut budget = context.budget(&STEPS);
    budget.spend(source.text.len() * 4)?;
    for text in source.lines() {
        // Each further letter or outcome that a line lists may copy the rest of it.
        let copies = text.matches(',').count().saturating_sub(3);
        if copies > 0 && line::sides(text).is_some() {
            budget.spend(copies.saturating_mul(text.len()))?;
        }
    }
    let mut file = File { source, lists: HashMap::new(), moves: Vec::new() };
    let errors: Vec<Diagnostic> =
        source.lines().filter_map(|line| file.read_line(line, context).err()).take(20).collect();
    if !errors.is_empty() {
        return Err(errors.into());
    }
    // The usual constructions give each of these a state and a move.
    budget.spend(100 * (file.pushed().count() + file.popped().count()))?;
    file.drop_fillers();
    Ok(file.build(context)?)
}

impl<'a> File<'a> {
    fn read_line(&mut self, text: &'a str, context: &mut Context) -> Result<(), Diagnostic> {
        const SHAPE: &str = "a move is `state input pop -> state push`, with `ε` for nothing";
        if let Some((left, right)) = line::sides(text) {
            let lacking = || self.source.error(text, "this move lacks a part").help(SHAPE);
            for step in
                line::moves(left, right).ok_or_else(lacking)?.into_iter().flat_map(Written::letter_by_letter)
            {
                if let Some(name) = step.stray_comma() {
                    return Err(self
                        .source
                        .error(name, "blanks part the names here, not commas")
                        .help(SHAPE));
                }
                self.moves.push(step);
            }
            return Ok(());
        }
        let (word, rest) = scan::split_keyword(text);
        let lower = word.to_lowercase();
        let keyword = match &*lower {
            "initial" => "start",
            "final" | "accepting" => "accept",
            "transitions" | "moves" if rest.len() < 2 => return Ok(()),
            other => other,
        };
        let Some(keyword) = KEYWORDS.into_iter().find(|&known| known == keyword) else {
            let error = self.source.error(text, "this line is neither a move nor a declaration");
            return match closest(keyword, KEYWORDS) {
                Some(close) => Err(error.help(format!("did you mean `{close}`?"))),
                None if self.lists.is_empty() && self.moves.is_empty() && word.chars().count() > 2 => {
                    context.warn(self.source.title_warning(text));
                    Ok(())
                }
                None => Err(error.help(SHAPE)),
            };
        };
        let rest = scan::listed(rest);
        let listed = if keyword == "stack" { scan::fields(rest) } else { alphabet::list(rest) };
        if keyword == "stack" && rest.trim_start().starts_with("alphabet") {
            let error =
                self.source.error(text, "`stack` gives what the stack holds at first, not its alphabet");
            return Err(error.help("the stack symbols need no declaration"));
        }
        match self.lists.insert(keyword, (text, listed)) {
            Some((first, _)) => Err(self
                .source
                .error(word, format!("a second `{keyword}` line"))
                .label(self.source.place(first), "the first")),
            None => Ok(()),
        }
    }

    /// In `accept by empty stack` or `final states = {2}`, a word that no move uses as a state is none.
    fn drop_fillers(&mut self) {
        let states: HashSet<&str> =
            self.moves.iter().flat_map(|step| [step.from.written, step.to.written]).collect();
        let is_idle = |field: &Field| line::is_filler(field.written) && !states.contains(field.written);
        for (_, (text, listed)) in
            self.lists.iter_mut().filter(|(keyword, _)| ["start", "accept"].contains(keyword))
        {
            if let Some(last) = listed.iter().take_while(|field| is_idle(field)).last() {
                *listed = alphabet::list(
                    &self.source.text[self.source.span(last.written).end..self.source.span(text).end],
                );
            }
            listed.retain(|field| !is_idle(field));
        }
    }

    pub fn list(&self, keyword: &str) -> &[Field<'a>] {
        self.lists.get(keyword).map_or(&[], |(_, fields)| fields)
    }

    fn required(&self, keyword: &str, help: &str) -> Result<&'a str, Diagnostic> {
        let missing = || {
            self.source.error(
                self.source.lines().next().unwrap_or(""),
                format!("this automaton has no `{keyword}` line"),
            )
        };
        self.lists.get(keyword).map(|&(line, _)| line).ok_or_else(|| missing().help(help))
    }

    fn build(&self, context: &mut Context) -> Result<Pda, Diagnostic> {
        let start_line = self.required("start", "name its start state: `start 1`")?;
        self.required("accept", "write `accept 2` for a final state, `accept empty` for an empty stack, or `accept empty 2` for both")?;
        self.refuse_remarks()?;
        alphabet::refuse_comment(self.list("alphabet"), self.source)?;
        let [start] = self.list("start") else {
            return Err(self.source.error(start_line, "a pushdown automaton has one start state"));
        };
        let is_empty = |field: &&Field| !field.is_quoted && field.text.eq_ignore_ascii_case("empty");
        let (empty, finals): (Vec<&Field>, Vec<&Field>) = self.list("accept").iter().partition(is_empty);
        let acceptance = match (empty.is_empty(), finals.is_empty()) {
            (true, _) => Acceptance::FinalState,
            (false, true) => Acceptance::EmptyStack,
            (false, false) => Acceptance::Both,
        };
        let mut pda = Pda::new(&start.name(), acceptance);
        self.list("states").iter().for_each(|state| _ = pda.state(&state.name()));
        for letter in self.list("alphabet").iter().filter(|letter| !letter.is_epsilon()) {
            pda.letter(&letter.text);
        }

        let glued = self.glued_symbols(context);
        let stack = |pda: &mut Pda, fields: &[Field]| -> Vec<StackSymbol> {
            let names = |field: &Field| {
                glued.get(&field.name()).filter(|_| !field.is_quoted).cloned().unwrap_or(vec![field.name()])
            };
            fields
                .iter()
                .filter(|field| !field.is_epsilon())
                .flat_map(names)
                .map(|name| pda.symbol(&name))
                .collect()
        };
        let initial = stack(&mut pda, self.list("stack"));
        pda.set_initial_stack(initial);
        for Written { from, read, pop, to, push } in &self.moves {
            let declared = pda.letters().len();
            let letter = (!read.is_epsilon()).then(|| pda.letter(&read.text));
            if self.lists.contains_key("alphabet") && pda.letters().len() > declared {
                return Err(self
                    .source
                    .error(read.written, format!("`{}` is not in the alphabet", read.text)));
            }
            let (from, to, pop, push) =
                (pda.state(&from.name()), pda.state(&to.name()), stack(&mut pda, pop), stack(&mut pda, push));
            pda.add_move(Move { from, read: letter, pop, to, push });
        }
        let known = pda.states().len();
        for field in finals {
            let state = pda.state(&field.name());
            pda.set_final(state);
            if state.index() >= known {
                context.warn(
                    self.source.warning(field.written, format!("no move names the state `{}`", field.text)),
                );
            }
        }
        self.warn(&pda, start, context);
        Ok(pda)
    }

    fn popped(&self) -> impl Iterator<Item = &Field<'a>> {
        self.moves.iter().flat_map(|step| &step.pop).filter(|field| !field.is_epsilon())
    }

    pub fn pushed(&self) -> impl Iterator<Item = &Field<'a>> {
        self.list("stack")
            .iter()
            .chain(self.moves.iter().flat_map(|step| &step.push))
            .filter(|field| !field.is_epsilon())
    }

    /// A comment at the end of a line would be read as more states or symbols. `#` may be a symbol, too.
    fn refuse_remarks(&self) -> Result<(), Diagnostic> {
        let popped: HashSet<&str> = self.popped().map(|field| &*field.text).collect();
        let tails = ["start", "accept", "stack"].map(|keyword| self.list(keyword));
        for fields in tails.into_iter().chain(self.moves.iter().map(|step| &step.push[..])) {
            let Some(at) = fields.iter().position(|field| word::opens_comment(field.written)) else {
                continue;
            };
            let is_never_popped = |field: &Field| !popped.contains(&*field.text) && !field.is("#");
            if fields[at.max(1)..].iter().any(is_never_popped) {
                return Err(self.source.error(fields[at].written, "a comment needs a line of its own"));
            }
        }
        Ok(())
    }

    /// The names such as `AZ` that are other symbols glued together, and are only pushed or only popped.
    fn glued_symbols(&self, context: &mut Context) -> HashMap<String, Vec<String>> {
        let (popped, pushed): (HashSet<String>, HashSet<String>) =
            (self.popped().map(Field::name).collect(), self.pushed().map(Field::name).collect());
        let all: HashSet<&str> = popped.union(&pushed).map(String::as_str).collect();
        let (mut glued, mut seen) = (HashMap::new(), HashSet::new());
        for field in
            self.pushed().chain(self.popped()).filter(|field| !field.is_quoted && seen.insert(field.name()))
        {
            let whole = field.name();
            let Some(pieces) = line::pieces(&whole, &all) else { continue };
            let (spaced, is_one) = (pieces.join(" "), popped.contains(&whole) && pushed.contains(&whole));
            let reading = if is_one { "one symbol".into() } else { format!("`{spaced}`") };
            if is_one || glued.is_empty() {
                let warning = self.source.warning(field.written, format!("`{whole}` is read as {reading}"));
                context.warn(
                    warning.help(format!("write `{spaced}` for several symbols, or `\"{whole}\"` for one")),
                );
            }
            if !is_one {
                glued.insert(whole.clone(), pieces.into_iter().map(String::from).collect());
            }
        }
        glued
    }
}
