use contestant::outline::Outline;
use lang_c::ast::{Expression, FunctionDefinition, Statement};
use lang_c::driver::{Config, parse_preprocessed};
use lang_c::span::Span;
use lang_c::visit::{self, Visit};

fn main() {
    let config = Config::with_gcc();
    // It takes the text by value and gives it back, so nothing is copied.
    contestant::serve_prepared(
        |text| text,
        |text, digest| {
            let parsed =
                parse_preprocessed(&config, std::mem::take(text)).unwrap_or_else(|error| panic!("{error}"));
            digest.add_tree(&parsed, |parsed, outline| {
                Walker { outline, text: &parsed.source }.visit_translation_unit(&parsed.unit)
            });
            *text = parsed.source;
        },
    );
}

struct Walker<'a> {
    outline: &'a mut Outline,
    text: &'a str,
}

impl<'a> Visit<'a> for Walker<'_> {
    fn visit_function_definition(&mut self, function: &'a FunctionDefinition, span: &'a Span) {
        self.outline.add("function", 0..span.end);
        visit::visit_function_definition(self, function, span);
    }

    fn visit_statement(&mut self, statement: &'a Statement, span: &'a Span) {
        // An `if` without `else` takes in the blanks after it.
        let bytes = span.start..self.text[..span.end].trim_end().len();
        match statement {
            Statement::Compound(_) => self.outline.add("block", bytes),
            Statement::If(_) => self.outline.add("if", bytes),
            Statement::For(_) | Statement::While(_) => self.outline.add("loop", bytes),
            Statement::Return(_) => self.outline.add("return", bytes),
            _ => {}
        }
        visit::visit_statement(self, statement, span);
    }

    fn visit_expression(&mut self, expression: &'a Expression, span: &'a Span) {
        if let Expression::Conditional(_) = expression {
            self.outline.add("conditional", 0..0);
        }
        visit::visit_expression(self, expression, span);
    }
}
