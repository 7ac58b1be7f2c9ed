//! Counts the memory of syntax trees. The counting allocator would disturb timings, so this is a program of its own.

use allocation_counter::measure;
use benches::{
    markdown::{Table, ratio},
    process::{Fallible, exit_code},
    syntax_parsers::{Folders, JAVA, LUA, Language, PYTHON, ends_of_names},
};
use clap::Parser;
use std::{path::Path, process::ExitCode};

/// Prints the heap bytes that trees hold for each byte of source, spare capacity included.
#[derive(Parser)]
struct Options {
    #[command(flatten)]
    folders: Folders,
}

fn main() -> ExitCode {
    let Folders { lua, python, java } = Options::parse().folders;
    exit_code((|| {
        lua.map_or(Ok(()), |folder| count(&LUA, &folder))?;
        python.map_or(Ok(()), |folder| count(&PYTHON, &folder))?;
        java.map_or(Ok(()), |folder| count(&JAVA, &folder))
    })())
}

fn count<K: Copy, L>(language: &Language<K, L>, folder: &Path) -> Fallible {
    let (_, texts) = language.corpus(folder)?;
    let table = Table::start("Heap bytes a source byte", 1, &["trees", "held"]);
    let mut trees = Vec::with_capacity(texts.len());
    let held = measure(|| trees.extend(texts.iter().map(|text| (language.syntax)(text)))).bytes_current;
    table.row(&["of all files".into(), ratio(held as f64, texts.iter().map(String::len).sum::<usize>() as f64)]);

    let mut text = language.joined(&texts, 10_000)?;
    text.reserve(1);
    let (mut tree, places) = (None, ends_of_names(&(language.syntax)(&text), 10_000)?);
    let mut held = measure(|| tree = Some((language.syntax)(&text))).bytes_current;
    table.row(&["of 10,000 lines".into(), ratio(held as f64, text.len() as f64)]);
    for (places, edits) in places.chunks(5000).zip(["10,000", "20,000"]) {
        let counts = measure(|| {
            for (&at, typed) in places.iter().zip(["q", "q", "q", "("].into_iter().cycle()) {
                for (replaced, new) in [(at..at, typed), (at..at + 1, "")] {
                    text.replace_range(replaced.clone(), new);
                    tree = tree.take().and_then(|old| (language.reparse)(&old, replaced, &text).ok());
                }
            }
        });
        tree.as_ref().filter(|tree| tree.errors().is_empty()).ok_or("undoing an edit has left an error")?;
        held += counts.bytes_current;
        table.row(&[format!("after {edits} edits"), ratio(held as f64, text.len() as f64)]);
    }
    Ok(())
}
