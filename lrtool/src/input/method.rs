//! The choice between the LR constructions and LL(1).

use lrcore::table::Algorithm;

/// A way of parsing, as `--algorithm` names it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Lr(Algorithm),
    Ll1,
}

impl Method {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr(algorithm) => algorithm.keyword(),
            Self::Ll1 => "ll1",
        }
    }
}
