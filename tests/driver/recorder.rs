//! A language for any table. Its values spell out their trees, so two parses agree only if everything does.

use crate::arms::{Arm, Word, is_layout, piece_text};
use lrcore::__private::{Actions, Class, Classify, Frame, Reduced, Shifted, Tables, new_parser};
use lrcore::Parser;
use lrcore::grammar::{Grammar, RuleId, TerminalId};
use lrcore::pack::{Layout, Packed, Semantics};
use lrcore::table::Table;
use std::{ops::Range, rc::Rc};

/// A tree as text. `alive` counts the values that exist.
#[derive(Debug, Clone, PartialEq)]
pub struct Value {
    pub text: String,
    alive: Rc<()>,
}

pub struct Recorder<const HAS_COMPOUNDS: bool = false> {
    grammar: Grammar,
    tables: Rc<Tables>,
    reductions: Vec<RuleId>,
    usual_shifts: Vec<Option<u32>>,
    passes_through: Vec<bool>,
    /// The rule whose action fails whenever it starts at an odd position.
    failing: Option<RuleId>,
    /// The actions that have run.
    pub log: Vec<RuleId>,
    pub alive: Rc<()>,
}

pub type RecordingParser<const HAS_COMPOUNDS: bool = false> = Parser<Recorder<HAS_COMPOUNDS>, Value>;

/// `None` if the table could loop.
pub fn parser(table: &Table, semantics: &Semantics, start: usize, failing: Option<RuleId>) -> Option<RecordingParser> {
    any_parser(table, semantics, start, failing)
}

/// A parser for each way of packing. The first has no optimisation that can be switched off.
pub fn parsers<const HAS_COMPOUNDS: bool>(
    table: &Table,
    semantics: &Semantics,
    start: usize,
    failing: Option<RuleId>,
) -> [RecordingParser<HAS_COMPOUNDS>; 4] {
    [(Layout::Dense, 0), (Layout::Dense, 1), (Layout::Dense, 1000), (Layout::Sparse, 0)].map(|(layout, bypasses)| {
        let semantics = Semantics { layout: Some(layout), max_bypass_states: Some(bypasses), ..semantics.clone() };
        any_parser(table, &semantics, start, failing).unwrap()
    })
}

fn any_parser<const HAS_COMPOUNDS: bool>(
    table: &Table,
    semantics: &Semantics,
    start: usize,
    failing: Option<RuleId>,
) -> Option<RecordingParser<HAS_COMPOUNDS>> {
    let Packed { tables, start_states, reductions, usual_shifts, .. } =
        Packed::with_semantics(table, semantics).ok()?;
    let recorder = Recorder {
        grammar: table.grammar().clone(),
        tables: Rc::new(tables),
        reductions,
        usual_shifts,
        passes_through: semantics.passes_through.clone(),
        failing,
        log: Vec::new(),
        alive: Rc::default(),
    };
    Some(new_parser(recorder, start_states[start], |values| values.pop().unwrap()))
}

impl<const HAS_COMPOUNDS: bool> Recorder<HAS_COMPOUNDS> {
    fn value(&self, text: String) -> Value {
        Value { text, alive: self.alive.clone() }
    }
}

impl<const HAS_COMPOUNDS: bool> Actions for Recorder<HAS_COMPOUNDS> {
    type Values = Vec<Value>;
    type Carried = ();
    type Span = Range<usize>;
    type Error = RuleId;
    type Tables = Rc<Tables>;

    const TRACKS_SPANS: bool = true;
    const HAS_COMPOUNDS: bool = HAS_COMPOUNDS;

    fn tables(&self) -> Rc<Tables> {
        self.tables.clone()
    }

    fn no_values() -> Vec<Value> {
        Vec::new()
    }

    fn reduce(
        &mut self,
        values: &mut Vec<Value>,
        frame: &mut Frame<'_, Range<usize>, RuleId>,
        reduction: u32,
    ) -> Reduced {
        let rule = self.reductions[reduction as usize];
        if self.passes_through[rule.index()] {
            return Reduced::Done;
        }
        self.log.push(rule);
        let length = self.grammar[rule].rhs().len();
        let children: Vec<String> = values.drain(values.len() - length..).map(|child| child.text).collect();
        let span = frame.span(length, 0);
        if self.failing == Some(rule) && span.start % 2 == 1 {
            frame.fail(rule, length, 0);
            return Reduced::Failed;
        }
        values.push(self.value(format!("({} {span:?} {})", rule.index(), children.join(" "))));
        Reduced::Done
    }

    fn insert(&mut self, values: &mut Vec<Value>, terminal: u32) {
        values.push(self.value(self.grammar.name(TerminalId::from_index(terminal as usize)).to_owned()));
    }

    fn shift_piece(values: &mut Vec<Value>, reading: u32, piece: u32) {
        let alive = values.last().expect("the piece before it is on the stack").alive.clone();
        values.push(Value { text: piece_text(reading, piece), alive });
    }

    fn discard(values: &mut Vec<Value>, _: u32) {
        values.pop().unwrap();
    }

    fn clear(values: &mut Vec<Value>) {
        values.clear();
    }
}

#[derive(Debug, Clone)]
pub struct Token(pub TerminalId, pub Value);

impl Recorder {
    pub fn tokens(&self, input: &[TerminalId]) -> Vec<Token> {
        input.iter().map(|&terminal| Token(terminal, self.value(self.grammar.name(terminal).to_owned()))).collect()
    }
}

impl Classify<Token> for Recorder {
    fn classify(&mut self, _: &mut Vec<Value>, token: &Token) -> Class {
        // The arm carries the state that generated code would have as a constant.
        Class { terminal: token.0.index() as u32, reading: self.usual_shifts[token.0.index()].unwrap_or(u32::MAX) }
    }

    fn shift(values: &mut Vec<Value>, token: Token, _: u32) {
        values.push(token.1);
    }

    fn shift_and_reduce<M: Shifted<Vec<Value>>>(machine: &mut M, token: Token, usual_shift: u32) -> M::Result {
        machine.values().push(token.1);
        machine.reduce_if_in(usual_shift)
    }
}

/// A token that an arm with readings matches.
pub struct ArmToken {
    class: Class,
    /// For each reading: the value of its first piece, and the state that generated code would have as a constant.
    firsts: Vec<(Value, u32)>,
}

impl Recorder<true> {
    pub fn tokens(&self, input: &[Word<'_>]) -> Vec<(ArmToken, Range<usize>)> {
        input.iter().map(|word| (self.token(word.arm), word.span.clone())).collect()
    }

    fn token(&self, arm: &Arm) -> ArmToken {
        let first = |(number, pieces): (u32, &Vec<TerminalId>)| {
            let usual_shift = pieces.first().and_then(|first| self.usual_shifts[first.index()]);
            (self.value(piece_text(number, 0)), usual_shift.unwrap_or(u32::MAX))
        };
        ArmToken { class: arm.class, firsts: (arm.class.reading..).zip(&arm.readings).map(first).collect() }
    }
}

impl ArmToken {
    fn read_as(mut self, reading: u32) -> (Value, u32) {
        self.firsts.swap_remove((reading - self.class.reading) as usize)
    }
}

impl Classify<ArmToken> for Recorder<true> {
    fn classify(&mut self, _: &mut Vec<Value>, token: &ArmToken) -> Class {
        token.class
    }

    fn shift(values: &mut Vec<Value>, token: ArmToken, reading: u32) {
        values.push(token.read_as(reading).0);
    }

    fn shift_and_reduce<M: Shifted<Vec<Value>>>(machine: &mut M, token: ArmToken, reading: u32) -> M::Result {
        let (value, usual_shift) = token.read_as(reading);
        machine.values().push(value);
        machine.reduce_if_in(usual_shift)
    }

    fn is_layout(reading: u32) -> bool {
        is_layout(reading)
    }
}
