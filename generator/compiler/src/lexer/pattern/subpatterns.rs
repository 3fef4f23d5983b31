//! Fills subpatterns into a regular expression. regex-syntax does not know `(?&name)`, so this works on the text.

use super::regex::Reader;

/// Subpatterns that use others twice can double the length at each step.
const LONGEST_EXPANSION: usize = 100_000;
/// As regex-syntax's limit on nesting.
const DEEPEST_EXPANSION: usize = 250;

/// Appends a regular expression with each `(?&name)` replaced. `open` names the subpatterns around it.
pub(super) fn expand<'a>(
    reader: &Reader<'a>,
    regex: &'a str,
    open: &mut Vec<&'a str>,
    out: &mut String,
) -> Result<(), String> {
    let (mut rest, mut class_depth) = (regex, 0usize);
    // Whether the flag `x` is set, here and around each open group.
    let (mut is_spaced, mut around) = (false, Vec::new());
    while let Some(next) = rest.chars().next() {
        if out.len() >= LONGEST_EXPANSION {
            return Err(too_large());
        }
        let mut after = &rest[next.len_utf8()..];
        match next {
            '\\' => after = after.strip_prefix(|_| true).unwrap_or(after),
            '#' if is_spaced => {
                after = past_blanks(rest, true);
                // A subpattern's comment could swallow the bracket that is put after it.
                if !open.is_empty() {
                    out.push(' ');
                    rest = after;
                }
            }
            '[' => {
                class_depth += 1;
                // A bracket that comes first in a class is a member.
                let first = past_blanks(after, is_spaced);
                let first = first.strip_prefix('^').map_or(first, |negated| past_blanks(negated, is_spaced));
                after = first.strip_prefix(']').unwrap_or(after);
            }
            ']' => class_depth = class_depth.saturating_sub(1),
            _ if class_depth > 0 => {}
            '(' if after.starts_with("?&") => {
                let name;
                (name, after) = after[2..].split_once(')').ok_or("`(?&` is never closed")?;
                expand_subpattern(reader, name, open, out)?;
                rest = after;
            }
            '(' => {
                let inside = past_blanks(after, is_spaced);
                match flags(inside) {
                    Some((flags, Scope::RestOfGroup(rest))) => {
                        (is_spaced, after) = (spacing(flags, is_spaced), rest)
                    }
                    Some((flags, Scope::OwnGroup)) => {
                        around.push(is_spaced);
                        is_spaced = spacing(flags, is_spaced);
                        after = inside;
                    }
                    None => around.push(is_spaced),
                }
                // A subpattern's groups must not shift the numbers that `until` refers to.
                if let Some(inside) = capture(inside).filter(|_| !open.is_empty()) {
                    out.push_str("(?:");
                    (rest, after) = (inside, inside);
                }
            }
            ')' => is_spaced = around.pop().unwrap_or(is_spaced),
            _ => {}
        }
        out.push_str(&rest[..rest.len() - after.len()]);
        rest = after;
    }
    Ok(())
}

/// What follows the spaces and comments that the flag `x` ignores.
fn past_blanks(mut regex: &str, is_spaced: bool) -> &str {
    if !is_spaced {
        return regex;
    }
    while let Some(comment) = regex.trim_start().strip_prefix('#') {
        regex = comment.split_once('\n').map_or("", |(_, after)| after);
    }
    regex.trim_start()
}

/// Where flags hold.
enum Scope<'a> {
    /// `(?x)`, with what follows it.
    RestOfGroup(&'a str),
    /// `(?x:…)`
    OwnGroup,
}

/// The flags that follow a `(`.
fn flags(inside: &str) -> Option<(&str, Scope<'_>)> {
    let inside = inside.strip_prefix('?')?;
    let (flags, after) = inside.split_at(inside.find(|c: char| !c.is_ascii_alphabetic() && c != '-')?);
    let scope = after.strip_prefix(')').map(Scope::RestOfGroup);
    Some((flags, scope.or(after.starts_with(':').then_some(Scope::OwnGroup))?))
}

/// Whether `x` is set after these flags.
fn spacing(flags: &str, before: bool) -> bool {
    flags.split_once('x').map_or(before, |(earlier, _)| !earlier.contains('-'))
}

/// What is in a group that captures, without its name, given what follows its `(`.
fn capture(inside: &str) -> Option<&str> {
    let Some(named) = inside.strip_prefix("?P<").or(inside.strip_prefix("?<")) else {
        return (!inside.starts_with('?')).then_some(inside);
    };
    named.split_once('>').filter(|_| !named.starts_with(['=', '!'])).map(|(_, inside)| inside)
}

fn too_large() -> String {
    format!(
        "with its subpatterns filled in, this is over {LONGEST_EXPANSION} bytes long or {DEEPEST_EXPANSION} deep; \
         split it into several tokens"
    )
}

fn expand_subpattern<'a>(
    reader: &Reader<'a>,
    name: &'a str,
    open: &mut Vec<&'a str>,
    out: &mut String,
) -> Result<(), String> {
    let Some(subpattern) = reader.subpatterns.get(name) else {
        return Err(match reader.spec.tokens.iter().any(|token| token.name == name) {
            true => format!("there is no subpattern `{name}`, and a token cannot stand for one"),
            false => format!("there is no subpattern `{name}`"),
        });
    };
    if open.contains(&name) {
        return Err(format!("subpattern `{name}` uses itself; what nests needs a mode or a rule"));
    }
    if open.len() > DEEPEST_EXPANSION {
        return Err(too_large());
    }
    open.push(name);
    // The flag `x` is about spelling, so it must not reach in.
    out.push_str("(?-x:");
    expand(reader, subpattern, open, out)?;
    out.push(')');
    open.pop();
    Ok(())
}
