//! Regular expressions, and constructors that simplify them as they are built.

/// A regular expression over numbered letters.
///
/// Keep it within [`MAX_NESTING`](super::MAX_NESTING) levels. The variants keep an expression as it was written. The
/// methods [`then`](Self::then), [`or`](Self::or) and [`star`](Self::star) apply identities that shorten it.
///
/// ```
/// use syntagme_theory::Budget;
/// use syntagme_theory::regular::{Automaton, Expression, thompson};
///
/// // (a|b)*b
/// let expression = Expression::Letters(vec![0, 1]).star().then(Expression::Letters(vec![1]));
/// let budget = &mut Budget::new("states", 100);
/// let automaton = Automaton::new(vec!["a".into(), "b".into()], thompson(&expression, 2, budget)?.nfa);
/// assert_eq!(automaton.minimized(budget)?.states().len(), 2);
/// assert_eq!(automaton.distinguishing_word(&automaton.reversal(), budget)?, Some(vec!["a".into(), "b".into()]));
/// # Ok::<(), syntagme_theory::OverBudget>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expression {
    /// Any one of these letters, which are sorted. With none it is ∅.
    Letters(Vec<usize>),
    /// Each in turn. With none it is ε.
    Sequence(Vec<Expression>),
    /// Any one of these.
    Choice(Vec<Expression>),
    /// From `min` to `max` copies.
    Repeat {
        /// What is repeated.
        inner: Box<Expression>,
        /// The fewest copies.
        min: usize,
        /// The most copies, if there is a bound.
        max: Option<usize>,
    },
}

use Expression::{Choice, Letters, Repeat, Sequence};

impl Expression {
    /// ∅, which has no word.
    pub const NOTHING: Self = Letters(Vec::new());
    /// ε, which has only the empty word.
    pub const EPSILON: Self = Sequence(Vec::new());

    /// From `min` to `max` copies, not simplified.
    pub fn repeat(self, min: usize, max: Option<usize>) -> Self {
        Repeat { inner: Box::new(self), min, max }
    }

    /// The expressions directly inside this one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Letters(_) => &[],
            Sequence(parts) | Choice(parts) => parts,
            Repeat { inner, .. } => std::slice::from_ref(inner),
        }
    }

    /// The number of its letters and operators.
    pub fn size(&self) -> usize {
        match self {
            Letters(letters) => letters.len().max(1),
            _ => 1 + self.parts().iter().map(Self::size).sum::<usize>(),
        }
    }

    /// How deeply its operators nest.
    pub fn depth(&self) -> usize {
        self.parts().iter().map(|part| 1 + part.depth()).max().unwrap_or(0)
    }

    /// Whether ε is one of its words.
    pub fn is_nullable(&self) -> bool {
        match self {
            Letters(_) => false,
            Sequence(parts) => parts.iter().all(Self::is_nullable),
            Choice(parts) => parts.iter().any(Self::is_nullable),
            Repeat { inner, min, .. } => *min == 0 || inner.is_nullable(),
        }
    }

    /// The product, simplified.
    pub fn then(self, next: Self) -> Self {
        if self == Self::NOTHING || next == Self::NOTHING {
            return Self::NOTHING;
        }
        let mut factors = self.into_factors();
        for factor in next.into_factors() {
            factors.push(factor);
            while shorten_end(&mut factors) {}
        }
        Self::from_factors(factors)
    }

    /// The union, simplified.
    pub fn or(self, other: Self) -> Self {
        let mut has_epsilon = false;
        let mut branches = self.into_branches(&mut has_epsilon);
        for branch in other.into_branches(&mut has_epsilon) {
            add_branch(&mut branches, branch);
        }
        // ε | x+ = x*
        for branch in &mut branches {
            if let Repeat { min: min @ 1, max: None, .. } = branch
                && has_epsilon
            {
                (*min, has_epsilon) = (0, false);
            }
        }
        let union = match branches.len() {
            0 if has_epsilon => Self::EPSILON,
            0 => Self::NOTHING,
            1 => branches.remove(0),
            _ => Choice(branches),
        };
        if has_epsilon && !union.is_nullable() { union.repeat(0, Some(1)) } else { union }
    }

    /// The star, simplified.
    pub fn star(self) -> Self {
        let inner = self.under_star();
        if inner == Self::NOTHING { Self::EPSILON } else { inner.repeat(0, None) }
    }

    /// An expression with the same star, from `(x* | y?)* = (x* y*)* = (x | y)*`.
    fn under_star(self) -> Self {
        let is_nullable = self.is_nullable();
        let union = |parts: Vec<Self>| parts.into_iter().map(Self::under_star).fold(Self::NOTHING, Self::or);
        match self {
            Repeat { inner, min: 0 | 1, max: None | Some(1..) } => inner.under_star(),
            Choice(parts) => union(parts),
            Sequence(parts) if is_nullable => union(parts),
            other => other,
        }
    }

    /// The `x` of `x*`.
    fn starred(&self) -> Option<&Self> {
        match self {
            Repeat { inner, min: 0, max: None } => Some(inner),
            _ => None,
        }
    }

    fn factors(&self) -> &[Self] {
        if let Sequence(factors) = self { factors } else { std::slice::from_ref(self) }
    }

    fn into_factors(self) -> Vec<Self> {
        if let Sequence(factors) = self { factors } else { vec![self] }
    }

    fn from_factors(mut factors: Vec<Self>) -> Self {
        if factors.len() == 1 { factors.remove(0) } else { Sequence(factors) }
    }

    fn into_branches(self, has_epsilon: &mut bool) -> Vec<Self> {
        match self {
            Choice(branches) => branches,
            Letters(letters) if letters.is_empty() => Vec::new(),
            Sequence(factors) if factors.is_empty() => {
                *has_epsilon = true;
                Vec::new()
            }
            Repeat { inner, min: 0, max: Some(1) } => {
                *has_epsilon = true;
                inner.into_branches(has_epsilon)
            }
            other => vec![other],
        }
    }
}

/// Applies one identity to the last factors of a product, and says whether any applied.
fn shorten_end(factors: &mut Vec<Expression>) -> bool {
    let Some((length, shorter)) = shorter_end(factors) else { return false };
    factors.truncate(factors.len() - length);
    factors.extend(shorter.into_factors());
    true
}

/// How many of the last factors to replace, and by what.
fn shorter_end(factors: &[Expression]) -> Option<(usize, Expression)> {
    let [before @ .., previous, last] = factors else { return None };
    if let (Repeat { inner: x, min: a, max: m }, Repeat { inner: y, min: b, max: n }) = (previous, last)
        && x == y
        && a + b <= 1
        && (m.is_none() || n.is_none())
    {
        // x* x* = x? x* = x*, and x* x+ = x+
        return Some((2, x.clone().repeat(a + b, None)));
    }
    if let (Some(x), Some(y)) = (previous.starred(), last.starred()) {
        // x* (y x*)* = (x* y)* x* = (x | y)*
        let other = match (y.factors().split_last(), x.factors().split_first()) {
            (Some((end, rest)), _) if end == previous => Some((x, rest)),
            (_, Some((start, rest))) if start == last => Some((y, rest)),
            _ => None,
        };
        if let Some((one, rest)) = other {
            return Some((2, one.clone().or(Expression::from_factors(rest.to_vec())).star()));
        }
    }
    // x x* = x+
    if let Some(x) = last.starred().filter(|x| factors[..=before.len()].ends_with(x.factors())) {
        return Some((x.factors().len() + 1, plus(x)));
    }
    // x* x = x+, looking back only so far that long products stay quick to build.
    (1..factors.len().min(16)).find_map(|length| {
        let (head, tail) = factors.split_at(factors.len() - length);
        let x = head.last()?.starred().filter(|x| x.factors() == tail)?;
        Some((length + 1, plus(x)))
    })
}

/// `x+`; but `(a*b)+` is `(a|b)*b` and `(ba*)+` is `b(a|b)*`, as people write them.
fn plus(x: &Expression) -> Expression {
    let any = |starred: &Expression, letters: &Expression| match (starred.starred(), letters) {
        (Some(others @ Letters(_)), Letters(_)) => Some(others.clone().or(letters.clone()).star()),
        _ => None,
    };
    let unfolded = match x.factors() {
        [first, last] => any(first, last)
            .map(|any| vec![any, last.clone()])
            .or_else(|| Some(vec![first.clone(), any(last, first)?])),
        _ => None,
    };
    unfolded.map_or_else(|| x.clone().repeat(1, None), Sequence)
}

/// Adds a branch to a union, merged with one that is there if that is shorter.
fn add_branch(branches: &mut Vec<Expression>, new: Expression) {
    for old in branches.iter_mut() {
        if let Some(merged) = merged(old, &new) {
            *old = merged;
            return;
        }
    }
    branches.push(new);
}

fn merged(old: &Expression, new: &Expression) -> Option<Expression> {
    let covers = |wide: &Expression, narrow: &Expression| match (wide, narrow) {
        (Repeat { inner: x, min: 0, max: None }, Repeat { inner: y, .. }) if x == y => true,
        (Repeat { inner, min: 0 | 1, max: None }, _) if **inner == *narrow => true,
        _ => wide == narrow,
    };
    if covers(old, new) || covers(new, old) {
        return Some(if covers(old, new) { old } else { new }.clone());
    }
    if let (Letters(ours), Letters(theirs)) = (old, new) {
        let mut letters = [&ours[..], theirs].concat();
        letters.sort_unstable();
        letters.dedup();
        return Some(Letters(letters));
    }
    // u x v | u y v = u (x | y) v
    let (ours, theirs) = (old.factors(), new.factors());
    let prefix = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let from_end = ours[prefix..].iter().rev().zip(theirs[prefix..].iter().rev());
    let suffix = from_end.take_while(|(a, b)| a == b).count();
    let product = |factors: &[Expression]| Expression::from_factors(factors.to_vec());
    let middle = |factors: &[Expression]| product(&factors[prefix..factors.len() - suffix]);
    (prefix + suffix > 0).then(|| {
        product(&ours[..prefix])
            .then(middle(ours).or(middle(theirs)))
            .then(product(&ours[ours.len() - suffix..]))
    })
}
