//! Checks that files are Python 3.11, and prints their trees.

mod editing;

use annotate_snippets::Renderer;
use editing::Edit;
use python::{Problem, Tree, dump, report::Source};
use serde_json::{Value, json};
use std::{
    env, fs,
    io::{self, BufWriter, IsTerminal, Write},
    path::PathBuf,
    process::ExitCode,
};

const USAGE: &str = r#"usage: python [--repair] [--json | --nodes | --tree | --syntax [--edits EDITS.json]] FILE...

Checks that each file is Python 3.11, as `ast.parse` does.
Exits with 0 if all are, 1 on a syntax error, and 2 if a file cannot be read.

  --repair  Mend each error and go on, so as to print them all
  --json    Print a line for each file: {"tree": bool, "errors": [...], "file": name}
  --nodes   Print `Kind start end` for each node that has a place, outside f-strings
  --tree    Print a line of JSON for each file: the whole tree, or null
  --syntax  Print `depth Kind start end` for each node and leaf of the syntax tree
  --edits   First reparse after each edit of a list: [{"start": 3, "end": 5, "text": ".."}]"#;

/// How the program ends. Of several, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Valid = 0,
    Invalid = 1,
    Unusable = 2,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Output {
    Json,
    Nodes,
    Tree,
    Syntax,
}

#[derive(Default)]
struct Options {
    repair: bool,
    output: Option<Output>,
    edits: Option<PathBuf>,
    paths: Vec<PathBuf>,
}

impl Options {
    /// `None` asks for help.
    fn read() -> Result<Option<Self>, String> {
        let (mut options, mut arguments) = (Self::default(), env::args_os().skip(1));
        while let Some(argument) = arguments.next() {
            match argument.to_str() {
                Some("--repair") => options.repair = true,
                Some("--json") => options.print(Output::Json)?,
                Some("--nodes") => options.print(Output::Nodes)?,
                Some("--tree") => options.print(Output::Tree)?,
                Some("--syntax") => options.print(Output::Syntax)?,
                Some("--edits") if options.edits.is_some() => return Err("give `--edits` only once".into()),
                Some("--edits") => options.edits = Some(arguments.next().ok_or("`--edits` needs a file")?.into()),
                Some("-h" | "--help") => return Ok(None),
                Some("--") => options.paths.extend(arguments.by_ref().map(PathBuf::from)),
                Some(other) if other.starts_with('-') => return Err(format!("unknown option `{other}`")),
                _ => options.paths.push(argument.into()),
            }
        }
        if options.edits.is_some() && options.output != Some(Output::Syntax) {
            return Err("`--edits` needs `--syntax`".into());
        }
        if options.paths.is_empty() { Err("no file given".into()) } else { Ok(Some(options)) }
    }

    fn print(&mut self, output: Output) -> Result<(), String> {
        match self.output.replace(output) {
            Some(other) if other != output => {
                Err("give only one of `--json`, `--nodes`, `--tree` and `--syntax`".into())
            }
            _ => Ok(()),
        }
    }
}

fn main() -> ExitCode {
    let status = match Options::read() {
        Ok(Some(options)) => check_all(&options),
        Ok(None) => writeln!(io::stdout(), "{USAGE}").map(|()| Status::Valid),
        Err(mistake) => Ok(give_up(&format!("{mistake}\n\n{USAGE}"))),
    };
    ExitCode::from(match status {
        Ok(status) => status,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Unusable,
        Err(error) => give_up(&error.to_string()),
    } as u8)
}

/// The error is a failure to write, on which `println!` would panic.
fn check_all(options: &Options) -> io::Result<Status> {
    let edits = match options.edits.as_deref().map(Edit::read_all).transpose() {
        Ok(edits) => edits.unwrap_or_default(),
        Err(reason) => return Ok(give_up(&reason)),
    };
    let (mut out, mut worst) = (BufWriter::new(io::stdout().lock()), Status::Valid);
    for path in &options.paths {
        worst = worst.max(match fs::read(path) {
            Ok(mut bytes) if options.output == Some(Output::Syntax) => match editing::edited(&mut bytes, &edits) {
                Ok(tree) => check(&path.to_string_lossy(), &bytes, Some(&tree), options, &mut out)?,
                Err(reason) => give_up(&format!("{}: {reason}", path.display())),
            },
            Ok(bytes) => check(&path.to_string_lossy(), &bytes, None, options, &mut out)?,
            Err(error) => give_up(&format!("cannot read {}: {error}", path.display())),
        });
        out.flush()?;
    }
    Ok(worst)
}

fn check(name: &str, bytes: &[u8], tree: Option<&Tree>, options: &Options, out: &mut impl Write) -> io::Result<Status> {
    let decoded = python::decode(bytes);
    let (module, problems) = match &decoded {
        Ok(decoded) if options.repair => python::repair(decoded.text()),
        Ok(decoded) => python::parse(decoded.text()).map_or_else(|it| (None, vec![it]), |it| (Some(it), Vec::new())),
        Err(problem) => (None, vec![problem.clone()]),
    };
    let offset = |offset| decoded.as_ref().map_or(offset, |decoded| decoded.file_offset(offset));
    if let Some(tree) = tree {
        editing::print(tree, offset, out)?;
    }
    match (options.output, &module) {
        (Some(Output::Nodes), Some(module)) => dump::nodes(module, offset, out)?,
        (Some(Output::Tree), Some(module)) => dump::json(module, offset, out)?,
        (Some(Output::Tree), None) => writeln!(out, "null")?,
        _ => {}
    }

    let mut errors = Vec::new();
    if !problems.is_empty() {
        let text = editing::text_of(bytes);
        let source = Source::new(name, &text);
        match options.output {
            Some(Output::Json) => errors.extend(problems.iter().map(|problem| to_json(problem, &source, &offset))),
            _ => show(&problems, &source),
        }
    }
    if options.output == Some(Output::Json) {
        writeln!(out, "{}", json!({ "tree": module.is_some(), "errors": errors, "file": name }))?;
    }
    Ok(if problems.is_empty() { Status::Valid } else { Status::Invalid })
}

fn show(problems: &[Problem], source: &Source<'_>) {
    let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
    problems.iter().for_each(|problem| _ = writeln!(io::stderr(), "{}", source.render(problem, &renderer)));
}

fn to_json(problem: &Problem, source: &Source<'_>, offset: &impl Fn(usize) -> usize) -> Value {
    let position = source.position(problem.span.start);
    let mut object = json!({
        "message": problem.message,
        "line": position.line,
        "column": position.column,
        "start": offset(problem.span.start),
        "end": offset(problem.span.end),
    });
    if let Some(note) = &problem.note {
        object["note"] = to_json(note, source, offset);
    }
    object
}

fn give_up(reason: &str) -> Status {
    _ = writeln!(io::stderr(), "error: {reason}");
    Status::Unusable
}
