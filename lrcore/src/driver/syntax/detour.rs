//! What the loop of `engine` leaves to the rest of the driver: forks, split tokens and errors.

use super::builder::{Leaf, NONE};
use super::engine::{Engine, Taken};
use super::packer::Ahead;
use super::recorder::Event;
use super::shapes::{HasSyntaxAttribute, Label, Role};
use super::tokens::Lexeme;
use crate::driver::fork::{scouts::Unpacked, survey::Survey};
use crate::driver::span::Extent;
use crate::driver::tables::Terminal;
use core::mem;

/// The pieces that are still to come of the last token.
#[derive(Default)]
struct Rest {
    piece: u16,
    start: u32,
    end: u32,
}

impl<G: HasSyntaxAttribute> Engine<'_, G> {
    /// Parses the tokens before the one with `ordinal`, and perhaps some more. Returns whether the input goes on.
    pub(super) fn run_to(&mut self, ordinal: u32) -> bool {
        while self.tokens.ordinal() < ordinal {
            let stop = self.run(ordinal);
            if !self.go_around(stop) {
                return false;
            }
        }
        true
    }

    /// Gets past the token at which `run` has stopped. Returns whether the input goes on.
    fn go_around(&mut self, stop: Taken) -> bool {
        let goes_on = match stop {
            Taken::Yes => true,
            Taken::Accepted => false,
            Taken::Forks(terminal) if G::FORKS => self.fork(terminal),
            _ => self.detour(false),
        };
        if !goes_on {
            self.float_until(u32::MAX);
            self.advance();
        }
        goes_on
    }

    fn fork(&mut self, terminal: Terminal) -> bool {
        let is_plain = self.tokens.peek(0).is_none_or(|token| token.class == terminal);
        let mut survey = mem::take(&mut self.survey);
        let is_through = is_plain && self.follow_scouts(&mut survey, terminal);
        self.survey = survey;
        if is_through {
            return true;
        }
        // What ends before the fork begins can be reused.
        let fits = is_plain && self.fits(terminal);
        if fits {
            self.look_at(terminal, true);
            self.make_moves(terminal);
        }
        self.detour(fits)
    }

    #[inline(never)]
    fn follow_scouts(&mut self, survey: &mut Survey, first: Terminal) -> bool {
        let tokens = &mut self.tokens;
        let terminals = &mut (0..).map_while(|offset| Some(tokens.peek(offset)?.class));
        let steps = survey.steps::<G>(G::shared_tables(), self.parser.stack.states(), terminals);
        let steps = steps.filter(|steps| self.parser.stack.depth + steps.len() < self.parser.stack.max_depth);
        let is_through = steps.is_some();
        if let Some(steps) = steps {
            self.parser.stack.reserve_several(steps.len(), true);
            self.look_at(first, true);
            let before_fork = self.moves.len();
            for (index, step) in steps.enumerate() {
                if index >= before_fork {
                    (self.ahead, self.packer.builder.is_sure) = (Ahead::More, index == before_fork);
                    self.packer.contextual = self.packer.builder.clock;
                }
                match (step, self.tokens.peek(0)) {
                    (Unpacked::Shift(target), Some(token)) => self.shift(token, token.class, token.arm, target),
                    (Unpacked::Reduce(reduction), Some(token)) => self.reduce(reduction, token.class),
                    (_, None) => unreachable!("scouts end with a shift"),
                }
            }
            self.packer.builder.is_sure = true;
        }
        is_through
    }

    /// Parses as `repair` does, until a token has been shifted and all is calm. Its first move `starts_surely`.
    #[inline(never)]
    fn detour(&mut self, starts_surely: bool) -> bool {
        self.measure_stack();
        let (clock, tokens) = (self.packer.builder.clock, &mut self.tokens);
        self.progress.consumed = clock as usize - 1;
        let items = (0..).map_while(|offset| {
            tokens.peek(offset).map(|token| ((offset, token), token.start as usize..token.end as usize))
        });
        let stretch = self.parser.repair_stretch::<(usize, Lexeme)>(items, &mut self.progress);
        if !stretch.is_clean {
            self.packer.spoiled = clock;
        }
        self.packer.contextual = clock;

        let mut events = mem::take(&mut self.parser.values.events);
        self.build_all(&events, starts_surely, stretch.goes_on);
        events.clear();
        self.parser.values.events = events;
        self.measured = self.parser.stack.depth;
        (self.ahead, self.has_passed, self.packer.builder.is_sure) = (Ahead::Nothing, false, true);
        stretch.goes_on
    }

    /// Gives the driver the spans that its errors need. The loop keeps none.
    fn measure_stack(&mut self) {
        self.tell_probe();
        let (stack, builder) = (&mut self.parser.stack, &self.packer.builder);
        stack.last = builder.reached as usize..builder.reached as usize;
        if G::FORKS {
            for (index, symbol) in
                builder.symbols.iter().enumerate().skip(self.measured.min(stack.depth).saturating_sub(1))
            {
                let (end, is_empty) = (builder.offset(symbol.end) as usize, symbol.solid == NONE);
                let start = if is_empty { end } else { builder.offset(symbol.solid) as usize };
                stack.extents[index + 1] = Extent { span: start..end, is_empty };
            }
        }
    }

    fn build_all(&mut self, events: &[Event], starts_surely: bool, ends_calmly: bool) {
        let (tables, first, mut rest) = (G::shared_tables(), self.tokens.ordinal(), Rest::default());
        // The reductions after the last token need no lookahead, and leave the states under them as they were.
        let is_eager = |event: &&Event| matches!(event, Event::Reduce(reduction) if tables.length(*reduction) > 0);
        let first_eager = events.len() - if ends_calmly { events.iter().rev().take_while(is_eager).count() } else { 0 };
        for (index, &event) in events.iter().enumerate() {
            self.ahead = if index < first_eager { Ahead::More } else { Ahead::Nothing };
            self.packer.builder.is_sure = index == 0 && starts_surely;
            match event {
                Event::Shift { offset, reading } => {
                    self.float_until(first + offset as u32);
                    let Some(token) = self.tokens.peek(0) else { unreachable!("the token has been read") };
                    self.advance();
                    rest = Rest { piece: reading, start: token.start, end: token.end };
                    self.shift_piece(&mut rest, true);
                }
                Event::LaterPiece => self.shift_piece(&mut rest, false),
                Event::Reduce(reduction) => self.build(reduction),
                Event::Discard => self.packer.discard(),
                Event::Insert(terminal) if Some(terminal) == tables.error_terminal() => {
                    let next_shift = events[index + 1..].iter().find_map(|later| match later {
                        Event::Shift { offset, .. } => Some(first + *offset as u32),
                        _ => None,
                    });
                    self.float_until(next_shift.unwrap_or(u32::MAX));
                    let is_junk = |label: Label| label.is(Role::Deleted) && !G::shapes().piece(label.index()).is_layout;
                    self.packer.builder.shift_error(is_junk);
                }
                Event::Insert(terminal) => self.packer.builder.shift_missing(terminal as u16),
            }
        }
    }

    /// Moves past the tokens before the one with `ordinal`, which the parser has not shifted.
    fn float_until(&mut self, ordinal: u32) {
        while self.tokens.ordinal() < ordinal
            && let Some(token) = self.tokens.peek(0)
        {
            let role = if G::shared_tables().may_skip(token.class) { Role::Passed } else { Role::Deleted };
            self.float(token, Label::new(role, token.arm));
        }
    }

    fn shift_piece(&mut self, rest: &mut Rest, is_first: bool) {
        let (shapes, piece) = (G::shapes(), G::shapes().piece(rest.piece));
        let all = core::iter::successors(Some(piece), |piece| (piece.next != 0).then(|| shapes.piece(piece.next)));
        let width = all.map(|piece| (piece.width != u16::MAX).then_some(u32::from(piece.width))).sum::<Option<u32>>();
        let end = if width == Some(rest.end - rest.start) { rest.start + u32::from(piece.width) } else { rest.end };
        let role = match (piece.is_layout, is_first) {
            (false, true) => Role::Token,
            (false, false) => Role::LaterPiece,
            (true, true) => Role::Layout,
            (true, false) => Role::LaterLayout,
        };
        // A chunk's floating tokens are taken over whole.
        if role == Role::LaterLayout {
            self.packer.spoiled = self.packer.builder.clock - 1;
        }
        self.packer.builder.shift(Leaf { label: Label::new(role, rest.piece), start: rest.start, end });
        (rest.piece, rest.start) = (piece.next, end);
    }
}
