//! Containers that stay fast unoptimised, which is how Cargo builds a macro's dependencies.
//!
//! Unoptimised, each step of an iterator and each index into a `Vec` is a chain of calls, while a slice pattern
//! and an index into a slice are a few instructions. That is why hot loops here and in the constructions use those.
//!
//! Every user's first build compiles this crate, and each kind of `BTreeMap` adds far more code to that than an
//! `IndexMap` and an unstable sort do. So sorted order comes from those.

mod components;
mod lists;
mod word_set;

pub use components::knots;

pub(crate) use components::{Components, on_cycle};
pub(crate) use lists::Lists;
pub(crate) use word_set::{WordSet, intern};
