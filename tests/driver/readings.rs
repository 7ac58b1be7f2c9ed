//! Readings, layout and marks give what a plain reader over canonical LR(1) gives, however the parser is built and driven.

use crate::arms::{Arm, Word, piece_text, random_arms, random_words};
use crate::plain_reader::{PlainReader, Refusal, Taken};
use crate::recorder::{self, RecordingParser, Value};
use lrcore::grammar::{RuleId, TerminalId};
use lrcore::pack::Semantics;
use lrcore::table::{Algorithm, Table};
use lrcore::{Edit, Outcome, ParseError, TerminalName};
use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
    rc::Rc,
};
use tests::{ALGORITHMS, ReferenceParser, Rng, Shape, Step, describe, random_grammar, random_inputs, seeds, spell};

type Parser = RecordingParser<true>;
type Error = ParseError<Range<usize>, RuleId>;
type Repaired = Outcome<Value, Range<usize>, RuleId>;

const MARKED: Shape = Shape { starts: 2, marks: true, ..Shape::WITH_PRECEDENCE };

struct Case {
    seed: u64,
    canonical: Table,
    semantics: Semantics,
    arms: Vec<Arm>,
    start: usize,
    sentences: Vec<Vec<TerminalId>>,
}

/// Cases whose tables cannot loop. IELR(1) may loop on a token that canonical LR(1) refuses at once.
fn cases(usual: u64, shape: Shape) -> impl Iterator<Item = Case> {
    seeds(usual).map(move |seed| Case::new(seed, shape)).filter(|case| {
        let merged = Table::new(case.canonical.grammar(), Algorithm::Ielr).unwrap();
        case.canonical.endless_loop().is_none() && merged.endless_loop().is_none()
    })
}

impl Case {
    fn new(seed: u64, shape: Shape) -> Self {
        let rng = &mut Rng::new(seed);
        let grammar = random_grammar(rng, shape);
        let mut semantics = Semantics::new(&grammar);
        for rule in grammar.rules() {
            semantics.passes_through[rule.index()] = grammar[rule].rhs().len() == 1 && rng.chance(60);
        }
        let start = rng.below(grammar.starts().len());
        let mut sentences = random_inputs(rng, &grammar, grammar.starts()[start], 8);
        sentences.push(sentences[..3].concat());
        let arms = random_arms(rng, &grammar, &sentences.concat(), &mut semantics);
        Self { seed, canonical: Table::new(&grammar, Algorithm::Lr1).unwrap(), semantics, arms, start, sentences }
    }

    fn inputs(&self) -> Vec<Vec<Word<'_>>> {
        let rng = &mut Rng::new(self.seed);
        self.sentences.iter().map(|sentence| random_words(rng, &self.arms, sentence)).collect()
    }

    /// The search for a repair grows quickly with what is left open.
    fn short_inputs(&self) -> Vec<Vec<Word<'_>>> {
        self.inputs().into_iter().map(|input| input.into_iter().take(12).collect()).collect()
    }

    fn reader(&self) -> PlainReader<'_> {
        PlainReader::new(&self.canonical, &self.semantics.passes_through, self.start)
    }

    /// Every packing, under every algorithm that promises the canonical parse of this grammar.
    fn parsers(&self) -> Vec<(Algorithm, Parser)> {
        let tables = ALGORITHMS.map(|algorithm| Table::new(self.canonical.grammar(), algorithm).unwrap());
        let is_exact = |table: &&Table| {
            matches!(table.algorithm(), Algorithm::Ielr | Algorithm::Lr1)
                || table.conflicts().is_empty() && table.resolutions().is_empty() && table.settled_by_marks().is_empty()
        };
        let packings = |table: &Table| {
            recorder::parsers(table, &self.semantics, self.start, None).map(|parser| (table.algorithm(), parser))
        };
        tables.iter().filter(is_exact).flat_map(packings).collect()
    }

    /// Whether settled conflicts seem to leave a stack that no input completes. `repair` spends its whole budget on
    /// one, which is too slow to try for every case.
    fn has_dead_end(&self) -> bool {
        const DEEPEST_JUDGED: usize = 6;
        const DEEPEST_VISITED: usize = 10;
        let mut pending = vec![ReferenceParser::new(&self.canonical, self.start)];
        let (mut sources, mut completed) = (HashMap::from([(pending[0].stack.clone(), Vec::new())]), Vec::new());
        while let Some(parser) = pending.pop() {
            for terminal in parser.expected() {
                let mut next = parser.clone();
                if next.step(terminal) == Step::Accepted {
                    completed.push(parser.stack.clone());
                } else if next.stack.len() <= DEEPEST_VISITED {
                    let from = sources.entry(next.stack.clone()).or_insert_with(|| {
                        pending.push(next);
                        Vec::new()
                    });
                    from.push(parser.stack.clone());
                }
            }
        }
        while let Some(stack) = completed.pop() {
            completed.extend(sources.remove(&stack).unwrap_or_default());
        }
        sources.keys().any(|stack| stack.len() <= DEEPEST_JUDGED)
    }

    fn describe(&self, algorithm: Algorithm, input: &[Word<'_>]) -> String {
        let grammar = self.canonical.grammar();
        let word = |Word { arm, span }: &Word<'_>| {
            let readings = arm.readings.iter().map(|pieces| spell(grammar, pieces.iter().copied()));
            format!("{}@{}[{}]", arm.class.reading, span.start, readings.collect::<Vec<_>>().join("|"))
        };
        let words = input.iter().map(word).collect::<Vec<_>>().join(" ");
        format!("seed {}: {} under {algorithm}, start {}, on {words}", self.seed, describe(grammar), self.start)
    }
}

fn names(terminals: &[TerminalName]) -> BTreeSet<String> {
    terminals.iter().map(|terminal| terminal.name().to_owned()).collect()
}

fn refusal(error: &Error) -> Refusal {
    let ParseError::Syntax(error) = error else { panic!("only syntax errors can arise") };
    let found = error.found().unwrap().name().to_owned();
    Refusal { span: error.span().clone(), found, expected: names(error.expected()) }
}

fn plain(result: Result<Value, Error>) -> Result<String, Refusal> {
    result.map(|value| value.text).map_err(|error| refusal(&error))
}

fn value_or_first_error(outcome: &Repaired) -> Result<String, Refusal> {
    outcome.errors.first().map_or_else(|| Ok(outcome.value.clone().unwrap().text), |error| Err(refusal(error)))
}

fn repair(parser: &mut Parser, input: &[Word<'_>]) -> Repaired {
    parser.repair(parser.context().tokens(input))
}

#[test]
fn parse_and_recover_give_the_value_or_the_first_error_of_the_plain_reader() {
    let (mut accepted, mut rejected, mut marked, mut weak) = (0, 0, 0, 0);
    for case in cases(300, MARKED).chain(cases(150, Shape { error: true, ..MARKED })) {
        let mut parsers = case.parsers();
        marked += usize::from(!case.canonical.settled_by_marks().is_empty());
        weak += usize::from(parsers[0].0 != Algorithm::Ielr);
        for input in case.inputs() {
            let wanted = case.reader().parse(&input);
            *(if wanted.is_ok() { &mut accepted } else { &mut rejected }) += 1;
            let mut first_recovery = None;
            for (algorithm, parser) in &mut parsers {
                let parsed = plain(parser.parse(parser.context().tokens(&input)));
                assert_eq!(parsed, wanted, "{}", case.describe(*algorithm, &input));
                let recovered = parser.recover(parser.context().tokens(&input));
                let recovery = format!("{recovered:?}");
                assert_eq!(
                    first_recovery.get_or_insert_with(|| recovery.clone()),
                    &recovery,
                    "{}",
                    case.describe(*algorithm, &input)
                );
                // Repairs of what is no sentence have a test of their own.
                let repaired = wanted.is_ok().then(|| repair(parser, &input));
                for outcome in repaired.into_iter().chain([recovered]) {
                    assert_eq!(value_or_first_error(&outcome), wanted, "{}", case.describe(*algorithm, &input));
                }
                assert_eq!(Rc::strong_count(&parser.context().alive), 1, "{}", case.describe(*algorithm, &input));
            }
        }
    }
    assert!(accepted > 700 && rejected > 700 && marked > 40 && weak > 40, "{accepted} {rejected} {marked} {weak}");
}

#[test]
fn push_takes_what_the_plain_reader_takes_and_a_refused_token_changes_nothing() {
    let (mut skipped, mut later_readings, mut split, mut refused_midway) = (0, 0, 0, 0);
    for case in cases(600, MARKED) {
        let mut parsers = case.parsers();
        for input in case.inputs() {
            let mut reader = case.reader();
            for word in &input {
                let (expected, wanted) = (reader.expected(), reader.push(word));
                for (algorithm, parser) in &mut parsers {
                    assert_eq!(names(parser.expected()), expected, "{}", case.describe(*algorithm, &input));
                    let token = parser.context().tokens(std::slice::from_ref(word)).remove(0);
                    let pushed = parser.push(token).err().map(|error| refusal(&error));
                    assert_eq!(pushed.as_ref(), wanted.as_ref().err(), "{}", case.describe(*algorithm, &input));
                }
                match wanted {
                    Ok(Taken::Skipped) => skipped += usize::from(word.arm.readings.len() > 1),
                    Ok(Taken::Read { reading, pieces }) => {
                        later_readings += usize::from(reading > 0);
                        split += usize::from(pieces > 1);
                    }
                    Err(Refusal { found, .. }) => refused_midway += usize::from(expected.contains(&found[..1])),
                }
            }
            let wanted = reader.finish();
            for (algorithm, parser) in &mut parsers {
                assert_eq!(plain(parser.finish()), wanted, "{}", case.describe(*algorithm, &input));
                parser.reset();
                assert_eq!(Rc::strong_count(&parser.context().alive), 1, "{}", case.describe(*algorithm, &input));
            }
        }
    }
    let counts = [skipped, later_readings, split, refused_midway];
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

/// Whether the plain reader makes `value` of the input with `edits`.
///
/// The span of an insertion does not tell on which side of a skipped or layout token it goes, so both are tried.
fn yields(reader: &PlainReader<'_>, input: &[Word<'_>], edits: &[&Edit], value: &str) -> bool {
    let edits_here = match (edits.first(), input.first()) {
        (None, None) => return reader.finish().is_ok_and(|text| text == value),
        (Some(Edit::Insert { terminal, span, .. }), _) if *span == (reader.end..reader.end) => {
            reader.after_inserting(terminal.name()).is_some_and(|next| yields(&next, input, &edits[1..], value))
        }
        (Some(Edit::Delete { span, .. }), Some(word)) if *span == word.span => {
            yields(reader, &input[1..], &edits[1..], value)
        }
        _ => false,
    };
    let mut next = reader.clone();
    edits_here || input.first().is_some_and(|word| next.push(word).is_ok() && yields(&next, &input[1..], edits, value))
}

fn edits(outcome: &Repaired) -> Vec<&Edit> {
    let syntax_errors = outcome.errors.iter().map(|error| match error {
        ParseError::Syntax(error) => error,
        _ => panic!("only syntax errors can arise"),
    });
    syntax_errors.flat_map(|error| error.repair()).collect()
}

/// A repair with more edits may have run out of budget, which is slow, and which each table spends at its own rate.
fn is_small(outcome: &Repaired) -> bool {
    outcome.value.is_some() && edits(outcome).len() <= 6
}

#[test]
fn a_repair_starts_at_the_first_error_gives_a_sentence_and_is_the_same_for_every_parser() {
    let mut compared = 0;
    for case in cases(150, MARKED).filter(|case| !case.has_dead_end()) {
        let mut parsers = case.parsers();
        for input in case.short_inputs() {
            parsers.rotate_left(1);
            let (algorithm, parser) = &mut parsers[0];
            let (wanted, place) = (repair(parser, &input), case.describe(*algorithm, &input));
            assert_eq!(value_or_first_error(&wanted), case.reader().parse(&input), "{place}");
            if let Some(value) = &wanted.value {
                assert!(yields(&case.reader(), &input, &edits(&wanted), &value.text), "{wanted:?}: {place}");
            }
            if is_small(&wanted) {
                for (algorithm, parser) in &mut parsers[1..] {
                    assert_eq!(repair(parser, &input), wanted, "{}", case.describe(*algorithm, &input));
                }
                compared += usize::from(!wanted.errors.is_empty());
            }
            drop(wanted);
            assert!(parsers.iter().all(|(_, parser)| Rc::strong_count(&parser.context().alive) == 1), "{place}");
        }
    }
    assert!(compared > 300, "{compared}");
}

/// Holds the repair of each input against that of the same with runs of tokens of the arms that pass `is_skipped`.
fn assert_no_repair_changes(usual: u64, is_skipped: fn(&Case, &Arm) -> bool) {
    let mut compared = 0;
    for case in cases(usual, MARKED) {
        let skipped: Vec<&Arm> = case.arms.iter().filter(|arm| is_skipped(&case, arm)).collect();
        if skipped.is_empty() || case.has_dead_end() {
            continue;
        }
        let (rng, mut parsers) = (&mut Rng::new(case.seed), case.parsers());
        for input in case.short_inputs() {
            let chosen = rng.below(parsers.len());
            let (algorithm, parser) = &mut parsers[chosen];
            let wanted = repair(parser, &input);
            if !is_small(&wanted) {
                continue;
            }
            for most in [1, 5, 150] {
                let mut padded = input.clone();
                for at in (0..=input.len()).rev() {
                    let run = (0..rng.between(0, most))
                        .map(|_| Word { arm: rng.pick(&skipped), span: 10 * at + 1..10 * at + 2 });
                    padded.splice(at..at, run);
                }
                assert_eq!(repair(parser, &padded), wanted, "{}", case.describe(*algorithm, &padded));
            }
            compared += usize::from(!wanted.errors.is_empty());
        }
    }
    assert!(compared > 300, "{compared}");
}

#[test]
fn tokens_that_an_arm_skips_never_change_a_repair() {
    assert_no_repair_changes(150, |_, arm| arm.readings[0].is_empty());
}

#[test]
fn a_longer_run_of_a_token_that_is_being_skipped_never_changes_a_repair() {
    let mut compared = 0;
    for case in cases(100, MARKED).filter(|case| !case.has_dead_end()) {
        let arm = case.arms.iter().find(|arm| matches!(&arm.readings[..], [_, last] if last.is_empty())).unwrap();
        let (rng, mut parsers) = (&mut Rng::new(case.seed), case.parsers());
        let (algorithm, parser) = &mut parsers[0];
        for input in case.short_inputs() {
            let at = rng.between(0, input.len());
            let with_run = |length| {
                [&input[..at], &vec![Word { arm, span: 10 * at + 1..10 * at + 2 }; length], &input[at..]].concat()
            };
            let wanted = repair(parser, &with_run(4));
            let times_read =
                |value: &Value| value.text.matches(&format!(" {}", piece_text(arm.class.reading, 0))).count();
            if is_small(&wanted) && wanted.value.as_ref().is_some_and(|value| times_read(value) < 3) {
                for length in [3, 5, 200] {
                    assert_eq!(
                        repair(parser, &with_run(length)),
                        wanted,
                        "{}",
                        case.describe(*algorithm, &with_run(length))
                    );
                }
                compared += usize::from(!wanted.errors.is_empty());
            }
        }
    }
    assert!(compared > 150, "{compared}");
}

#[test]
fn tokens_that_fall_through_to_a_skip_never_change_a_repair() {
    // Where a reading could fit, a repair may rightly use the token. These can fit nowhere.
    assert_no_repair_changes(1000, |case, arm| {
        let grammar = case.canonical.grammar();
        let is_unused = |&first: &TerminalId| grammar.rules().all(|rule| !grammar[rule].rhs().contains(&first.into()));
        let (last, others) = arm.readings.split_last().unwrap();
        last.is_empty() && !others.is_empty() && others.iter().all(|pieces| is_unused(&pieces[0]))
    });
}
