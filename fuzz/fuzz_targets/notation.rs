//! The reader of a `grammar!`.

#![no_main]

use lrdsl::{FileOptions, read_rust_file};

libfuzzer_sys::fuzz_target!(|body: &str| {
    let text = format!("grammar! {{\n{body}\n}}");
    match read_rust_file(&text, |span| span.byte_range(), FileOptions::default()) {
        Ok(read) => fuzz::check_grammar(&text, &read.grammar, &read.warnings),
        Err(errors) => fuzz::check_refusal(&text, &errors),
    }
    // Otherwise every text is kept, and the offsets overflow.
    proc_macro2::extra::invalidate_current_thread_spans();
});
