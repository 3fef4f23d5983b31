//! Expressions, patterns, functions and classes.

use std::fmt::Write;

use syntagme_example_command::json::Shape;

use super::{Json, NULL, Value, Writer, array, body, node};
use crate::ast::{
    Arrow, ArrowBody, AssignmentOperator, Body, Class, ClassElement, Expr, ExpressionKind as Kind, Function,
    FunctionKind, Identifier, Key, MethodKind, Pattern, PatternProperty, Property, Span, Template,
    TemplateElement, Text,
};

fn string(text: Text<'_>) -> Value<'_> {
    match text {
        Text::Utf8(text) => text.into(),
        Text::Utf16(units) => {
            let mut json = String::from('"');
            units.iter().for_each(|unit| _ = write!(json, "\\u{unit:04x}"));
            Shape::Verbatim((json + "\"").into()).into()
        }
    }
}

fn number<'a>(value: f64) -> Value<'a> {
    Shape::Verbatim(if value.is_finite() { format!("{value:?}").into() } else { "1e999".into() }).into()
}

fn name(span: Span, name: &str) -> Json<'_> {
    node("Identifier", span, [("name", name.into())])
}

fn meta_property(span: Span, meta: &'static str, property: &'static str) -> Json<'static> {
    let first = Span { end: span.start + meta.len() as u32, ..span };
    let second = Span { start: span.end.saturating_sub(property.len() as u32), ..span };
    node(
        "MetaProperty",
        span,
        [("meta", name(first, meta).into()), ("property", name(second, property).into())],
    )
}

fn operation<'a>(
    kind: &'a str,
    span: Span,
    left: Value<'a>,
    operator: Value<'a>,
    right: Expr<'a>,
) -> Json<'a> {
    node(kind, span, [("left", left), ("operator", operator), ("right", right.into())])
}

fn keyed(key: Key<'_>) -> [(&str, Value<'_>); 2] {
    [("computed", matches!(key, Key::Computed(_)).into()), ("key", key.into())]
}

/// `method` is `None` unless the value is written as a method.
fn property<'a>(
    span: Span,
    key: Key<'a>,
    value: Value<'a>,
    shorthand: bool,
    method: Option<MethodKind>,
) -> Json<'a> {
    let kind = method.filter(|&kind| kind != MethodKind::Method).map_or("init", MethodKind::as_str);
    let is_method = method == Some(MethodKind::Method);
    let fields = [
        ("value", value),
        ("kind", kind.into()),
        ("method", is_method.into()),
        ("shorthand", shorthand.into()),
    ];
    node("Property", span, keyed(key).into_iter().chain(fields))
}

fn arrow<'a>(span: Span, arrow: &Arrow<'a>) -> Json<'a> {
    let (is_expression, body) = match arrow.body {
        ArrowBody::Expression(value) => (true, value.into()),
        ArrowBody::Block(body) => (false, body.into()),
    };
    let fields = [
        ("id", NULL),
        ("expression", is_expression.into()),
        ("generator", false.into()),
        ("async", arrow.is_async.into()),
        ("params", array(arrow.parameters.iter().copied())),
        ("body", body),
    ];
    node("ArrowFunctionExpression", span, fields)
}

pub(super) fn function<'a>(kind: &'a str, function: &Function<'a>) -> Json<'a> {
    use FunctionKind::{Async, AsyncGenerator, Generator};
    let fields = [
        ("id", function.name.into()),
        ("expression", false.into()),
        ("generator", matches!(function.kind, Generator | AsyncGenerator).into()),
        ("async", matches!(function.kind, Async | AsyncGenerator).into()),
        ("params", array(function.parameters.iter().copied())),
        ("body", function.body.into()),
    ];
    node(kind, function.span, fields)
}

pub(super) fn class<'a>(kind: &'a str, class: &Class<'a>) -> Json<'a> {
    let body = node("ClassBody", class.body_span, [("body", array(class.body))]);
    node(
        kind,
        class.span,
        [("id", class.name.into()), ("superClass", class.parent.into()), ("body", body.into())],
    )
}

impl<'a> Writer<'a> {
    pub(super) fn expression(&self, expression: Expr<'a>) -> Json<'a> {
        let span = expression.span;
        let literal = |value: Value<'a>, more: Option<(&'a str, Value<'a>)>| {
            node("Literal", span, [("value", value), ("raw", self.text(span).into())].into_iter().chain(more))
        };
        let call = |callee: Expr<'a>, arguments: &[Expr<'a>]| {
            [("callee", callee.into()), ("arguments", array(arguments.iter().copied()))].into_iter()
        };
        let unary = |kind, operator: &'a str, prefix: bool, argument: Expr<'a>| {
            node(
                kind,
                span,
                [("operator", operator.into()), ("prefix", prefix.into()), ("argument", argument.into())],
            )
        };
        match expression.kind {
            Kind::This => node("ThisExpression", span, []),
            Kind::Super => node("Super", span, []),
            Kind::NewTarget => meta_property(span, "new", "target"),
            Kind::ImportMeta => meta_property(span, "import", "meta"),
            Kind::Identifier(text) => name(span, text),
            Kind::Null => literal(NULL, None),
            Kind::Boolean(value) => literal(value.into(), None),
            Kind::Number(value) => literal(number(value), None),
            Kind::BigInt { radix, digits } => {
                let value = num_bigint::BigUint::parse_bytes(digits.as_bytes(), radix);
                literal(NULL, Some(("bigint", value.map(|value| value.to_string()).into())))
            }
            Kind::String(text) => literal(string(text), None),
            Kind::RegularExpression(regex) => {
                let parts =
                    Shape::Object(vec![("pattern", regex.pattern.into()), ("flags", regex.flags.into())]);
                literal(NULL, Some(("regex", parts.into())))
            }
            Kind::Template(template) => self.template(template),
            Kind::TaggedTemplate(tag, template) => {
                node("TaggedTemplateExpression", span, [("tag", tag.into()), ("quasi", template.into())])
            }
            Kind::Array(elements) => {
                node("ArrayExpression", span, [("elements", array(elements.iter().copied()))])
            }
            Kind::Object(all) => node("ObjectExpression", span, [("properties", array(all.iter().copied()))]),
            Kind::Function(function) => self.function_expression(function),
            Kind::Arrow(parts) => arrow(span, parts),
            Kind::Class(parts) => class("ClassExpression", parts),
            Kind::Parenthesized(inner) => self.expression(inner.without_parentheses()),
            Kind::Member { object, property, optional } => {
                let [computed, (_, key)] = keyed(property);
                let fields =
                    [("object", object.into()), ("property", key), computed, ("optional", optional.into())];
                node("MemberExpression", span, fields)
            }
            Kind::Call { callee, arguments, optional } => {
                node("CallExpression", span, call(callee, arguments).chain([("optional", optional.into())]))
            }
            Kind::Chain(inner) => node("ChainExpression", span, [("expression", inner.into())]),
            Kind::New { callee, arguments } => node("NewExpression", span, call(callee, arguments)),
            Kind::Import(source) => node("ImportExpression", span, [("source", source.into())]),
            Kind::Spread(value) => node("SpreadElement", span, [("argument", value.into())]),
            Kind::Update { operator, prefix, target } => {
                unary("UpdateExpression", operator.as_str(), prefix, target)
            }
            Kind::Unary(operator, operand) => unary("UnaryExpression", operator.as_str(), true, operand),
            Kind::Await(value) => node("AwaitExpression", span, [("argument", value.into())]),
            Kind::Yield { value, delegate } => {
                node("YieldExpression", span, [("delegate", delegate.into()), ("argument", value.into())])
            }
            Kind::Binary(left, operator, right) => {
                operation("BinaryExpression", span, left.into(), operator.as_str().into(), right)
            }
            Kind::PrivateIn(name, right) => {
                operation("BinaryExpression", span, Key::Private(name).into(), "in".into(), right)
            }
            Kind::Logical(left, operator, right) => {
                operation("LogicalExpression", span, left.into(), operator.as_str().into(), right)
            }
            Kind::Conditional { test, consequent, alternate } => {
                let fields = [
                    ("test", test.into()),
                    ("consequent", consequent.into()),
                    ("alternate", alternate.into()),
                ];
                node("ConditionalExpression", span, fields)
            }
            Kind::Assignment(target, operator, value) => {
                let prefix = match operator {
                    AssignmentOperator::Plain => "",
                    AssignmentOperator::Binary(operator) => operator.as_str(),
                    AssignmentOperator::Logical(operator) => operator.as_str(),
                };
                operation("AssignmentExpression", span, target.into(), format!("{prefix}=").into(), value)
            }
            Kind::Sequence(all) => {
                node("SequenceExpression", span, [("expressions", array(all.iter().copied()))])
            }
            Kind::Error => node("Error", span, []),
        }
    }

    pub(super) fn identifier(&self, identifier: &Identifier<'a>) -> Json<'a> {
        name(identifier.span, identifier.name)
    }

    pub(super) fn key(&self, key: Key<'a>) -> Json<'a> {
        match key {
            Key::Name(name) => self.identifier(name),
            Key::Private(name) => node("PrivateIdentifier", name.span, [("name", name.name.into())]),
            Key::Literal(value) | Key::Computed(value) => self.expression(value),
        }
    }

    pub(super) fn template(&self, template: &Template<'a>) -> Json<'a> {
        let element = |(at, element): (usize, &TemplateElement<'a>)| {
            let raw = self.text(element.span).replace("\r\n", "\n").replace('\r', "\n");
            let value =
                Shape::Object(vec![("raw", raw.into()), ("cooked", element.cooked.map(string).into())]);
            node(
                "TemplateElement",
                element.span,
                [("value", value.into()), ("tail", (at == template.rest.len()).into())],
            )
        };
        let fields = [
            ("expressions", array(template.rest.iter().map(|&(value, _)| value))),
            ("quasis", array(template.elements().enumerate().map(element))),
        ];
        node("TemplateLiteral", template.span, fields)
    }

    pub(super) fn property(&self, written: &Property<'a>) -> Json<'a> {
        match *written {
            Property::Shorthand(name, _) => property(name.span, Key::Literal(name), name.into(), true, None),
            Property::Value { span, key, value } => property(span, key, value.into(), false, None),
            Property::Method(method) => {
                property(method.span, method.key, (&method.function).into(), false, Some(method.kind))
            }
            Property::Spread(spread) => self.expression(spread),
        }
    }

    pub(super) fn pattern(&self, pattern: Pattern<'a>) -> Json<'a> {
        let span = pattern.span();
        match pattern {
            Pattern::Binding(name) => self.identifier(name),
            Pattern::Target(target) => self.expression(target),
            Pattern::Object(object) => {
                let properties =
                    object.properties.iter().map(Value::from).chain(object.rest.map(Value::from));
                node("ObjectPattern", span, [("properties", array(properties))])
            }
            Pattern::Array(list) => {
                node("ArrayPattern", span, [("elements", array(list.elements.iter().copied()))])
            }
            Pattern::Default(default) => node(
                "AssignmentPattern",
                span,
                [("left", default.target.into()), ("right", default.value.into())],
            ),
            Pattern::Rest(rest) => node("RestElement", span, [("argument", rest.target.into())]),
        }
    }

    pub(super) fn pattern_property(&self, written: &PatternProperty<'a>) -> Json<'a> {
        property(written.span, written.key, written.value.into(), written.shorthand, None)
    }

    pub(super) fn function_expression(&self, parts: &Function<'a>) -> Json<'a> {
        function("FunctionExpression", parts)
    }

    pub(super) fn function_body(&self, parts: &Body<'a>) -> Json<'a> {
        node("BlockStatement", parts.span, [("body", body(parts))])
    }

    pub(super) fn class_element(&self, element: &ClassElement<'a>) -> Json<'a> {
        match *element {
            ClassElement::Method(method) => {
                let fields = [
                    ("static", method.is_static.into()),
                    ("kind", method.kind.as_str().into()),
                    ("value", (&method.function).into()),
                ];
                node("MethodDefinition", method.span, keyed(method.key).into_iter().chain(fields))
            }
            ClassElement::Field(field) => {
                let fields = [("static", field.is_static.into()), ("value", field.value.into())];
                node("PropertyDefinition", field.span, keyed(field.key).into_iter().chain(fields))
            }
            ClassElement::StaticBlock(block) => {
                node("StaticBlock", block.span, [("body", array(block.body.iter().copied()))])
            }
        }
    }
}
