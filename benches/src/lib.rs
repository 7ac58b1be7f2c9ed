//! What the benchmarks share: our parsers of the three languages, the clock, and Markdown tables.

#[cfg(any(feature = "direct", feature = "python", feature = "tools"))]
pub mod files;
pub mod markdown;
#[cfg(feature = "tools")]
pub mod notation;
pub mod ours;
#[cfg(any(feature = "direct", feature = "forks", feature = "python", feature = "tools"))]
pub mod process;
#[cfg(feature = "python")]
pub mod python_parsers;
pub mod timing;
#[cfg(feature = "forks")]
pub mod worst_cases;
