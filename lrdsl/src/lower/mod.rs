//! Lowers the syntax tree to plain productions. Each use of a parameterised rule gets a nonterminal of its own, and
//! so does each distinct EBNF construct.

mod alternatives;
mod helpers;
mod instances;
mod lowerer;
mod model;
mod production;
mod shape;
mod types;

pub use model::{Action, Body, Kind, Lowered, Nonterminal, Origin};
pub use production::{ActionId, Operand, Operation, Production, Step};
pub use shape::{Shape, ShapeStep};
pub use types::{TypeId, Types};

use crate::names::Names;
use crate::report::Report;
use crate::syntax::Syntax;
use lowerer::Lowerer;
use std::collections::HashMap;

pub(super) fn lower(syntax: &Syntax, names: &Names, report: &mut Report) -> Lowered {
    let mut types = Types::new(&syntax.header.crate_path);
    let terminal_types = names.terminals.iter().map(|terminal| types.written(terminal.value_type.clone()?)).collect();
    let lowered = Lowered {
        terminals: names.terminals.clone(),
        terminal_types,
        arm_terminals: names.arm_terminals.clone(),
        nonterminals: Vec::new(),
        entries: Vec::new(),
        types,
        actions: Vec::new(),
        messages: Vec::new(),
        origins: Vec::new(),
    };
    let mut lowerer = Lowerer {
        syntax,
        names,
        report,
        lowered,
        instances: HashMap::new(),
        plain_rules: Vec::new(),
        helpers: HashMap::new(),
        pending: Vec::new(),
        has_overflowed: false,
    };
    lowerer.lower_all_rules();
    lowerer.lowered
}
