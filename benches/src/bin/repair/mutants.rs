//! Makes one mistake in a file's tokens.

use fastrand::Rng;
use lua::lexer::Token;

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

impl Mistake {
    /// Tries random places until the result is invalid. A very short file may have no such place.
    pub fn make<T: Clone>(self, file: &[T], rng: &mut Rng, is_invalid: impl Fn(&[T]) -> bool) -> Option<Vec<T>> {
        const ATTEMPTS: usize = 100;
        if file.len() < 2 {
            return None;
        }
        (0..ATTEMPTS).map(|_| self.apply(file, rng)).find(|mutant| is_invalid(mutant))
    }

    fn apply<T: Clone>(self, file: &[T], rng: &mut Rng) -> Vec<T> {
        let mut mutant = file.to_vec();
        match self {
            Self::Delete => _ = mutant.remove(rng.usize(..file.len())),
            Self::Insert => mutant.insert(rng.usize(..=file.len()), file[rng.usize(..file.len())].clone()),
            Self::Swap => {
                let second = rng.usize(1..file.len());
                mutant.swap(second - 1, second);
            }
        }
        mutant
    }
}
