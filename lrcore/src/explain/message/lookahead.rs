//! What a message says about more than one token of lookahead.

use super::wording::{MARK, row};
use crate::grammar::{Grammar, Notation, Symbol, TerminalId};
use crate::lookahead::Class;
use crate::table::Table;

/// How a declared lookahead fails to settle a conflict.
pub(in crate::explain) struct Shortfall {
    /// The number of tokens that was declared.
    pub(in crate::explain) limit: usize,
    /// Those that fit both choices. `None` if the proof ran out of budget.
    pub(in crate::explain) tokens: Option<Vec<TerminalId>>,
    /// Whether LR(k) would settle the conflict, where SLR(k) or LALR(k) does not.
    pub(in crate::explain) is_algorithm_weak: bool,
}

impl Shortfall {
    pub(super) fn notes(&self, table: &Table) -> Vec<String> {
        let (grammar, limit) = (table.grammar(), self.limit);
        let setting = setting(grammar, limit);
        let Some(tokens) = &self.tokens else {
            return vec![format!("the proof that {setting} settles this ran out of budget, so it may or may not")];
        };
        let symbols: Vec<Symbol> = tokens.iter().filter(|&&it| it != TerminalId::END).map(|&it| it.into()).collect();
        let ending = match (symbols.len(), tokens.len()) {
            (0, _) => "the end of input",
            (shown, all) if shown < all => ", and then the end of input",
            _ => "",
        };
        let tokens = row(grammar, &symbols, None);
        let mut notes =
            vec![format!("{setting} is not enough, as both choices can go on with: {MARK} {tokens}{ending}")];
        if let Some(class) = Class::of(table.algorithm()).ok().filter(|_| self.is_algorithm_weak) {
            let class = class.name();
            notes.push(format!(
                "the grammar is not at fault here, but {class}({limit}) mixes up places that look alike"
            ));
        }
        notes
    }
}

/// For a conflict that `tokens` tokens settle.
pub(super) fn advice(grammar: &Grammar, tokens: usize) -> String {
    let setting = setting(grammar, tokens);
    let step = match grammar.notation() {
        Notation::Macro => format!("put {setting} on the grammar"),
        Notation::Yacc | Notation::Bnf => format!("pass {setting}"),
    };
    format!("Or look further ahead, as {tokens} tokens settle this: {step}.")
}

/// How to ask for so many tokens.
fn setting(grammar: &Grammar, tokens: usize) -> String {
    match grammar.notation() {
        Notation::Macro => format!("`#[lookahead({tokens})]`"),
        Notation::Yacc | Notation::Bnf => format!("`--lookahead {tokens}`"),
    }
}
