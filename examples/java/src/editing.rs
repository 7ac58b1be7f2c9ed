//! `--syntax` and `--edits`.

use lrcore::syntax::{Node, Visit};
use serde_json::Value;
use std::{
    fmt::Debug,
    fs,
    io::{self, Write},
    ops::Range,
    path::Path,
};

pub struct Edit {
    pub replaced: Range<usize>,
    text: String,
    /// Which it is, for messages.
    name: String,
}

impl Edit {
    pub fn read_all(path: &Path) -> Result<Vec<Self>, String> {
        let file = path.display();
        let bytes = fs::read(path).map_err(|error| format!("cannot read {file}: {error}"))?;
        let list = serde_json::from_slice::<Vec<Value>>(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes));
        let list = list.map_err(|error| format!("{file} is not a JSON list of edits: {error}"))?;
        let read = |(edit, number): (&Value, usize)| {
            let name = format!("edit {number} of {file}");
            let offset = |key| usize::try_from(edit.get(key)?.as_u64()?).ok();
            match (offset("start"), offset("end"), edit["text"].as_str()) {
                (Some(start), Some(end), Some(text)) => Ok(Self { replaced: start..end, text: text.into(), name }),
                _ => Err(format!("{name} needs the offsets `start` and `end`, and the string `text`")),
            }
        };
        list.iter().zip(1..).map(read).collect()
    }

    pub fn apply(&self, bytes: &mut Vec<u8>) -> Result<(), String> {
        let Self { replaced, text, name } = self;
        if bytes.get(replaced.clone()).is_none() {
            return Err(format!("{name}: {replaced:?} is no range within the text, which has {} bytes", bytes.len()));
        }
        bytes.splice(replaced.clone(), text.bytes());
        Ok(())
    }
}

/// Prints `depth Kind start end` for each node and leaf.
pub fn print<K: Copy + Debug>(root: Node<'_, K>, out: &mut impl Write) -> io::Result<()> {
    let mut walk = root.walk();
    while let Some(visit) = walk.next() {
        if let Visit::Enter(node) = visit {
            writeln!(out, "{} {:?} {} {}", walk.depth() - 1, node.kind(), node.span().start, node.span().end)?;
        }
    }
    out.flush()
}
