//! Small questions about a row of tokens.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

pub(crate) fn punct(tokens: &[TokenTree], index: usize) -> Option<char> {
    match tokens.get(index) {
        Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
        _ => None,
    }
}

pub fn has_punct(tokens: &[TokenTree], index: usize, wanted: char) -> bool {
    punct(tokens, index) == Some(wanted)
}

/// Whether an operator of two characters, such as `=>`, starts at `index`.
pub(crate) fn is_pair(tokens: &[TokenTree], index: usize, first: char, second: char) -> bool {
    matches!(tokens.get(index), Some(TokenTree::Punct(p)) if p.as_char() == first && p.spacing() == Spacing::Joint)
        && has_punct(tokens, index + 1, second)
}

pub fn is_word(tokens: &[TokenTree], index: usize, words: &[&str]) -> bool {
    matches!(tokens.get(index), Some(TokenTree::Ident(ident)) if words.contains(&&*ident.to_string()))
}

pub(crate) fn group(tokens: &[TokenTree], index: usize, delimiter: Delimiter) -> Option<&Group> {
    match tokens.get(index) {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// Whether the identifier at `index` continues a path, or names a field, a lifetime or a macro.
pub(super) fn is_qualified(tokens: &[TokenTree], index: usize) -> bool {
    let (before, two_before) = (index.wrapping_sub(1), index.wrapping_sub(2));
    is_pair(tokens, two_before, ':', ':')
        || has_punct(tokens, before, '\'')
        || has_punct(tokens, before, '.') && !is_pair(tokens, two_before, '.', '.')
        || is_macro_input(tokens, index + 2)
}

/// Whether the token at `index` is the brackets after `name!`.
pub(super) fn is_macro_input(tokens: &[TokenTree], index: usize) -> bool {
    matches!(tokens.get(index), Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::None)
        && has_punct(tokens, index.wrapping_sub(1), '!')
        && matches!(tokens.get(index.wrapping_sub(2)), Some(TokenTree::Ident(_)))
        && !is_word(tokens, index - 2, &["if", "while", "match", "in", "return", "break"])
}

/// Whether `test` holds for any token, at any depth. It gets the token's row and its index there.
pub fn any_token(tokens: &[TokenTree], test: &mut dyn FnMut(&[TokenTree], usize) -> bool) -> bool {
    (0..tokens.len()).any(|index| {
        test(tokens, index) || matches!(&tokens[index], TokenTree::Group(group) if any_token(&row(group), test))
    })
}

pub(super) fn row(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// The brackets of `group`, around other tokens.
pub(crate) fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}
