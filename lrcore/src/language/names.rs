//! Gives each name its meaning, and checks every use.

use super::report::{Place, Report};
use super::syntax::{Arm, Element, Expression, ExpressionKind, Name, Rule, Syntax};
use crate::collections::OrderedSet;
use crate::diagnostic::{Diagnostic, closest};
use crate::grammar::TerminalId;
use proc_macro2::TokenStream;
use std::collections::{HashMap, HashSet};

/// Each search for a misspelling reads every name, so only the first few unknown names get one.
const MAX_SUGGESTIONS: usize = 50;

#[derive(Debug, Clone)]
pub struct TerminalDefinition {
    pub name: Name,
    pub kind: TerminalKind,
    pub value_type: Option<TokenStream>,
    pub description: Option<String>,
    pub insert: Option<TokenStream>,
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
    /// For each arm of `tokens`, its terminal, or `None` if it skips.
    pub(super) arm_terminals: Vec<Option<TerminalId>>,
    /// For each rule, the rules that it names.
    pub(super) uses: Vec<Vec<usize>>,
    literals: HashMap<String, Meaning>,
    words: HashMap<String, Meaning>,
    /// One mistake, such as a misspelt definition, would otherwise give an error at every use.
    reported_unknown: HashSet<(bool, String)>,
}

pub(super) fn resolve(syntax: &Syntax, report: &mut Report) -> Names {
    check_parts_present(syntax, report);
    let mut names = Names::default();
    let end = Name { text: "$".to_owned(), is_literal: false, place: syntax.header.place.clone() };
    names.terminals.push(TerminalDefinition::new(end, TerminalKind::End));
    for arm in syntax.tokens.iter().flat_map(|tokens| &tokens.arms) {
        let terminal = names.declare_arm(arm, report);
        names.arm_terminals.push(terminal);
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
        Self { name, kind, value_type: None, description: None, insert: None, level: None }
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

    fn declare_arm(&mut self, arm: &Arm, report: &mut Report) -> Option<TerminalId> {
        let Some(name) = &arm.terminal else {
            let attributes =
                arm.description.iter().map(|(_, place)| place).chain(arm.insert.iter().map(|(_, place)| place));
            attributes.for_each(|place| {
                _ = report.error(place, "a skipped token has no terminal for this attribute to describe")
            });
            return None;
        };
        reject_reserved(name, "terminal", report);
        let value_type = arm.value.as_ref().map(|(_, ty)| ty.clone());
        let id = if let Some(Meaning::Terminal(id)) = self.meaning(name, &[]) {
            if self.terminals[id.index()].value_type.is_some() != value_type.is_some() {
                let message = format!("`{name}` carries a value in one arm and none in another");
                report.error_with_help(
                    &name.place,
                    message,
                    "arms that give one terminal must all carry a value of one type",
                );
            }
            id
        } else {
            self.add_terminal(name, TerminalKind::Token)
        };

        let terminal = &mut self.terminals[id.index()];
        terminal.value_type = terminal.value_type.take().or(value_type);
        if let Some((description, place)) = &arm.description {
            let known = terminal.description.get_or_insert_with(|| description.clone());
            if known != description {
                report.error(place, format!("an earlier arm has already named `{name}` {known:?}"));
            }
        }
        if let Some((expression, place)) = &arm.insert {
            if terminal.value_type.is_none() {
                report.error(place, format!("`{name}` carries no value, so repair can insert it without `#[insert]`"));
            } else if terminal.insert.is_none() {
                terminal.insert = Some(expression.clone());
            }
        }
        Some(id)
    }

    fn declare_rule(&mut self, index: usize, rule: &Rule, report: &mut Report) {
        let name = &rule.name;
        reject_reserved(name, "rule", report);
        match self.words.get(&name.text) {
            None => _ = self.words.insert(name.text.clone(), Meaning::Rule(index)),
            Some(Meaning::Terminal(_)) => {
                _ = report.error(&name.place, format!("`{name}` is already the name of a terminal"))
            }
            Some(_) => {
                let help = "put all its alternatives in one `rule`, or rename one of the two";
                report.error_with_help(&name.place, format!("rule `{name}` is defined twice"), help);
            }
        }
        for (position, parameter) in rule.parameters.iter().enumerate() {
            if rule.parameters[..position].iter().any(|earlier| earlier.text == parameter.text) {
                report.error(&parameter.place, format!("rule `{name}` already has a parameter named `{parameter}`"));
            }
        }
        if rule.is_entry() && !rule.parameters.is_empty() {
            let help = format!("remove `pub`, and add an entry point that gives `{name}` its arguments");
            report.error_with_help(&name.place, "an entry point cannot have parameters", help);
        }
    }

    fn declare_precedence(&mut self, name: &Name, level: usize, report: &mut Report) {
        let id = match self.meaning(name, &[]) {
            Some(Meaning::Terminal(id)) => id,
            Some(Meaning::Rule(_)) => {
                let help =
                    "give one to a new name here, and put `#[prec(NAME)]` on the alternatives that should have it";
                report.error_with_help(
                    &name.place,
                    format!("`{name}` is a rule, and only terminals have a precedence"),
                    help,
                );
                return;
            }
            None if name.is_literal => return self.report_unknown(name, &[], report),
            _ if name.text == "error" => self.add_terminal(name, TerminalKind::Error),
            _ => self.add_terminal(name, TerminalKind::PrecedenceName),
        };
        if self.terminals[id.index()].level.replace((level, name.place.clone())).is_some() {
            report.error(&name.place, format!("`{name}` already has a precedence"));
        }
    }

    fn check_rule(&mut self, rule: &Rule, syntax: &Syntax, report: &mut Report) {
        self.uses.push(Vec::new());
        for alternative in &rule.alternatives {
            if let Some(name) = &alternative.precedence {
                self.check_precedence_use(name, rule, report);
            }
            check_bindings(&alternative.elements, report);
            for pair in alternative.elements.windows(2) {
                if let Some(name) = self.binding_in_parentheses(&pair[1], rule) {
                    self.reported_unknown.insert((false, name.text.clone()));
                    let help = format!("to bind the value before it, write `{name}:{}`", pair[0].expression);
                    report.error_with_help(&name.place, format!("unknown rule or terminal `{name}`"), help);
                }
            }
            for element in &alternative.elements {
                self.check_expression(&element.expression, rule, syntax, report);
            }
        }
    }

    fn check_precedence_use(&mut self, name: &Name, rule: &Rule, report: &mut Report) {
        match self.meaning(name, &rule.parameters) {
            Some(Meaning::Terminal(id)) if self.terminals[id.index()].level.is_some() => {}
            // What the argument is shows when the rule is lowered.
            Some(Meaning::Parameter(_)) => {}
            _ if self.reported_unknown.insert((name.is_literal, name.text.clone())) => {
                let with_level =
                    self.terminals.iter().filter(|terminal| terminal.level.is_some() && !terminal.name.is_literal);
                let help = match closest(&name.text, with_level.map(|terminal| &*terminal.name.text)) {
                    Some(known) => format!("did you mean `{known}`?"),
                    None => format!("list it in the `precedence` block, as in `level {name};`"),
                };
                report.error_with_help(&name.place, format!("`{name}` has no precedence to give"), help);
            }
            _ => {}
        }
    }

    fn check_expression(&mut self, expression: &Expression, rule: &Rule, syntax: &Syntax, report: &mut Report) {
        match &expression.kind {
            ExpressionKind::Repeat(inner, _) => self.check_expression(inner, rule, syntax, report),
            ExpressionKind::Group(choices) => {
                choices
                    .iter()
                    .flatten()
                    .for_each(|element| self.check_expression(&element.expression, rule, syntax, report));
            }
            ExpressionKind::Name(name, arguments) => {
                let arguments = arguments.as_deref().unwrap_or_default();
                self.check_use(name, arguments.len(), rule, syntax, report);
                arguments.iter().for_each(|argument| self.check_expression(argument, rule, syntax, report));
            }
        }
    }

    fn check_use(&mut self, name: &Name, given: usize, rule: &Rule, syntax: &Syntax, report: &mut Report) {
        let parameters: Vec<&str> = match self.meaning(name, &rule.parameters) {
            None if name.text == "error" && !name.is_literal => {
                self.add_terminal(name, TerminalKind::Error);
                Vec::new()
            }
            None => return self.report_unknown(name, &rule.parameters, report),
            Some(Meaning::Terminal(id)) if self.terminals[id.index()].kind == TerminalKind::PrecedenceName => {
                let help =
                    format!("write `#[prec({name})]` to give an alternative its precedence, or add an arm to `tokens`");
                report.error_with_help(&name.place, format!("`{name}` has a precedence, but no token gives it"), help);
                return;
            }
            Some(Meaning::Terminal(_) | Meaning::Parameter(_)) => Vec::new(),
            Some(Meaning::List(_)) => vec!["item", "separator"],
            Some(Meaning::Rule(index)) => {
                self.uses.last_mut().into_iter().for_each(|uses| uses.push(index));
                syntax.rules[index].parameters.iter().map(|parameter| &*parameter.text).collect()
            }
        };
        match parameters.len() {
            wanted if wanted == given => {}
            0 => _ = report.error(&name.place, format!("`{name}` takes no arguments")),
            wanted => {
                let message =
                    format!("`{name}` takes {wanted} argument{}, not {given}", if wanted == 1 { "" } else { "s" });
                report.error_with_help(
                    &name.place,
                    message,
                    format!("it is used as `{name}<{}>`", parameters.join(", ")),
                );
            }
        }
    }

    fn report_unknown(&mut self, name: &Name, parameters: &[Name], report: &mut Report) {
        if !self.reported_unknown.insert((name.is_literal, name.text.clone())) {
            return;
        }
        let (kind, advice) = match name.is_literal {
            true => ("terminal", format!("add an arm such as `Token::.. => {name}` to `tokens`")),
            false if name.text.eq_ignore_ascii_case("eof") => {
                ("terminal", "an entry point always reads to the end of input, so leave this out".to_owned())
            }
            false => ("rule or terminal", format!("define it with `rule {name} {{ .. }}`, or add an arm to `tokens`")),
        };
        let suggestion =
            (self.reported_unknown.len() <= MAX_SUGGESTIONS).then(|| self.suggest(name, parameters)).flatten();
        let help = suggestion.map_or(advice, |known| format!("did you mean `{known}`?"));
        report.add(Diagnostic::error(format!("unknown {kind} `{name}`")).at(name.place.clone(), "").help(help));
    }

    fn suggest(&self, name: &Name, parameters: &[Name]) -> Option<String> {
        // Sorted, so that a tie does not depend on hash order.
        let literals: OrderedSet<&str> = self.literals.keys().map(String::as_str).collect();
        let mut words: OrderedSet<&str> = self.words.keys().map(String::as_str).collect();
        words.extend(
            parameters.iter().map(|parameter| &*parameter.text).chain(LISTS.map(|(text, _)| text)).chain(["error"]),
        );
        let quoted = |text: &str| format!("{text:?}");
        let other_quoting = match name.is_literal {
            true => words.contains(&&*name.text).then(|| name.text.clone()),
            false => literals.contains(&&*name.text).then(|| quoted(&name.text)),
        };
        // One operator is not a misspelling of another.
        let is_word = name.text.contains(char::is_alphabetic);
        let literal = || closest(&name.text, literals).filter(|_| is_word).map(quoted);
        other_quoting.or_else(|| {
            if name.is_literal { literal() } else { closest(&name.text, words).map(str::to_owned).or_else(literal) }
        })
    }
}

fn reject_reserved(name: &Name, what: &str, report: &mut Report) {
    if name.text == "error" && !name.is_literal {
        report.error(&name.place, format!("`error` is the recovery symbol, so it cannot be the name of a {what}"));
    }
}

fn check_bindings(elements: &[Element], report: &mut Report) {
    let mut bound = Vec::new();
    for name in elements.iter().filter_map(|element| element.binding.as_ref()).flat_map(|binding| &binding.names) {
        if bound.contains(&name) {
            report.error_at(name.span(), format!("`{name}` is bound twice in this alternative"));
        }
        bound.push(name);
    }
}
