fn main() {
    let arena = oxc_allocator::Allocator::default();
    let parsed = oxc_parser::Parser::new(&arena, "print(1)", oxc_span::SourceType::script()).parse();
    assert!(parsed.diagnostics.is_empty());
}
