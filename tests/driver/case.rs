//! A random table with random semantics, and inputs for it.

use crate::recorder::{self, RecordingParser, Token};
use lrcore::grammar::{RuleId, TerminalId};
use lrcore::pack::Semantics;
use lrcore::table::Table;
use tests::{ALGORITHMS, Rng, Shape, describe, random_grammar, random_inputs, seeds, spell};

pub const WITH_ERROR: Shape = Shape { starts: 2, error: true, ..Shape::WITH_PRECEDENCE };
pub const WITHOUT_ERROR: Shape = Shape { starts: 2, ..Shape::WITH_PRECEDENCE };

pub struct Case {
    pub table: Table,
    pub semantics: Semantics,
    pub start: usize,
    pub inputs: Vec<Vec<TerminalId>>,
    /// A rule for the tests that want an action to fail.
    pub failing: RuleId,
}

/// Cases whose tables cannot loop.
pub fn cases(usual: u64, shape: Shape) -> impl Iterator<Item = Case> {
    seeds(usual)
        .map(move |seed| Case::new(&mut Rng::new(seed), shape))
        .filter(|case| case.table.endless_loop().is_none())
}

impl Case {
    fn new(rng: &mut Rng, shape: Shape) -> Self {
        let grammar = random_grammar(rng, shape);
        let table = Table::new(&grammar, rng.pick(&ALGORITHMS)).unwrap();
        let mut semantics = Semantics::new(&grammar);
        for rule in grammar.rules() {
            let length = grammar[rule].rhs().len();
            semantics.passes_through[rule.index()] = length == 1 && rng.chance(85);
            if length > 0 && rng.chance(30) {
                semantics.message_before.insert((rule, rng.below(length)), semantics.messages.len());
                semantics.messages.push(format!("message {}", rule.index()));
            }
        }
        let start = rng.below(grammar.starts().len());
        let mut inputs = random_inputs(rng, &grammar, grammar.starts()[start], 8);
        inputs.push(inputs[..3].concat());
        Self { failing: rng.pick(&grammar.rules().collect::<Vec<_>>()), table, semantics, start, inputs }
    }

    pub fn parsers(&self, failing: Option<RuleId>) -> [RecordingParser; 4] {
        recorder::parsers(&self.table, &self.semantics, self.start, failing)
    }

    pub fn observable(&self, rules: &[RuleId]) -> Vec<RuleId> {
        rules.iter().copied().filter(|rule| !self.semantics.passes_through[rule.index()]).collect()
    }

    pub fn describe(&self, input: &[TerminalId]) -> String {
        let grammar = self.table.grammar();
        format!(
            "{} under {}, start {}, on `{}`",
            describe(grammar),
            self.table.algorithm(),
            self.start,
            spell(grammar, input.iter().copied())
        )
    }
}

/// Runs `parse` on `input`. Returns its result, and the actions that ran.
pub fn record<R>(
    parser: &mut RecordingParser,
    input: &[TerminalId],
    parse: impl FnOnce(&mut RecordingParser, Vec<Token>) -> R,
) -> (R, Vec<RuleId>) {
    let tokens = parser.context().tokens(input);
    let result = parse(parser, tokens);
    (result, std::mem::take(&mut parser.context_mut().log))
}
