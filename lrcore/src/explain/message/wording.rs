//! Pieces of text, in the notation that the grammar was written in.

use crate::explain::examples::Loss;
use crate::grammar::{Grammar, NonterminalId, Notation, RuleId, Symbol, TerminalId};
use std::borrow::Cow;

/// How far the parser has read.
pub(super) const MARK: &str = "•";
pub(super) const ELLIPSIS: &str = "…";

/// How many symbols are quoted on either side of the place that matters.
const CONTEXT: usize = 16;
const MAX_LISTED: usize = 6;

pub(super) fn width(text: &str) -> usize {
    text.chars().count()
}

/// A symbol in running text. A literal has quotes of its own.
pub fn mention(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    match symbol.into() {
        Symbol::Terminal(TerminalId::END) => "the end of input".into(),
        Symbol::Terminal(terminal) if grammar[terminal].is_literal() => grammar.spelling(terminal).into(),
        symbol => format!("`{}`", grammar.name(symbol)),
    }
}

/// `a`, `a and b`, `a, b and c`, or the first few `and 20 more`.
pub(in crate::explain) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MAX_LISTED + 1 {
        let rest = format!("{} more", items.len() - MAX_LISTED);
        items.truncate(MAX_LISTED);
        items.push(rest);
    }
    match items.as_slice() {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// Symbols in a row, with a mark before the one at `dot`, and without those that are far from it.
pub(super) fn row(grammar: &Grammar, symbols: &[Symbol], dot: Option<usize>) -> String {
    let middle = dot.unwrap_or(CONTEXT);
    let shown = middle.saturating_sub(CONTEXT)..symbols.len().min(middle + CONTEXT);
    let mut words: Vec<Cow<str>> = symbols[shown.clone()].iter().map(|&symbol| grammar.spelling(symbol)).collect();
    if let Some(dot) = dot {
        words.insert(dot - shown.start, MARK.into());
    }
    if shown.start > 0 {
        words.insert(0, ELLIPSIS.into());
    }
    if shown.end < symbols.len() {
        words.push(ELLIPSIS.into());
    }
    words.join(" ")
}

/// An alternative with the name of its rule.
pub(super) fn alternative(grammar: &Grammar, rule: RuleId, dot: Option<usize>) -> String {
    let (name, symbols) = (grammar.name(grammar[rule].lhs()), grammar[rule].rhs());
    let body = match (symbols, grammar.notation()) {
        ([], Notation::Bnf) => "ε ".to_string(),
        ([], Notation::Yacc) => "%empty ".to_string(),
        _ => String::new(),
    } + &row(grammar, symbols, dot);
    match (grammar.notation(), body.trim_end()) {
        (Notation::Bnf, body) => format!("{name} -> {body}"),
        (Notation::Yacc, body) => format!("{name}: {body}"),
        (Notation::Macro, "") => format!("rule {name} {{ => {ELLIPSIS} }}"),
        (Notation::Macro, body) => format!("rule {name} {{ {body} }}"),
    }
}

/// An alternative as the user wrote it: in a `grammar!` without the name of its rule, unless it is empty.
pub(super) fn as_written(grammar: &Grammar, rule: RuleId) -> String {
    match (grammar[rule].written(), grammar[rule].rhs()) {
        (Some(written), _) => written.into(),
        (None, symbols @ [_, ..]) if grammar.notation() == Notation::Macro => row(grammar, symbols, None),
        (None, _) => alternative(grammar, rule, None),
    }
}

/// The `rule` that an attribute would go on: `pair`, not its instance `pair<expr>`.
pub(super) fn definition(grammar: &Grammar, nonterminal: NonterminalId) -> &str {
    let name = grammar.name(nonterminal);
    name.split_once('<').map_or(name, |(definition, _)| definition)
}

/// A line that starts with `opening` and says what advice loses, or nothing.
pub(super) fn cost(grammar: &Grammar, opening: &str, loss: &Loss) -> String {
    let lost = match loss {
        Loss::NoneFound => return String::new(),
        Loss::Unknown => "any input that needs another choice".to_owned(),
        Loss::Sentence(sentence) if sentence.is_empty() => "the empty input".to_owned(),
        Loss::Sentence(sentence) => {
            let symbols: Vec<Symbol> = sentence.iter().map(|&terminal| terminal.into()).collect();
            format!("the valid input `{}`", row(grammar, &symbols, None))
        }
    };
    format!("\n{opening} {lost} would no longer parse.")
}
