//! The module of `#[syntax]`: `Kind`, and a typed view for each of the grammar's own kinds.

use super::emitter::{number, shown_at, Emitter};
use lrdsl::nodes::{Kinds, Method, View, BUILT_IN, FIRST_FIELD};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

impl Emitter<'_> {
    pub(super) fn views(&self) -> Option<TokenStream> {
        let (header, kinds) = (&self.program.syntax.header, &self.program.kinds);
        let (visibility, module) = header.module.as_ref()?;
        let module_docs = format!("The kinds of node in a syntax tree of `{}`, and a view for each.", header.name);
        let own_docs = kinds.0.values().map(|view| format!("See [`{0}`](struct@{0}).", plain(&view.name)));
        let (names, docs) = (kind_names(kinds), BUILT_IN.iter().map(|&(_, docs)| docs.to_owned()).chain(own_docs));
        let (import, views) = (import(&header.crate_path), kinds.0.values().map(|own| view(own, kinds)));
        Some(code! {
            #[doc = #module_docs]
            #visibility mod #module {
                #import

                /// What a node or a leaf is.
                #[derive(
                    ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq,
                    ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
                )]
                pub enum Kind { #(#[doc = #docs] #names,)* }

                #(#views)*
            }
        })
    }
}

/// By their numbers.
pub(super) fn kind_names(kinds: &Kinds) -> Vec<Ident> {
    let built_in = BUILT_IN.iter().map(|(name, _)| Ident::new(name, Span::mixed_site()));
    built_in.chain(kinds.0.values().map(|view| ours(&view.name))).collect()
}

/// The path of `lrcore` is written for the scope around the module.
fn import(lrcore: &TokenStream) -> TokenStream {
    let mut tokens = lrcore.clone().into_iter();
    match tokens.next() {
        Some(TokenTree::Ident(first)) if first == "self" => code!(use super #(#tokens)*::syntax::Node as __Node;),
        Some(TokenTree::Ident(first)) if first == "super" => code!(use super::#lrcore::syntax::Node as __Node;),
        Some(TokenTree::Ident(first)) if first != "crate" && first != "$crate" => {
            code!(use super::*; use #lrcore::syntax::Node as __Node;)
        }
        _ => code!(use #lrcore::syntax::Node as __Node;),
    }
}

fn view(view: &View, kinds: &Kinds) -> TokenStream {
    let name = ours(&view.name);
    let docs = format!("A view of a node of `Kind::{}`.\n\n~~~text\n{}\n~~~", plain(&name), view.forms.join("\n"));
    let methods = view.methods.values().enumerate().map(|(index, own)| method(own, FIRST_FIELD + index, kinds));
    let allowance = (name == "Cast").then(|| code!(#[allow(clippy::self_named_constructors)]));
    code! {
        #[doc = #docs]
        #[derive(
            ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq,
            ::core::hash::Hash,
        )]
        pub struct #name<'t> { node: __Node<'t, Kind> }

        impl<'t> #name<'t> {
            /// The view, if the node is of this kind.
            #[inline]
            #allowance
            pub fn cast(node: __Node<'t, Kind>) -> ::core::option::Option<Self> {
                ::core::matches!(node.kind(), Kind::#name).then_some(Self { node })
            }

            /// The node itself.
            #[inline]
            pub fn node(&self) -> __Node<'t, Kind> { self.node }

            #(#methods)*
        }
    }
}

fn method(Method { name, children }: &Method, field: usize, kinds: &Kinds) -> TokenStream {
    let (name, field) = (ours(name), number(field));
    let (item, found) = match children.kind.and_then(|kind| kinds.view(kind)).map(|view| ours(&view.name)) {
        Some(view) => {
            (code!(#view<'t>), code!(::core::iter::Iterator::filter_map(self.node.__bound(#field), #view::cast)))
        }
        None => (code!(__Node<'t, Kind>), code!(self.node.__bound(#field))),
    };
    if children.most > 1 {
        let docs = format!("The children that the binding `{}` stands for.", plain(&name));
        let iterator = code!(impl ::core::iter::Iterator<Item = #item> + ::core::clone::Clone + use<'t>);
        return code!(#[doc = #docs] #[inline] pub fn #name(&self) -> #iterator { #found });
    }
    let docs = format!("The child that the binding `{}` stands for, if it is there.", plain(&name));
    code! {
        #[doc = #docs]
        #[inline]
        pub fn #name(&self) -> ::core::option::Option<#item> { ::core::iter::Iterator::next(&mut #found) }
    }
}

/// The editor finds it at the user's word, but no lint calls it unused.
fn ours(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(shown_at(name.span()));
    name
}

fn plain(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}
