//! Finds where a piece of Rust ends, without parsing it.

use proc_macro2::Delimiter;

use super::token::{DEEPEST, Kind, Token, starts_with};

/// The length of the type at the start of `tokens`.
pub fn type_length(tokens: &[Token]) -> usize {
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let ends = match &token.kind {
            Kind::Punct(punct) => matches!(punct, '=' | ';' | '|'),
            Kind::Group(group) => group.delimiter == Delimiter::Brace,
            Kind::Literal(_) => at == 0 || tokens[at - 1].word() != Some("extern"),
            _ => false,
        };
        if ends {
            break;
        }
        at += if token.is_punct('<') { angle_length(&tokens[at..]) } else { 1 };
    }
    at
}

/// From a `<` to just past its `>`; only the `<` if there is none.
fn angle_length(tokens: &[Token]) -> usize {
    let (mut at, mut depth) = (0, 0);
    while let Some(token) = tokens.get(at).filter(|_| depth <= DEEPEST) {
        match token.kind {
            Kind::Punct('-') if starts_with(&tokens[at..], "->") => at += 1,
            Kind::Punct('=') if starts_with(&tokens[at..], "=>") => break,
            Kind::Punct(';') => break,
            Kind::Punct('<') => depth += 1,
            Kind::Punct('>') if depth == 1 => return at + 1,
            Kind::Punct('>') => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    1
}

/// What the tokens so far leave room for, which decides what `<` and `|` mean.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expecting {
    Operand,
    Operator,
    Type,
}

/// The length of the expression at the start of `tokens`. It ends at `,`, `;` or `=>`, but not at a
/// comma among generic arguments or a closure's parameters. As in a `match`, a block ends by itself.
pub fn expression_length(tokens: &[Token]) -> usize {
    if let [first, next, ..] = tokens
        && first.group(Delimiter::Brace).is_some()
        && !matches!(next.kind, Kind::Punct(punct) if punct != '#')
    {
        return 1;
    }
    let (mut at, mut expecting) = (0, Expecting::Operand);
    while let Some(token) = tokens.get(at) {
        let rest = &tokens[at..];
        let length;
        (length, expecting) = match (&token.kind, expecting) {
            (Kind::Punct(',' | ';'), _) => break,
            (Kind::Punct('='), _) if starts_with(rest, "=>") => break,
            (Kind::Punct('-'), _) if starts_with(rest, "->") => (2, Expecting::Type),
            (Kind::Punct('<'), Expecting::Operand | Expecting::Type) => {
                (angle_length(rest), Expecting::Operator)
            }
            (Kind::Punct('|'), Expecting::Operand) => {
                let parameters = rest[1..].iter().position(|token| token.is_punct('|'));
                (parameters.map_or(1, |length| length + 2), Expecting::Operand)
            }
            (Kind::Punct(_), _) if starts_with(rest, "<<") || starts_with(rest, "||") => {
                (2, Expecting::Operand)
            }
            (Kind::Punct('?'), _) => (1, Expecting::Operator),
            (Kind::Punct(':'), Expecting::Type) | (Kind::Word(_), Expecting::Type) => (1, Expecting::Type),
            (Kind::Punct(_), _) => (1, Expecting::Operand),
            (Kind::Word(word), _) if word == "as" => (1, Expecting::Type),
            (Kind::Word(word), _)
                if matches!(word.as_str(), "move" | "return" | "if" | "match" | "async") =>
            {
                (1, Expecting::Operand)
            }
            _ => (1, Expecting::Operator),
        };
        at += length;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::super::{Code, scan::scan};
    use super::*;
    use crate::source::Sources;

    #[test]
    fn an_action_ends_at_its_own_comma() {
        let actions = [
            "a < b",
            "a << b | c || d",
            "HashMap::<A, Vec<B>>::new()",
            "<Pair<A, B> as Default>::default()",
            "move |a, b| a < b",
            "|| -> Result<A, B> { f() }",
            "x as Pair<A, B>",
            "f(a, b)? < c",
            "{ a } + 1",
            "if a < b { '<' } else { '\\'' }",
            "r#\"a\", \"#.len() as f64 * 1.5e-3",
        ];
        for action in actions {
            let text = format!("{action}, \">\" next => a > b | c,");
            let tokens = scan(&text, Sources::default().add("", ""), &mut Vec::new()).expect("tokens");
            assert_eq!(Code::new(&tokens[..expression_length(&tokens)]).expect("code").to_string(), action);
        }
    }
}
