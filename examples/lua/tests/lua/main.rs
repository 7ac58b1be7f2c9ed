//! The Lua parser, as a library and as a program.

mod errors;
mod program;
mod report;
mod tokens;
mod trees;
