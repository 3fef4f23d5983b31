//! Says which binding each symbol inside an element belongs to.
//!
//! A symbol belongs to the innermost binding around it. But where a group binds just one member, as
//! in `step:("," e:expr)?`, that binding only picks the member out for the outer one.

use crate::lower::{Element, Member, Term, Vocabulary};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner<'a> {
    /// No binding, or, in the rules of a helper variable, the one where the helper is used.
    Unbound,
    Binding(&'a str),
    /// A separator, an unbound quoted token, or a member that its group leaves out.
    Dropped,
}

/// What a term inherits from those around it.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub owner: Owner<'a>,
    /// Whether it overrides the only binding of a group.
    is_direct: bool,
}

impl<'a> Claim<'a> {
    pub const HELPER: Self = Self { owner: Owner::Unbound, is_direct: true };
    pub const DROPPED: Self = Self { owner: Owner::Dropped, is_direct: false };

    fn binding(name: &'a str) -> Self {
        Self { owner: Owner::Binding(name), is_direct: true }
    }

    pub fn of(element: &'a Element, vocabulary: &Vocabulary) -> Self {
        match element.label.as_deref() {
            Some(name) => Self::binding(name),
            None if is_quoted(&element.term, vocabulary) => Self::DROPPED,
            None => Self { owner: Owner::Unbound, is_direct: false },
        }
    }

    /// The owner of a helper variable that stands for `term`.
    pub fn on_helper(self, term: &'a Term) -> Owner<'a> {
        match term {
            Term::Optional(inner) => self.on_helper(inner),
            Term::Repetition(repetition) => self.on_helper(&repetition.item),
            Term::Group(choices) if !self.is_direct => {
                only_binding(choices).map_or(self.owner, Owner::Binding)
            }
            _ => self.owner,
        }
    }

    /// The members of one of a group's choices, each with its claim.
    pub fn on_members(
        self,
        choices: &'a [Vec<Member>],
        choice: &'a [Member],
        vocabulary: &Vocabulary,
    ) -> Vec<(&'a Term, Self)> {
        let picks = only_binding(choices).is_some();
        let is_literal = |member: &Member| matches!(member.term, Term::Token(token) if vocabulary.tokens[token.index()].literal.is_some());
        let claim = |at: usize, member: &'a Member| match binding(member) {
            Some(_) if picks && self.is_direct => self,
            Some(name) => Self::binding(name),
            None if picks => Self::DROPPED,
            // Punctuation around something is left out; of mere punctuation, the last token stands for all.
            None if is_literal(member) && !(at + 1 == choice.len() && choice.iter().all(is_literal)) => {
                Self::DROPPED
            }
            None => Self { is_direct: false, ..self },
        };
        choice.iter().enumerate().map(|(at, member)| (&member.term, claim(at, member))).collect()
    }
}

/// Whether a term has nothing to name an accessor after: no binding, rule or named token.
fn is_quoted(term: &Term, vocabulary: &Vocabulary) -> bool {
    match term {
        Term::Token(token) => vocabulary.tokens[token.index()].name.contains('"'),
        Term::Rule(_) | Term::Flagged(..) => false,
        Term::Group(choices) if choices.iter().flatten().any(|member| member.label.is_some()) => false,
        _ => term.parts().into_iter().all(|part| is_quoted(part, vocabulary)),
    }
}

/// A member's binding, unless that is a pattern.
fn binding(member: &Member) -> Option<&str> {
    member.label.as_deref().filter(|label| !label.starts_with('('))
}

/// The name that each choice of a group binds once, and that is all they bind.
fn only_binding(choices: &[Vec<Member>]) -> Option<&str> {
    let name = choices.iter().flatten().find_map(binding)?;
    let binds_once = |choice: &Vec<Member>| choice.is_empty() || choice.iter().filter_map(binding).eq([name]);
    choices.iter().all(binds_once).then_some(name)
}
