//! Random input for a grammar. Precedence plays no part in it.

use crate::Rng;
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};

/// The terminals that a lexer can give: all but the end marker and `error`.
pub fn input_terminals(grammar: &Grammar) -> Vec<TerminalId> {
    grammar.terminals().skip(1).filter(|&terminal| Some(terminal) != grammar.error_terminal()).collect()
}

/// A string that `start` derives: `choices` rules are picked freely, and then those that finish soonest.
/// It holds `error` or the end marker where a rule does.
pub fn random_sentence(rng: &mut Rng, grammar: &Grammar, start: NonterminalId, mut choices: usize) -> Vec<TerminalId> {
    let quickest = quickest_rules(grammar);
    let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::from(start)]);
    while let Some(symbol) = pending.pop() {
        match symbol {
            Symbol::Terminal(terminal) => sentence.push(terminal),
            Symbol::Nonterminal(nonterminal) => {
                let rule = match choices {
                    0 => quickest[nonterminal.index()].expect("a useful nonterminal can finish"),
                    _ => rng.pick(grammar[nonterminal].rules()),
                };
                choices = choices.saturating_sub(1);
                pending.extend(grammar[rule].rhs().iter().rev());
            }
        }
    }
    sentence
}

/// For each nonterminal, a rule that uses only nonterminals which got theirs earlier.
fn quickest_rules(grammar: &Grammar) -> Vec<Option<RuleId>> {
    let mut quickest = vec![None; grammar.nonterminals().len()];
    loop {
        let is_open = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(used) if quickest[used.index()].is_none());
        let is_ready =
            |&rule: &RuleId| is_open(&grammar[rule].lhs().into()) && !grammar[rule].rhs().iter().any(is_open);
        let mut ready: Vec<_> = grammar.rules().filter(is_ready).collect();
        if ready.is_empty() {
            return quickest;
        }
        ready.sort_by_key(|&rule| grammar[rule].rhs().len());
        for rule in ready {
            quickest[grammar[rule].lhs().index()].get_or_insert(rule);
        }
    }
}

/// `sentence` with one token inserted, deleted or replaced, or cut short. That may well be a sentence again.
pub fn near_sentence(rng: &mut Rng, grammar: &Grammar, sentence: &[TerminalId]) -> Vec<TerminalId> {
    let (terminals, mut input) = (input_terminals(grammar), sentence.to_vec());
    let at = rng.between(0, input.len());
    match rng.below(4) {
        0 if at < input.len() => _ = input.remove(at),
        1 if at < input.len() && !terminals.is_empty() => input[at] = rng.pick(&terminals),
        2 | 3 if !terminals.is_empty() && rng.chance(75) => input.insert(at, rng.pick(&terminals)),
        _ => input.truncate(at),
    }
    input
}

/// `count` inputs of at most 24 tokens that a lexer could give, about half of them sentences of `start`.
pub fn random_inputs(rng: &mut Rng, grammar: &Grammar, start: NonterminalId, count: usize) -> Vec<Vec<TerminalId>> {
    let terminals = input_terminals(grammar);
    let input = |_| {
        let choices = rng.between(1, 10);
        let mut input = random_sentence(rng, grammar, start, choices);
        input.retain(|terminal| terminals.contains(terminal));
        for _ in 0..rng.pick(&[0, 0, 0, 1, 1, 2]) {
            input = near_sentence(rng, grammar, &input);
        }
        input.truncate(24);
        input
    };
    (0..count).map(input).collect()
}
