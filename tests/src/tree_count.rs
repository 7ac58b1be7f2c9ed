//! Counts parse trees by trying every way to divide the input.

use lrcore::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

/// How many trees `start` has for `input`: 0, 1, or 2 for any more. Precedence plays no part.
pub fn count_trees(grammar: &Grammar, start: NonterminalId, input: &[TerminalId]) -> usize {
    count_trees_up_to(2, grammar, start, input) as usize
}

/// The exact number, or `cap` if that is less. With a cycle, the time grows with `cap`.
pub fn count_trees_up_to(cap: u128, grammar: &Grammar, start: NonterminalId, input: &[TerminalId]) -> u128 {
    let places = input.len() + 1;
    let mut chart = Chart { cap, input, counts: vec![vec![vec![0; places]; places]; grammar.nonterminals().len()] };
    for len in 0..places {
        for from in 0..places - len {
            // Empty and unit rules make the counts of one span depend on each other. They only grow, up to the cap.
            while chart.recount(grammar, from, from + len) {}
        }
    }
    chart.counts[start.index()][0][input.len()]
}

struct Chart<'i> {
    cap: u128,
    input: &'i [TerminalId],
    /// By nonterminal, start and end.
    counts: Vec<Vec<Vec<u128>>>,
}

impl Chart<'_> {
    /// Returns whether any count has changed.
    fn recount(&mut self, grammar: &Grammar, from: usize, to: usize) -> bool {
        let mut has_changed = false;
        for nonterminal in grammar.nonterminals() {
            let ways = grammar[nonterminal].rules().iter().map(|&rule| self.ways(grammar[rule].rhs(), from, to));
            let count = ways.fold(0, u128::saturating_add).min(self.cap);
            has_changed |= std::mem::replace(&mut self.counts[nonterminal.index()][from][to], count) != count;
        }
        has_changed
    }

    fn ways(&self, symbols: &[Symbol], from: usize, to: usize) -> u128 {
        // For each place, the ways in which the symbols so far end there.
        let mut ending = vec![0u128; to + 1];
        ending[from] = 1;
        for &symbol in symbols {
            let mut next = vec![0; to + 1];
            for middle in (from..=to).filter(|&middle| ending[middle] > 0) {
                for (end, ways) in next.iter_mut().enumerate().skip(middle) {
                    let more = ending[middle].saturating_mul(self.trees(symbol, middle, end));
                    *ways = more.saturating_add(*ways).min(self.cap);
                }
            }
            ending = next;
        }
        ending[to]
    }

    fn trees(&self, symbol: Symbol, from: usize, to: usize) -> u128 {
        match symbol {
            Symbol::Terminal(terminal) => u128::from(to == from + 1 && self.input[from] == terminal),
            Symbol::Nonterminal(nonterminal) => self.counts[nonterminal.index()][from][to],
        }
    }
}
