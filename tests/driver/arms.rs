//! A random `tokens` block, and inputs for it.

use lrcore::__private::Class;
use lrcore::grammar::{Grammar, TerminalId};
use lrcore::pack::Semantics;
use std::ops::Range;
use tests::{Rng, input_terminals};

/// `Classify::is_layout` sees only the number of a reading, so those of layout arms start here.
const FIRST_LAYOUT_READING: u32 = 1000;
const MAX_READINGS: u32 = 4;

#[derive(Debug)]
pub struct Arm {
    /// An empty one skips the token.
    pub readings: Vec<Vec<TerminalId>>,
    pub class: Class,
}

/// A token. No two spans touch, so that an end is never mistaken for a start.
#[derive(Debug, Clone)]
pub struct Word<'a> {
    pub arm: &'a Arm,
    pub span: Range<usize>,
}

pub fn is_layout(reading: u32) -> bool {
    reading >= FIRST_LAYOUT_READING
}

/// The value of one terminal of a reading.
pub fn piece_text(reading: u32, piece: u32) -> String {
    format!("{reading}.{piece}")
}

/// An arm for each terminal, one that skips, and some compounds, which are added to `semantics`.
pub fn random_arms(rng: &mut Rng, grammar: &Grammar, sentence: &[TerminalId], semantics: &mut Semantics) -> Vec<Arm> {
    let terminals = input_terminals(grammar);
    let mut arms: Vec<_> = terminals.iter().map(|&terminal| vec![vec![terminal]]).collect();
    arms.push(vec![Vec::new()]);
    arms.push(vec![vec![rng.pick(&terminals)], Vec::new()]);
    for _ in 0..rng.between(1, 4) {
        let mut readings: Vec<_> = (0..rng.between(1, 3)).map(|_| random_reading(rng, &terminals, sentence)).collect();
        readings.extend(rng.chance(30).then(Vec::new));
        arms.push(readings);
    }
    let arm = |(index, readings): (u32, Vec<Vec<TerminalId>>)| {
        let terminal = match &readings[..] {
            [only] if only.is_empty() => Class::SKIP,
            [only] if only.len() == 1 => only[0].index() as u32,
            _ => {
                semantics.add_compound(readings.iter().map(|pieces| (pieces.clone(), false)).collect());
                (grammar.terminals().len() + semantics.compounds.len()) as u32
            }
        };
        let reading = index * MAX_READINGS + if rng.chance(25) { FIRST_LAYOUT_READING } else { 0 };
        Arm { readings, class: Class { terminal, reading } }
    };
    (0..).zip(arms).map(arm).collect()
}

/// Terminals that are drawn one by one seldom fit in a row, so most readings are cut from a sentence.
fn random_reading(rng: &mut Rng, terminals: &[TerminalId], sentence: &[TerminalId]) -> Vec<TerminalId> {
    let length = rng.pick(&[1, 1, 1, 2, 2, 3]);
    if length <= sentence.len() && rng.chance(70) {
        sentence[rng.between(0, sentence.len() - length)..][..length].to_vec()
    } else {
        (0..length).map(|_| rng.pick(terminals)).collect()
    }
}

/// Tokens that could be read as `terminals`, though the parser may choose otherwise.
pub fn random_words<'a>(rng: &mut Rng, arms: &'a [Arm], mut terminals: &[TerminalId]) -> Vec<Word<'a>> {
    let mut words = Vec::new();
    while !terminals.is_empty() {
        let readings = arms.iter().flat_map(|arm| arm.readings.iter().map(move |reading| (arm, reading)));
        let may_skip = rng.chance(30);
        let fitting =
            readings.filter(|(_, reading)| terminals.starts_with(reading) && (may_skip || !reading.is_empty()));
        let (arm, reading) = rng.pick(&fitting.collect::<Vec<_>>());
        terminals = &terminals[reading.len()..];
        words.push(Word { arm, span: 10 * words.len() + 5..10 * words.len() + 8 });
    }
    words
}
