//! Reads an automaton: first each line by itself, then the names that only the whole file explains.

use std::collections::{BTreeSet, HashMap, HashSet};

use syntagme_theory::regular::{Automaton, Nfa};

use super::line::{self, Keyword, Moves};
use super::members;
use crate::common::limits::{STATES, STEPS};
use crate::common::scan::{self, Field};
use crate::common::{Context, Diagnostic, Result, Source, alphabet, closest, count, natural_key};

/// A file with this many wrong lines is in another notation.
const MOST_ERRORS: usize = 20;

pub fn read(source: &Source, context: &mut Context) -> Result<Automaton> {
    // The lines are all held at once, and take about as much memory as this many steps of a search.
    context.budget(&STEPS).spend(4 * source.text.len() + 8 * source.lines().count())?;
    let lines: Vec<&str> = source.lines().filter(|line| !line::is_rule(line)).collect();

    let titles = (0..lines.len().min(5)).take_while(|&at| is_title(&lines, at)).count();
    let mut file = File { source, lists: Vec::new(), moves: Vec::new(), errors: Vec::new() };
    file.read_lines(&lines[titles..]);
    file.split_targets();
    file.split_lists();
    let mut budget = context.budget(&STEPS);
    for Moves { letters, targets, .. } in &file.moves {
        budget.spend(letters.len().saturating_mul(4 * targets.len()))?;
    }
    let alphabet = file.alphabet();
    if !file.has(Keyword::Start) && file.errors.is_empty() {
        let error = source.error(lines.first().copied().unwrap_or(""), "this automaton has no `start` line");
        file.errors.push(error.help("name its start states: `start 1`"));
    }
    if !file.errors.is_empty() {
        return Err(file.errors.into());
    }
    lines[..titles].iter().for_each(|title| context.warn(source.title_warning(title)));
    file.warn(context);
    let automaton = file.build(alphabet);
    context.budget(&STATES).spend(automaton.states().len())?;
    Ok(automaton)
}

/// Whether a line at the top names no state and no letter of the rest.
fn is_title(lines: &[&str], at: usize) -> bool {
    let others = || lines[..at].iter().chain(&lines[at + 1..]);
    let is_known = |name: &Field| {
        let holds = |line: &&&str| line.contains(&*name.text);
        let is_in = |line: &&str| {
            line::groups(line)
                .into_iter()
                .flatten()
                .chain(scan::fields(line))
                .any(|field| field.text == name.text)
        };
        others().filter(holds).any(is_in)
    };
    line::keyword(lines[at]).is_none()
        && match line::moves(lines[at]) {
            Some(Moves { from, letters, .. }) => {
                !is_known(&from)
                    && !letters.iter().any(is_known)
                    && (from.written.len() > 3 || letters[0].written.len() > 2)
            }
            None => scan::fields(lines[at])
                .first()
                .is_some_and(|first| !is_known(first) && !first.written.contains(['(', ','])),
        }
}

pub(super) struct File<'a> {
    pub(super) source: &'a Source,
    lists: Vec<(Keyword, Vec<Field<'a>>)>,
    pub(super) moves: Vec<Moves<'a>>,
    errors: Vec<Diagnostic>,
}

impl<'a> File<'a> {
    fn read_lines(&mut self, lines: &[&'a str]) {
        let (mut first_words, mut last_words) = (HashSet::new(), HashSet::new());
        for line in lines.iter().filter(|line| !matches!(line::keyword(line), Some((Keyword::Alphabet, _)))) {
            if let [first, .., last] = &scan::fields(line)[..] {
                first_words.insert(first.written);
                last_words.insert(last.written);
            }
        }
        // `start a q` is a move if some state is named `start`, and none `a`.
        let is_move = |line: &str| match &scan::fields(line)[..] {
            [from, letter, _] if last_words.contains(from.written) && !is_filler(from.written) => {
                !last_words.contains(letter.written) && !first_words.contains(letter.written)
            }
            _ => false,
        };
        let mut columns = None;
        for &text in lines {
            if self.errors.len() == MOST_ERRORS {
                break;
            }
            if let Some(comment) = trailing_comment(text) {
                self.errors.push(self.source.error(comment, "a comment needs a line of its own"));
                continue;
            }
            match (line::keyword(text.trim_start_matches(['|', ' '])).filter(|_| !is_move(text)), &columns) {
                (Some((Keyword::Table, rest)), _) => {
                    columns = Some(line::groups(rest)).filter(|all| !all.is_empty())
                }
                (Some((keyword, rest)), _) => {
                    let listed = scan::fields(rest);
                    if keyword == Keyword::Alphabet {
                        self.errors.extend(alphabet::refuse_comment(&listed, self.source).err());
                    }
                    self.lists.push((keyword, listed));
                }
                (None, None) if ["δ,", "δ;"].iter().any(|corner| text.starts_with(corner)) => {
                    let error = self.source.error(text, "blanks part the cells of a table");
                    return self.errors.push(error.help("write `δ a b`, then rows such as `1 2 1`"));
                }
                (None, Some(columns)) => self.read_row(text, columns),
                (None, None) => match line::moves(text) {
                    Some(moves) => self.moves.push(moves),
                    None if ["transitions", "moves"].contains(&text.to_lowercase().trim_end_matches(':')) => {
                    }
                    None => self.errors.push(self.malformed(text)),
                },
            }
        }
        let given: HashSet<Keyword> = self.lists.iter().map(|list| list.0).collect();
        for Moves { from, .. } in self.moves.iter().filter(|moves| !last_words.contains(moves.from.written)) {
            if let Some(keyword) = mistyped_keyword(from.written)
                && line::keyword(keyword).is_some_and(|(known, _)| !given.contains(&known))
            {
                let error = self
                    .source
                    .error(from.written, "this is neither a keyword nor a state that can be reached");
                self.errors.push(error.help(format!("did you mean `{keyword}`?")));
            }
        }
    }

    fn read_row(&mut self, text: &'a str, columns: &[Vec<Field<'a>>]) {
        let Some(row) = line::row(text).filter(|row| row.cells.len() == columns.len()) else {
            let message = format!("a row of this table is a state and {}", count(columns.len(), "cell"));
            return self
                .errors
                .push(self.source.error(text, message).help("write `-` for no move, and `2,3` for several"));
        };
        for (keyword, holds) in
            [(Keyword::States, true), (Keyword::Start, row.is_start), (Keyword::Accept, row.is_accepting)]
        {
            self.lists.extend(holds.then(|| (keyword, vec![row.state.clone()])));
        }
        let moves = |(letters, targets): (&Vec<_>, _)| Moves {
            from: row.state.clone(),
            letters: letters.clone(),
            targets,
        };
        self.moves.extend(columns.iter().zip(row.cells).map(moves));
    }

    fn malformed(&self, text: &str) -> Diagnostic {
        let error = self.source.error(text, "expected a move: a state, a letter and a state");
        match text.split([' ', '\t', ':']).next().and_then(mistyped_keyword) {
            Some(keyword) => error.help(format!("did you mean `{keyword}`?")),
            None => error.help("write `1 a 2`; `1 ε 2` reads nothing, and `1 a,b 2` either letter"),
        }
    }

    pub(super) fn has(&self, keyword: Keyword) -> bool {
        self.lists.iter().any(|list| list.0 == keyword)
    }

    pub(super) fn listed(&self, keyword: Keyword) -> impl Iterator<Item = &Field<'a>> {
        self.lists.iter().filter(move |list| list.0 == keyword).flat_map(|list| &list.1)
    }

    pub(super) fn listed_states(&self) -> impl Iterator<Item = &Field<'a>> {
        self.lists.iter().filter(|list| list.0 != Keyword::Alphabet).flat_map(|list| &list.1)
    }

    pub(super) fn states_of_moves(&self) -> impl Iterator<Item = &Field<'a>> {
        self.moves.iter().flat_map(|moves| moves.targets.iter().chain([&moves.from]))
    }

    pub(super) fn letters_of_moves(&self) -> impl Iterator<Item = &Field<'a>> + Clone {
        self.moves.iter().flat_map(|moves| &moves.letters).filter(|letter| !letter.is_epsilon())
    }

    /// A target `{2,3}` is one state of that name, unless nothing leaves it and 2 or 3 is a state.
    fn split_targets(&mut self) {
        let sources: HashSet<&str> = self.moves.iter().map(|moves| moves.from.written).collect();
        let states: HashSet<&str> =
            self.states_of_moves().chain(self.listed_states()).map(|state| state.written).collect();
        for moves in &mut self.moves {
            if let [Field { written, is_quoted: false, .. }] = moves.targets[..]
                && let Some(listed) = members(written).filter(|_| !sources.contains(written))
            {
                let listed: Vec<&str> = listed.collect();
                if !written.starts_with(['{', '(', '['])
                    || !written.starts_with(['(', '[']) && listed.iter().any(|member| states.contains(member))
                {
                    moves.targets = listed.into_iter().map(Field::bare).collect();
                }
            }
        }
    }

    /// In `accept = {3, 4}`, whatever no move uses as a name is punctuation.
    fn split_lists(&mut self) {
        let states: HashSet<&str> = self.states_of_moves().map(|state| state.written).collect();
        let letters: HashSet<&str> = self.letters_of_moves().map(|letter| letter.written).collect();
        for (keyword, list) in &mut self.lists {
            let used = if *keyword == Keyword::Alphabet { &letters } else { &states };
            let is_name = |field: &Field| field.is_quoted || used.contains(field.written);
            let is_filler = |field: &Field| !is_name(field) && is_filler(field.written);
            let split = |field: Field<'a>| match members(field.written).filter(|_| !is_name(&field)) {
                Some(listed) => listed.map(Field::bare).collect(),
                None if field.is("∅") && !is_name(&field) => Vec::new(),
                None => vec![field],
            };
            *list = list.drain(..).skip_while(is_filler).flat_map(split).collect();
        }
    }

    fn alphabet(&mut self) -> Vec<String> {
        let declared = self.listed(Keyword::Alphabet).filter(|letter| !letter.is_epsilon());
        let mut letters: BTreeSet<String> = declared.map(|letter| letter.text.to_string()).collect();
        let (mut errors, is_declared) = (Vec::new(), self.has(Keyword::Alphabet));
        for letter in self.letters_of_moves() {
            if errors.len() == MOST_ERRORS {
                break;
            } else if letter.text.is_empty() {
                errors.push(
                    self.source.error(letter.written, "a letter cannot be empty").help("`ε` reads nothing"),
                );
            } else if !is_declared {
                letters.insert(letter.text.to_string());
            } else if !letters.contains(&*letter.text) {
                let error =
                    self.source.error(letter.written, format!("`{}` is not in the alphabet", letter.text));
                errors.push(error.help("a move reads one letter of the `alphabet` line, or `ε`"));
            }
        }
        self.errors.extend(errors);
        letters.into_iter().collect()
    }

    fn build(&self, alphabet: Vec<String>) -> Automaton {
        let names: HashSet<String> =
            self.states_of_moves().chain(self.listed_states()).map(Field::name).collect();
        let mut names: Vec<String> = names.into_iter().collect();
        names.sort_by_cached_key(|name| natural_key(name));
        let mut nfa = Nfa::new(alphabet.len());
        let numbers: HashMap<String, usize> =
            names.iter().map(|name| (name.clone(), nfa.add_state())).collect();
        let number = |state: &Field| numbers[&state.name()];
        self.listed(Keyword::Start).for_each(|state| nfa.add_start(number(state)));
        self.listed(Keyword::Accept).for_each(|state| nfa.set_accepting(number(state)));
        for Moves { from, letters, targets } in &self.moves {
            for letter in letters {
                let letter =
                    (!letter.is_epsilon()).then(|| alphabet.partition_point(|known| **known < *letter.text));
                targets.iter().for_each(|to| nfa.add(number(from), letter, number(to)));
            }
        }
        Automaton::new(alphabet, nfa).with_state_names(names)
    }
}

/// What may stand between a keyword and its list: `start states: 1 2`.
pub fn is_filler(text: &str) -> bool {
    ["", "=", "state", "states"].contains(&text.trim_end_matches(':'))
}

fn mistyped_keyword(word: &str) -> Option<&'static str> {
    let is_word = word.len() >= 4 && word.chars().all(char::is_alphabetic) && line::keyword(word).is_none();
    is_word.then(|| closest(word, ["alphabet", "start", "accept", "initial", "final"])).flatten()
}

/// Where a `#` stands that cannot be a letter.
fn trailing_comment(line: &str) -> Option<&str> {
    let fields = line.contains('#').then(|| scan::fields(line))?;
    let first = match line::keyword(line) {
        Some((Keyword::Alphabet | Keyword::Table, _)) => return None,
        Some(_) => 1,
        None => 3,
    };
    fields.iter().skip(first).map(|field| field.written).find(|written| written.starts_with('#'))
}
