//! The arena that owns a tree.

use super::{
    expressions::{Comparison, Comprehension, DictItem, Expr, ExprId, Exprs, Keyword, Parameter},
    handles::{Id, List, Text},
    statements::{
        Alias, Arguments, Block, ExceptHandler, KeyPattern, KeywordPattern, MatchCase, Pattern, PatternId, Stmt,
        WithItem,
    },
};
use std::ops::Index;

/// A whole tree. Index it with an [`Id`], a [`List`] or a [`Text`] from one of its nodes.
///
/// A handle from another module gives a wrong node or a panic.
#[derive(Debug, Clone, Default)]
pub struct Module<'s> {
    pub(crate) source: &'s str,
    /// The names and strings that are not spelt as they are in the source.
    pub(crate) decoded: String,
    pub(crate) pools: Pools,
    pub(crate) body: Block,
}

impl<'s> Module<'s> {
    /// The text that was parsed.
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// The statements at the top level.
    pub fn body(&self) -> &[Stmt] {
        &self[self.body]
    }

    /// The expressions of a list, where indexing would give their ids.
    pub fn exprs(&self, list: Exprs) -> impl DoubleEndedIterator<Item = &Expr> + ExactSizeIterator {
        self[list].iter().map(|&id| &self[id])
    }
}

impl<T: Pooled> Index<Id<T>> for Module<'_> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &T::pool(&self.pools)[id.index()]
    }
}

impl<T: Pooled> Index<List<T>> for Module<'_> {
    type Output = [T];

    #[inline]
    fn index(&self, list: List<T>) -> &[T] {
        &T::pool(&self.pools)[list.indices()]
    }
}

impl Index<Text> for Module<'_> {
    type Output = str;

    #[inline]
    fn index(&self, Text(span): Text) -> &str {
        match span.range().start.checked_sub(self.source.len()) {
            Some(start) => &self.decoded[start..][..span.range().len()],
            None => &self.source[span.range()],
        }
    }
}

/// A type of which a module has a vector. No other crate can name this trait.
pub trait Pooled: Copy {
    fn pool(pools: &Pools) -> &Vec<Self>;
    fn pool_mut(pools: &mut Pools) -> &mut Vec<Self>;
}

macro_rules! pools {
    ($($field:ident: $item:ty,)*) => {
        #[derive(Debug, Clone, Default)]
        pub struct Pools {
            $(pub $field: Vec<$item>,)*
        }

        $(impl Pooled for $item {
            #[inline(always)]
            fn pool(pools: &Pools) -> &Vec<Self> { &pools.$field }
            #[inline(always)]
            fn pool_mut(pools: &mut Pools) -> &mut Vec<Self> { &mut pools.$field }
        })*
    };
}

pools! {
    exprs: Expr,
    expr_ids: ExprId,
    stmts: Stmt,
    keywords: Keyword,
    parameters: Parameter,
    comparisons: Comparison,
    dict_items: DictItem,
    comprehensions: Comprehension,
    arguments: Arguments,
    aliases: Alias,
    with_items: WithItem,
    handlers: ExceptHandler,
    cases: MatchCase,
    patterns: Pattern,
    pattern_ids: PatternId,
    key_patterns: KeyPattern,
    keyword_patterns: KeywordPattern,
    names: Text,
    words: u32,
    bytes: u8,
}
