//! Builds and runs Bison's GLR parser of the C-like language.

use benches::process::{Fallible, run};
use std::{fs, process::Command};
use tempfile::TempDir;
use workloads::c_like::Token;

/// A folder with the compiled parser and its input.
pub struct Program(TempDir);

impl Program {
    pub fn build(tokens: &[Token]) -> Fallible<Self> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("c_like.y"), include_str!("c_like.y"))?;
        fs::write(folder.path().join("tokens"), tokens.iter().flat_map(|&token| record(token)).collect::<Vec<_>>())?;
        run(Command::new("bison").args(["--output", "c_like.c", "c_like.y"]).current_dir(&folder), &[0])?;
        run(Command::new("gcc").args(["-O2", "-DNDEBUG", "-o", "c_like", "c_like.c"]).current_dir(&folder), &[0])?;
        Ok(Self(folder))
    }

    /// The hash, and the seconds that `yyparse` took.
    pub fn parse(&self) -> Fallible<(u64, f64)> {
        let folder = self.0.path();
        let output =
            String::from_utf8(run(Command::new(folder.join("c_like")).arg(folder.join("tokens")), &[0])?.stdout)?;
        let (hash, seconds) = output.trim().split_once(' ').ok_or("Bison's parser printed no hash and time")?;
        Ok((hash.parse()?, seconds.parse()?))
    }
}

/// The `struct token` of `c_like.y`, where the kind is an index in its `KINDS`.
fn record(token: Token) -> impl Iterator<Item = u8> {
    let (kind, value) = match token {
        Token::Name(value) => (0, value),
        Token::Number(value) => (1, value),
        Token::Const => (2, 0),
        Token::Assign => (3, 0),
        Token::Plus => (4, 0),
        Token::Star => (5, 0),
        Token::OpenParen => (6, 0),
        Token::CloseParen => (7, 0),
        Token::OpenBracket => (8, 0),
        Token::CloseBracket => (9, 0),
        Token::OpenBrace => (10, 0),
        Token::CloseBrace => (11, 0),
        Token::Comma => (12, 0),
        Token::Semicolon => (13, 0),
    };
    [kind, value].into_iter().flat_map(u32::to_ne_bytes)
}
