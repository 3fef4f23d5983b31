//! Draws a model from its seed.

use fastrand::Rng;

use super::{
    Alternative, Associativity, Element, FAMILIES, FLAGS, Family, Flags, Implied, MOST_LOOK_AHEADS, Model,
    Rule, TOKENS, Term, Token,
};

/// For each rule, the alternatives that it always has and those that it may have. Letters are tokens, digits are
/// rules, `;` is the implied token, `~` is `same_line`, `!a` forbids a token, `&` looks ahead at what follows it,
/// and `?` and `*` follow a symbol.
type Shape = &'static [(&'static str, &'static str)];

const OPERATORS: Shape = &[("e 0a0", "0b0 0c0 a0 0b d0d 00 1 c0d0 c0 0d"), ("", "0c0 0d d1 1b")];
/// States that LALR would merge, and rules that end in several ways.
const SHARED: Shape = &[("a1b c1d", "0e1 e2a d2 b1 12c"), ("e", "e1 1a 2e e2 ec?"), ("", "a b* c0c _ 2d")];
/// Rules with equal words, which only later tokens tell apart.
const TWINS: Shape =
    &[("1cd", "2ce 2cc0 0a2ca 2c3e e0 2d"), ("a", "b _ b1 1b"), ("a", "b _ b2 2b"), ("", "a _ ab")];
const STATEMENTS: Shape = &[
    ("1*", "1*"),
    ("!a2;", "a0b c; c~2; d1 d1e1 d2; a~e; ; c2?; d!e2b"),
    ("e", "a 2~c 2b2 a2b 2d c2 2~d2 d!a 2~2 2~a2b"),
];
const RIVALS: Shape = &[
    ("1*", "1*"),
    ("&2c1 3e", "&2d &3cc &a2e d1 &b1d &3!ed"),
    ("a", "b2d a2 2a b1d b2*d &aac"),
    ("a", "b3d a3 3b b1d &b2dc b3*d"),
];

struct Dice {
    random: Rng,
    family: Family,
    look_aheads: Vec<Vec<Term>>,
    /// By rule.
    flags: Vec<Flags>,
}

impl Model {
    pub fn new(seed: u64) -> Self {
        use Family::*;
        let family = FAMILIES[seed as usize % FAMILIES.len()];
        let mut dice =
            Dice { random: Rng::with_seed(seed), family, look_aheads: Vec::new(), flags: Vec::new() };
        let shapes: &[Option<Shape>] = match family {
            Contextual => &[None, None, Some(SHARED), Some(TWINS)],
            Operators => &[Some(OPERATORS)],
            Conditions | Restrictions | Flags => &[None, None, Some(SHARED), Some(OPERATORS)],
            Statements => &[Some(STATEMENTS)],
            LookAheads => &[Some(RIVALS)],
            Outside => &[None, Some(RIVALS), Some(OPERATORS)],
            Mixed => &[None, Some(SHARED), Some(STATEMENTS), Some(STATEMENTS), Some(RIVALS), Some(TWINS)],
        };
        let shape = dice.pick(shapes);
        let has_preferences = shape == Some(OPERATORS) || (shape == Some(STATEMENTS) && !dice.one_in(4));
        let rules = dice.rules(shape, has_preferences);
        let implies = rules.iter().flat_map(Rule::leaves).any(|it| *it == Term::Token(TOKENS));
        let mut ranked: Vec<usize> = (0..TOKENS).filter(|_| has_preferences).collect();
        dice.random.shuffle(&mut ranked);
        let associativities = [Associativity::Left, Associativity::Right, Associativity::Nonassoc];
        let overlaps =
            matches!(family, Contextual | Operators | Conditions) || (family == Mixed && !dice.one_in(4));
        Self {
            seed,
            family,
            tokens: dice.tokens(overlaps),
            comment: (family != Outside && dice.one_in(2))
                .then(|| dice.comment(overlaps && family != Conditions)),
            implied: implies.then(|| dice.implied()),
            rules,
            levels: ranked.into_iter().map(|token| (dice.pick(&associativities), token)).collect(),
            is_outside: family == Outside,
            has_prefix: family != Outside && dice.one_in(2),
            has_reset: dice.one_in(2),
            look_aheads: dice.look_aheads,
        }
    }
}

fn literal(letters: &[&'static str]) -> Token {
    Token {
        pattern: letters.iter().map(|&letter| (letter, false)).collect(),
        is_literal: true,
        ..Token::default()
    }
}

impl Dice {
    fn one_in(&mut self, count: u8) -> bool {
        self.random.u8(..count) == 0
    }

    fn pick<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.random.usize(..all.len())].clone()
    }

    fn token(&mut self) -> usize {
        self.random.usize(..TOKENS)
    }

    fn tokens(&mut self, overlap: bool) -> Vec<Token> {
        if !overlap {
            return ["a", "b", "c", "d", "e"].map(|letter| literal(&[letter])).into();
        }
        let all_are_contextual = self.one_in(3);
        // Otherwise most sets have a tie.
        let are_ranked = !self.one_in(4);
        let mut tokens = Vec::new();
        for number in 0..TOKENS as i8 {
            let length = self.random.usize(1..=2);
            let mut token =
                literal(&(0..length).map(|_| self.pick(&["a", "a", "b", "c", "d"])).collect::<Vec<_>>());
            if self.one_in(2) {
                token.is_literal = false;
                token.pattern.fill_with(|| (self.pick(&["a", "b", "ab", "bc", "abc"]), self.one_in(2)));
            }
            token.priority = if are_ranked { number - 2 } else { self.pick(&[0, 0, 0, 0, 1, 2, -1]) };
            token.is_contextual = all_are_contextual || !self.one_in(3);
            tokens.push(token);
        }
        let conditions = match self.family {
            Family::Conditions => self.pick(&[1, 1, 2]),
            Family::Mixed => self.pick(&[0, 0, 1]),
            _ => 0,
        };
        for _ in 0..conditions {
            // As a type's name is to any other name.
            let (special, usual) = (self.token(), self.token());
            let is_contextual = tokens[special].is_contextual;
            tokens[special] = Token { has_condition: true, is_contextual, ..tokens[usual].clone() };
        }
        tokens
    }

    fn comment(&mut self, overlaps: bool) -> Token {
        let pattern = if overlaps { [("bc", false), ("c", true)] } else { [("#", false), ("#\n", true)] };
        Token { pattern: pattern.into(), priority: self.pick(&[3, -3]), ..Token::default() }
    }

    fn implied(&mut self) -> Implied {
        let after = if self.one_in(3) { self.random.choose_multiple(0..TOKENS, 3) } else { Vec::new() };
        Implied {
            at_line_break: !self.one_in(4),
            at_end: !self.one_in(4),
            before: self.one_in(2).then(|| self.token()),
            always: !after.is_empty() && self.one_in(2),
            after,
        }
    }

    fn rules(&mut self, shape: Option<Shape>, has_preferences: bool) -> Vec<Rule> {
        let count = shape.map_or(self.random.usize(2..5), <[_]>::len);
        let has_flags = self.family == Family::Flags
            || (matches!(self.family, Family::Outside | Family::Mixed | Family::LookAheads)
                && self.one_in(2));
        self.flags = (0..count).map(|_| if has_flags { self.pick(&[1, 2, 3, 3, 3, 0]) } else { 0 }).collect();
        let (has_spans, has_errors) = (!self.one_in(3), self.one_in(2));
        let mut rules = Vec::new();
        for number in 0..count {
            let mut written: Vec<String> = match shape {
                Some(shape) => {
                    let ((always, maybe), count) = (shape[number], self.random.usize(1..4));
                    let chosen =
                        self.random.choose_multiple(maybe.split(' ').filter(|&it| it != always), count);
                    always.split_whitespace().chain(chosen).map(str::to_owned).collect()
                }
                None => (0..self.random.usize(2..4)).map(|_| self.any_sequence(count)).collect(),
            };
            self.random.shuffle(&mut written);
            let mut sequences: Vec<Vec<Term>> = written.iter().map(|it| self.sequence(it)).collect();
            if has_errors && self.one_in(2) {
                let (before, after) =
                    (self.one_in(3).then(|| self.token()), self.one_in(3).then(|| self.token()));
                sequences.push(
                    [before.map(Term::Token), Some(Term::Error), after.map(Term::Token)]
                        .into_iter()
                        .flatten()
                        .collect(),
                );
            }
            let mut alternatives = Vec::new();
            for terms in sequences {
                let is_plain = !terms.iter().any(|it| matches!(it, Term::Optional(_) | Term::Repeated(_)));
                let element = |term: Term| Element {
                    is_bound: !term.is_mark() && term != Term::Token(TOKENS) && !self.one_in(3),
                    has_span: !term.is_mark() && has_spans && self.one_in(2),
                    term,
                };
                alternatives.push(Alternative {
                    elements: terms.into_iter().map(element).collect(),
                    conditions: if alternatives.is_empty() {
                        Vec::new()
                    } else {
                        self.conditions(self.flags[number])
                    },
                    has_span: has_spans && self.one_in(2),
                    is_greedy: has_preferences && is_plain && self.one_in(5),
                });
            }
            rules.push(Rule { flags: self.flags[number], alternatives });
        }
        rules
    }

    fn conditions(&mut self, declared: Flags) -> Vec<Vec<(usize, bool)>> {
        let tests: Vec<_> = (0..FLAGS.len())
            .filter(|flag| declared >> flag & 1 == 1)
            .map(|flag| (flag, self.one_in(2)))
            .collect();
        match self.random.u8(..6) {
            _ if tests.is_empty() => Vec::new(),
            0 => vec![tests],
            1 => tests.into_iter().map(|test| vec![test]).collect(),
            2 | 3 => vec![vec![self.pick(&tests)]],
            _ => Vec::new(),
        }
    }

    fn any_sequence(&mut self, rules: usize) -> String {
        let mut written = String::new();
        for at in 0..self.pick(&[0, 1, 1, 2, 2, 2, 3, 3]) {
            let is_rule = self.one_in(if at == 0 { 3 } else { 2 });
            written.push(if is_rule {
                char::from(b'0' + self.random.u8(..rules as u8))
            } else {
                self.random.char('a'..='e')
            });
            written += self.pick(&["", "", "", "", "", "", "?", "*"]);
        }
        written + if self.family == Family::Mixed && self.one_in(6) { ";" } else { "" }
    }

    /// A mark that no shape asked for, now and then.
    fn stray_mark(&mut self) -> Option<Term> {
        let rarity = match self.family {
            Family::Restrictions => 4,
            Family::Statements | Family::LookAheads | Family::Flags => 20,
            Family::Outside | Family::Mixed => 10,
            _ => return None,
        };
        self.one_in(rarity).then(|| match self.random.usize(..4) {
            0 | 1 if self.family != Family::Outside => Term::SameLine,
            count => Term::Not(self.random.choose_multiple(0..TOKENS, 1 + count % 2)),
        })
    }

    fn sequence(&mut self, written: &str) -> Vec<Term> {
        let (mut terms, mut letters, mut ahead) = (Vec::new(), written.bytes(), None);
        while let Some(letter) = letters.next() {
            if !b"?*".contains(&letter) {
                terms.extend(self.stray_mark());
            }
            match letter {
                b'_' => {}
                b'&' => ahead = Some(terms.len()),
                b'~' => terms.push(Term::SameLine),
                b';' => terms.push(Term::Token(TOKENS)),
                b'!' => terms
                    .push(Term::Not(letters.next().map(|it| usize::from(it - b'a')).into_iter().collect())),
                b'?' | b'*' => {
                    let inner =
                        [self.stray_mark(), terms.pop(), self.stray_mark()].into_iter().flatten().collect();
                    terms.push(if letter == b'?' { Term::Optional(inner) } else { Term::Repeated(inner) });
                }
                b'a'.. => terms.push(Term::Token(usize::from(letter - b'a'))),
                _ => {
                    let number = usize::from(letter - b'0');
                    let on = self.random.u8(..) & self.flags[number] & self.pick(&[0, 3, 3]);
                    let off = self.random.u8(..) & self.flags[number] & !on & self.pick(&[0, 3]);
                    terms.push(Term::Rule { number, on, off });
                }
            }
        }
        terms.extend(self.stray_mark());
        if let Some(at) = ahead.filter(|_| self.look_aheads.len() < MOST_LOOK_AHEADS) {
            let length = self.pick(&[2, 2, 3]).min(terms.len() - at);
            let body = terms[at..at + length].to_vec();
            if !self.look_aheads.contains(&body) {
                terms.insert(at, Term::Ahead(self.look_aheads.len()));
                self.look_aheads.push(body);
            }
        }
        terms
    }
}
