//! Says why cells of the predictive table hold several rules, in one message for each cause.

use super::PredictiveTable;
use crate::workbench::left_corners::LeftRecursion;
use indexmap::{IndexMap, IndexSet};
use lrcore::diagnostic::Diagnostic;
use lrcore::explain;
use lrcore::grammar::{NonterminalId, RuleId, Symbol, TerminalId};
use std::collections::{BTreeSet, HashMap};

const MAX_MESSAGES: usize = 50;
/// Of terminals or rules, in one message.
const MAX_LISTED: usize = 6;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    LeftRecursion,
    /// With the symbol that the prefix starts with.
    CommonPrefix(Symbol),
    FirstAgainstFirst,
    FirstAgainstFollow,
    SeveralEmpty,
}

struct Cause {
    kind: Kind,
    /// The first two rules that were found to compete, and the token on which they do.
    witness: ([RuleId; 2], TerminalId),
    rules: BTreeSet<RuleId>,
    terminals: BTreeSet<TerminalId>,
}

impl PredictiveTable {
    /// One error for each cause of conflicts.
    pub fn explain_conflicts(&self) -> Vec<Diagnostic> {
        let recursion = LeftRecursion::new(self.grammar(), self.sets());
        let causes = self.causes(&recursion);
        let mut messages: Vec<_> = causes.iter().take(MAX_MESSAGES).map(|it| self.explain(it, &recursion)).collect();
        if causes.len() > MAX_MESSAGES {
            let rest = causes.len() - MAX_MESSAGES;
            messages.push(Diagnostic::error(format!("{rest} more causes of LL(1) conflicts are not shown")));
        }
        messages
    }

    fn causes(&self, recursion: &LeftRecursion) -> Vec<Cause> {
        let mut causes = IndexMap::new();
        for (nonterminal, terminal, rules) in self.conflicts() {
            let recursive = rules.iter().find_map(|&rule| Some((rule, recursion.family_of(rule)?)));
            let mut by_first_symbol = HashMap::from([(self.grammar()[rules[0]].rhs().first(), rules[0])]);
            for &rule in &rules[1..] {
                let twin = *by_first_symbol.entry(self.grammar()[rule].rhs().first()).or_insert(rule);
                let (owner, (kind, pair)) = match recursive {
                    Some((culprit, family)) => (family, (Kind::LeftRecursion, [culprit, rule])),
                    None => (nonterminal, self.classify([if twin == rule { rules[0] } else { twin }, rule], terminal)),
                };
                let cause = causes.entry((owner, kind)).or_insert_with(|| Cause {
                    kind,
                    witness: (pair, terminal),
                    rules: BTreeSet::new(),
                    terminals: BTreeSet::new(),
                });
                cause.rules.extend(pair);
                cause.terminals.insert(terminal);
            }
        }
        causes.into_values().collect()
    }

    /// For FIRST against FOLLOW, the rule that reads the token is put first.
    fn classify(&self, [a, b]: [RuleId; 2], terminal: TerminalId) -> (Kind, [RuleId; 2]) {
        let [left, right] = [a, b].map(|rule| self.grammar()[rule].rhs());
        match (left.first(), self.can_start_with(left, terminal), self.can_start_with(right, terminal)) {
            (Some(&first), ..) if right.first() == Some(&first) => (Kind::CommonPrefix(first), [a, b]),
            (_, true, true) => (Kind::FirstAgainstFirst, [a, b]),
            (_, true, false) => (Kind::FirstAgainstFollow, [a, b]),
            (_, false, true) => (Kind::FirstAgainstFollow, [b, a]),
            (_, false, false) => (Kind::SeveralEmpty, [a, b]),
        }
    }

    fn explain(&self, cause: &Cause, recursion: &LeftRecursion) -> Diagnostic {
        let ([first, _], _) = cause.witness;
        let name = self.mention(self.grammar()[first].lhs());
        let next = listed(cause.terminals.iter().map(|&terminal| self.mention(terminal)), ", ");
        let diagnostic = match cause.kind {
            Kind::LeftRecursion => self.left_recursion(&name, &recursion.cycle(first)),
            Kind::CommonPrefix(_) => self.common_prefix(&name, cause),
            Kind::FirstAgainstFollow => self.first_against_follow(&name, cause),
            Kind::FirstAgainstFirst => {
                let message = format!("alternatives of {name} can start with the same token (FIRST against FIRST)");
                let help = "write out the rules that they start with, and left-factor the result";
                self.with_rules(message, cause.rules.iter()).help(help)
            }
            Kind::SeveralEmpty => {
                let message = format!("several alternatives of {name} can be empty, so the grammar is ambiguous");
                self.with_rules(message, cause.rules.iter()).help("let only one of them be empty")
            }
        };
        diagnostic.note(format!("an LL(1) parser cannot choose when the next token is {next}"))
    }

    fn left_recursion(&self, name: &str, cycle: &[RuleId]) -> Diagnostic {
        let diagnostic = self.with_rules(format!("left recursion: {name} can start with itself"), cycle.iter());
        let targets = cycle.iter().cycle().skip(1).map(|&rule| Symbol::from(self.grammar()[rule].lhs()));
        let firsts = cycle.iter().map(|&rule| self.grammar()[rule].rhs()[0]);
        let diagnostic = match firsts.zip(targets).find(|(first, target)| first != target) {
            Some((cover, _)) => {
                diagnostic.note(format!("it is hidden behind {}, which can be empty", self.mention(cover)))
            }
            None => diagnostic,
        };
        diagnostic.help("`lrtool transform --remove-left-recursion` rewrites it")
    }

    fn common_prefix(&self, name: &str, cause: &Cause) -> Diagnostic {
        let grammar = self.grammar();
        let model = grammar[cause.witness.0[0]].rhs();
        let shared = |&rule: &RuleId| grammar[rule].rhs().iter().zip(model).take_while(|(a, b)| a == b).count();
        let prefix = &model[..cause.rules.iter().map(shared).min().unwrap_or(0)];
        let prefix = listed(prefix.iter().map(|&symbol| grammar.spelling(symbol).into_owned()), " ");
        self.with_rules(format!("alternatives of {name} have the common prefix `{prefix}`"), cause.rules.iter())
            .help("`lrtool transform --left-factor` puts the choice off until after the prefix")
    }

    fn first_against_follow(&self, name: &str, cause: &Cause) -> Diagnostic {
        let (grammar, ([reading, empty], terminal)) = (self.grammar(), cause.witness);
        let token = self.mention(terminal);
        let message = format!("{name} can be empty, and {token} can both start and follow it (FIRST against FOLLOW)");
        let diagnostic = Diagnostic::error(message)
            .at(grammar[reading].location(), format!("this can start with {token}"))
            .at(grammar[empty].location(), "this can be empty")
            .help(format!("rewrite the rules so that what starts {name} cannot come after it, or use an LR algorithm"));
        match self.source_of_follow(grammar[empty].lhs(), terminal) {
            Some(rule) => diagnostic.note(format!("{token} can follow because of `{}`", grammar.rule_text(rule))),
            None => diagnostic,
        }
    }

    /// A rule in which `terminal` comes after `nonterminal`, or after something that ends with it.
    fn source_of_follow(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<RuleId> {
        let grammar = self.grammar();
        let mut uses: HashMap<Symbol, Vec<(RuleId, &[Symbol])>> = HashMap::new();
        for rule in grammar.rules().filter(|&rule| grammar[rule].is_useful()) {
            let rhs = grammar[rule].rhs();
            (0..rhs.len()).for_each(|at| uses.entry(rhs[at]).or_default().push((rule, &rhs[at + 1..])));
        }
        let (mut endings, mut visited) = (IndexSet::from([nonterminal]), 0);
        while let Some(&ending) = endings.get_index(visited) {
            visited += 1;
            for &(rule, after) in uses.get(&ending.into()).into_iter().flatten() {
                if self.can_start_with(after, terminal) {
                    return Some(rule);
                }
                if self.can_be_empty(after) {
                    endings.insert(grammar[rule].lhs());
                }
            }
        }
        None
    }

    fn with_rules<'r>(&self, message: String, rules: impl Iterator<Item = &'r RuleId>) -> Diagnostic {
        let grammar = self.grammar();
        rules.take(MAX_LISTED).fold(Diagnostic::error(message), |diagnostic, &rule| match grammar[rule].location() {
            Some(location) => diagnostic.at(location, format!("rule {}", grammar[rule].number())),
            None => diagnostic.note(grammar.rule_text(rule)),
        })
    }

    fn mention(&self, symbol: impl Into<Symbol>) -> String {
        explain::mention(self.grammar(), symbol)
    }
}

fn listed(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let ellipsis = (items.len() > MAX_LISTED).then(|| "…".to_string());
    items.take(MAX_LISTED).chain(ellipsis).collect::<Vec<_>>().join(separator)
}
