//! Advice loses no sentence, or else its message shows one. Each piece is followed as its reader would.

use crate::fixes::edited;
use lrcore::explain::{self, Effort, Fix};
use lrcore::grammar::{Grammar, Mark, Notation, TerminalId};
use lrcore::table::{Action, Algorithm, StateId, Table};
use std::collections::BTreeSet;
use tests::{Rng, Shape, describe, random_grammar, seeds, spell, tokens};

const LONGEST: usize = 6;

type Stacks = BTreeSet<Vec<StateId>>;

/// A table that tries every action, except in the conflicts that are kept.
struct Judge<'t> {
    table: &'t Table,
    kept: &'t [usize],
}

impl Judge<'_> {
    /// The stacks after `token`. Accepting leaves an empty one.
    fn step(&self, stacks: &Stacks, token: TerminalId) -> Stacks {
        let (mut seen, mut pending, mut shifted) = (stacks.clone(), Vec::from_iter(stacks.clone()), Stacks::new());
        while let Some(stack) = pending.pop() {
            let top = stack[stack.len() - 1];
            let mut kept = self.kept.iter().map(|&index| &self.table.conflicts()[index]);
            let count = if kept.any(|it| (it.state(), it.terminal()) == (top, token)) { 1 } else { usize::MAX };
            for action in self.table.actions(top, token).take(count) {
                match action {
                    Action::Shift(next) => _ = shifted.insert([&stack[..], &[next]].concat()),
                    Action::Accept => _ = shifted.insert(Vec::new()),
                    Action::Reduce(rule) => {
                        let rule = &self.table.grammar()[rule];
                        let base = &stack[..stack.len() - rule.rhs().len()];
                        let next = [base, &[self.table.goto(base[base.len() - 1], rule.lhs()).unwrap()]].concat();
                        pending.extend(seen.insert(next.clone()).then_some(next));
                    }
                    Action::Error => break,
                }
            }
        }
        shifted
    }

    fn start(&self) -> Stacks {
        [vec![self.table.start_states()[0]]].into()
    }

    fn accepts(&self, words: &str) -> bool {
        let input = tokens(self.table.grammar(), words).into_iter().chain([TerminalId::END]);
        !input.fold(self.start(), |stacks, token| self.step(&stacks, token)).is_empty()
    }

    fn short_sentences(&self) -> BTreeSet<String> {
        let (mut sentences, mut pending) = (BTreeSet::new(), vec![(Vec::new(), self.start())]);
        while let Some((input, stacks)) = pending.pop() {
            for token in self.table.grammar().terminals().take(if input.len() < LONGEST { usize::MAX } else { 1 }) {
                match self.step(&stacks, token) {
                    next if next.is_empty() => {}
                    _ if token == TerminalId::END => _ = sentences.insert(spell(self.table.grammar(), input.clone())),
                    next => pending.push(([&input[..], &[token]].concat(), next)),
                }
            }
        }
        sentences
    }
}

/// The sentence in the line that starts with one of `openings`.
fn shown<'h>(help: &'h str, openings: &[&str]) -> Option<&'h str> {
    let line = help.lines().find(|line| openings.iter().any(|opening| line.starts_with(opening)))?;
    assert!(line.ends_with("would no longer parse."), "{help}");
    Some(if line.contains("the empty input") { "" } else { line.rsplit('`').nth(1).expect(help) })
}

/// Returns whether the message shows a loss.
#[track_caller]
fn check(before: &Table, after: &Judge, help: &str, openings: &[&str]) -> bool {
    let (before, context) = (Judge { table: before, kept: &[] }, format!("{}\n{help}", describe(before.grammar())));
    let Some(sentence) = shown(help, openings) else {
        let lost = &before.short_sentences() - &after.short_sentences();
        assert!(lost.is_empty(), "{openings:?} loses {:?} without a word: {context}", lost.first());
        return false;
    };
    // A very long one is cut short.
    let is_lost = sentence.ends_with('…') || before.accepts(sentence) && !after.accepts(sentence);
    assert!(is_lost, "{openings:?} does not lose it: {context}");
    true
}

/// Whether no alternative opens with something empty, which could let the judge's stacks grow for ever.
fn is_tame(grammar: &Grammar) -> bool {
    let sets = lrcore::sets::Sets::new(grammar);
    let is_nullable = |symbol| matches!(symbol, &lrcore::grammar::Symbol::Nonterminal(it) if sets.is_nullable(it));
    grammar.rules().all(|rule| grammar[rule].rhs().len() < 2 || !is_nullable(&grammar[rule].rhs()[0]))
}

/// Operators and dangling endings, whose tokens other rules use too.
fn operator_grammar(rng: &mut Rng) -> Grammar {
    let mut rules = |forms: &[&str], most| {
        let mut chosen = BTreeSet::new();
        for _ in 0..rng.between(1, most) {
            let form = rng.pick(forms).chars();
            chosen.insert(
                form.map(|it| if it == '_' { rng.pick(&['+', '=', '>', 'k']) } else { it }).collect::<String>(),
            );
        }
        Vec::from_iter(chosen).join(" | ")
    };
    let outer = rules(&["e", "_ e _", "e _", "e _ n", "s _ e", "_ s", "_ s _ s", "_ e _ _"], 3);
    let inner = rules(&["e _ e", "e _ e", "e _ e", "_ e", "e _", "e _ e _ e", "_ e _", "_ e _ e"], 3);
    tests::grammar(&format!("s: e | {outer}; e: n | {inner};").replace("e | e |", "e |").replace("e | e;", "e;"))
}

fn grammars(count: u64) -> impl Iterator<Item = (Grammar, Algorithm)> {
    let grammar = |seed: u64| {
        let mut rng = Rng::new(seed);
        let shape = Shape { terminals: 4, precedence: rng.chance(30), error: seed % 4 == 1, ..Shape::PLAIN };
        let grammar = if seed.is_multiple_of(2) { operator_grammar(&mut rng) } else { random_grammar(&mut rng, shape) };
        (grammar, rng.pick(&[Algorithm::Lalr, Algorithm::Ielr]))
    };
    seeds(count).map(grammar).filter(|(grammar, _)| is_tame(grammar))
}

#[test]
fn precedence_and_kept_conflicts() {
    let mut outcomes = [[0; 2]; 2];
    for (grammar, algorithm) in grammars(120) {
        let table = Table::new(&crate::as_yacc(&grammar), algorithm).unwrap();
        for (explanation, fix) in explain::with_fixes(&table, Effort::Quick).into_iter().take(2) {
            let help = explanation.diagnostic.help.unwrap();
            if let Some(Fix::Edit(edit)) = fix {
                let fixed = Table::new(&edited(&grammar, &edit), algorithm).unwrap();
                outcomes[0][usize::from(check(&table, &Judge { table: &fixed, kept: &[] }, &help, &["But then"]))] += 1;
            } else if help.contains("%expect") {
                let after = Judge { table: &table, kept: &explanation.conflicts };
                outcomes[1][usize::from(check(&table, &after, &help, &["Then"]))] += 1;
            }
        }
    }
    assert!(outcomes.as_flattened().iter().all(|&count| count > 4), "{outcomes:?}");
}

#[test]
fn marks() {
    let mut outcomes = [0; 2];
    for (grammar, algorithm) in grammars(120) {
        let table = Table::new(&crate::in_notation(&grammar, Notation::Macro), algorithm).unwrap();
        for explanation in explain::conflicts(&table, Effort::Quick).into_iter().take(2) {
            let help = explanation.diagnostic.help.unwrap();
            if !help.contains("right, mark the") {
                continue;
            }
            let ending = |&index: &usize| table.conflicts()[index].rules()[0];
            let endings: BTreeSet<_> = explanation.conflicts.iter().map(ending).collect();
            for (mark, opening) in [(Mark::Win, "With `win`"), (Mark::Lose, "With `lose`")] {
                if !help.contains(mark.attribute()) {
                    continue;
                }
                let marked = crate::copy_of(&grammar, Notation::Macro, |rule| endings.contains(&rule).then_some(mark));
                let after = Judge { table: &Table::new(&marked, algorithm).unwrap(), kept: &[] };
                outcomes[usize::from(check(&table, &after, &help, &[opening, "With either", "Then"]))] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn a_loss_is_found_among_many_operators_and_places() {
    let operators: String = (0..20).map(|index| format!(" | e o{index} e")).collect();
    let places: String = (0..40).map(|index| format!(" | k{index} e end")).collect();
    for (more, lost) in [("", None), ("| < e > x y", Some("< n = n > x y"))] {
        let grammar = tests::grammar(&format!("s: e {places} {more}; e: n | ( e ) | e = e | e > e {operators};"));
        let table = Table::new(&crate::as_yacc(&grammar), Algorithm::Lalr).unwrap();
        let help = explain::conflicts(&table, Effort::Thorough).remove(0).diagnostic.help.unwrap();
        assert_eq!(shown(&help, &["But then"]), lost, "{help}");
    }
}

#[test]
fn the_shortest_loss_is_shown() {
    let grammar = crate::as_yacc(&tests::grammar("s: e | < e >; e: n | e = e | e > e;"));
    let help =
        explain::conflicts(&Table::new(&grammar, Algorithm::Lalr).unwrap(), Effort::Quick).remove(0).diagnostic.help;
    assert_eq!(shown(&help.unwrap(), &["But then"]), Some("< n = n >"));
}

#[test]
fn a_loss_with_error_in_it_is_shown_where_there_is_no_other() {
    for (more, lost) in [("", "n + n * error ."), ("| < < e * > >", "< < n + n * > >")] {
        let grammar = tests::grammar(&format!("s: e . | e * error . {more}; e: n | e + e | e * e;"));
        let table = Table::new(&crate::as_yacc(&grammar), Algorithm::Lalr).unwrap();
        let help = explain::conflicts(&table, Effort::Quick).remove(0).diagnostic.help.unwrap();
        assert_eq!(shown(&help, &["But then"]), Some(lost), "{help}");
    }
}
