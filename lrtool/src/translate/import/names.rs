//! Chooses what each symbol is called in the `grammar!`. A name that is fine as it stands is kept.

use crate::translate::identifiers::{camel_case, is_keyword, plain};
use crate::translate::symbols::{Namespace, nonterminal_titles};
use lrcore::grammar::{Grammar, NonterminalId, Notation, Symbol, TerminalId};
use std::collections::{HashMap, HashSet};

/// Words that cannot be raw identifiers, and words that mean something to the macro.
const RESERVED: &str = "self Self super crate error rule grammar tokens precedence left right nonassoc level";
/// A struct with one of these names would hide a type that the user's code needs.
const COMMON_TYPES: &str = "Token Option Result String Vec Box Some None Ok Err Default Iterator Clone Copy";

pub struct Names {
    symbols: HashMap<Symbol, String>,
    variants: Vec<String>,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Self {
        let mut symbols = literals(grammar);
        symbols.extend(grammar.error_terminal().map(|error| (error.into(), "error".into())));
        let terminals = grammar.terminals().map(|it| (it.into(), terminal_title(grammar, it).to_string()));
        let nonterminals = grammar.nonterminals().map(Symbol::from).zip(nonterminal_titles(grammar));
        let mut titles: Vec<(Symbol, String)> = terminals.chain(nonterminals).collect();
        titles.retain(|(symbol, _)| !symbols.contains_key(symbol));
        titles.sort_by_cached_key(|(symbol, _)| identifier(grammar.name(*symbol)) != grammar.name(*symbol));

        let mut namespace = Namespace::default();
        for (symbol, title) in titles {
            let name = namespace.claim(&identifier(&title), "_");
            symbols.insert(symbol, if is_keyword(&name) { format!("r#{name}") } else { name });
        }
        let mut namespace = Namespace::default();
        let mut variants: Vec<String> =
            grammar.terminals().skip(1).map(|it| namespace.claim(&camel_case(grammar.name(it)), "")).collect();
        variants.insert(TerminalId::END.index(), namespace.claim("EndOfInput", ""));
        Self { symbols, variants }
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        &self.symbols[&symbol.into()]
    }

    pub fn variant(&self, terminal: TerminalId) -> &str {
        &self.variants[terminal.index()]
    }

    pub fn is_snake_case(&self, nonterminal: NonterminalId) -> bool {
        let name = self.of(nonterminal);
        !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__")
    }
}

/// The name of the grammar's struct.
pub fn type_name(file_stem: &str) -> String {
    let name = camel_case(file_stem);
    if COMMON_TYPES.split(' ').any(|common| common == name) { name + "Grammar" } else { name }
}

fn terminal_title(grammar: &Grammar, terminal: TerminalId) -> &str {
    if terminal == TerminalId::END { "END" } else { grammar.name(terminal) }
}

fn identifier(title: &str) -> String {
    let name = plain(title);
    if RESERVED.split(' ').any(|word| word == name) { name + "_" } else { name }
}

/// The terminals that are written in quotes. Yacc's `'+'` and `"+"` are two, so the second gets a name.
fn literals(grammar: &Grammar) -> HashMap<Symbol, String> {
    let mut texts = HashSet::from([""]);
    let is_quoted = |&terminal: &TerminalId| {
        let name = grammar.name(terminal);
        // In BNF, `+` and `if` stand for themselves.
        let is_text = grammar.notation() == Notation::Bnf && (identifier(name) != name || is_keyword(name));
        (grammar[terminal].is_literal() || is_text) && texts.insert(name)
    };
    grammar.terminals().skip(1).filter(is_quoted).map(|it| (it.into(), format!("{:?}", grammar.name(it)))).collect()
}
