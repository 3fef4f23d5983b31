use syntagme_example_javascript::ast::Goal;
use syntagme_example_javascript::{Arena, parse};

fn main() {
    assert!(parse(&Arena::new(), "print(1)", Goal::Script).1.is_empty());
}
