//! Checks the names that a rule uses, and suggests what an unknown one was meant to be.

use super::{LISTS, Meaning, Names, TerminalKind};
use crate::report::Report;
use crate::syntax::{Element, Expression, ExpressionKind, Name, Rule, Syntax};
use indexmap::IndexSet;
use lrcore::diagnostic::{Diagnostic, closest};

/// Each search for a misspelling reads every name, so only the first few unknown names get one.
const MAX_SUGGESTIONS: usize = 50;

impl Names {
    pub(super) fn check_rule(&mut self, rule: &Rule, syntax: &Syntax, report: &mut Report) {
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

    pub(super) fn report_unknown(&mut self, name: &Name, parameters: &[Name], report: &mut Report) {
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
        let literals: IndexSet<&str> = self.literals.keys().map(String::as_str).collect();
        let mut words: IndexSet<&str> = self.words.keys().map(String::as_str).collect();
        words.extend(
            parameters.iter().map(|parameter| &*parameter.text).chain(LISTS.map(|(text, _)| text)).chain(["error"]),
        );
        let quoted = |text: &str| format!("{text:?}");
        let other_quoting = match name.is_literal {
            true => words.contains(&*name.text).then(|| name.text.clone()),
            false => literals.contains(&*name.text).then(|| quoted(&name.text)),
        };
        // One operator is not a misspelling of another.
        let is_word = name.text.contains(char::is_alphabetic);
        let literal = || closest(&name.text, literals).filter(|_| is_word).map(quoted);
        other_quoting.or_else(|| {
            if name.is_literal { literal() } else { closest(&name.text, words).map(str::to_owned).or_else(literal) }
        })
    }
}

fn check_bindings(elements: &[Element], report: &mut Report) {
    let bindings = || elements.iter().filter_map(|element| element.binding.as_ref());
    for (position, binding) in bindings().enumerate() {
        if let Some(name) = bindings().take(position).find_map(|earlier| binding.also_bound_by(earlier)) {
            report.error_at(name.span(), format!("`{name}` is bound twice in this alternative"));
        }
    }
}
