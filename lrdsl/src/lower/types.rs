//! The Rust types of values. Two types are the same here if they are spelt the same.

use crate::syntax::UNKNOWN_TYPE_NAME;
use indexmap::IndexMap;
use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use std::ops::Index;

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
    /// By spelling, in the order of their ids.
    types: IndexMap<String, TokenStream>,
    list: TokenStream,
}

impl Types {
    pub(super) fn new(crate_path: &TokenStream) -> Self {
        let list = TokenStream::from_iter([crate_path.clone(), parse("::__private::Vec")]);
        let mut types = Self { types: IndexMap::new(), list };
        types.named(UNKNOWN_TYPE_NAME);
        types
    }

    /// All but the unknown one.
    pub fn known(&self) -> impl Iterator<Item = &TokenStream> {
        self.types.values().skip(1)
    }

    /// In characters.
    pub(super) fn length(&self, ty: TypeId) -> usize {
        self.types.keys()[ty.index()].len()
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

    pub(super) fn option(&mut self, item: Option<TypeId>) -> TypeId {
        self.applied(parse("::core::option::Option"), item)
    }

    pub(super) fn list(&mut self, item: Option<TypeId>) -> TypeId {
        self.applied(self.list.clone(), item)
    }

    /// `path<argument>`.
    fn applied(&mut self, path: TokenStream, argument: Option<TypeId>) -> TypeId {
        let tokens = TokenStream::from_iter([path, punct('<'), self.tokens(argument), punct('>')]);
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
        let entry = self.types.entry(spelling);
        let id = TypeId(entry.index());
        entry.or_insert(tokens);
        id
    }
}

impl Index<TypeId> for Types {
    type Output = TokenStream;

    fn index(&self, ty: TypeId) -> &TokenStream {
        &self.types[ty.index()]
    }
}

fn parse(path: &str) -> TokenStream {
    path.parse().expect("a path is made of tokens")
}

fn punct(character: char) -> TokenStream {
    TokenTree::Punct(Punct::new(character, Spacing::Alone)).into()
}
