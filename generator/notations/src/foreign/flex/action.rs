//! What the C of an action does to the stream of tokens, as far as its words show.

use super::patterns::take_character;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<'a> {
    Skip,
    Named(&'a str),
    Character(char),
    /// `return yytext[0];`
    FirstCharacter,
    /// It reports an error.
    Stop,
    /// It tells the parser that the input has ended.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transition<'a> {
    Begin(&'a str),
    Push(&'a str),
    Pop,
}

pub struct Action<'a> {
    pub outcome: Outcome<'a>,
    pub transition: Option<Transition<'a>>,
    /// What the result may do otherwise, each with its place.
    pub losses: Vec<(&'a str, String)>,
}

/// What an action's words can refer to.
pub struct Vocabulary<'a> {
    /// The tokens of the yacc file, if there is one.
    pub tokens: &'a [&'a str],
    /// The C macros that return, or that change the start condition.
    pub macros: &'a [&'a str],
}

impl<'a> Vocabulary<'a> {
    /// Bison's C++ and its prefixes put something before a token's name, as in `make_PLUS` and `TOK_PLUS`.
    fn token(&self, word: &str) -> Option<&'a str> {
        let is_meant =
            |token: &&&str| word.strip_suffix(**token).is_some_and(|it| it.is_empty() || it.ends_with('_'));
        self.tokens.iter().filter(is_meant).max_by_key(|token| token.len()).copied()
    }

    pub fn action(&self, words: &[&'a str]) -> Action<'a> {
        let mut action = Action { outcome: Outcome::Skip, transition: None, losses: Vec::new() };
        let (mut has_returned, mut depth, mut branch) = (false, 0, None);
        for (at, &word) in words.iter().enumerate() {
            let statement = words[at + 1..].split(|&word| word == ";").next().unwrap_or_default();
            let argument = statement.iter().copied().find(|&word| word != "(").unwrap_or_default();
            let mut lose = |message: &str| action.losses.push((word, message.to_owned()));
            let transition = match word {
                "BEGIN" => Some(Transition::Begin(argument)),
                "yy_push_state" => Some(Transition::Push(argument)),
                "yy_pop_state" => Some(Transition::Pop),
                _ => None,
            };
            // The depth of the braces around the branch that this word is in.
            match word {
                "{" | "(" => depth += 1,
                "}" | ")" => depth -= 1,
                "if" | "switch" | "while" | "for" | "else" => _ = branch.get_or_insert(depth),
                _ => {}
            }
            branch = branch.filter(|&level| level < depth || !matches!(word, ";" | "}"));
            match word {
                _ if transition.is_some() => {
                    if branch.is_some() || action.transition.is_some() {
                        lose(
                            "C decides whether the start condition changes; here the last change is always made",
                        );
                    }
                    action.transition = transition;
                }
                "return" | "yyterminate" => {
                    let outcome =
                        if word == "return" { self.returned(statement) } else { Some(Outcome::End) };
                    let outcome = outcome.unwrap_or_else(|| {
                        lose("C computes this token; here it is one that no rule takes");
                        Outcome::Stop
                    });
                    if has_returned && outcome != action.outcome || !has_returned && branch.is_some() {
                        lose(
                            "C decides which token this is; here it is always the last that the action returns",
                        );
                    }
                    if outcome == Outcome::End && action.outcome != Outcome::Stop {
                        lose("this ends the input early in flex; here its text is a syntax error");
                    }
                    (action.outcome, has_returned) = (outcome, true);
                }
                "REJECT"
                | "yyless"
                | "unput"
                | "input"
                | "yyinput"
                | "yyrestart"
                | "yy_switch_to_buffer"
                | "yypush_buffer_state" => {
                    lose(&format!("`{word}` is left out, so the text may be cut otherwise"))
                }
                "yymore" => lose("`yymore` is left out, so the next token's text does not hold this one's"),
                "yyerror" | "exit" | "abort" | "YY_FATAL_ERROR" | "throw"
                    if !has_returned && branch.is_none() =>
                {
                    action.outcome = Outcome::Stop
                }
                _ if self.macros.contains(&word) => {
                    lose(&format!(
                        "the macro `{word}` is not expanded, so its effect is guessed from its arguments"
                    ));
                    let named = statement.iter().any(|it| it.starts_with('\'') || self.token(it).is_some());
                    let guess = self.returned(statement).filter(|_| named || self.tokens.is_empty());
                    action.outcome = guess.unwrap_or(action.outcome);
                }
                _ => {}
            }
        }
        if action.outcome == Outcome::Stop && !has_returned {
            let place = words.iter().copied().find(|&word| word != "{").unwrap_or_default();
            action.losses.push((
                place,
                "this action is taken to report an error, so its text is a syntax error".into(),
            ));
        }
        action
    }

    fn returned(&self, expression: &[&'a str]) -> Option<Outcome<'a>> {
        let is_noise = |word: &&str| ["(", ")", "int", "char", "unsigned"].contains(word);
        let words = Vec::from_iter(expression.iter().copied().filter(|word| !is_noise(word)));
        let is_constant =
            |word: &str| word.starts_with(char::is_alphabetic) && !word.contains(char::is_lowercase);
        match words[..] {
            [] | ["0"] | ["EOF" | "YY_NULL"] | ["-", "1"] => Some(Outcome::End),
            _ if words.iter().any(|word| word.ends_with("YYEOF")) => Some(Outcome::End),
            _ if words.iter().any(|word| ["YYerror", "YYUNDEF"].iter().any(|it| word.ends_with(it))) => {
                Some(Outcome::Stop)
            }
            ["yytext", "[", "0", "]"] | ["*", "yytext"] => Some(Outcome::FirstCharacter),
            _ if words.contains(&"?") => None,
            [only] if only.starts_with('\'') => take_character(&mut &only[1..]).map(Outcome::Character),
            [only] => Some(Outcome::Named(self.token(only).unwrap_or(only))),
            _ if self.tokens.is_empty() => {
                let made = words.iter().find_map(|word| word.strip_prefix("make_"));
                made.or(words.iter().copied().find(|word| is_constant(word))).map(Outcome::Named)
            }
            _ => words.iter().find_map(|word| match word.strip_prefix('\'') {
                Some(mut rest) => take_character(&mut rest).map(Outcome::Character),
                None => self.token(word).map(Outcome::Named),
            }),
        }
    }
}

/// The names of the macros in some C whose bodies return or change the start condition.
pub fn macros_with_effects(code: &str) -> impl Iterator<Item = &str> {
    code.split('#').filter_map(|directive| {
        let rest = directive.trim_start().strip_prefix("define")?.trim_start();
        let end = rest.match_indices('\n').map(|(at, _)| at).find(|&at| !rest[..at].ends_with('\\'));
        let mut words =
            rest[..end.unwrap_or(rest.len())].split(|it: char| !it.is_alphanumeric() && it != '_');
        words.next().filter(|_| words.any(|word| word == "return" || word == "BEGIN"))
    })
}
