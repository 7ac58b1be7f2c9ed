//! Direct code: a method for each function of `lrcore`'s plan, and what the driver needs to call them.

mod body;
mod masks;
mod reduction;
mod symbols;

use super::editor;
use super::emitter::{number, numbered, Emitter};
use crate::plan::stack_number;
use body::BodyWriter;
use lrcore::direct::{Body, Function, Plan};
use masks::Masks;
use proc_macro2::TokenStream;
use symbols::Symbols;

/// In less code than this, the lexer and `classify` are inlined wherever a token is read.
const MAX_SIZE_TO_INLINE_READING: usize = 400;

/// What the driver's traits get, and the grammar's struct.
#[derive(Default)]
pub(super) struct DirectCode {
    pub(super) methods: TokenStream,
    pub(super) of_actions: TokenStream,
    pub(super) items: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn direct(&self) -> DirectCode {
        let Some((parser, plan)) = self.plan.direct() else { return DirectCode::default() };
        let (masks, mut symbols) = (Masks::new(plan, self), Symbols::new(self, parser));
        let functions = plan.functions.iter().enumerate();
        let mut methods: TokenStream =
            functions.map(|(index, function)| self.direct_function(index, function, &masks, &mut symbols)).collect();
        let (enter, sizes) = (self.enter(plan, &masks, &mut symbols), symbols.sizes());
        methods.extend(symbols.helpers());

        let inlines_reading =
            plan.functions.iter().map(|function| function.size).sum::<usize>() <= MAX_SIZE_TO_INLINE_READING;
        let reversals = self.plan.stacks.iter().map(|&ty| {
            let (number, stack) = (number(stack_number(Some(ty)) as usize), self.stack(ty));
            code!(#number => __lr::reverse_top(&mut #stack, __count),)
        });
        let of_actions = code! {
            const DIRECT: ::core::primitive::bool = __lr::has_small_frames(&[#sizes]);
            const INLINES_READING: ::core::primitive::bool = #inlines_reading;

            #enter

            #[inline(always)]
            fn bit(__terminal: ::core::primitive::u32) -> ::core::primitive::u128 { __lr::wide(__bit(__terminal)) }

            fn reverse(__values: &mut Self::Values, __stack: ::core::primitive::u32, __count: ::core::primitive::usize) {
                match __stack { #(#reversals)* _ => {} }
            }
        };
        DirectCode { methods, of_actions, items: masks.items() }
    }

    fn direct_function(
        &self,
        index: usize,
        function: &Function,
        masks: &Masks<'_>,
        symbols: &mut Symbols<'_>,
    ) -> TokenStream {
        let (name, hidden) = (numbered("__direct", index), editor::hidden());
        let result = symbols.pair_type(symbols.type_of(function.result.into()));
        let member = matches!(function.body, Body::Climb)
            .then(|| code!(mut __member: (#result, ::core::primitive::u32, __Mask),));
        let body = BodyWriter::new(masks, symbols).function(function);
        code! {
            #hidden
            fn #name<__R: __lr::Reader<Self>>(
                __in: &mut __R,
                __room: ::core::primitive::usize,
                __takes: __Mask,
                __follow: __Mask,
                #member
            ) -> __lr::Option<#result> { #body }
        }
    }

    fn enter(&self, plan: &Plan, masks: &Masks<'_>, symbols: &mut Symbols<'_>) -> TokenStream {
        let entered: indexmap::IndexSet<usize> = plan.entries.iter().map(|entry| entry.call.function).collect();
        let arms = entered.into_iter().map(|index| {
            let (name, ty) = (numbered("__direct", index), symbols.type_of(plan.functions[index].result.into()));
            let (index, spill) = (number(index), symbols.spill(ty, &code!(__goal), &code!(__symbol)));
            code!(#index => if let __lr::Option::Some(__symbol) = Self::#name(__in, __room, __takes, __follow) { #spill })
        });
        let margin = masks.margin();
        code! {
            #[inline]
            fn enter<__R: __lr::Reader<Self>>(
                __in: &mut __R,
                (__function, __goal): (::core::primitive::u32, ::core::primitive::u32),
                __room: ::core::primitive::usize,
                __takes: ::core::primitive::u128,
                __follow: ::core::primitive::u128,
            ) {
                let (__takes, __follow) = (__takes as __Mask, __follow as __Mask);
                match __function { _ if __room < #margin => {} #(#arms)* _ => {} }
            }
        }
    }
}
