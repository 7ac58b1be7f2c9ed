//! What is shown of a rule, an item or a prefix, whether as text or in the report.

use super::wording::ELLIPSIS;
use lrcore::grammar::{Grammar, RuleId, Symbol};
use lrcore::table::Item;
use std::ops::Range;

/// The most symbols in a row that a line shows of a rule, a stack or a prefix. Otherwise, one long rule or sentence
/// would make the output quadratic.
pub const WINDOW: usize = 40;

#[derive(Debug, Clone, Copy)]
pub enum Piece {
    Symbol(Symbol),
    /// Text and the report each have their own.
    Arrow,
    Mark(&'static str),
}

const DOT: Piece = Piece::Mark("•");
const EMPTY: Piece = Piece::Mark("ε");
const GAP: Piece = Piece::Mark(ELLIPSIS);

/// Such as `E -> E + T`.
pub fn rule(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = Piece> {
    let rhs = grammar[rule].rhs();
    left_side(grammar, rule).into_iter().chain(excerpt(rhs, 0..WINDOW)).chain(rhs.is_empty().then_some(EMPTY))
}

/// Such as `E -> E • + T`.
pub fn item(grammar: &Grammar, Item { rule, dot }: Item) -> impl Iterator<Item = Piece> {
    let (before, after) = grammar[rule].rhs().split_at(dot);
    let before = excerpt(before, dot.saturating_sub(WINDOW)..dot);
    left_side(grammar, rule).into_iter().chain(before).chain([DOT]).chain(excerpt(after, 0..WINDOW))
}

/// The end of a row of `length` symbols, of which `last` are the last ones.
pub fn ending(last: &[Symbol], length: usize) -> impl Iterator<Item = Piece> {
    let last = &last[last.len().saturating_sub(WINDOW)..];
    let mark = if length == 0 { Some(EMPTY) } else { (last.len() < length).then_some(GAP) };
    mark.into_iter().chain(last.iter().copied().map(Piece::Symbol))
}

fn left_side(grammar: &Grammar, rule: RuleId) -> [Piece; 2] {
    [Piece::Symbol(grammar[rule].lhs().into()), Piece::Arrow]
}

fn excerpt(symbols: &[Symbol], part: Range<usize>) -> impl Iterator<Item = Piece> {
    let shown = symbols[part.start..part.end.min(symbols.len())].iter().copied().map(Piece::Symbol);
    (part.start > 0).then_some(GAP).into_iter().chain(shown).chain((part.end < symbols.len()).then_some(GAP))
}
