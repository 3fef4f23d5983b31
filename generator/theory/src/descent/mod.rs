//! Deterministic Greibach form, as a plan for recursive descent.
//!
//! In that form, the next terminal alone tells a parser what to do. This page takes one grammar through the
//! four stages that lead to it. [`Preferences`] choose exactly as they do in a canonical LR(1) parser.
//!
//! The grammar has assignments such as `x := 1 + y`, which labels may precede. `+` groups to the left.
//!
//! ```text
//! #0  S → V : = E      #2  V → id      #4  E → E + E
//! #1  S → L : S        #3  L → id      #5  E → num
//!                                      #6  E → id
//! ```
//!
//! It cannot be parsed from the top down as it stands. `E` starts with itself, and both rules of `S` start
//! with `id :`. It is not LR(1) either, because `:` does not tell whether the `id` before it is a `V` or an `L`.
//!
//! # 1. Remove left recursion (`form`)
//!
//! Useless rules are dropped, and the left-corner transform removes left recursion. It adds a *residual* `E/E`,
//! which reads what is left of an `E` once a smaller `E` has been read.
//!
//! ```text
//! S   → V : = E #0  |  L : S #1
//! V   → id #2
//! L   → id #3
//! E   → num #5 E/E  |  id #6 E/E
//! E/E → + E #4 E/E  |  ε
//! ```
//!
//! A *marker* such as `#4` stands where a written rule ends. It reads nothing, and no later stage moves it past
//! another marker. So rules complete, and actions run, in the order that a bottom-up parser would give.
//!
//! # 2. Factor (`threads`, `factor`)
//!
//! A *thread* is what is left to do on one way through a procedure. A state of the parser is a set of threads,
//! as in the subset construction (`greibach`). The procedure for `S` starts with one thread for each alternative.
//!
//! If all threads start with the same variable, the procedure calls it. Here one starts with `V` and the other
//! with `L`. So these variables are *opened*, which replaces each by its alternatives, until the threads start alike:
//!
//! ```text
//! id #3 : S #1
//! id #2 : = E #0
//! ```
//!
//! Both can now shift `id`. `V` and `L` never get procedures of their own.
//!
//! Two more things keep opening within bounds (`parts`), though this grammar needs neither:
//!
//! - Once all threads are inside one opened variable again, a procedure of its own reads the rest of that variable.
//!   All who had opened it share that procedure.
//! - With `A → a A x | c` and `B → a B y | c`, threads that start with `A` and `B` would be opened without end. There
//!   the procedure calls one that *ascends*. That one reads what is left of the threads' innermost rules, all at
//!   once, and tells by its [`Exit`] which it has read. This is LR parsing by recursive ascent, only where it is needed.
//!   A state with a crowd of threads does the same, rather than open a variable in each.
//!
//! # 3. Delay the ends of rules (`delay`)
//!
//! After `id`, one thread would complete rule 2 and the other rule 3. Both go on with `:`, so the look-ahead cannot
//! choose. Each becomes a *branch*, whose marker waits while the branches shift `:` together:
//!
//! ```text
//! waiting: #2 (delay 1)    thread: = E #0
//! waiting: #3 (delay 1)    thread: S #1
//! ```
//!
//! The delay counts the terminals that were shifted since the rule's end. The next terminal, `=` or `id`, leaves
//! only one branch, and its waiting rule completes. Had the branches stayed together for too long, the result would be
//! [`Obstacle::Undecided`].
//!
//! Here is the procedure for `S` in the finished [`Plan`]. Each line has a state, its stack and its step. The states
//! that only fail are left out. In state 6, any wrong terminal also goes to state 8, and fails in state 10.
//!
//! ```text
//!  0            on id go to 1, else fail
//!  1            shift id, go to 3
//!  3  id        on : go to 4, else fail
//!  4  id        shift :, go to 6
//!  6  id :      on id go to 7, else go to 8
//!  7  id :      complete #3 with delay 1, go to 9
//!  8  id :      complete #2 with delay 1, go to 10
//!  9  L :       call S, go to 11
//! 10  V :       on = go to 12, else fail
//! 11  L : S     complete #1 with delay 0, go to 14
//! 12  V :       shift =, go to 15
//! 14  S         return
//! 15  V : =     call E, go to 16
//! 16  V : = E   complete #0 with delay 0, go to 14
//! ```
//!
//! In the procedure for `E`, the residual has become a loop through state 6:
//!
//! ```text
//!  0            on id go to 1, on num go to 2, else fail
//!  1            shift id, go to 4
//!  2            shift num, go to 5
//!  4  id        complete #6 with delay 0, go to 6
//!  5  num       complete #5 with delay 0, go to 6
//!  6  E         on + go to 7, else go to 8
//!  7  E         check the precedence at +, go to 9
//!  8  E         return
//!  9  E         shift +, go to 10
//! 10  E +       call E to return at +, go to 11
//! 11  E + E     complete #4 with delay 0, go to 6
//! ```
//!
//! State 10 calls `E` for the right operand. If another `+` follows, the callee could shift it, or the caller could
//! complete rule 4 first. Grouping to the left prefers the second. So the call passes a [`Precedence`] that makes the
//! callee return in state 7. This is precedence climbing.
//!
//! # 4. Merge (`merge`)
//!
//! States that behave alike are merged, as in a minimal automaton. No two of the states above do. But the emitter
//! knows more, and merges again with its own [`Representatives`]. Suppose that `id` and `num` have the same type of
//! value, and that rules 5 and 6 have the same action. Then states 4 and 5 become one:
//!
//! ```text
//!  0            on id go to 1, on num go to 2, else fail
//!  1            shift id, go to 4
//!  2            shift num, go to 4
//!  4  id        complete #6 with delay 0, go to 5
//!  5  E         on + go to 6, else go to 7
//!  6  E         check the precedence at +, go to 8
//!  7  E         return
//!  8  E         shift +, go to 9
//!  9  E +       call E to return at +, go to 10
//! 10  E + E     complete #4 with delay 0, go to 5
//! ```

mod contexts;
mod delay;
#[cfg(test)]
mod example;
mod factor;
mod form;
mod greibach;
mod machine;
mod merge;
mod overlay;
mod parts;
mod plan;
mod recursion;
mod threads;

pub use contexts::Contexts;
pub use merge::Representatives;
pub use overlay::Overlay;
pub use plan::{Call, Cause, Exit, Plan, Precedence, Procedure, State, Step, Stop};
pub use recursion::{CallKind, Recursion};

use crate::grammar::{Grammar, Preferences, RuleId, Terminal, Variable};
use crate::{Budget, OverBudget};

/// Why a grammar has no deterministic Greibach form that the rewriting can find.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The variable starts with itself behind symbols that can be empty.
    HiddenLeftRecursion(Variable),
    /// No bounded number of terminals tells whether this rule ends before `lookahead`.
    Undecided {
        /// The rule that may or may not end.
        rule: RuleId,
        /// The terminal after it.
        lookahead: Terminal,
    },
    /// Telling alternatives apart would unroll this recursive variable without end, and ascent cannot stand in.
    EndlessFactoring(Variable),
    /// The form is too large.
    OverBudget(OverBudget),
}

impl From<OverBudget> for Obstacle {
    fn from(over: OverBudget) -> Self {
        Self::OverBudget(over)
    }
}

/// Plans a parser for each of `entries`. No variable may derive just itself.
///
/// The budget counts states and the symbols that they have left to read. It is allowed once for each
/// attempt, and a few attempts are made.
pub fn plan(
    grammar: &Grammar,
    preferences: &Preferences,
    entries: &[Variable],
    budget: &Budget,
) -> Result<Plan, Obstacle> {
    let form = form::Form::new(grammar, preferences, entries, &mut budget.clone())?;
    Ok(greibach::determinise(&form, entries, budget)?.merged(&Representatives::identity(grammar)))
}
