//! What the test targets share: grammars and inputs, and judges that owe nothing to LR construction.

mod earley;
mod manual;
mod mutants;
mod notation;
mod random_grammars;
mod reference;
mod rng;
mod sentences;
mod settling;
mod tree_count;

pub use earley::{Rejection, earley};
pub use mutants::{Mutants, check_places};
pub use notation::{describe, grammar, spell, tokens};
pub use random_grammars::{Shape, random_grammar};
pub use reference::{Ending, ReferenceParser, Run, Step};
pub use rng::Rng;
pub use sentences::{input_terminals, near_sentence, random_inputs, random_sentence};
pub use settling::Claims;
pub use tree_count::{count_trees, count_trees_up_to};

use lrcore::table::Algorithm;

/// Every construction, the weakest first.
pub const ALGORITHMS: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

/// The seeds of a property test: `0..usual`, times the environment variable `PROPERTY_SCALE` for a longer run.
///
/// # Panics
/// If the variable is not a positive number.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    let scale = std::env::var("PROPERTY_SCALE").map_or(1, |scale| {
        scale.parse::<std::num::NonZeroU64>().expect("PROPERTY_SCALE should be a positive number").get()
    });
    0..usual * scale
}
