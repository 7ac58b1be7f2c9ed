//! The value stacks, the tables, and the grammar's side of the driver's `Language` trait.

use super::{number, stack, Emitter};
use crate::plan::{stack_number, ParserPlan};
use proc_macro2::{Ident, Literal, TokenStream};

impl Emitter<'_> {
    pub(super) fn language(&self, reduce: &TokenStream) -> TokenStream {
        let Self { impl_generics, arguments, self_type_where, span_type, error_type, receiver, .. } = self;
        let header = &self.program.syntax.header;
        let (name, where_clause) = (&header.name, &header.where_clause);
        let stacks: Vec<Ident> = self.plan.stacks.iter().copied().map(stack).collect();
        let types = self.plan.stacks.iter().map(|&ty| self.ty(Some(ty)));
        let numbers = self.plan.stacks.iter().map(|&ty| number(stack_number(Some(ty)) as usize));
        let inserts = self.insert_arms();

        let parser = self.plan.parser.as_ref();
        let tables = parser.map_or_else(|| code!(__lr::never()), tables);
        let tracks_spans = parser.is_some_and(|parser| {
            parser.packed.reductions.iter().any(|rule| parser.glue[rule.index()].0.needs_spans())
        });
        code! {
            pub struct __Values #impl_generics #where_clause {
                #(#stacks: __lr::Vec<#types>,)*
                marker: ::core::marker::PhantomData<fn() -> #name #arguments>,
            }

            impl #impl_generics __lr::Language for #self_type_where {
                type Values = __Values #arguments;
                type Span = #span_type;
                type Error = #error_type;
                type Tables = &'static __lr::Tables;

                const TRACKS_SPANS: ::core::primitive::bool = #tracks_spans;

                #[inline(always)]
                fn tables(&self) -> Self::Tables { #tables }

                #[inline]
                fn no_values() -> Self::Values {
                    __Values { #(#stacks: __lr::Vec::new(),)* marker: ::core::marker::PhantomData }
                }

                #reduce

                fn insert(&mut #receiver, __values: &mut Self::Values, __terminal: ::core::primitive::u32) {
                    match __terminal { #inserts _ => {} }
                }

                fn discard(__values: &mut Self::Values, __stack: ::core::primitive::u32) {
                    match __stack { #(#numbers => __lr::discard(&mut __values.#stacks),)* _ => {} }
                }

                fn clear(__values: &mut Self::Values) {
                    #(__values.#stacks.clear();)*
                }
            }
        }
    }

    fn insert_arms(&self) -> TokenStream {
        let lowered = &self.program.lowered;
        let arms =
            lowered.terminals.iter().zip(&lowered.terminal_types).enumerate().filter_map(|(index, (terminal, ty))| {
                let (index, value, stack) =
                    (number(index), terminal.insert.as_ref()?, stack(ty.filter(|ty| self.plan.stacks.contains(ty))?));
                Some(code!(#index => __lr::insert(&mut __values.#stack, || #value),))
            });
        arms.collect()
    }
}

/// One byte string, which rustc takes in far faster than an array of numbers.
fn tables(parser: &ParserPlan<'_>) -> TokenStream {
    let (bytes, length) = (Literal::byte_string(parser.packed.bytes()), number(parser.packed.size_in_bytes()));
    let names = parser.semantics.names.iter().map(|name| {
        let (text, is_literal) = (name.name(), name.is_literal());
        code!(__lr::name(#text, #is_literal))
    });
    let messages = &parser.semantics.messages;
    let (name_count, message_count) = (number(names.len()), number(messages.len()));
    code! {
        static __BYTES: [::core::primitive::u8; #length] = *#bytes;
        static __NAMES: [::lrcore::TerminalName; #name_count] = [#(#names),*];
        static __MESSAGES: [__lr::Cow<'static, ::core::primitive::str>; #message_count] = [#(__lr::Cow::Borrowed(#messages)),*];
        const __TABLES: &__lr::Tables = &__lr::Tables::from_static(&__BYTES, &__NAMES, &__MESSAGES);
        __TABLES
    }
}
