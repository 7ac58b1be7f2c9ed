//! Symbols in local variables. Each is a *pair* of its value and its extent, or the value alone where no span is needed.

use crate::emit::editor;
use crate::emit::emitter::{number, numbered, Emitter};
use crate::plan::{stack_number, ParserPlan};
use indexmap::{IndexMap, IndexSet};
use lrcore::grammar::{deriving, Symbol, TerminalId};
use lrdsl::lower::TypeId;
use proc_macro2::{Ident, Literal, TokenStream};

pub(super) struct Symbols<'a> {
    pub(super) emitter: &'a Emitter<'a>,
    pub(super) parser: &'a ParserPlan<'a>,
    pub(super) has_extents: bool,
    is_layout: Vec<bool>,
    may_be_empty: Vec<bool>,
    /// Those that need a method to shift them, and to spill them.
    shifted: IndexSet<TerminalId>,
    spilled: IndexSet<TypeId>,
    /// How many pairs of each type the function in hand names, and the most that any has.
    pairs: IndexMap<Option<TypeId>, (usize, usize)>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, parser: &'a ParserPlan<'a>) -> Self {
        let grammar = &parser.assembly.grammar;
        let mut is_layout = vec![false; grammar.terminals().len()];
        let layout = emitter.plan.arms.iter().filter(|plan| plan.arm.is_layout);
        layout.flat_map(|plan| plan.terminals).flatten().for_each(|terminal| is_layout[terminal.index()] = true);
        let rules = grammar.rules().map(|rule| (grammar[rule].lhs(), grammar[rule].rhs()));
        let may_be_empty = deriving(grammar.nonterminal_bound(), rules, |terminal| is_layout[terminal.index()]);
        let (has_extents, (shifted, spilled, pairs)) = (emitter.plan.tracks_spans(), Default::default());
        Self { emitter, parser, has_extents, is_layout, may_be_empty, shifted, spilled, pairs }
    }

    pub(super) fn type_of(&self, symbol: Symbol) -> Option<TypeId> {
        self.emitter.program.lowered.type_of(match symbol {
            Symbol::Nonterminal(id) => self.parser.assembly.nonterminals[id.index()].into(),
            terminal => terminal,
        })
    }

    pub(super) fn may_be_empty(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.is_layout[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.may_be_empty[nonterminal.index()],
        }
    }

    pub(super) fn pair(&self, value: &TokenStream, extent: impl FnOnce() -> TokenStream) -> TokenStream {
        let extent = self.has_extents.then(extent);
        extent.map_or_else(|| value.clone(), |extent| code!((#value, #extent)))
    }

    pub(super) fn pair_type(&self, ty: Option<TypeId>) -> TokenStream {
        let span = &self.emitter.span_type;
        self.pair(&self.emitter.ty(ty), || code!(__lr::Extent<#span>))
    }

    pub(super) fn value(&self, height: usize) -> TokenStream {
        let pair = local(height);
        if self.has_extents {
            code!(#pair.0)
        } else {
            code!(#pair)
        }
    }

    /// Counts a pair toward the size of the function's frame.
    pub(super) fn count(&mut self, symbol: Symbol) {
        let (count, most) = self.pairs.entry(self.type_of(symbol)).or_default();
        *count += 1;
        *most = (*count).max(*most);
    }

    pub(super) fn start_function(&mut self) {
        self.pairs.values_mut().for_each(|(count, _)| *count = 0);
    }

    /// For `has_small_frames`.
    pub(super) fn sizes(&self) -> TokenStream {
        let size = |(&ty, &(_, most)): (&Option<TypeId>, &(usize, usize))| {
            let (ty, most) = (self.pair_type(ty), number(most));
            code!((::core::mem::size_of::<#ty>(), #most),)
        };
        self.pairs.iter().map(size).collect()
    }

    /// The token `is_taken` if it is in `__taken`, and not in the reader.
    pub(super) fn shift(&mut self, terminal: TerminalId, height: usize, is_taken: bool) -> TokenStream {
        let (pair, name) = (local(height), numbered("__shift", terminal.index()));
        if self.type_of(terminal.into()).is_some() || self.is_layout[terminal.index()] {
            self.shifted.insert(terminal);
            let take = (!is_taken).then(|| code!(let __taken = __in.take();));
            return code!(#take let #pair = Self::#name(__in, __taken););
        }
        let shift = if is_taken { code!(__in.shift(__taken)) } else { code!(__in.pass()) };
        if self.has_extents {
            code!(let #pair = ((), #shift);)
        } else {
            code!(#shift;)
        }
    }

    /// Leaves a pair to the table. `symbol` is from [`symbol_number`].
    pub(super) fn spill(&mut self, ty: Option<TypeId>, symbol: &TokenStream, pair: &TokenStream) -> TokenStream {
        match ty {
            Some(ty) => {
                let name = numbered("__spill", self.spilled.insert_full(ty).0);
                code!(Self::#name(__in, #symbol, #pair);)
            }
            None if self.has_extents => code!(__in.spill(#symbol, 0, __lr::Option::Some(#pair.1));),
            None => code!(__in.spill(#symbol, 0, __lr::Option::None);),
        }
    }

    /// The methods that `shift` and `spill` have called.
    pub(super) fn helpers(&self) -> TokenStream {
        let (emitter, hidden) = (self.emitter, editor::hidden());
        let shifts = self.shifted.iter().map(|&terminal| {
            let (name, ty) = (numbered("__shift", terminal.index()), self.type_of(terminal.into()));
            let reading = self.only_reading(terminal).map_or_else(|| code!(None), |reading| code!(Some(#reading)));
            let index = ty.and_then(|ty| emitter.plan.carried.get_index_of(&ty)).map(number);
            let value = index.map_or_else(|| code!(()), |index| code!(__lr::sure(__lr::sure(__carried).0.#index)));
            let (result, pair) = (self.pair_type(ty), self.pair(&value, || code!(__extent)));
            // Clippy frowns on a block that ends in `()`.
            let pair = (ty.is_some() || self.has_extents).then_some(pair);
            code! {
                #hidden #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name<__R: __lr::Reader<Self>>(__in: &mut __R, __taken: __R::Taken) -> #result {
                    let (__carried, __extent) = __in.shift_any(__taken, __lr::Option::#reading);
                    #pair
                }
            }
        });
        let spills = self.spilled.iter().enumerate().map(|(index, &ty)| {
            let (name, pair, stack) = (numbered("__spill", index), self.pair_type(Some(ty)), emitter.stack(ty));
            let (value, number, local) = (self.value(0), number(stack_number(Some(ty)) as usize), local(0));
            let extent = if self.has_extents { code!(Some(#local.1)) } else { code!(None) };
            code! {
                #hidden #[cold] #[inline(never)]
                fn #name<__R: __lr::Reader<Self>>(__in: &mut __R, __symbol: ::core::primitive::u32, #local: #pair) {
                    let __values = __in.values();
                    __lr::push(&mut #stack, #value);
                    __in.spill(__symbol, #number, __lr::Option::#extent);
                }
            }
        });
        shifts.chain(spills).collect()
    }

    /// The number of the one reading that starts with `terminal`. As a constant, it leaves one arm to match.
    fn only_reading(&self, terminal: TerminalId) -> Option<Literal> {
        let arms = &self.emitter.plan.arms;
        let readings =
            arms.iter().flat_map(|plan| (plan.first_reading..).zip(plan.terminals).map(move |own| (plan, own)));
        let mut starting = readings.filter(|(_, (_, terminals))| terminals.first() == Some(&terminal));
        let (plan, (reading, _)) = starting.next()?;
        (starting.next().is_none() && !plan.counts_tries()).then(|| number(reading))
    }
}

/// The pair at a height.
pub(super) fn local(height: usize) -> Ident {
    numbered("__symbol", height)
}

pub(super) fn symbol_number(symbol: Symbol) -> TokenStream {
    let number = number(match symbol {
        Symbol::Terminal(terminal) => terminal.index() * 2 + 1,
        Symbol::Nonterminal(nonterminal) => nonterminal.index() * 2,
    });
    code!(#number)
}
