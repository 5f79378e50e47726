//! A run's ChaCha stream, and single draws from it.

use super::Draws;
use super::chacha::{Batch, Stream, WORDS};

/// A seeded stream of random draws, the same on every machine.
#[derive(Clone)]
pub struct Random(Box<State>);

#[derive(Clone)]
struct State {
    stream: Stream,
    batch: Batch,
    /// The pairs of words in `batch` that are spent.
    used: usize,
    normals: Draws,
    normals_used: usize,
}

impl Random {
    /// The stream that an algorithm draws from.
    pub fn new(seed: u64) -> Self {
        Self::of(Stream::new(seed, 0))
    }

    /// The stream, apart from the algorithm's, that a noisy problem draws from.
    pub fn noise(seed: u64) -> Self {
        Self::of(Stream::new(seed, 1))
    }

    fn of(stream: Stream) -> Self {
        let (batch, normals) = (Batch::EMPTY, Draws::normal(WORDS));
        Self(Box::new(State { stream, batch, used: WORDS / 2, normals, normals_used: usize::MAX }))
    }

    /// A draw from [0, 1).
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    /// A draw from between `low` and `high`.
    #[inline]
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    /// A draw from the standard normal distribution, good to about seven digits.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        let State { stream, normals, normals_used, .. } = &mut *self.0;
        normals.single(stream, normals_used)
    }

    /// A draw from `0..count`.
    #[inline]
    pub fn index(&mut self, count: usize) -> usize {
        ((u128::from(self.bits()) * count as u128) >> 64) as usize
    }

    /// A draw from `0..count` that is none of `taken`.
    ///
    /// # Panics
    /// If `taken` is not shorter than `count`.
    #[inline]
    pub fn index_except(&mut self, count: usize, taken: &[usize]) -> usize {
        assert!(taken.len() < count, "no index is left to draw");
        loop {
            let index = self.index(count);
            if taken.iter().all(|&other| other != index) {
                return index;
            }
        }
    }

    pub(super) fn stream(&mut self) -> &mut Stream {
        &mut self.0.stream
    }

    #[inline]
    fn bits(&mut self) -> u64 {
        let state = &mut *self.0;
        if state.used >= WORDS / 2 {
            state.stream.fill(&mut state.batch);
            state.used = 0;
        }
        let [low, high] = state.batch.0.as_flattened().as_chunks().0[state.used];
        state.used += 1;
        u64::from(high) << 32 | u64::from(low)
    }
}
