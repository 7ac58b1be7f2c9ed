//! Examples of a conflict: one input with two trees, or two inputs that begin alike.

mod atlas;
pub(super) mod script;
mod search;
mod shortest;

use super::contest::Contest;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::sets::Sets;
use crate::table::{Item, Table};
use crate::tree::Tree;
use atlas::Atlas;
use script::{Place, Step};
use std::ops::Range;

/// Whole inputs that show a conflict. In the first tree a rule ends at the conflict; the second takes the other side.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Examples {
    /// Proof that the grammar is ambiguous.
    #[non_exhaustive]
    Ambiguous {
        /// A whole sentence.
        sentence: Vec<TerminalId>,
        /// Two different trees of it, from a start symbol.
        trees: [Tree; 2],
        /// The part in which the trees differ, with nonterminals left as leaves where they can be.
        sketches: [Tree; 2],
    },
    /// Two sentences that agree up to and including the conflict's token. The grammar may or may not be ambiguous.
    #[non_exhaustive]
    Diverging {
        /// The tree of each, from a start symbol.
        trees: [Tree; 2],
        /// The part of each around the conflict, with nonterminals left as leaves where they can be.
        sketches: [Tree; 2],
        /// How many tokens come before the conflict's token.
        shared: usize,
    },
}

impl Examples {
    /// The two short trees, for drawing.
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
        let (atlas, grammar) = (&self.atlas, self.atlas.table.grammar());
        let run = search::search(atlas, contest, budget)?;
        let approach = atlas.approach(run.shared[0]);
        let symbols = approach.iter().chain(&run.shared).filter_map(|&state| atlas.table.accessing_symbol(state));
        let prefix: Vec<Step> = symbols.map(Step::Shift).collect();
        let script = |parser: usize| {
            let ending = atlas.finish(&[&approach[..], &run.stacks[parser]].concat())?;
            Some([&prefix[..], &run.steps[parser], &ending].concat())
        };
        let mut evidence = Evidence::new(grammar, [script(0)?, script(1)?], prefix.len());

        let [first, second] = evidence.readings.each_ref().map(|reading| atlas.shortest.expand(&reading.script));
        let size = first.as_ref().map_or(shortest::MAX_STEPS, Vec::len);
        *budget = budget.saturating_sub(size / 16);
        if let (Some(first), Some(second), Some(prefix)) = (first, second, atlas.shortest.expand(&prefix)) {
            let whole = [first, second];
            if !evidence.is_ambiguous && have_same_leaves(&whole) {
                evidence = Evidence::new(grammar, whole.clone(), prefix.len());
            }
            evidence.examples = Some(evidence.to_examples(grammar, &whole, script::leaves(&prefix).count()));
        }
        Some(evidence)
    }
}

impl Evidence {
    fn new(grammar: &Grammar, scripts: [Vec<Step>; 2], fork: usize) -> Self {
        let is_ambiguous = have_same_leaves(&scripts);
        let mut readings = scripts.map(|script| Reading::new(grammar, script, fork));
        if is_ambiguous && let Some([first, second]) = differing_subtrees(grammar, &readings, fork) {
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
    /// The focus is the smallest subtree that holds both the step at `fork` and the next token.
    fn new(grammar: &Grammar, script: Vec<Step>, fork: usize) -> Self {
        let places = script::places(grammar, &script);
        let token = (fork..script.len()).find(|&index| matches!(script[index], Step::Shift(_)));
        let root = token.and_then(|token| (token + 1..script.len()).find(|&index| places[index].start <= fork));
        let root = root.unwrap_or(script.len() - 1);
        Self { focus: places[root].start..root + 1, script, places }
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
