//! Writes the Rust code of a grammar.
//!
//! The user's actions, patterns and types go through as the user's own tokens, so that rustc and the editor point at
//! them. Everything else has the macro's span, which keeps lints quiet without any `allow`.

mod actions;
pub mod diagnostics;
mod direct;
mod editor;
mod emitter;
mod held;
mod methods;
mod reductions;
mod shapes;
mod structure;
mod tokens;
mod values;
mod views;

use crate::plan::Plan;
use direct::DirectCode;
use emitter::Emitter;
use lrdsl::{Program, Report};
use proc_macro2::TokenStream;

pub fn grammar(program: &Program, plan: &Plan<'_>, report: &Report) -> TokenStream {
    let emitter = Emitter::new(program, plan, report);
    let header = &program.syntax.header;
    let (conditions, lrcore, allowance) = (&header.conditions, &header.crate_path, editor::allow_its_cfg());
    let (struct_lints, function_lints) = (header.lints.without_expectations(), header.lints.for_functions());
    let (glue, dispatch) = emitter.reductions();
    let DirectCode { methods, of_actions, items } = emitter.direct();
    let (methods, values) = (emitter.methods(code!(#glue #methods)), emitter.values(&code!(#dispatch #of_actions)));
    let declaration = emitter.declaration();
    let (classify, symbols, diagnostics) = (emitter.classify(), emitter.symbols(), diagnostics::all(report));
    let (views, shapes) = (emitter.views(), emitter.shapes());
    let views = views.map(|views| code!(#conditions #struct_lints #views));
    code! {
        #conditions #struct_lints #allowance #declaration
        #views

        #conditions #function_lints #allowance
        const _: () = {
            use #lrcore::__private as __lr;
            #diagnostics
            #items
            #methods
            #values
            #classify
            #shapes
            #symbols
        };
    }
}
