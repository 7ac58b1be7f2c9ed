//! Finds the names in a pattern, and rewrites it so that matching moves nothing.

use super::extent::prefix_with;
use super::nesting::parse;
use super::rewrite::rewrite;
use super::tokens::{any_token, group, has_punct, is_macro_input, is_qualified, is_word, row, stream};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::Pat;

/// Only name resolution could tell a binding from a constant, or see what a macro binds.
#[derive(Debug, Default)]
pub(crate) struct Names {
    /// Those with `ref`, `mut` or `@`, and a field's shorthand.
    pub(crate) bindings: Vec<Ident>,
    /// Those that stand alone: bindings or constants.
    pub(crate) plain: Vec<Ident>,
    /// Those in a macro's input, or in a pattern that is half typed.
    pub(crate) opaque: Vec<Ident>,
    /// It has a macro, or is half typed.
    pub(crate) has_opaque_part: bool,
    /// It could match one value in several ways.
    pub(crate) has_choices: bool,
}

impl Names {
    pub(crate) fn of(pattern: &[TokenTree]) -> Self {
        let mut names = Self::default();
        match parse(Pat::parse_multi_with_leading_vert, pattern) {
            Some(parsed) => names.visit(&parsed),
            None => names.add_opaque(pattern),
        }
        names
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Ident> {
        self.bindings.iter().chain(&self.plain).chain(&self.opaque)
    }

    /// `pattern` with `ref` on each of `bindings`.
    pub(crate) fn borrowing(&self, pattern: &[TokenTree]) -> TokenStream {
        stream(&rewrite(pattern, &mut |tokens, index| {
            if is_macro_input(tokens, index) {
                return Some((1, tokens[index].clone().into()));
            }
            if has_punct(tokens, index.wrapping_sub(1), '&') && is_word(tokens, index, &["mut"]) {
                return None;
            }
            let at = (index..tokens.len()).find(|&at| !is_word(tokens, at, &["ref", "mut"]))?;
            let name = lone_name(tokens, at).filter(|name| self.bindings.contains(name))?;
            let by_reference = Ident::new("ref", Span::mixed_site().located_at(name.span()));
            Some((at + 1 - index, stream(&[by_reference.into(), name.clone().into()])))
        }))
    }

    fn visit(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Ident(name) => {
                let is_binding = name.by_ref.is_some() || name.mutability.is_some() || name.subpat.is_some();
                if is_binding { &mut self.bindings } else { &mut self.plain }.push(name.ident.clone());
                name.subpat.iter().for_each(|(_, inner)| self.visit(inner));
            }
            Pat::Struct(structure) => {
                for field in &structure.fields {
                    match &*field.pat {
                        Pat::Ident(name) if field.colon_token.is_none() => self.bindings.push(name.ident.clone()),
                        other => self.visit(other),
                    }
                }
            }
            Pat::Or(or) => {
                self.has_choices = true;
                or.cases.iter().for_each(|case| self.visit(case));
            }
            Pat::Macro(call) => self.add_opaque(&call.mac.tokens.clone().into_iter().collect::<Vec<_>>()),
            Pat::Paren(paren) => self.visit(&paren.pat),
            Pat::Reference(reference) => self.visit(&reference.pat),
            Pat::Slice(slice) => slice.elems.iter().for_each(|element| self.visit(element)),
            Pat::Tuple(tuple) => tuple.elems.iter().for_each(|element| self.visit(element)),
            Pat::TupleStruct(tuple) => tuple.elems.iter().for_each(|element| self.visit(element)),
            _ => {}
        }
    }

    fn add_opaque(&mut self, tokens: &[TokenTree]) {
        (self.has_opaque_part, self.has_choices) = (true, true);
        any_token(tokens, &mut |tokens, index| {
            let is_name =
                |name: &&Ident| parse(<Ident as syn::parse::Parse>::parse, &[(*name).clone().into()]).is_some();
            self.opaque.extend(lone_name(tokens, index).filter(is_name).cloned());
            false
        });
    }
}

/// The names in the patterns of a guard's `let`s.
pub(crate) fn guard_bindings(guard: &[TokenTree]) -> Vec<Ident> {
    let patterns = (0..guard.len()).filter(|&index| is_word(guard, index, &["let"])).filter_map(|index| {
        let (_, length) = prefix_with(Pat::parse_multi_with_leading_vert, &guard[index + 1..])?;
        Some(Names::of(&guard[index + 1..][..length]))
    });
    patterns.flat_map(|names| [names.bindings, names.plain, names.opaque].concat()).collect()
}

/// The pattern inside `(pattern)`, unless the parentheses make a tuple.
pub(crate) fn without_parentheses(pattern: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let parentheses = group(pattern, 0, Delimiter::Parenthesis)?;
    matches!(parse(Pat::parse_single, pattern)?, Pat::Paren(_)).then(|| row(parentheses))
}

/// An identifier that is no part of a path, no field's label and no constructor.
fn lone_name(tokens: &[TokenTree], index: usize) -> Option<&Ident> {
    let TokenTree::Ident(name) = &tokens[index] else { return None };
    let is_followed = has_punct(tokens, index + 1, ':') || matches!(tokens.get(index + 1), Some(TokenTree::Group(_)));
    (!is_followed && !is_qualified(tokens, index)).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bindings_become_references() {
        for (pattern, borrowing) in [
            ("Token::Num(n)", "Token::Num(ref n)"),
            ("lexer::token::eof | true", "lexer::token::eof | true"),
            ("Token { kind: Kind::Word(mut w), text, .. }", "Token { kind: Kind::Word(ref w), ref text, .. }"),
            ("Token { n: n @ 1.., m: a::n }", "Token { n: ref n @ 1.., m: a::n }"),
            ("(&mut a, [ref b, _], T![if a])", "(&mut ref a, [ref b, _], T![if a])"),
            ("Token::<u8>::Byte(ref mut b)", "Token::<u8>::Byte(ref b)"),
        ] {
            let pattern: Vec<TokenTree> = pattern.parse::<TokenStream>().unwrap().into_iter().collect();
            let mut names = Names::of(&pattern);
            names.bindings.append(&mut names.plain);
            assert_eq!(names.borrowing(&pattern).to_string().replace(' ', ""), borrowing.replace(' ', ""));
        }
    }
}
