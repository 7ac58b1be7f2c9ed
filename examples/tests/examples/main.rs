//! The example parsers, as a library and as programs.

mod calc;
mod json;
mod lua_errors;
mod lua_tokens;
mod lua_trees;
mod programs;
mod report;

use examples::report::Problem;

/// The message, and the text that it points at.
fn located<'a>(problem: &'a Problem, source: &'a str) -> (&'a str, &'a str) {
    (&problem.message, &source[problem.span.clone()])
}
