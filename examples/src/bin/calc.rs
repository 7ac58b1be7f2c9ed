//! Prints the value of the expression in its arguments, or of each one on standard input.

use examples::{
    calc::{self, Input},
    cli::{self, Status},
    report::{Problem, Source},
};
use std::io::{self, BufRead, IsTerminal};

const USAGE: &str = "\
usage: calc [EXPRESSION]

Prints the value of an expression of numbers, + - * / % ^ and parentheses.
With no expression, it reads them from standard input. An unfinished one goes on in the next line.";

fn main() -> Status {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let expression = words.join(" ");
    let status = match expression.as_str() {
        "-h" | "--help" => cli::print(USAGE).map(|()| Status::Valid),
        _ if words.is_empty() => repl(),
        _ => answer(calc::evaluate(&expression), Source::new("<argument>", expression.as_bytes())),
    };
    Status::or_io_failure(status)
}

fn repl() -> io::Result<Status> {
    let mut stdin = io::stdin().lock();
    let mut input = Input::default();
    // The lines of the current expression, and how many came before them.
    let (mut text, mut lines_before) = (String::new(), 0);
    let mut status = Status::Valid;
    loop {
        if stdin.is_terminal() {
            cli::prompt(&if text.is_empty() { "> ".into() } else { format!("[{}] ... ", input.expected()) });
        }
        let Some(line) = read_line(&mut stdin)? else { break };
        if text.is_empty() && line.trim().is_empty() {
            lines_before += 1;
            continue;
        }
        text.push_str(&line);
        if let Some(result) = input.add_line(&line).transpose() {
            status = status.max(answer(result, Source::new("<stdin>", text.as_bytes()).after_lines(lines_before))?);
            lines_before += text.lines().count();
            text.clear();
        }
    }
    if !text.is_empty() {
        status = status.max(answer(input.finish(), Source::new("<stdin>", text.as_bytes()).after_lines(lines_before))?);
    }
    Ok(status)
}

/// Bytes that are not UTF-8 become U+FFFD, which the lexer then refuses at their place.
fn read_line(reader: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut line = Vec::new();
    Ok((reader.read_until(b'\n', &mut line)? > 0).then(|| String::from_utf8_lossy(&line).into_owned()))
}

fn answer(result: Result<f64, Problem>, mut source: Source<'_>) -> io::Result<Status> {
    match result {
        // Adding zero turns -0 into 0.
        Ok(value) => cli::print(value + 0.0).map(|()| Status::Valid),
        Err(problem) => Ok(cli::show(&mut source, &[problem])),
    }
}
