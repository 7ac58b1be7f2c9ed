//! The patterns of `match`, in which the name `_` is special.

use super::base::Builder;
use crate::ast::{BinOp, Constant, ExprId, ExprKind, Pattern, PatternId, PatternKind, Span, Text};
use std::ops::Range;

impl Builder<'_> {
    pub fn pattern(&mut self, kind: PatternKind, span: Range<u32>) -> PatternId {
        self.add(Pattern { kind, span: span.into() })
    }

    /// The name that a pattern binds, or `None` for `_`.
    pub fn capture(&mut self, span: Range<u32>) -> Option<Text> {
        (&self.source()[Span::from(span.clone()).range()] != "_").then(|| self.identifier(span))
    }

    /// As [`capture`](Self::capture), where `_` would be pointless.
    pub fn named_capture(&mut self, span: Range<u32>) -> Option<Text> {
        let name = self.capture(span.clone());
        if name.is_none() {
            self.complain("`_` binds nothing, so a name is needed here", span);
        }
        name
    }

    /// Checks the dotted name of a value or a class.
    pub fn looked_up(&mut self, name: ExprId) -> ExprId {
        let mut first = self.module[name];
        while let ExprKind::Attribute { value, .. } = first.kind {
            first = self.module[value];
        }
        if &self.source()[first.span.range()] == "_" {
            self.complain("in a pattern, `_` is the wildcard and cannot be looked up", first.span);
        }
        name
    }

    pub fn complex(&mut self, left: ExprId, op: BinOp, right: ExprId, span: Range<u32>) -> ExprId {
        let is_imaginary = |id: ExprId| matches!(self.module[id].kind, ExprKind::Constant(Constant::Imaginary(_)));
        let real = if let ExprKind::UnaryOp { operand, .. } = self.module[left].kind { operand } else { left };
        if is_imaginary(real) || !is_imaginary(right) {
            self.complain("a sum in a pattern must be a real number and then an imaginary one", span.clone());
        }
        self.expr(ExprKind::BinOp { left, op, right }, span)
    }
}
