//! Writes one grammar in each tool's notation, so that all are given the same rules.
//!
//! Terminal `i` is named `Ti`, and nonterminal `i` is named `ni`. Each action folds its rule's number and the values of
//! its nonterminals with `crate::fold`.

use lrcore::{
    grammar::{Associativity, Grammar, NonterminalId, RuleId, Symbol, TerminalId},
    table::Algorithm,
};
use std::collections::BTreeMap;

/// A symbol's name in every notation.
pub fn name(symbol: impl Into<Symbol>) -> String {
    match symbol.into() {
        Symbol::Terminal(id) => format!("T{}", id.index()),
        Symbol::Nonterminal(id) => format!("n{}", id.index()),
    }
}

/// Every terminal but the end marker.
pub fn terminals(grammar: &Grammar) -> impl Iterator<Item = TerminalId> {
    grammar.terminals().skip(1)
}

/// The text of each item, joined.
pub fn each<T>(items: impl IntoIterator<Item = T>, text: impl FnMut(T) -> String) -> String {
    items.into_iter().map(text).collect()
}

/// A grammar to be written. Only its first start symbol and its useful rules are.
pub struct Writer<'g> {
    /// The grammar.
    pub grammar: &'g Grammar,
    /// A number that stands in exactly one action, so that changing it edits that action.
    pub revision: usize,
}

impl Writer<'_> {
    /// Yacc, without actions.
    pub fn yacc(&self) -> String {
        let tokens = each(terminals(self.grammar), |id| format!("%token {}\n", name(id)));
        let levels = self.levels("nonassoc", |keyword, names| format!("%{keyword} {names}\n"));
        let rules = each(self.rules(), |rule| {
            let precedence = self.precedence(rule).map_or(String::new(), |name| format!(" %prec {name}"));
            format!("{}:{}{precedence};\n", name(self.grammar[rule].lhs()), self.symbols(rule, |name, _| name))
        });
        format!("%start {}\n{tokens}{levels}%%\n{rules}", name(self.start()))
    }

    /// A `grammar!` named `Language`, over an enum `Token`.
    pub fn ours(&self, algorithm: Algorithm, attributes: &str) -> String {
        let tokens = each(terminals(self.grammar), |id| format!("Token::{0} => {0},\n", name(id)));
        let levels = self.levels("level", |keyword, names| format!("{keyword} {names};\n"));
        let precedence = if levels.is_empty() { levels } else { format!("precedence {{\n{levels}}}\n") };
        let rules = each(self.nonterminals(), |id| {
            let alternatives = each(self.grammar[id].rules(), |&rule| {
                let mark = self.grammar[rule].declared_precedence().and(self.precedence(rule));
                let mark = mark.map_or(String::new(), |name| format!(" #[prec({name})]"));
                let symbols = self.symbols(rule, |name, value| format!("{value}:{name}"));
                format!("   {mark}{symbols} => {},\n", self.action(rule))
            });
            format!("{}rule {} -> u64 {{\n{alternatives}}}\n", self.visibility(id), name(id))
        });
        let header = format!("{attributes}#[algorithm({})]\ngrammar Language;\n", algorithm.keyword());
        format!("lrmacro::grammar! {{\n{header}tokens Token {{\n{tokens}}}\n{precedence}{rules}}}\n")
    }

    /// A `pomelo!`, which makes the module `parser` with an enum `Token`.
    pub fn pomelo(&self) -> String {
        let tokens = each(terminals(self.grammar), |id| format!("%type {};\n", name(id)));
        let types = each(self.nonterminals(), |id| format!("%type {} u64;\n", name(id)));
        let levels = self.levels("nonassoc", |keyword, names| format!("%{keyword} {names};\n"));
        let rules = each(self.rules(), |rule| {
            // Left to itself, pomelo takes the first terminal's precedence where Yacc takes the last's.
            let precedence = self.precedence(rule).map_or(String::new(), |name| format!(" [{name}]"));
            let symbols = self.symbols(rule, |name, value| format!("{name}({value})"));
            format!("{} ::={symbols}{precedence} {{ {} }}\n", name(self.grammar[rule].lhs()), self.action(rule))
        });
        // The start symbol may not be recursive.
        let start = format!("%type start u64;\nstart ::= {};\n", name(self.start()));
        let header = "%token #[derive(Clone, Copy)] pub enum Token {};\n%stack_size 0;\n";
        format!("pomelo::pomelo! {{\n{header}{tokens}{types}{levels}{start}{rules}}}\n")
    }

    /// A LALRPOP file, over an enum `crate::Token`. LALRPOP has no place for Yacc's precedence.
    pub fn lalrpop(&self) -> String {
        let tokens = each(terminals(self.grammar), |id| format!("{0} => Token::{0},\n", name(id)));
        let rules = each(self.nonterminals(), |id| {
            let alternatives = each(self.grammar[id].rules(), |&rule| {
                format!(
                    "   {} => {},\n",
                    self.symbols(rule, |name, value| format!("<{value}:{name}>")),
                    self.action(rule)
                )
            });
            format!("{}{}: u64 = {{\n{alternatives}}};\n", self.visibility(id), name(id))
        });
        format!("use crate::Token;\ngrammar;\nextern {{ enum Token {{\n{tokens}}} }}\n{rules}")
    }

    /// The start symbol.
    pub fn start(&self) -> NonterminalId {
        self.grammar.starts()[0]
    }

    fn visibility(&self, id: NonterminalId) -> &'static str {
        if id == self.start() { "pub " } else { "" }
    }

    fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.grammar.nonterminals().filter(|&id| self.grammar[id].is_useful())
    }

    fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.grammar.rules().filter(|&id| self.grammar[id].is_useful())
    }

    /// A line for each level, lowest first. `unspecified` is the keyword for a level without associativity.
    fn levels(&self, unspecified: &str, line: impl Fn(&str, &str) -> String) -> String {
        let mut levels = BTreeMap::new();
        for id in terminals(self.grammar) {
            let Some(precedence) = self.grammar[id].precedence() else { continue };
            let keyword = match precedence.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                _ => unspecified,
            };
            levels.entry(precedence.level).or_insert((keyword, Vec::new())).1.push(name(id));
        }
        each(levels.into_values(), |(keyword, names)| line(keyword, &names.join(" ")))
    }

    /// The terminal that gives a rule its precedence, if it has one.
    fn precedence(&self, rule: RuleId) -> Option<String> {
        self.grammar[rule].precedence().and(self.grammar[rule].precedence_terminal()).map(name)
    }

    /// The right side. `bind` is given each nonterminal's name, and the name for its value.
    fn symbols(&self, rule: RuleId, bind: impl Fn(String, String) -> String) -> String {
        each(self.grammar[rule].rhs().iter().enumerate(), |(index, &symbol)| match symbol {
            Symbol::Terminal(_) => format!(" {}", name(symbol)),
            Symbol::Nonterminal(_) => format!(" {}", bind(name(symbol), format!("v{index}"))),
        })
    }

    fn action(&self, rule: RuleId) -> String {
        let is_edited = rule == self.grammar[self.start()].rules()[0];
        let number = self.grammar[rule].number() + if is_edited { self.revision } else { 0 };
        let values =
            self.grammar[rule].rhs().iter().enumerate().filter(|(_, symbol)| matches!(symbol, Symbol::Nonterminal(_)));
        values.fold(number.to_string(), |hash, (index, _)| format!("crate::fold({hash}, v{index})"))
    }
}
