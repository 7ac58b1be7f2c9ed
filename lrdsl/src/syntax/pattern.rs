//! Finds the bindings of a Rust pattern, and rewrites it so that matching moves nothing.

use super::cursor::Cursor;
use super::rust;
use super::tree::Pattern;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

pub(super) fn analyse(written: TokenStream) -> Pattern {
    let mut bindings = Vec::new();
    let borrowing = borrow_bindings(written.clone(), &mut bindings);
    Pattern { written, borrowing, bindings }
}

fn borrow_bindings(pattern: TokenStream, bindings: &mut Vec<Ident>) -> TokenStream {
    let mut cursor = Cursor::new(pattern);
    let mut rewritten = Vec::new();
    while let Some(token) = cursor.peek(0).cloned() {
        let start = cursor.position;
        if let Some(name) = eat_binding(&mut cursor) {
            rewritten
                .extend([Ident::new("ref", Span::mixed_site().located_at(name.span())).into(), name.clone().into()]);
            bindings.push(name);
        } else if let TokenTree::Group(group) = token {
            let mut borrowing = Group::new(group.delimiter(), borrow_bindings(group.stream(), bindings));
            borrowing.set_span(group.span());
            rewritten.push(borrowing.into());
            cursor.bump();
        } else {
            skip_other(&mut cursor);
            rewritten.extend_from_slice(cursor.since(start));
        }
    }
    rewritten.into_iter().collect()
}

/// Only name resolution could tell a binding from a constant, so the usual capitals decide.
fn eat_binding(cursor: &mut Cursor) -> Option<Ident> {
    let has_mode = cursor.eat_word("ref") | cursor.eat_word("mut");
    let Some(TokenTree::Ident(ident)) = cursor.peek(0) else { return None };
    let name = ident.to_string();
    let is_path_or_field =
        matches!(cursor.punct(1), Some(':' | '!')) || matches!(cursor.peek(1), Some(TokenTree::Group(_)));
    let is_constant = name.starts_with(char::is_uppercase) || matches!(&*name, "_" | "true" | "false");
    if has_mode || !(is_path_or_field || is_constant) { cursor.eat_ident() } else { None }
}

/// Moves past one token, and past what it shows to be no binding: a path segment, `&mut`, a macro's input.
fn skip_other(cursor: &mut Cursor) {
    if cursor.is('<') {
        rust::skip_angles(cursor);
    } else if cursor.eat_pair(':', ':') {
        cursor.eat_ident();
    } else if cursor.eat('&') {
        cursor.eat_word("mut");
    } else {
        cursor.eat('!');
        cursor.bump();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bindings_become_references() {
        for (pattern, borrowing) in [
            ("Token::Num(n)", "Token::Num(ref n)"),
            ("lexer::token::eof | EOF | true", "lexer::token::eof | EOF | true"),
            ("Token { kind: Kind::Word(mut w), text, .. }", "Token { kind: Kind::Word(ref w), ref text, .. }"),
            ("c @ 'a'..='z'", "ref c @ 'a'..='z'"),
            ("(&mut a, [ref b, _], T![if x])", "(&mut ref a, [ref b, _], T![if x])"),
            ("Token::<u8>::Byte(b)", "Token::<u8>::Byte(ref b)"),
        ] {
            let spaceless = |text: String| text.replace(' ', "");
            assert_eq!(spaceless(analyse(pattern.parse().unwrap()).borrowing.to_string()), spaceless(borrowing.into()));
        }
    }
}
