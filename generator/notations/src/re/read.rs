//! Reads an expression. Its shape comes from regex-syntax's syntax tree, so that Thompson's construction
//! follows what was written; only its classes go through the translator.

use std::collections::BTreeSet;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, HirKind};
use syntagme_theory::regular::{Expression, MAX_NESTING};

use super::pattern::{Pattern, character_of};
use super::{ExpressionFile, warnings};
use crate::common::limits::{STATES, STEPS};
use crate::common::{Context, Diagnostic, Result, Source, abridged, alphabet, closest, scan, set, word};

/// Without an `%alphabet` line, a class of more characters than this does not bring them all in.
const LARGEST_CLASS: usize = 256;

/// The letters come sorted.
pub fn read(source: &Source, context: &mut Context) -> Result<ExpressionFile> {
    // The syntax tree takes some two hundred bytes for each character.
    context.budget(&STATES).spend(source.lines().map(str::len).sum())?;
    let mut lines: Vec<&str> = source.lines().collect();
    let titles = lines.windows(2).take_while(|pair| is_title(pair[0], pair[1])).count();
    lines.drain(..titles).for_each(|title| context.warn(source.title_warning(title)));
    let mut alphabet = None;
    if let Some(directive) = lines.first().and_then(|line| line.strip_prefix('%')) {
        let (name, list) = directive.split_at(scan::run_end(directive, 0, char::is_alphabetic));
        if name.eq_ignore_ascii_case("alphabet") {
            let listed = alphabet::list(scan::listed(list));
            alphabet::refuse_comment(&listed, source)?;
            let letters = listed.into_iter().filter(|field| !field.is("ε") && !field.text.is_empty());
            alphabet =
                Some(Vec::from_iter(letters.map(|field| field.text.into_owned()).collect::<BTreeSet<_>>()));
            lines.remove(0);
        } else if closest(name, ["alphabet"]).is_some() {
            return Err(source
                .error(name, format!("there is no `%{name}`"))
                .help("did you mean `%alphabet`?")
                .into());
        }
    }
    if lines.is_empty() {
        let error = source.error("", "there is no expression here");
        return Err(error.help("`ε` is the empty word, and `∅` the empty language").into());
    }
    if let Some(pair) = lines.windows(2).find(|pair| !continues(pair[0], pair[1])) {
        let error = source.error(pair[1], "a file holds one expression, and this line starts another");
        return Err(error.help("start it with `|` to go on, or with `#` to make it a comment").into());
    }
    let conventions = &context.conventions;
    if conventions.long_terminals().any(|name| lines.iter().any(|line| line.contains(name))) {
        alphabet.get_or_insert_with(|| conventions.terminals.clone());
    }
    let pattern = Pattern::of_lines(&lines, alphabet.as_deref().unwrap_or_default(), source, context)?;
    let warnings = warnings::warnings(&lines, alphabet.is_some(), &context.conventions, source);
    let read = translate(&pattern, alphabet, source, context)?;
    context.warn_all(warnings);
    Ok(read)
}

fn continues(line: &str, next: &str) -> bool {
    line.ends_with(['|', '(']) || next.starts_with(['|', ')'])
}

/// Whether a line above the expression is words, not an expression.
fn is_title(line: &str, next: &str) -> bool {
    let is_word = |field: &str| field.chars().filter(|character| character.is_alphabetic()).count() >= 4;
    let is_prose =
        line.split(' ').any(is_word) && (line.contains(' ') || line.starts_with(char::is_uppercase));
    !line.starts_with('%') && !line.contains(['|', '*']) && !continues(line, next) && is_prose
}

fn translate(
    pattern: &Pattern,
    declared: Option<Vec<String>>,
    source: &Source,
    context: &mut Context,
) -> Result<ExpressionFile> {
    let mut reader = Reader { pattern, source, classes: Vec::new() };
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(2 * MAX_NESTING as u32 + 10).build();
    let tree = parser.parse(&pattern.text).map_err(|error| reader.error(error.span(), error.kind()))?;
    let mut expression = reader.expression(&tree, &mut Flags::default(), [true, true])?;
    let is_declared = declared.is_some();
    let letters = match declared {
        Some(letters) => letters,
        None => reader.mentioned_letters(context)?,
    };
    context.budget(&STEPS).spend(letters.len() * reader.classes.len() / 4)?;
    let characters: Vec<char> =
        letters.iter().enumerate().map(|(at, letter)| character_of(letter, at)).collect();
    let mut members = Vec::new();
    for (class, tree) in &reader.classes {
        let holds = |character: char| {
            class.ranges().iter().any(|range| (range.start()..=range.end()).contains(&character))
        };
        members.push((0..letters.len()).filter(|&letter| holds(characters[letter])).collect::<Vec<_>>());
        if let (Ast::Literal(literal), Some([]), true) =
            (tree, members.last().map(Vec::as_slice), is_declared)
        {
            return Err(reader.error(tree.span(), format!("`{}` is not in the alphabet", literal.c)).into());
        }
    }
    fill_in(&mut expression, &mut members);
    Ok(ExpressionFile { letters, expression })
}

/// Until the alphabet is known, each leaf holds the number of its class.
fn fill_in(expression: &mut Expression, members: &mut [Vec<usize>]) {
    match expression {
        Expression::Letters(letters) => *letters = std::mem::take(&mut members[letters[0]]),
        Expression::Sequence(parts) | Expression::Choice(parts) => {
            parts.iter_mut().for_each(|part| fill_in(part, members))
        }
        Expression::Repeat { inner, .. } => fill_in(inner, members),
    }
}

#[derive(Clone, Copy, Default)]
struct Flags {
    ignores_case: bool,
    dot_has_newline: bool,
}

struct Reader<'a> {
    pattern: &'a Pattern,
    source: &'a Source,
    classes: Vec<(ClassUnicode, &'a Ast)>,
}

impl<'a> Reader<'a> {
    fn error(&self, span: &ast::Span, message: impl ToString) -> Diagnostic {
        Diagnostic::error(message.to_string()).at(self.source.place_of(self.pattern.origin(span)))
    }

    /// `edges` says whether the tree is at the start, and at the end, of the whole.
    fn expression(&mut self, tree: &'a Ast, flags: &mut Flags, edges: [bool; 2]) -> Result<Expression> {
        Ok(match tree {
            Ast::Empty(_) => Expression::EPSILON,
            Ast::Flags(set) => self.set_flags(&set.flags, flags).map(|()| Expression::EPSILON)?,
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::StartText if edges[0] => Expression::EPSILON,
                AssertionKind::EndLine | AssertionKind::EndText if edges[1] => Expression::EPSILON,
                _ => {
                    let error =
                        self.error(tree.span(), "an anchor or a word boundary has no meaning inside a word");
                    return Err(error.help("write `a{3}` for a power, and `[$]` for the character").into());
                }
            },
            Ast::Repetition(repetition) => {
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => (m, Some(n)),
                };
                self.expression(&repetition.ast, flags, [false; 2])?
                    .repeat(min as usize, max.map(|max| max as usize))
            }
            Ast::Group(group) => {
                let mut inner_flags = *flags;
                if let GroupKind::NonCapturing(set) = &group.kind {
                    self.set_flags(set, &mut inner_flags)?;
                }
                self.expression(&group.ast, &mut inner_flags, edges)?
            }
            Ast::Alternation(choice) => Expression::Choice(
                choice.asts.iter().map(|part| self.expression(part, flags, edges)).collect::<Result<_>>()?,
            ),
            Ast::Concat(sequence) => {
                let mut parts = Vec::new();
                for (at, part) in sequence.asts.iter().enumerate() {
                    let edges = [edges[0] && parts.is_empty(), edges[1] && at + 1 == sequence.asts.len()];
                    parts.extend(
                        Some(self.expression(part, flags, edges)?)
                            .filter(|part| *part != Expression::EPSILON),
                    );
                }
                if parts.len() == 1 { parts.remove(0) } else { Expression::Sequence(parts) }
            }
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => {
                self.classes.push((self.class(tree, *flags)?, tree));
                Expression::Letters(vec![self.classes.len() - 1])
            }
        })
    }

    fn set_flags(&self, set: &ast::Flags, flags: &mut Flags) -> Result<()> {
        flags.ignores_case = set.flag_state(Flag::CaseInsensitive).unwrap_or(flags.ignores_case);
        flags.dot_has_newline = set.flag_state(Flag::DotMatchesNewLine).unwrap_or(flags.dot_has_newline);
        for (flag, refused, reason) in [
            (Flag::IgnoreWhitespace, true, "the flag `x` is not needed: blanks are layout already"),
            (Flag::Unicode, false, "the flag `-u` is not supported: letters are characters, not bytes"),
            (Flag::CRLF, true, "the flag `R` is not supported: a word has no lines"),
        ] {
            if set.flag_state(flag) == Some(refused) {
                return Err(self.error(&set.span, reason).into());
            }
        }
        Ok(())
    }

    fn class(&self, tree: &Ast, flags: Flags) -> Result<ClassUnicode> {
        let mut builder = hir::translate::TranslatorBuilder::new();
        builder.case_insensitive(flags.ignores_case).dot_matches_new_line(flags.dot_has_newline);
        // The translator would only copy the pattern into its errors.
        let translated =
            builder.build().translate("", tree).map_err(|error| self.error(error.span(), error.kind()))?;
        Ok(match translated.into_kind() {
            HirKind::Class(Class::Unicode(class)) => class,
            HirKind::Literal(hir::Literal(bytes)) => ClassUnicode::new(
                String::from_utf8_lossy(&bytes).chars().map(|only| ClassUnicodeRange::new(only, only)),
            ),
            _ => ClassUnicode::empty(),
        })
    }

    /// The characters that the expression names. Of `[^a]` that is `a`, and of `\d` its ASCII members.
    /// In an answer, `.` and the like range over the terminals of the reference too.
    fn mentioned_letters(&self, context: &mut Context) -> Result<Vec<String>> {
        let (mut mentioned, mut first_open) = (BTreeSet::new(), None);
        let is_small =
            |class: &ClassUnicode| class.iter().map(ClassUnicodeRange::len).sum::<usize>() <= LARGEST_CLASS;
        let needs_alphabet = |tree: &Ast| {
            self.error(tree.span(), "nothing says which letters this ranges over")
                .help("add a first line such as `%alphabet a b`")
        };
        for (class, tree) in &self.classes {
            let mut named = class.clone();
            if !is_small(class) {
                first_open.get_or_insert(tree);
                named.negate();
                if matches!(tree, Ast::Dot(_)) {
                    continue;
                } else if !is_small(&named) {
                    named = ClassUnicode::new([ClassUnicodeRange::new('!', '~')]);
                    named.intersect(class);
                    named.ranges().first().ok_or_else(|| needs_alphabet(tree))?;
                }
            }
            mentioned.extend(named.iter().map(|range| (range.start(), range.end())));
        }
        let known = context.conventions.terminals.iter().filter_map(|name| name.parse().ok());
        if first_open.take_if(|_| known.clone().next().is_some()).is_some() {
            mentioned.extend(known.map(|letter: char| (letter, letter)));
        }
        let mentioned =
            ClassUnicode::new(mentioned.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)));
        let letters: Vec<String> =
            mentioned.iter().flat_map(|range| range.start()..=range.end()).map(String::from).collect();
        if let Some(tree) = first_open {
            let error = needs_alphabet(tree);
            if letters.is_empty() {
                return Err(error.into());
            }
            let shown = abridged(letters.iter().map(|letter| word::quote(letter)), 40);
            let warning = Diagnostic::warning(format!("this is taken within the alphabet {}", set(shown)));
            context.warn(Diagnostic { labels: error.labels, help: error.help, ..warning });
        }
        Ok(letters)
    }
}
