//! Nodes, lists and names.

use crate::{
    ast::{Context, Expr, ExprId, ExprKind, Id, List, Module, Pooled, Pools, Span, Stmt, StmtKind, Text},
    problem::Problem,
};
use std::{fmt::Display, marker::PhantomData, ops::Range};
use unicode_normalization::UnicodeNormalization;

#[derive(Default)]
pub struct Builder<'s> {
    pub(super) module: Module<'s>,
    /// The items of the lists that are still open. Lists nest, so each type needs only one stack.
    pub(super) open: Pools,
    /// The string literals that stand side by side so far.
    pub(super) literals: Vec<Literal>,
    is_ascii: bool,
    complaints: Vec<Problem>,
}

/// A list that is still growing: the place of its first item on the stack of its type.
pub struct Open<T>(u32, PhantomData<T>);

/// A string token.
#[derive(Clone, Copy)]
pub struct Literal {
    pub span: Span,
    pub is_plain: bool,
}

impl<'s> Builder<'s> {
    pub fn new(source: &'s str) -> Self {
        let module = Module { source, ..Module::default() };
        let mut builder = Self { module, is_ascii: source.is_ascii(), ..Self::default() };
        // Typical code fills most of this.
        let pools = &mut builder.module.pools;
        pools.exprs.reserve(source.len() / 14);
        pools.expr_ids.reserve(source.len() / 32);
        pools.stmts.reserve(source.len() / 64);
        pools.parameters.reserve(source.len() / 256);
        pools.keywords.reserve(source.len() / 512);
        pools.comparisons.reserve(source.len() / 512);
        builder.open.stmts.reserve(source.len().min(4096) / 64);
        builder.open.expr_ids.reserve(source.len().min(4096) / 64);
        builder
    }

    pub fn end_module(&mut self, body: Option<Open<Stmt>>) {
        self.module.body = body.map(|body| self.close(body)).unwrap_or_default();
    }

    /// The tree, and the complaints in the order of their places.
    pub fn finish(mut self) -> (Module<'s>, Vec<Problem>) {
        self.complaints.sort_by_key(|complaint| complaint.span.start);
        (self.module, self.complaints)
    }

    #[cold]
    pub fn complain(&mut self, message: impl Display, span: impl Into<Span>) {
        self.complaints.push(Problem::new(message, span.into().range()));
    }

    pub fn report(&mut self, problem: Problem) {
        self.complaints.push(problem);
    }

    #[inline]
    pub fn source(&self) -> &'s str {
        self.module.source
    }

    #[inline]
    pub fn add<T: Pooled>(&mut self, node: T) -> Id<T> {
        let pool = T::pool_mut(&mut self.module.pools);
        let id = Id::new(pool.len());
        pool.push(node);
        id
    }

    #[inline]
    pub fn expr(&mut self, kind: ExprKind, span: impl Into<Span>) -> ExprId {
        self.add(Expr { kind, span: span.into() })
    }

    /// Adds a statement to the innermost open block.
    #[inline]
    pub fn stmt(&mut self, kind: StmtKind, span: Range<u32>) -> Open<Stmt> {
        self.push(Stmt { kind, span: span.into() })
    }

    /// Starts a list with no items.
    #[inline]
    pub fn start<T: Pooled>(&self) -> Open<T> {
        Open(T::pool(&self.open).len() as u32, PhantomData)
    }

    /// Adds an item to the innermost open list of its type, or starts one: the result is the list from this item on.
    #[inline]
    pub fn push<T: Pooled>(&mut self, item: T) -> Open<T> {
        let list = self.start();
        T::pool_mut(&mut self.open).push(item);
        list
    }

    /// Takes back the item that was pushed last.
    pub fn pop<T: Pooled>(&mut self) -> T {
        T::pool_mut(&mut self.open).pop().expect("an item has been pushed")
    }

    #[inline]
    pub(super) fn items<T: Pooled>(&self, list: &Open<T>) -> &[T] {
        &T::pool(&self.open)[list.0 as usize..]
    }

    /// Ends the innermost open list of its type, and moves it into the tree.
    #[inline]
    pub fn close<T: Pooled>(&mut self, list: Open<T>) -> List<T> {
        let (stack, pool) = (T::pool_mut(&mut self.open), T::pool_mut(&mut self.module.pools));
        let start = pool.len();
        match stack[list.0 as usize..] {
            [] => {}
            [only] => pool.push(only),
            ref items => pool.extend_from_slice(items),
        }
        stack.truncate(list.0 as usize);
        List::new(start..pool.len())
    }

    /// Adds a list whose items are all at hand.
    #[inline]
    pub fn list<T: Pooled>(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let pool = T::pool_mut(&mut self.module.pools);
        let start = pool.len();
        pool.extend(items);
        List::new(start..pool.len())
    }

    #[inline]
    pub fn identifier(&mut self, span: Range<u32>) -> Text {
        if self.is_ascii { Text(span.into()) } else { self.normalized(span.into()) }
    }

    #[inline(never)]
    fn normalized(&mut self, span: Span) -> Text {
        match &self.source()[span.range()] {
            name if name.is_ascii() => Text(span),
            name => self.decoded(|text| text.extend(name.nfkc())),
        }
    }

    #[inline]
    pub fn name(&mut self, span: Range<u32>) -> ExprId {
        let id = self.identifier(span.clone());
        self.expr(ExprKind::Name { id, ctx: Context::Load }, span)
    }

    /// `a.b`, however the source spaces it.
    pub fn dotted(&mut self, parts: Open<Text>, span: Range<u32>) -> Text {
        let (span, names) = (Span::from(span), self.items(&parts));
        let length: usize = names.iter().map(|name| name.0.range().len() + 1).sum();
        let text = match length == span.range().len() + 1 && self.source()[span.range()].is_ascii() {
            true => Text(span),
            false => {
                let joined = names.iter().map(|&name| &self.module[name]).collect::<Vec<_>>().join(".");
                self.decoded(|text| text.push_str(&joined))
            }
        };
        self.discard(parts);
        text
    }

    /// The text that `write` appends to a string.
    pub(super) fn decoded(&mut self, write: impl FnOnce(&mut String)) -> Text {
        let Module { source, decoded, .. } = &mut self.module;
        let start = (source.len() + decoded.len()) as u32;
        write(decoded);
        Text(Span { start, end: (source.len() + decoded.len()) as u32 })
    }

    /// Takes the innermost open list off its stack, for a caller that has copied what it needs.
    #[inline]
    pub(super) fn discard<T: Pooled>(&mut self, list: Open<T>) {
        T::pool_mut(&mut self.open).truncate(list.0 as usize);
    }
}
