//! Sets of terminals, as integers.

use crate::emit::emitter::{number, Emitter};
use lrcore::direct::{Mask, Plan, SetId};
use proc_macro2::{Literal, Span, TokenStream};

pub(super) struct Masks<'a> {
    plan: &'a Plan,
    /// How many numbers `classify` can give: terminals, the unknown one, and compounds.
    classes: usize,
    pub(super) has_compounds: bool,
    pub(super) inlines_reading: bool,
}

impl<'a> Masks<'a> {
    pub(super) fn new(plan: &'a Plan, emitter: &Emitter<'_>) -> Self {
        let compounds = emitter.plan.arms.iter().filter(|plan| plan.arm.is_compound()).count();
        let inlines_reading = plan.inlines_reading;
        Self { plan, inlines_reading, classes: plan.bits.len() + 1 + compounds, has_compounds: compounds > 0 }
    }

    /// A guard that finds less room on the stack than this gives way to the table.
    pub(super) fn margin(&self) -> Literal {
        number(self.plan.margin)
    }

    pub(super) fn set(&self, id: Option<SetId>) -> Literal {
        literal(id.map_or(0, |id| self.plan.sets[id]))
    }

    /// In a case of a climb, `may` has the terminals for which `__may` is as good as `__takes`. It changes in the loop, and
    /// that keeps the compiler from working out the masks of all cases ahead of it.
    pub(super) fn mask(&self, mask: Mask, may: Option<SetId>) -> TokenStream {
        let (sets, inexact) = (&self.plan.sets, u128::from(self.has_compounds) << self.plan.inexact);
        let all = self.plan.bits.iter().fold(0, |all, bit| all | 1 << bit);
        let own = mask.own.map_or(0, |id| sets[id]) | if mask.is_inexact { inexact } else { 0 };
        let takes = mask.takes.map(|id| match self.set(Some(id)) {
            set if may.is_some_and(|may| sets[id] & !sets[may] == 0) => code!(__may & #set),
            set => code!(__takes & #set),
        });
        let follow = mask.follow.map(|id| match literal(sets[id] | inexact) {
            _ if sets[id] | own & all == all => code!(__follow),
            set => code!(__follow & #set),
        });
        let own = (own != 0 || takes.is_none() && follow.is_none()).then(|| literal(own)).map(|own| code!(#own));
        let parts = [own, takes, follow].into_iter().flatten();
        code!(#(#parts)|*)
    }

    /// The next terminal, where those of the mask fit.
    pub(super) fn peek(&self, fits: &TokenStream) -> TokenStream {
        match self.has_compounds {
            true => code!(__in.peek_among(__lr::wide::<__Mask>(#fits))),
            false => code!(__in.peek()),
        }
    }

    /// The type of masks, and the functions that test one.
    pub(super) fn items(&self) -> TokenStream {
        let ty = if self.plan.inexact < u64::BITS { code!(u64) } else { code!(u128) };
        let bit = if self.classes <= self.plan.inexact as usize && self.plan.bits.iter().zip(0..).all(|(&a, b)| a == b)
        {
            code!(__Mask::wrapping_shl(1, __terminal))
        } else {
            let bits = self.plan.bits.iter().map(|bit| literal(1 << bit));
            let others = (self.plan.bits.len()..self.classes).map(|_| literal(0));
            let length = number(self.classes);
            code!(static __BITS: [__Mask; #length] = [#(#bits,)* #(#others,)*]; __lr::or_none(&__BITS, __terminal))
        };
        code! {
            type __Mask = ::core::primitive::#ty;

            #[inline(always)]
            fn __bit(__terminal: ::core::primitive::u32) -> __Mask { #bit }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __has(__mask: __Mask, __terminal: ::core::primitive::u32) -> ::core::primitive::bool {
                __mask & __bit(__terminal) != 0
            }
        }
    }
}

fn literal(bits: u128) -> Literal {
    let mut literal = Literal::u128_unsuffixed(bits);
    literal.set_span(Span::mixed_site());
    literal
}
