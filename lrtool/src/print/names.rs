//! How symbols, rules and items are written.

use super::pieces::{self, Piece, WINDOW};
use super::wording::{ELLIPSIS, harmless};
use lrcore::grammar::{Grammar, Notation, RuleId, Symbol, TerminalId};
use lrcore::sets::TerminalSet;
use lrcore::table::Item;
use std::collections::{HashMap, HashSet};

/// The spellings of one grammar's symbols.
pub struct Names {
    grammar: Grammar,
    terminals: Vec<Spellings>,
    nonterminals: Vec<String>,
    bare_nonterminals: Vec<String>,
}

struct Spellings {
    shown: String,
    bare: String,
    word: String,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Self {
        let added = grammar.start_rules().map(|rule| grammar[rule].lhs());
        let names = || grammar.nonterminals().chain(added.clone()).map(|id| grammar.name(id));
        let nonterminals: Vec<String> = names().map(|name| harmless(name).replace('\n', " ")).collect();
        let bare_nonterminals = numbered(names().map(str::to_owned).collect());
        let reserved: HashSet<&str> = nonterminals.iter().map(String::as_str).chain(["ε", "•", ELLIPSIS]).collect();
        let has_spaced_name = grammar.terminals().any(|id| grammar.name(id).contains(' '));

        let spell = |(id, bare): (TerminalId, String)| {
            let name = grammar.name(id);
            let quoted = || format!("{name:?}");
            let is_unclear = name.is_empty()
                || name.contains(|character: char| character.is_whitespace() || character.is_control())
                || (name.starts_with(['"', '\'']) && (name.len() > 1 || has_spaced_name));
            let clear = if is_unclear && bare == name { quoted() } else { bare.clone() };
            let shown = match grammar.notation() {
                Notation::Bnf if reserved.contains(clear.as_str()) => quoted(),
                Notation::Bnf => clear.clone(),
                Notation::Yacc | Notation::Macro => grammar.spelling(id).into_owned(),
            };
            // A sentence has no need of the end marker, so there a dollar sign can have the name.
            let word = if clear == r#""$""# { name.to_owned() } else { clear };
            Spellings { shown, bare, word }
        };
        let terminals = grammar.terminals().zip(numbered(distinct_names(grammar))).map(spell).collect();
        Self { grammar: grammar.clone(), terminals, nonterminals, bare_nonterminals }
    }

    /// For people: in the grammar's notation, on one line.
    pub fn shown(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(id) => &self.terminals[id.index()].shown,
            Symbol::Nonterminal(id) => &self.nonterminals[id.index()],
        }
    }

    /// For JSON: the name alone, as far as that tells the symbol from the others of its kind.
    pub fn bare(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(id) => &self.terminals[id.index()].bare,
            Symbol::Nonterminal(id) => &self.bare_nonterminals[id.index()],
        }
    }

    /// For a sentence that `parse` can read: bare if possible, and else quoted.
    pub fn word(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()].word
    }

    /// The words of a sentence. The end markers that a rule may ask for need none.
    pub fn words(&self, sentence: &[TerminalId]) -> Vec<&str> {
        sentence.iter().filter(|&&terminal| terminal != TerminalId::END).map(|&terminal| self.word(terminal)).collect()
    }

    /// Symbols with spaces between them.
    pub fn row<S: Into<Symbol>>(&self, symbols: impl IntoIterator<Item = S>) -> String {
        symbols.into_iter().map(|symbol| self.shown(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// The beginning of a row.
    pub fn beginning<S: Into<Symbol>>(&self, mut symbols: impl Iterator<Item = S>) -> String {
        let row = self.row(symbols.by_ref().take(WINDOW));
        if symbols.next().is_some() { format!("{row} {ELLIPSIS}") } else { row }
    }

    /// The end of a row of `length` symbols, of which `last` are the last ones.
    pub fn ending(&self, last: &[Symbol], length: usize) -> String {
        self.text(pieces::ending(last, length))
    }

    /// The members of a set, for people.
    pub fn set(&self, set: &TerminalSet) -> String {
        self.row(end_last(set.iter()))
    }

    /// The members of a set, for JSON.
    pub fn bare_set(&self, set: &TerminalSet) -> Vec<&str> {
        end_last(set.iter()).map(|terminal| self.bare(terminal)).collect()
    }

    /// Such as `E -> E + T`.
    pub fn rule(&self, rule: RuleId) -> String {
        self.text(pieces::rule(&self.grammar, rule))
    }

    /// Such as `E -> E • + T`.
    pub fn item(&self, item: Item) -> String {
        self.text(pieces::item(&self.grammar, item))
    }

    fn text(&self, pieces: impl Iterator<Item = Piece>) -> String {
        let word = |piece| match piece {
            Piece::Symbol(symbol) => self.shown(symbol),
            Piece::Arrow => "->",
            Piece::Mark(mark) => mark,
        };
        pieces.map(word).collect::<Vec<_>>().join(" ")
    }
}

/// The name of each terminal. Yacc tells `a` from `'a'` and `"a"`, so of such namesakes the literals get quotes.
fn distinct_names(grammar: &Grammar) -> Vec<String> {
    let named = grammar.terminals().filter(|&id| !grammar[id].is_literal());
    let mut uses: HashMap<&str, usize> = named.map(|id| (grammar.name(id), 1)).collect();
    let distinct = |id: TerminalId| {
        let name = grammar.name(id);
        if !grammar[id].is_literal() {
            return name.to_owned();
        }
        match uses.entry(name).and_modify(|count| *count += 1).or_insert(1) {
            1 => name.to_owned(),
            2 => format!("{name:?}"),
            _ => format!("'{}'", name.escape_debug()),
        }
    };
    grammar.terminals().map(distinct).collect()
}

/// Names that can be the keys of one object: the second `{...}` is `{...}#2`.
fn numbered(mut names: Vec<String>) -> Vec<String> {
    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let mut counts: HashMap<String, usize> = HashMap::new();
    for name in &mut names {
        let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        if *count > 1 {
            while !taken.insert(format!("{name}#{count}")) {
                *count += 1;
            }
            *name = format!("{name}#{count}");
        }
    }
    names
}

/// Ascending terminals in the textbook's order, which has the end marker last.
pub fn end_last(terminals: impl Iterator<Item = TerminalId>) -> impl Iterator<Item = TerminalId> {
    let mut terminals = terminals.peekable();
    let end = terminals.next_if_eq(&TerminalId::END);
    terminals.chain(end)
}
