use contestant::recovery::{Outliner, Reading, Report};
use ruff_python_ast::visitor::source_order::{SourceOrderVisitor, TraversalSignal};
use ruff_python_ast::{AnyNodeRef, PySourceType};
use ruff_text_size::Ranged;

pub fn read(text: &str) -> Reading {
    let parsed = ruff_python_parser::parse_unchecked_source(text, PySourceType::Python);
    let mut walker = Walker { text, outliner: Outliner::default() };
    walker.visit_body(parsed.suite());
    let errors = parsed.errors().iter().map(|error| Report {
        at: error.location.into(),
        message: error.error.to_string(),
        ..Report::default()
    });
    Reading { errors: errors.collect(), statements: walker.outliner.statements }
}

struct Walker<'a> {
    text: &'a str,
    outliner: Outliner,
}

impl<'a> SourceOrderVisitor<'a> for Walker<'_> {
    fn enter_node(&mut self, _: AnyNodeRef<'a>) -> TraversalSignal {
        self.outliner.enter();
        TraversalSignal::Traverse
    }

    fn leave_node(&mut self, node: AnyNodeRef<'a>) {
        self.outliner.leave_as(
            std::mem::discriminant(&node),
            self.text,
            node.range().into(),
            node.is_statement(),
        );
    }
}
