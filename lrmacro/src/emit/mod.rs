//! Writes the Rust code of a grammar.
//!
//! The user's actions, patterns and types go through as the user's own tokens, so that rustc and the editor point at
//! them. Everything else has the macro's span, which keeps lints quiet without any `allow`.

mod actions;
pub mod diagnostics;
mod language;
mod reductions;
mod structure;
mod tokens;

use crate::plan::Plan;
use lrdsl::lower::TypeId;
use lrdsl::{Program, Report};
use proc_macro2::{Ident, Literal, Span, TokenStream};

/// What every part of the output needs.
struct Emitter<'a> {
    program: &'a Program,
    plan: &'a Plan<'a>,
    /// `impl<'a, T: Bound>`
    impl_generics: TokenStream,
    /// `<'a, T>`
    arguments: TokenStream,
    /// `Name<'a, T> where ..`
    self_type_where: TokenStream,
    span_type: TokenStream,
    error_type: TokenStream,
    /// A `self` that the user's code can see.
    receiver: Ident,
    /// The value of a symbol that could not be resolved.
    poison: TokenStream,
}

pub fn grammar(program: &Program, plan: &Plan<'_>, report: &Report) -> TokenStream {
    let syntax = &program.syntax;
    let header = &syntax.header;
    let (name, where_clause) = (&header.name, &header.where_clause);
    let bounded = header.generics.iter().map(|generic| &generic.bounded);
    let arguments = header.generics.iter().map(|generic| &generic.argument);
    let arguments = code!(<#(#arguments),*>);
    let emitter = Emitter {
        program,
        plan,
        impl_generics: code!(<#(#bounded),*>),
        self_type_where: code!(#name #arguments #where_clause),
        arguments,
        span_type: syntax.span_type.clone().unwrap_or_else(|| code!(::core::ops::Range<::core::primitive::usize>)),
        error_type: syntax.error_type.clone().unwrap_or_else(|| code!(::core::convert::Infallible)),
        receiver: Ident::new("self", Span::call_site()),
        poison: diagnostics::poison(report),
    };

    let Emitter { impl_generics, self_type_where, .. } = &emitter;
    let (conditions, lints) = (&header.conditions, &header.lints.attributes);
    let (declaration, entries, actions) = (emitter.declaration(), emitter.entries(), emitter.actions());
    let (glue, dispatch) = emitter.reductions();
    let (language, classify, diagnostics) = (emitter.language(&dispatch), emitter.classify(), diagnostics::all(report));
    code! {
        #conditions #lints #declaration

        #conditions #lints
        const _: () = {
            use ::lrcore::__private as __lr;
            #diagnostics
            impl #impl_generics #self_type_where { #entries #actions #glue }
            #language
            #classify
        };
    }
}

impl Emitter<'_> {
    fn ty(&self, ty: Option<TypeId>) -> TokenStream {
        self.program.lowered.types.tokens(ty)
    }
}

/// A span that is the macro's for hygiene and lints, but that messages show at the user's token.
fn shown_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The field of `__Values` that holds values of a type.
fn stack(ty: TypeId) -> Ident {
    numbered("stack", ty.index())
}

fn numbered(prefix: &str, number: usize) -> Ident {
    Ident::new(&format!("{prefix}_{number}"), Span::mixed_site())
}

fn number(value: usize) -> Literal {
    let mut literal = Literal::usize_unsuffixed(value);
    literal.set_span(Span::mixed_site());
    literal
}
