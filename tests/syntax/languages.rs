//! The examples' parsers, with text to try them on. The fuzzer shares this file.

use crate::laws::{assert_reparsed, assert_tiles};
use lrcore::{ParseError, syntax::Tree};
use std::{fmt::Debug, ops::Range};

/// A place in the text, which is taken modulo its length; how many bytes to remove; and what to insert.
pub(crate) type Edit<'t> = (usize, usize, &'t str);

pub(crate) struct Language {
    /// Any row of these is valid.
    pub(crate) parts: &'static [&'static str],
    /// What breaks a text in far-reaching ways.
    pub(crate) fragments: &'static [&'static str],
    /// Makes the edits, and then undoes them from the last. Gives how many of those texts were valid.
    pub(crate) check: fn(&str, &[Edit<'_>]) -> usize,
}

pub(crate) const LUA: Language = Language {
    parts: &[
        "local function step(state, ...)\n  if state.n > 1 then return step(state.next) else n = -n ^ 2 end\nend\n",
        "--[==[ A long\ncomment ]] é ]==] t = { 1, [2] = 'x\\n', name = [[\nlong]], { 0x1p4 } }\n",
        "for key, value in pairs(t) do\r\n  repeat print(key .. \"é\") until value -- Why not?\r\nend\r\n",
        "object:method 'text' { 3.5e-2 }; goto next ::next::\n",
    ],
    fragments: &[
        "x", " ", "\n", "(", ")", "{", "'", "\"", "[[", "]]", "--", "--[[", "\\", "end ", "do ", ".", "=", "é", "#",
    ],
    check: |text, edits| {
        check(text, edits, |text| lua::syntax(text.as_bytes()), |old, at, text| lua::reparse(old, at, text.as_bytes()))
    },
};

pub(crate) const PYTHON: Language = Language {
    parts: &[
        "class Shape(Base):\n    '''A long\n    string.'''\n\n    def area(self, *, scale=1.5):\n        # é\n        \
            return (self.a +\n    self.b) * scale\n",
        "with (open(a) as f, open(b) as g):\r\n\tmatch (f, g):\r\n\t\tcase [x, *_] if x: pass\r\n",
        "table = {\n'key':\n[1, 2,\n3],  # Flush left.\n'other': f'{a!r}',\n}\n",
        "match(x); y = \\\n  lambda: [n for n in z if n]\n",
    ],
    fragments: &[
        "x", " ", "    ", "\t", "\n", "(", ")", "[", "}", "'", "'''", "#", "\\", ":", "if a:\n", "def ", "é", "0",
    ],
    check: |text, edits| check(text, edits, python::syntax, python::reparse),
};

pub(crate) const JAVA: Language = Language {
    parts: &[
        "/** é */ class A<T extends List<List<T>>> {\n  int f(a.B<C> x) { return (T) x < y >> 2 ? g(z -> z) : 'c'; }\n}\n",
        "record R(int... n) { R { var s = \"\"\"\n  a \"block\"\n  \"\"\"; yield.record = 0x1_F; } }\r\n",
        "enum E { A, B { void m() { for (Map<K, V[]> e : m) switch (e) { case 1 -> f(a<b>[]::new); } } } } // End.\n",
        "@interface N { long[] v() default { 1L, (a) - b }; } non-sealed interface \\u0049 {}\n",
    ],
    fragments: &[
        "x", " ", "\n", "(", ")", "{", "}", "<", ">", "\"", "\"\"\"\n", "/*", "*/", "//", "\\u", ";", ".", "->", "é",
    ],
    check: |text, edits| {
        check(
            text,
            edits,
            |text| java::syntax(text.as_bytes()),
            |old, at, text| java::reparse(old, at, text.as_bytes()),
        )
    },
};

fn check<K: Copy + Debug + Eq + 'static, L: Debug + PartialEq>(
    text: &str,
    edits: &[Edit<'_>],
    syntax: impl Fn(&str) -> Tree<K, L>,
    reparse: impl Fn(&Tree<K, L>, Range<usize>, &str) -> Result<Tree<K, L>, ParseError>,
) -> usize {
    let (mut text, mut tree, mut valid) = (text.to_owned(), syntax(text), 0);
    assert_tiles(&tree, text.len());
    let mut replace = |text: &mut String, replaced: Range<usize>, new: &str| {
        let undoing = (replaced.start..replaced.start + new.len(), text[replaced.clone()].to_owned());
        text.replace_range(replaced.clone(), new);
        let (next, fresh) = (reparse(&tree, replaced, text).unwrap(), syntax(text));
        assert_tiles(&fresh, text.len());
        assert_reparsed([&tree, &next, &fresh], undoing.0.clone());
        valid += usize::from(fresh.errors().is_empty());
        tree = next;
        undoing
    };

    let mut undoings = Vec::new();
    for &(place, removed, inserted) in edits {
        let boundary = |offset: usize| (0..=offset).rfind(|&offset| text.is_char_boundary(offset)).unwrap();
        let start = place % (text.len() + 1);
        let replaced = boundary(start)..boundary(start + removed);
        undoings.push(replace(&mut text, replaced, inserted));
    }
    while let Some((replaced, old)) = undoings.pop() {
        replace(&mut text, replaced, &old);
    }
    valid
}
