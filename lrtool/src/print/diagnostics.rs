//! Shows diagnostics with their source.

use super::wording::{count, harmless};
use crate::input::Source;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use lrcore::diagnostic::{Diagnostic, Label, Severity};
use serde_json::{Map, Value};
use std::io::{self, IsTerminal, Write};
use std::{env, ops::Range};

/// More than these in a row would help nobody.
pub const MAX_SHOWN: usize = 200;
/// Labels further apart get a snippet each, as drawing one takes time for every line that it spans.
const MAX_LINES_APART: usize = 200;
/// No more of a line fits after its last label, yet drawing would take time for all of it.
const MAX_CHARACTERS_AFTER: usize = 200;

/// Colour is for a terminal, and only if the user has not said no.
pub fn renderer_for(stream: &impl IsTerminal) -> Renderer {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|name| name == "dumb");
    if stream.is_terminal() && !is_refused { Renderer::styled() } else { Renderer::plain() }
}

/// Writes each diagnostic and an empty line.
pub fn write<'d>(
    out: &mut dyn Write,
    renderer: &Renderer,
    source: &Source,
    diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
) -> io::Result<()> {
    let mut diagnostics = diagnostics.into_iter();
    for diagnostic in diagnostics.by_ref().take(MAX_SHOWN) {
        writeln!(out, "{}\n", render(renderer, source, diagnostic))?;
    }
    not_shown(diagnostics.count()).map_or(Ok(()), |line| writeln!(out, "{line}\n"))
}

/// The line that ends a list from which `others` are left out.
pub fn not_shown(others: usize) -> Option<String> {
    (others > 0).then(|| format!("not shown: {}", count(others, "more message")))
}

/// If standard error cannot be written, there is nowhere left to say so.
pub fn to_stderr<'d>(source: &Source, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) {
    let _ = write(&mut io::stderr(), &renderer_for(&io::stderr()), source, diagnostics);
}

/// An error that is about no place in a file.
pub fn plain_error(message: &str) {
    let report = [Group::with_title(Level::ERROR.primary_title(message))];
    let _ = writeln!(io::stderr(), "{}", renderer_for(&io::stderr()).render(&report));
}

pub fn render(renderer: &Renderer, source: &Source, diagnostic: &Diagnostic) -> String {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let title =
        if diagnostic.labels.is_empty() { format!("{}: {diagnostic}", source.name) } else { diagnostic.to_string() };
    let group = Group::with_title(level.primary_title(title)).elements(snippets(source, &diagnostic.labels));
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(harmless(note)));
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(harmless(help)));
    renderer.render(&[group.elements(notes.chain(help))])
}

/// The keys `message`, `line` and `column` (if it has a place), `notes` and `help` (if it has any).
pub fn to_json(source: &Source, diagnostic: &Diagnostic) -> Map<String, Value> {
    let mut object = Map::new();
    object.insert("message".into(), diagnostic.message.as_str().into());
    if let Some(label) = diagnostic.labels.first() {
        let (line, column) = source.position(label.location.start);
        object.extend([("line".into(), line.into()), ("column".into(), column.into())]);
    }
    object.insert("notes".into(), diagnostic.notes.clone().into());
    object.extend(diagnostic.help.as_deref().map(|help| ("help".into(), help.into())));
    object
}

/// The snippet with the main label comes first.
fn snippets<'a>(source: &'a Source, labels: &'a [Label]) -> Vec<Snippet<'a, Annotation<'a>>> {
    let mut marks: Vec<Mark> = labels.iter().enumerate().map(|(rank, label)| Mark::new(source, rank, label)).collect();
    marks.sort_by_key(|mark| mark.first_line);
    let mut clusters: Vec<_> = marks.chunk_by_mut(|a, b| b.first_line - a.first_line <= MAX_LINES_APART).collect();
    for cluster in &mut clusters {
        cluster.sort_by_key(|mark| mark.rank);
    }
    clusters.sort_by_key(|cluster| cluster[0].rank);
    clusters.into_iter().map(|cluster| snippet(source, cluster)).collect()
}

fn snippet<'a>(source: &'a Source, marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
    let first = marks.iter().map(|mark| mark.first_line).min().unwrap_or(0);
    let end = marks.iter().map(|mark| mark.bytes.end).max().unwrap_or(0);
    let mut lines = source.lines(first, source.line_index(end));
    if let Some((cut, _)) = source.text[end..lines.end].char_indices().nth(MAX_CHARACTERS_AFTER) {
        lines.end = end + cut;
    }
    let annotations = marks.iter().map(|mark| {
        let kind = if mark.rank == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = Some(harmless(mark.text)).filter(|text| !text.is_empty());
        kind.span(mark.bytes.start - lines.start..mark.bytes.end - lines.start).label(label)
    });
    Snippet::source(&source.text[lines.clone()]).line_start(first + 1).path(&source.name).annotations(annotations)
}

struct Mark<'a> {
    /// Its position among the labels. The main one has 0.
    rank: usize,
    bytes: Range<usize>,
    first_line: usize,
    text: &'a str,
}

impl<'a> Mark<'a> {
    fn new(source: &Source, rank: usize, label: &'a Label) -> Self {
        // A place at the very end is shown after the last text, not on an empty line.
        let limit = source.text.trim_end().len();
        let bytes = label.location.start.min(limit)..label.location.end.min(limit);
        Self { rank, first_line: source.line_index(bytes.start), bytes, text: &label.text }
    }
}
