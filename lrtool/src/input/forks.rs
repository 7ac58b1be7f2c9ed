//! Which conflicts of a grammar fork.

use lrcore::table::{Conflict, Table};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Forks {
    /// Those of the alternatives that have `#[conflict(fork)]`, if any do.
    Marked,
    /// `#[glr]` or `--glr`.
    All,
    /// `%glr-parser`. Every conflict forks, but as in Bison it still has to be declared.
    AllCounted,
}

impl Forks {
    pub fn is_all(self) -> bool {
        self != Self::Marked
    }

    /// Whether the conflict needs no declaration, because it forks.
    pub fn excuses(self, table: &Table, conflict: &Conflict) -> bool {
        self == Self::All || table.is_marked_to_fork(conflict)
    }
}
