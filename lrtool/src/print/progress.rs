//! A line of progress on a terminal. Anywhere else it prints nothing.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_millis(200);

/// The line is cleared when this is dropped.
pub struct Progress {
    /// When the line was last drawn, or the work began. `None` unless standard error is a terminal.
    since: Option<Instant>,
    width: usize,
}

impl Progress {
    pub fn new() -> Self {
        Self { since: io::stderr().is_terminal().then(Instant::now), width: 0 }
    }

    /// For work that cannot tell how far it is.
    pub fn during(work: impl Display) -> Self {
        let mut progress = Self::new();
        if progress.since.is_some() {
            progress.draw(work);
        }
        progress
    }

    /// Quick work is over before its first update shows.
    pub fn update(&mut self, text: impl Display) {
        if self.since.is_some_and(|since| since.elapsed() >= INTERVAL) {
            self.draw(text);
        }
    }

    fn draw(&mut self, text: impl Display) {
        let line = format!("{text} ...");
        self.width = self.width.max(line.len());
        self.since = Some(Instant::now());
        // Progress that cannot be shown is no reason to stop.
        let _ = write!(io::stderr(), "\r{line:0$}", self.width);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.width);
        }
    }
}
