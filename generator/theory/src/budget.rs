//! Bounds on constructions that can blow up.

use std::fmt;

/// An allowance of work, counted in steps so that a result never depends on the machine.
///
/// ```
/// let mut budget = syntagme_theory::Budget::new("states", 10);
/// assert!(budget.spend(10).is_ok());
/// assert_eq!(budget.spend(1).unwrap_err().to_string(), "needs more than 10 states");
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    unit: &'static str,
    limit: usize,
    spent: usize,
}

impl Budget {
    /// Allows `limit` of something; `unit` names it in the plural, such as "automaton states".
    pub fn new(unit: &'static str, limit: usize) -> Self {
        Self { unit, limit, spent: 0 }
    }

    /// Takes `amount` from the allowance.
    pub fn spend(&mut self, amount: usize) -> Result<(), OverBudget> {
        self.spent = self.spent.saturating_add(amount);
        if self.spent > self.limit {
            return Err(OverBudget { unit: self.unit, limit: self.limit });
        }
        Ok(())
    }

    /// Lends the allowance to work whose units each cost `weight` of these.
    #[cfg(feature = "course")]
    pub(crate) fn weighted<T>(
        &mut self,
        weight: usize,
        work: impl FnOnce(&mut Self) -> Result<T, OverBudget>,
    ) -> Result<T, OverBudget> {
        let mut share = Self::new(self.unit, self.limit.saturating_sub(self.spent) / weight);
        let outcome = work(&mut share);
        self.spend(share.spent.saturating_mul(weight)).and(outcome)
    }

    /// How much has been taken so far.
    pub fn spent(&self) -> usize {
        self.spent
    }
}

/// A construction stopped at its [`Budget`]. The caller knows how users raise it, and says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget {
    unit: &'static str,
    limit: usize,
}

impl OverBudget {
    /// What was counted.
    pub fn unit(&self) -> &'static str {
        self.unit
    }

    /// How many were allowed.
    pub fn limit(&self) -> usize {
        self.limit
    }
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "needs more than {} {}", self.limit, self.unit)
    }
}

impl std::error::Error for OverBudget {}
