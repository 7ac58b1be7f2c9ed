//! Checks that files are Java 17, and prints their trees.

mod editing;

use annotate_snippets::Renderer;
use editing::Edit;
use java::{Problem, Tree, report::Source};
use serde_json::{Value, json};
use std::{
    env, fs,
    io::{self, BufWriter, IsTerminal, Write},
    path::PathBuf,
    process::ExitCode,
};

const USAGE: &str = r#"usage: java [--repair] [--json | --nodes | --syntax [--edits EDITS.json]] FILE...

Checks that each file has the syntax of Java 17.
Exits with 0 if all do, 1 on a syntax error, and 2 if a file cannot be read.

  --repair  Mend each error and go on, so as to print them all
  --json    Print a line for each file: {"tree": bool, "errors": [...], "file": name}
  --nodes   Print `KIND start end`, as javac has them, for casts, lambdas, calls and the like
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
            Some(other) if other != output => Err("give only one of `--json`, `--nodes` and `--syntax`".into()),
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
        let name = path.to_string_lossy();
        worst = worst.max(match fs::read(path) {
            Ok(mut bytes) => match tree_of(&mut bytes, &edits, options) {
                Ok(tree) => report(&name, &bytes, tree, options, &mut out)?,
                Err(reason) => give_up(&format!("{name}: {reason}")),
            },
            Err(error) => give_up(&format!("cannot read {name}: {error}")),
        });
        out.flush()?;
    }
    Ok(worst)
}

/// It makes the edits in `bytes`. The inner error is the first of a file that needs no mending.
fn tree_of(bytes: &mut Vec<u8>, edits: &[Edit], options: &Options) -> Result<Result<Tree, Problem>, String> {
    let mends = options.repair || options.output == Some(Output::Syntax);
    if !mends && let Err(problem) = java::check(bytes) {
        return Ok(Err(problem));
    }
    let edited = edits.iter().try_fold(java::syntax(bytes), |tree, edit| {
        edit.apply(bytes)?;
        java::reparse(&tree, edit.replaced.clone(), bytes).map_err(|error| error.to_string())
    });
    edited.map(Ok)
}

fn report(
    name: &str,
    bytes: &[u8],
    tree: Result<Tree, Problem>,
    options: &Options,
    out: &mut impl Write,
) -> io::Result<Status> {
    let mut problems: Vec<Problem> = match &tree {
        Ok(tree) if tree.errors().is_empty() => java::misnamed_constructors(tree, bytes).collect(),
        Ok(tree) => tree.errors().iter().map(Problem::from).collect(),
        Err(problem) => vec![problem.clone()],
    };
    problems.truncate(if options.repair { usize::MAX } else { 1 });
    let mut source = Source::new(name, bytes);
    match (options.output, &tree) {
        (Some(Output::Json), _) => {
            let errors: Vec<_> = problems.iter().map(|problem| to_json(problem, &mut source)).collect();
            writeln!(out, "{}", json!({ "tree": tree.is_ok(), "errors": errors, "file": name }))?;
        }
        (Some(Output::Nodes), Ok(tree)) => {
            java::javac::nodes(tree)
                .try_for_each(|(kind, span)| writeln!(out, "{kind} {} {}", span.start, span.end))?;
        }
        (Some(Output::Syntax), Ok(tree)) => editing::print(tree.root(), out)?,
        _ => {}
    }
    if options.output != Some(Output::Json) {
        let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
        problems.iter().for_each(|problem| _ = writeln!(io::stderr(), "{}", source.render(problem, &renderer)));
    }
    Ok(if problems.is_empty() { Status::Valid } else { Status::Invalid })
}

fn to_json(problem: &Problem, source: &mut Source<'_>) -> Value {
    let position = source.position(problem.span.start);
    json!({
        "message": problem.message,
        "line": position.line,
        "column": position.column,
        "start": problem.span.start,
        "end": problem.span.end,
    })
}

fn give_up(reason: &str) -> Status {
    _ = writeln!(io::stderr(), "error: {reason}");
    Status::Unusable
}
