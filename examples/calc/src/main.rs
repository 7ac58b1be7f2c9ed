//! Prints the value of the expression in its arguments, or of each one on standard input.

use annotate_snippets::Renderer;
use calc::{Input, Problem};
use std::io::{self, BufRead, IsTerminal, Write};
use std::{env, process::ExitCode};

const USAGE: &str = "\
usage: calc [EXPRESSION]

Prints the value of an expression of numbers, + - * / % ^ and parentheses.
With no expression, it reads them from standard input. An unfinished one goes on in the next line.";

fn main() -> ExitCode {
    let words: Vec<_> = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let expression = words.join(" ");
    let is_valid = match expression.as_str() {
        "-h" | "--help" => writeln!(io::stdout(), "{USAGE}").map(|()| true),
        _ if words.is_empty() => repl(),
        _ => answer(calc::evaluate(&expression), "<argument>", 0, &expression),
    };
    match is_valid {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            if error.kind() != io::ErrorKind::BrokenPipe {
                tell(&format!("error: {error}\n"));
            }
            ExitCode::from(2)
        }
    }
}

/// Tells whether every expression had a value.
fn repl() -> io::Result<bool> {
    let mut stdin = io::stdin().lock();
    let mut input = Input::default();
    // The lines of the current expression, and how many came before them.
    let (mut text, mut lines_before) = (String::new(), 0);
    let mut is_valid = true;
    loop {
        if stdin.is_terminal() {
            tell(&if text.is_empty() { "> ".into() } else { format!("[{}] ... ", input.expected()) });
        }
        let Some(line) = read_line(&mut stdin)? else { break };
        if text.is_empty() && line.trim().is_empty() {
            lines_before += 1;
            continue;
        }
        text.push_str(&line);
        if let Some(result) = input.add_line(&line).transpose() {
            is_valid &= answer(result, "<stdin>", lines_before, &text)?;
            lines_before += text.lines().count();
            text.clear();
        }
    }
    if !text.is_empty() {
        is_valid &= answer(input.finish(), "<stdin>", lines_before, &text)?;
    }
    Ok(is_valid)
}

/// Bytes that are not UTF-8 become U+FFFD, which the lexer then refuses at their place.
fn read_line(reader: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut line = Vec::new();
    Ok((reader.read_until(b'\n', &mut line)? > 0).then(|| String::from_utf8_lossy(&line).into_owned()))
}

/// Prints the value or the problem, and tells whether it was a value.
fn answer(result: Result<f64, Problem>, name: &str, lines_before: usize, expression: &str) -> io::Result<bool> {
    match &result {
        // Adding zero turns -0 into 0.
        Ok(value) => writeln!(io::stdout(), "{}", value + 0.0)?,
        Err(problem) => {
            let in_color = io::stderr().is_terminal() && env::var_os("NO_COLOR").unwrap_or_default().is_empty();
            let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
            tell(&(problem.render(name, lines_before, expression, &renderer) + "\n"));
        }
    }
    Ok(result.is_ok())
}

/// Writes to standard error. A failure there has nowhere to be reported.
fn tell(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}
