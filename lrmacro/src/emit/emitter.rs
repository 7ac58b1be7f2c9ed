//! What every part of the output needs.

use super::diagnostics;
use crate::plan::Plan;
use lrdsl::lower::TypeId;
use lrdsl::rust::rewrite;
use lrdsl::syntax::{Generic, GenericKind, UNKNOWN_TYPE_NAME};
use lrdsl::{Program, Report};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};

pub(super) struct Emitter<'a> {
    pub(super) program: &'a Program,
    pub(super) plan: &'a Plan<'a>,
    /// `impl<'a, T: Bound>`
    pub(super) impl_generics: TokenStream,
    /// `Name<'a, T>`
    pub(super) self_type: TokenStream,
    /// `Name<'a, T> where ..`
    pub(super) self_type_where: TokenStream,
    pub(super) span_type: TokenStream,
    pub(super) error_type: TokenStream,
    /// The `self` of the user's code.
    pub(super) receiver: Ident,
    /// The value of a symbol that could not be resolved.
    pub(super) poison: TokenStream,
}

impl<'a> Emitter<'a> {
    pub(super) fn new(program: &'a Program, plan: &'a Plan<'a>, report: &Report) -> Self {
        let syntax = &program.syntax;
        let header = &syntax.header;
        let (name, where_clause) = (&header.name, &header.where_clause);
        let bounded = header.generics.iter().map(|generic| &generic.bounded);
        let arguments = header.generics.iter().map(|generic| &generic.argument);
        let self_type = code!(#name<#(#arguments),*>);
        let poison = diagnostics::poison(report);
        Self {
            program,
            plan,
            impl_generics: code!(<#(#bounded),*>),
            self_type_where: code!(#self_type #where_clause),
            self_type,
            span_type: syntax
                .span_type
                .as_ref()
                .map(|ty| usable(ty, &poison))
                .unwrap_or_else(|| code!(::core::ops::Range<::core::primitive::usize>)),
            error_type: syntax
                .error_type
                .as_ref()
                .map(|ty| usable(ty, &poison))
                .unwrap_or_else(|| code!(::core::convert::Infallible)),
            receiver: Ident::new("self", Span::call_site()),
            poison,
        }
    }

    pub(super) fn ty(&self, ty: Option<TypeId>) -> TokenStream {
        self.program.lowered.types.tokens(ty)
    }

    /// The stack that holds values of a type.
    pub(super) fn stack(&self, ty: TypeId) -> Option<TokenStream> {
        self.plan.stacks.get_index_of(&ty).map(field)
    }
}

/// A type as it was written, or `poison` if that has been reported.
pub(super) fn usable(ty: &TokenStream, poison: &TokenStream) -> TokenStream {
    if poison.is_empty() || ty.to_string() != UNKNOWN_TYPE_NAME { ty } else { poison }.clone()
}

/// A stack, or after those a slot.
pub(super) fn field(index: usize) -> TokenStream {
    let index = number(index);
    code!(__values.0.#index)
}

/// The user's code, with each `self` as the receiver, whichever macro wrote it.
pub(super) fn users_code(tokens: &[TokenTree]) -> TokenStream {
    rewrite(tokens, &mut own_receiver).into_iter().collect()
}

pub(super) fn own_receiver(tokens: &[TokenTree], index: usize) -> Option<(usize, TokenStream)> {
    match &tokens[index] {
        TokenTree::Ident(ident) if ident == "self" => {
            Some((1, TokenTree::from(Ident::new("self", ident.span().resolved_at(Span::call_site()))).into()))
        }
        _ => None,
    }
}

/// A span that is the macro's for hygiene and lints, but that messages show at the user's token.
pub(super) fn shown_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub(super) fn numbered(prefix: &str, number: usize) -> Ident {
    Ident::new(&format!("{prefix}_{number}"), Span::mixed_site())
}

pub(super) fn number(value: usize) -> Literal {
    let mut literal = Literal::usize_unsuffixed(value);
    literal.set_span(Span::mixed_site());
    literal
}

/// Whether a type uses a generic parameter.
pub(super) fn mentions(ty: TokenStream, generic: &Generic) -> bool {
    let mut previous = None;
    ty.into_iter().any(|token| {
        let before = previous.take();
        match token {
            TokenTree::Group(group) => return mentions(group.stream(), generic),
            TokenTree::Ident(name) if generic.kind == GenericKind::Lifetime => {
                return name == generic.name && before == Some('\'')
            }
            // After `::` it is part of a path. Missing a use is harmless: the marker then has it too.
            TokenTree::Ident(name) => return name == generic.name && !matches!(before, Some('\'' | ':')),
            TokenTree::Punct(punct) => previous = Some(punct.as_char()),
            TokenTree::Literal(_) => {}
        }
        false
    })
}
