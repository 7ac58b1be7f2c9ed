//! automaton.
