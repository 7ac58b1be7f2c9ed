//! Writes a JSON object a piece at a time, so that a large answer is never held whole.

use serde_json::Value;
use std::io::{self, Write};

/// An object with a line for each field, and for each entry of a list or a map.
pub struct Object<'w> {
    out: &'w mut dyn Write,
    is_empty: bool,
}

impl<'w> Object<'w> {
    pub fn open(out: &'w mut dyn Write) -> io::Result<Self> {
        out.write_all(b"{")?;
        Ok(Self { out, is_empty: true })
    }

    pub fn field(&mut self, key: &str, value: impl Into<Value>) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut *self.out, &value.into())?)
    }

    pub fn list(&mut self, key: &str, entries: impl IntoIterator<Item = Value>) -> io::Result<()> {
        self.entries(key, ['[', ']'], entries.into_iter().map(|value| (None, value)))
    }

    pub fn map<'k>(&mut self, key: &str, entries: impl IntoIterator<Item = (&'k str, Value)>) -> io::Result<()> {
        self.entries(key, ['{', '}'], entries.into_iter().map(|(key, value)| (Some(key), value)))
    }

    pub fn close(self) -> io::Result<()> {
        self.out.write_all(b"\n}\n")
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        let comma = if std::mem::take(&mut self.is_empty) { "" } else { "," };
        write!(self.out, "{comma}\n  {}: ", Value::from(key))
    }

    fn entries<'k>(
        &mut self,
        key: &str,
        [open, close]: [char; 2],
        entries: impl Iterator<Item = (Option<&'k str>, Value)>,
    ) -> io::Result<()> {
        self.key(key)?;
        write!(self.out, "{open}")?;
        let mut comma = "";
        for (key, value) in entries {
            write!(self.out, "{comma}\n    ")?;
            if let Some(key) = key {
                write!(self.out, "{}: ", Value::from(key))?;
            }
            self.out.write_all(&serde_json::to_vec(&value)?)?;
            comma = ",";
        }
        write!(self.out, "{}{close}", if comma.is_empty() { "" } else { "\n  " })
    }
}
