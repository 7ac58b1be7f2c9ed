//! Lays out the enum and the `grammar!`.

use super::names::{Names, type_name};
use crate::translate::identifiers::doc_comment;
use crate::translate::symbols::{can_finish, rule_with_end_marker};
use crate::translate::translation::LINE_WIDTH;
use lrcore::explain;
use lrcore::grammar::{Associativity, Grammar, Mark, NonterminalId, RuleId, Symbol, TerminalId};
use lrcore::table::{ConflictCounts, Table};
use lrdsl::RustGrammar;
use std::collections::{BTreeSet, HashMap, HashSet};

/// A table, and what its file says beside the grammar.
pub struct Import<'i> {
    pub table: &'i Table,
    /// The file's stem.
    pub name: &'i str,
    pub declared: ConflictCounts,
    /// The attribute by which every conflict forks, if they do.
    pub forking: Option<&'i str>,
    /// If the default may be too low.
    pub max_states: Option<usize>,
    pub rust: Option<&'i RustGrammar>,
}

pub struct Plan<'p> {
    pub input: &'p Import<'p>,
    pub order: Vec<NonterminalId>,
    pub conflicts: ConflictCounts,
}

impl Plan<'_> {
    pub fn write(&self) -> String {
        let grammar = self.input.table.grammar();
        let mut settled: HashSet<RuleId> =
            self.input.table.settled_by_marks().iter().flat_map(|cell| cell.rules()).copied().collect();
        let in_conflicts = self.input.table.conflicts().iter().flat_map(|cell| cell.rules());
        let forking: Vec<_> = in_conflicts.filter(|&&rule| grammar[rule].mark() == Some(Mark::Fork)).collect();
        let ranks = if self.input.forking.is_some() || !forking.is_empty() || self.input.rust.is_some() {
            ranks(grammar)
        } else {
            HashMap::new()
        };
        settled.extend(forking);
        let writer =
            Writer { plan: self, grammar, names: Names::new(grammar), tokens: tokens(grammar), settled, ranks };
        let mut alternatives = vec![Vec::new(); grammar.nonterminals().len()];
        for rule in grammar.rules().filter(|&rule| can_finish(grammar, rule)) {
            alternatives[grammar[rule].lhs().index()].push(writer.alternative(rule));
        }
        let mut items = vec![writer.header(), writer.token_arms()];
        items.extend(writer.precedence());
        items.extend(self.order.iter().map(|&it| writer.rule(it, &alternatives[it.index()])));
        format!("{}\nlrmacro::grammar! {{\n{}}}\n", writer.token_enum(), items.join("\n"))
    }
}

/// The terminals that a lexer can produce: not `error`, nor a name that is only there for `%prec`.
fn tokens(grammar: &Grammar) -> Vec<TerminalId> {
    let used: HashSet<Symbol> = grammar.rules().flat_map(|rule| grammar[rule].rhs()).copied().collect();
    let marks: HashSet<TerminalId> = grammar.rules().filter_map(|rule| grammar[rule].declared_precedence()).collect();
    let is_mark = |it: TerminalId| marks.contains(&it) && !used.contains(&it.into()) && !grammar[it].is_literal();
    let tokens = grammar.terminals().skip(1).filter(|&it| Some(it) != grammar.error_terminal() && !is_mark(it));
    tokens.chain(rule_with_end_marker(grammar).map(|_| TerminalId::END)).collect()
}

/// What a `grammar!` writes for each rank. If one is too high for it, they are numbered afresh in the same order.
fn ranks(grammar: &Grammar) -> HashMap<u32, u32> {
    let ranks: BTreeSet<u32> = grammar.rules().filter_map(|rule| grammar[rule].rank()).collect();
    let all_fit = ranks.last().is_none_or(|&highest| highest <= u16::MAX.into());
    ranks.into_iter().zip(1..).map(|(rank, place)| (rank, if all_fit { rank } else { place })).collect()
}

struct Writer<'w> {
    plan: &'w Plan<'w>,
    grammar: &'w Grammar,
    names: Names,
    tokens: Vec<TerminalId>,
    /// The rules in cells that marks settle or fork. On any other, a mark would earn a warning.
    settled: HashSet<RuleId>,
    /// Empty for a Yacc file that does not fork.
    ranks: HashMap<u32, u32>,
}

impl Writer<'_> {
    fn token_enum(&self) -> String {
        let mut text = "/// What the lexer produces.\n#[allow(dead_code)]\n".to_string();
        text += "#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]\npub enum Token {\n";
        for &token in &self.tokens {
            let comment = doc_comment(self.grammar[token].alias().unwrap_or(self.grammar.name(token)));
            text += &format!("    {comment}\n    {},\n", self.names.variant(token));
        }
        text + "}\n"
    }

    fn header(&self) -> String {
        let mut text = "    /// Checks syntax. To build values, give the rules types and actions.\n".to_string();
        let is_snake_case = self.grammar.starts().iter().all(|&start| self.names.is_snake_case(start));
        text += &format!("    #[allow(dead_code{})]\n", if is_snake_case { "" } else { ", non_snake_case" });
        text += &format!("    #[algorithm({})]\n", self.plan.input.table.algorithm().keyword());
        let ConflictCounts { shift_reduce, reduce_reduce, .. } = self.plan.conflicts;
        if let Some(attribute) = self.plan.input.forking {
            text += &format!("    {attribute}\n");
        } else if shift_reduce + reduce_reduce > 0 {
            text +=
                &format!("    #[expect_conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]\n");
        }
        if let Some(limit) = self.plan.input.max_states {
            text += &format!("    #[max_states({limit})]\n");
        }
        if self.plan.input.rust.is_some_and(|rust| rust.extras.is_lenient) {
            text += "    #[ambiguous(first)]\n";
        }
        text + &format!("    pub grammar {};\n", type_name(self.plan.input.name))
    }

    fn token_arms(&self) -> String {
        let mut text = "    tokens Token {\n".to_string();
        for &token in &self.tokens {
            let semantics = self.plan.input.rust.map(|rust| &rust.semantics);
            // A terminal with a `#[name]` has its spelling elsewhere.
            let described = semantics.filter(|it| it.spellings[token.index()] as usize != token.index());
            if let Some(alias) = described.map(|it| it.names[token.index()].name()).or(self.grammar[token].alias()) {
                text += &format!("        #[name({alias:?})]\n");
            }
            // The lexer cannot know whether a rule will ask for the end marker.
            let otherwise = if token == TerminalId::END { " else _" } else { "" };
            text += &format!("        Token::{} => {}{otherwise},\n", self.names.variant(token), self.names.of(token));
        }
        text + "    }\n"
    }

    fn precedence(&self) -> Option<String> {
        let mut ranked: Vec<_> =
            self.grammar.terminals().filter_map(|it| Some((self.grammar[it].precedence()?, it))).collect();
        ranked.sort_by_key(|(precedence, _)| precedence.level);
        let idle = explain::idle_precedence(self.plan.input.table);
        let is_all_used = idle.terminals.is_empty() && idle.rules.is_empty();
        let mut text = if is_all_used { "" } else { "    #[allow(unused)]\n" }.to_string();
        text += "    precedence {\n";
        for level in ranked.chunk_by(|a, b| a.0 == b.0) {
            let keyword = match level[0].0.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                _ => "level",
            };
            text += &wrapped([keyword].into_iter().chain(level.iter().map(|&(_, it)| self.names.of(it))), ";");
        }
        (!ranked.is_empty()).then(|| text + "    }\n")
    }

    fn rule(&self, nonterminal: NonterminalId, alternatives: &[String]) -> String {
        let mut attributes =
            if self.grammar[nonterminal].is_useful() { "" } else { "    #[allow(unused)]\n" }.to_owned();
        if let Some(RustGrammar { extras, .. }) = self.plan.input.rust {
            attributes
                .extend(extras.rule_names[nonterminal.index()].iter().map(|name| format!("    #[name({name:?})]\n")));
            if extras.lenient_rules[nonterminal.index()] && !extras.is_lenient {
                attributes += "    #[ambiguous(first)]\n";
            }
        }
        let visibility = if self.grammar.starts().contains(&nonterminal) { "pub " } else { "" };
        format!("{attributes}    {visibility}rule {} {{\n{}    }}\n", self.names.of(nonterminal), alternatives.concat())
    }

    fn alternative(&self, rule: RuleId) -> String {
        let mark = self.grammar[rule].mark().filter(|_| self.settled.contains(&rule)).map(|mark| mark.attribute());
        let message = |position| {
            let semantics = &self.plan.input.rust?.semantics;
            Some(format!("#[message({:?})] ", semantics.messages[*semantics.message_before.get(&(rule, position))?]))
        };
        let rule = &self.grammar[rule];
        let precedence = rule.declared_precedence().filter(|_| rule.precedence().is_some());
        let precedence = precedence.map(|terminal| format!("#[prec({})]", self.names.of(terminal)));
        let symbols: Vec<String> = (0..)
            .zip(rule.rhs())
            .map(|(position, &symbol)| message(position).unwrap_or_default() + self.names.of(symbol))
            .collect();
        let rank = rule.rank().and_then(|rank| self.ranks.get(&rank)).map(|rank| format!("#[rank({rank})]"));
        let attributes = mark.into_iter().chain(rank.as_deref()).chain(precedence.as_deref());
        wrapped(
            attributes.chain(symbols.iter().map(String::as_str)).chain(rule.rhs().is_empty().then_some("=> ()")),
            ",",
        )
    }
}

/// Words inside a block, on as many lines as they need.
fn wrapped<'w>(words: impl Iterator<Item = &'w str>, ending: &str) -> String {
    let (mut text, mut line_start) = (" ".repeat(7), 0);
    for (index, word) in words.enumerate() {
        if index > 0 && text.len() - line_start + word.len() >= LINE_WIDTH {
            line_start = text.len();
            text += "\n           ";
        }
        text += " ";
        text += word;
    }
    text + ending + "\n"
}
