//! Keeps the meaning of `macro_rules!` fragments.
//!
//! A fragment comes in invisible brackets, which rustc ignores once a procedural macro has handled them. So in any
//! row of tokens that is put together anew, what they stood for is spelt out. Brackets that are passed on unopened
//! keep their fragments as they are.

use super::extent::{prefix, prefix_with};
use super::tokens::{group, has_punct, is_pair, is_word, punct, row, stream};
use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenTree};
use syn::parse::Parse;
use syn::{Expr, Pat, Path, Type};

pub fn spell_out(tokens: &[TokenTree]) -> Vec<TokenTree> {
    spell_out_in(tokens, false)
}

/// A macro may put a piece of its input beside an operator, so there even a whole argument needs its brackets.
pub(super) fn spell_out_in(tokens: &[TokenTree], is_macro_input: bool) -> Vec<TokenTree> {
    let mut spelt = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(fragment) if fragment.delimiter() == Delimiter::None => {
                spelt.extend(Site { tokens, index, is_macro_input }.spell(fragment));
            }
            other => spelt.push(other.clone()),
        }
    }
    spelt
}

/// The place of a fragment. Its specifier is not passed on, so only its content and its neighbours tell what it is.
struct Site<'a> {
    tokens: &'a [TokenTree],
    index: usize,
    is_macro_input: bool,
}

impl Site<'_> {
    fn spell(&self, fragment: &Group) -> Vec<TokenTree> {
        let inside = spell_out(&row(fragment));
        let bracketed = |delimiter| {
            let mut group = Group::new(delimiter, stream(&inside));
            // As the macro's own, they are not for a lint to call needless.
            group.set_span(Span::mixed_site().located_at(fragment.span()));
            vec![group.into()]
        };
        let is_whole = |length: Option<usize>| length == Some(inside.len());
        let expression = prefix_with(Expr::parse, &inside).filter(|&(_, length)| length == inside.len());
        let is_type = is_whole(prefix::<Type>(&inside));

        if is_word(&inside, 0, &["let"]) || expression.is_some() && self.is_statement_without_end() {
            let end = (!has_punct(self.tokens, self.index + 1, ';')).then(|| Punct::new(';', Spacing::Alone).into());
            return inside.into_iter().chain(end).collect();
        }
        if inside.len() < 2 || has_punct(self.tokens, self.index.wrapping_sub(1), '#') {
            return inside;
        }
        if is_whole(prefix::<Path>(&inside)) {
            return with_turbofish(&inside);
        }
        match expression {
            Some(_) if !is_type && self.is_generic_argument() => bracketed(Delimiter::Brace),
            Some((Expr::Binary(_) | Expr::Cast(_), _)) if self.is_macro_input => bracketed(Delimiter::Parenthesis),
            _ if self.stands_alone() || self.is_negative_bound(&inside) => inside,
            Some((Expr::Path(_) | Expr::Macro(_), _)) => inside,
            Some(_) => bracketed(Delimiter::Parenthesis),
            None if is_type
                || is_whole(prefix_with(Pat::parse_multi_with_leading_vert, &inside).map(|(_, length)| length)) =>
            {
                bracketed(Delimiter::Parenthesis)
            }
            None => inside,
        }
    }

    fn is_between(&self, before: &[char], after: &[char]) -> bool {
        (self.index == 0 || punct(self.tokens, self.index - 1).is_some_and(|punct| before.contains(&punct)))
            && (self.index + 1 == self.tokens.len()
                || punct(self.tokens, self.index + 1).is_some_and(|punct| after.contains(&punct)))
    }

    /// No operator is beside it.
    fn stands_alone(&self) -> bool {
        self.is_between(&[',', ';', ':'], &[',', ';'])
    }

    fn is_generic_argument(&self) -> bool {
        let has = |tokens: &[TokenTree], angle| (0..tokens.len()).any(|index| has_punct(tokens, index, angle));
        let (before, after) = self.tokens.split_at(self.index);
        self.is_between(&['<', ','], &['>', ',']) && has(before, '<') && has(after, '>')
    }

    /// The `-1` of `-1..=1`, which as a pattern allows no brackets.
    fn is_negative_bound(&self, inside: &[TokenTree]) -> bool {
        let dots_at = |index: usize| is_pair(self.tokens, index, '.', '.');
        matches!(inside, [TokenTree::Punct(_), TokenTree::Literal(_)])
            && [self.index + 1, self.index.wrapping_sub(2), self.index.wrapping_sub(3)].into_iter().any(dots_at)
    }

    /// It starts a statement and another follows at once, as only a `stmt` may have it.
    fn is_statement_without_end(&self) -> bool {
        let (tokens, before, after) = (self.tokens, self.index.wrapping_sub(1), self.index + 1);
        let follows_statement = self.index == 0
            || has_punct(tokens, before, ';')
            || [Delimiter::Brace, Delimiter::None].iter().any(|&delimiter| group(tokens, before, delimiter).is_some());
        let starts_statement = match tokens.get(after) {
            Some(TokenTree::Ident(_)) => !is_word(tokens, after, &["as", "if", "else", "in", "for", "where"]),
            Some(TokenTree::Group(next)) => next.delimiter() == Delimiter::None && row(next).len() > 1,
            Some(TokenTree::Literal(_)) => true,
            _ => false,
        };
        !self.is_macro_input && follows_statement && starts_statement
    }
}

/// `a<b>::c` as `a::<b>::c`, which may stand in an expression too.
pub(super) fn with_turbofish(path: &[TokenTree]) -> Vec<TokenTree> {
    let (mut spelt, mut depth) = (Vec::new(), 0);
    for (index, token) in path.iter().enumerate() {
        if has_punct(path, index, '<') {
            if depth == 0 && matches!(spelt.last(), Some(TokenTree::Ident(_))) {
                spelt.extend([Spacing::Joint, Spacing::Alone].map(|spacing| Punct::new(':', spacing).into()));
            }
            depth += 1;
        } else if has_punct(path, index, '>') && !is_pair(path, index.wrapping_sub(1), '-', '>') {
            depth -= 1;
        }
        spelt.push(token.clone());
    }
    spelt
}
