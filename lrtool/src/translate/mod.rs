//! Writes a grammar as Rust or BNF.
