//! For `lrtool classify`: the least k for which a grammar is LR(k), LALR(k) and SLR(k).

use crate::workbench::lr::{Classes, Verdict};
use lrcore::lookahead::{self, Class, Least};

const MAX_TOKENS: usize = 3;

/// Each class with its key in the JSON, the strongest first.
pub fn least_lookaheads(classes: &Classes) -> [(&'static str, Class, Least); 3] {
    let mut stronger = Least::OutOfBudget;
    let mut judge = |key, class, one_token: &Verdict| {
        stronger = match one_token {
            Ok(()) => Least::Tokens(1),
            // Each class contains those after it.
            Err(_) if stronger == Least::TooFew => Least::TooFew,
            Err(obstacle) => lookahead::least_tokens(&obstacle.table, class, MAX_TOKENS),
        };
        (key, class, stronger)
    };
    [
        judge("lr_k", Class::Lr, &classes.lr1),
        judge("lalr_k", Class::Lalr, &classes.lalr),
        judge("slr_k", Class::Slr, &classes.slr),
    ]
}
