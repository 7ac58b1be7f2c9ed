//! Splits a sentence into terminals.

use super::{Source, Subject};
use crate::exit::{Failure, Status};
use crate::print::{diagnostics, wording};
use lrcore::diagnostic::{Diagnostic, closest};
use lrcore::grammar::{Grammar, TerminalId};
use std::{collections::HashMap, ops::Range};

/// The terminals of a sentence, and where its text has them.
pub struct Sentence {
    pub source: Source,
    pub terminals: Vec<TerminalId>,
    places: Vec<Range<usize>>,
}

impl Sentence {
    pub fn read(subject: &Subject, text: &str) -> Result<Self, Failure> {
        let source = Source::new("the sentence".to_owned(), text.to_owned());
        let mut sentence = Self { source, terminals: Vec::new(), places: Vec::new() };
        if let Err(error) = sentence.split(&Vocabulary::new(subject), text) {
            diagnostics::to_stderr(&sentence.source, &[error]);
            return Err(Failure::Refused(Status::Unusable, Vec::new()));
        }
        Ok(sentence)
    }

    /// Where the text has the token at `index`. Past the last token, that is the end.
    pub fn place(&self, index: usize) -> Range<usize> {
        let end = self.places.last().map_or(0, |last| last.end);
        self.places.get(index).cloned().unwrap_or(end..end)
    }

    fn split(&mut self, vocabulary: &Vocabulary, text: &str) -> Result<(), Diagnostic> {
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            let Some((terminal, length)) = vocabulary.first_of(rest) else {
                return Err(vocabulary.unknown(rest, start));
            };
            self.terminals.push(terminal);
            self.places.push(start..start + length);
            rest = rest[length..].trim_start();
        }
        while self.terminals.pop_if(|&mut last| last == TerminalId::END).is_some() {
            self.places.pop();
        }
        match self.terminals.iter().position(|&terminal| terminal == TerminalId::END) {
            Some(index) => Err(Diagnostic::error("the end marker can only come last").at(self.place(index), "")),
            None => Ok(()),
        }
    }
}

/// The words for each terminal. Where two share a name, the bare word is the named one and the quoted word the literal.
struct Vocabulary<'a> {
    subject: &'a Subject<'a>,
    bare: HashMap<&'a str, TerminalId>,
    quoted: HashMap<&'a str, TerminalId>,
    longest: usize,
}

impl<'a> Vocabulary<'a> {
    fn new(subject: &'a Subject) -> Self {
        let grammar = &subject.grammar;
        let named = |is_literal| {
            let terminals = grammar.terminals().skip(1).filter(move |&id| grammar[id].is_literal() == is_literal);
            terminals.map(|id| (grammar[id].name(), id))
        };
        let aliases = || grammar.terminals().filter_map(|id| Some((grammar[id].alias()?, id)));
        let end = [("$", TerminalId::END), (grammar.name(TerminalId::END), TerminalId::END)];
        let unique = grammar.terminals().skip(1).map(|id| (subject.names.word(id), id));
        // Later entries win.
        let bare: HashMap<_, _> =
            end.into_iter().chain(aliases()).chain(named(true)).chain(named(false)).chain(unique).collect();
        let quoted = named(false).chain(aliases()).chain(named(true)).collect();
        let longest = bare.keys().map(|word| word.len()).max().unwrap_or(0);
        Self { subject, bare, quoted, longest }
    }

    /// The terminal that `text` begins with, and the length of its word.
    fn first_of(&self, text: &str) -> Option<(TerminalId, usize)> {
        let word = first_word(text);
        let bare = |length| Some((*self.bare.get(text.get(..length)?)?, length));
        if self.subject.by_characters {
            return (1..=word.len().min(self.longest)).rev().find_map(bare).or_else(|| self.first_quoted(text));
        }
        // A quote on its own may be a terminal, or may open one that holds a space.
        let quoted = self.first_quoted(text).filter(|&(_, length)| first_word(&text[length..]).is_empty());
        match quoted {
            Some((_, length)) => bare(length).or(quoted),
            None => bare(word.len()),
        }
    }

    fn first_quoted(&self, text: &str) -> Option<(TerminalId, usize)> {
        let (name, length) = unquote(text)?;
        Some((*self.quoted.get(name.as_str())?, length))
    }

    fn unknown(&self, rest: &str, start: usize) -> Diagnostic {
        let word = match unquote(rest) {
            Some((_, length)) => &rest[..length],
            None if self.subject.by_characters => &rest[..rest.chars().next().map_or(0, char::len_utf8)],
            None => first_word(rest),
        };
        let message = format!("unknown word `{}`: the grammar has no such terminal", wording::shortened(word));
        Diagnostic::error(message).at(start..start + word.len(), "").help(self.advice(word))
    }

    fn advice(&self, word: &str) -> String {
        let Subject { grammar, names, .. } = self.subject;
        if grammar.find_nonterminal(word).is_some() {
            return format!("`{word}` is a nonterminal, and a sentence holds only terminals");
        }
        if let Some(pieces) = self.pieces(word) {
            return format!("did you mean `{}`? Spaces separate the words", wording::shortened(&pieces.join(" ")));
        }
        let words = || tokens(grammar).map(|terminal| names.word(terminal));
        let aliases = tokens(grammar).filter_map(|terminal| grammar[terminal].alias());
        match closest(word.trim_matches(['"', '\'']), words().chain(aliases)) {
            Some(close) => format!("did you mean `{close}`?"),
            None if words().next().is_none() => "the grammar has no terminals at all".to_owned(),
            None => format!("the terminals are {}", wording::list(words().map(|word| format!("`{word}`")), "and")),
        }
    }

    /// `word` as several terminals that lack the spaces between them.
    fn pieces<'w>(&self, mut word: &'w str) -> Option<Vec<&'w str>> {
        let mut pieces = Vec::new();
        while !word.is_empty() {
            let mut splits =
                (1..=word.len().min(self.longest)).rev().filter_map(|length| word.split_at_checked(length));
            let (piece, rest) = splits.find(|(piece, _)| self.bare.contains_key(piece))?;
            pieces.push(piece);
            word = rest;
        }
        Some(pieces)
    }
}

/// The terminals that a sentence can hold.
fn tokens(grammar: &Grammar) -> impl Iterator<Item = TerminalId> {
    grammar.terminals().skip(1).filter(|&terminal| Some(terminal) != grammar.error_terminal())
}

fn first_word(text: &str) -> &str {
    text.split(char::is_whitespace).next().unwrap_or_default()
}

/// The contents of the quotation that `text` begins with, and its length. Escapes are as in Rust.
fn unquote(text: &str) -> Option<(String, usize)> {
    let mut characters = text.chars();
    let quote = characters.next().filter(|first| matches!(first, '"' | '\''))?;
    let mut contents = String::new();
    loop {
        contents.push(match characters.next()? {
            end if end == quote => return Some((contents, text.len() - characters.as_str().len())),
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                // Two digits, unlike in the C of Yacc files. Past 7F it is a byte, as in `b'\xff'`.
                'x' => {
                    let mut digit = || characters.next()?.to_digit(16);
                    char::from_u32(digit()? * 16 + digit()?)?
                }
                '\n' => {
                    characters = characters.as_str().trim_ascii_start().chars();
                    continue;
                }
                'u' => {
                    let (digits, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
                    characters = rest.chars();
                    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)?
                }
                other => other,
            },
            other => other,
        });
    }
}
