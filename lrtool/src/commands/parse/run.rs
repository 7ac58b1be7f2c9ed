//! Runs either kind of parser on a sentence.

use crate::exit::Failure;
use crate::input::{Sentence, Subject};
use crate::print::{diagnostics, names::end_last};
use crate::workbench::lr::{ForkTrace, Stack, Trace};
use crate::workbench::lrk::{MAX_STEPS, StringTable, StringTrace, first_misfit};
use crate::workbench::{self, Prediction, PredictiveTable};
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{NonterminalId, TerminalId};
use lrcore::table::{Action, StateId, Table};
use lrcore::tree::Tree;
use lrcore::{Forest, ParseError, sets::cycle};

/// A finished parse, and the means to replay it.
pub struct Run<'a> {
    pub sentence: &'a Sentence,
    pub start: NonterminalId,
    pub engine: Engine<'a>,
    pub ending: Ending,
}

pub enum Engine<'a> {
    /// The trace is at its start.
    BottomUp(Trace<'a>),
    /// Likewise, with more than one token of lookahead.
    FurtherAhead(StringTrace<'a>),
    Forking(Forking<'a>),
    TopDown(Prediction),
}

/// A parse that has tried every action. The run's tree is the one that the grammar prefers.
pub struct Forking<'a> {
    pub table: &'a Table,
    pub start: StateId,
    forks_everywhere: bool,
    pub forest: Option<Forest>,
    /// The number of trees, in decimal.
    pub count: String,
}

impl Forking<'_> {
    pub fn trace(&self, sentence: &Sentence) -> ForkTrace {
        ForkTrace::new(self.table, self.forks_everywhere, self.start, &sentence.terminals)
    }

    /// The moves of one stack: that of the first tree, or else one that gets furthest.
    pub fn script(&self, run: &Run) -> Vec<Action> {
        let Ending::Accepted(tree) = &run.ending else { return self.trace(run.sentence).furthest() };
        let (mut script, mut stack) = (Vec::new(), Stack::new(self.table, self.start));
        let (mut pending, mut tokens) = (vec![(tree.root(), false)], run.sentence.terminals.iter().copied());
        while let Some((node, is_built)) = pending.pop() {
            match node.rule() {
                // A shift wins its cell.
                None => script.push(stack.step(tokens.next().unwrap_or(TerminalId::END))),
                Some(rule) if is_built => {
                    stack.perform(Action::Reduce(rule));
                    script.push(Action::Reduce(rule));
                }
                Some(_) => {
                    pending.push((node, true));
                    pending.extend(node.children().rev().map(|child| (child, false)));
                }
            }
        }
        script.push(Action::Accept);
        script
    }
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
        let run = |ending| Self { sentence, start, engine: Engine::BottomUp(trace.clone()), ending };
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

    pub fn forking(subject: &Subject, table: &'a Table, entry: usize, sentence: &'a Sentence) -> Result<Self, Failure> {
        let (start, tokens) = (subject.grammar.starts()[entry], &sentence.terminals);
        let takes_error = warn_of_recovery_symbol(subject, tokens);
        let parser = subject.forking_parser(table, start);
        let (forest, ending) = match parser.map(|parser| parser.forest_with(tokens.iter().copied(), takes_error)) {
            Err(error) if cycle(&subject.grammar).is_some() => return Err(error.into()),
            Err(error) => (None, Ending::Endless(error)),
            Ok(Ok(forest)) => {
                let mut trees = forest.trees();
                let first = trees.next().expect("a forest has a tree");
                let chosen = trees.next().and_then(|_| choice(subject, table, start, sentence));
                drop(trees);
                (Some(forest), Ending::Accepted(chosen.unwrap_or(first)))
            }
            Ok(Err(ParseError::Syntax(error))) => {
                let mut expected: Vec<TerminalId> = error.expected().iter().filter_map(|name| name.id()).collect();
                expected.sort_unstable();
                (None, Ending::Rejected(Rejection::new(error.span().start, expected.into_iter())))
            }
            Ok(Err(_)) => {
                let error = Diagnostic::error("the trees of this sentence take more memory than a parser may use");
                return Err(error.help("try a shorter one, or settle some conflicts with precedence").into());
            }
        };
        let count = forest.as_ref().map_or_else(|| "0".to_owned(), Forest::count);
        let forks_everywhere = subject.forks_everywhere();
        let forking = Forking { table, start: table.start_states()[entry], forks_everywhere, forest, count };
        Ok(Self { sentence, start, engine: Engine::Forking(forking), ending })
    }

    /// `endless_loop` is that of the one-token table. This one settles conflicts string by string, so it can have others.
    pub fn further_ahead(
        subject: &Subject,
        table: &'a StringTable,
        endless_loop: Option<Diagnostic>,
        entry: usize,
        sentence: &'a Sentence,
    ) -> Self {
        warn_of_recovery_symbol(subject, &sentence.terminals);
        let trace = StringTrace::new(table, table.base.start_states()[entry], &sentence.terminals);
        let finish = || match trace.finish() {
            Some(Ok(tree)) => Ending::Accepted(tree),
            Some(Err(shifted)) => {
                let (at, expected) = first_misfit(&trace, shifted);
                Ending::Rejected(Rejection::new(at, expected.iter()))
            }
            None => {
                let error = Diagnostic::error(format!("the parser has not finished after {MAX_STEPS} steps"));
                Ending::Endless(error.help("a settled conflict can make it loop; `lrtool check` explains conflicts"))
            }
        };
        let ending = endless_loop.map_or_else(finish, Ending::Endless);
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

/// The tree that the grammar's own parser takes of several. Warns if it would take none.
fn choice(subject: &Subject, table: &Table, start: NonterminalId, sentence: &Sentence) -> Option<Tree> {
    let parsed = subject.choosing_parser(table, start)?.parse(sentence.terminals.iter().copied());
    if let Err(error @ ParseError::Ambiguous { span, .. }) = &parsed {
        let start = sentence.place(span.start).start;
        let end = if span.is_empty() { start } else { sentence.place(span.end - 1).end };
        let warning = Diagnostic::warning(format!("a generated parser would fail, as {error}")).at(start..end, "");
        diagnostics::to_stderr(&sentence.source, &[warning]);
    }
    parsed.ok()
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
}
