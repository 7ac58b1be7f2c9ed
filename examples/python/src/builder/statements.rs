//! The statements whose nodes are not shaped as their rules are.

use super::base::{Builder, Open};
use crate::ast::{Block, ExprId, ExprKind, Span, Stmt, StmtKind};
use std::ops::Range;

pub struct Elif {
    pub start: u32,
    pub test: ExprId,
    pub body: Block,
}

impl Builder<'_> {
    /// Nests each `elif` in the `else` of the one before. They all end at `end`.
    pub fn elifs(&mut self, elifs: Vec<Elif>, orelse: Block, end: u32) -> Block {
        elifs.into_iter().rfold(orelse, |orelse, Elif { start, test, body }| {
            self.list([Stmt { kind: StmtKind::If { test, body, orelse }, span: Span { start, end } }])
        })
    }

    pub fn annotated(
        &mut self,
        target: ExprId,
        annotation: ExprId,
        value: Option<ExprId>,
        span: Range<u32>,
    ) -> Open<Stmt> {
        let target = self.store_single(target, "an annotation");
        let written = self.module[target];
        let is_simple = matches!(written.kind, ExprKind::Name { .. }) && written.span.start == span.start;
        self.stmt(StmtKind::AnnAssign { target, annotation, value, is_simple }, span)
    }
}
