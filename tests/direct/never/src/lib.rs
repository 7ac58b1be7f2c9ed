//! Stands in for `lrmacro`, so that the examples can be built a second time without direct code.

pub use lrmacro::grammar as plain;

/// `grammar!` without the `#[direct]` that the grammar must have.
#[macro_export]
macro_rules! grammar {
    ([$($kept:tt)*] #[direct] $($rest:tt)*) => { $crate::plain! { $($kept)* $($rest)* } };
    ([$($kept:tt)*] # $attribute:tt $($rest:tt)*) => { $crate::grammar! { [$($kept)* # $attribute] $($rest)* } };
    (# $($rest:tt)*) => { $crate::grammar! { [] # $($rest)* } };
}
