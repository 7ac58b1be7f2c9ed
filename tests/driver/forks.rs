//! The forking driver beside chart parsers, on grammars with empty rules and hidden left recursion.

use crate::forking_recorder::{Forker, Value, leaf, node, parser, parser_with};
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::pack::{Layout, Role};
use lrcore::table::Table;
use lrcore::{ParseError, Parser};
use std::{collections::HashMap, ops::Range, rc::Rc};
use tests::{ALGORITHMS, Rng, Shape, count_trees, describe, earley, random_grammar, random_inputs, seeds, spell};

const MAX_INPUT: usize = 12;

struct Case {
    table: Table,
    layout: Layout,
    inputs: Vec<Vec<TerminalId>>,
    failing: RuleId,
}

impl Case {
    fn parser(&self, role: Role) -> Parser<Forker, Value> {
        parser(&self.table, self.layout, role).unwrap()
    }

    fn describe(&self, input: &[TerminalId]) -> String {
        let grammar = self.table.grammar();
        format!("{} under {} on `{}`", describe(grammar), self.table.algorithm(), spell(grammar, input.iter().copied()))
    }
}

/// Those that fork, and have no cycle.
fn cases(usual: u64, shape: Shape) -> impl Iterator<Item = Case> {
    seeds(usual).filter_map(move |seed| {
        let rng = &mut Rng::new(seed);
        let grammar = random_grammar(rng, shape);
        let table = Table::new(&grammar, rng.pick(&ALGORITHMS)).unwrap();
        let mut inputs = random_inputs(rng, &grammar, grammar.starts()[0], 10);
        inputs.retain(|input| input.len() <= MAX_INPUT);
        let (layout, failing) =
            (rng.pick(&[Layout::Dense, Layout::Sparse]), rng.pick(&grammar.rules().collect::<Vec<_>>()));
        let forks = !table.conflicts().is_empty() && lrcore::sets::cycle(&grammar).is_none();
        forks.then_some(Case { table, layout, inputs, failing })
    })
}

/// A tree as text, and its rules in postorder.
type Tree = (String, Vec<RuleId>);

/// Finds the tree that `#[ambiguous(first)]` describes, by trying alternatives and lengths in that order.
struct First<'a> {
    grammar: &'a Grammar,
    input: &'a [TerminalId],
    derives: HashMap<(NonterminalId, Range<usize>), bool>,
}

impl First<'_> {
    fn matches(&mut self, symbol: Symbol, span: Range<usize>) -> bool {
        let (grammar, text) = (self.grammar, &self.input[span.clone()]);
        match symbol {
            Symbol::Terminal(terminal) => text == [terminal],
            Symbol::Nonterminal(id) => {
                *self.derives.entry((id, span)).or_insert_with(|| earley(grammar, id, text).is_ok())
            }
        }
    }

    fn split(&mut self, symbols: &[Symbol], span: Range<usize>) -> Option<Vec<Range<usize>>> {
        let Some((&first, rest)) = symbols.split_first() else { return span.is_empty().then(Vec::new) };
        (span.start..=span.end).rev().find_map(|end| {
            let rest = self.matches(first, span.start..end).then(|| self.split(rest, end..span.end))??;
            Some(std::iter::once(span.start..end).chain(rest).collect())
        })
    }

    fn tree(&mut self, symbol: Symbol, span: Range<usize>) -> Tree {
        let (grammar, id) = match symbol {
            Symbol::Terminal(terminal) => return (leaf(terminal), Vec::new()),
            Symbol::Nonterminal(id) => (self.grammar, id),
        };
        let mut rules = grammar[id].rules().iter();
        let (rule, parts) =
            rules.find_map(|&rule| Some((rule, self.split(grammar[rule].rhs(), span.clone())?))).unwrap();
        let (texts, orders): (Vec<_>, Vec<_>) =
            grammar[rule].rhs().iter().zip(parts).map(|(&symbol, part)| self.tree(symbol, part)).unzip();
        (node(rule, &texts), [orders.concat(), vec![rule]].concat())
    }
}

#[test]
fn acceptance_errors_and_trees_are_those_of_a_chart_parser() {
    let (mut rejected, mut ambiguous, mut single) = (0, 0, 0);
    for case in cases(3000, Shape::PLAIN) {
        let (grammar, start) = (case.table.grammar(), case.table.grammar().starts()[0]);
        let (mut strict, mut lenient) = (case.parser(Role::Strict), case.parser(Role::Lenient));
        for input in &case.inputs {
            let parsed = lenient.parse(lenient.context().tokens(input)).map(|value| value.0);
            let log = std::mem::take(&mut lenient.context_mut().log);
            let pushed = lenient.context().tokens(input).into_iter().try_for_each(|token| lenient.push(token));
            assert_eq!(pushed.and_then(|()| lenient.finish()).map(|value| value.0), parsed, "{}", case.describe(input));
            lenient.reset();
            lenient.context_mut().log.clear();

            if let Err(rejection) = earley(grammar, start, input) {
                let error = parsed.expect_err(&case.describe(input));
                let mut expected: Vec<_> = error.expected().iter().map(|name| name.id().unwrap()).collect();
                expected.sort_unstable();
                assert_eq!(
                    (error.span().unwrap().start, expected),
                    (rejection.at, rejection.expected),
                    "{}",
                    case.describe(input)
                );
                rejected += 1;
                continue;
            }
            let first = First { grammar, input, derives: HashMap::new() }.tree(start.into(), 0..input.len());
            assert_eq!((parsed, log), (Ok(first.0.clone()), first.1), "{}", case.describe(input));

            let (trees, outcome) = (count_trees(grammar, start, input), strict.recover(strict.context().tokens(input)));
            let parsed = strict.parse(strict.context().tokens(input));
            assert_eq!(parsed.as_ref().err(), outcome.errors.first(), "{}", case.describe(input));
            assert_eq!(matches!(parsed, Err(ParseError::Ambiguous { .. })), trees > 1, "{}", case.describe(input));
            assert_eq!(outcome.value.map(|value| value.0), Some(first.0), "{}", case.describe(input));
            if let Err(ParseError::Ambiguous { span, .. }) = parsed {
                let has_two = |id| count_trees(grammar, id, &input[span.clone()]) > 1;
                assert!(grammar.nonterminals().any(has_two), "{span:?} in {}", case.describe(input));
            }
            *if trees > 1 { &mut ambiguous } else { &mut single } += 1;
        }
    }
    assert!(rejected.min(ambiguous).min(single) > 300, "{rejected} {ambiguous} {single}");
}

/// `parse` sends scouts ahead, and `push` always builds the graph.
#[test]
fn parse_and_push_end_each_fork_at_the_same_token_with_the_same_tree() {
    let (mut ranked, mut long) = (0, 0);
    for (seed, case) in (0..).zip(cases(6000, Shape::PLAIN)) {
        let (rng, grammar) = (&mut Rng::new(seed), case.table.grammar());
        let role = rng.pick(&[Role::Strict, Role::Lenient]);
        let mut parser = parser_with(&case.table, case.layout, |preference| {
            (preference.role, preference.rank) = (role, rng.pick(&[None, Some(1), Some(2), Some(3), Some(4)]));
        })
        .unwrap();
        let trace = |parser: &mut Parser<Forker, Value>| {
            let Forker { log, pulls, .. } = parser.context_mut();
            (std::mem::take(log), std::mem::take(pulls))
        };
        for input in random_inputs(rng, grammar, grammar.starts()[0], 10).iter().filter(|input| input.len() < 60) {
            let parsed = parser.parse(parser.context().tokens(input)).map(|value| value.0);
            let of_parse = trace(&mut parser);
            let pushed = parser.context().tokens(input).into_iter().try_for_each(|token| parser.push(token));
            assert_eq!(pushed.and_then(|()| parser.finish()).map(|value| value.0), parsed, "{}", case.describe(input));
            parser.reset();
            let of_push = trace(&mut parser);
            // `parse` reduces up to the cell that forks before it opens the fork, and `push` does that inside it.
            let is_ahead = of_parse.1.iter().zip(&of_push.1).all(|(ahead, behind)| ahead >= behind);
            let ends = |pulls: &[usize], at: usize| at > 0 && pulls[at] > pulls[at - 1];
            let meet = (0..of_push.1.len()).all(|at| !ends(&of_push.1, at) || of_parse.1[at] == of_push.1[at]);
            assert!(is_ahead && meet && of_parse.1.len() == of_push.1.len(), "{}", case.describe(input));
            if parsed.is_ok() {
                assert_eq!(of_parse.0, of_push.0, "{}", case.describe(input));
                let has_two = || input.len() <= MAX_INPUT && count_trees(grammar, grammar.starts()[0], input) > 1;
                ranked += usize::from(role == Role::Strict && has_two());
                long += usize::from(input.len() > MAX_INPUT);
            }
        }
    }
    assert!(ranked.min(long) > 100, "{ranked} {long}");
}

#[test]
fn recovery_and_repair_end_and_drop_every_value_once() {
    let mut mended = 0;
    for (number, case) in cases(1200, Shape { error: true, ..Shape::WITH_PRECEDENCE }).enumerate() {
        // Precedence can make a table loop.
        let Some(mut parser) = parser(&case.table, case.layout, Role::Strict) else { continue };
        parser.context_mut().failing = (number % 2 == 0).then_some(case.failing);
        for (index, input) in case.inputs.iter().enumerate() {
            let tokens = parser.context().tokens(&[&input[..], &case.inputs[0]].concat());
            // A hopeless search uses its whole budget, so repair gets only some inputs.
            let outcome = if number % 3 == 0 && index == 1 { parser.repair(tokens) } else { parser.recover(tokens) };
            let alive = Rc::strong_count(&parser.context().alive);
            assert_eq!(alive, 1 + usize::from(outcome.value.is_some()), "{}", case.describe(input));
            assert!(outcome.value.is_some() || !outcome.errors.is_empty());
            mended += usize::from(outcome.value.is_some() && !outcome.errors.is_empty());
        }
    }
    assert!(mended > 250, "{mended}");
}

#[test]
fn a_repaired_input_is_a_sentence() {
    let (mut repaired, mut given_up) = (0, 0);
    for case in cases(1200, Shape::PLAIN) {
        let (grammar, mut parser) = (case.table.grammar(), case.parser(Role::Lenient));
        for input in case.inputs.iter().take(4) {
            let outcome = parser.repair(parser.context().tokens(input));
            *if outcome.value.is_some() { &mut repaired } else { &mut given_up } +=
                usize::from(!outcome.errors.is_empty());
            let Some((text, _)) = outcome.value else { continue };
            let leaves = text.split([' ', '(', ')']).filter_map(|word| word.strip_prefix('t')?.parse().ok());
            let sentence: Vec<_> = leaves.map(TerminalId::from_index).collect();
            assert_eq!(earley(grammar, grammar.starts()[0], &sentence), Ok(()), "{}", case.describe(input));
            assert_eq!(outcome.errors.is_empty(), sentence == *input, "{}", case.describe(input));
        }
    }
    // Closing what is open can take more insertions than the search has room for.
    assert!(repaired > 300 && given_up * 50 < repaired, "{repaired} {given_up}");
}
