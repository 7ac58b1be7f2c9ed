//! The reader of BNF, by words and by characters.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fuzz::check_reader(bytes, lrcore::read::bnf);
    fuzz::check_reader(bytes, lrcore::read::bnf_characters);
});
