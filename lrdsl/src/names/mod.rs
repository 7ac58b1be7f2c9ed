//! Gives each name its meaning, and checks every use.

mod declarations;
mod uses;

use super::report::{Place, Report};
use super::syntax::{Element, Expression, ExpressionKind, Name, Rule, Syntax};
use indexmap::IndexMap;
use lrcore::grammar::TerminalId;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::HashSet;

#[derive(Debug, Clone)]
pub struct TerminalDefinition {
    pub name: Name,
    pub kind: TerminalKind,
    pub value_type: Option<TokenStream>,
    pub docs: TokenStream,
    pub description: Option<String>,
    pub insert: Option<Vec<TokenTree>>,
    /// The index of its precedence level, and its place there.
    pub level: Option<(usize, Place)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TerminalKind {
    End,
    Token,
    /// A name that only `precedence` and `#[prec]` use.
    PrecedenceName,
    Error,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Terminal(TerminalId),
    /// An index in `Syntax::rules`.
    Rule(usize),
    /// An index in the enclosing rule's parameters.
    Parameter(usize),
    List(ListKind),
}

/// The built-in parameterised rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ListKind {
    Sep,
    Sep1,
    SepTrailing,
}

const LISTS: [(&str, ListKind); 3] =
    [("sep", ListKind::Sep), ("sep1", ListKind::Sep1), ("sep_trailing", ListKind::SepTrailing)];

#[derive(Default)]
pub(super) struct Names {
    /// By `TerminalId`.
    pub(super) terminals: Vec<TerminalDefinition>,
    /// For each arm of `tokens`, the terminals of each of its readings.
    pub(super) arm_terminals: Vec<Vec<Vec<TerminalId>>>,
    /// For each rule, the rules that it names.
    pub(super) uses: Vec<Vec<usize>>,
    literals: IndexMap<String, Meaning>,
    words: IndexMap<String, Meaning>,
    /// One mistake, such as a misspelt definition, would otherwise give an error at every use.
    reported_unknown: HashSet<(bool, String)>,
}

pub(super) fn resolve(syntax: &Syntax, report: &mut Report) -> Names {
    check_parts_present(syntax, report);
    let mut names = Names::default();
    let end = Name { text: "$".to_owned(), ident: None, is_literal: false, place: syntax.header.place.clone() };
    names.terminals.push(TerminalDefinition::new(end, TerminalKind::End));
    for arm in syntax.tokens.iter().flat_map(|tokens| &tokens.arms) {
        let readings = names.declare_arm(arm, report);
        names.arm_terminals.push(readings);
    }
    for (index, rule) in syntax.rules.iter().enumerate() {
        names.declare_rule(index, rule, report);
    }
    for (level, declaration) in syntax.precedence.iter().enumerate() {
        declaration.terminals.iter().for_each(|name| names.declare_precedence(name, level, report));
    }
    for rule in &syntax.rules {
        names.check_rule(rule, syntax, report);
    }
    names
}

fn check_parts_present(syntax: &Syntax, report: &mut Report) {
    let place = &syntax.header.place;
    if syntax.tokens.is_none() {
        let help = "say which token is which terminal, as in `tokens Token { Token::Plus => \"+\" }`";
        report.error_with_help(place, "the grammar has no `tokens` block", help);
        report.mute_if_failed();
    } else if syntax.rules.is_empty() {
        report.error_with_help(place, "the grammar has no rules", "add one, as in `pub rule sum -> f64 { NUM }`");
    } else if !syntax.rules.iter().any(Rule::is_entry) {
        let first = &syntax.rules[0].name;
        let help = format!("make the rule that parsing starts from public, as in `pub rule {first}`");
        report.error_with_help(&first.place, "the grammar has no entry point", help);
    }
}

impl TerminalDefinition {
    fn new(name: Name, kind: TerminalKind) -> Self {
        Self { name, kind, value_type: None, docs: TokenStream::new(), description: None, insert: None, level: None }
    }

    /// Whether a repair can make one up.
    pub fn is_insertable(&self) -> bool {
        self.kind == TerminalKind::Token && (self.value_type.is_none() || self.insert.is_some())
    }
}

impl Names {
    /// Parameters hide other names, and the user's names hide the built-in ones.
    pub(super) fn meaning(&self, name: &Name, parameters: &[Name]) -> Option<Meaning> {
        if name.is_literal {
            return self.literals.get(&name.text).copied();
        }
        let parameter = parameters.iter().position(|parameter| parameter.text == name.text).map(Meaning::Parameter);
        let built_in = || LISTS.iter().find(|(text, _)| *text == name.text).map(|&(_, kind)| Meaning::List(kind));
        parameter.or_else(|| self.words.get(&name.text).copied()).or_else(built_in)
    }

    /// The `n` of `NUM(n)`, which is how other generators bind a value.
    pub(super) fn binding_in_parentheses<'e>(&self, element: &'e Element, rule: &Rule) -> Option<&'e Name> {
        let ExpressionKind::Group(choices) = &element.expression.kind else { return None };
        let [choice] = &choices[..] else { return None };
        let [Element { expression: Expression { kind: ExpressionKind::Name(name, None), .. }, .. }] = &choice[..]
        else {
            return None;
        };
        (!name.is_literal && name.text != "error" && self.meaning(name, &rule.parameters).is_none()).then_some(name)
    }

    fn add_terminal(&mut self, name: &Name, kind: TerminalKind) -> TerminalId {
        let id = TerminalId::from_index(self.terminals.len());
        self.terminals.push(TerminalDefinition::new(name.clone(), kind));
        let scope = if name.is_literal { &mut self.literals } else { &mut self.words };
        scope.insert(name.text.clone(), Meaning::Terminal(id));
        id
    }
}
