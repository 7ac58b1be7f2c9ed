//! Enters terminals, rules and precedence levels under their names.

use super::{Meaning, Names, TerminalKind};
use crate::report::Report;
use crate::syntax::{Arm, Name, Piece, Rule};
use lrcore::grammar::TerminalId;
use proc_macro2::{Delimiter, TokenTree};

impl Names {
    /// Returns the terminals of each reading.
    pub(super) fn declare_arm(&mut self, arm: &Arm, report: &mut Report) -> Vec<Vec<TerminalId>> {
        let mut declare =
            |reading: &Vec<Piece>| reading.iter().map(|piece| self.declare_terminal(piece, report)).collect();
        let readings: Vec<Vec<TerminalId>> = arm.readings.iter().map(&mut declare).collect();
        let Some(&first) = readings[0].first() else {
            for place in arm.description.iter().map(|(_, place)| place).chain(arm.insert.iter().map(|(_, place)| place))
            {
                report.error(place, "a skipped token has no terminal for this attribute to describe");
            }
            return readings;
        };

        let terminal = &mut self.terminals[first.index()];
        let name = terminal.name.clone();
        if readings[0].len() == 1 {
            terminal.docs.extend([arm.docs.clone()]);
        }
        match &arm.description {
            Some((_, place)) if readings[0].len() > 1 => {
                let help = "put it on an arm whose first reading is that terminal alone";
                report.error_with_help(place, "this names one terminal, and the token is several", help);
            }
            Some((description, place)) => {
                let known = terminal.description.get_or_insert_with(|| description.clone());
                if known != description {
                    report.error(place, format!("an earlier arm has already named `{name}` {known:?}"));
                }
            }
            None => {}
        }
        if let Some((expression, place)) = &arm.insert {
            let with_value = readings.iter().flatten().find(|id| self.terminals[id.index()].value_type.is_some());
            let is_alone = readings.len() == 1 && readings[0].len() == 1;
            match with_value.or((is_alone && is_unit(expression)).then_some(&first)) {
                Some(id) => _ = self.terminals[id.index()].insert.get_or_insert_with(|| expression.clone()),
                None => {
                    let message = format!("`{name}` carries no value, so repair can insert it without `#[insert]`");
                    let help = "to have it preferred to a keyword, write `#[insert(())]` on an arm that gives it alone";
                    report.error_with_help(place, message, help);
                }
            }
        }
        readings
    }

    fn declare_terminal(&mut self, Piece { terminal: name, value }: &Piece, report: &mut Report) -> TerminalId {
        reject_reserved(name, "terminal", report);
        let id = if let Some(Meaning::Terminal(id)) = self.meaning(name, &[]) {
            if self.terminals[id.index()].value_type.is_some() != value.is_some() {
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
        terminal.value_type = terminal.value_type.take().or_else(|| Some(value.as_ref()?.ty.clone()));
        id
    }

    pub(super) fn declare_rule(&mut self, index: usize, rule: &Rule, report: &mut Report) {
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
        if rule.is_entry() && rule.name.function_name().is_none() {
            report
                .error(&name.place, format!("Rust allows no function to be named `{name}`, so no entry point can be"));
        }
        if rule.is_entry() && !rule.parameters.is_empty() {
            let help = format!("remove `pub`, and add an entry point that gives `{name}` its arguments");
            report.error_with_help(&name.place, "an entry point cannot have parameters", help);
        }
    }

    pub(super) fn declare_precedence(&mut self, name: &Name, level: usize, report: &mut Report) {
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
}

fn reject_reserved(name: &Name, what: &str, report: &mut Report) {
    if name.text == "error" && !name.is_literal {
        report.error(&name.place, format!("`error` is the recovery symbol, so it cannot be the name of a {what}"));
    }
}

/// Whether it is `()`, perhaps as a `macro_rules!` fragment.
fn is_unit(expression: &[TokenTree]) -> bool {
    let [TokenTree::Group(group)] = expression else { return false };
    match group.delimiter() {
        Delimiter::None => is_unit(&Vec::from_iter(group.stream())),
        delimiter => delimiter == Delimiter::Parenthesis && group.stream().is_empty(),
    }
}
