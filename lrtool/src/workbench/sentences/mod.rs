//! Random sentences that a table's parser accepts.
//!
//! Precedence and settled conflicts can make a parser reject sentences of its grammar. So each random derivation is
//! tried on the table, and if none passes, the parser's own moves are searched.

mod acceptor;
mod derivation;
mod random;

use acceptor::Acceptor;
use derivation::Deriver;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{NonterminalId, TerminalId};
use lrcore::table::Table;
use lrcore::{Interpreter, Parser, tree::Tree};
use random::Random;
use std::collections::HashSet;

const MAX_LENGTH: usize = 100_000;
const ATTEMPTS: usize = 200;
/// How often a sentence is passed over because it has been given before.
const MAX_REPEATS: usize = 8;
const MAX_REMEMBERED_TOKENS: usize = 1_000_000;

/// A source of sentences. The same table, seed and length give the same ones.
pub struct Sentences<'t> {
    start: NonterminalId,
    max_length: usize,
    deriver: Deriver<'t>,
    acceptor: Acceptor<'t>,
    random: Random,
    given: HashSet<Vec<TerminalId>>,
    remembered_tokens: usize,
    searched: Option<Vec<Vec<TerminalId>>>,
}

impl<'t> Sentences<'t> {
    /// Sentences of the start symbol at position `start`, of at most `max_length` tokens, and with no `error`.
    /// If there is a `forking` parser for that symbol, it is their judge.
    ///
    /// # Errors
    /// If the grammar has no such sentence, or the parser could loop.
    pub fn new(
        table: &'t Table,
        forking: Option<Parser<Interpreter, Tree>>,
        start: usize,
        seed: u64,
        max_length: usize,
    ) -> Result<Self, Diagnostic> {
        let (grammar, max_length) = (table.grammar(), max_length.min(MAX_LENGTH));
        if let Some(endless) = table.endless_loop().filter(|_| forking.is_none()) {
            return Err(endless.diagnostic(grammar));
        }
        let (deriver, acceptor) = (Deriver::new(grammar), Acceptor::new(table, forking, table.start_states()[start]));
        let start = grammar.starts()[start];
        let name = grammar.name(start);
        let problem = match deriver.shortest(start) {
            None => format!("every sentence of `{name}` holds `error`, which is not a token"),
            Some(length) if length > MAX_LENGTH => format!("every sentence of `{name}` has over {MAX_LENGTH} tokens"),
            Some(length) if length > max_length => {
                format!("the shortest sentence of `{name}` has {length} tokens, but the limit is {max_length}")
            }
            Some(_) => {
                let (random, given) = (Random::new(seed), HashSet::new());
                return Ok(Self {
                    start,
                    max_length,
                    deriver,
                    acceptor,
                    random,
                    given,
                    remembered_tokens: 0,
                    searched: None,
                });
            }
        };
        Err(Diagnostic::error(problem).at(grammar[start].location(), ""))
    }

    /// The next sentence.
    ///
    /// # Errors
    /// If none is found that the parser accepts.
    pub fn generate(&mut self) -> Result<Vec<TerminalId>, Diagnostic> {
        let mut sentence = self.any()?;
        for _ in 0..MAX_REPEATS {
            if !self.given.contains(&sentence) {
                break;
            }
            sentence = self.any().unwrap_or(sentence);
        }
        if self.remembered_tokens < MAX_REMEMBERED_TOKENS && self.given.insert(sentence.clone()) {
            self.remembered_tokens += sentence.len();
        }
        Ok(sentence)
    }

    fn any(&mut self) -> Result<Vec<TerminalId>, Diagnostic> {
        for attempt in 0..ATTEMPTS {
            // A short sentence is less likely to hold something that the parser rejects.
            let limit = self.max_length >> (attempt / 10);
            let sentence = self.deriver.derive(self.start, limit, &mut self.random);
            if self.acceptor.accepts(&sentence) {
                return Ok(sentence);
            }
        }
        let found = self.searched.get_or_insert_with(|| self.acceptor.search(self.max_length));
        if found.is_empty() {
            // Having given one, it never fails.
            found.extend(self.given.iter().min().cloned());
        }
        found.get(self.random.up_to(found.len().saturating_sub(1))).cloned().ok_or_else(|| {
            Diagnostic::error(format!(
                "found no sentence of at most {} tokens that the parser accepts",
                self.max_length
            ))
            .note("precedence or settled conflicts make it reject sentences of the grammar")
        })
    }
}
