//! Compiles each LALRPOP grammar twice, once for each back end.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["json", "bare_json", "layered", "lua"] {
        let source = format!("src/{}/grammar.lalrpop", language.trim_start_matches("bare_"));
        println!("cargo::rerun-if-changed={source}");
        let mut grammar = fs::read_to_string(source)?;
        if language.starts_with("bare_") {
            grammar = grammar.replace("usize", "()").replace("u32", "u64");
        }
        for (back_end, attribute) in [("tables", "#[table_driven]"), ("ascent", "#[recursive_ascent]")] {
            let copy = out.join(format!("{language}_{back_end}.lalrpop"));
            fs::write(&copy, grammar.replace("\ngrammar;", &format!("\n{attribute} grammar;")))?;
            lalrpop::Configuration::new().set_out_dir(&out).process_file(copy)?;
        }
    }
    Ok(())
}
