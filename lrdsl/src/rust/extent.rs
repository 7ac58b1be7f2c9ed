//! Finds where a piece of Rust ends.
//!
//! Only the outermost tokens decide that, so `syn` sees brackets with nothing of the user's inside. A mistake in there
//! then cannot move the end, and a long action costs no more than a short one.

use super::nesting::parse;
use super::tokens::{group, has_punct, is_pair, is_word, punct};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Token};

/// How many commas a half-typed expression is tried up to.
const MAX_TRIES: usize = 8;

/// How many of the first tokens make a `T`.
pub(crate) fn prefix<T: Parse>(tokens: &[TokenTree]) -> Option<usize> {
    prefix_with(T::parse, tokens).map(|(_, length)| length)
}

/// What `parser` makes of the first tokens, with their brackets emptied, and how many it takes.
pub(crate) fn prefix_with<T>(
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
    tokens: &[TokenTree],
) -> Option<(T, usize)> {
    let hollow: Vec<TokenTree> = tokens.iter().map(hollow).collect();
    let with_rest = |input: ParseStream<'_>| Ok((parser(input)?, input.parse::<TokenStream>()?));
    let (parsed, rest) = parse(with_rest, &hollow)?;
    Some((parsed, tokens.len() - rest.into_iter().count()))
}

/// How many of the first tokens are an action. As in a `match`, one that is a block needs no comma after it.
pub(crate) fn expression_length(tokens: &[TokenTree]) -> usize {
    // Unoptimised, `syn` takes longer over a grammar's actions than the table does. Few need it.
    let (mut plain, mut is_in_doubt) = (0, false);
    while plain < tokens.len() && !has_punct(tokens, plain, ',') && !is_pair(tokens, plain, '=', '>') {
        is_in_doubt |= matches!(punct(tokens, plain), Some('<' | '|'))
            || group(tokens, plain.wrapping_sub(1), Delimiter::Brace).is_some();
        plain += 1;
    }
    if !is_in_doubt {
        return plain;
    }

    let arrow = (plain..tokens.len()).find(|&index| is_pair(tokens, index, '=', '>')).unwrap_or(tokens.len());
    let window = &tokens[..arrow];
    let ends_in_block = |&length: &usize| {
        group(window, length - 1, Delimiter::Brace).is_some() && !continues_expression(window, length)
    };
    let is_whole = |&length: &usize| length == arrow || has_punct(window, length, ',');
    let as_statement = prefix_with(Expr::parse_with_earlier_boundary_rule, window);
    (as_statement.filter(|(expression, _)| is_block_like(expression)).map(|(_, length)| length).filter(ends_in_block))
        .or_else(|| prefix::<Expr>(window).filter(is_whole))
        .or_else(|| unfinished_length(window))
        .unwrap_or(plain)
}

/// Whether an expression starts with what would be a whole statement, and goes on.
pub(crate) fn continues_after_block(tokens: &[TokenTree]) -> bool {
    (1..tokens.len()).any(|index| group(tokens, index - 1, Delimiter::Brace).is_some())
        && prefix_with(Expr::parse_with_earlier_boundary_rule, tokens)
            .is_some_and(|(expression, length)| is_block_like(&expression) && length < tokens.len())
}

/// Up to the first comma or block at which one more name would finish the expression.
fn unfinished_length(tokens: &[TokenTree]) -> Option<usize> {
    let ends = (1..=tokens.len()).filter(|&end| end == tokens.len() || has_punct(tokens, end, ','));
    let before_comma = ends.take(MAX_TRIES).find(|&end| {
        let finished = [&tokens[..end], &[name()]].concat();
        prefix_with(|input| input.parse::<Expr>().and_then(|_| input.parse::<Option<Token![,]>>()), &finished)
            .is_some_and(|(comma, length)| comma.is_none() && length == finished.len())
    });
    before_comma.or_else(|| {
        let ends_block = |&end: &usize| group(tokens, end - 1, Delimiter::Brace).is_some();
        (1..=tokens.len())
            .take_while(|&end| !has_punct(tokens, end - 1, ','))
            .filter(|_| is_word(tokens, 0, &["if", "match", "while", "for"]))
            .find(|end| ends_block(end) && !continues_expression(tokens, *end))
    })
}

fn is_block_like(expression: &Expr) -> bool {
    use Expr::{Block, Const, ForLoop, If, Loop, Match, TryBlock, Unsafe, While};
    matches!(
        expression,
        Block(_) | Const(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | TryBlock(_) | Unsafe(_) | While(_)
    )
}

/// After a block: whether the token at `index` cannot start an alternative.
fn continues_expression(tokens: &[TokenTree], index: usize) -> bool {
    punct(tokens, index).is_some_and(|punct| !matches!(punct, ',' | '#')) || is_word(tokens, index, &["as", "else"])
}

fn hollow(token: &TokenTree) -> TokenTree {
    match token {
        TokenTree::Group(group) => match group.delimiter() {
            Delimiter::None => name(),
            Delimiter::Bracket => Group::new(Delimiter::Bracket, name().into()).into(),
            delimiter => Group::new(delimiter, TokenStream::new()).into(),
        },
        other => other.clone(),
    }
}

/// Is at once an expression, a type, a pattern and an attribute.
fn name() -> TokenTree {
    Ident::new("x", Span::call_site()).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_expression_ends_where_rustc_would_end_it() {
        for (expression, rest) in [
            ("a + b", ", c"),
            ("a < b", ", c > d"),
            ("a << b", ", c > d"),
            ("a || b", ", c | d"),
            ("a? | b", ", c | d"),
            ("HashMap::<A, B<fn(C) -> D, E>>::new()", ", x"),
            ("<A as B<C, D>>::f()", ", x"),
            ("move |a, b: M<K, V>| a + b", ", x"),
            ("|| -> R<A, B> { x }", ", x"),
            ("p as *const M<K, V>", ", x"),
            ("f as fn(A) -> R<A, B>", ", x"),
            ("n as u8 <= m", ", x > y"),
            ("{ a }", "b c"),
            ("{ a }", "=> b"),
            ("{ a }.b()", ", c"),
            ("{ a } + 1", ", c"),
            ("const { a }", "b c"),
            ("'l: loop { a }", "b c"),
            ("if let P { a } = b { c } else { d }", "\"x\""),
            ("match a { _ => b }", "(c)"),
            ("S { a }", ", b"),
            ("a.", ", b"),
            ("|a, b| a.", ", b"),
            ("if a. { b }", "c => d"),
            ("f::<", ", b => c"),
        ] {
            let row = |text: &str| text.parse::<TokenStream>().unwrap().into_iter().collect::<Vec<_>>();
            assert_eq!(expression_length(&row(&format!("{expression} {rest}"))), row(expression).len(), "{expression}");
        }
    }
}
