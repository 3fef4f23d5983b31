//! The `.fa` notation. States are read and printed in the natural order of their names.

mod doubts;
mod line;
mod print;
mod read;

pub use print::print;
pub use read::read;

/// The members of `{p,q}` or `p,q`, if a name could be such a list.
fn members(name: &str) -> Option<impl Iterator<Item = &str>> {
    let inside = name.trim_start_matches('{').trim_end_matches('}');
    (inside != name || name.contains(',')).then(|| inside.split(',').filter(|member| !member.is_empty()))
}
