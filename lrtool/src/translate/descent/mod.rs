//! Writes a recursive-descent parser in Rust.
//!
//! An alternative that can be empty is taken on any token that starts no other, and notes what it passed over. That
//! accepts the same language as testing FOLLOW, and leaves exactly the expected tokens noted when an error comes.

use super::identifiers::{camel_case, doc_comment, printable, snake_case};
use super::symbols::{Namespace, nonterminal_titles, uses_end_marker};
use crate::workbench::PredictiveTable;
use lrcore::diagnostic::Diagnostic;
use lrcore::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId};
use std::collections::BTreeMap;

/// The part that is the same for every grammar. It ends inside `impl Parser`.
const SUPPORT: &str = include_str!("support.txt");

/// A file that is a program, a module, and fit for `include!`.
pub fn descent(table: &PredictiveTable) -> Result<String, Vec<Diagnostic>> {
    let grammar = table.grammar();
    if !table.is_ll1() {
        return Err(table.explain_conflicts());
    }
    if let Some(rule) = grammar.rules().find(|&rule| grammar[rule].is_useful() && uses_end_marker(grammar, rule)) {
        let error = Diagnostic::error("a recursive-descent parser cannot use the end marker inside a rule");
        return Err(vec![error.at(grammar[rule].location(), "").help("remove it: the start rule implies it")]);
    }
    let writer = Writer::new(table);
    let mut lines = vec!["// A recursive-descent parser, written by `lrtool descent`.".to_string()];
    lines.extend(writer.tokens());
    lines.extend(writer.entry_points());
    lines.extend([String::new(), SUPPORT.trim_end().to_string()]);
    for nonterminal in grammar.nonterminals().filter(|&nonterminal| grammar[nonterminal].is_useful()) {
        lines.push(String::new());
        lines.extend(indented(writer.function(nonterminal)));
    }
    Ok(lines.join("\n") + "\n}\n")
}

fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}

fn block(opening: &str, lines: Vec<String>) -> Vec<String> {
    [format!("{opening} {{")].into_iter().chain(indented(lines)).chain(["}".into()]).collect()
}

struct Writer<'t> {
    table: &'t PredictiveTable,
    grammar: &'t Grammar,
    variants: Vec<String>,
    functions: Vec<String>,
}

impl<'t> Writer<'t> {
    fn new(table: &'t PredictiveTable) -> Self {
        let grammar = table.grammar();
        let mut namespace = Namespace::default();
        let title = |terminal| if terminal == TerminalId::END { "end" } else { grammar.name(terminal) };
        let variants = grammar.terminals().map(|it| namespace.claim(&camel_case(title(it)), "")).collect();
        let function = |title: String| namespace.claim(&format!("parse_{}", snake_case(&title)), "_");
        let functions = nonterminal_titles(grammar).into_iter().map(function).collect();
        Self { table, grammar, variants, functions }
    }

    fn token(&self, terminal: TerminalId) -> String {
        format!("Token::{}", self.variants[terminal.index()])
    }

    fn list(&self, terminals: impl Iterator<Item = TerminalId>, separator: &str) -> String {
        terminals.map(|terminal| self.token(terminal)).collect::<Vec<_>>().join(separator)
    }

    fn tokens(&self) -> Vec<String> {
        let terminals = || self.grammar.terminals().skip(1);
        let variant = |it: TerminalId| [doc_comment(self.grammar.name(it)), format!("{},", self.variants[it.index()])];
        let end = ["/// The end of input, which the parser supplies itself.".to_string(), "End,".into()];
        let mut lines = vec![String::new(), "/// What the lexer produces.".into()];
        lines.push("#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]".into());
        lines.extend(block("pub enum Token", terminals().flat_map(variant).chain(end).collect()));
        lines.extend(
            ["", "/// How the grammar spells each token.", "pub const WORDS: &[(Token, &str)] = &["].map(String::from),
        );
        lines.extend(terminals().map(|it| format!("    ({}, {:?}),", self.token(it), self.grammar.name(it))));
        lines.push("];".into());
        lines
    }

    fn entry_points(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (index, &start) in self.grammar.starts().iter().enumerate() {
            let function = &self.functions[start.index()];
            let name = printable(self.grammar.name(start));
            lines.push(String::new());
            lines.push(format!(
                "/// Parses a whole `{name}`, and returns the rules of its leftmost derivation, by number."
            ));
            // `main` calls only the first.
            lines.extend((index > 0).then(|| "#[allow(dead_code)]".into()));
            let public_name = if index == 0 { "parse" } else { function };
            let signature = format!("pub fn {public_name}(tokens: &[Token]) -> Result<Vec<usize>, Error>");
            lines.extend(block(&signature, vec![format!("Parser::run(tokens, Parser::{function})")]));
        }
        lines
    }

    fn function(&self, nonterminal: NonterminalId) -> Vec<String> {
        let rules = self.grammar[nonterminal].rules();
        let repeats = |&rule: &RuleId| self.grammar[rule].rhs().last() == Some(&nonterminal.into());
        let body = match rules {
            [only] => self.steps(*only, self.grammar[*only].rhs()).into_iter().chain(["Ok(())".into()]).collect(),
            // A rule that ends with its own name goes round a loop, so that a long list needs no depth.
            _ if rules.iter().any(repeats) => block("loop", self.choice(nonterminal, true)),
            _ => self.choice(nonterminal, false),
        };
        let comments = rules.iter().map(|&rule| format!("// {}", printable(&self.grammar.rule_text(rule))));
        comments
            .chain(block(&format!("fn {}(&mut self) -> Parsed", self.functions[nonterminal.index()]), body))
            .collect()
    }

    fn choice(&self, nonterminal: NonterminalId, is_loop: bool) -> Vec<String> {
        let mut lookaheads: BTreeMap<RuleId, Vec<TerminalId>> = BTreeMap::new();
        for (terminal, rules) in self.table.row(nonterminal) {
            lookaheads.entry(rules[0]).or_default().push(terminal);
        }
        let first = self.list(self.table.sets().first(nonterminal).iter(), ", ");
        let exit = if is_loop { "return " } else { "" };
        let mut arms = Vec::new();
        let mut otherwise = vec![format!("_ => {exit}self.fail(&[{first}]),")];
        for (rule, terminals) in lookaheads {
            let mut steps = self.arm(rule, is_loop);
            if self.table.can_be_empty(self.grammar[rule].rhs()) {
                steps.insert(0, format!("self.expected.extend([{first}]);"));
                otherwise = block("_ =>", steps);
            } else {
                arms.extend(block(&format!("{} =>", self.list(terminals.into_iter(), " | ")), steps));
            }
        }
        block("match self.peek()", [arms, otherwise].concat())
    }

    fn arm(&self, rule: RuleId, is_loop: bool) -> Vec<String> {
        let symbols = self.grammar[rule].rhs();
        if let Some(before) = symbols.strip_suffix(&[self.grammar[rule].lhs().into()]) {
            return self.steps(rule, before);
        }
        let mut steps = self.steps(rule, symbols);
        steps.push(if is_loop { "return Ok(());" } else { "Ok(())" }.into());
        steps
    }

    fn steps(&self, rule: RuleId, symbols: &[Symbol]) -> Vec<String> {
        let step = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => format!("self.expect({})?;", self.token(terminal)),
            Symbol::Nonterminal(called) => format!("self.descend(Self::{})?;", self.functions[called.index()]),
        };
        [format!("self.rules.push({});", self.grammar[rule].number())]
            .into_iter()
            .chain(symbols.iter().map(step))
            .collect()
    }
}
