//! Containers that stay fast unoptimised, which is how Cargo builds a macro's dependencies.

mod interner;

pub(crate) use interner::Interner;
