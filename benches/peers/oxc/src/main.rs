use contestant::outline::Outline;
use oxc_allocator::Allocator;
use oxc_ast::AstKind;
use oxc_ast_visit::Visit;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::{GetSpan, SourceType};

fn main() {
    // All that can be switched off is. The manifest leaves out the parser of regular expressions.
    let options = ParseOptions { preserve_parens: false, enable_ident_hashes: false, ..Default::default() };
    let mut arena = Allocator::default();
    contestant::serve(|text, digest| {
        arena.reset();
        let parsed = Parser::new(&arena, text, SourceType::script()).with_options(options).parse();
        assert!(parsed.diagnostics.is_empty(), "valid JavaScript");
        digest.add_tree(&parsed.program, |program, outline| {
            program.comments.iter().for_each(|it| outline.add("comment", bytes(it.span)));
            Walker(outline).visit_program(program);
        });
    });
}

fn bytes(span: oxc_span::Span) -> std::ops::Range<usize> {
    span.start as usize..span.end as usize
}

struct Walker<'a>(&'a mut Outline);

impl<'a> Visit<'a> for Walker<'_> {
    fn enter_node(&mut self, node: AstKind<'a>) {
        let sort = match node {
            AstKind::CallExpression(_) => "call",
            AstKind::StaticMemberExpression(_)
            | AstKind::ComputedMemberExpression(_)
            | AstKind::PrivateFieldExpression(_) => "member",
            AstKind::BinaryExpression(_) | AstKind::LogicalExpression(_) => "binary",
            AstKind::AssignmentExpression(_) => "assignment",
            AstKind::ConditionalExpression(_) => "conditional",
            AstKind::ArrowFunctionExpression(_) => "arrow",
            AstKind::ObjectExpression(_) => "object",
            AstKind::VariableDeclarator(_) => "declarator",
            AstKind::IfStatement(_) => "if",
            AstKind::ReturnStatement(_) => "return",
            _ => return,
        };
        self.0.add(sort, bytes(node.span()));
    }
}
