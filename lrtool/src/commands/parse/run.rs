//! Runs either kind of parser on a sentence.

use crate::exit::Failure;
use crate::input::{Sentence, Subject};
use crate::print::names::end_last;
use crate::print::wording::list;
use crate::workbench::lrk::{MAX_STEPS, StringTable, StringTrace, first_misfit};
use crate::workbench::{self, Prediction, PredictiveTable, lr::Trace};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{NonterminalId, TerminalId};
use lrcore::table::Table;
use lrcore::tree::Tree;

/// A finished parse, and the means to replay it.
pub struct Run<'a> {
    pub sentence: &'a Sentence,
    pub start: NonterminalId,
    pub engine: Engine<'a>,
    pub ending: Ending,
}

pub enum Engine<'a> {
    /// The trace is at its start.
    BottomUp(&'a Table, Trace<'a>),
    /// Likewise, with more than one token of lookahead.
    FurtherAhead(StringTrace<'a>),
    TopDown(Prediction),
}

pub enum Ending {
    Accepted(Tree),
    Rejected(Rejection),
    /// The parser could loop, so there is nothing to replay.
    Endless(Diagnostic),
}

pub struct Rejection {
    /// The index of the token that does not fit.
    pub at: usize,
    pub expected: Vec<TerminalId>,
}

impl<'a> Run<'a> {
    /// `endless_loop` is the table's. `entry` is an index among the start symbols.
    pub fn bottom_up(
        subject: &Subject,
        table: &'a Table,
        endless_loop: Option<Diagnostic>,
        entry: usize,
        sentence: &'a Sentence,
    ) -> Result<Self, Failure> {
        let (start, tokens) = (subject.grammar.starts()[entry], &sentence.terminals);
        let trace = Trace::new(table, table.start_states()[entry], tokens);
        let run = |ending| Self { sentence, start, engine: Engine::BottomUp(table, trace.clone()), ending };
        if let Some(error) = endless_loop {
            return Ok(run(Ending::Endless(error)));
        }
        // The example of a conflict may hold the recovery symbol, which the driver never takes as a token.
        let parsed = if warn_of_recovery_symbol(subject, tokens) {
            trace.clone().into_tree()
        } else {
            // No sentence is too deep for a tree, and an argument's length is limited anyway.
            let mut parser = table.parser_for(start)?.max_depth(usize::MAX);
            parser.parse(tokens.iter().copied()).map_err(|error| error.span().map_or(tokens.len(), |span| span.start))
        };
        Ok(run(match parsed {
            Ok(tree) => Ending::Accepted(tree),
            Err(at) => Ending::Rejected(Rejection::new(at, trace.clone().expected_at(at).iter())),
        }))
    }

    pub fn further_ahead(subject: &Subject, table: &'a StringTable, entry: usize, sentence: &'a Sentence) -> Self {
        warn_of_recovery_symbol(subject, &sentence.terminals);
        let trace = StringTrace::new(table, entry, &sentence.terminals);
        let ending = match trace.finish() {
            Some(Ok(tree)) => Ending::Accepted(tree),
            Some(Err(shifted)) => {
                let (at, expected) = first_misfit(&trace, shifted);
                Ending::Rejected(Rejection::new(at, expected.iter()))
            }
            None => {
                let error = Diagnostic::error(format!("the parser has not finished after {MAX_STEPS} steps"));
                Ending::Endless(error.help("a settled conflict can make it loop; `lrtool check` looks for that"))
            }
        };
        Self { sentence, start: subject.grammar.starts()[entry], engine: Engine::FurtherAhead(trace), ending }
    }

    pub fn top_down(subject: &Subject, table: &PredictiveTable, entry: usize, sentence: &'a Sentence) -> Self {
        let start = subject.grammar.starts()[entry];
        let prediction = table.parse(start, &sentence.terminals);
        let ending = match &prediction.ending {
            workbench::Ending::Accepted(tree) => Ending::Accepted(tree.clone()),
            workbench::Ending::Rejected { at, expected } => {
                Ending::Rejected(Rejection::new(*at, expected.iter().copied()))
            }
            &workbench::Ending::Endless { rule, .. } => {
                let message =
                    format!("the parser would expand `{}` for ever, without reading", subject.names.rule(rule));
                let error = Diagnostic::error(message).at(subject.grammar[rule].location(), "this is left-recursive");
                Ending::Endless(error.help("`lrtool transform --remove-left-recursion` rewrites the grammar"))
            }
        };
        Self { sentence, start, engine: Engine::TopDown(prediction), ending }
    }
}

/// Tells whether `tokens` hold it.
fn warn_of_recovery_symbol(subject: &Subject, tokens: &[TerminalId]) -> bool {
    let is_held = subject.grammar.error_terminal().is_some_and(|error| tokens.contains(&error));
    if is_held {
        subject.tell(&[Diagnostic::warning("`error` is read as the recovery symbol, which no lexer would give")]);
    }
    is_held
}

impl Rejection {
    fn new(at: usize, expected: impl Iterator<Item = TerminalId>) -> Self {
        Self { at, expected: end_last(expected).collect() }
    }

    /// An error whose place is in the text of the sentence.
    pub fn diagnostic(&self, subject: &Subject, sentence: &Sentence) -> Diagnostic {
        let mention = |terminal| match terminal {
            TerminalId::END => "end of input".to_owned(),
            _ => format!("`{}`", subject.names.word(terminal)),
        };
        let found = mention(sentence.terminals.get(self.at).copied().unwrap_or(TerminalId::END));
        let message = match &self.expected[..] {
            [] => format!("nothing can come here, found {found}"),
            expected => format!("expected {}, found {found}", list(expected.iter().copied().map(mention), "or")),
        };
        Diagnostic::error(message).at(sentence.place(self.at), "")
    }
}
