//! Checks that files are Lua 5.4.

use examples::{
    cli::{self, Status},
    lua,
    report::{Problem, Source},
};
use serde_json::{Value, json};

const USAGE: &str = r#"usage: lua [--repair] [--json] FILE...

Checks that each file is Lua 5.4, as `luac -p` does.
Exits with 0 if all are, 1 on a syntax error, and 2 if a file cannot be read.

  --repair  Mend each error and go on, so as to print them all
  --json    Print a line for each file: {"tree": bool, "errors": [...], "file": name}"#;

fn main() -> Status {
    cli::for_each_file(USAGE, ["--repair", "--json"], |name, bytes, [repair, as_json]| {
        let (chunk, mut problems) = match repair {
            true => lua::repair(bytes),
            false => lua::parse(bytes).map_or_else(|problem| (None, vec![problem]), |chunk| (Some(chunk), Vec::new())),
        };
        // A repaired tree is a guess, so what is wrong with its names may not be wrong with the file.
        if let (Some(chunk), []) = (&chunk, problems.as_slice()) {
            problems = lua::check(chunk);
            problems.truncate(if repair { usize::MAX } else { 1 });
        }

        let mut source = Source::new(name, bytes);
        if !as_json {
            return Ok(cli::show(&mut source, &problems));
        }
        let errors: Vec<_> = problems.iter().map(|problem| to_json(problem, &mut source)).collect();
        cli::print(json!({ "tree": chunk.is_some(), "errors": errors, "file": name }))?;
        Ok(Status::of(&problems))
    })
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
