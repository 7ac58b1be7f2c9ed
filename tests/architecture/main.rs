//! Holds the source to what `docs/architecture.md` says about imports.

mod imports;
mod source;

use source::Modules;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn read_crate(root: &Path) -> Modules {
    source::read(root, &|file| fs::read_to_string(file).ok())
}

/// What a folder holds, sorted. A file, or a folder that is absent, holds nothing.
fn entries(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}

/// The root files of the libraries and binaries of every package in or under `folder`.
fn crate_roots(folder: &Path) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    if folder.join("Cargo.toml").exists() {
        let binaries = entries(&folder.join("src/bin")).into_iter();
        roots.extend(binaries.map(|path| if path.is_dir() { path.join("main.rs") } else { path }));
        roots.extend(["src/lib.rs", "src/main.rs"].map(|file| folder.join(file)));
        roots.retain(|root| root.exists());
    }
    let inner = entries(folder).into_iter().filter(|path| !path.ends_with("target"));
    roots.extend(inner.flat_map(|path| crate_roots(&path)));
    roots
}

#[test]
fn no_two_files_import_each_other() {
    let mut pairs = Vec::new();
    for folder in ["../lrcore", "../lrdsl", "../lrmacro", "../lrtool", "../examples"] {
        let roots = crate_roots(Path::new(folder));
        assert!(!roots.is_empty(), "{folder} holds no crate");
        pairs.extend(roots.iter().flat_map(|root| imports::mutual(&read_crate(root))));
    }
    assert!(pairs.is_empty(), "these files import each other:\n{}", pairs.join("\n"));
}

/// The modules in the first column of the table of stations, from the top.
fn stations() -> Vec<String> {
    let page = fs::read_to_string("../docs/architecture.md").unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("Stations")).expect("the page has stations");
    section.lines().filter_map(|line| Some(line.strip_prefix("| `")?.split_once('`')?.0.to_owned())).collect()
}

#[test]
fn the_stations_are_the_modules_of_lrcore() {
    let modules = read_crate(Path::new("../lrcore/src/lib.rs"));
    let top_level: BTreeSet<String> = modules.keys().filter_map(|path| path.first().cloned()).collect();
    assert_eq!(BTreeSet::from_iter(stations()), top_level);
}

#[test]
fn a_station_imports_only_those_above_it() {
    let (modules, stations) = (read_crate(Path::new("../lrcore/src/lib.rs")), stations());
    let row = |module: &[String]| stations.iter().position(|station| Some(station) == module.first());
    let imports = imports::between_modules(&modules);
    let rows: Vec<_> = imports.iter().filter_map(|(from, to)| Some((*from, row(from)?, row(to)?))).collect();
    assert!(rows.iter().any(|(_, from, to)| to < from), "no station imports another");
    let downward: BTreeSet<_> = rows
        .iter()
        .filter(|(_, from, to)| to > from)
        .map(|&(module, _, to)| format!("{} imports `{}`", modules[module].file.display(), stations[to]))
        .collect();
    assert!(downward.is_empty(), "{downward:#?}");
}
