//! Reads the files that a command line names.

use crate::process::Fallible;
use lrcore::read::{self, GrammarFile};
use std::{
    fmt::Display,
    fs,
    path::{Path, PathBuf},
};

/// Puts a path in front of an error about it.
pub fn about<T>(path: &Path, result: Result<T, impl Display>) -> Fallible<T> {
    result.map_err(|error| format!("{}: {error}", path.display()).into())
}

/// Reads a Yacc file.
pub fn read_yacc(path: &Path) -> Fallible<GrammarFile> {
    let text = about(path, read::decode(&about(path, fs::read(path))?))?;
    about(path, read::yacc(&text))
}

/// How a table names a file.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The files with this extension under a folder, sorted. Links are passed over, as they would count a file twice.
pub fn find(folder: &Path, extension: &str) -> Fallible<Vec<PathBuf>> {
    let (mut folders, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in about(&folder, fs::read_dir(&folder))? {
            let entry = about(&folder, entry)?;
            let (path, kind) = (entry.path(), entry.file_type()?);
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_file() && path.extension().is_some_and(|found| found == extension) {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}
