use contestant::outline::Outline;
use ruff_python_ast::AnyNodeRef;
use ruff_python_ast::visitor::source_order::{SourceOrderVisitor, TraversalSignal};
use ruff_text_size::Ranged;

fn main() {
    contestant::serve(|text, digest| {
        let parsed = ruff_python_parser::parse_module(text).expect("valid Python");
        digest.add_tree(&parsed, |parsed, outline| Walker(outline).visit_body(parsed.suite()));
    });
}

struct Walker<'a>(&'a mut Outline);

impl<'a> SourceOrderVisitor<'a> for Walker<'_> {
    fn enter_node(&mut self, node: AnyNodeRef<'a>) -> TraversalSignal {
        let sort = match node {
            AnyNodeRef::ExprName(_) => "name",
            AnyNodeRef::ExprCall(_) => "call",
            AnyNodeRef::ExprAttribute(_) | AnyNodeRef::ExprSubscript(_) => "member",
            AnyNodeRef::ExprBinOp(_) | AnyNodeRef::ExprBoolOp(_) | AnyNodeRef::ExprCompare(_) => "binary",
            AnyNodeRef::ExprIf(_) => "conditional",
            AnyNodeRef::ExprDict(_) => "dict",
            AnyNodeRef::StmtAssign(_) => "assignment",
            AnyNodeRef::StmtFor(_) | AnyNodeRef::StmtWhile(_) => "loop",
            AnyNodeRef::StmtReturn(_) => "return",
            _ => return TraversalSignal::Traverse,
        };
        self.0.add(sort, node.range().into());
        TraversalSignal::Traverse
    }
}
