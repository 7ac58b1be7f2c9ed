//! A language for any table, with every conflict a fork. Its values spell out their trees.

use lrcore::__private::{Actions, Class, Classify, Frame, Reduced, Tables, new_parser};
use lrcore::Parser;
use lrcore::grammar::{Grammar, RuleId, TerminalId};
use lrcore::pack::{Layout, Packed, Preference, Role, Semantics};
use lrcore::table::Table;
use std::{collections::VecDeque, ops::Range, rc::Rc};

pub type Value = (String, Rc<()>);
pub type Token = (TerminalId, Rc<()>);

pub struct Forker {
    grammar: Grammar,
    tables: Rc<Tables>,
    reductions: Vec<RuleId>,
    /// The rule whose action fails whenever it starts at an odd position.
    pub failing: Option<RuleId>,
    /// The actions that have run.
    pub log: Vec<RuleId>,
    /// For each token that has been classified, how many actions had run.
    pub pulls: Vec<usize>,
    /// Counts the tokens and values that exist.
    pub alive: Rc<()>,
}

#[derive(Default)]
pub struct Values {
    stack: Vec<Value>,
    held: VecDeque<Token>,
}

/// `None` if the grammar has a cycle.
pub fn parser(table: &Table, layout: Layout, role: Role) -> Option<Parser<Forker, Value>> {
    parser_with(table, layout, |preference| preference.role = role)
}

pub fn parser_with(
    table: &Table,
    layout: Layout,
    prefer: impl FnMut(&mut Preference),
) -> Option<Parser<Forker, Value>> {
    let mut semantics = Semantics { layout: Some(layout), ..Semantics::new(table.grammar()) };
    semantics.fork(table, table.forks(true)).preferences.iter_mut().for_each(prefer);
    let Packed { tables, start_states, reductions, .. } = Packed::with_semantics(table, &semantics).ok()?;
    let (grammar, tables) = (table.grammar().clone(), Rc::new(tables));
    let forker =
        Forker { grammar, tables, reductions, failing: None, log: Vec::new(), pulls: Vec::new(), alive: Rc::default() };
    Some(new_parser(forker, start_states[0], |values| values.stack.pop().unwrap()))
}

pub fn node(rule: RuleId, children: &[String]) -> String {
    format!("({} {})", rule.index(), children.join(" "))
}

pub fn leaf(terminal: TerminalId) -> String {
    format!("t{}", terminal.index())
}

impl Forker {
    pub fn tokens(&self, input: &[TerminalId]) -> Vec<Token> {
        input.iter().map(|&terminal| (terminal, self.alive.clone())).collect()
    }
}

impl Actions for Forker {
    type Values = Values;
    type Carried = ();
    type Span = Range<usize>;
    type Error = RuleId;
    type Tables = Rc<Tables>;

    const TRACKS_SPANS: bool = true;
    const FORKS: bool = true;

    fn tables(&self) -> Rc<Tables> {
        self.tables.clone()
    }

    fn no_values() -> Values {
        Values::default()
    }

    fn reduce(&mut self, values: &mut Values, frame: &mut Frame<'_, Range<usize>, RuleId>, reduction: u32) -> Reduced {
        let rule = self.reductions[reduction as usize];
        let length = self.grammar[rule].rhs().len();
        self.log.push(rule);
        let children: Vec<String> = values.stack.drain(values.stack.len() - length..).map(|child| child.0).collect();
        if self.failing == Some(rule) && frame.span(length, 0).start % 2 == 1 {
            frame.fail(rule, length, 0);
            return Reduced::Failed;
        }
        values.stack.push((node(rule, &children), self.alive.clone()));
        Reduced::Done
    }

    fn insert(&mut self, values: &mut Values, terminal: u32) {
        values.stack.push((leaf(TerminalId::from_index(terminal as usize)), self.alive.clone()));
    }

    fn release(values: &mut Values, reading: u32) {
        let token = values.held.pop_front().unwrap();
        assert_eq!(token.0.index(), reading as usize, "the queue is in step");
        Self::shift(values, token, reading);
    }

    fn forget(values: &mut Values, reading: u32) {
        assert_eq!(values.held.pop_front().unwrap().0.index(), reading as usize, "the queue is in step");
    }

    fn discard(values: &mut Values, _: u32) {
        values.stack.pop().unwrap();
    }

    fn clear(values: &mut Values) {
        *values = Values::default();
    }
}

impl Classify<Token> for Forker {
    fn classify(&mut self, _: &mut Values, token: &Token) -> Class {
        self.pulls.push(self.log.len());
        Class { terminal: token.0.index() as u32, reading: token.0.index() as u32 }
    }

    fn shift(values: &mut Values, (terminal, alive): Token, _: u32) {
        values.stack.push((leaf(terminal), alive));
    }

    fn hold(values: &mut Values, token: Token, _: u32) {
        values.held.push_back(token);
    }
}
