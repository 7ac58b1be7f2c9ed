//! Earley's recogniser, as plainly as it can be written.

use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};

/// Where an input stops being the start of a sentence.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rejection {
    /// The index of the token, or the length of the input if it ends too soon.
    pub at: usize,
    /// What could have come there, in order of ids: the end marker too, but never `error`.
    pub expected: Vec<TerminalId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Entry {
    rule: RuleId,
    dot: usize,
    origin: usize,
}

/// Whether `start` derives `input`. Precedence plays no part.
///
/// # Errors
/// If it does not.
pub fn earley(grammar: &Grammar, start: NonterminalId, input: &[TerminalId]) -> Result<(), Rejection> {
    let mut chart = vec![predictions(grammar, start, 0).collect::<Vec<_>>()];
    loop {
        let at = chart.len() - 1;
        close(grammar, &mut chart);
        let is_whole = |entry: &Entry| entry.origin == 0 && finished(grammar, entry) == Some(start);
        let can_end = chart[at].iter().any(is_whole);
        let scanned = match input.get(at) {
            Some(&token) => advanced(grammar, &chart[at], token.into()),
            None if can_end => return Ok(()),
            None => Vec::new(),
        };
        if scanned.is_empty() {
            let fits = |&terminal: &TerminalId| {
                (terminal == TerminalId::END && can_end) || !advanced(grammar, &chart[at], terminal.into()).is_empty()
            };
            let terminals = grammar.terminals().filter(|&terminal| Some(terminal) != grammar.error_terminal());
            return Err(Rejection { at, expected: terminals.filter(fits).collect() });
        }
        chart.push(scanned);
    }
}

/// Predicts and completes in the last set until a whole pass adds nothing, which takes care of empty rules.
fn close(grammar: &Grammar, chart: &mut [Vec<Entry>]) {
    let at = chart.len() - 1;
    let mut settled = 0;
    while settled < chart[at].len() {
        settled = chart[at].len();
        let mut next = 0;
        while let Some(&entry) = chart[at].get(next) {
            let additions = match grammar[entry.rule].rhs().get(entry.dot) {
                Some(&Symbol::Nonterminal(wanted)) => predictions(grammar, wanted, at).collect(),
                Some(Symbol::Terminal(_)) => Vec::new(),
                None => advanced(grammar, &chart[entry.origin], grammar[entry.rule].lhs().into()),
            };
            for addition in additions {
                if !chart[at].contains(&addition) {
                    chart[at].push(addition);
                }
            }
            next += 1;
        }
    }
}

fn predictions(grammar: &Grammar, wanted: NonterminalId, origin: usize) -> impl Iterator<Item = Entry> {
    grammar[wanted].rules().iter().map(move |&rule| Entry { rule, dot: 0, origin })
}

fn advanced(grammar: &Grammar, set: &[Entry], over: Symbol) -> Vec<Entry> {
    let waiting = set.iter().filter(|entry| grammar[entry.rule].rhs().get(entry.dot) == Some(&over));
    waiting.map(|entry| Entry { dot: entry.dot + 1, ..*entry }).collect()
}

fn finished(grammar: &Grammar, entry: &Entry) -> Option<NonterminalId> {
    let rule = &grammar[entry.rule];
    (entry.dot == rule.rhs().len()).then_some(rule.lhs())
}
