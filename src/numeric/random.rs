//! A run's ChaCha stream.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A seeded stream of random draws, the same on every machine.
pub struct Random(ChaCha8Rng);

impl Random {
    /// The stream that an algorithm draws from.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// The stream, apart from the algorithm's, that a noisy problem draws from.
    pub fn noise(seed: u64) -> Self {
        let mut random = Self::new(seed);
        random.0.set_stream(1);
        random
    }

    /// A draw from [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A draw from `0..count`.
    pub fn index(&mut self, count: usize) -> usize {
        ((u128::from(self.0.next_u64()) * count as u128) >> 64) as usize
    }
}
