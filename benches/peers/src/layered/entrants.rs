use crate::cursor::{Cursor, Parsed};
use workloads::{Entrant, Spanned, job, layered::Token};

type At = usize;

include!("descent.rs");
include!("pomelo.rs");

descent_entrant!();
lalrpop_entrants!(layered_tables, layered_ascent);
pomelo_entrant! {
    valued: Name Number;
    plain:
        Let If Else While Return OrOr AndAnd Pipe Caret Ampersand Equal NotEqual Less Greater ShiftLeft ShiftRight Plus
        Minus Star Slash Bang Assign OpenParen CloseParen OpenBrace CloseBrace OpenBracket CloseBracket Comma Semicolon;
}

/// Every peer.
pub const ENTRANTS: &[Entrant<Token, actions::Node>] = &[TABLES, ASCENT, POMELO, DESCENT];
