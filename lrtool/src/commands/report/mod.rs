//! `lrtool report`: one HTML page that holds its data, its style and the script that shows them.

mod data;
mod encoding;
mod moments;

use crate::cli::Report;
use crate::exit::{Failure, Outcome};
use crate::input::Subject;
use lrcore::diagnostic::Diagnostic;
use std::io::Write;
use std::{fs, path::Path};

const PAGE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");
/// Each part may use what the parts before it declare.
const SCRIPT: &str = concat!(
    include_str!("page/dom.js"),
    include_str!("page/grammar.js"),
    include_str!("page/trees.js"),
    include_str!("page/layout.js"),
    include_str!("page/automaton.js"),
    include_str!("page/overview.js"),
    include_str!("page/states.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
);

pub fn run(subject: &Subject, options: &Report, out: &mut dyn Write) -> Outcome {
    let output = options.output.as_deref().filter(|&path| path != Path::new("-"));
    if output.is_some_and(|path| is_same_file(path, &options.file.path)) {
        return Err(Diagnostic::error("the report would overwrite the grammar").help("give `-o` another name").into());
    }
    let title = options.file.path.file_name().unwrap_or_default().to_string_lossy();
    let (data, status) = data::collect(subject, options, &title)?;
    let page = page(&title, &data);
    match output {
        Some(path) => fs::write(path, page).map_err(|error| Failure::Output(Some(path.to_owned()), error))?,
        None => out.write_all(page.as_bytes())?,
    }
    Ok(status)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Fills the `{{holes}}` in one pass, so that nothing put into one is taken for another.
fn page(title: &str, data: &str) -> String {
    let title = title.replace('&', "&amp;").replace('<', "&lt;");
    // In JSON a `<` can only be in a string. Without any, nothing can end the element that holds the data.
    let data = data.replace('<', "\\u003c");
    let fill = |piece| match piece {
        "title" => title.as_str(),
        "style" => STYLE,
        "data" => data.as_str(),
        "script" => SCRIPT,
        text => text,
    };
    PAGE.split("{{").flat_map(|piece| piece.split("}}")).map(fill).collect()
}
