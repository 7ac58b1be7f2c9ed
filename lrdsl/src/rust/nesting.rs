//! `syn` recurses as deeply as its input nests, so it is given only what cannot overflow the stack.

use super::tokens::{has_punct, is_pair, is_word, row, stream};
use proc_macro2::TokenTree;
use syn::parse::Parser;

/// How deeply symbols, or a piece of Rust that is parsed, may nest.
pub(crate) const MAX_NESTING: usize = 64;
/// A chain such as `a + b + c` is parsed in a loop, but dropped by recursion.
const MAX_ROW: usize = 5_000;
const NESTING_WORDS: [&str; 10] = ["return", "break", "yield", "become", "if", "match", "while", "for", "let", "box"];

/// `None` if the tokens are not what `parser` reads, or nest too deeply.
pub(crate) fn parse<P: Parser>(parser: P, tokens: &[TokenTree]) -> Option<P::Output> {
    is_shallow(tokens).then(|| parser.parse2(stream(tokens)).ok())?
}

pub(crate) fn is_shallow(tokens: &[TokenTree]) -> bool {
    fits(tokens, MAX_NESTING)
}

/// Overestimates the depth: open angle brackets, plus what takes all up to the next comma as its operand, plus the
/// prefix operators since the last operand.
fn fits(tokens: &[TokenTree], room: usize) -> bool {
    let (mut angles, mut until_comma, mut prefixes, mut is_operand_due) = (0_usize, 0, 0, true);
    let mut is_in_bars = false;
    for (index, token) in tokens.iter().enumerate() {
        let before = index.wrapping_sub(1);
        match token {
            TokenTree::Punct(punct) => {
                match punct.as_char() {
                    '<' => angles += 1,
                    '>' if is_pair(tokens, before, '-', '>') => until_comma += 1,
                    '>' => angles = angles.saturating_sub(1),
                    ',' | ';' if angles == 0 && !is_in_bars => until_comma = 0,
                    '=' if has_punct(tokens, before, '.') => {}
                    '|' if is_in_bars => is_in_bars = false,
                    '|' if !is_operand_due
                        || is_pair(tokens, before, '|', '|') && !is_pair(tokens, before.wrapping_sub(1), '|', '|') => {}
                    '|' => (until_comma, is_in_bars) = (until_comma + 1, true),
                    '=' | '@' => until_comma += 1,
                    _ => prefixes += 1,
                }
                is_operand_due = true;
            }
            _ if is_word(tokens, index, &NESTING_WORDS) => (until_comma, is_operand_due) = (until_comma + 1, true),
            _ if has_punct(tokens, before, '\'') || is_word(tokens, index, &["mut", "const", "raw", "move"]) => {}
            _ => {
                let left = room.checked_sub(angles + until_comma + prefixes + 1);
                if matches!(token, TokenTree::Group(group) if !left.is_some_and(|left| fits(&row(group), left))) {
                    return false;
                }
                if has_punct(tokens, index + 1, '<') {
                    until_comma += prefixes;
                }
                (prefixes, is_operand_due) = (0, false);
            }
        }
        if angles + until_comma + prefixes > room {
            return false;
        }
    }
    tokens.len() <= MAX_ROW
}
