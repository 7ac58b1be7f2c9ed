//! Says which alternatives compete, in terms of the rules that the user wrote.

use super::wording::{self, MARK, mention, width};
use crate::diagnostic::Diagnostic;
use crate::explain::causes::Shape;
use crate::explain::contest::{Contest, Side};
use crate::explain::examples::Evidence;
use crate::grammar::{Grammar, Nonterminal, Notation, RuleId, Symbol, TerminalId};
use crate::sets::Sets;
use crate::table::{Item, Table};
use std::ops::Range;

/// Helpers nest no deeper than the notation that they stand for. Past this, the nearest one has to do.
const MAX_NESTING: usize = 16;
/// How many rules of one cell are quoted beyond the two sides.
const MAX_FURTHER_RULES: usize = 4;

pub(super) struct Rivals<'t> {
    table: &'t Table,
    grammar: &'t Grammar,
    sets: &'t Sets,
    /// For each nonterminal, a place where another rule uses it.
    uses: Vec<Option<Item>>,
}

/// One way to go on from a conflict.
struct Rival {
    /// The rule that ends here, or that takes the token.
    inner: Item,
    ends: bool,
    /// The nearest rule around it that the user wrote: itself, unless it is a helper's.
    host: Item,
    /// If the token opens `host`, the rule further out that was already begun.
    begun: Option<Item>,
}

impl<'t> Rivals<'t> {
    pub(super) fn new(table: &'t Table, sets: &'t Sets) -> Self {
        let grammar = table.grammar();
        let mut uses = vec![None; grammar.nonterminal_bound()];
        for rule in grammar.rules().filter(|&rule| grammar[rule].is_useful()) {
            for (dot, &symbol) in grammar[rule].rhs().iter().enumerate() {
                if let Symbol::Nonterminal(used) = symbol
                    && used != grammar[rule].lhs()
                {
                    uses[used.index()].get_or_insert(Item { rule, dot });
                }
            }
        }
        Self { table, grammar, sets, uses }
    }

    /// A diagnostic with its message, which opens with `what`, its labels and a note that quotes the alternatives.
    pub(super) fn introduce(
        &self,
        what: &str,
        shape: Shape,
        contest: Contest,
        evidence: Option<&Evidence>,
    ) -> Diagnostic {
        let around = |side| ancestors(evidence, side);
        let first = self.ending(contest, contest.rule, around(0));
        let second = match contest.rival {
            Side::Reduce(rule) => Some(self.ending(contest, rule, around(1))),
            Side::Shift => self.going_on(contest, around(1)),
        };
        let (token, choice) = (mention(self.grammar, contest.terminal), self.choice(shape, &first, second.as_ref()));
        let diagnostic = Diagnostic::error(format!("{what} at {token}: {choice}"));
        let further = contest.further_rules(self.table).take(MAX_FURTHER_RULES);
        let further = further.map(|rule| Some(self.ending(contest, rule, Vec::new())));
        self.quote(diagnostic, contest.terminal, [Some(first), second].into_iter().chain(further).collect())
    }

    /// The alternative that the user wrote, in which `rule` ends. An example shows it on one `side`.
    pub(super) fn host_of(&self, contest: Contest, rule: RuleId, evidence: Option<&Evidence>, side: usize) -> RuleId {
        self.ending(contest, rule, ancestors(evidence, side)).host.rule
    }

    fn quote(&self, mut diagnostic: Diagnostic, terminal: TerminalId, rivals: Vec<Option<Rival>>) -> Diagnostic {
        let (mut rows, mut sources) = (Vec::new(), Vec::new());
        for (number, rival) in (1..).zip(rivals) {
            let Some(rival) = rival else {
                rows.push((format!("{number}. the input is complete"), String::new()));
                continue;
            };
            let main = (format!("{number}."), rival.host, self.location(&rival), self.role(terminal, &rival));
            let outer = rival.begun.map(|begun| {
                let role = format!("as part of this `{}`", self.owner(begun).name());
                (String::new(), begun, self.grammar[begun.rule].location(), role)
            });
            for (bullet, item, location, role) in std::iter::once(main).chain(outer) {
                diagnostic = diagnostic.at(location, format!("{number}. {role}"));
                rows.push((
                    format!("{bullet:2} {}", wording::alternative(self.grammar, item.rule, Some(item.dot))),
                    role,
                ));
                let source = self.grammar[item.rule].written().map(|written| format!("`{written}`"));
                sources.extend(source.filter(|source| !sources.contains(source)));
            }
        }
        let mut note = format!("having read as far as {MARK}, the parser has to choose:");
        let column = rows.iter().map(|(quote, _)| width(quote)).max().unwrap_or(0).min(70);
        for (quote, role) in rows {
            note += format!("\n  {quote:column$}   {role}").trim_end();
        }
        if !sources.is_empty() {
            note += &format!("\n  (written out from {})", wording::list(sources));
        }
        diagnostic.note(note)
    }

    /// `around` is the rules that an example has around this one, or empty.
    fn ending(&self, contest: Contest, rule: RuleId, around: Vec<Item>) -> Rival {
        let inner = Item { rule, dot: self.grammar[rule].rhs().len() };
        let mut host = self.host(contest, inner, &around);
        host.dot += usize::from(host != inner);
        Rival { inner, ends: true, host, begun: None }
    }

    /// `None` if the parser could accept. `around` is the rules that an example has around the token, or empty.
    fn going_on(&self, contest: Contest, around: Vec<Item>) -> Option<Rival> {
        let is_taker = |item: &Item| item.next_symbol(self.grammar) == Some(contest.terminal.into());
        let inner = around.first().copied().or_else(|| self.table.items(contest.state).into_iter().find(is_taker))?;
        let mut host = self.host(contest, inner, &around);
        host.dot += usize::from(host != inner && inner.dot > 0);
        // An empty rule competes with whatever opens here, not with the rule around both.
        let is_wanted = host.dot == 0 && inner.dot == 0 && !self.grammar[contest.rule].rhs().is_empty();
        let mut outer = around.into_iter().chain(contest.continuations(self.table, self.sets));
        let begun = outer.find(|item| item.dot > 0).filter(|&item| is_wanted && !self.owner(item).is_helper());
        Some(Rival { inner, ends: false, host, begun })
    }

    fn host(&self, contest: Contest, inner: Item, around: &[Item]) -> Item {
        let is_written = |item: &Item| !self.owner(*item).is_helper();
        if let Some(host) = std::iter::once(inner).chain(around.iter().copied()).find(is_written) {
            return host;
        }
        let here = self.table.items(contest.state);
        let user = |item: &Item| {
            let helper = self.grammar[item.rule].lhs();
            let opens = |user: &&Item| {
                let rule = &self.grammar[user.rule];
                item.dot == 0
                    && rule.lhs() != helper
                    && !rule.is_start()
                    && user.next_symbol(self.grammar) == Some(helper.into())
            };
            here.iter().find(opens).copied().or(self.uses[helper.index()])
        };
        std::iter::successors(Some(inner), user).take(MAX_NESTING).find(is_written).unwrap_or(inner)
    }

    fn owner(&self, item: Item) -> &Nonterminal {
        &self.grammar[self.grammar[item.rule].lhs()]
    }

    fn is_action(&self, item: Item) -> bool {
        self.grammar.notation() == Notation::Yacc && self.owner(item).is_helper()
    }

    /// A helper is shared by all uses of its notation, and located at only one of them.
    fn location(&self, rival: &Rival) -> Option<Range<usize>> {
        match (self.grammar[rival.inner.rule].location(), self.grammar[rival.host.rule].location()) {
            (Some(inner), Some(host)) if !host.contains(&inner.start) && !self.is_action(rival.inner) => Some(host),
            (inner, host) => inner.or(host),
        }
    }

    fn choice(&self, shape: Shape, first: &Rival, second: Option<&Rival>) -> String {
        let (ended, name) = (self.ended(first), self.owner(first.inner).name());
        let Some(second) = second else {
            return format!("the input is complete, yet `{name}` could be matched once more");
        };
        let outer = second.begun.unwrap_or(second.host);
        match (shape, self.owner(second.begun.unwrap_or(second.inner)).name()) {
            (Shape::Operators, _) if outer.dot == 1 => {
                let symbols = [self.grammar[first.inner.rule].rhs(), &self.grammar[outer.rule].rhs()[1..]].concat();
                format!("nothing says how to group `{}`", wording::row(self.grammar, &symbols, None))
            }
            (Shape::Dangling, _) => format!("it could belong to an inner `{name}` or to an outer one"),
            _ if second.ends && self.ended(second) == ended && !self.is_action(first.inner) => {
                format!("`{name}` matches what comes before it in two ways")
            }
            _ if second.ends => format!("it could come after {ended} or after {}", self.ended(second)),
            (_, taker) if taker == name => format!("it could come after {ended} or be part of it"),
            (_, taker) => format!("it could come after {ended} or be part of `{taker}`"),
        }
    }

    fn ended(&self, rival: &Rival) -> String {
        let name = self.owner(rival.inner).name();
        match rival.inner.dot {
            _ if self.is_action(rival.inner) => format!("the action `{name}`"),
            0 => format!("an empty `{name}`"),
            _ => format!("a finished `{name}`"),
        }
    }

    fn role(&self, terminal: TerminalId, rival: &Rival) -> String {
        let (name, token) = (self.owner(rival.inner).name(), mention(self.grammar, terminal));
        match (rival.ends, rival.inner.dot) {
            _ if self.is_action(rival.inner) => format!("the action runs before {token}"),
            (true, 0) => format!("`{name}` is empty before {token}"),
            (true, _) => format!("`{name}` ends before {token}"),
            (false, 0) => format!("`{name}` starts with {token}"),
            (false, _) => format!("`{name}` goes on with {token}"),
        }
    }
}

/// The rules that one side of an example has around the conflict, innermost first.
fn ancestors(evidence: Option<&Evidence>, side: usize) -> Vec<Item> {
    evidence.map_or(Vec::new(), |evidence| evidence.readings[side].ancestors(evidence.fork).collect())
}
