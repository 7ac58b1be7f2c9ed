//! Reads a crate's modules: the names that each one has, and the paths that it mentions.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

/// A path as it is written, or a module's path from the root of its crate.
pub type Segments = Vec<String>;
pub type Modules = BTreeMap<Segments, Module>;

#[derive(Default)]
pub struct Module {
    pub file: PathBuf,
    /// What it defines, other than modules.
    pub items: BTreeSet<String>,
    pub imports: BTreeMap<String, Segments>,
    pub globs: Vec<Segments>,
    /// The paths in its code and in its private `use` items. A re-export alone is no use of a name.
    pub mentions: BTreeSet<Segments>,
}

/// The crate whose root is the file `root`. `text_of` gives `None` for a file that does not exist.
pub fn read(root: &Path, text_of: &dyn Fn(&Path) -> Option<String>) -> Modules {
    let folder = root.parent().unwrap().into();
    let mut reader = Reader { text_of, modules: Modules::new(), path: Vec::new(), folder };
    reader.read_file(&[root.into()]);
    reader.modules
}

struct Reader<'a> {
    text_of: &'a dyn Fn(&Path) -> Option<String>,
    modules: Modules,
    /// The module in hand, and the folder of its children.
    path: Segments,
    folder: PathBuf,
}

impl Reader<'_> {
    fn module(&mut self) -> &mut Module {
        self.modules.entry(self.path.clone()).or_default()
    }

    fn read_file(&mut self, candidates: &[PathBuf]) {
        let found = candidates.iter().find_map(|file| Some((file, (self.text_of)(file)?)));
        let (file, text) = found.unwrap_or_else(|| panic!("none of {candidates:?} exists"));
        self.module().file.clone_from(file);
        self.visit_file(&syn::parse_file(&text).unwrap_or_else(|error| panic!("{}: {error}", file.display())));
    }

    fn import(&mut self, mut path: Segments, tree: &UseTree, is_private: bool) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_private);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(path.clone(), tree, is_private));
            }
            UseTree::Glob(_) => {
                self.module().mentions.extend(is_private.then(|| path.clone()));
                return self.module().globs.push(path);
            }
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        path.extend((name != "self").then(|| name.to_string()));
        self.module().mentions.extend(is_private.then(|| path.clone()));
        self.module().imports.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path);
    }

    /// A macro's arguments have no syntax tree, so any names joined by `::` count as a path.
    fn scan(&mut self, tokens: TokenStream) {
        let (mut path, mut punctuation) = (Segments::new(), String::new());
        for token in tokens {
            match token {
                TokenTree::Punct(punct) => punctuation.push(punct.as_char()),
                TokenTree::Ident(name) => {
                    let before = std::mem::take(&mut punctuation);
                    if before != "::" {
                        self.module().mentions.insert(std::mem::take(&mut path));
                    }
                    // After a dot comes a field or a method.
                    path.extend((before != ".").then(|| name.to_string()));
                }
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Literal(_) => {}
            }
        }
        self.module().mentions.insert(path);
    }
}

impl Visit<'_> for Reader<'_> {
    fn visit_item(&mut self, item: &Item) {
        let name = match item {
            Item::Const(item) => Some(&item.ident),
            Item::Enum(item) => Some(&item.ident),
            Item::Fn(item) => Some(&item.sig.ident),
            Item::Macro(item) => item.ident.as_ref(),
            Item::Static(item) => Some(&item.ident),
            Item::Struct(item) => Some(&item.ident),
            Item::Trait(item) => Some(&item.ident),
            Item::Type(item) => Some(&item.ident),
            _ => None,
        };
        self.module().items.extend(name.map(ToString::to_string));
        visit::visit_item(self, item);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        let file = self.module().file.clone();
        self.path.push(item.ident.to_string());
        self.folder.push(item.ident.to_string());
        if item.content.is_some() {
            self.module().file = file;
            visit::visit_item_mod(self, item);
        } else {
            self.read_file(&[self.folder.with_extension("rs"), self.folder.join("mod.rs")]);
        }
        self.folder.pop();
        self.path.pop();
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if item.leading_colon.is_none() {
            self.import(Vec::new(), &item.tree, matches!(item.vis, Visibility::Inherited));
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            self.module().mentions.insert(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }

    // `pub(in crate::x)` and `#[doc]` import nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}
    fn visit_attribute(&mut self, _: &syn::Attribute) {}
}
