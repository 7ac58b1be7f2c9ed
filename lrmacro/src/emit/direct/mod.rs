//! Direct code: a method for each function of `lrcore`'s plan, and what the driver needs to call them.

mod body;
mod masks;
mod reduction;
mod symbols;

use super::editor;
use super::emitter::{number, numbered, Emitter};
use super::reductions::inline_if_optimised;
use crate::plan::stack_number;
use body::BodyWriter;
use indexmap::IndexSet;
use lrcore::direct::{Body, Function, Plan};
use masks::Masks;
use proc_macro2::TokenStream;
use symbols::Symbols;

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

        let inlines_reading = masks.inlines_reading;
        let reversals = self.plan.stacks.iter().map(|&ty| {
            let (number, stack) = (number(stack_number(Some(ty)) as usize), self.stack(ty));
            code!(#number => __lr::reverse_top(&mut #stack, __count),)
        });
        let of_actions = code! {
            const DIRECT: ::core::primitive::bool = __lr::has_small_frames(&[#sizes]);
            const INLINES_READING: ::core::primitive::bool = #inlines_reading;

            #enter

            #[inline(always)]
            fn has(__mask: ::core::primitive::u128, __terminal: ::core::primitive::u32) -> ::core::primitive::bool {
                __has(__mask as __Mask, __terminal)
            }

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
        let method = |inline: Option<TokenStream>, name, body| {
            code! {
                #hidden #inline
                fn #name<__R: __lr::Reader<Self>>(
                    __in: &mut __R,
                    __room: ::core::primitive::usize,
                    __takes: __Mask,
                    __follow: __Mask,
                    #member
                ) -> __lr::Option<#result> { #body }
            }
        };
        if member.is_none() || function.is_inlined || masks.inlines_reading {
            return method(function.is_inlined.then(inline_if_optimised), name, body);
        }
        // Most operands are followed by no operator, which a glance shows without the cost of a large frame.
        let (apart, peek) = (numbered("__climb", index), masks.peek(&code!(__member.2 | __follow)));
        let glance = code! {
            if __member.2 == 0 || __has(__follow & !__member.2, #peek) { return __lr::Option::Some(__member.0); }
            Self::#apart(__in, __room, __takes, __follow, __member)
        };
        [method(Some(inline_if_optimised()), name, glance), method(None, apart, body)].into_iter().collect()
    }

    fn enter(&self, plan: &Plan, masks: &Masks<'_>, symbols: &mut Symbols<'_>) -> TokenStream {
        let entered: IndexSet<usize> = plan.entries.iter().map(|entry| entry.call.function).collect();
        let margin = masks.margin();
        let arms = entered.into_iter().map(|index| {
            let (name, function) = (numbered("__direct", index), &plan.functions[index]);
            let ty = symbols.type_of(function.result.into());
            let (index, spill) = (number(index), symbols.spill(ty, &code!(__goal.symbol), &code!(__symbol)));
            let call = |member| code!(Self::#name(__in, __goal.room, __takes, __follow, #member));
            let (call, unless_cramped) = if matches!(function.body, Body::Climb) {
                let stack = ty.and_then(|ty| self.stack(ty));
                let value = stack.map_or_else(|| code!(()), |stack| code!({ let __values = __in.values(); __lr::pop(&mut #stack) }));
                let (pair, call) = (symbols.pair(&value, || code!(__goal.extent)), call(code!((__symbol, __goal.symbol, __may))));
                (code!({ let __symbol = #pair; if __goal.room < #margin { __lr::Option::Some(__symbol) } else { #call } }), None)
            } else {
                (call(TokenStream::new()), Some(code!(if __goal.room >= #margin)))
            };
            code!(#index #unless_cramped => if let __lr::Option::Some(__symbol) = #call { #spill })
        });
        code! {
            #[inline]
            fn enter<__R: __lr::Reader<Self>>(__in: &mut __R, __goal: __lr::Goal<Self::Span>) {
                let [__may, __takes, __follow] = __goal.masks;
                let (__may, __takes, __follow) = (__may as __Mask, __takes as __Mask, __follow as __Mask);
                match __goal.function { #(#arms)* _ => {} }
            }
        }
    }
}
