use crate::cursor::{Cursor, Parsed};
use workloads::{Entrant, Spanned, job, json::Token};

type At = usize;

include!("descent.rs");
include!("pomelo.rs");

descent_entrant!();
lalrpop_entrants!(json_tables, json_ascent);
pomelo_entrant! {
    valued: Text Number;
    plain:
        True False Null OpenBrace CloseBrace OpenBracket CloseBracket Colon Comma;
}

/// Every peer.
pub const ENTRANTS: &[Entrant<Token, actions::Node>] = &[TABLES, ASCENT, POMELO, DESCENT];
