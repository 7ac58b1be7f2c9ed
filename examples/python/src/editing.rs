//! `--syntax` and `--edits`.

use lrcore::syntax::Visit;
use python::Tree;
use serde_json::Value;
use std::{
    fs,
    io::{self, Write},
    ops::Range,
    path::Path,
    str::Utf8Chunk,
};

pub struct Edit {
    replaced: Range<usize>,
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

    fn apply(&self, bytes: &mut Vec<u8>) -> Result<(), String> {
        let Self { replaced, text, name } = self;
        if bytes.get(replaced.clone()).is_none() {
            return Err(format!("{name}: {replaced:?} is no range within the text, which has {} bytes", bytes.len()));
        }
        bytes.splice(replaced.clone(), text.bytes());
        Ok(())
    }
}

/// The tree of a file after its edits, which this makes in `bytes`.
pub fn edited(bytes: &mut Vec<u8>, edits: &[Edit]) -> Result<Tree, String> {
    let mut old = text_of(bytes);
    edits.iter().try_fold(python::syntax(&old), |tree, edit| {
        edit.apply(bytes)?;
        // An edit to the `coding` line can change all the text.
        let new = text_of(bytes);
        let before = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
        let ends = old.as_bytes()[before..].iter().rev().zip(new.as_bytes()[before..].iter().rev());
        let replaced = before..old.len() - ends.take_while(|(a, b)| a == b).count();
        old = new;
        python::reparse(&tree, replaced, &old).map_err(|error| error.to_string())
    })
}

/// If a file cannot be decoded, each byte that is not UTF-8 becomes a `?`, so that its offsets still hold.
pub fn text_of(bytes: &[u8]) -> String {
    let masked = |chunk: Utf8Chunk<'_>| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len());
    python::decode(bytes).map_or_else(|_| bytes.utf8_chunks().map(masked).collect(), |decoded| decoded.text().into())
}

/// Prints `depth Kind start end` for each node and leaf. `offset` turns one in the text into one in the file.
pub fn print(tree: &Tree, offset: impl Fn(usize) -> usize, out: &mut impl Write) -> io::Result<()> {
    let mut walk = tree.root().walk();
    while let Some(visit) = walk.next() {
        if let Visit::Enter(node) = visit {
            let Range { start, end } = node.span();
            writeln!(out, "{} {:?} {} {}", walk.depth() - 1, node.kind(), offset(start), offset(end))?;
        }
    }
    Ok(())
}
