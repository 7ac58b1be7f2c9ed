//! The numbers of a table's states.

use crate::grammar::id_type;

id_type! {
    /// Identifies a state of one table.
    StateId
}
