//! The class and the fields that Python has for each node.

use std::cell::Cell;

use super::{Child, Json, ToJson, object};
use crate::ast::*;

/// `node!(class, span; a, b = value)` has the fields `a` and `b`. The first takes the variable of its name.
macro_rules! node {
    ($class:expr, $span:expr; $($field:ident $(= $value:expr)?),*) => {
        object($class, $span.into(), [$((stringify!($field), node!(@ $field $($value)?))),*])
    };
    (@ $field:ident) => { Child::Later($field) };
    (@ $field:ident $value:expr) => { Child::Now($value) };
}

macro_rules! by_name {
    ($($enumeration:ty),*) => {$(
        impl ToJson for $enumeration {
            fn to_json(&self) -> Json<'_> {
                Json::String(format!("{self:?}").into())
            }
        }
    )*};
}

by_name!(BoolOperator, Operator, UnaryOperator, CompareOperator);

impl ToJson for Cell<Context> {
    fn to_json(&self) -> Json<'_> {
        Json::String(format!("{:?}", self.get()).into())
    }
}

impl ToJson for str {
    fn to_json(&self) -> Json<'_> {
        Json::String(self.into())
    }
}

impl<T: ToJson + ?Sized> ToJson for &T {
    fn to_json(&self) -> Json<'_> {
        T::to_json(self)
    }
}

impl<T: ToJson> ToJson for Option<T> {
    fn to_json(&self) -> Json<'_> {
        self.as_ref().map_or(Json::Null, T::to_json)
    }
}

impl<T: ToJson> ToJson for [T] {
    fn to_json(&self) -> Json<'_> {
        array(self)
    }
}

fn array<'a, T: ToJson + 'a>(items: impl IntoIterator<Item = &'a T>) -> Json<'a> {
    Json::Array(items.into_iter().map(|item| Child::Later(item)).collect())
}

fn number(value: impl Into<u64>) -> Json<'static> {
    Json::Number(value.into())
}

fn float(value: f64) -> Json<'static> {
    Json::Verbatim(if value.is_finite() { format!("{value:?}").into() } else { "1e999".into() })
}

fn positional<'a>(all: &'a [Argument<'_>]) -> Json<'a> {
    array(all.iter().filter_map(|it| if let Argument::Positional(value) = it { Some(value) } else { None }))
}

fn keywords<'a>(all: &'a [Argument<'_>]) -> Json<'a> {
    array(all.iter().filter_map(|it| if let Argument::Keyword(keyword) = it { Some(keyword) } else { None }))
}

impl ToJson for Module<'_> {
    fn to_json(&self) -> Json<'_> {
        node!("Module", None; body = array(self.body))
    }
}

impl ToJson for Stmt<'_> {
    fn to_json(&self) -> Json<'_> {
        let at = self.span;
        match &self.kind {
            StmtKind::FunctionDef(FunctionDef { is_async, name, args, body, decorator_list, returns }) => {
                let class = if *is_async { "AsyncFunctionDef" } else { "FunctionDef" };
                node!(class, at; name, args, body, decorator_list, returns)
            }
            StmtKind::ClassDef(ClassDef { name, arguments: all, body, decorator_list }) => {
                node!("ClassDef", at; name, bases = positional(all), keywords = keywords(all), body, decorator_list)
            }
            StmtKind::Return(value) => node!("Return", at; value),
            StmtKind::Delete(targets) => node!("Delete", at; targets),
            StmtKind::Assign { targets, value } => node!("Assign", at; targets, value),
            StmtKind::AugAssign { target, op, value } => node!("AugAssign", at; target, op, value),
            StmtKind::AnnAssign { target, annotation, value, simple } => {
                node!("AnnAssign", at; target, annotation, value, simple = number(*simple))
            }
            StmtKind::For(For { is_async, target, iter, body, orelse }) => {
                node!(if *is_async { "AsyncFor" } else { "For" }, at; target, iter, body, orelse)
            }
            StmtKind::While { test, body, orelse } => node!("While", at; test, body, orelse),
            StmtKind::If { test, body, orelse } => node!("If", at; test, body, orelse),
            StmtKind::With { is_async, items, body } => {
                node!(if *is_async { "AsyncWith" } else { "With" }, at; items, body)
            }
            StmtKind::Match { subject, cases } => node!("Match", at; subject, cases),
            StmtKind::Raise { exc, cause } => node!("Raise", at; exc, cause),
            StmtKind::Try(Try { is_star, body, handlers, orelse, finalbody }) => {
                node!(if *is_star { "TryStar" } else { "Try" }, at; body, handlers, orelse, finalbody)
            }
            StmtKind::Assert { test, msg } => node!("Assert", at; test, msg),
            StmtKind::Import(names) => node!("Import", at; names),
            StmtKind::ImportFrom { module, names, level } => {
                node!("ImportFrom", at; module, names, level = number(*level))
            }
            StmtKind::Global(names) => node!("Global", at; names),
            StmtKind::Nonlocal(names) => node!("Nonlocal", at; names),
            StmtKind::Expr(value) => node!("Expr", at; value),
            StmtKind::Pass => node!("Pass", at;),
            StmtKind::Break => node!("Break", at;),
            StmtKind::Continue => node!("Continue", at;),
            StmtKind::Error => node!("Error", at;),
        }
    }
}

impl ToJson for Expr<'_> {
    fn to_json(&self) -> Json<'_> {
        let at = self.span;
        match &self.kind {
            ExprKind::BoolOp { op, values } => node!("BoolOp", at; op, values),
            ExprKind::NamedExpr { target, value } => node!("NamedExpr", at; target, value),
            ExprKind::BinOp { left, op, right } => node!("BinOp", at; left, op, right),
            ExprKind::UnaryOp { op, operand } => node!("UnaryOp", at; op, operand),
            ExprKind::Lambda { args, body } => node!("Lambda", at; args, body),
            ExprKind::IfExp { test, body, orelse } => node!("IfExp", at; test, body, orelse),
            ExprKind::Dict(items) => {
                let (keys, values) = (items.iter().map(|it| &it.key), items.iter().map(|it| &it.value));
                node!("Dict", at; keys = array(keys), values = array(values))
            }
            ExprKind::Set(elts) => node!("Set", at; elts),
            ExprKind::ListComp { elt, generators } => node!("ListComp", at; elt, generators),
            ExprKind::SetComp { elt, generators } => node!("SetComp", at; elt, generators),
            ExprKind::DictComp { pair: (key, value), generators } => {
                node!("DictComp", at; key, value, generators)
            }
            ExprKind::GeneratorExp { elt, generators } => node!("GeneratorExp", at; elt, generators),
            ExprKind::Await(value) => node!("Await", at; value),
            ExprKind::Yield(value) => node!("Yield", at; value),
            ExprKind::YieldFrom(value) => node!("YieldFrom", at; value),
            ExprKind::Compare { left, comparisons: all } => {
                let (ops, operands) = (all.iter().map(|it| &it.0), all.iter().map(|it| &it.1));
                node!("Compare", at; left, ops = array(ops), comparators = array(operands))
            }
            ExprKind::Call { func, arguments: all } => {
                node!("Call", at; func, args = positional(all), keywords = keywords(all))
            }
            ExprKind::FormattedValue { value, conversion, format_spec } => {
                let letter = conversion.map_or(Json::Verbatim("-1".into()), |it| number(it as u8));
                node!("FormattedValue", at; value, conversion = letter, format_spec)
            }
            ExprKind::JoinedStr(values) => node!("JoinedStr", at; values),
            ExprKind::Constant(value) => {
                let has_u_prefix = matches!(value, Constant::Str { has_u_prefix: true, .. });
                node!("Constant", at; value, kind = if has_u_prefix { "u".to_json() } else { Json::Null })
            }
            ExprKind::Attribute { value, attr, ctx } => node!("Attribute", at; value, attr, ctx),
            ExprKind::Subscript { value, slice, ctx } => node!("Subscript", at; value, slice, ctx),
            ExprKind::Starred { value, ctx } => node!("Starred", at; value, ctx),
            ExprKind::Name { id, ctx } => node!("Name", at; id, ctx),
            ExprKind::List { elts, ctx } => node!("List", at; elts, ctx),
            ExprKind::Tuple { elts, ctx } => node!("Tuple", at; elts, ctx),
            ExprKind::Slice { lower, upper, step } => node!("Slice", at; lower, upper, step),
            ExprKind::Error => node!("Error", at;),
        }
    }
}

impl ToJson for Constant<'_> {
    fn to_json(&self) -> Json<'_> {
        match self {
            Constant::None => Json::Null,
            Constant::Bool(value) => Json::Bool(*value),
            Constant::Ellipsis => node!("Ellipsis", None;),
            Constant::Int(value) => number(*value),
            Constant::BigInt(literal) => node!("int", None; literal),
            Constant::Float(value) => float(*value),
            Constant::Imaginary(value) => node!("complex", None; imag = float(*value)),
            Constant::Str { value, .. } => value.to_json(),
            Constant::Bytes(bytes) => {
                node!("bytes", None; hex = Json::String(bytes.iter().map(|byte| format!("{byte:02x}")).collect()))
            }
        }
    }
}

impl ToJson for Pattern<'_> {
    fn to_json(&self) -> Json<'_> {
        let at = self.span;
        match &self.kind {
            PatternKind::Value(value) => node!("MatchValue", at; value),
            PatternKind::Singleton(value) => node!("MatchSingleton", at; value),
            PatternKind::Sequence(patterns) => node!("MatchSequence", at; patterns),
            PatternKind::Mapping { items, rest } => {
                let (keys, values) = (items.iter().map(|it| &it.0), items.iter().map(|it| &it.1));
                node!("MatchMapping", at; keys = array(keys), patterns = array(values), rest)
            }
            PatternKind::Class { cls, patterns, keywords } => {
                let (names, values) = (keywords.iter().map(|it| &it.0), keywords.iter().map(|it| &it.1));
                node!("MatchClass", at; cls, patterns, kwd_attrs = array(names), kwd_patterns = array(values))
            }
            PatternKind::Star(name) => node!("MatchStar", at; name),
            PatternKind::As { pattern, name } => node!("MatchAs", at; pattern, name),
            PatternKind::Or(patterns) => node!("MatchOr", at; patterns),
            PatternKind::Error => node!("Error", at;),
        }
    }
}

impl<'a> ToJson for Parameters<'a> {
    fn to_json(&self) -> Json<'_> {
        let Self { posonlyargs, args, vararg, kwonlyargs, kwarg } = self;
        let names = |all: &'a [Parameter<'a>]| array(all.iter().map(|it| &it.arg));
        let defaults = array(posonlyargs.iter().chain(*args).filter_map(|it| it.default.as_ref()));
        node!("arguments", None;
            posonlyargs = names(posonlyargs), args = names(args), vararg, kwonlyargs = names(kwonlyargs),
            kw_defaults = array(kwonlyargs.iter().map(|it| &it.default)), kwarg, defaults = defaults)
    }
}

impl ToJson for ExceptHandler<'_> {
    fn to_json(&self) -> Json<'_> {
        let Self { span, class, name, body } = self;
        node!("ExceptHandler", *span; type = class.to_json(), name, body)
    }
}

impl ToJson for Comprehension<'_> {
    fn to_json(&self) -> Json<'_> {
        let Self { is_async, target, iter, ifs } = self;
        node!("comprehension", None; target, iter, ifs, is_async = number(*is_async))
    }
}

/// For nodes whose fields are Python's.
macro_rules! alike {
    ($($node:ident as $class:literal $(at $span:ident)? { $($field:ident),* })*) => {$(
        impl ToJson for $node<'_> {
            fn to_json(&self) -> Json<'_> {
                let Self { $($span,)? $($field),* } = self;
                node!($class, None $(.or(Some(*$span)))?; $($field),*)
            }
        }
    )*};
}

alike! {
    Alias as "alias" at span { name, asname }
    Arg as "arg" at span { arg, annotation }
    Keyword as "keyword" at span { arg, value }
    MatchCase as "match_case" { pattern, guard, body }
    WithItem as "withitem" { context_expr, optional_vars }
}
