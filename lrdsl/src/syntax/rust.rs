//! Finds where a Rust type or expression ends, without parsing it.

use super::cursor::Cursor;
use crate::report::{Checked, Report};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Reads a type, or bounds: everything up to a `,`, `;`, `=`, `>` or `{` outside angle brackets.
pub(super) fn ty(cursor: &mut Cursor, what: &str, report: &mut Report) -> Checked<TokenStream> {
    let start = cursor.position;
    skip_type(cursor);
    if cursor.position == start { Err(cursor.expected(what, report)) } else { Ok(cursor.stream_since(start)) }
}

pub(super) fn skip_type(cursor: &mut Cursor) {
    while !cursor.is_at_end() && cursor.group(0, Delimiter::Brace).is_none() {
        match cursor.punct(0) {
            Some(',' | ';' | '=' | '>' | '#') => break,
            Some('<') => skip_angles(cursor),
            _ if cursor.eat_pair('-', '>') => {}
            _ => cursor.bump(),
        }
    }
}

/// From a `<` to just past its `>`. If there is none, only past the `<`.
pub(super) fn skip_angles(cursor: &mut Cursor) {
    // Nothing real is longer, and a bound keeps unclosed brackets from taking quadratic time.
    const MAX_TOKENS: usize = 1000;
    let start = cursor.position;
    let mut depth = 0;
    while !cursor.is_at_end() && !cursor.is_arrow() && !cursor.is(';') && cursor.position - start < MAX_TOKENS {
        if cursor.eat_pair('-', '>') {
            continue;
        }
        depth += i32::from(cursor.is('<')) - i32::from(cursor.is('>'));
        cursor.bump();
        if depth == 0 {
            return;
        }
    }
    cursor.position = start + 1;
}

/// Moves to the `,` or `=>` after an expression. As in `match`, one that ends in a block needs no comma.
pub(super) fn skip_expression(cursor: &mut Cursor) {
    let starts_with = |words: &[&str]| words.iter().any(|word| cursor.is_word(word));
    let is_block_like = cursor.group(0, Delimiter::Brace).is_some()
        || cursor.is('\'')
        || starts_with(&["if", "match", "loop", "while", "for", "unsafe"]);
    // Where an operand is due, `|` opens a closure and `<` a qualified path; both may hold commas.
    let mut is_operand_due = true;
    while let Some(token) = cursor.peek(0) {
        match token {
            TokenTree::Punct(_) if cursor.is(',') || cursor.is_arrow() => return,
            TokenTree::Punct(_) => is_operand_due = skip_punctuation(cursor, is_operand_due),
            TokenTree::Ident(ident) => {
                let word = ident.to_string();
                cursor.bump();
                is_operand_due =
                    matches!(&*word, "move" | "async" | "return" | "break" | "in" | "if" | "match" | "while" | "mut");
                if word == "as" {
                    skip_cast_type(cursor);
                }
            }
            TokenTree::Group(group) if is_block_like && group.delimiter() == Delimiter::Brace => {
                cursor.bump();
                if starts_alternative(cursor) {
                    return;
                }
                is_operand_due = false;
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => {
                cursor.bump();
                is_operand_due = false;
            }
        }
    }
}

/// Returns whether an operand is due afterwards.
fn skip_punctuation(cursor: &mut Cursor, is_operand_due: bool) -> bool {
    if is_operand_due && cursor.is('<') {
        skip_angles(cursor);
        return false;
    }
    if is_operand_due && cursor.eat('|') {
        while !cursor.is_at_end() && !cursor.is_arrow() && !cursor.eat('|') {
            cursor.bump();
        }
        if cursor.eat_pair('-', '>') {
            skip_type(cursor);
        }
        return true;
    }
    let is_postfix = cursor.is('?');
    if !cursor.eat_pair('|', '|') && !cursor.eat_pair('<', '<') {
        cursor.bump();
    }
    !is_postfix
}

fn skip_cast_type(cursor: &mut Cursor) {
    while cursor.eat('&')
        || cursor.eat('*')
        || cursor.eat_word("const")
        || cursor.eat_word("mut")
        || cursor.eat_word("dyn")
    {}
    cursor.eat_pair(':', ':');
    while cursor.eat_ident().is_some() && cursor.eat_pair(':', ':') {}
    if cursor.is('<') && !cursor.is_pair_at(0, '<', '=') {
        skip_angles(cursor);
    }
}

/// After a block: whether what follows cannot continue the expression.
fn starts_alternative(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Some(TokenTree::Ident(ident)) => ident != "else" && ident != "as" && ident != "in",
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        Some(TokenTree::Punct(punct)) => punct.as_char() == '#' || cursor.is_arrow(),
        Some(TokenTree::Literal(_)) | None => true,
    }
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
            ("n as u8 <= m", ", x > y"),
            ("{ a }", "b c"),
            ("{ a }", "=> b"),
            ("{ a }.b()", ", c"),
            ("if let P { a } = b { c } else { d }", "\"x\""),
            ("match a { _ => b }", "(c)"),
            ("S { a }", ", b"),
            ("a.", ", b"),
            ("f::<", ", b => c"),
        ] {
            let mut cursor = Cursor::new(format!("{expression} {rest}").parse().unwrap());
            skip_expression(&mut cursor);
            assert_eq!(
                cursor.take_rest().to_string(),
                rest.parse::<TokenStream>().unwrap().to_string(),
                "{expression}"
            );
        }
    }
}
