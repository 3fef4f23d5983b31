//! What Python asks of targets, arguments and parameters, beyond what the grammar says.

use crate::ast::{Argument, Constant, Context, Expr, ExprKind, Parameters};
use crate::invalid::{Invalid, Problem};

impl Expr<'_> {
    /// Marks it as stored to or deleted. It recurs only as deep as brackets nest.
    pub(crate) fn as_target(&self, context: Context) -> Result<&Self, Invalid> {
        match &self.kind {
            ExprKind::Name { ctx, .. }
            | ExprKind::Attribute { ctx, .. }
            | ExprKind::Subscript { ctx, .. } => {
                ctx.set(context);
            }
            ExprKind::Tuple { elts, ctx } | ExprKind::List { elts, ctx } => {
                ctx.set(context);
                for element in *elts {
                    element.as_target(context)?;
                }
            }
            ExprKind::Starred { value, ctx } if context == Context::Store => {
                ctx.set(context);
                value.as_target(context)?;
            }
            ExprKind::Error => {}
            other => return Err(Invalid::new(self.span, Problem::Target(context, describe(other)))),
        }
        Ok(self)
    }

    /// The target of an augmented or annotated assignment.
    pub(crate) fn as_single_target(&self) -> Result<&Self, Invalid> {
        match self.kind {
            ExprKind::Tuple { .. } | ExprKind::List { .. } | ExprKind::Starred { .. } => {
                Err(Invalid::new(self.span, Problem::SeveralTargets))
            }
            _ => self.as_target(Context::Store),
        }
    }

    /// Python takes the `(a)` of `(a).b: int` for the whole target, and does not try again.
    pub(crate) fn check_annotatable(&self) -> Result<(), Invalid> {
        let mut first = self;
        while first.span.start == self.span.start {
            first = match first.kind {
                ExprKind::Attribute { value, .. } | ExprKind::Subscript { value, .. } => value,
                ExprKind::Call { func, .. } => func,
                _ => return Ok(()),
            };
        }
        match first.kind {
            ExprKind::Name { .. } | ExprKind::Attribute { .. } | ExprKind::Subscript { .. } => {
                Err(Invalid::new(self.span, Problem::PartlyInParentheses))
            }
            _ => Ok(()),
        }
    }

    /// The dotted name of a value or a class in a pattern.
    pub(crate) fn as_pattern_name(&self) -> Result<&Self, Invalid> {
        let mut first = self;
        while let ExprKind::Attribute { value, .. } = first.kind {
            first = value;
        }
        match first.kind {
            ExprKind::Name { id: "_", .. } => Err(Invalid::new(first.span, Problem::Wildcard)),
            _ => Ok(self),
        }
    }
}

fn describe(kind: &ExprKind<'_>) -> &'static str {
    match kind {
        ExprKind::Call { .. } => "a call",
        ExprKind::Compare { .. } => "a comparison",
        ExprKind::Constant(Constant::None) => "`None`",
        ExprKind::Constant(_) | ExprKind::JoinedStr(_) => "a literal",
        ExprKind::Dict(_) => "a dictionary",
        ExprKind::Set(_) => "a set",
        ExprKind::Lambda { .. } => "a lambda",
        ExprKind::Starred { .. } => "a starred expression",
        _ => "this expression",
    }
}

impl Argument<'_> {
    /// After a keyword only `*` may be positional, and after `**` nothing may.
    #[inline]
    pub(crate) fn in_order(all: &[Self]) -> Result<&[Self], Invalid> {
        let (mut after_keyword, mut after_unpacking) = (false, false);
        for argument in all {
            match argument {
                Argument::Keyword(keyword) => {
                    after_keyword = true;
                    after_unpacking |= keyword.arg.is_none();
                }
                Argument::Positional(value) if after_unpacking => {
                    return Err(Invalid::new(value.span, Problem::PositionalAfterUnpacking));
                }
                Argument::Positional(value)
                    if after_keyword && !matches!(value.kind, ExprKind::Starred { .. }) =>
                {
                    return Err(Invalid::new(value.span, Problem::PositionalAfterKeyword));
                }
                Argument::Positional(_) => {}
            }
        }
        Ok(all)
    }
}

impl Parameters<'_> {
    /// Once a positional parameter has a default, the later ones need one.
    pub(crate) fn with_ordered_defaults(&self) -> Result<&Self, Invalid> {
        let positional = self.posonlyargs.iter().chain(self.args);
        match positional.skip_while(|it| it.default.is_none()).find(|it| it.default.is_none()) {
            Some(without) => Err(Invalid::new(without.arg.span, Problem::MissingDefault)),
            None => Ok(self),
        }
    }
}
