//! The value stacks, the tables, and the grammar's side of the driver's `Actions` trait.

use super::emitter::{field, number, users_code, Emitter};
use crate::arms::Slot;
use crate::plan::{stack_number, ParserPlan};
use proc_macro2::{Literal, TokenStream};

impl Emitter<'_> {
    pub(super) fn values(&self, reduce: &TokenStream) -> TokenStream {
        let Self { impl_generics, self_type_where, span_type, error_type, receiver, .. } = self;
        let stack_types: Vec<TokenStream> = self.plan.stacks.iter().map(|&ty| self.ty(Some(ty))).collect();
        let slot_types = self.plan.arms.iter().flat_map(|plan| &plan.slots).map(|slot| match slot {
            Slot::Guard(part) => part.ty.clone(),
            Slot::Piece { ty, .. } => self.ty(Some(*ty)),
        });
        let slot_types: Vec<TokenStream> = slot_types.collect();
        let carried = self.plan.carried.iter().map(|&ty| self.ty(Some(ty)));
        let stacks: Vec<TokenStream> = (0..stack_types.len()).map(field).collect();
        let slots = (stacks.len()..).take(slot_types.len()).map(field);
        let (queues, queue_types): (Vec<_>, Vec<_>) =
            self.queues().map(|queue| (queue.field.clone(), queue.ty())).unzip();
        let (forks, shift_piece, held) = (self.plan.forks(), self.shift_piece(), self.release_and_forget());
        let empty = stacks
            .iter()
            .map(|_| code!(__lr::Vec::new()))
            .chain(slot_types.iter().map(|_| code!(::core::option::Option::None)));
        let empty = empty.chain(queues.iter().map(|_| code!(__lr::VecDeque::new())));
        let numbers = self.plan.stacks.iter().map(|&ty| number(stack_number(Some(ty)) as usize));
        let inserts = self.insert_arms();

        let tables = match self.program.syntax.header.module {
            Some(_) => code!(<Self as __lr::HasSyntaxAttribute>::shared_tables()),
            None => self.tables(),
        };
        let tracks_spans = self.plan.tracks_spans();
        let has_compounds = self.plan.arms.iter().any(|plan| plan.arm.is_compound());
        code! {
            // In a private trait the types may be private too, and `Self` is the grammar.
            trait __Typed { type __Stacks; type __Options; }

            impl #impl_generics __Typed for #self_type_where {
                type __Stacks = (#(__lr::Vec<#stack_types>,)* #(::core::option::Option<#slot_types>,)* #(__lr::VecDeque<#queue_types>,)*);
                type __Options = (#(::core::option::Option<#carried>,)*);
            }

            pub struct __Values<__G: __Typed>(__G::__Stacks);
            pub struct __Carried<__G: __Typed>(__G::__Options);

            impl<__G: __Typed<__Stacks: ::core::clone::Clone>> ::core::clone::Clone for __Values<__G> {
                fn clone(&self) -> Self { Self(::core::clone::Clone::clone(&self.0)) }
            }

            impl #impl_generics __lr::Actions for #self_type_where {
                type Values = __Values<Self>;
                type Carried = __Carried<Self>;
                type Span = #span_type;
                type Error = #error_type;
                type Tables = &'static __lr::Tables;

                const TRACKS_SPANS: ::core::primitive::bool = #tracks_spans;
                const HAS_COMPOUNDS: ::core::primitive::bool = #has_compounds;
                const FORKS: ::core::primitive::bool = #forks;

                #[inline(always)]
                fn tables(&self) -> Self::Tables { #tables }

                #[inline]
                fn no_values() -> Self::Values { __Values::<Self>((#(#empty,)*)) }

                #reduce
                #shift_piece
                #held

                fn insert(&mut #receiver, __values: &mut Self::Values, __terminal: ::core::primitive::u32) {
                    match __terminal { #inserts _ => {} }
                }

                fn discard(__values: &mut Self::Values, __stack: ::core::primitive::u32) {
                    match __stack { #(#numbers => __lr::discard(&mut #stacks),)* _ => {} }
                }

                fn clear(__values: &mut Self::Values) {
                    #(#stacks.clear();)*
                    #(#queues.clear();)*
                    #(#slots = ::core::option::Option::None;)*
                }
            }
        }
    }

    pub(super) fn tables(&self) -> TokenStream {
        self.plan.parser.as_ref().map_or_else(|| code!(__lr::never()), tables)
    }

    fn insert_arms(&self) -> TokenStream {
        let lowered = &self.program.lowered;
        let arms =
            lowered.terminals.iter().zip(&lowered.terminal_types).enumerate().filter_map(|(index, (terminal, ty))| {
                let (index, value, stack) = (number(index), users_code(terminal.insert.as_ref()?), self.stack((*ty)?)?);
                Some(code!(#index => __lr::insert(&mut #stack, || #value),))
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
        static __NAMES: [__lr::TerminalName; #name_count] = [#(#names),*];
        static __MESSAGES: [__lr::Cow<'static, ::core::primitive::str>; #message_count] = [#(__lr::Cow::Borrowed(#messages)),*];
        const __TABLES: &__lr::Tables = &__lr::Tables::from_static(&__BYTES, &__NAMES, &__MESSAGES);
        __TABLES
    }
}
