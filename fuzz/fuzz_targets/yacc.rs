//! The reader of Yacc.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fuzz::check_reader(bytes, lrcore::read::yacc));
