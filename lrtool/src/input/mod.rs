//! Reads what the user gives: a file, the grammar in it, and a sentence.

mod forks;
mod method;
mod sentence;
mod source;
mod subject;

pub use forks::Forks;
pub use method::Method;
pub use sentence::Sentence;
pub use source::Source;
pub use subject::Subject;
