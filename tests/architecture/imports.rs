//! Follows each path, through re-exports, to the module that defines what it names.

use crate::source::{Modules, Segments};
use std::collections::BTreeSet;

/// Glob imports may form a circle. No real chain of re-exports is this long.
const MAX_HOPS: usize = 8;

enum Meaning {
    Module(Segments),
    ItemOf(Segments),
}

/// Each pair of a module and one that defines something which it uses.
pub fn between_modules(modules: &Modules) -> BTreeSet<(&Segments, Segments)> {
    let mentions = modules.iter().flat_map(|(from, module)| module.mentions.iter().map(move |path| (from, path)));
    let import = |(from, path): (_, &Segments)| match resolve(modules, from, path, false, 0)? {
        Meaning::ItemOf(owner) => Some((from, owner)),
        Meaning::Module(_) => None,
    };
    mentions.filter_map(import).collect()
}

/// Each pair of files that import each other, as `a <-> b`.
pub fn mutual(modules: &Modules) -> Vec<String> {
    let files = |(from, to): (_, Segments)| (&modules[from].file, &modules[&to].file);
    let imports: BTreeSet<_> = between_modules(modules).into_iter().map(files).collect();
    let pairs = imports.iter().filter(|&&(a, b)| a < b && imports.contains(&(b, a)));
    pairs.map(|(a, b)| format!("{} <-> {}", a.display(), b.display())).collect()
}

/// `None` for a local, or a name of another crate. `goes_on` says that more segments follow `path`.
fn resolve(modules: &Modules, from: &Segments, path: &[String], goes_on: bool, hops: usize) -> Option<Meaning> {
    let mut here = from.clone();
    for (index, name) in path.iter().enumerate() {
        match name.as_str() {
            "crate" => here.clear(),
            "super" => _ = here.pop(),
            "self" => {}
            _ => match look_up(modules, &here, name, goes_on || index + 1 < path.len(), hops) {
                Some(Meaning::Module(inner)) => here = inner,
                // The module has the name, but neither defines nor imports it, so a macro made it there.
                None if index > 0 && !modules[&here].imports.contains_key(name) => return Some(Meaning::ItemOf(here)),
                meaning => return meaning,
            },
        }
    }
    Some(Meaning::Module(here))
}

fn look_up(modules: &Modules, here: &Segments, name: &String, goes_on: bool, hops: usize) -> Option<Meaning> {
    let (module, child) = (&modules[here], [&here[..], std::slice::from_ref(name)].concat());
    // A module and a function may share a name. Only the module can have more segments after it.
    let is_child = modules.contains_key(&child);
    if is_child && goes_on {
        return Some(Meaning::Module(child));
    }
    if module.items.contains(name) {
        return Some(Meaning::ItemOf(here.clone()));
    }
    if hops == MAX_HOPS {
        return None;
    }
    if let Some(path) = module.imports.get(name) {
        return resolve(modules, here, path, goes_on, hops + 1);
    }
    if is_child {
        return Some(Meaning::Module(child));
    }
    module.globs.iter().find_map(|glob| match resolve(modules, here, glob, true, hops + 1)? {
        Meaning::Module(source) => look_up(modules, &source, name, goes_on, hops + 1),
        Meaning::ItemOf(_) => None,
    })
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    /// The pairs in a crate whose root has the children `a` and `b`.
    fn pairs(root: &str, a: &str, b: &str) -> Vec<String> {
        let files = [("lib.rs", &*format!("mod a; mod b; {root}")), ("a.rs", a), ("b/mod.rs", b)];
        let text_of = |path: &Path| files.iter().find(|file| path == Path::new(file.0)).map(|file| file.1.to_owned());
        super::mutual(&crate::source::read(Path::new("lib.rs"), &text_of))
    }

    #[test]
    fn every_way_to_name_an_item_is_an_import() {
        for b in [
            "use crate::a::A;",
            "use super::{Renamed as _};",
            "use super::a::{self}; fn f(_: a::A) {}",
            "use super::*; fn f(_: Vec<Renamed>) {}",
            "fn f() { crate::Renamed::new(); }",
            "fn f() { assert!(matches!(0, super::a::A(_))); }",
            "mod inner { use super::super::a::MadeByMacro; }",
        ] {
            let (a, b) = ("pub struct A(crate::b::B); make!(MadeByMacro);", format!("pub struct B; {b}"));
            assert_eq!(pairs("pub use a::A as Renamed;", a, &b), ["a.rs <-> b/mod.rs"], "{b}");
        }
    }

    #[test]
    fn a_parent_may_re_export_a_child_that_imports_it_but_not_call_it() {
        let child = "use super::Shared; pub fn run() {}";
        assert!(pairs("pub use a::run; struct Shared;", child, "").is_empty());
        for call in ["fn f() { a::run() }", "pub use a::run; fn f() { run() }", "fn a() { a::run() }"] {
            assert_eq!(pairs(&format!("struct Shared; {call}"), child, ""), ["a.rs <-> lib.rs"], "{call}");
        }
    }
}
