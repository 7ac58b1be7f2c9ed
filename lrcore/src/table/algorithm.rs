//! The choice of LR construction.

use std::fmt;

/// How a table's states and lookaheads are computed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LR(0): a finished rule is reduced whatever comes next.
    Lr0,
    /// SLR(1): a finished rule is reduced on its nonterminal's FOLLOW set.
    Slr,
    /// LALR(1): the LR(0) states, with the lookaheads that can really follow in each.
    Lalr,
    /// IELR(1): parses as canonical LR(1) does, with about as many states as LALR(1).
    #[default]
    Ielr,
    /// Canonical LR(1): a state for each distinct set of lookaheads.
    Lr1,
}

impl Algorithm {
    /// The algorithm that `#[algorithm(..)]` and `--algorithm` call `keyword`.
    #[doc(hidden)]
    pub fn from_keyword(keyword: &str) -> Option<Self> {
        [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1]
            .into_iter()
            .find(|algorithm| algorithm.keyword() == keyword)
    }

    /// The name that `#[algorithm(..)]` and `--algorithm` use.
    #[doc(hidden)]
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "canonical LR(1)",
        })
    }
}
