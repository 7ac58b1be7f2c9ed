//! javac's own parser, which needs a JDK.

use benches::{
    process::{Fallible, run},
    timing::median,
};
use std::{num::NonZeroUsize, path::PathBuf, process::Command};

/// The rounds that it gets for compiling its hot code.
const WARM_UP: usize = 10;

/// The median time for all the files.
pub fn warm_seconds(paths: &[PathBuf], rounds: NonZeroUsize) -> Fallible<f64> {
    let mut java = Command::new("java");
    java.args(
        ["file", "parser", "util"].map(|it| format!("--add-exports=jdk.compiler/com.sun.tools.javac.{it}=ALL-UNNAMED")),
    );
    java.args(["-XX:+UseParallelGC", "-Xms2g", concat!(env!("CARGO_MANIFEST_DIR"), "/src/bin/syntax/JavacSpeed.java")]);
    let printed = String::from_utf8(run(java.arg((WARM_UP + rounds.get()).to_string()).args(paths), &[0])?.stdout)?;
    Ok(median(printed.lines().skip(WARM_UP).map(str::parse).collect::<Result<_, _>>()?))
}
