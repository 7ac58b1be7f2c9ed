//! Writes nonterminals out where they are used.
//!
//! `#[inline]` rules always are. An EBNF helper stays a nonterminal, which keeps a row of them linear, unless that
//! would give its alternative the wrong precedence, or it is reduced in a conflict. Then it is written out in that
//! one production, and the table is built again.

use crate::assembly::Assembly;
use crate::graph::postorder;
use crate::lower::{Kind, Lowered, Production};
use crate::report::{Checked, Place, Report};
use indexmap::{IndexMap, IndexSet};
use lrcore::grammar::{Mark, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::table::{Item, StateId, Table};

/// The most productions that one alternative may become. Past it is an error.
const MAX_FORMS: usize = 4096;
/// The same for conflicts. Past it, the conflict stays.
const MAX_FORMS_FOR_CONFLICTS: usize = 512;
const MAX_ROUNDS: usize = 100;
/// The most symbols and steps that all expansions may copy.
const MAX_WORK: usize = 5_000_000;

pub(crate) struct Expander<'a> {
    pub(crate) lowered: &'a mut Lowered,
    /// For each origin, how many productions it has become.
    pub(crate) forms: Vec<usize>,
    /// For each choice helper, the last terminals of its forms.
    endings: Vec<Endings>,
    /// The origins in which no conflict is to write anything out.
    pub(crate) kept_whole: IndexSet<usize>,
    work: usize,
    rounds: usize,
}

/// The last terminals that a sequence can have when written out: one for each precedence level among them.
#[derive(Clone, Default)]
struct Endings {
    terminals: Vec<TerminalId>,
    may_have_none: bool,
}

impl<'a> Expander<'a> {
    pub(crate) fn new(lowered: &'a mut Lowered) -> Self {
        let (forms, endings) = (vec![1; lowered.origins.len()], vec![Endings::default(); lowered.nonterminals.len()]);
        Self { lowered, forms, endings, kept_whole: IndexSet::new(), work: 0, rounds: 0 }
    }

    pub(crate) fn expand_inline_rules(&mut self, report: &mut Report) -> Checked<()> {
        let order = self.written_out_in_order(report)?;
        let is_inline = |kind| matches!(kind, Kind::Sequence | Kind::Rule { is_inline: true, .. });
        for index in 0..self.lowered.nonterminals.len() {
            let is_entry = || self.lowered.entries.iter().any(|&(_, entry)| entry.index() == index);
            if !is_inline(self.lowered.nonterminals[index].kind) || is_entry() {
                self.expand_all(index, "inline rules", report, |this, production| {
                    production.rhs.iter().position(|&symbol| this.kind_of(symbol).is_some_and(is_inline))
                })?;
            }
        }
        for index in order {
            if self.lowered.nonterminals[index].kind == Kind::Choice {
                let mut endings = Endings::default();
                for production in &self.lowered.nonterminals[index].productions {
                    let own = self.endings_of(&production.rhs);
                    self.add_endings(&mut endings, &own.terminals);
                    endings.may_have_none |= own.may_have_none;
                }
                self.endings[index] = endings;
            }
        }
        Ok(())
    }

    pub(crate) fn expand_for_precedence(&mut self, report: &mut Report) -> Checked<()> {
        for index in 0..self.lowered.nonterminals.len() {
            if self.lowered.nonterminals[index].kind != Kind::Choice {
                self.expand_all(index, "choices of different precedence", report, Self::undecided_choice)?;
            }
        }
        Ok(())
    }

    /// Writes out the helpers that are reduced in conflicts. Returns whether anything changed.
    pub(crate) fn expand_in_conflicts(&mut self, assembly: &Assembly, table: &Table) -> bool {
        self.rounds += 1;
        let mut has_changed = false;
        // Last first, so that the indices of the others stay right.
        for (rule, position) in self.sites_in_conflict(assembly, table).into_iter().rev() {
            let (nonterminal, index) = assembly.productions[rule.index()];
            let production = self.lowered.nonterminals[nonterminal.index()].productions[index].clone();
            if let Some(forms) = self.write_out(&production, position, MAX_FORMS_FOR_CONFLICTS) {
                self.lowered.nonterminals[nonterminal.index()].productions.splice(index..=index, forms);
                has_changed = true;
            }
        }
        has_changed
    }

    /// Adds a copy of a helper, which has `mark` and uses itself where the helper did.
    pub(crate) fn marked_copy(&mut self, helper: NonterminalId, mark: &(Mark, Place)) -> NonterminalId {
        let (id, mut copy) =
            (NonterminalId::from_index(self.endings.len()), self.lowered.nonterminals[helper.index()].clone());
        for production in &mut copy.productions {
            production.mark = Some(mark.clone());
            production.rhs.iter_mut().filter(|symbol| **symbol == helper.into()).for_each(|symbol| *symbol = id.into());
        }
        self.lowered.nonterminals.push(copy);
        self.endings.push(self.endings[helper.index()].clone());
        id
    }

    /// A terminal with the precedence that every written-out form of `rhs` has.
    pub(crate) fn last_terminal(&self, rhs: &[Symbol]) -> Option<TerminalId> {
        self.endings_of(rhs).terminals.first().copied()
    }

    /// For each production that uses a helper which is reduced in a conflict, the first such position.
    fn sites_in_conflict(&self, assembly: &Assembly, table: &Table) -> IndexMap<RuleId, usize> {
        let grammar = table.grammar();
        let is_choice = |rule: &RuleId| {
            self.lowered.nonterminals[assembly.productions[rule.index()].0.index()].kind == Kind::Choice
                && grammar[*rule].mark().is_none()
        };
        // A mark must not settle what writing out would avoid.
        let reductions = table.conflicts().iter().chain(table.settled_by_marks()).flat_map(|conflict| {
            conflict.rules().iter().copied().filter(is_choice).map(|rule| (conflict.state(), rule))
        });
        let reductions: IndexSet<(StateId, RuleId)> = reductions.collect();
        let mut sites = IndexMap::new();
        if reductions.is_empty() || self.rounds > MAX_ROUNDS {
            return sites;
        }

        let predecessors = table.predecessors();
        let mut after_helpers = IndexSet::new();
        for (state, rule) in reductions {
            let mut starts = IndexSet::from([state]);
            for _ in grammar[rule].rhs() {
                starts = starts.iter().flat_map(|state| &predecessors[state.index()]).copied().collect();
            }
            after_helpers.extend(starts.into_iter().filter_map(|start| table.goto(start, grammar[rule].lhs())));
        }
        let may_write_out = |item: &Item| {
            !self.kept_whole.contains(&self.lowered.production(assembly.productions[item.rule.index()]).origin)
        };
        for item in after_helpers.into_iter().flat_map(|state| table.kernel(state)).filter(may_write_out) {
            let position = sites.entry(item.rule).or_insert(item.dot - 1);
            *position = (item.dot - 1).min(*position);
        }
        sites.sort_unstable_keys();
        sites
    }

    /// The inline rules and the helpers that can be written out, each after those that it uses.
    fn written_out_in_order(&self, report: &mut Report) -> Checked<Vec<usize>> {
        let nonterminals = &self.lowered.nonterminals;
        let can_be_written_out =
            |index: &usize| !matches!(nonterminals[*index].kind, Kind::List | Kind::Rule { is_inline: false, .. });
        let uses: Vec<Vec<usize>> = (0..nonterminals.len())
            .map(|index| self.lowered.uses(index).filter(can_be_written_out).collect())
            .collect();
        let mut seen = vec![false; nonterminals.len()];
        let order: Vec<usize> = (0..nonterminals.len())
            .filter(can_be_written_out)
            .flat_map(|start| postorder(start, &uses, &mut seen))
            .collect();

        let mut is_done = vec![false; nonterminals.len()];
        for &index in &order {
            // Only a cycle leads to something that comes later. It has an inline rule in it, since helpers only nest.
            if let Some(&ancestor) = uses[index].iter().find(|&&used| !is_done[used]) {
                let cycle = postorder(ancestor, &uses, &mut is_done);
                let rules =
                    cycle.into_iter().rev().filter(|&member| matches!(nonterminals[member].kind, Kind::Rule { .. }));
                let rule = &nonterminals[rules.into_iter().next().unwrap_or(ancestor)];
                let message = format!("rule `{}` uses itself, so it cannot be written out", rule.name);
                return Err(report.error_with_help(&rule.place, message, "remove its `#[inline]`"));
            }
            is_done[index] = true;
        }
        Ok(order)
    }

    /// Writes out the symbol that `pick` names, in each production of a nonterminal, until it names none.
    fn expand_all(
        &mut self,
        nonterminal: usize,
        what: &str,
        report: &mut Report,
        pick: impl Fn(&Self, &Production) -> Option<usize>,
    ) -> Checked<()> {
        let productions = &self.lowered.nonterminals[nonterminal].productions;
        if productions.iter().all(|production| pick(self, production).is_none()) {
            return Ok(());
        }
        let mut pending: Vec<Production> = productions.iter().rev().cloned().collect();
        let mut done = Vec::new();
        while let Some(production) = pending.pop() {
            let Some(position) = pick(self, &production) else {
                done.push(production);
                continue;
            };
            let Some(forms) = self.write_out(&production, position, MAX_FORMS) else {
                let result = match self.work > MAX_WORK {
                    true => format!("takes the grammar past {MAX_WORK} symbols"),
                    false => format!("gives more than {MAX_FORMS} alternatives"),
                };
                let place = &self.lowered.origins[production.origin].place;
                let help = "make an ordinary rule, without `#[inline]`, of a part that is in no conflict";
                return Err(report.error_with_help(place, format!("writing out the {what} here {result}"), help));
            };
            pending.extend(forms.into_iter().rev());
        }
        self.lowered.nonterminals[nonterminal].productions = done;
        Ok(())
    }

    /// `None` if that would pass a limit.
    fn write_out(&mut self, production: &Production, position: usize, max_forms: usize) -> Option<Vec<Production>> {
        let Symbol::Nonterminal(id) = production.rhs[position] else { return None };
        let inner = &self.lowered.nonterminals[id.index()].productions;
        // Only a choice can make two forms differ.
        let part = (inner.len() > 1).then_some(id);
        let forms = self.forms[production.origin] + inner.len() - 1;
        if forms > max_forms || self.work > MAX_WORK {
            return None;
        }
        self.forms[production.origin] = forms;
        let forms: Vec<Production> = inner.iter().map(|inner| production.substitute(position, inner, part)).collect();
        self.work += forms.iter().map(|form| 1 + form.rhs.len() + form.steps.len()).sum::<usize>();
        Some(forms)
    }

    /// If the forms of `production` differ in precedence, the last choice that has a say in it.
    fn undecided_choice(&self, production: &Production) -> Option<usize> {
        if production.precedence.is_some() {
            return None;
        }
        let Endings { terminals, may_have_none } = self.endings_of(&production.rhs);
        let has_level = |terminal: &TerminalId| self.level(*terminal).is_some();
        if terminals.len() < 2 && !(may_have_none && terminals.iter().any(has_level)) {
            return None;
        }
        production.rhs.iter().rposition(|&symbol| {
            self.choice(symbol).is_some_and(|choice| !self.endings[choice.index()].terminals.is_empty())
        })
    }

    fn endings_of(&self, rhs: &[Symbol]) -> Endings {
        let mut endings = Endings::default();
        for &symbol in rhs.iter().rev() {
            if let Symbol::Terminal(terminal) = symbol {
                self.add_endings(&mut endings, &[terminal]);
                return endings;
            }
            if let Some(choice) = self.choice(symbol).map(|choice| &self.endings[choice.index()]) {
                self.add_endings(&mut endings, &choice.terminals);
                if !choice.may_have_none {
                    return endings;
                }
            }
        }
        Endings { may_have_none: true, ..endings }
    }

    fn add_endings(&self, endings: &mut Endings, terminals: &[TerminalId]) {
        for &terminal in terminals {
            if endings.terminals.iter().all(|&known| self.level(known) != self.level(terminal)) {
                endings.terminals.push(terminal);
            }
        }
    }

    pub(crate) fn level(&self, terminal: TerminalId) -> Option<usize> {
        self.lowered.terminals[terminal.index()].level.as_ref().map(|(level, _)| *level)
    }

    fn choice(&self, symbol: Symbol) -> Option<NonterminalId> {
        match symbol {
            Symbol::Nonterminal(id) if self.lowered.nonterminals[id.index()].kind == Kind::Choice => Some(id),
            _ => None,
        }
    }

    fn kind_of(&self, symbol: Symbol) -> Option<Kind> {
        match symbol {
            Symbol::Nonterminal(id) => Some(self.lowered.nonterminals[id.index()].kind),
            Symbol::Terminal(_) => None,
        }
    }
}
