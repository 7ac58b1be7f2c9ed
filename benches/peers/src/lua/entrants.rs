use workloads::{Entrant, Spanned, job, lua::Token};

type At = usize;

include!("pomelo.rs");

lalrpop_entrants!(lua_tables, lua_ascent);
pomelo_entrant! {
    valued: Name Number Text;
    plain:
        And Break Do Else Elseif End False For Function Goto If In Local Nil Not Or Repeat Return Then True Until While
        Plus Minus Star Slash SlashSlash Percent Caret Hash Ampersand Tilde Pipe ShiftLeft ShiftRight Concat Equal
        NotEqual Less LessEqual Greater GreaterEqual Assign OpenParen CloseParen OpenBrace CloseBrace OpenBracket
        CloseBracket ColonColon Semicolon Colon Comma Dot Ellipsis;
}

/// Every peer.
pub const ENTRANTS: &[Entrant<Token, actions::Node>] = &[TABLES, ASCENT, POMELO];
