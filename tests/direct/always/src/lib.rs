//! Stands in for `lrmacro`, so that the same programs run a second time with direct code.

pub use lrmacro::grammar as plain;

/// `grammar!` with `#[direct]`. A grammar with `#[cfg]` on a part comes here again, and has it already.
#[macro_export]
macro_rules! grammar {
    (@ $($grammar:tt)*) => { $crate::plain! { @ $($grammar)* } };
    ($($grammar:tt)*) => { $crate::plain! { #[direct] $($grammar)* } };
}
