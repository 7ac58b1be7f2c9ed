//! Examples of a conflict: one input with two trees, or two inputs that begin alike.

mod atlas;
mod loss;
mod recogniser;
pub(super) mod script;
mod search;
mod shortest;
mod stacks;

pub(super) use {loss::Loss, recogniser::Machine};

use super::contest::{Contest, Side};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::sets::Sets;
use crate::table::{Item, Table};
use crate::tree::Tree;
use atlas::Atlas;
use script::{Place, Step};
use search::Run;
use std::ops::Range;

/// Growing this many steps of a whole tree takes about as long as one unit of search.
const STEPS_PER_WORK: usize = 16;

/// The counterexamples of a conflict: whole inputs, each with its tree.
///
/// In the first tree a rule ends at the conflict, and the second takes the other side. An input may hold the `error`
/// terminal, if the grammar does.
///
/// ```
/// use lrcore::explain::{self, Effort, Examples};
/// use lrcore::table::{Algorithm, Table};
///
/// let grammar = lrcore::read::bnf("S -> A : x | B : y\nA -> n\nB -> n")?.grammar;
/// let explanation = explain::conflicts(&Table::new(&grammar, Algorithm::Ielr)?, Effort::Quick).remove(0);
///
/// let Some(Examples::Diverging { trees, shared, .. }) = explanation.examples else { panic!() };
/// let inputs = trees.map(|tree| tree.leaves().map(|leaf| grammar.name(leaf)).collect::<Vec<_>>());
/// assert_eq!(inputs, [["n", ":", "x"], ["n", ":", "y"]]);
/// assert_eq!(inputs[0][shared], ":");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Examples {
    /// Proof that the grammar is ambiguous.
    #[non_exhaustive]
    Ambiguous {
        /// A whole sentence.
        sentence: Vec<TerminalId>,
        /// Two different trees of it, from a start symbol.
        trees: [Tree; 2],
        /// The part in which the trees differ, with nonterminals left as leaves where they can be.
        #[doc(hidden)]
        sketches: [Tree; 2],
    },
    /// Two sentences that agree up to and including the conflict's token. The grammar may or may not be ambiguous.
    #[non_exhaustive]
    Diverging {
        /// The tree of each, from a start symbol.
        trees: [Tree; 2],
        /// The part of each around the conflict, with nonterminals left as leaves where they can be.
        #[doc(hidden)]
        sketches: [Tree; 2],
        /// How many tokens come before the conflict's token.
        shared: usize,
    },
}

impl Examples {
    /// The two short trees, for drawing.
    #[doc(hidden)]
    pub fn sketches(&self) -> &[Tree; 2] {
        let (Self::Ambiguous { sketches, .. } | Self::Diverging { sketches, .. }) = self;
        sketches
    }
}

/// Two trees from a start symbol, one for each side of a conflict.
pub(super) struct Evidence {
    pub(super) readings: [Reading; 2],
    /// The number of steps before the conflict, which both readings share.
    pub(super) fork: usize,
    pub(super) is_ambiguous: bool,
    /// `None` if even the shortest whole sentences are too large.
    pub(super) examples: Option<Examples>,
}

/// A tree whose leaves may be nonterminals.
pub(super) struct Reading {
    pub(super) script: Vec<Step>,
    pub(super) places: Vec<Place>,
    /// The subtree that is worth showing.
    pub(super) focus: Range<usize>,
}

pub(super) struct Finder<'t> {
    atlas: Atlas<'t>,
}

impl<'t> Finder<'t> {
    pub(super) fn new(table: &'t Table, sets: &'t Sets) -> Self {
        Self { atlas: Atlas::new(table, sets) }
    }

    /// Takes its work from `budget`, and gives up when that is spent.
    pub(super) fn find(&self, contest: Contest, budget: &mut usize) -> Option<Evidence> {
        self.evidence(&search::search(&self.atlas, contest, budget)?, budget)
    }

    /// Shows `is_enough` one ambiguity after another, with the budget, until it agrees or that is spent.
    pub(super) fn ambiguities(
        &self,
        contest: Contest,
        budget: &mut usize,
        is_enough: &mut dyn FnMut(Evidence, &mut usize) -> bool,
    ) {
        search::each_union(&self.atlas, contest, budget, &mut |run, budget| {
            self.evidence(&run, budget).is_some_and(|evidence| is_enough(evidence, budget))
        });
    }

    fn evidence(&self, run: &Run, budget: &mut usize) -> Option<Evidence> {
        let grammar = self.atlas.table.grammar();
        let prefix: Vec<Step> = self.prefix(run).map(Step::Shift).collect();
        let script = |parser: usize| Some([&prefix[..], &run.steps[parser], &self.ending(run, parser)?].concat());
        let mut evidence = Evidence::new(grammar, [script(0)?, script(1)?], prefix.len());

        let expand = |script: &[Step]| self.atlas.shortest.expand(script, |_| true);
        let [first, second] = evidence.readings.each_ref().map(|reading| expand(&reading.script));
        *budget = budget.saturating_sub(first.as_ref().map_or(shortest::MAX_STEPS, Vec::len) / STEPS_PER_WORK);
        if let (Some(first), Some(second), Some(prefix)) = (first, second, expand(&prefix)) {
            let whole = [first, second];
            // Leaves that differ may still grow into one sentence.
            if !evidence.is_ambiguous && have_same_leaves(&whole) {
                evidence = Evidence::new(grammar, whole.clone(), prefix.len());
            }
            evidence.examples = Some(evidence.to_examples(grammar, &whole, script::leaves(&prefix).count()));
        }
        Some(evidence)
    }

    /// What is lost if `after` settles `contests`. Takes its work from `budget`.
    pub(super) fn loss(&self, after: Machine, contests: &[Contest], budget: &mut usize) -> Loss {
        loss::search(&self.atlas, after, contests, budget)
    }

    /// For each of two rules, symbols that end with the contest's token and need that rule to end before it.
    pub(super) fn beginnings(&self, contest: Contest, budget: &mut usize) -> Option<[Vec<Symbol>; 2]> {
        let Side::Reduce(rival) = contest.rival else { return None };
        let [first, second] = [contest.rule, rival].map(|rule| {
            let run = search::search(&self.atlas, Contest { rule, rival: Side::Reduce(rule), ..contest }, budget)?;
            Some(self.prefix(&run).chain([contest.terminal.into()]).collect())
        });
        Some([first?, second?])
    }

    /// The symbols from the start of the input to the conflict.
    fn prefix(&self, run: &Run) -> impl Iterator<Item = Symbol> {
        let states = [self.atlas.approach(run.shared[0]), run.shared.clone()].concat();
        states.into_iter().filter_map(|state| self.atlas.table.accessing_symbol(state))
    }

    /// The steps from where `parser` stopped to the end of a sentence, with the optional parts empty.
    fn ending(&self, run: &Run, parser: usize) -> Option<Vec<Step>> {
        let ending = self.atlas.finish(&[&self.atlas.approach(run.shared[0])[..], &run.stacks[parser]].concat())?;
        Some(self.atlas.shortest.expand(&ending, |leaf| self.atlas.sets.is_nullable(leaf)).unwrap_or(ending))
    }
}

impl Evidence {
    fn new(grammar: &Grammar, scripts: [Vec<Step>; 2], fork: usize) -> Self {
        let is_ambiguous = have_same_leaves(&scripts);
        let mut readings = scripts.map(|script| Reading::new(grammar, script));
        let foci =
            if is_ambiguous { differing_subtrees(grammar, &readings, fork) } else { parting_subtrees(&readings, fork) };
        if let Some([first, second]) = foci {
            (readings[0].focus, readings[1].focus) = (first, second);
        }
        Self { readings, fork, is_ambiguous, examples: None }
    }

    fn to_examples(&self, grammar: &Grammar, whole: &[Vec<Step>; 2], shared: usize) -> Examples {
        let trees = whole.each_ref().map(|script| script::tree(grammar, script));
        let sketch = |reading: &Reading| script::tree(grammar, &reading.script[reading.focus.clone()]);
        let sketches = self.readings.each_ref().map(sketch);
        if !self.is_ambiguous {
            return Examples::Diverging { trees, sketches, shared };
        }
        let terminal = |leaf| if let Symbol::Terminal(terminal) = leaf { Some(terminal) } else { None };
        Examples::Ambiguous { sentence: script::leaves(&whole[0]).filter_map(terminal).collect(), trees, sketches }
    }
}

impl Reading {
    fn new(grammar: &Grammar, script: Vec<Step>) -> Self {
        Self { focus: 0..script.len(), places: script::places(grammar, &script), script }
    }

    /// The rules around the node of `step`, innermost first, each with the dot before the child that holds it.
    pub(super) fn ancestors(&self, step: usize) -> impl Iterator<Item = Item> {
        let parent = self.places.get(step).and_then(|place| place.parent);
        std::iter::successors(parent, |&(step, _)| self.places[step].parent).map(|(_, item)| item)
    }
}

fn have_same_leaves([first, second]: &[Vec<Step>; 2]) -> bool {
    script::leaves(first).eq(script::leaves(second))
}

/// The smallest subtrees of one symbol outside which two trees of one sentence are the same.
fn differing_subtrees(grammar: &Grammar, readings: &[Reading; 2], fork: usize) -> Option<[Range<usize>; 2]> {
    let [first, second] = readings.each_ref().map(|reading| reading.script[fork..].iter().rev());
    let common_ending = first.zip(second).take_while(|(a, b)| a == b).count();
    (0..=common_ending).rev().find_map(|left_out| {
        let [first, second] = readings.each_ref().map(|reading| {
            let root = (reading.script.len() - left_out).checked_sub(1)?;
            Some((reading.script[root].symbol(grammar), reading.places[root].start..root + 1))
        });
        let ((first_symbol, first), (second_symbol, second)) = (first?, second?);
        (first_symbol == second_symbol && first.start == second.start && first.start <= fork).then_some([first, second])
    })
}

/// The smallest subtrees that reach from before the conflict to the first leaf in which two trees differ.
fn parting_subtrees(readings: &[Reading; 2], fork: usize) -> Option<[Range<usize>; 2]> {
    let [first, second] = readings.each_ref().map(|reading| script::leaves(&reading.script[fork..]));
    let agreed = first.zip(second).take_while(|(a, b)| a == b).count();
    // A rule that is empty needs nothing before it.
    let start = readings[0].places[fork].start.max(fork.saturating_sub(1));
    let [first, second] = readings.each_ref().map(|Reading { script, places, .. }| {
        let leaves = (fork..script.len()).filter(|&step| matches!(script[step], Step::Shift(_)));
        let last = leaves.take(agreed + 1).last()?;
        let root = (last + 1..script.len()).find(|&step| places[step].start <= start)?;
        Some(places[root].start..root + 1)
    });
    Some([first?, second?])
}
