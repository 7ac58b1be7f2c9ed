//! The examples that make syntax trees, each with its peer for tree-sitter, and the texts that both accept.

use crate::{
    files::{about, find},
    process::Fallible,
};
use lrcore::{ParseError, syntax::Tree};
use std::{
    fs,
    ops::Range,
    path::{Path, PathBuf},
};

/// The folders of real files. A language that is given none is left out.
#[derive(clap::Args)]
#[group(required = true)]
pub struct Folders {
    /// Such as /usr/share/lua
    #[arg(long)]
    pub lua: Option<PathBuf>,
    /// Such as /usr/lib/python3.11
    #[arg(long)]
    pub python: Option<PathBuf>,
    /// Such as java.base from the JDK's src.zip
    #[arg(long)]
    pub java: Option<PathBuf>,
}

/// A language whose trees have kinds `K` and lexer errors `L`.
pub struct Language<K: 'static, L> {
    /// The extension of its files.
    pub extension: &'static str,
    /// Lexes a text and makes its tree.
    pub syntax: fn(&str) -> Tree<K, L>,
    /// The same, after an edit.
    #[expect(clippy::type_complexity)]
    pub reparse: fn(&Tree<K, L>, Range<usize>, &str) -> Result<Tree<K, L>, ParseError>,
    /// A file as a part of a longer one.
    part: fn(&str) -> String,
    peer: fn() -> tree_sitter::Language,
}

/// Lua.
pub const LUA: Language<lua::cst::Kind, String> = Language {
    extension: "lua",
    syntax: |text| lua::syntax(text.as_bytes()),
    reparse: |old, replaced, text| lua::reparse(old, replaced, text.as_bytes()),
    part: |text| format!("do {}{text}\nend\n", if text.starts_with('#') { "--" } else { "" }),
    peer: || tree_sitter_lua::LANGUAGE.into(),
};

/// Python.
pub const PYTHON: Language<python::cst::Kind, python::lexer::Fault> = Language {
    extension: "py",
    syntax: python::syntax,
    reparse: python::reparse,
    part: |text| format!("{}\n", text.trim_start_matches(python::lexer::BOM)),
    peer: || tree_sitter_python::LANGUAGE.into(),
};

/// Java.
pub const JAVA: Language<java::cst::Kind, java::lexer::Fault> = Language {
    extension: "java",
    syntax: |text| java::syntax(text.as_bytes()),
    reparse: |old, replaced, text| java::reparse(old, replaced, text.as_bytes()),
    part: |text| {
        use java::cst::Kind::{ImportDeclaration, ModuleDeclaration, PackageDeclaration};
        let tree = java::syntax(text.as_bytes());
        let heads = tree
            .root()
            .children()
            .filter(|it| matches!(it.kind(), ImportDeclaration | ModuleDeclaration | PackageDeclaration));
        format!("{}\n", &text[heads.last().map_or(0, |head| head.span().end)..])
    },
    peer: || tree_sitter_java::LANGUAGE.into(),
};

impl<K: Copy, L> Language<K, L> {
    /// tree-sitter's parser.
    pub fn peer(&self) -> Fallible<tree_sitter::Parser> {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&(self.peer)())?;
        Ok(parser)
    }

    /// The files under `folder` that both parsers accept, with their texts. It prints how many those are.
    pub fn corpus(&self, folder: &Path) -> Fallible<(Vec<PathBuf>, Vec<String>)> {
        let (paths, mut peer, mut kept) = (find(folder, self.extension)?, self.peer()?, Vec::new());
        let mut refused = [0, 0];
        for path in &paths {
            let Ok(text) = String::from_utf8(about(path, fs::read(path))?) else { continue };
            let theirs = peer.parse(&text, None).is_none_or(|tree| tree.root_node().has_error());
            let refusals = [!(self.syntax)(&text).errors().is_empty(), theirs];
            refused = [0, 1].map(|index| refused[index] + usize::from(refusals[index]));
            kept.extend((refusals == [false; 2]).then(|| (path.clone(), text)));
        }
        let bytes: usize = kept.iter().map(|(_, text)| text.len()).sum();
        if bytes == 0 {
            return about(folder, Err(format!("no .{} file here has code that both parsers accept", self.extension)));
        }
        let (megabytes, [ours, theirs]) = (bytes as f64 / 1e6, refused);
        println!("\n## .{}: {} of {} files, {megabytes:.1} MB", self.extension, kept.len(), paths.len());
        println!("\nRefused: ours {ours}, tree-sitter {theirs}.");
        Ok(kept.into_iter().unzip())
    }

    /// One text of at least so many lines, made of whole files. If they do not suffice, they come again.
    pub fn joined(&self, texts: &[String], lines: usize) -> Fallible<String> {
        let (mut joined, mut count) = (String::new(), 0);
        for part in texts.iter().cycle().map(|text| (self.part)(text)) {
            count += part.lines().count();
            joined += &part;
            if count >= lines {
                break;
            }
        }
        if (self.syntax)(&joined).errors().is_empty() {
            Ok(joined)
        } else {
            Err("joined, the files have errors".into())
        }
    }
}

/// The ends of so many names, picked at random. The same tree gives the same.
pub fn ends_of_names<K: Copy, L>(tree: &Tree<K, L>, count: usize) -> Fallible<Vec<usize>> {
    let names = tree.root().leaves().filter(|leaf| leaf.terminal() == Some("NAME"));
    let (ends, mut rng): (Vec<_>, _) = (names.map(|name| name.span().end).collect(), fastrand::Rng::with_seed(1));
    (0..count).map(|_| rng.choice(&ends).copied().ok_or_else(|| "the files have no names".into())).collect()
}
