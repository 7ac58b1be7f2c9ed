//! What the benchmarks share: our parsers of the three languages, the clock, and Markdown tables.

#[cfg(any(feature = "direct", feature = "python", feature = "syntax", feature = "tools"))]
pub mod files;
pub mod markdown;
#[cfg(feature = "tools")]
pub mod notation;
pub mod ours;
#[cfg(any(feature = "direct", feature = "forks", feature = "python", feature = "syntax", feature = "tools"))]
pub mod process;
#[cfg(feature = "python")]
pub mod python_parsers;
#[cfg(feature = "syntax")]
pub mod syntax_parsers;
pub mod timing;
#[cfg(feature = "forks")]
pub mod worst_cases;
