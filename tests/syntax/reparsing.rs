//! Edits whose effects reach far, and how little is lexed for those that do not.

use crate::laws::assert_reparsed;
use crate::toy::{Forking, Log, tokens};
use lrcore::{ParseError, syntax::Lexer};
use std::cell::Cell;
use std::ops::Range;

/// Makes the edits in turn. For the last, gives whether the text is valid, what changed, and how many tokens were lexed.
fn edited(text: &str, edits: &[(Range<usize>, &str)]) -> (bool, Range<usize>, usize) {
    let (mut text, mut parser, lexed) = (text.to_owned(), Forking::file(Log::new()), Cell::new(0));
    let mut tree = parser.syntax(text.len(), tokens(text.as_bytes(), 0));
    for (range, inserted) in edits {
        text.replace_range(range.clone(), inserted);
        lexed.set(0);
        let lex = |offset| tokens(text.as_bytes(), offset).inspect(|_| lexed.set(lexed.get() + 1));
        let new = parser.reparse(&tree, range.clone(), text.len(), lex).unwrap();
        let fresh = parser.syntax(text.len(), tokens(text.as_bytes(), 0));
        assert_reparsed([&tree, &new, &fresh], range.start..range.start + inserted.len());
        tree = new;
    }
    (tree.errors().is_empty(), tree.changed(), lexed.get())
}

/// Ten bytes a line.
fn lines(count: usize) -> String {
    "abc + de;\n".repeat(count)
}

#[test]
fn a_letter_is_lexed_with_its_neighbours_and_changes_its_name() {
    let (is_valid, changed, lexed) = edited(&lines(5000), &[(25_001..25_001, "x")]);
    assert_eq!((is_valid, changed), (true, 25_000..25_004));
    assert!(lexed < 500, "{lexed}");
}

#[test]
fn an_error_far_before_the_edit_is_not_lexed_through() {
    let (is_valid, _, lexed) = edited(&lines(5000), &[(100..100, ")"), (45_002..45_002, "x")]);
    assert!(!is_valid && lexed < 1000, "{lexed}");
}

#[test]
fn a_comment_or_a_string_may_be_closed_far_from_where_it_was_opened() {
    assert!(edited(&lines(900), &[(1000..1000, "/*"), (8002..8002, "*/")]).0);
    assert!(edited(&lines(900), &[(8000..8000, "*/"), (1000..1000, "/*")]).0);
    assert!(edited(&lines(900), &[(1000..1000, "\""), (8001..8001, "\";")]).0);
}

#[test]
fn a_lexer_may_have_looked_past_a_token() {
    for padding in 370..400 {
        let text = format!("{}1.a; {}", " ".repeat(padding), lines(99));
        assert!(edited(&text, &[(padding + 2..padding + 3, "5")]).0);
    }
}

#[test]
fn an_edit_at_the_end_of_a_long_fork_changes_its_start() {
    let text = format!("{}try([{}]);{}", lines(50), "a, ".repeat(900), lines(50));
    let end = text.find("]);").unwrap() + 2;
    let (is_valid, changed, _) = edited(&text, &[(end..end + 1, "{}")]);
    assert_eq!((is_valid, changed), (true, 500..end + 2));
}

lrmacro::grammar! {
    #[syntax(mod cst)]
    grammar Shouts;
    tokens bool { #[node(Loud)] true => LOUD, false => QUIET }
    pub rule text { (LOUD | QUIET)* }
}

/// A byte is loud if an odd number of `^` lie before it, and a `?` also if a `!` comes anywhere after it.
struct Volume<'s> {
    text: &'s [u8],
    at: usize,
    is_loud: bool,
    reach: usize,
}

impl Iterator for Volume<'_> {
    type Item = (bool, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let (byte, mut is_loud) = (*self.text.get(self.at)?, self.is_loud);
        if byte == b'?' {
            let found = (self.at..self.text.len()).find(|&at| self.text[at] == b'!');
            (is_loud, self.reach) = (is_loud || found.is_some(), found.unwrap_or(self.text.len()) + 1);
        }
        (self.at, self.is_loud) = (self.at + 1, self.is_loud ^ (byte == b'^'));
        Some((is_loud, self.at - 1..self.at))
    }
}

impl Lexer for Volume<'_> {
    type State = bool;

    fn state(&self) -> bool {
        self.is_loud
    }

    fn reach(&self) -> usize {
        self.reach
    }
}

#[test]
fn a_lexer_may_have_a_state_and_look_far_ahead() {
    let (mut text, mut parser) = (vec![b'.'; 40_000], Shouts::text());
    let mut tree = parser.syntax_with(text.len(), Volume { text: &text, at: 0, is_loud: false, reach: 0 });
    let edits =
        [(30_000, b'^', 9999), (35_000, b'^', 5000), (32_000, b',', 5000), (100, b'?', 5000), (39_000, b'!', 5001)];
    for (at, byte, loud) in edits {
        text[at] = byte;
        let lex = |at, is_loud| Volume { text: &text, at, is_loud, reach: 0 };
        let new = parser.reparse_with(&tree, at..at + 1, text.len(), lex).unwrap();
        assert_reparsed([&tree, &new, &parser.syntax(text.len(), lex(0, false))], at..at + 1);
        assert_eq!(new.root().children().filter_map(cst::Loud::cast).count(), loud);
        tree = new;
    }
}

#[test]
fn an_offset_inside_a_lexer_error_moves_with_the_text() {
    fn lex(text: &str, from: usize) -> impl Iterator<Item = Result<(usize, bool, usize), usize>> {
        (from..)
            .zip(text[from..].bytes())
            .map(|(at, byte)| if byte == b'?' { Err(at) } else { Ok((at, false, at + 1)) })
    }
    let mut text = format!("{0}??.?{0}?{0}?", ".".repeat(2000));
    let mut tree = Shouts::text().syntax(text.len(), lex(&text, 0));
    for (range, inserted) in [(10..10, "..."), (3000..3100, ""), (0..0, "?"), (2004..2005, "")] {
        text.replace_range(range.clone(), inserted);
        tree = Shouts::text().reparse(&tree, range, text.len(), |from| lex(&text, from)).unwrap();
        let wanted: Vec<_> =
            text.match_indices('?').map(|(error, _)| ParseError::Lexer { error, span: None }).collect();
        assert_eq!(tree.errors(), wanted);
    }
}
