//! What the benchmarks share: our parsers of the three languages, the clock, and Markdown tables.

#[cfg(feature = "tools")]
pub mod files;
pub mod markdown;
#[cfg(feature = "tools")]
pub mod notation;
pub mod ours;
#[cfg(any(feature = "forks", feature = "tools"))]
pub mod process;
pub mod timing;
#[cfg(feature = "forks")]
pub mod worst_cases;
