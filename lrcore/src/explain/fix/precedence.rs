//! Guesses the precedence that a grammar's author left out.

use super::rewrite::can_inline;
use super::{Edit, Level};
use crate::explain::{causes::Cause, contest::Contest};
use crate::grammar::Associativity::{self, Left, Right, Unspecified};
use crate::grammar::{Grammar, NonterminalId, Precedence, RuleId, Symbol, TerminalId};
use indexmap::IndexMap;

/// How tightly most languages bind an operator, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Custom {
    /// The last keyword of a form such as `let x = e in e`, which reaches as far right as it can.
    Keyword,
    Sequence,
    Assignment,
    Conditional,
    Or,
    And,
    Comparison,
    BitOr,
    BitAnd,
    Shift,
    Unknown,
    Sum,
    Product,
    Prefix,
    Power,
    Postfix,
}

impl Custom {
    fn of(grammar: &Grammar, terminal: TerminalId) -> Option<Self> {
        let terminal = &grammar[terminal];
        Some(match terminal.alias().unwrap_or(terminal.name()).to_lowercase().as_str() {
            "," | ";" => Self::Sequence,
            "=" | ":=" | "+=" | "-=" | "*=" | "/=" | "assign" => Self::Assignment,
            "?" | ":" => Self::Conditional,
            "||" | "or" => Self::Or,
            "&&" | "and" => Self::And,
            "==" | "!=" | "~=" | "<>" | "<" | "<=" | ">" | ">=" | "eq" | "ne" | "lt" | "le" | "gt" | "ge" => {
                Self::Comparison
            }
            "|" => Self::BitOr,
            "&" => Self::BitAnd,
            "<<" | ">>" => Self::Shift,
            "+" | "-" | "plus" | "minus" => Self::Sum,
            "*" | "/" | "//" | "%" | "times" | "star" | "slash" | "mul" | "div" | "mod" => Self::Product,
            "^" | "**" | "pow" => Self::Power,
            _ => return None,
        })
    }

    fn associativity(self) -> Associativity {
        match self {
            Self::Keyword | Self::Assignment | Self::Conditional | Self::Prefix | Self::Power => Right,
            _ => Left,
        }
    }
}

/// Gives a level to each token of the conflicts, and to each of their rules.
pub(super) fn for_operators(grammar: &Grammar, cause: &Cause) -> Option<Edit> {
    let tokens = cause.tokens();
    let mut inline = Vec::new();
    let mut guesses: IndexMap<_, _> = tokens.iter().map(|&token| (token, Custom::Postfix)).collect();
    for rule in cause.rules() {
        for operator in operators(grammar, rule, &mut inline)? {
            let guess = match (tokens.binary_search(&operator).is_ok(), grammar[rule].rhs().len()) {
                (true, _) => Custom::Unknown,
                (false, 2) => Custom::Prefix,
                (false, _) => Custom::Keyword,
            };
            guesses.insert(operator, guess);
        }
    }

    let mut ladder = Ladder::declared(grammar);
    for contest in &cause.contests {
        if grammar[contest.rule].precedence() == grammar[contest.terminal].precedence() {
            ladder.break_tie(contest.terminal);
        }
    }
    guesses.sort_unstable_keys();
    for (terminal, guess) in guesses {
        if grammar[terminal].precedence().is_none() {
            let by_name = Custom::of(grammar, terminal).filter(|_| guess != Custom::Prefix);
            ladder.add(terminal, by_name.unwrap_or(guess));
        }
    }
    Some(Edit { inline, levels: ladder.levels, overrides: Vec::new() })
}

/// The terminals that give `rule` its precedence. If a nonterminal hides them, as in `e op e`, that joins `inline`.
fn operators(grammar: &Grammar, rule: RuleId, inline: &mut Vec<NonterminalId>) -> Option<Vec<TerminalId>> {
    if let Some(terminal) = grammar[rule].precedence_terminal() {
        return Some(vec![terminal]);
    }
    let [.., Symbol::Nonterminal(hiding), _] = *grammar[rule].rhs() else { return None };
    if !can_inline(grammar, hiding) {
        return None;
    }
    if !inline.contains(&hiding) {
        inline.push(hiding);
    }
    let last_terminal = |&rule: &RuleId| match grammar[rule].rhs().last() {
        Some(Symbol::Terminal(terminal)) => Some(*terminal),
        _ => None,
    };
    grammar[hiding].rules().iter().map(last_terminal).collect()
}

/// Makes the token of the optional ending win over the short form: by a tie on a level that groups to the right, or
/// by a level for the short form below all others.
pub(super) fn for_dangling(grammar: &Grammar, cause: &Cause) -> Option<Edit> {
    let mut ladder = Ladder::declared(grammar);
    let mut overrides = IndexMap::new();
    for &Contest { rule, terminal, .. } in &cause.contests {
        let last = grammar[rule].precedence_terminal().filter(|&last| grammar[last].precedence().is_none());
        // `then` belongs to this form alone. A level for `)` would reach into others, so it is the last resort.
        let word = last.filter(|&last| grammar.name(last).to_lowercase().ends_with("then"));
        let declared = grammar[terminal].precedence().map(|precedence| precedence.associativity);
        match (word, declared) {
            (None, None | Some(Right)) => _ = overrides.entry(rule).or_insert(terminal),
            _ => ladder.add(last?, Custom::Keyword),
        }
        if declared.is_none() {
            ladder.add(terminal, Custom::Keyword);
        }
    }
    overrides.sort_unstable_keys();
    // A `#[prec]` is written on an alternative, so it reaches every rule that was expanded from that.
    for (rule, terminal) in overrides.clone().into_iter().filter(|&(rule, _)| grammar[rule].written().is_some()) {
        let siblings = grammar[grammar[rule].lhs()].rules().iter();
        overrides.extend(
            siblings.filter(|&&it| grammar[it].location() == grammar[rule].location()).map(|&it| (it, terminal)),
        );
    }
    overrides.sort_unstable_keys();
    Some(Edit { inline: Vec::new(), levels: ladder.levels, overrides: overrides.into_iter().collect() })
}

/// Precedence levels, loosest first.
struct Ladder {
    levels: Vec<Level>,
    /// For each level, what it seems to be for.
    customs: Vec<Option<Custom>>,
}

impl Ladder {
    fn declared(grammar: &Grammar) -> Self {
        let mut levels = IndexMap::new();
        for terminal in grammar.terminals() {
            if let Some(Precedence { level, associativity }) = grammar[terminal].precedence() {
                let empty = Level { associativity, terminals: Vec::new(), is_changed: false };
                levels.entry(level).or_insert(empty).terminals.push(terminal);
            }
        }
        let custom = |level: &Level| level.terminals.iter().find_map(|&terminal| Custom::of(grammar, terminal));
        levels.sort_unstable_keys();
        let levels: Vec<Level> = levels.into_values().collect();
        Self { customs: levels.iter().map(custom).collect(), levels }
    }

    fn add(&mut self, terminal: TerminalId, custom: Custom) {
        let index = self.customs.iter().position(|&other| other == Some(custom)).unwrap_or_else(|| {
            let is_tighter = |&other: &Option<Custom>| custom == Custom::Keyword || other > Some(custom);
            let index = self.customs.iter().position(is_tighter).unwrap_or(self.levels.len());
            let associativity = custom.associativity();
            self.levels.insert(index, Level { associativity, terminals: Vec::new(), is_changed: true });
            self.customs.insert(index, Some(custom));
            index
        });
        if !self.levels[index].terminals.contains(&terminal) {
            self.levels[index].terminals.push(terminal);
        }
        self.change(index);
    }

    fn break_tie(&mut self, terminal: TerminalId) {
        let is_tied = |level: &Level| level.associativity == Unspecified && level.terminals.contains(&terminal);
        if let Some(index) = self.levels.iter().position(is_tied) {
            self.change(index);
        }
    }

    fn change(&mut self, index: usize) {
        let level = &mut self.levels[index];
        level.is_changed = true;
        if level.associativity == Unspecified {
            level.associativity = self.customs[index].map_or(Left, Custom::associativity);
        }
    }
}
