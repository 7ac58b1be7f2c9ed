//! The Python example and its peers, and the files that they all accept.

use crate::{
    files::{about, find},
    process::Fallible,
};
use std::{fs, path::Path};

/// A tree of any parser, which is only ever dropped.
pub trait Tree {}

impl<T> Tree for T {}

/// Lexes a module and builds its tree, unless it has an error.
pub type Parse = Box<dyn for<'s> FnMut(&'s str) -> Option<Box<dyn Tree + 's>>>;

/// A parser of Python.
pub struct Entrant {
    /// How a table names it.
    pub name: &'static str,
    /// It takes its memory from C's `malloc`. So does Rust's default allocator, but that cannot count it.
    pub is_c: bool,
    /// Runs it.
    pub parse: Parse,
}

fn boxed<'s>(tree: Option<impl Tree + 's>) -> Option<Box<dyn Tree + 's>> {
    Some(Box::new(tree?))
}

/// Ours comes first.
pub fn entrants() -> Fallible<Vec<Entrant>> {
    let in_rust = |name, parse: Parse| Entrant { name, is_c: false, parse };
    let mut sitter = tree_sitter::Parser::new();
    sitter.set_language(&tree_sitter_python::LANGUAGE.into())?;
    Ok(vec![
        in_rust("ours", Box::new(|text| boxed(python::parse(text).ok()))),
        in_rust("Ruff", Box::new(|text| boxed(ruff_python_parser::parse_module(text).ok()))),
        in_rust(
            "RustPython",
            Box::new(|text| boxed(rustpython_parser::parse(text, rustpython_parser::Mode::Module, "").ok())),
        ),
        Entrant {
            name: "tree-sitter",
            is_c: true,
            parse: Box::new(move |text| boxed(sitter.parse(text, None).filter(|tree| !tree.root_node().has_error()))),
        },
    ])
}

/// The texts of the `.py` files under `folder`, outside `site-packages`, that every entrant accepts. It prints how
/// many those are, and how many each refuses.
pub fn corpus(folder: &Path, entrants: &mut [Entrant]) -> Fallible<Vec<String>> {
    let is_installed = |path: &Path| path.strip_prefix(folder).is_ok_and(|rest| rest.starts_with("site-packages"));
    let paths: Vec<_> = find(folder, "py")?.into_iter().filter(|path| !is_installed(path)).collect();
    let (mut texts, mut refused) = (Vec::new(), vec![0; entrants.len()]);
    for path in &paths {
        let Ok(text) = String::from_utf8(about(path, fs::read(path))?) else { continue };
        let verdicts: Vec<_> = entrants.iter_mut().map(|entrant| (entrant.parse)(&text).is_some()).collect();
        refused.iter_mut().zip(&verdicts).for_each(|(count, accepts)| *count += usize::from(!accepts));
        texts.extend(verdicts.iter().all(|&accepts| accepts).then_some(text));
    }
    if texts.iter().all(String::is_empty) {
        return about(folder, Err("there is no Python code here that all parsers accept"));
    }
    let refusals: Vec<_> = entrants.iter().zip(refused).map(|(it, count)| format!("{} {count}", it.name)).collect();
    let (megabytes, refusals) = (bytes(&texts) / 1e6, refusals.join(", "));
    println!("{} of {} files, {megabytes:.1} MB. Refused: {refusals}.", texts.len(), paths.len());
    Ok(texts)
}

/// The size of all the texts.
pub fn bytes(texts: &[String]) -> f64 {
    texts.iter().map(String::len).sum::<usize>() as f64
}
