//! Random grammars with and without direct code. The first two bytes pick the grammar and the depth.

#![no_main]

use direct_tests::SUBJECTS;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [subject, depth, rest @ ..] = bytes else { return };
    let subject = &SUBJECTS[usize::from(*subject) % SUBJECTS.len()];
    // Few random strings get far in a grammar, so half of all bytes stand for a sentence, or for the start of one.
    let piece = |&byte: &u8| match byte.checked_sub(128).map(usize::from) {
        None => char::from(byte).to_string(),
        Some(number) => {
            let sentence = subject.sentences[number / 2 % subject.sentences.len()];
            sentence[..sentence.len() >> (number % 2)].to_owned()
        }
    };
    // An ambiguous grammar takes cubic time.
    let input: String = rest.iter().map(piece).collect::<String>().chars().take(120).collect();
    subject.compare(&input, if *depth < 128 { 1000 } else { usize::from(depth - 128) });
});
