//! Plans one function, by following the table from state to state.

use super::bits::Sets;
use super::blocks;
use super::code::{Block, Body, Call, Case, Code, Function, Jump, Level, Mask, Target, Test};
use super::corner::{Chain, Member};
use super::families::{Families, Kind, Site};
use super::frames::{BASE, FrameId, Frames};
use crate::grammar::{NonterminalId, RuleId, TerminalId};
use crate::sets::TerminalSet;
use crate::table::StateId;
use indexmap::{IndexMap, IndexSet};

/// A goal with more first terminals is told by a mask.
const MAX_PATTERNS: usize = 4;
/// The most blocks that may lie around any code, which rustc has to recurse through.
const MAX_BLOCKS: usize = 96;

/// The terminals that some code has to deal with.
#[derive(Clone, Copy)]
enum Terminals<'a> {
    All,
    Only(&'a TerminalSet),
    Except(&'a TerminalSet),
}

impl Terminals<'_> {
    fn has(self, terminal: TerminalId) -> bool {
        match self {
            Self::All => true,
            Self::Only(set) => set.contains(terminal),
            Self::Except(set) => !set.contains(terminal),
        }
    }
}

/// A nonterminal on a frame, and whether it has climbed.
type Arrival = (FrameId, NonterminalId, bool);

pub(super) struct FunctionPlanner<'p, 'a> {
    families: &'p mut Families<'a>,
    sets: &'p mut Sets,
    site: Site,
    chain: &'a Chain,
    kind: Kind,
    frames: Frames<'a>,
    /// By their labels.
    arrivals: IndexSet<Arrival>,
    /// For each frame that is being planned, the labels of its blocks.
    labels: IndexMap<FrameId, Vec<usize>>,
    max_height: usize,
    max_size: usize,
    size: usize,
    height: usize,
}

impl<'p, 'a> FunctionPlanner<'p, 'a> {
    pub(super) fn new(families: &'p mut Families<'a>, sets: &'p mut Sets, number: usize, limits: [usize; 2]) -> Self {
        let ((kind, site), [max_height, max_size]) = (families.functions[number], limits);
        let chain = families.chain(site);
        let frames = Frames::new(families.states, chain.state, Some(chain));
        let (arrivals, labels) = Default::default();
        Self { families, sets, site, chain, kind, frames, arrivals, labels, max_height, max_size, size: 0, height: 1 }
    }

    /// `None` if it is too large.
    pub(super) fn plan(&mut self) -> Option<Function> {
        let chain = self.chain;
        let level = self.level(BASE, |planner| match planner.kind {
            Kind::Goal => planner.choose(BASE, Terminals::Only(&chain.starts)),
            Kind::Climb => planner.extend(),
        });
        let body = match self.kind {
            Kind::Goal if chain.takes.is_empty() => Body::Goal { climb: None },
            Kind::Goal => Body::Goal { climb: Some(self.families.function(Kind::Climb, self.site)) },
            Kind::Climb => Body::Climb,
        };
        (self.size <= self.max_size).then_some(Function::new(chain.top().symbol, body, level, [self.size, self.height]))
    }

    fn state(&self, frame: FrameId) -> StateId {
        self.frames.frames[frame].state
    }

    fn fits(&mut self, frame: FrameId) -> Mask {
        let fits = self.frames.fits(frame);
        self.sets.mask(&fits)
    }

    fn push(&mut self, frame: FrameId, symbol: NonterminalId) -> FrameId {
        self.frames.push(frame, self.families.states.goto(self.state(frame), symbol))
    }

    fn level(&mut self, frame: FrameId, start: impl FnOnce(&mut Self) -> Code) -> Level {
        self.labels.insert(frame, Vec::new());
        let (start, mut planned) = (start(self), Vec::new());
        while let Some(&label) = self.labels[&frame].get(planned.len()) {
            let (_, symbol, has_climbed) = self.arrivals[label];
            planned.push(Block { label, symbol, code: self.block(frame, symbol, has_climbed) });
        }
        self.labels.swap_remove(&frame);
        Level { start, groups: blocks::in_order(planned) }
    }

    /// All that happens once `frame` has been pushed.
    fn on(&mut self, frame: FrameId, terminals: Terminals<'_>) -> Code {
        let (state, height) = (self.state(frame), self.frames.frames[frame].height);
        self.height = self.height.max(height);
        let is_again = (1..height).any(|count| self.frames.pop(frame, count).map(|low| self.state(low)) == Some(state));
        let is_too_much = height > self.max_height
            || self.size > self.max_size
            || self.labels.values().map(Vec::len).sum::<usize>() > MAX_BLOCKS;
        if is_again || is_too_much || self.families.corner(state).is_none() {
            return Code::Bail;
        }
        let eager = self.families.states.table.eager_reduction(state);
        Code::Level(Box::new(self.level(frame, |planner| match eager {
            Some(rule) => planner.reduce(frame, rule),
            None => planner.choose(frame, terminals),
        })))
    }

    fn choose(&mut self, frame: FrameId, terminals: Terminals<'_>) -> Code {
        let mut cases = self.cases(frame, terminals);
        if let [(test, Code::Goal { call, .. })] = &cases[..]
            && self.is_tested_by(call.function, test)
            && let Some((_, goal)) = cases.pop()
        {
            return goal;
        }
        // The caller of a goal has read its first terminal, if that takes any choosing.
        let fits = if frame == BASE { Mask { is_inexact: true, ..Mask::default() } } else { self.fits(frame) };
        self.size += 1;
        Code::Choose { fits, is_sure: false, cases }
    }

    /// Whether a goal bails by itself unless `test` holds.
    fn is_tested_by(&self, function: usize, test: &Test) -> bool {
        let starts = &self.families.chain(self.families.functions[function].1).starts;
        !self.families.states.wishes.has_compounds
            && match test {
                Test::Among(terminals) => terminals.len() == starts.len(),
                Test::In(mask) => mask.own.is_some_and(|id| self.sets.get(id) == starts),
            }
    }

    fn cases(&mut self, frame: FrameId, terminals: Terminals<'_>) -> Vec<(Test, Code)> {
        let (states, state) = (self.families.states, self.state(frame));
        let is_extension = frame != BASE && matches!(terminals, Terminals::Only(_));
        let mut cases = Vec::new();
        let mut goals: IndexMap<usize, TerminalSet> = IndexMap::new();
        let (corner, within) = (self.families.corner(state), (frame == BASE).then_some(self.site.1));
        for (terminal, target) in states.shifts(state).filter(|&(terminal, _)| terminals.has(terminal)) {
            if let Some(goal) = corner.and_then(|corner| corner.goal(states, target, within)) {
                goals.entry(goal).or_insert_with(|| states.no_terminals()).insert(terminal);
                continue;
            }
            let next = self.frames.push(frame, target);
            self.size += 1;
            cases.push((Test::Among(vec![terminal]), Code::Shift(terminal, Box::new(self.on(next, Terminals::All)))));
        }

        let mut by_mask = Vec::new();
        for (goal, starts) in goals {
            let (top, (call, is_sure)) = (self.top((state, goal)), self.call(Kind::Goal, frame, (state, goal)));
            let code = Code::Goal { call, is_sure, jump: self.jump((frame, top, true)) };
            match starts.len() > MAX_PATTERNS && !is_extension {
                true => by_mask.push((Test::In(Mask { own: Some(self.sets.id(&starts)), ..Mask::default() }), code)),
                false => cases.push((Test::Among(starts.iter().collect()), code)),
            }
        }
        for (rule, wins) in states.table.reductions(state).filter(|_| frame != BASE) {
            let test = if is_extension {
                Test::Among(wins.iter().filter(|&terminal| terminals.has(terminal)).collect())
            } else {
                let fits = self.frames.fits_by(frame, rule, wins);
                Test::In(Mask { is_inexact: false, ..self.sets.mask(&fits) })
            };
            match test {
                Test::Among(terminals) if terminals.is_empty() => {}
                Test::In(mask) if mask == Mask::default() => {}
                test => by_mask.push((test, self.reduce(frame, rule))),
            }
        }
        cases.append(&mut by_mask);
        cases
    }

    fn top(&self, site: Site) -> NonterminalId {
        self.families.chain(site).top().symbol
    }

    /// With whether it is sure to read the terminal after the top.
    fn call(&mut self, kind: Kind, frame: FrameId, site: Site) -> (Call, bool) {
        let chain = self.families.chain(site);
        let (function, after) = (self.families.function(kind, site), self.push(frame, chain.top().symbol));
        self.size += 2;
        // It takes these itself, whatever it holds.
        let mut follow = self.frames.fits(after);
        follow.own.subtract(&chain.top().own);
        let call = Call { function, takes: self.sets.unless_empty(&chain.takes), follow: self.sets.mask(&follow) };
        (call, !chain.top().own.is_empty())
    }

    fn reduce(&mut self, frame: FrameId, rule: RuleId) -> Code {
        let states = self.families.states;
        let Some(under) = self.frames.pop(frame, states.length(rule)) else {
            unreachable!("a function's rules begin on its own frames")
        };
        // A climb is not told where the symbol under its own ends.
        if under == BASE && self.kind == Kind::Climb && states.wishes.looks_back[rule.index()] {
            return Code::Bail;
        }
        self.size += 1;
        Code::Reduce(rule, self.arrive(under, states.lhs(rule)))
    }

    fn arrive(&mut self, frame: FrameId, symbol: NonterminalId) -> Jump {
        if let Some(member) = self.chain.member(symbol).filter(|_| frame == BASE) {
            return Jump { height: 0, target: Target::Member(symbol, self.sets.unless_empty(&member.may)) };
        }
        match self.place(frame, symbol) {
            Some((site, member)) if member.may.is_empty() => self.jump((frame, self.top(site), true)),
            place => self.jump((frame, symbol, place.is_none())),
        }
    }

    fn place(&self, frame: FrameId, symbol: NonterminalId) -> Option<(Site, &'a Member)> {
        let site = (self.state(frame), self.families.corner(self.state(frame))?.chain_of(symbol));
        Some((site, self.families.chain(site).member(symbol)?))
    }

    fn jump(&mut self, arrival: Arrival) -> Jump {
        let (label, is_new) = self.arrivals.insert_full(arrival);
        if is_new {
            self.labels[&arrival.0].push(label);
        }
        Jump { height: self.frames.frames[arrival.0].height, target: Target::Block(label) }
    }

    fn block(&mut self, frame: FrameId, symbol: NonterminalId, has_climbed: bool) -> Code {
        let place = self.place(frame, symbol);
        if let Some((site, member)) = place.filter(|_| !has_climbed) {
            let (call, is_sure) = self.call(Kind::Climb, frame, site);
            let (may, jump) = (self.sets.id(&member.may), self.jump((frame, self.top(site), true)));
            return Code::Climb { call, member: symbol, may, is_sure, jump };
        }
        let next = self.push(frame, symbol);
        self.on(next, place.map_or(Terminals::All, |(_, member)| Terminals::Except(&member.own)))
    }

    fn extend(&mut self) -> Code {
        let chain = self.chain;
        let mut cases = Vec::new();
        for member in chain.members.iter().filter(|member| !member.own.is_empty()) {
            let frame = self.push(BASE, member.symbol);
            let may = self.sets.id(&member.may);
            let others = || chain.members.iter().filter(|other| other.symbol != member.symbol);
            let level = self.level(frame, |planner| {
                let cases = planner.cases(frame, Terminals::Only(&member.own));
                Code::Choose { fits: Mask::default(), is_sure: true, cases }
            });
            let mut add = |terminals: Vec<TerminalId>, code| {
                let is_shared = |&terminal: &TerminalId| others().any(|other| other.own.contains(terminal));
                // A member that passes through several with this terminal stops at the lowest, whose case comes first.
                let only_from = chain.members.iter().filter(|from| chain.passes(from, member.symbol));
                let only_from = only_from.filter(|_| terminals.iter().any(is_shared)).map(|from| from.symbol).collect();
                cases.push(Case { terminals, only_from, member: member.symbol, may, code });
            };
            match level {
                Level { start: Code::Choose { cases, .. }, groups } if groups.is_empty() => {
                    for (test, code) in cases {
                        let Test::Among(terminals) = test else { unreachable!("an extension's tests are lists") };
                        add(terminals, code);
                    }
                }
                level => add(member.own.iter().collect(), Code::Level(Box::new(level))),
            }
        }
        cases.reverse();
        Code::Extend(cases)
    }
}
