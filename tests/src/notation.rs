//! A short way to write a grammar in a test, which does not depend on the readers.

use lrcore::grammar::{Associativity, Grammar, GrammarBuilder, Mark, Symbol, TerminalId};
use std::collections::HashMap;

const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("%left", Associativity::Left),
    ("%right", Associativity::Right),
    ("%nonassoc", Associativity::Nonassoc),
    ("%precedence", Associativity::Unspecified),
];

const MARKS: [(&str, Mark); 2] = [("%win", Mark::Win), ("%lose", Mark::Lose)];

/// Reads a grammar such as `%left +; %start e; e: e + e | - e %prec + | n | ;`.
///
/// Statements end with `;`, and words are separated by spaces. A word with rules is a nonterminal and any other is a
/// terminal: `error` is the recovery symbol, `$` the end marker, and `'|'` a literal. `%win` or `%lose` may close an
/// alternative.
///
/// # Panics
/// If the text is no grammar.
pub fn grammar(text: &str) -> Grammar {
    let words = split(text);
    let statements: Vec<_> = words.split(|&word| word == ";").filter(|statement| !statement.is_empty()).collect();
    let mut reader = Reader { builder: Grammar::builder(), symbols: HashMap::new() };
    for statement in &statements {
        if let [name, ":", ..] = statement {
            reader.symbols.entry(name).or_insert_with(|| reader.builder.nonterminal(*name).into());
        }
    }
    for statement in statements {
        reader.statement(statement);
    }
    reader.builder.build().unwrap_or_else(|error| panic!("{error}: {text}"))
}

/// Splits at spaces, and takes a closing `:` or `;` off a word.
fn split(text: &str) -> Vec<&str> {
    let parts = text.split_whitespace().flat_map(|word| {
        let (word, mark) = word.split_at(word.len() - usize::from(word.ends_with([':', ';'])));
        [word, mark]
    });
    parts.filter(|part| !part.is_empty()).collect()
}

struct Reader<'t> {
    builder: GrammarBuilder,
    symbols: HashMap<&'t str, Symbol>,
}

impl<'t> Reader<'t> {
    fn statement(&mut self, statement: &[&'t str]) {
        match statement {
            ["%start", names @ ..] => {
                for name in names {
                    let Symbol::Nonterminal(start) = self.symbol(name) else { panic!("`{name}` has no rules") };
                    self.builder.start(start);
                }
            }
            [name, ":", body @ ..] => body.split(|&word| word == "|").for_each(|words| self.rule(name, words)),
            [keyword, names @ ..] => {
                let known = ASSOCIATIVITIES.iter().find(|(known, _)| known == keyword);
                let (_, associativity) = known.unwrap_or_else(|| panic!("`{keyword}` starts no statement"));
                let terminals: Vec<_> = names.iter().map(|name| self.terminal(name)).collect();
                self.builder.precedence(*associativity, terminals);
            }
            [] => {}
        }
    }

    fn rule(&mut self, name: &'t str, words: &[&'t str]) {
        let Symbol::Nonterminal(lhs) = self.symbol(name) else { unreachable!("heads are declared first") };
        let mark = MARKS.iter().find(|(keyword, _)| words.last() == Some(keyword));
        let (words, precedence) = match &words[..words.len() - usize::from(mark.is_some())] {
            [words @ .., "%prec", terminal] => (words, Some(self.terminal(terminal))),
            words => (words, None),
        };
        let rhs: Vec<_> = words.iter().filter(|&&word| word != "%empty").map(|word| self.symbol(word)).collect();
        let mut rule = self.builder.rule(lhs, rhs);
        if let Some(terminal) = precedence {
            rule.precedence_of(terminal);
        }
        if let Some(&(_, mark)) = mark {
            rule.mark(mark);
        }
    }

    fn terminal(&mut self, word: &'t str) -> TerminalId {
        let Symbol::Terminal(terminal) = self.symbol(word) else { panic!("`{word}` is not a terminal") };
        terminal
    }

    fn symbol(&mut self, word: &'t str) -> Symbol {
        let quoted = word.strip_prefix('\'').and_then(|word| word.strip_suffix('\''));
        *self.symbols.entry(word).or_insert_with(|| {
            Symbol::Terminal(match (word, quoted) {
                ("$", _) => TerminalId::END,
                ("error", _) => self.builder.error_terminal(),
                (_, Some(text)) => self.builder.literal(text),
                (_, None) => self.builder.terminal(word),
            })
        })
    }
}

/// Writes a grammar as [`grammar`] reads it, for the message of a failed test.
pub fn describe(grammar: &Grammar) -> String {
    let word = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) if grammar[terminal].is_literal() => format!(" '{}'", grammar.name(symbol)),
        _ => format!(" {}", grammar.name(symbol)),
    };
    let mut ranked: Vec<_> = grammar.terminals().filter_map(|id| Some((grammar[id].precedence()?, id))).collect();
    ranked.sort_by_key(|(precedence, _)| precedence.level);
    let mut text = String::new();
    for level in ranked.chunk_by(|a, b| a.0 == b.0) {
        text.extend(ASSOCIATIVITIES.iter().filter(|known| known.1 == level[0].0.associativity).map(|known| known.0));
        text.extend(level.iter().map(|&(_, terminal)| word(terminal.into())));
        text += "; ";
    }
    text += "%start";
    text.extend(grammar.starts().iter().map(|&start| word(start.into())));
    for rule in grammar.rules().map(|rule| &grammar[rule]) {
        text += &format!("; {}:", grammar.name(rule.lhs()));
        text.extend(rule.rhs().iter().map(|&symbol| word(symbol)));
        text.extend(rule.declared_precedence().map(|terminal| format!(" %prec{}", word(terminal.into()))));
        text.extend(MARKS.iter().filter(|known| Some(known.1) == rule.mark()).map(|known| format!(" {}", known.0)));
    }
    text + ";"
}

/// The terminals that the words of `sentence` name.
///
/// # Panics
/// If a word names none.
pub fn tokens(grammar: &Grammar, sentence: &str) -> Vec<TerminalId> {
    let find = |word| grammar.find_terminal(word).unwrap_or_else(|| panic!("`{word}` is not a terminal"));
    sentence.split_whitespace().map(find).collect()
}

/// The names of `terminals`, with spaces between them.
pub fn spell(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> String {
    terminals.into_iter().map(|terminal| grammar.name(terminal)).collect::<Vec<_>>().join(" ")
}
