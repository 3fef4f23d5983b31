use contestant::recovery::{Outliner, Reading, Report};
use oxc_allocator::Allocator;
use oxc_ast::AstKind;
use oxc_ast::ast::Statement;
use oxc_ast_visit::{Visit, walk};
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType, Span};

pub fn read(text: &str) -> Reading {
    let allocator = Allocator::default();
    let parsed =
        Parser::new(&allocator, text, SourceType::cjs()).with_options(ParseOptions::default()).parse();
    let mut walker = Walker { text, outliner: Outliner::default() };
    walker.visit_program(&parsed.program);
    let errors = parsed.diagnostics.iter().map(|error| {
        let mut spans =
            error.labels.iter().map(|label| label.offset() as usize..(label.offset() + label.len()) as usize);
        let at = spans.next().unwrap_or_default();
        Report {
            at,
            opener: spans.next().map(|span| span.start),
            suggestion: None,
            message: error.to_string(),
        }
    });
    Reading { errors: errors.collect(), statements: walker.outliner.statements }
}

struct Walker<'a> {
    text: &'a str,
    outliner: Outliner,
}

fn bytes(span: Span) -> std::ops::Range<usize> {
    span.start as usize..span.end as usize
}

impl<'a> Visit<'a> for Walker<'_> {
    fn enter_node(&mut self, _: AstKind<'a>) {
        self.outliner.enter();
    }

    fn leave_node(&mut self, kind: AstKind<'a>) {
        self.outliner.leave_as(std::mem::discriminant(&kind), self.text, bytes(kind.span()), false);
    }

    fn visit_statement(&mut self, statement: &Statement<'a>) {
        self.outliner.enter();
        walk::walk_statement(self, statement);
        self.outliner.leave_as((), self.text, bytes(statement.span()), true);
    }
}
