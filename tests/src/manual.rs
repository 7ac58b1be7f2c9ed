//! Makes a doctest of every Rust example in the README and the manual.

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $module {}
        )*

        #[test]
        fn every_page_is_listed() {
            for page in std::fs::read_dir("../docs").unwrap() {
                let path = format!("docs/{}", page.unwrap().file_name().display());
                assert!(!path.ends_with(".md") || [$($path),*].contains(&&*path), "{path} is not tested");
            }
        }
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    conflicts: "docs/conflicts.md",
    direct: "docs/direct.md",
    errors: "docs/errors.md",
    forks: "docs/forks.md",
    grammar_files: "docs/grammar-files.md",
    java: "docs/java.md",
    notation: "docs/notation.md",
    library: "docs/library.md",
    lrtool: "docs/lrtool.md",
    migrating: "docs/migrating.md",
    performance: "docs/performance.md",
    python: "docs/python.md",
    recipes: "docs/recipes.md",
    syntax: "docs/syntax.md",
    tutorial: "docs/tutorial.md",
}
