//! What `repair` does around the parser's own repair: it mends the layout first, and sifts the errors afterwards.

mod indents;
mod layout;
mod sifting;

pub use layout::Layout;
pub use sifting::sift;
