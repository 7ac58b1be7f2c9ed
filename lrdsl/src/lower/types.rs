//! The Rust types of values. Two types are the same here if they are spelt the same.

use crate::syntax::UNKNOWN_TYPE_NAME;
use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use std::{collections::HashMap, ops::Index};

/// Identifies a distinct spelling of a type. The type `()` has none: it stands for no value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypeId(usize);

impl TypeId {
    /// The type of what could not be resolved, and of whatever contains that.
    pub const UNKNOWN: Self = Self(0);

    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Debug)]
pub struct Types {
    types: Vec<(TokenStream, usize)>,
    by_spelling: HashMap<String, TypeId>,
}

impl Types {
    pub(super) fn new() -> Self {
        let mut types = Self { types: Vec::new(), by_spelling: HashMap::new() };
        types.named(UNKNOWN_TYPE_NAME);
        types
    }

    /// All but the unknown one.
    pub fn known(&self) -> impl Iterator<Item = &TokenStream> {
        self.types[1..].iter().map(|(tokens, _)| tokens)
    }

    /// In characters.
    pub(super) fn length(&self, ty: TypeId) -> usize {
        self.types[ty.index()].1
    }

    pub(super) fn written(&mut self, tokens: TokenStream) -> Option<TypeId> {
        let spelling: String = tokens.to_string().split_whitespace().collect();
        if spelling.contains(UNKNOWN_TYPE_NAME) {
            return Some(TypeId::UNKNOWN);
        }
        (spelling != "()").then(|| self.intern(spelling, tokens))
    }

    pub(super) fn named(&mut self, path: &str) -> TypeId {
        self.intern(path.to_owned(), parse(path))
    }

    /// `path<argument>`.
    pub(super) fn applied(&mut self, path: &str, argument: Option<TypeId>) -> TypeId {
        let tokens = TokenStream::from_iter([parse(path), punct('<'), self.tokens(argument), punct('>')]);
        self.written(tokens).unwrap_or(TypeId::UNKNOWN)
    }

    /// No value for no types, and the type itself for one.
    pub(super) fn tuple(&mut self, types: &[TypeId]) -> Option<TypeId> {
        if let [only] = types {
            return Some(*only);
        }
        let fields = types.iter().flat_map(|&ty| [punct(','), self[ty].clone()]).skip(1).collect();
        self.written(TokenTree::Group(Group::new(Delimiter::Parenthesis, fields)).into())
    }

    pub fn tokens(&self, ty: Option<TypeId>) -> TokenStream {
        ty.map_or_else(
            || TokenTree::Group(Group::new(Delimiter::Parenthesis, TokenStream::new())).into(),
            |ty| self[ty].clone(),
        )
    }

    fn intern(&mut self, spelling: String, tokens: TokenStream) -> TypeId {
        let length = spelling.len();
        *self.by_spelling.entry(spelling).or_insert_with(|| {
            self.types.push((tokens, length));
            TypeId(self.types.len() - 1)
        })
    }
}

impl Index<TypeId> for Types {
    type Output = TokenStream;

    fn index(&self, ty: TypeId) -> &TokenStream {
        &self.types[ty.index()].0
    }
}

/// Replaces a rule's parameters by the types of their arguments.
pub(super) fn substitute(tokens: TokenStream, types: &[(&str, TokenStream)]) -> TokenStream {
    if types.is_empty() {
        return tokens;
    }
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let punct_at = |index: Option<usize>| match tokens.get(index?) {
        Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
        _ => None,
    };
    let replace = |(index, token): (usize, &TokenTree)| -> TokenStream {
        let before = (punct_at(index.checked_sub(2)), punct_at(index.checked_sub(1)));
        match token {
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), substitute(group.stream(), types));
                replaced.set_span(group.span());
                TokenTree::Group(replaced).into()
            }
            // A path segment, a field or a lifetime may have a parameter's name.
            _ if matches!(before, (Some(':'), Some(':')) | (_, Some('.' | '\''))) => token.clone().into(),
            TokenTree::Ident(ident) => match types.iter().find(|(name, _)| ident == name) {
                Some((_, ty)) if punct_at(Some(index + 1)) == Some(':') && punct_at(Some(index + 2)) == Some(':') => {
                    TokenStream::from_iter([punct('<'), ty.clone(), punct('>')])
                }
                Some((_, ty)) => ty.clone(),
                None => token.clone().into(),
            },
            _ => token.clone().into(),
        }
    };
    tokens.iter().enumerate().map(replace).collect()
}

fn parse(path: &str) -> TokenStream {
    path.parse().expect("a path is made of tokens")
}

fn punct(character: char) -> TokenStream {
    TokenTree::Punct(Punct::new(character, Spacing::Alone)).into()
}
