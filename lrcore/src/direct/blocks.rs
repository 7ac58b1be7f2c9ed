//! Puts blocks in an order that Rust's labelled blocks and loops can express, and finds the tests that cannot fail.

use super::code::{Block, Code, Jump, Level, Target};
use crate::collections::{Components, Lists};

/// The groups of a [`Level`].
pub(super) fn in_order(blocks: Vec<Block>) -> Vec<(Vec<Block>, bool)> {
    if blocks.is_empty() {
        return Vec::new();
    }
    let mut edges = Vec::new();
    for (from, block) in (0..).zip(&blocks) {
        block.code.visit(&mut |code| {
            let to = code.jump().and_then(|label| blocks.iter().position(|block| block.label == label));
            edges.extend(to.map(|to| (from, to as u32)));
        });
    }
    let (graph, mut finder) = (Lists::grouped(blocks.len(), &edges), Components::new());
    let components = finder.find(&graph, 0..blocks.len());
    let mut blocks: Vec<Option<Block>> = blocks.into_iter().map(Some).collect();
    let group = |members: &[u32]| {
        let loops = members.len() > 1 || edges.contains(&(members[0], members[0]));
        // In the order in which they were found, rustc learns the type of each before it is used.
        let mut members = members.to_vec();
        members.sort_unstable();
        (members.iter().filter_map(|&member| blocks[member as usize].take()).collect(), loops)
    };
    (0..components.len()).rev().map(|index| components.get(index)).map(group).collect()
}

impl Level {
    /// Shows every piece of its code.
    pub fn visit(&self, look: &mut dyn FnMut(&Code)) {
        self.start.visit(look);
        self.groups.iter().flat_map(|(blocks, _)| blocks).for_each(|block| block.code.visit(look));
    }

    /// `unsure` has the labels to which any jump so far comes without a terminal that is known to fit.
    pub(super) fn mark_sure(&mut self, is_sure: bool, unsure: &mut Vec<usize>) {
        self.start.mark_sure(is_sure, unsure);
        for (blocks, loops) in &mut self.groups {
            for block in blocks {
                block.code.mark_sure(!*loops && !unsure.contains(&block.label), unsure);
            }
        }
    }
}

impl Code {
    fn visit(&self, look: &mut dyn FnMut(&Self)) {
        look(self);
        match self {
            Self::Choose { cases, .. } => cases.iter().for_each(|(_, code)| code.visit(look)),
            Self::Extend(cases) => cases.iter().for_each(|case| case.code.visit(look)),
            Self::Shift(_, next) => next.visit(look),
            Self::Level(level) => level.visit(look),
            Self::Reduce(..) | Self::Goal { .. } | Self::Climb { .. } | Self::Bail => {}
        }
    }

    /// The label of the block that it goes to.
    fn jump(&self) -> Option<usize> {
        let (Self::Reduce(_, jump) | Self::Goal { jump, .. } | Self::Climb { jump, .. }) = self else { return None };
        if let Jump { target: Target::Block(label), .. } = *jump { Some(label) } else { None }
    }

    fn mark_sure(&mut self, is_sure: bool, unsure: &mut Vec<usize>) {
        let stays_sure = match self {
            Self::Choose { is_sure: own, cases, .. } => {
                *own = is_sure && !cases.is_empty();
                return cases.iter_mut().for_each(|(_, code)| code.mark_sure(true, unsure));
            }
            Self::Extend(cases) => return cases.iter_mut().for_each(|case| case.code.mark_sure(true, unsure)),
            Self::Shift(_, next) => return next.mark_sure(false, unsure),
            Self::Level(level) => return level.mark_sure(is_sure, unsure),
            Self::Goal { is_sure, .. } | Self::Climb { is_sure, .. } => *is_sure,
            Self::Reduce(..) | Self::Bail => is_sure,
        };
        unsure.extend(self.jump().filter(|_| !stays_sure));
    }
}
