//! Checks that files are Lua 5.4.

mod editing;

use annotate_snippets::Renderer;
use editing::Edit;
use lua::{Problem, report::Source};
use serde_json::{Value, json};
use std::{
    env, fs,
    io::{self, BufWriter, IsTerminal, Write},
    path::PathBuf,
    process::ExitCode,
};

const USAGE: &str = r#"usage: lua [--repair] [--json | --syntax [--edits EDITS.json]] FILE...

Checks that each file is Lua 5.4, as `luac -p` does.
Exits with 0 if all are, 1 on a syntax error, and 2 if a file cannot be read.

  --repair  Mend each error and go on, so as to print them all
  --json    Print a line for each file: {"tree": bool, "errors": [...], "file": name}
  --syntax  Print `depth Kind start end` for each node and leaf of the syntax tree
  --edits   First reparse after each edit of a list: [{"start": 3, "end": 5, "text": ".."}]"#;

/// How the program ends. Of several, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Valid = 0,
    Invalid = 1,
    Unusable = 2,
}

#[derive(Default)]
struct Options {
    repair: bool,
    as_json: bool,
    prints_syntax: bool,
    edits: Option<Vec<Edit>>,
    paths: Vec<PathBuf>,
}

fn main() -> ExitCode {
    let status = run().unwrap_or_else(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Status::Unusable,
        _ => give_up(&error.to_string()),
    });
    ExitCode::from(status as u8)
}

/// The error is a failure to write, on which `println!` would panic.
fn run() -> io::Result<Status> {
    let (mut options, mut arguments) = (Options::default(), env::args_os().skip(1));
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--repair") => options.repair = true,
            Some("--json") => options.as_json = true,
            Some("--syntax") => options.prints_syntax = true,
            Some("--edits") => match arguments.next().map(|path| Edit::read_all(path.as_ref())) {
                Some(Ok(edits)) => options.edits.get_or_insert_default().extend(edits),
                Some(Err(reason)) => return Ok(give_up(&reason)),
                None => return Ok(misused("`--edits` needs a file")),
            },
            Some("-h" | "--help") => return writeln!(io::stdout(), "{USAGE}").map(|()| Status::Valid),
            Some("--") => options.paths.extend(arguments.by_ref().map(PathBuf::from)),
            Some(other) if other.starts_with('-') => return Ok(misused(&format!("unknown option `{other}`"))),
            _ => options.paths.push(argument.into()),
        }
    }
    if options.paths.is_empty() {
        return Ok(misused("no file given"));
    } else if options.prints_syntax && options.as_json {
        return Ok(misused("give only one of `--json` and `--syntax`"));
    } else if options.edits.is_some() && !options.prints_syntax {
        return Ok(misused("`--edits` needs `--syntax`"));
    }
    options.paths.iter().try_fold(Status::Valid, |worst, path| {
        Ok(worst.max(match fs::read(path) {
            Ok(bytes) if options.prints_syntax => print_syntax(&path.to_string_lossy(), bytes, &options)?,
            Ok(bytes) => check(&path.to_string_lossy(), &bytes, &options)?,
            Err(error) => give_up(&format!("cannot read {}: {error}", path.display())),
        }))
    })
}

fn print_syntax(name: &str, mut bytes: Vec<u8>, options: &Options) -> io::Result<Status> {
    let edited = options.edits.iter().flatten().try_fold(lua::syntax(&bytes), |tree, edit| {
        edit.apply(&mut bytes)?;
        lua::reparse(&tree, edit.replaced.clone(), &bytes).map_err(|error| error.to_string())
    });
    match edited {
        Ok(tree) => editing::print(tree.root(), &mut BufWriter::new(io::stdout().lock()))?,
        Err(reason) => return Ok(give_up(&format!("{name}: {reason}"))),
    }
    check(name, &bytes, options)
}

fn check(name: &str, bytes: &[u8], options: &Options) -> io::Result<Status> {
    let (chunk, mut problems) = match options.repair {
        true => lua::repair(bytes),
        false => lua::parse(bytes).map_or_else(|problem| (None, vec![problem]), |chunk| (Some(chunk), Vec::new())),
    };
    // A repaired tree is a guess, so what is wrong with its names may not be wrong with the file.
    if let (Some(chunk), []) = (&chunk, problems.as_slice()) {
        problems = lua::check(chunk);
        problems.truncate(if options.repair { usize::MAX } else { 1 });
    }

    let mut source = Source::new(name, bytes);
    if options.as_json {
        let errors: Vec<_> = problems.iter().map(|problem| to_json(problem, &mut source)).collect();
        writeln!(io::stdout(), "{}", json!({ "tree": chunk.is_some(), "errors": errors, "file": name }))?;
    } else {
        let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
        for problem in &problems {
            _ = writeln!(io::stderr(), "{}", source.render(problem, &renderer));
        }
    }
    Ok(if problems.is_empty() { Status::Valid } else { Status::Invalid })
}

fn misused(mistake: &str) -> Status {
    give_up(&format!("{mistake}\n\n{USAGE}"))
}

fn give_up(reason: &str) -> Status {
    _ = writeln!(io::stderr(), "error: {reason}");
    Status::Unusable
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
