//! The grammar model that every reader produces and every construction reads.
//!
//! Ids are dense and count in order of declaration. Terminal 0 is the end marker. After the declared
//! nonterminals and rules come one added nonterminal and one added rule, `S' -> S`, for each start symbol.
//! Rules that no sentence can use keep their ids but take no part in a table.

mod builder;
mod deriving;
mod ids;
mod model;
mod parts;
mod usefulness;

pub use builder::{GrammarBuilder, RuleBuilder};
pub use ids::{NonterminalId, RuleId, Symbol, TerminalId};
pub use model::{Grammar, Notation};
pub use parts::{Associativity, Mark, Nonterminal, PartEdge, Precedence, Rule, Terminal};

#[doc(hidden)]
pub use deriving::deriving;

pub(crate) use ids::id_type;
