//! The text of a grammar file.

use crate::print::wording::cause;
use lrcore::read;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

/// A file's name and text.
pub struct Source {
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    /// The error is a whole message.
    pub fn read(path: &Path) -> Result<Self, String> {
        let name = path.display().to_string();
        if path.is_dir() {
            return Err(format!("`{name}` is a folder, not a grammar file"));
        }
        let bytes = read_bounded(path).map_err(|error| format!("cannot read `{name}`: {}", cause(&error)))?;
        let text = read::decode(&bytes).map_err(|error| match &error.help {
            Some(help) => format!("cannot read `{name}`: {error}; {help}"),
            None => format!("cannot read `{name}`: {error}"),
        })?;
        if text.trim().is_empty() {
            return Err(format!("`{name}` is empty: a grammar needs at least one rule"));
        }
        Ok(Self::new(name, text))
    }

    pub fn new(name: String, text: String) -> Self {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { name, text, line_starts }
    }

    /// The index of the line that holds `offset`, counting from 0.
    pub fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of the lines from index `first` to index `last`.
    pub fn lines(&self, first: usize, last: usize) -> Range<usize> {
        self.line_starts[first]..self.line_starts.get(last + 1).copied().unwrap_or(self.text.len())
    }

    /// The line and column of `offset`, counting from 1. Columns count characters.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_index(offset);
        let before = self.text.get(self.line_starts[line]..offset).unwrap_or_default();
        (line + 1, before.chars().count() + 1)
    }
}

/// One byte past the limit is enough for `decode` to refuse the file, which may be endless.
fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(read::MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
