//! Turns expressions into the targets of assignments and of `del`.
//!
//! Only a later `=` tells `a, b.c` from an expression. Reading it as one and converting it is far cheaper than forking
//! in every statement, and gives a better message.

use super::base::Builder;
use crate::ast::{Constant, Context, ExprId, ExprKind};

impl Builder<'_> {
    #[inline]
    pub fn store(&mut self, target: ExprId) -> ExprId {
        match &mut self.module.pools.exprs[target.index()].kind {
            ExprKind::Name { ctx, .. } | ExprKind::Attribute { ctx, .. } => *ctx = Context::Store,
            _ => self.convert(target, Context::Store),
        }
        target
    }

    pub fn delete(&mut self, target: ExprId) -> ExprId {
        self.convert(target, Context::Del);
        target
    }

    /// A target that does not unpack. `statement` says what needs one.
    pub fn store_single(&mut self, target: ExprId, statement: &str) -> ExprId {
        let expr = self.module[target];
        if matches!(expr.kind, ExprKind::Tuple { .. } | ExprKind::List { .. } | ExprKind::Starred { .. }) {
            self.complain(format!("{statement} needs a single target, not {}", describe(&expr.kind)), expr.span);
        }
        self.store(target)
    }

    fn convert(&mut self, target: ExprId, context: Context) {
        let (waiting, pools) = (&mut self.open.expr_ids, &mut self.module.pools);
        let (floor, mut next) = (waiting.len(), Some(target));
        while let Some(id) = next {
            match &mut pools.exprs[id.index()].kind {
                ExprKind::Name { ctx, .. } | ExprKind::Attribute { ctx, .. } | ExprKind::Subscript { ctx, .. } => {
                    *ctx = context;
                }
                ExprKind::Starred { value, ctx } if context == Context::Store => {
                    *ctx = context;
                    waiting.push(*value);
                }
                ExprKind::List { elements, ctx } | ExprKind::Tuple { elements, ctx } => {
                    *ctx = context;
                    waiting.extend(pools.expr_ids[elements.indices()].iter().rev());
                }
                _ => {
                    waiting.truncate(floor);
                    return self.refuse(id, context);
                }
            }
            next = if waiting.len() > floor { waiting.pop() } else { None };
        }
    }

    #[cold]
    fn refuse(&mut self, target: ExprId, context: Context) {
        let (expr, verb) = (self.module[target], if context == Context::Del { "delete" } else { "assign to" });
        self.complain(format!("cannot {verb} {}", describe(&expr.kind)), expr.span);
    }
}

fn describe(kind: &ExprKind) -> &'static str {
    match kind {
        ExprKind::Constant(Constant::None) => "`None`",
        ExprKind::Constant(Constant::Bool(true)) => "`True`",
        ExprKind::Constant(Constant::Bool(false)) => "`False`",
        ExprKind::Constant(_) => "a literal",
        ExprKind::JoinedStr(_) => "an f-string",
        ExprKind::Call { .. } => "a call",
        ExprKind::Compare { .. } => "a comparison",
        ExprKind::BoolOp { .. } | ExprKind::BinOp { .. } | ExprKind::UnaryOp { .. } => "the result of an operator",
        ExprKind::Lambda { .. } => "a lambda",
        ExprKind::IfExp { .. } => "a conditional expression",
        ExprKind::Dict(_) => "a dictionary",
        ExprKind::Set(_) => "a set",
        ExprKind::List { .. } => "a list",
        ExprKind::Tuple { .. } => "a tuple",
        ExprKind::Starred { .. } => "a starred expression",
        ExprKind::ListComp { .. } | ExprKind::SetComp { .. } | ExprKind::DictComp { .. } => "a comprehension",
        ExprKind::GeneratorExp { .. } => "a generator expression",
        _ => "this expression",
    }
}
