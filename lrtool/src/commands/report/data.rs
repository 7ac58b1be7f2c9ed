//! Gathers what the report shows.

use super::{encoding::Encoder, moments};
use crate::cli::Report;
use crate::commands::check::{self, Findings};
use crate::commands::classify::{self, Class};
use crate::commands::parse::{self, Ending, Run};
use crate::commands::soundness;
use crate::exit::{Failure, Status};
use crate::input::{Method, Sentence, Subject};
use crate::print::{diagnostics, json::Object, pieces::WINDOW, wording::count};
use crate::workbench::PredictiveTable;
use crate::workbench::lr::Prefixes;
use annotate_snippets::Renderer;
use lrcore::diagnostic::Diagnostic;
use lrcore::explain::{self, Effort, Examples, Explanation};
use lrcore::grammar::TerminalId;
use lrcore::table::{Algorithm, Conflict, StateId, Table};
use serde_json::{Value, json};
use std::io;

/// The page's JSON, and the status to exit with.
pub fn collect(subject: &Subject, options: &Report, title: &str) -> Result<(String, Status), Failure> {
    let input = match &options.input {
        Some(text) => {
            Some(Input { entry: subject.entry(options.start.as_deref())?, sentence: Sentence::read(subject, text)? })
        }
        None => None,
    };
    let predictive = PredictiveTable::new(&subject.grammar);
    let mut json = Vec::new();
    let mut page = Page { subject, encoder: Encoder::new(&subject.grammar), object: Object::open(&mut json)? };
    page.object.field("title", title)?;
    let status = match subject.method {
        Method::Lr(_) => page.lr(if options.no_examples { Effort::None } else { Effort::Thorough }, input.as_ref())?,
        Method::Ll1 => page.ll1(&predictive, input.as_ref())?,
    };
    page.grammar(&predictive)?;
    page.encoder.finish(&mut page.object)?;
    page.object.close()?;
    Ok((String::from_utf8_lossy(&json).into_owned(), status))
}

struct Input {
    entry: usize,
    sentence: Sentence,
}

struct Page<'a> {
    subject: &'a Subject<'a>,
    encoder: Encoder<'a>,
    object: Object<'a>,
}

impl Page<'_> {
    fn grammar(&mut self, predictive: &PredictiveTable) -> io::Result<()> {
        let Self { subject, encoder, object } = self;
        let Subject { grammar, names, .. } = subject;
        object.field("symbols", encoder.symbols().map(|symbol| names.shown(symbol)).collect::<Value>())?;
        object.field("end", encoder.symbol(TerminalId::END))?;
        object.field("window", WINDOW)?;
        object.field("declaredRules", grammar.rules().len())?;
        object.field("terminals", grammar.terminals().len())?;
        object.list("rules", grammar.rules().chain(grammar.start_rules()).map(|rule| encoder.rule(rule)))?;
        object.list("nonterminals", grammar.nonterminals().map(|id| encoder.nonterminal(predictive, id)))?;
        if predictive.is_ll1() || subject.method == Method::Ll1 {
            let useful = grammar.nonterminals().filter(|&id| grammar[id].is_useful());
            object.list("predictive", useful.map(|id| encoder.predictive_row(predictive, id)))?;
        }
        // The rest of the page is worth having even if these tables pass the limit.
        let has_level = grammar.terminals().any(|terminal| grammar[terminal].precedence().is_some());
        object.field("hasPrecedence", has_level || grammar.rules().any(|rule| grammar[rule].mark().is_some()))?;
        match classify::classes(subject, predictive) {
            Ok(classes) => object.list("classes", classes.iter().map(class)),
            Err(error) => object.field("classes", format!("Not known: {error}.")),
        }
    }

    fn lr(&mut self, effort: Effort, input: Option<&Input>) -> Result<Status, Failure> {
        let subject = self.subject;
        let table = &subject.table()?;
        let soundness = soundness::remark_on(subject, table);
        let Findings { soundness, warnings, explanations, errors } = Findings::new(subject, table, soundness, effort);
        let states = count(table.states().len(), &format!("{} state", table.algorithm()));
        self.heading(Some(states), soundness.summary(), soundness.status())?;
        self.messages("messages", errors.iter().chain(&warnings))?;
        let conflicts = abridged(&explanations, |explanation| self.explanation(table, explanation));
        self.object.list("conflicts", conflicts)?;

        let prefixes = Prefixes::new(table);
        let standing = |cell: &Conflict| soundness.standing(subject, table, cell);
        self.object
            .list("states", table.states().map(|state| self.encoder.state(table, &prefixes, state, standing)))?;
        self.object.field("splitsStates", table.algorithm() == Algorithm::Lr1)?;
        let Some(Input { entry, sentence }) = input else { return Ok(soundness.status()) };
        let run = match soundness.is_forking {
            true => Run::forking(subject, table, *entry, sentence)?,
            false => Run::bottom_up(subject, table, soundness.endless_loop.clone(), *entry, sentence)?,
        };
        Ok(self.parse(&run, soundness.status())?)
    }

    fn ll1(&mut self, table: &PredictiveTable, input: Option<&Input>) -> io::Result<Status> {
        let subject = self.subject;
        let status = soundness::remark_on_predictive(subject, table);
        let run = input.map(|input| Run::top_down(subject, table, input.entry, &input.sentence));
        let mut messages = check::warnings(subject, || explain::useless_rules(&subject.grammar));
        if let Some(Run { ending: Ending::Endless(error), .. }) = &run {
            messages.insert(0, error.clone());
        }
        self.heading(None, format!("LL(1) table with {}", soundness::predictive_summary(table)), status)?;
        self.messages("messages", &messages)?;
        self.messages("conflicts", &table.explain_conflicts())?;
        self.object.list("states", [])?;
        run.map_or(Ok(status), |run| self.parse(&run, status))
    }

    fn heading(&mut self, states: Option<String>, verdict: String, status: Status) -> io::Result<()> {
        self.object.field("sizes", check::sizes(&self.subject.grammar).into_iter().chain(states).collect::<Value>())?;
        self.object.field("verdict", verdict)?;
        self.object.field("isSound", status == Status::Fine)
    }

    fn messages<'d>(&mut self, key: &str, messages: impl IntoIterator<Item = &'d Diagnostic>) -> io::Result<()> {
        self.object.list(key, abridged(messages, |message| json!({ "text": text(self.subject, message) })))
    }

    fn explanation(&self, table: &Table, explanation: &Explanation) -> Value {
        let trees = explanation.examples.iter().flat_map(Examples::sketches).map(|tree| self.encoder.tree(tree));
        json!({
            "text": text(self.subject, &explanation.diagnostic),
            "states": check::states_of(table, explanation).into_iter().map(StateId::index).collect::<Value>(),
            "ambiguous": matches!(explanation.examples, Some(Examples::Ambiguous { .. })),
            "trees": trees.collect::<Value>(),
        })
    }

    /// Gives `status`, unless the sentence makes it worse.
    fn parse(&mut self, run: &Run, status: Status) -> io::Result<Status> {
        let error = match &run.ending {
            Ending::Accepted(_) => None,
            Ending::Rejected(rejection) => Some(parse::rejection(self.subject, run, rejection)),
            Ending::Endless(_) => return Ok(Status::Faulty),
        };
        diagnostics::to_stderr(&run.sentence.source, &error);
        let message = error.as_ref().map(|error| error.message.as_str());
        self.object.field("parse", moments::encode(&self.encoder, &self.subject.grammar, run, message))?;
        Ok(if error.is_some() { Status::Faulty } else { status })
    }
}

/// The entries for as many messages as are worth showing, and one that counts the others.
fn abridged<M>(messages: impl IntoIterator<Item = M>, entry: impl Fn(M) -> Value) -> Vec<Value> {
    let mut messages = messages.into_iter();
    let mut entries: Vec<Value> = messages.by_ref().take(diagnostics::MAX_SHOWN).map(entry).collect();
    entries.extend(diagnostics::not_shown(messages.count()).map(|line| json!({ "text": line })));
    entries
}

fn text(subject: &Subject, diagnostic: &Diagnostic) -> String {
    diagnostics::render(&Renderer::plain(), subject.source, diagnostic)
}

fn class(Class { name, why_not }: &Class) -> Value {
    match why_not {
        Some(reason) => json!({ "name": name, "holds": false, "summary": reason.summary, "details": reason.details }),
        None => json!({ "name": name, "holds": true }),
    }
}
