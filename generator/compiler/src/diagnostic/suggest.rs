//! "Did you mean …?"

use crate::diagnostic::Diagnostic;

/// Adds the known name that is closest to a mistyped one, if any is close.
pub fn with_suggestion<'a>(
    error: Diagnostic,
    typed: &str,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    match closest(typed, known) {
        Some(name) => {
            Diagnostic { correction: Some(name.into()), ..error.help(format!("did you mean `{name}`?")) }
        }
        None => error,
    }
}

/// The known name that `typed` is most likely a slip for; of equally close ones, the first.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |name: &str| name.chars().take(100).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let typed = letters(typed);
    let (mut allowed, mut best) = (typed.len().div_ceil(3), None);
    for name in known {
        let letters = letters(name);
        if letters.len().abs_diff(typed.len()) <= allowed
            && let Some(edits) = distance(&typed, &letters, allowed).filter(|&edits| edits < letters.len())
        {
            let Some(fewer) = edits.checked_sub(1) else { return Some(name) };
            (allowed, best) = (fewer, Some(name));
        }
    }
    best
}

/// Counts insertions, deletions, replacements and swaps of neighbours, unless they are over `most`.
fn distance(a: &[char], b: &[char], most: usize) -> Option<usize> {
    let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[shared..], &b[shared..]);
    let [mut older, mut old, mut row] = [(); 3].map(|()| (0..=b.len()).collect::<Vec<_>>());
    for i in 1..=a.len() {
        (older, old, row) = (old, row, older);
        row[0] = i;
        for j in 1..=b.len() {
            let replace = old[j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            let swap = if swapped { older[j - 2] + 1 } else { usize::MAX };
            row[j] = replace.min(swap).min(old[j] + 1).min(row[j - 1] + 1);
        }
        row.iter().find(|&&edits| edits <= most)?;
    }
    Some(row[b.len()]).filter(|&edits| edits <= most)
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn the_first_of_the_nearest_names_is_suggested() {
        let known = ["statements", "statement", "Statement", "stalemate", "name", "x"];
        for (typed, expected) in [
            ("statemnet", Some("statement")),
            ("STATEMENT", Some("statement")),
            ("tatements", Some("statements")),
            ("anme", Some("name")),
            ("names", Some("name")),
            ("y", None),
            ("expression", None),
        ] {
            assert_eq!(closest(typed, known), expected, "{typed}");
        }
    }
}
