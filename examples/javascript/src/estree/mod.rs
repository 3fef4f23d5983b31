//! The tree as [ESTree](https://github.com/estree/estree)'s JSON, with `start` and `end` in bytes.
//!
//! A `Literal` whose value JSON cannot hold, a regular expression or a big integer, has the value `null`. An infinite
//! number is written as `1e999`. What stands for text with a syntax error has the type `Error`.

mod expressions;
mod statements;

use std::borrow::Cow;

use syntagme_example_command::json::{self, Shape};

use crate::ast::{
    Block, Body, CatchClause, ClassElement, Declarator, ExportSpecifier, Expr, Function, Goal, Identifier,
    ImportSpecifier, Key, Pattern, PatternProperty, Program, Property, Span, Stmt, SwitchCase, Template,
    VariableDeclaration,
};

/// The JSON of a program, on one line.
pub fn json(program: &Program<'_>) -> String {
    let writer = Writer { source: program.source };
    let goal = if program.goal == Goal::Module { "module" } else { "script" };
    let root =
        node("Program", program.body.span, [("body", body(&program.body)), ("sourceType", goal.into())]);
    json::write(root.into(), |value| writer.open(value))
}

type Json<'a> = Shape<'a, Value<'a>>;

struct Writer<'a> {
    source: &'a str,
}

macro_rules! values {
    ($($variant:ident($type:ty) => $open:ident,)*) => {
        /// JSON, or a node that becomes JSON when its turn comes.
        enum Value<'a> {
            Json(Json<'a>),
            Directive(Stmt<'a>),
            $($variant($type),)*
        }

        $(impl<'a> From<$type> for Value<'a> {
            fn from(node: $type) -> Self {
                Self::$variant(node)
            }
        })*

        impl<'a> Writer<'a> {
            fn open(&self, value: Value<'a>) -> Json<'a> {
                match value {
                    Value::Json(json) => json,
                    Value::Directive(statement) => self.directive(statement),
                    $(Value::$variant(node) => self.$open(node),)*
                }
            }
        }
    };
}

values! {
    Expression(Expr<'a>) => expression,
    Identifier(&'a Identifier<'a>) => identifier,
    Key(Key<'a>) => key,
    Template(&'a Template<'a>) => template,
    Property(&'a Property<'a>) => property,
    Pattern(Pattern<'a>) => pattern,
    PatternProperty(&'a PatternProperty<'a>) => pattern_property,
    Function(&'a Function<'a>) => function_expression,
    Body(&'a Body<'a>) => function_body,
    ClassElement(&'a ClassElement<'a>) => class_element,
    Statement(Stmt<'a>) => statement,
    Block(&'a Block<'a>) => block,
    Variables(&'a VariableDeclaration<'a>) => variables,
    Declarator(&'a Declarator<'a>) => declarator,
    SwitchCase(&'a SwitchCase<'a>) => switch_case,
    CatchClause(&'a CatchClause<'a>) => catch_clause,
    ImportSpecifier(&'a ImportSpecifier<'a>) => import_specifier,
    ExportSpecifier(&'a ExportSpecifier<'a>) => export_specifier,
}

const NULL: Value<'static> = Value::Json(Shape::Null);

impl<'a> From<Json<'a>> for Value<'a> {
    fn from(json: Json<'a>) -> Self {
        Self::Json(json)
    }
}

impl From<bool> for Value<'_> {
    fn from(value: bool) -> Self {
        Self::Json(Shape::Bool(value))
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::Json(Shape::String(Cow::Borrowed(text)))
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Self::Json(Shape::String(Cow::Owned(text)))
    }
}

impl<T: Into<Self>> From<Option<T>> for Value<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or(NULL, Into::into)
    }
}

fn node<'a>(kind: &'a str, span: Span, fields: impl IntoIterator<Item = (&'a str, Value<'a>)>) -> Json<'a> {
    let offset = |offset: u32| Shape::Number(offset.into()).into();
    let head = [("type", kind.into()), ("start", offset(span.start)), ("end", offset(span.end))];
    Shape::Object(head.into_iter().chain(fields).collect())
}

fn array<'a>(items: impl IntoIterator<Item: Into<Value<'a>>>) -> Value<'a> {
    Shape::Array(items.into_iter().map(Into::into).collect()).into()
}

fn body<'a>(body: &Body<'a>) -> Value<'a> {
    let directives = body.directives.iter().copied().map(Value::Directive);
    array(directives.chain(body.statements.iter().copied().map(Value::Statement)))
}

impl<'a> Writer<'a> {
    fn text(&self, span: Span) -> &'a str {
        self.source.get(span.range()).unwrap_or_default()
    }
}
