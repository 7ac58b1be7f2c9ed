//! Finds the lines that are indented wrongly, where moving one line sets all right.
//!
//! One line at the margin closes every block, and the parser would then trip over many lines after it.

use crate::{
    explain::STRAY_INDENT,
    lexer::{Fault, MAX_BLOCKS, Token, Width},
    problem::Problem,
};
use std::ops::Range;

/// How many lines after a mistake must fit, for a move to count as its cure.
const LINES_TO_FIT: usize = 12;

/// A logical line.
pub struct Line {
    /// Its indentation in the source.
    pub margin: Range<usize>,
    pub width: Width,
    pub first: Option<Token>,
    pub last: Option<Token>,
}

/// A line that is read as if it had another width.
pub struct Move {
    pub width: Width,
    /// Its span is the line's indentation.
    pub problem: Problem,
}

/// In the order of the lines.
pub fn moves(lines: &mut [Line]) -> Vec<Move> {
    let (mut moves, mut first_movable) = (Vec::new(), 0);
    // The open blocks before the previous line, and before this one.
    let (mut earlier, mut blocks) = (vec![Width::default()], vec![Width::default()]);
    let mut index = 0;
    while index < lines.len() && blocks.len() <= MAX_BLOCKS {
        let mut after = blocks.clone();
        if let Some(misfit) = enter(&mut after, lines, index) {
            let mut cured = |suspect, blocks| Some((suspect, cure(blocks, lines, suspect)?));
            let found =
                cured(index, &blocks).or_else(|| (index > first_movable).then(|| cured(index - 1, &earlier))?);
            if let Some((suspect, width)) = found {
                let reason =
                    if suspect == index { misfit } else { "this line is out of step with its neighbours".into() };
                let message = format!("{reason}; read it as indented by {}", width.columns);
                moves.push(Move { width, problem: Problem::new(message, lines[suspect].margin.clone()) });
                if suspect < index {
                    blocks.clone_from(&earlier);
                }
                (lines[suspect].width, first_movable, index) = (width, suspect + 1, suspect);
                continue;
            }
        }
        earlier = std::mem::replace(&mut blocks, after);
        index += 1;
    }
    moves
}

/// A width for the line at `index` with which it and those after it fit.
fn cure(blocks: &[Width], lines: &mut [Line], index: usize) -> Option<Width> {
    let (written, innermost) = (lines[index].width, *blocks.last()?);
    let deeper = Width { columns: innermost.columns + 1, characters: innermost.characters + 1 };
    let nearest = blocks.iter().copied().min_by_key(|open| open.columns.abs_diff(written.columns));
    // A line that opens a block may line up with the first one after that block.
    let later = lines[index + 1..].iter().take(LINES_TO_FIT).map(|line| line.width);
    let candidates: Vec<_> = [innermost].into_iter().chain(nearest).chain(later).chain([deeper]).collect();
    let found = candidates.into_iter().find(|&width| {
        lines[index].width = width;
        let mut blocks = blocks.to_vec();
        (index..lines.len()).take(LINES_TO_FIT).all(|index| enter(&mut blocks, lines, index).is_none())
    });
    lines[index].width = written;
    found
}

/// Opens and closes blocks for the line at `index`, as the lexer does, and says why it does not fit.
fn enter(blocks: &mut Vec<Width>, lines: &[Line], index: usize) -> Option<String> {
    let (width, before) = (lines[index].width, index.checked_sub(1).map(|index| &lines[index]));
    // A line with only one of these has some other mistake, and may or may not be meant to open a block.
    let has_keyword = before.and_then(|line| line.first).is_some_and(Token::starts_block);
    let has_colon = before.is_some_and(|line| line.last == Some(Token::Colon));
    let innermost = *blocks.last()?;
    if width.columns > innermost.columns {
        blocks.push(width);
        return (!has_keyword && !has_colon).then(|| STRAY_INDENT.into());
    }
    while blocks.len() > 1 && width.columns <= blocks[blocks.len() - 2].columns {
        blocks.pop();
    }
    match std::mem::replace(blocks.last_mut()?, width) {
        _ if has_keyword && has_colon => Some("expected an indented block".into()),
        open if open.columns != width.columns => Some(Fault::UnmatchedDedent.to_string()),
        open => (open != width).then(|| Fault::AmbiguousTabs.to_string()),
    }
}
