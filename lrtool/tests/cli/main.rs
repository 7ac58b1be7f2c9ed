//! Runs the `lrtool` binary as a user would, and tests the LR analysis that it presents.

mod attributes;
mod bad_input;
mod escaping;
mod files;
mod forks;
mod json;
mod lookahead;
mod real_language;
mod scale;
mod sentences;
mod statuses;
mod support;
mod textbook;
