//! The body of one function.
//!
//! Rust has no `goto`, so a jump forward leaves a labelled block, with the new symbol as its value. The code that runs on a
//! symbol lies in a block too. Leaving that is a bail: what follows it spills the symbol, and leaves the next block out.

use super::masks::Masks;
use super::reduction::Reduction;
use super::symbols::{local, symbol_number, Symbols};
use crate::emit::emitter::{number, numbered};
use lrcore::direct::{Block, Body, Call, Case, Code, Function, Jump, Level, Mask, SetId, Target, Test};
use lrcore::grammar::{RuleId, Symbol, TerminalId};
use proc_macro2::{Punct, Spacing, Span, TokenStream, TokenTree};
use std::collections::HashMap;

/// Where a block stands in its group.
#[derive(Clone, Copy)]
struct Place {
    /// The label of the group's first block, which serves for all.
    label: usize,
    index: usize,
    count: usize,
}

pub(super) struct BodyWriter<'w, 'a> {
    masks: &'w Masks<'w>,
    symbols: &'w mut Symbols<'a>,
    places: HashMap<usize, Place>,
    /// For each height, whether the code on it bails.
    bails: Vec<bool>,
    /// Whether a member is returned as it is.
    returns_member: bool,
    reaches_member: bool,
    looks_back: bool,
    is_guard: bool,
    /// That of the case in hand.
    may: Option<SetId>,
    /// What any member of a climb is like.
    member: Option<Symbol>,
}

impl<'w, 'a> BodyWriter<'w, 'a> {
    pub(super) fn new(masks: &'w Masks<'w>, symbols: &'w mut Symbols<'a>) -> Self {
        symbols.start_function();
        let (places, bails) = (HashMap::new(), vec![false]);
        Self {
            masks,
            symbols,
            places,
            bails,
            returns_member: false,
            reaches_member: false,
            looks_back: false,
            is_guard: false,
            may: None,
            member: None,
        }
    }

    pub(super) fn function(mut self, function: &Function) -> TokenStream {
        self.returns_member = matches!(function.body, Body::Goal { climb: None });
        (self.member, self.is_guard) = (Some(function.result.into()), function.is_guard);
        let (level, label) = (self.level(&function.level, 0), label("member", 0));
        let (first, under) = (local(1), local(0));
        let Body::Goal { climb } = function.body else {
            let start = code! {
                let (#first, mut __at, __may) = __member;
                if __may == 0 { return __lr::Option::Some(#first); }
            };
            return match self.reaches_member {
                true => code!(loop { #start __member = #label: { #level }; }),
                false => code!(#start #level),
            };
        };

        let is_cramped = self.is_cramped().into_iter();
        let end = self.looks_back.then(|| code!(let #under = ((), __in.end());));
        let start = code!(#(if #is_cramped { return __lr::Option::None; })* #end);
        match climb.filter(|_| self.reaches_member).map(|climb| numbered("__direct", climb)) {
            Some(climb) => {
                code!(#start let __member = #label: { #level }; Self::#climb(__in, __room, __takes, __follow, __member))
            }
            None => code!(#start #level),
        }
    }

    fn is_cramped(&self) -> Option<TokenStream> {
        let margin = self.masks.margin();
        self.is_guard.then(|| code!(__room < #margin || __in.is_deep()))
    }

    fn level(&mut self, level: &Level, height: usize) -> TokenStream {
        for (blocks, _) in &level.groups {
            let place = |index| Place { label: blocks[0].label, index, count: blocks.len() };
            self.places.extend(blocks.iter().enumerate().map(|(index, block)| (block.label, place(index))));
        }
        let (start, pair) = (self.code(&level.start, height), local(height + 1));
        // Clippy objects to a value that is a block of nothing but a `break`.
        let mut earlier = if matches!(level.start, Code::Reduce(..)) { code!({} #start) } else { start };
        for (blocks, loops) in &level.groups {
            let label = label("block", blocks[0].label);
            let mut arm = |block: &Block| {
                let (pattern, symbol) = (wrapped(code!(#pair), self.places[&block.label]), block.symbol.into());
                (
                    pattern,
                    self.holding(symbol, &symbol_number(symbol), height + 1, |writer| {
                        writer.code(&block.code, height + 1)
                    }),
                )
            };
            let (patterns, bodies): (Vec<_>, Vec<_>) = blocks.iter().map(&mut arm).unzip();
            earlier = if *loops {
                code! {
                    let mut __next = #label: { #earlier };
                    loop { __next = #label: { match __next { #(#patterns => { #bodies })* } }; }
                }
            } else {
                code!(let #pair = #label: { #earlier }; #(#bodies)*)
            };
        }
        earlier
    }

    /// What `write` gives, which runs with a symbol at `height`, and the spill that it may need.
    fn holding(
        &mut self,
        symbol: Symbol,
        number: &TokenStream,
        height: usize,
        write: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        self.symbols.count(symbol);
        self.bails.push(false);
        let body = write(self);
        if self.bails.pop() != Some(true) {
            return body;
        }
        let (label, pair) = (label("bail", height), local(height));
        let (spill, bail) =
            (self.symbols.spill(self.symbols.type_of(symbol), number, &code!(#pair)), self.bail(height - 1));
        code!(#label: { #body } #spill #bail)
    }

    fn bail(&mut self, height: usize) -> TokenStream {
        self.bails[height] = true;
        bail(height)
    }

    fn code(&mut self, code: &Code, height: usize) -> TokenStream {
        match code {
            Code::Choose { fits, is_sure, cases } => self.choose(*fits, *is_sure, cases, height),
            Code::Extend(cases) => self.extend(cases),
            Code::Shift(terminal, next) => self.shift(*terminal, next, height, false),
            Code::Level(level) => self.level(level, height),
            Code::Reduce(rule, jump) => self.reduce(*rule, *jump),
            Code::Goal { call, jump, .. } => self.call(call, &TokenStream::new(), *jump),
            Code::Climb { call, member, may, jump, .. } => {
                let (pair, member, may) = (local(height), symbol_number((*member).into()), self.masks.set(Some(*may)));
                self.call(call, &code!((#pair, #member, #may)), *jump)
            }
            Code::Bail => self.bail(height),
        }
    }

    fn shift(&mut self, terminal: TerminalId, next: &Code, height: usize, is_taken: bool) -> TokenStream {
        let (shift, symbol) = (self.symbols.shift(terminal, height + 1, is_taken), terminal.into());
        let rest = self.holding(symbol, &symbol_number(symbol), height + 1, |writer| writer.code(next, height + 1));
        code!(#shift #rest)
    }

    /// Whether to choose among `cases` with the token in `__taken`, and not in the reader.
    fn takes<'c>(&self, mut cases: impl Iterator<Item = &'c Code>) -> bool {
        self.masks.inlines_reading && !self.masks.has_compounds && cases.any(|code| matches!(code, Code::Shift(..)))
    }

    fn case(&mut self, code: &Code, height: usize, is_taken: bool) -> TokenStream {
        match code {
            Code::Shift(terminal, next) => self.shift(*terminal, next, height, is_taken),
            code if is_taken => [code!(__in.put_back(__taken);), self.code(code, height)].into_iter().collect(),
            code => self.code(code, height),
        }
    }

    fn choose(&mut self, fits: Mask, is_sure: bool, cases: &[(Test, Code)], height: usize) -> TokenStream {
        let (tested, otherwise) = match cases.split_last().filter(|_| is_sure) {
            Some(((_, last), [])) => return self.code(last, height),
            Some(((_, last), tested)) => (tested, self.code(last, height)),
            None => (cases, self.bail(height)),
        };
        let terminal = match (is_sure, height) {
            (true, _) => code!(__in.terminal()),
            (false, 0) => code!(__in.peek()),
            (false, _) => self.masks.peek(&self.masks.mask(fits, self.may)),
        };
        let takes = !is_sure && self.takes(cases.iter().map(|(_, code)| code));
        let arms = tested.iter().map(|(test, code)| {
            let body = self.case(code, height, takes);
            match test {
                Test::Among(terminals) => [pattern(terminals), code!(=> { #body })].into_iter().collect(),
                Test::In(mask) => {
                    let mask = self.masks.mask(*mask, self.may);
                    code!(__terminal if __has(#mask, __terminal) => { #body })
                }
            }
        });
        let arms: TokenStream = arms.collect();
        match takes {
            true => {
                code!(let (__terminal, __taken) = __in.next(); match __terminal { #arms _ => { __in.put_back(__taken); #otherwise } })
            }
            false => code!(match #terminal { #arms _ => { #otherwise } }),
        }
    }

    fn extend(&mut self, cases: &[Case]) -> TokenStream {
        let Some(member) = self.member else { unreachable!("a function has a result") };
        let takes = self.takes(cases.iter().map(|case| &case.code));
        self.holding(member, &code!(__at), 1, |writer| {
            let arms = cases.iter().map(|Case { terminals, only_from, member, may, code }| {
                writer.may = Some(*may);
                let (pattern, member, body) =
                    (pattern(terminals), symbol_number((*member).into()), writer.case(code, 1, takes));
                let from = only_from.iter().map(|&from| symbol_number(from.into()));
                let guard = (!only_from.is_empty()).then(|| code!(if #(__at == #from)||*));
                code!(#pattern #guard => { __at = #member; #body })
            });
            let arms: TokenStream = arms.collect();
            writer.may = None;
            let (is_cramped, bail, pair) = (writer.is_cramped().into_iter(), writer.bail(1), local(1));
            let end = code!({ if __has(__follow, __terminal) { return __lr::Option::Some(#pair); } #bail });
            let (read, bail) = if takes {
                let next = code!(let (__terminal, __taken) = __in.next_among(__lr::wide(__may)););
                (
                    code!(#next let __lr::Option::Some(__taken) = __taken else #end;),
                    code!(__in.put_back(__taken); #bail),
                )
            } else {
                let peek = writer.masks.peek(&code!(__may | __follow));
                (code!(let __terminal = #peek; if !__has(__may, __terminal) #end), bail)
            };
            // Otherwise the arguments of every call in the loop are worked out ahead of it.
            let veil = (!writer.masks.inlines_reading).then(
                || code!(let (__room, __takes, __follow) = ::core::hint::black_box((__room, __takes, __follow));),
            );
            code!(#read #veil #(if #is_cramped { #bail })* match __terminal { #arms _ => { #bail } })
        })
    }

    fn call(&mut self, call: &Call, member: &TokenStream, jump: Jump) -> TokenStream {
        let (name, height) = (numbered("__direct", call.function), number(jump.height));
        let room = if jump.height == 0 { code!(__room) } else { code!(__room - #height) };
        let (takes, follow) = (self.masks.set(call.takes), self.masks.mask(call.follow, self.may));
        let (jump, bail) = (self.jump(jump, code!(__symbol)), self.bail(jump.height));
        code!(if let __lr::Option::Some(__symbol) = Self::#name(__in, #room, #takes, #follow, #member) { #jump } #bail)
    }

    fn reduce(&mut self, rule: RuleId, jump: Jump) -> TokenStream {
        let parser = self.symbols.parser;
        self.symbols.count(parser.assembly.grammar[rule].lhs().into());
        self.looks_back |=
            jump.height == 0 && parser.glue[rule.index()].0.looks_back(parser.assembly.grammar[rule].rhs().len());
        let (statements, pair) = Reduction::new(self.symbols, rule, jump.height).write(&mut || {
            self.bails[jump.height] = true;
            bail(jump.height)
        });
        let jump = self.jump(jump, pair);
        code!(#statements #jump)
    }

    fn jump(&mut self, jump: Jump, pair: TokenStream) -> TokenStream {
        match jump.target {
            Target::Member(..) if self.returns_member => code!(return __lr::Option::Some(#pair);),
            Target::Member(member, may) => {
                self.reaches_member = true;
                let (label, member) = (label("member", 0), symbol_number(member.into()));
                let may = self.masks.mask(Mask { takes: may, ..Mask::default() }, self.may);
                code!(break #label (#pair, #member, #may);)
            }
            Target::Block(block) => {
                let (label, value) = (label("block", self.places[&block].label), wrapped(pair, self.places[&block]));
                code!(break #label #value;)
            }
        }
    }
}

fn bail(height: usize) -> TokenStream {
    let label = label("bail", height);
    if height == 0 {
        code!(return __lr::Option::None;)
    } else {
        code!(break #label;)
    }
}

fn pattern(terminals: &[TerminalId]) -> TokenStream {
    let numbers = terminals.iter().map(|terminal| number(terminal.index()));
    code!(#(#numbers)|*)
}

/// The blocks of one loop have symbols of any types, so a tree of `Result`s tells them apart.
fn wrapped(pair: TokenStream, place: Place) -> TokenStream {
    let half = place.count / 2;
    let (variant, index, count) = match place.index.checked_sub(half) {
        _ if place.count == 1 => return pair,
        None => (code!(Ok), place.index, half),
        Some(index) => (code!(Err), index, place.count - half),
    };
    let inner = wrapped(pair, Place { index, count, ..place });
    code!(::core::result::Result::#variant(#inner))
}

fn label(kind: &str, number: usize) -> TokenStream {
    let mut quote = Punct::new('\'', Spacing::Joint);
    quote.set_span(Span::mixed_site());
    [TokenTree::from(quote), numbered(&format!("__{kind}"), number).into()].into_iter().collect()
}
