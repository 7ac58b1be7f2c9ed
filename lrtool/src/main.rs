//! The command line.

mod translate;

fn main() {}
