//! The steps of LR parsing.
