use crate::cursor::{Cursor, Parsed};
use workloads::{Entrant, bare_json::Token, job};

type At = ();

include!("descent.rs");

descent_entrant!();
lalrpop_entrants!(bare_json_tables, bare_json_ascent);

/// Every peer but pomelo.
pub const ENTRANTS: &[Entrant<Token, actions::Node, At>] = &[TABLES, ASCENT, DESCENT];
