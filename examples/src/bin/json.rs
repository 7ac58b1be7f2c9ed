//! Checks that files are JSON.

use examples::{
    cli::{self, Status},
    json,
    report::Source,
};

const USAGE: &str = "\
usage: json FILE...

Checks that each file is JSON, strictly by RFC 8259.
Exits with 0 if all are, 1 on a syntax error, and 2 if a file cannot be read.";

fn main() -> Status {
    cli::for_each_file(USAGE, [], |name, bytes, []| {
        Ok(cli::show(&mut Source::new(name, bytes), json::parse(bytes).err().as_slice()))
    })
}
