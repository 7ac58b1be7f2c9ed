//! Makes mistakes in a file's tokens.

use fastrand::Rng;
use lua::lexer::Token;
use std::{cmp::Reverse, ops::Range};

/// A token as each parser takes it.
#[derive(Clone)]
pub struct Lexeme<'s> {
    pub token: Token<'s>,
    /// lrpar's number for its terminal.
    pub terminal: u32,
}

#[derive(Clone, Copy)]
pub enum Mistake {
    Delete,
    /// Of a token from elsewhere in the file, so that common tokens are the likeliest.
    Insert,
    /// Of two neighbours.
    Swap,
}

pub const MISTAKES: [(&str, Mistake); 3] =
    [("delete", Mistake::Delete), ("insert", Mistake::Insert), ("swap", Mistake::Swap)];

/// How many random places are tried. A very short file may have none that makes it invalid.
const ATTEMPTS: usize = 100;

/// An invalid file.
pub struct Mutant<'s> {
    pub lexemes: Vec<Lexeme<'s>>,
    pub mistakes: usize,
}

/// Damages valid files.
pub struct Mutator {
    pub rng: Rng,
    pub is_valid: fn(&[Lexeme<'_>]) -> bool,
}

struct Change<'s> {
    place: Range<usize>,
    replacement: Vec<Lexeme<'s>>,
}

impl Mutator {
    pub fn one<'s>(&mut self, file: &[Lexeme<'s>], mistake: Mistake) -> Option<Mutant<'s>> {
        let change = self.harmful_change(file, mistake, &[])?;
        self.invalid(changed(file, &[change]), 1)
    }

    /// Two to five mistakes of any kind, each of which would make the file invalid alone.
    pub fn several<'s>(&mut self, file: &[Lexeme<'s>]) -> Option<Mutant<'s>> {
        let mut changes = Vec::new();
        for _ in 0..self.rng.usize(2..=5) {
            let (_, mistake) = MISTAKES[self.rng.usize(..MISTAKES.len())];
            changes.push(self.harmful_change(file, mistake, &changes)?);
        }
        changes.sort_by_key(|change| Reverse(change.place.start));
        self.invalid(changed(file, &changes), changes.len())
    }

    pub fn cut_off<'s>(&mut self, file: &[Lexeme<'s>]) -> Option<Mutant<'s>> {
        (0..ATTEMPTS).find_map(|_| {
            let length = self.rng.usize(..=file.len());
            self.invalid(file[..length].to_vec(), 1)
        })
    }

    fn invalid<'s>(&self, lexemes: Vec<Lexeme<'s>>, mistakes: usize) -> Option<Mutant<'s>> {
        (!(self.is_valid)(&lexemes)).then_some(Mutant { lexemes, mistakes })
    }

    /// One that makes the file invalid, and touches none of the `others`.
    fn harmful_change<'s>(
        &mut self,
        file: &[Lexeme<'s>],
        mistake: Mistake,
        others: &[Change<'s>],
    ) -> Option<Change<'s>> {
        if file.len() < 2 {
            return None;
        }
        (0..ATTEMPTS).map(|_| mistake.change(file, &mut self.rng)).find(|change| {
            others.iter().all(|other| other.place.end < change.place.start || change.place.end < other.place.start)
                && !(self.is_valid)(&changed(file, std::slice::from_ref(change)))
        })
    }
}

impl Mistake {
    fn change<'s>(self, file: &[Lexeme<'s>], rng: &mut Rng) -> Change<'s> {
        match self {
            Self::Delete => {
                let at = rng.usize(..file.len());
                Change { place: at..at + 1, replacement: Vec::new() }
            }
            Self::Insert => {
                let at = rng.usize(..=file.len());
                Change { place: at..at, replacement: vec![file[rng.usize(..file.len())].clone()] }
            }
            Self::Swap => {
                let second = rng.usize(1..file.len());
                Change {
                    place: second - 1..second + 1,
                    replacement: vec![file[second].clone(), file[second - 1].clone()],
                }
            }
        }
    }
}

/// `changes` come last first, so that none moves the place of another.
fn changed<'s>(file: &[Lexeme<'s>], changes: &[Change<'s>]) -> Vec<Lexeme<'s>> {
    let mut lexemes = file.to_vec();
    for Change { place, replacement } in changes {
        lexemes.splice(place.clone(), replacement.iter().cloned());
    }
    lexemes
}
