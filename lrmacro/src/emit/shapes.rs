//! The tables from which the driver builds syntax trees. `lrcore`'s `Shapes` describes them.

use super::emitter::{number, shown_at, Emitter};
use super::views::kind_names;
use crate::plan::ParserPlan;
use lrcore::grammar::Symbol;
use lrdsl::lower::ShapeStep;
use lrdsl::nodes::TOKEN;
use proc_macro2::TokenStream;
use quote::quote_spanned;
use std::collections::HashMap;

/// The width of a piece that is no literal.
const NO_WIDTH: usize = u16::MAX as usize;

impl Emitter<'_> {
    pub(super) fn shapes(&self) -> Option<TokenStream> {
        let (Self { impl_generics, self_type_where, .. }, syntax) = (self, &self.program.syntax);
        let ((_, module), tables) = (syntax.header.module.as_ref()?, self.tables());
        let shapes = self.plan.parser.as_ref().map_or_else(
            || code!(__lr::never()),
            |parser| {
                let (kinds, terminals) = (kind_names(&self.program.kinds), self.terminals());
                let (pieces, (rules, steps)) = (rows(&self.pieces()), self.rules(parser));
                code! {
                    const __SHAPES: &__lr::Shapes<#module::Kind> = &__lr::Shapes {
                        kinds: &[#(#module::Kind::#kinds),*],
                        terminals: &[#terminals],
                        pieces: __lr::Pieces(#pieces),
                        rules: #rules,
                        steps: #steps,
                    };
                    __SHAPES
                }
            },
        );
        // A span that is no range of offsets is refused here.
        let place = syntax.span_type.clone().into_iter().flatten().next().map_or(module.span(), |token| token.span());
        let shaped = quote_spanned!(shown_at(place)=> __lr::HasSyntaxAttribute);
        Some(code! {
            impl #impl_generics #shaped for #self_type_where {
                type Kind = #module::Kind;

                #[inline(always)]
                fn shared_tables() -> &'static __lr::Tables { #tables }

                #[inline(always)]
                fn shapes() -> &'static __lr::Shapes<#module::Kind> { #shapes }
            }
        })
    }

    /// A missing leaf has the kind of the first arm that gives its terminal.
    fn terminals(&self) -> TokenStream {
        let terminals = &self.program.lowered.terminals;
        let mut kinds = vec![TOKEN; terminals.len()];
        for plan in self.plan.arms.iter().rev() {
            let kind = self.program.kinds.number(&plan.arm.node).unwrap_or(TOKEN);
            plan.terminals.iter().flatten().for_each(|terminal| kinds[terminal.index()] = kind);
        }
        let (names, kinds) = (terminals.iter().map(|terminal| &terminal.name.text), kinds.into_iter().map(number));
        code!(#((#names, #kinds)),*)
    }

    fn pieces(&self) -> Vec<[usize; 7]> {
        let (terminals, mut firsts, mut later) = (&self.program.lowered.terminals, Vec::new(), Vec::new());
        let readings: usize = self.plan.arms.iter().map(|plan| plan.terminals.len()).sum();
        for plan in &self.plan.arms {
            let (kind, class) = (self.program.kinds.number(&plan.arm.node).unwrap_or(0), plan.class.unwrap_or(0));
            for reading in plan.terminals {
                for index in 0..reading.len().max(1) {
                    let terminal = reading.get(index).map_or(0, |terminal| terminal.index());
                    let name = &terminals[terminal].name;
                    let width = if name.is_literal { name.text.len().min(NO_WIDTH) } else { NO_WIDTH };
                    let next = if index + 1 < reading.len() { readings + later.len() + index.min(1) } else { 0 };
                    let piece = [kind, terminal, class, plan.first_reading, width, next, plan.arm.is_layout.into()];
                    if index == 0 { &mut firsts } else { &mut later }.push(piece);
                }
            }
        }
        let unknown = [0, 0, terminals.len(), readings + later.len(), NO_WIDTH, 0, 0];
        firsts.into_iter().chain(later).chain([unknown]).collect()
    }

    /// Rules with equal steps share them.
    fn rules(&self, parser: &ParserPlan<'_>) -> (TokenStream, TokenStream) {
        let (mut steps, mut starts) = (Vec::new(), HashMap::new());
        let rules = parser.packed.reductions.iter().map(|rule| {
            let (nonterminal, index) = parser.assembly.productions[rule.index()];
            let production = self.program.lowered.production((nonterminal, index));
            let own: Vec<[usize; 4]> = production.shape.steps().into_iter().map(row).collect();
            let appends = matches!(production.rhs[..], [first, _, ..] if first == Symbol::from(nonterminal))
                && own.iter().all(|&[_, at, ..]| at > 0);
            let size = 2 * own.len() + usize::from(appends);
            let start = starts.entry(own).or_insert_with_key(|own| {
                steps.extend_from_slice(own);
                steps.len() - own.len()
            });
            [*start, size]
        });
        (rows(&rules.collect::<Vec<_>>()), rows(&steps))
    }
}

fn row(step: ShapeStep) -> [usize; 4] {
    match step {
        ShapeStep::Bind { at, field } => [0, at, 1, field],
        ShapeStep::Node { at, count, kind } => [1, at, count, kind],
    }
}

fn rows<const N: usize>(rows: &[[usize; N]]) -> TokenStream {
    let rows = rows.iter().map(|row| row.map(number)).map(|cells| code!([#(#cells),*]));
    code!(&[#(#rows),*])
}
