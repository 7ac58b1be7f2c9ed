//! What messages call a terminal.

use alloc::borrow::Cow;
use core::fmt;
use core::hash::{Hash, Hasher};

/// How messages name a terminal. A literal displays in backticks. Two are equal if they display alike.
#[derive(Clone, Eq)]
pub struct TerminalName {
    pub(crate) name: Cow<'static, str>,
    pub(crate) is_literal: bool,
    /// The terminal, in a table that was built at run time.
    #[cfg(feature = "tables")]
    pub(crate) index: Option<u32>,
}

impl TerminalName {
    /// A literal's text, a terminal's name or its `#[name]`, or `end of input`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether [`name`](Self::name) is text that can be typed, rather than a description.
    pub fn is_literal(&self) -> bool {
        self.is_literal
    }
}

impl fmt::Display for TerminalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_literal {
            return f.write_str(&self.name);
        }
        // A newline terminal must not break the message in two.
        if self.name.contains(char::is_control) {
            write!(f, "`{}`", self.name.escape_debug())
        } else {
            write!(f, "`{}`", self.name)
        }
    }
}

impl fmt::Debug for TerminalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for TerminalName {
    fn eq(&self, other: &Self) -> bool {
        self.is_literal == other.is_literal && self.name == other.name
    }
}

impl Hash for TerminalName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, self.is_literal).hash(state);
    }
}
