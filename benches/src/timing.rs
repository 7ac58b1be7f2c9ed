//! Timing that a busy machine disturbs alike for all that are compared.

use std::{hint::black_box, num::NonZeroUsize, time::Instant};

/// The median seconds of each job. Dropping what a job returns is not timed.
pub fn interleaved<T>(rounds: NonZeroUsize, jobs: &mut [impl FnMut() -> T]) -> Vec<f64> {
    let mut samples = vec![Vec::new(); jobs.len()];
    for index in turns(rounds, jobs.len()) {
        samples[index].push(timed(&mut jobs[index]).1);
        // glibc puts off merging small freed blocks until a large one is asked for, which would bill the next job.
        drop(black_box(Vec::<u8>::with_capacity(1 << 16)));
    }
    samples.into_iter().map(median).collect()
}

/// The order in which to run so many jobs. In each round every job runs once, and a different one goes first.
pub fn turns(rounds: NonZeroUsize, jobs: usize) -> impl Iterator<Item = usize> {
    (0..rounds.get()).flat_map(move |round| (0..jobs).map(move |turn| (round + turn) % jobs))
}

/// What `work` returns, and the seconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The middle sample. There must be at least one.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::RefCell;

    #[test]
    fn the_median_ignores_outliers() {
        assert_eq!(median(vec![9.0, 1.0, 2.0]), 2.0);
        assert_eq!(median(vec![9.0, 1.0, 2.0, 3.0]), 2.5);
    }

    #[test]
    fn jobs_take_turns_at_going_first() {
        let order = &RefCell::new(String::new());
        let mut jobs = ['a', 'b', 'c'].map(|name| move || order.borrow_mut().push(name));
        interleaved(NonZeroUsize::new(3).unwrap(), &mut jobs);
        assert_eq!(*order.borrow(), "abcbcacab");
    }
}
